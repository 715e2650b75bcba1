//! retime: `Y/m/d w H:M:S >=start <end`, and its shorthands.
//!
//! `sections` cuts the text into the tokens of the pattern and of each bound, `layout` decides
//! which field each token is, and `list` reads a field's items. `bound` and `pattern` turn those
//! into the model, the latter through `dates`, `weekdays` and `steps`. `advice` works out what a
//! mistake meant.

mod advice;
mod bound;
mod dates;
mod item;
mod layout;
mod list;
mod names;
mod pattern;
mod sections;
mod steps;
mod value;
mod weekdays;

use alloc::boxed::Box;
use alloc::vec;

use schedule_model::diagnostic::Report;
use schedule_model::{Body, Combination};

use self::layout::Place;
use super::cursor::Cursor;

pub(super) fn parse(cursor: Cursor<'_>, report: &mut Report<'_>) -> Option<Body> {
    let sections = sections::split(cursor, report)?;
    let bounds = bound::parse_all(&sections.bounds, report)?;
    let fields = layout::fields(&sections.pattern, Place::Pattern, report)?;
    let window = pattern::window(&fields, cursor.trimmed(), bounds, report);
    advice::advise_on_four_digits(&sections.pattern, report);
    advice::advise_on_long_step(cursor, report);
    let kind = if window.start.is_none() && window.end.is_none() {
        Combination::Groups(vec![window.group])
    } else {
        Combination::Window(Box::new(window))
    };
    Some(Body::wall_clock(cursor.trimmed(), kind))
}
