//! The commands that ask a schedule one question.

use std::io::Write;
use std::time::Duration;

use const_schedule::{Matcher, OwnedSchedule, UnixMillis};
use schedule_core::diagnostic::printable;
use schedule_core::model::Period;
use serde_json::json;

use super::{Verdict, starting_by_default};
use crate::arguments::{Common, Expression};
use crate::failure::Failure;
use crate::instants::Zone;
use crate::known_years::warn_of_any_outside;
use crate::output::Style;
use crate::{input, output};

pub(super) fn next(
    expression: &Expression,
    count: Option<usize>,
    from: &str,
    until: Option<&str>,
    common: &Common,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let schedule = load(expression, &starting_by_default(common, from))?;
    let zone = Zone::of(&schedule);
    let last = until.map(|until| zone.parse_end(until)).transpose()?;
    let default_count = if last.is_some() { usize::MAX } else { 1 };
    let from = zone.parse(from)?;
    let times = schedule
        .after(from)
        .take_while(|&time| last.is_none_or(|last| time <= last))
        .take(count.unwrap_or(default_count));
    list(&schedule, from, times, common.style(), out)
}

pub(super) fn previous(
    expression: &Expression,
    count: usize,
    from: &str,
    common: &Common,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let schedule = load(expression, common)?;
    let zone = Zone::of(&schedule);
    let from = zone.parse(from)?;
    // `between` leaves out its end, and an occurrence at `from` counts.
    let end = UnixMillis(from.0 + 1);
    let times = schedule
        .between(UnixMillis(i64::MIN), end)
        .rev()
        .take(count);
    list(&schedule, from, times, common.style(), out)
}

pub(super) fn matches(
    expression: &str,
    time: &str,
    common: &Common,
    out: &mut impl Write,
) -> Result<Verdict, Failure> {
    let schedule = input::schedule(&input::text(expression)?, common)?;
    let zone = Zone::of(&schedule);
    let time = zone.parse(time)?;
    let holds = schedule.matches(time);
    if common.style() == Style::Json {
        let answer = json!({ "matches": holds, "time": zone.format(time) });
        writeln!(out, "{answer}")?;
    }
    warn_of_any_outside(&schedule, [time]);
    Ok(Verdict::from(holds))
}

fn load(expression: &Expression, common: &Common) -> Result<OwnedSchedule, Failure> {
    input::refuse_stray(&expression.text, &expression.stray)?;
    input::schedule(&input::text(&expression.text)?, common)
}

pub(super) fn count(
    expression: &Expression,
    from: &str,
    until: &str,
    counts_days: bool,
    common: &Common,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let schedule = load(expression, &starting_by_default(common, from))?;
    let zone = Zone::of(&schedule);
    let (first, last) = (zone.parse(from)?, zone.parse_end(until)?);
    if last < first {
        return Err(Failure::new("--until is before --from"));
    }
    let end = UnixMillis(last.0 + 1);
    let count = if counts_days {
        let first_from = |start| schedule.between(start, end).next();
        let on_a_later_day = |&time: &UnixMillis| first_from(zone.midnight(zone.day(time) + 1));
        std::iter::successors(first_from(first), on_a_later_day).count() as u64
    } else {
        schedule.count_between(first, end)
    };
    match common.style() {
        Style::Json => writeln!(out, "{}", json!({ "count": count }))?,
        Style::Text => writeln!(out, "{count}")?,
    }
    warn_of_any_outside(&schedule, [first, last]);
    Ok(())
}

/// With `by`, it is the latest start, and `from` plays no part.
pub(super) fn deadline(
    expression: &str,
    duration: &str,
    from: &str,
    by: Option<&str>,
    common: &Common,
    out: &mut impl Write,
) -> Result<Verdict, Failure> {
    let schedule = input::schedule(&input::text(expression)?, common)?;
    let zone = Zone::of(&schedule);
    let open_for = Period::parse(duration).map(|period| Duration::from_millis(period.0 as u64)).ok_or_else(|| {
        Failure::new(format!(
            "`{}` is not a duration\n  help: write it like 8h or 1h30m; to go backwards, add --by",
            printable(duration)
        ))
    })?;
    let (given, found) = match by {
        Some(by) => {
            let (start, last) = (zone.parse(by)?, zone.parse_end(by)?);
            // A date stands for its end, which is just after its last millisecond.
            let end = UnixMillis(last.0 + i64::from(last > start));
            (last, schedule.latest_start(end, open_for))
        }
        None => {
            let start = zone.parse(from)?;
            (start, schedule.deadline(start, open_for))
        }
    };
    let text = found.map(|time| zone.format(time));
    match (common.style(), text) {
        (Style::Json, text) => writeln!(out, "{}", json!({ "time": text }))?,
        (Style::Text, Some(text)) => writeln!(out, "{text}")?,
        (Style::Text, None) => crate::failure::error("the schedule is never open for that long"),
    }
    warn_of_any_outside(&schedule, [given].into_iter().chain(found));
    Ok(Verdict::from(found.is_some()))
}

/// `from` is the instant that they were asked for.
fn list(
    schedule: &OwnedSchedule,
    from: UnixMillis,
    times: impl Iterator<Item = UnixMillis>,
    style: Style,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let zone = Zone::of(schedule);
    let (mut first, mut last) = (None, from);
    let times = times.inspect(|&time| (first, last) = (first.or(Some(time)), time));
    output::list(out, times.map(|time| zone.format(time)), style)?;
    warn_of_any_outside(schedule, [first.unwrap_or(from), last]);
    Ok(())
}
