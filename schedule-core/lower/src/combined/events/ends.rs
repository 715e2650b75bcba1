//! Where a rule stops, and what an instant stands for on a wall clock that changes.

use alloc::vec;
use core::ops::Range;

use schedule_engine::{SECONDS_PER_DAY, Tick, WallTick};
use schedule_model::budget::TooIntricate;
use schedule_model::{Moment, Rule};

use super::counting::Counter;
use crate::combined::Place;
use crate::combined::stretches::Stretches;
use crate::combined::union::Union;
use crate::days::evaluator::DayEvaluator;

/// The times before a rule's origin, and after its COUNT or UNTIL.
pub(super) fn outside(
    rule: &Rule,
    origin: WallTick,
    pattern: &Union,
    place: Place<'_>,
    evaluator: &mut DayEvaluator,
) -> Result<Stretches, TooIntricate> {
    let mut outside = vec![WallTick::FIRST..origin];
    if let Some(until) = rule.until {
        outside.push(last_time(until, place).next()..WallTick::END);
        outside.extend(shifted_past(until, place));
    }
    if let Some(count) = rule.count {
        let budget = &mut evaluator.budget;
        let last = Counter::of(rule, pattern, budget)?.nth(origin, count - 1, budget)?;
        outside.extend(last.map(|last| last.next()..WallTick::END));
    }
    Ok(Stretches::new(outside))
}

fn instant(moment: Moment) -> Option<Tick> {
    Some(moment.wall.instant(moment.offset?).rounded_down())
}

/// By how many seconds the clocks were put forward, or back, so shortly before `instant` that it
/// lies in the gap's shadow or on the second pass.
fn recent_change(instant: Tick, place: Place<'_>) -> Option<i64> {
    let offset_before = |seconds: i64| {
        i64::from(
            place
                .calendar()
                .offset_at(instant.plus_seconds(-seconds))
                .seconds(),
        )
    };
    let change = offset_before(0) - offset_before(SECONDS_PER_DAY.into());
    (change != 0 && offset_before(change.abs()) != offset_before(0)).then_some(change)
}

pub(super) fn is_on_second_pass(moment: Moment, place: Place<'_>) -> bool {
    let change = instant(moment).and_then(|instant| recent_change(instant, place));
    change.is_some_and(i64::is_negative)
}

/// The time in a gap that is shifted onto `moment`, if there is one.
fn shifted_onto(moment: Moment, place: Place<'_>) -> Option<WallTick> {
    let change = recent_change(instant(moment)?, place).filter(|&change| change > 0)?;
    Some(place.tick(moment).plus_seconds(-change))
}

/// The wall-clock times whose instances fire at `moment`.
pub(super) fn times_that_fire_at(
    moment: Moment,
    place: Place<'_>,
) -> impl Iterator<Item = WallTick> {
    let own = (!is_on_second_pass(moment, place)).then(|| place.tick(moment));
    own.into_iter().chain(shifted_onto(moment, place))
}

/// The times in a gap that are shifted to after `until`, though the clock shows them before it.
pub(super) fn shifted_past(until: Moment, place: Place<'_>) -> Option<Range<WallTick>> {
    let last = shifted_onto(until, place)?;
    let gap_end = place
        .calendar()
        .first_showing(last.first_milli())
        .rounded_down();
    Some(last.next()..gap_end.on_clock(place.calendar().offset_at(gap_end)))
}

/// The last wall-clock time that has been shown by `until`.
pub(super) fn last_time(until: Moment, place: Place<'_>) -> WallTick {
    let shown = place.wall(until, until.last_milli()).rounded_down();
    let Some(instant) = instant(until).filter(|_| is_on_second_pass(until, place)) else {
        return shown;
    };
    // The first pass has gone on to the end of the overlap.
    let changes = place.calendar().offset_changes();
    let change = changes.take_while(|change| change.at <= instant).last();
    change.map_or(shown, |change| change.at.previous().on_clock(change.before))
}
