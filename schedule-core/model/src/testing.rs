//! What the unit tests share.

use schedule_engine::civil::Date;

/// The day of a date that a test knows to be valid.
pub(crate) fn day_of(year: u32, month: u32, day: u32) -> u32 {
    Date { year, month, day }.to_day().unwrap()
}
