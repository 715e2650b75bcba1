#![deny(deprecated)]

use const_schedule::schedule;

fn main() {
    let _ = schedule!("@daily {tag:a+b+a}");
}
