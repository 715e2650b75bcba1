//! The parsers of [`const-schedule`](https://docs.rs/const-schedule): from text to its model.
//!
//! [`read`] takes the `envelope` off a text, and hands what is inside to `combined` or, through
//! `body`, to the folder of one dialect. Imports run in that direction only.
//!
//! Depend on `const-schedule`. Nothing here is stable.

#![no_std]
#![allow(
    missing_docs,
    missing_debug_implementations,
    reason = "items are public for the other stages, and not for users"
)]

extern crate alloc;

mod body;
mod calendars;
mod combined;
mod cron;
mod cursor;
mod date_list;
mod detection;
mod envelope;
mod guira;
mod kind;
mod long_step;
mod lookalikes;
mod names;
mod options_block;
mod outline;
mod pasted;
mod picking;
mod places;
mod prefixes;
mod read;
mod request;
mod retime;
mod rrule;
mod schyntax;
mod size;
mod systemd;
mod twelve_hours;
mod years;
mod zoning;

pub use self::envelope::Envelope;
pub use self::long_step::interval_fix;
pub use self::read::{Expression, read, read_operand};
pub use self::request::{Definition, Item, Meaning, Names, Request, Start};
pub use self::rrule::MAX_CALENDAR;
pub use self::zoning::{ZoneName, check_one_zone, find_zone};
