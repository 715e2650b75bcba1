use const_schedule::{CivilTime, Matcher, schedule};

fn main() {
    let now = CivilTime::new(2030, 1, 1, 0, 0, 0).unwrap();
    let _ = schedule!("@daily").next(now);
    let _ = schedule!("@daily").matches(now);
}
