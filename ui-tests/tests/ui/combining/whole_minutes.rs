#![deny(deprecated)]

use const_schedule::schedule;

fn main() {
    let _ = schedule!("*/15 * * * * and nyse_hours");
}
