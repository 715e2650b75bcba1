//! A calendar bitmap in a zone, with all of its history.

#![no_std]
#![no_main]

mod probe;

use const_schedule::{Matcher, Schedule, schedule};

const SCHEDULE: Schedule = schedule!("hours(12), dates(!12/25)", tz = "America/New_York");

probe::program!(|now| (SCHEDULE.next(now), SCHEDULE.matches(now)));
