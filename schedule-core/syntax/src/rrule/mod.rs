//! iCalendar (RFC 5545): a rule, the lines of one event, or a whole file.
//!
//! `lines` finds where such a text begins and ends, which the other dialects need to know with or
//! without the feature. `reading` has all the rest.

mod lines;
#[cfg(feature = "icalendar")]
mod reading;

use schedule_model::diagnostic::Span;

pub(super) use self::lines::{is_icalendar, skip};
#[cfg(feature = "icalendar")]
pub(super) use self::reading::parse;
use crate::cursor::Cursor;
use crate::prefixes::take_zone_prefix;

/// The most bytes of iCalendar that a schedule can have. Most of a file is not about time.
pub const MAX_CALENDAR: usize = 16 << 20;

/// The most rules that a schedule can have.
pub(super) const MAX_RULES: usize = 4096;

/// Each iCalendar text in a schedule. As an operand, one is always in brackets.
fn calendars(mut cursor: Cursor<'_>) -> impl Iterator<Item = Span> {
    core::iter::from_fn(move || {
        while !cursor.is_done() {
            take_zone_prefix(&mut cursor);
            let start = cursor.position();
            if is_icalendar(cursor) {
                skip(&mut cursor);
                return Some(cursor.since(start));
            }
            cursor.skip_to('[');
            cursor.bump();
        }
        None
    })
}

pub(super) fn has_any(cursor: Cursor<'_>) -> bool {
    calendars(cursor).next().is_some()
}

/// The bytes of `text` that are iCalendar.
pub(super) fn length_in(text: &str) -> usize {
    let lengths = calendars(Cursor::new(text)).map(|span| span.end - span.start);
    lengths.sum()
}

#[cfg(not(feature = "icalendar"))]
pub(super) fn parse(
    mut cursor: Cursor<'_>,
    _: &mut crate::request::Context<'_>,
    _: &mut crate::zoning::Zoning<'_>,
    report: &mut schedule_model::diagnostic::Report<'_>,
) -> Option<(schedule_model::Body, alloc::string::String)> {
    let first_word = cursor.token().unwrap_or_default();
    let message = "iCalendar text needs the feature `icalendar` of const-schedule";
    report
        .error(
            schedule_model::diagnostic::code::FEATURE,
            first_word,
            message,
        )
        .help("add features = [\"icalendar\"] to the dependency in Cargo.toml");
    None
}
