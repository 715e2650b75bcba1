#![deny(deprecated)]

use const_schedule::schedule;

fn main() {
    let _ = schedule!("OnCalendar=09:00,17:30");
}
