#![deny(deprecated)]

use const_schedule::schedule;

fn main() {
    let _ = schedule!("*/5 * * * * {jitter:3m}");
}
