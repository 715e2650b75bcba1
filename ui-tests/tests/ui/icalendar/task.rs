#![deny(deprecated)]

use const_schedule::schedule;

fn main() {
    let _ = schedule!("DTSTART:20300107\nBEGIN:VTODO\nEND:VTODO");
}
