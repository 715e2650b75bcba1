//! Valid schedules that often do not mean what their authors think.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::civil::{DAY, Date, LAST_TICK, split};
use crate::engine::Tables;
use crate::model::{Body, Clock, DayRule, Field, Group};
use crate::numbers::ones;

/// Notes on likely surprises, including those of the clock changes in the year after `from`.
pub(crate) fn surprises(body: &Body, tables: &Tables<'_>, from: i64) -> Vec<String> {
    let groups = match body {
        Body::Groups(groups) => &groups[..],
        Body::Window(window) if window.time_paces.is_empty() => {
            core::slice::from_ref(&window.group)
        }
        _ => &[],
    };
    let mut notes = Vec::new();
    for note in groups
        .iter()
        .flat_map(|group| clock_notes(group).chain(day_notes(group)))
        .chain(clock_changes(tables, from))
    {
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
    notes
}

/// The step of values that are evenly spaced from one end of a cycle to the other.
fn full_step(values: u64, cycle: u32) -> Option<u32> {
    let mut gaps = ones(values).zip(ones(values).skip(1)).map(|(a, b)| b - a);
    let step = gaps.next().filter(|&step| step > 1 && gaps.all(|gap| gap == step))?;
    (values.trailing_zeros() < step && values.ilog2() + step >= cycle).then_some(step)
}

fn clock_notes(group: &Group) -> impl Iterator<Item = String> {
    let (fields, all) = (group.clock.fields(), Clock::ALWAYS.fields());
    let uneven = (0..3).filter(|_| group.repeats).filter_map(move |index| {
        let (cycle, name, larger) = (all[index].count_ones(), Field::TIME[index].name(), ["day", "hour", "minute"][index]);
        let step = full_step(fields[index], cycle).filter(|step| !cycle.is_multiple_of(*step))?;
        let short = cycle + fields[index].trailing_zeros() - fields[index].ilog2();
        Some(format!("The step of {step} {name}s starts again each {larger}, so one gap in each {larger} is {short}, not {step}. For an even rhythm use `@every`."))
    });
    let flooded = (1..3).filter(move |&index| fields[index] == all[index] && fields[index - 1].count_ones() <= 2).map(|index| {
        let (name, larger) = (Field::TIME[index].name(), Field::TIME[index - 1].name());
        format!("The {name} is a wildcard, so this fires in all 60 {name}s of the {larger}. For once, make the {name} 0.")
    });
    uneven.chain(flooded)
}

fn day_notes(group: &Group) -> impl Iterator<Item = String> {
    let is_by_weekday =
        |rule: &DayRule| rule.mentions(&|rule| matches!(rule, DayRule::Weekdays(_)));
    let mut notes = Vec::new();
    for clause in &group.days {
        let choices = if let DayRule::Any(choices) = &clause.value {
            &choices[..]
        } else {
            core::slice::from_ref(&clause.value)
        };
        if choices.iter().any(is_by_weekday) && !choices.iter().all(is_by_weekday) {
            notes.push("This fires when either the day of the month or the weekday matches, not only when both do.".into());
        }
        for choice in choices {
            let days = match *choice {
                DayRule::MonthDays(days) => days,
                DayRule::NearestWeekday(day @ 1..) => 1 << day,
                _ => continue,
            };
            if let Some(step) = full_step(days >> 1, 31).filter(|_| days.count_ones() > 2) {
                notes.push(format!("The step of {step} days starts again each month, so the gap at a month's end varies."));
            } else if days >> 29 != 0 && days >> 28 & 1 == 0 {
                notes.push(format!("A month that has no day {} skips it. For the end of every month, ask for the last day.", days.ilog2()));
            }
        }
    }
    notes.into_iter()
}

fn clock_changes<'a>(tables: &'a Tables<'_>, from: i64) -> impl Iterator<Item = String> + 'a {
    let upcoming = tables
        .offset_changes()
        .skip_while(move |change| change.0 < from)
        .take_while(move |change| change.0 < from + 366 * DAY);
    upcoming
        .filter(|change| (tables.from..=tables.until).contains(&change.0))
        .filter_map(|change| clock_change(tables, change))
}

/// What one change of offset does to the schedule, if anything.
fn clock_change(tables: &Tables<'_>, (tick, before, after): (i64, i32, i32)) -> Option<String> {
    let wall = |offset: i32| (tick + i64::from(offset)).clamp(0, LAST_TICK);
    let affected = tables.on_wall_clock().first_from(wall(before.min(after)));
    let affected = affected.filter(|&found| found < wall(before.max(after)))?;
    let clock = |tick: i64| format!("{:02}:{:02}", split(tick).1 / 3600, split(tick).1 / 60 % 60);
    let (date, time) = (Date::of(split(affected).0), clock(affected));
    Some(if after > before {
        let resumed = clock(wall(after));
        format!("On {date} the clocks skip {time}. What they skip fires once, at {resumed}.")
    } else if tables.contains(affected - i64::from(after)) {
        format!("On {date} the clocks show {time} twice, and it fires both times.")
    } else {
        format!("On {date} the clocks show {time} twice, and it fires the first time only.")
    })
}
