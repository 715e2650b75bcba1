//! Thirty years of a tariff with holidays, in a zone.

#![no_std]
#![no_main]

mod probe;

use const_schedule::Matcher;
use firmware::PEAK_RATE;

probe::program!(|now| (PEAK_RATE.next_change(now), PEAK_RATE.matches(now)));
