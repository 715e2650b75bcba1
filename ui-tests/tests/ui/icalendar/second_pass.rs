#![deny(deprecated)]

use const_schedule::schedule;

fn main() {
    let _ = schedule!("TZ=Europe/Berlin DTSTART:20301027T013000Z");
}
