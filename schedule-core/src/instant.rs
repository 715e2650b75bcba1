//! Between text and instants, which are milliseconds from year 1.

use alloc::string::{String, ToString};

use crate::civil::LAST_MILLI;
use crate::engine::{Tables, last_showing};
use crate::model::Moment;

/// Reads RFC 3339; or a date, or a date and time, in the zone of `calendar`.
#[must_use]
pub fn parse(text: &str, calendar: &Tables<'_>) -> Option<i64> {
    Moment::parse(text).map(|moment| resolve(moment, calendar))
}

/// As [`parse`], but a date stands for its last millisecond.
#[must_use]
pub fn parse_end(text: &str, calendar: &Tables<'_>) -> Option<i64> {
    Moment::parse(text).map(|moment| resolve_end(moment, calendar))
}

/// RFC 3339 at an offset in seconds, less any part of a minute, which that format cannot say.
#[must_use]
pub fn format(millis: i64, offset: i32) -> String {
    let offset = offset / 60 * 60;
    match millis + i64::from(offset) * 1000 {
        wall @ 0..=LAST_MILLI => Moment { wall, offset: Some(offset), date_only: false },
        _ => Moment { wall: millis.clamp(0, LAST_MILLI), offset: Some(0), date_only: false },
    }
    .to_string()
}

pub(crate) fn resolve(moment: Moment, calendar: &Tables<'_>) -> i64 {
    if moment.offset.is_some() { moment.millis() } else { calendar.first_showing(moment.wall) }
}

pub(crate) fn resolve_end(moment: Moment, calendar: &Tables<'_>) -> i64 {
    if moment.offset.is_some() {
        moment.millis()
    } else {
        last_showing(|wall| calendar.first_showing(wall), moment.last_millis())
    }
}

/// A length in milliseconds as an expression would write it, such as `1h30m`.
#[must_use]
pub fn format_duration(millis: i64) -> String {
    crate::model::Period(millis).to_string()
}
