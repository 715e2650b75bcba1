//! From the lines of an iCalendar text to its events.
//!
//! `property` unfolds a line, `components` sorts the lines, and `series` finds the events that
//! count. `event` reads each of them, with `rule`, `values` and `zones`. `clock` puts their times
//! in the schedule's zone, and `canonical` writes the result down again.

mod canonical;
mod clock;
mod components;
mod event;
mod forbidden;
mod observances;
mod property;
mod rule;
mod series;
mod values;
mod zones;

use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::zones::NamedZone;
use schedule_model::{Body, Combination, Operand, Spelling};

use self::clock::Clock;
use self::components::Calendar;
use self::event::Draft;
use self::property::{Property, Unfolded};
use self::zones::Zones;
use super::MAX_RULES;
use super::lines::Lines;
use crate::cursor::Cursor;
use crate::zoning::Zoning;

/// A file in the wrong form has the same fault in every event.
const MOST_ERRORS: usize = 10;

/// A body that is not empty, and its canonical text.
pub(crate) fn parse(
    cursor: Cursor<'_>,
    zoning: &mut Zoning<'_>,
    report: &mut Report<'_>,
) -> Option<(Body, String)> {
    let errors_before = report.error_count();
    let lines = property::lines_that_matter(Lines::new(cursor), report)?;
    let unfolded: Vec<_> = lines
        .iter()
        .map(|line| Unfolded::of(line, cursor))
        .collect();
    let properties = lines.iter().zip(&unfolded).map(Property::new);
    let calendar = Calendar::read(properties, report)?;

    let mut zones = Zones::new(&calendar, zoning.source);
    let mut drafts = Vec::new();
    for member in series::current(&calendar.events, report) {
        drafts.extend(event::read(&member, &mut zones, report));
        if report.error_count() >= errors_before + MOST_ERRORS {
            break;
        }
    }
    if let Some(excess) = drafts.iter().flat_map(|draft| &draft.rules).nth(MAX_RULES) {
        report
            .error(
                code::TOO_MANY_GROUPS,
                excess.span,
                "there are too many rules",
            )
            .label(format_args!("the limit is {MAX_RULES}"));
    }
    if report.error_count() > errors_before {
        return None;
    }
    let span = cursor.trimmed();
    if calendar.events.is_empty() {
        report
            .warning(code::EMPTY_LIST, span, "the calendar has no events")
            .help("an export that failed can leave it empty");
    }
    let (clock, other_zones) = Clock::of(&drafts, &zones, zoning);
    if let Some(own_zone) = calendar.own_zone {
        clock.check_own_zone(own_zone, &drafts, report);
    }
    let whole = on_their_clocks(drafts, &clock, other_zones, span);
    let text = whole.spelling.as_ref().map(|own| own.text.clone());
    Some((Body::wall_clock(span, whole.kind), text.unwrap_or_default()))
}

/// One expression for the events on the schedule's clock, and one for those of each other zone.
fn on_their_clocks(
    drafts: Vec<Draft>,
    clock: &Clock<'_, '_, '_>,
    zones: Vec<NamedZone>,
    span: Span,
) -> Operand {
    let mut at_home = Vec::new();
    let mut elsewhere: Vec<_> = zones.iter().map(|_| Vec::new()).collect();
    for draft in drafts {
        match clock.index_among(&zones, &draft) {
            Some(index) => elsewhere[index].push(draft),
            None => at_home.push(draft),
        }
    }
    let expression = |drafts: Vec<Draft>, clock: &Clock<'_, '_, '_>| {
        let events: Vec<_> = drafts.into_iter().map(|draft| clock.event(draft)).collect();
        let spelling = Some(Spelling {
            dialect: Dialect::Rrule,
            text: canonical::text(&events),
            shows_dialect: true,
            is_date_list: false,
        });
        let kind = Combination::Events(events);
        Operand {
            span,
            kind,
            spelling,
        }
    };
    let mut parts = Vec::new();
    if zones.is_empty() || !at_home.is_empty() {
        parts.push(expression(at_home, clock));
    }
    for (zone, drafts) in zones.into_iter().zip(elsewhere) {
        let own = expression(drafts, &clock.in_zone(&zone));
        parts.push(Operand::new(span, Combination::InZone(zone, own.into())));
    }
    match parts.len() {
        1 => parts.remove(0),
        _ => Operand::new(span, Combination::Or(parts)),
    }
}
