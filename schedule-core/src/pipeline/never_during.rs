//! The check that a schedule has no occurrence in the cover of another.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::{Form, Milli, Offset, Tables, Tick, WallTick};
use schedule_lower::{FormBuf, LISTED_DAYS};
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::diagnostic::{Report, code};
use schedule_model::{Body, Operand, instant_text};
use schedule_syntax::read_operand;

use super::{Compiled, Request};

/// What diagnostics call the other text, as if it were a definition.
pub const NEVER_DURING: &str = "never_during";

pub(super) fn check(
    compiled: &Compiled,
    text: &str,
    request: &Request<'_>,
    report: &mut Report<'_>,
) {
    let span = compiled.body_span;
    let request = Request {
        zone: compiled.metadata().zone,
        ..*request
    };
    let mut own_report = Report::new(text);
    let other = read_operand(text, &request, &mut own_report);
    if let Some(relative) = other.as_ref().filter(|other| other.is_relative()) {
        own_report
            .error(
                code::START,
                relative.span,
                "this counts from a start that it does not give",
            )
            .help("give the day to count from at the end, as in {start:2030-01-01}");
    }
    report.adopt_with_label(
        own_report,
        NEVER_DURING,
        span,
        "it is checked against this:",
    );
    let Some(other) = other.filter(|_| report.error_count() == 0) else {
        return;
    };
    if compiled.awaits_start()
        || matches!(
            compiled.body,
            Body::Every {
                longest: Some(_),
                ..
            }
        )
    {
        report
            .error(
                code::START,
                span,
                "`never_during` needs to know when the schedule fires",
            )
            .help("give it a start, and an interval that is not random");
        return;
    }
    match first_covered(compiled, &other) {
        Ok(None) => {}
        Ok(Some(instant)) => {
            let message = format_args!("this schedule fires during `{}`", text.trim());
            report
                .error(code::DURING, span, message)
                .label(format_args!(
                    "first at {}",
                    in_each_zone(instant, compiled, &other)
                ));
        }
        Err(TooIntricate) => drop(report.too_intricate(span)),
    }
}

fn first_covered(compiled: &Compiled, other: &Operand) -> Result<Option<Milli>, TooIntricate> {
    let own = compiled.body.operand();
    let lower = |as_instants| {
        let mut unheard = Report::new("");
        compiled
            .lowerer(&mut unheard)
            .covered(own, other, as_instants, compiled.place())
    };
    let form = lower(false)?;
    let tables = tables_of(&form, compiled);
    if own.is_none() {
        return first_in_both(&compiled.tables(), &tables, compiled.step_limit);
    }
    let first = tables.first_from(Tick::FIRST);
    if tables.zone.is_none() {
        return Ok(first.map(Tick::first_milli));
    }
    // A gap can move an occurrence into the cover, or out of it. That is known for the listed years.
    let [listed_from, listed_to] = [LISTED_DAYS.start, LISTED_DAYS.end]
        .map(|day| WallTick::midnight(day).instant(Offset::UTC));
    let found = match first {
        Some(early) if early < listed_from => Some(early),
        _ => (tables_of(&lower(true)?, compiled).first_from(listed_from))
            .or_else(|| tables.first_from(listed_to)),
    };
    Ok(found.map(Tick::first_milli))
}

/// A form with the schedule's zone and bounds.
fn tables_of<'a>(form: &'a FormBuf, compiled: &'a Compiled) -> Tables<'a> {
    Tables {
        form: form.form(),
        pool: form.pool(),
        zone: compiled.calendar().zone.filter(|_| !form.is_in_utc),
        ..compiled.tables()
    }
}

/// The first occurrence of an interval or an instant that lies in a second of `cover`.
fn first_in_both(
    own: &Tables<'_>,
    cover: &Tables<'_>,
    step_limit: Option<u64>,
) -> Result<Option<Milli>, TooIntricate> {
    let own_from = |tick: Tick| match own.form {
        Form::Elapsed(elapsed) => elapsed.first_from(tick.first_milli()),
        _ => own.first_from(tick).map(Tick::first_milli),
    };
    let mut budget = Budget::within(step_limit.map(|steps| steps / 256));
    let mut from = Tick::FIRST;
    // Each round passes an occurrence, and a span of the cover unless it is the first.
    while let Some(instant) = own_from(from) {
        budget.spend(1)?;
        match cover.first_from(instant.rounded_down()) {
            None => break,
            Some(covered) if covered == instant.rounded_down() => return Ok(Some(instant)),
            Some(covered) => from = covered,
        }
    }
    Ok(None)
}

/// "2030-03-11T13:30:00Z in Europe/London, which is 2030-03-11T09:30:00-04:00 in ...".
fn in_each_zone(instant: Milli, compiled: &Compiled, other: &Operand) -> String {
    let own = (
        compiled.metadata().zone.unwrap_or("UTC"),
        compiled.calendar(),
    );
    let mut zones = Vec::from([own]);
    for zone in other.all_zones() {
        if zones.iter().all(|(name, _)| *name != zone.name) {
            zones.push((&zone.name, zone.calendar()));
        }
    }
    let shown = |(name, calendar): &(&str, Tables<'_>)| {
        let time = instant_text::format(instant, calendar.offset_at(instant.rounded_down()));
        format!("{time} in {name}")
    };
    zones
        .iter()
        .map(shown)
        .collect::<Vec<_>>()
        .join(", which is ")
}
