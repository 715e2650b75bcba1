//! An interval of whole days, which keeps its time of day only until the clocks change.

use schedule_core::diagnostic::{Fix, Span};
use schedule_core::engine::civil::{Date, LAST_DAY};
use schedule_core::engine::{
    DayTime, Dialect, Form, MILLIS_PER_DAY, Tables, Tick, TimeOfDay, WallTick,
};
use schedule_core::model::Period;

use super::Surprise;
use super::clock_changes::hours_and_minutes;

/// An interval of 52 weeks can step over both changes of a year for decades.
const MOST_CHANGES: usize = 200;

/// The first drift after `from`, for an interval that is written at `body`.
pub(super) fn find(tables: &Tables<'_>, from: Tick, body: Span) -> Option<Surprise> {
    let Form::Elapsed(elapsed) = tables.form else {
        return None;
    };
    if elapsed.step % MILLIS_PER_DAY != 0 {
        return None;
    }
    // An interval's own tables pay no heed to the zone.
    let calendar = Tables {
        zone: tables.zone,
        ..Tables::EMPTY
    };
    let wall = |tick: Tick| tick.on_clock(calendar.offset_at(tick)).clamped();
    let start = elapsed.first.plus_millis(-elapsed.step).rounded_down();
    let (before, after) = calendar
        .offset_changes()
        .skip_while(|change| change.at <= from.max(start))
        .take(MOST_CHANGES)
        .map_while(|change| elapsed.first_from(change.at.first_milli()))
        .map(|after| (after.plus_millis(-elapsed.step), after))
        .map(|(before, after)| (before.rounded_down(), after.rounded_down()))
        .find(|&(before, after)| calendar.offset_at(before) != calendar.offset_at(after))?;

    let shift = calendar.offset_at(after).seconds() - calendar.offset_at(before).seconds();
    let amount: String = match shift.unsigned_abs() {
        3600 => "an hour".into(),
        seconds => format!("{}", Period::from_seconds(seconds)),
    };
    let note = format!(
        "An interval is elapsed time, so it drifts by {amount} on the wall clock when the clocks \
         change: on {} it fires at {}, not {}.",
        Date::of(wall(after).split().day),
        hours_and_minutes(wall(after)),
        hours_and_minutes(wall(before)),
    );
    let days = (elapsed.step / MILLIS_PER_DAY) as u32;
    let fix = Fix::replace(body, on_the_calendar(wall(start), days)).in_dialect(Dialect::Schyntax);
    let aim = format!("To stay at {}", hours_and_minutes(wall(start)));
    Some(Surprise {
        note,
        remedy: Some((aim, fix)),
    })
}

/// Schyntax for every so many days after `start`, at its time of day.
fn on_the_calendar(start: WallTick, days: u32) -> String {
    let DayTime { day, second } = start.split();
    let first = Date::of((day + days).min(LAST_DAY));
    let time = TimeOfDay::of(second);
    let mut text = format!(
        "dates({}/{}/{}%{days}) hours({})",
        first.year, first.month, first.day, time.hour
    );
    if time.minute != 0 || time.second != 0 {
        text += &format!(" minutes({})", time.minute);
    }
    if time.second != 0 {
        text += &format!(" seconds({})", time.second);
    }
    text
}
