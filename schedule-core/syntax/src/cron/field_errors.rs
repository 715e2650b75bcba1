//! What to say about a field that cannot be read.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use schedule_model::diagnostic::{Draft, Fix, Report, Span, code};

use super::field_kind::{FieldKind, WEEKDAY};
use crate::cursor::Cursor;
use crate::names::{nearest_name, short};
use crate::twelve_hours::hour_of_day;

/// An error with the field's code, labelled with what the field takes.
pub(super) fn error<'r>(
    kind: &FieldKind,
    span: Span,
    message: impl Display,
    report: &'r mut Report<'_>,
) -> &'r mut Draft {
    let FieldKind { first, highest, .. } = kind;
    let error = report.error(kind.code, span, message).under(kind.name);
    match kind.names {
        [first_name, .., last_name] => error.label(format_args!(
            "expected {first} to {highest}, or {} to {}",
            short(first_name).to_uppercase(),
            short(last_name).to_uppercase()
        )),
        _ => error.label(format_args!("expected {first} to {highest}")),
    }
}

pub(super) fn out_of_range(
    kind: &FieldKind,
    value: Cursor<'_>,
    item: Cursor<'_>,
    report: &mut Report<'_>,
) {
    let FieldKind { first, highest, .. } = *kind;
    let text = value.rest();
    let message = format_args!("value {text} out of range [{first}, {highest}]");
    let error = error(kind, value.span(), message, report);
    let is_whole_cycle = first == 0
        && kind.names.is_empty()
        && item.rest().starts_with("0-")
        && text.parse() == Ok(highest + 1);
    if is_whole_cycle {
        error.propose(
            "a range includes its end",
            Fix::replace(value.span(), highest),
        );
    } else if kind.code == code::DAY_OF_MONTH && item.rest() == "-1" {
        error.propose(
            "the last day of the month is L",
            Fix::replace(item.span(), "L"),
        );
    }
}

pub(super) fn malformed<'r>(
    kind: &FieldKind,
    item: Cursor<'_>,
    report: &'r mut Report<'_>,
) -> &'r mut Draft {
    let text = item.rest();
    let span = item.span();
    if text.is_empty() {
        // The comma is before an item, unless that is the first of its field.
        let follows_comma = item.rewound().rest().ends_with(',');
        let comma = span.start - usize::from(follows_comma);
        return error(kind, span, "a value is missing", report).propose(
            "remove the extra comma",
            Fix::remove(Span::new(comma, comma + 1)),
        );
    }
    let error = error(kind, span, format_args!("invalid value '{text}'"), report);
    let replacing = |from: &str, to: &str| Fix::replace(span, text.replace(from, to));
    if text.contains('?') {
        let lead = "'?' stands alone, and only for the day of the month or week";
        if text == "?" || text.starts_with("?/") {
            error.propose(lead, replacing("?", "*"))
        } else {
            error.help(lead)
        }
    } else if let Some(hours) = on_24_hour_clock(text).filter(|_| kind.code == code::HOUR) {
        error.propose("hours run from 0 to 23", Fix::replace(span, hours))
    } else if text.contains("..") {
        error.propose("a range has a hyphen", replacing("..", "-"))
    } else if text.contains('%') {
        error.propose("a step has a slash", replacing("%", "/"))
    } else if text.contains("\\/") || text.starts_with("\\*") {
        error.propose("a backslash is not needed here", replacing("\\", ""))
    } else if text.contains(':') && text.starts_with(|first: char| first.is_ascii_digit()) {
        error.help("the minute and the hour are two fields, with the minute first")
    } else if text.starts_with('/') {
        error.propose("a step needs a start", Fix::insert(span.start, "*"))
    } else {
        error
    }
}

/// `5pm` as `17`, and `9am-5pm` as `9-17`.
fn on_24_hour_clock(item: &str) -> Option<String> {
    let convert = |end: &str| {
        let (digits, suffix) = end.split_at_checked(end.len().checked_sub("am".len())?)?;
        Some(hour_of_day(digits.parse().ok()?, suffix)?.to_string())
    };
    let ends: Option<Vec<_>> = item.split('-').map(convert).collect();
    Some(ends?.join("-"))
}

pub(super) fn unknown_word(
    kind: &FieldKind,
    word: Cursor<'_>,
    item: Cursor<'_>,
    report: &mut Report<'_>,
) {
    let text = word.rest();
    let error = malformed(kind, item, report);
    if kind.code != code::DAY_OF_WEEK && WEEKDAY.value_of(text).is_some() {
        error.help("the day of the week comes after the day of the month and the month");
        return;
    }
    let meant = match text.to_ascii_lowercase().trim_end_matches('s') {
        "weekday" if kind.code == code::DAY_OF_WEEK => Some("MON-FRI"),
        "weekend" if kind.code == code::DAY_OF_WEEK => Some("SAT,SUN"),
        _ => nearest_name(text, kind.names),
    };
    error.suggest_at(word.span(), meant.map(str::to_uppercase));
}
