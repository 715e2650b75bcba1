#![deny(deprecated)]

use const_schedule::schedule;

schedule! {
    struct Win = "times(17:00..<19:00)";
    struct Either = "Win or nyse_hours";
}

fn main() {}
