use const_schedule::schedule;

fn main() {
    let _ = schedule!("[TZ=Europe/Berlin hours(9)] or nyse_hours except dates(12/25)");
}
