//! Ten schedules in one zone, which is in flash once.

#![no_std]
#![no_main]

mod probe;

use const_schedule::{Matcher, Schedule, schedule};

static SCHEDULES: [Schedule; 10] = [
    schedule!("TZ=America/New_York 30 2 * * *"),
    schedule!("TZ=America/New_York 0 9 * * MON-FRI"),
    schedule!("TZ=America/New_York */15 9-17 * * *"),
    schedule!("TZ=America/New_York 0 0 1 * *"),
    schedule!("TZ=America/New_York 0 12 * * SUN"),
    schedule!("TZ=America/New_York 15 7,19 * * *"),
    schedule!("TZ=America/New_York 0 0 L * *"),
    schedule!("TZ=America/New_York 45 23 * * FRI"),
    schedule!("TZ=America/New_York 0 */6 * * *"),
    schedule!("TZ=America/New_York 0 8 * * * {from:2026-01-01}"),
];

probe::program!(|now| SCHEDULES
    .iter()
    .filter_map(|schedule| schedule.next(now))
    .min());
