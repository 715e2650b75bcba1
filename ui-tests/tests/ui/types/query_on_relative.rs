use const_schedule::{Relative, schedule};

const POLL: Relative = schedule!("@every 30m");

fn main() {
    let _ = POLL.next(0_i64);
}
