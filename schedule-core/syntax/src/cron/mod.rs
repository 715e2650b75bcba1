//! Cron as Chronex extends it, and the variants of Quartz, Spring and AWS.

mod alias;
mod aws;
mod crontab;
mod day_fields;
mod day_warnings;
mod field_errors;
mod field_kind;
mod interval;
mod item;
mod jenkins;
mod line;
mod line_advice;
mod shape;
mod variant;
mod words;

use alloc::string::String;

use schedule_model::diagnostic::Report;
use schedule_model::{Body, Combination};

pub(super) use self::aws::is_wrapper as is_aws_wrapper;
pub(super) use self::crontab::{has_command, take_zone_suffix};
pub(super) use self::jenkins::starts_with_range as starts_with_jenkins_range;
use self::line::Line;
pub(super) use self::variant::Variant;
use super::cursor::Cursor;

/// A body that is not empty, and its canonical text.
pub(super) fn parse(
    cursor: Cursor<'_>,
    variant: Variant,
    report: &mut Report<'_>,
) -> Option<(Body, String)> {
    let fields = match variant {
        Variant::Aws => match aws::unwrap(cursor, report)? {
            aws::Unwrapped::Fields(fields) => fields,
            aws::Unwrapped::Interval(body, text) => return Some((body, text)),
        },
        _ => cursor,
    };
    let words = words::split(fields);
    if variant != Variant::Aws && words[0].peek() == Some('@') {
        return alias::parse(&words, cursor, report);
    }
    if !shape::check(&words, cursor, variant, report) {
        return None;
    }
    let line = Line::new(&words, cursor.trimmed(), variant);
    let mut text = words::joined(&words);
    if text.contains('H') && jenkins::report(&line, report) {
        return None;
    }
    let errors_before = report.error_count();
    let group = line.group(report);
    if report.error_count() > errors_before {
        line_advice::add_to_errors(&line, report);
    } else {
        day_warnings::check(&line, report);
        if text.contains('/') {
            line_advice::warn_of_long_steps(&line, report);
        }
    }

    text.make_ascii_uppercase();
    if variant == Variant::Aws {
        text = ["cron(", &text, ")"].concat();
    }
    let groups = Combination::Groups(alloc::vec![group]);
    Some((Body::wall_clock(cursor.trimmed(), groups), text))
}
