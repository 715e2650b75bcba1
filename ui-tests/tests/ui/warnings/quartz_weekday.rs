#![deny(deprecated)]

use const_schedule::schedule;

fn main() {
    let _ = schedule!("0 0 12 ? * 2");
}
