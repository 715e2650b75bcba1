use const_schedule::schedule;

fn main() {
    let _ = schedule!("hours(9:30)");
}
