//! What can stand before an expression of any dialect.

use schedule_engine::Dialect;
use schedule_model::diagnostic::Span;

use crate::cursor::{Cursor, is_space};

/// Takes any `TZ=`, and gives the name after it.
pub(super) fn take_zone_prefix(cursor: &mut Cursor<'_>) -> Option<Span> {
    let mut ahead = *cursor;
    ahead.skip_space();
    if !ahead.eat_ignoring_case("TZ=") && !ahead.eat_ignoring_case("CRON_TZ=") {
        return None;
    }
    let name = ahead.take_while(|character| !is_space(character));
    *cursor = ahead;
    Some(name)
}

/// Takes a dialect's name and its opening bracket.
pub(super) fn take_tag(cursor: &mut Cursor<'_>) -> Option<(Dialect, Span)> {
    let mut ahead = *cursor;
    ahead.skip_space();
    let (name, span) = ahead.word()?;
    if !ahead.eat_spaced("[") {
        return None;
    }
    let dialect = Dialect::from_name(name)?;
    *cursor = ahead;
    Some((dialect, ahead.since(span.start)))
}
