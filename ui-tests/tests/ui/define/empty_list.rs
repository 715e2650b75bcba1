#![deny(deprecated)]

use const_schedule::schedule;

fn main() {
    let _ = schedule!("@daily except closed", define = [closed = "Date,Reason\n"]);
}
