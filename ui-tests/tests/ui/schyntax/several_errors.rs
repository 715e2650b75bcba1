use const_schedule::schedule;

fn main() {
    let _ = schedule!("hours(24) min(60) days(frii)");
}
