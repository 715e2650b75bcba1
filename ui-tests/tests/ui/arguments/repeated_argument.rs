use const_schedule::schedule;

fn main() {
    let _ = schedule!("@daily", tz = "UTC", tz = "UTC");
}
