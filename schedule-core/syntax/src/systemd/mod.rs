//! The calendar events of systemd.time(7), alone or in a timer's unit file.
//!
//! `lines` finds the events in a text, `unit` sorts out which of them count, and `event` reads one.

mod event;
mod field;
mod field_errors;
mod from_cron;
mod keys;
mod lines;
mod time;
mod time_errors;
mod unit;
mod weekdays;

use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::MAX_GROUPS;
use schedule_model::diagnostic::{Fix, Lead, Report, Span, code};
use schedule_model::{Body, Combination};

use self::event::Event;
pub(super) use self::event::{is_shorthand, is_valid};
pub(super) use self::lines::{is_unit, options_start, skip_prose};
use self::unit::Unit;
use super::cursor::Cursor;
use crate::zoning::ZoneName;

/// A body that is not empty, and its canonical text, which has the key that shows its dialect.
pub(super) fn parse(cursor: Cursor<'_>, report: &mut Report<'_>) -> Option<(Body, String)> {
    let errors_before = report.error_count();
    let unit = Unit::read(cursor, report);
    if unit.events.is_empty() && report.error_count() == errors_before {
        keys::report_no_event(&unit.settings, cursor.trimmed(), report);
        return None;
    }
    keys::warn_of_what_is_left_out(&unit.settings, report);
    if let Some(event) = unit.events.get(MAX_GROUPS) {
        report
            .error(
                code::TOO_MANY_GROUPS,
                event.span(),
                "there are too many events",
            )
            .label(format_args!("the limit is {MAX_GROUPS}"));
        return None;
    }
    check_zones(&unit.events, report);

    let mut groups = Vec::new();
    let mut text = String::new();
    for event in &unit.events {
        if !from_cron::report(event, unit.events.len() == 1, report) {
            groups.extend(event.group(report));
        }
        text.push_str(if text.is_empty() { "" } else { " " });
        text.push_str("OnCalendar=");
        text.push_str(&event.text());
    }
    if report.error_count() > errors_before {
        return None;
    }
    let body = match lone_instant(&unit.events).and_then(event::moment) {
        Some(moment) => Body::Once(moment),
        None => Body::wall_clock(cursor.trimmed(), Combination::Groups(groups)),
    };
    Some((body, text))
}

/// An `@seconds` that is all of the schedule, and so holds in any zone.
fn lone_instant<'a>(events: &[Event<'a>]) -> Option<Cursor<'a>> {
    match events {
        [event] if event.words.len() == 1 => event.instant(),
        _ => None,
    }
}

/// The zones that the events are in.
pub(super) fn zones(body: Cursor<'_>) -> Vec<ZoneName> {
    let events = Unit::read(body, &mut Report::new("")).events;
    let mut zones = Vec::new();
    for event in &events {
        let written = event.zone.map(|zone| (zone.rest(), zone.span()));
        let instant = event.instant().filter(|_| lone_instant(&events).is_none());
        if let Some((name, span)) = instant.map(|word| ("UTC", word.span())).or(written) {
            let name = name.into();
            zones.push(ZoneName { name, span });
        }
    }
    zones
}

/// One event's zone would otherwise become that of the events that have none.
fn check_zones(events: &[Event<'_>], report: &mut Report<'_>) {
    let mut zones = events.iter().filter_map(|event| event.zone);
    let Some(zone) = zones.find(|zone| !zone.rest().eq_ignore_ascii_case("UTC")) else {
        return;
    };
    for event in events {
        if event.zone.is_none() && event.instant().is_none() {
            let (span, name) = (event.span(), zone.rest());
            report
                .error(
                    code::ZONE_CONFLICT,
                    span,
                    format_args!("only some events are in '{name}'"),
                )
                .under("timezone")
                .label("this one names no zone, and a schedule has only one")
                .propose(
                    Lead::purpose("if it is meant in that zone too"),
                    Fix::insert(span.end, format_args!(" {name}")),
                );
        }
    }
}

/// `part` on one line, without what says nothing about the events in `body`.
pub(super) fn on_one_line(part: Cursor<'_>, body: Cursor<'_>) -> String {
    let mut idle = Unit::read(body, &mut Report::new("")).idle;
    idle.sort();
    let mut kept = String::new();
    let mut start = part.position();
    for span in idle {
        kept.push_str(part.text(Span::new(start, span.start.max(start))));
        start = start.max(span.end);
    }
    kept.push_str(part.text(Span::new(start, part.span().end)));
    Cursor::new(&kept).collapsed()
}
