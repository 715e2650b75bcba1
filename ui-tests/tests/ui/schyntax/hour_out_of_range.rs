use const_schedule::schedule;

fn main() {
    let _ = schedule!("minutes(0), hours(25)");
}
