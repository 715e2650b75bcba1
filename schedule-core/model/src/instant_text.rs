//! Instants and lengths of time as text.

use alloc::string::{String, ToString};

use schedule_engine::{Milli, Offset, Tables, last_showing};

use crate::Moment;

/// Reads RFC 3339; or a date, or a date and time, in the zone of `calendar`.
pub fn parse(text: &str, calendar: &Tables<'_>) -> Option<Milli> {
    Moment::parse(text).map(|moment| resolve(moment, calendar))
}

/// As [`parse`], but a date stands for its last millisecond.
pub fn parse_end(text: &str, calendar: &Tables<'_>) -> Option<Milli> {
    Moment::parse(text).map(|moment| resolve_end(moment, calendar))
}

/// The instant of a moment, which without an offset is in the zone of `calendar`.
pub fn resolve(moment: Moment, calendar: &Tables<'_>) -> Milli {
    match moment.offset {
        Some(offset) => moment.wall.instant(offset),
        None => calendar.first_showing(moment.wall),
    }
}

/// As [`resolve`], for an inclusive upper bound.
pub fn resolve_end(moment: Moment, calendar: &Tables<'_>) -> Milli {
    match moment.offset {
        Some(offset) => moment.wall.instant(offset),
        None => last_showing(|wall| calendar.first_showing(wall), moment.last_milli()),
    }
}

/// RFC 3339 at an offset, less any part of a minute, which that format cannot say.
#[must_use]
pub fn format(instant: Milli, offset: Offset) -> String {
    let offset = Offset::new(offset.seconds() / 60 * 60);
    let offset = if instant.on_clock(offset).is_in_range() {
        offset
    } else {
        Offset::UTC
    };
    Moment::at(instant.on_clock(offset).clamped(), Some(offset)).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_begins_at_midnight_and_ends_just_before_the_next() {
        let show = |instant: Option<Milli>| format(instant.unwrap(), Offset::UTC);
        assert_eq!(
            show(parse("2030-06-01", &Tables::EMPTY)),
            "2030-06-01T00:00:00Z"
        );
        assert_eq!(
            show(parse_end("2030-06-01", &Tables::EMPTY)),
            "2030-06-01T23:59:59.999Z"
        );
    }

    #[test]
    fn an_offset_loses_its_seconds_and_gives_way_at_the_calendars_end() {
        let west = Offset::new(-17_762);
        assert_eq!(
            format(Milli::from_unix_saturating(0), west),
            "1969-12-31T19:04:00-04:56"
        );
        assert_eq!(format(Milli::FIRST, west), "0001-01-01T00:00:00Z");
    }
}
