//! A plain modulus.

#![no_std]
#![no_main]

mod probe;

use const_schedule::{Matcher, Schedule, schedule};

const SCHEDULE: Schedule = schedule!("min(*%5)");

probe::program!(|now| (SCHEDULE.next(now), SCHEDULE.matches(now)));
