#![deny(deprecated)]

use const_schedule::schedule;

fn main() {
    let _ = schedule!("OnCalendar=daily\nRandomizedDelaySec=30min");
}
