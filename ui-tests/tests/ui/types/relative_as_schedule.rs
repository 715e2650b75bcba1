use const_schedule::{Schedule, schedule};

const POLL: Schedule = schedule!("@every 30m");

fn main() {
    let _ = POLL;
}
