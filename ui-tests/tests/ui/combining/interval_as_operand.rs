use const_schedule::schedule;

fn main() {
    let _ = schedule!("@every 15m except us_holidays");
}
