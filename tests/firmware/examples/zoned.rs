//! A calendar bitmap in a zone, from a date on.

#![no_std]
#![no_main]

mod probe;

use const_schedule::{Matcher, Schedule, schedule};

const SCHEDULE: Schedule = schedule!(
    "hours(12), dates(!12/25) {from:2026-01-01}",
    tz = "America/New_York"
);

probe::program!(|now| (SCHEDULE.next(now), SCHEDULE.matches(now)));
