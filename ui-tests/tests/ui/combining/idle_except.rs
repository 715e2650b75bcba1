#![deny(deprecated)]

use const_schedule::schedule;

fn main() {
    let _ = schedule!("0 9 * * * except 0 0 25 12 *");
}
