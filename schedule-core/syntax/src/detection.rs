//! Guessing the dialect of a body.

use schedule_engine::Dialect;

use super::cursor::Cursor;
use super::{cron, rrule, systemd};

/// Quartz, Spring and retime are never guessed: a mistyped cron line is often valid in them.
pub(super) fn detect(mut cursor: Cursor<'_>) -> Dialect {
    if rrule::is_icalendar(cursor) {
        return Dialect::Rrule;
    }
    if systemd::is_unit(cursor) {
        return Dialect::Systemd;
    }
    cursor.skip_space();
    let name = cursor.word().map(|(name, _)| name);
    cursor.skip_space();
    match (name, cursor.peek()) {
        (None, Some('(' | ';')) => Dialect::Guira,
        (Some(name), Some('(')) if cron::is_aws_wrapper(name) => Dialect::Aws,
        // Jenkins's `H(0-29)` is not Schyntax either, and cron has the error that says what it is.
        (Some("H"), Some('(')) if cron::starts_with_jenkins_range(cursor) => Dialect::Cron,
        (None, Some('{')) | (Some(_), Some('(')) => Dialect::Schyntax,
        _ => Dialect::Cron,
    }
}

/// Whether the canonical text of a body will be guessed to be of its `dialect`.
pub(super) fn is_shown_by_canonical_text(body: Cursor<'_>, dialect: Dialect) -> bool {
    match dialect {
        Dialect::Quartz | Dialect::Spring | Dialect::Retime => false,
        // It may begin with a comma.
        Dialect::Schyntax => detect(body) == dialect,
        _ => true,
    }
}
