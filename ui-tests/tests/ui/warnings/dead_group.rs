#![deny(deprecated)]

use const_schedule::schedule;

fn main() {
    let _ = schedule!("{hours(9)} {dom(30) dates(2/1..2/29)}");
}
