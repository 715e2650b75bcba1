//! Warnings that a schedule's calendars end, or have yet to begin.

use const_schedule::__private::compiled;
use const_schedule::{OwnedSchedule, UnixMillis};
use schedule_core::diagnostic::printable;
use schedule_core::engine::civil::Year;
use schedule_core::model::Calendar;

use crate::failure;
use crate::instants::Zone;

pub const CALENDAR_ENDS: &str = "W115";
pub const HELP: &str =
    "update its file or this program, or add the missing days under a name of your own";

/// Warns if an answer depends on any of these instants, and some calendar does not know its year.
pub fn warn_of_any_outside(
    schedule: &OwnedSchedule,
    instants: impl IntoIterator<Item = UnixMillis>,
) {
    let years: Vec<_> = instants
        .into_iter()
        .map(|instant| year_of(schedule, instant))
        .collect();
    for calendar in compiled(schedule).calendars() {
        if let Some(year) = years.iter().find(|&&year| !calendar.years.contains(year)) {
            let (name, years) = (name(&calendar), calendar.years);
            failure::warning(format_args!(
                "the answer may be wrong in {year}, since {name} is complete only from {} to {}",
                years.first, years.last
            ));
        }
    }
}

/// A sentence for each calendar that ends within a year, and before the schedule does.
pub fn ending_soon(schedule: &OwnedSchedule, now: UnixMillis) -> Vec<String> {
    let until = compiled(schedule).metadata().options.until;
    let last_year = until.map_or(u32::MAX, |until| {
        year_of(schedule, UnixMillis(until.to_unix()))
    });
    let calendars = compiled(schedule).calendars().into_iter();
    calendars
        .filter(|calendar| {
            calendar.years.last <= year_of(schedule, now) && calendar.years.last < last_year
        })
        .map(|calendar| {
            format!(
                "{} is complete only until the end of {}",
                name(&calendar),
                calendar.years.last
            )
        })
        .collect()
}

fn year_of(schedule: &OwnedSchedule, instant: UnixMillis) -> u32 {
    Year::of(Zone::of(schedule).day(instant)).number
}

fn name(calendar: &Calendar) -> String {
    match &calendar.name {
        Some(name) => format!("`{}`", printable(name)),
        None => "its list of dates".into(),
    }
}
