//! Valid schedules that often do not mean what their authors think.

use std::slice;

use schedule_core::diagnostic::Fix;
use schedule_core::engine::{MonthDayMask, Tables, Tick};
use schedule_core::model::bit_sets::ones;
use schedule_core::model::{Body, Combination, DayRule, Group, Operand};

use super::clock_changes;

/// A note, and perhaps what its reader may have wanted, with the change that gives it.
pub(super) struct Surprise {
    pub note: String,
    pub remedy: Option<(String, Fix)>,
}

/// Notes on the days, and on the clock changes in the year after `from`.
pub(super) fn surprises(body: &Body, tables: &Tables<'_>, from: Tick) -> Vec<String> {
    let mut found = Vec::new();
    for (group, _) in groups_of(body) {
        for clause in &group.days {
            found.extend(day_notes(&clause.value));
        }
    }
    found.extend(clock_changes::notes(tables, from));

    let mut notes = Vec::new();
    for note in found {
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
    notes
}

/// A group, and the name in whose text it is written, if it is not in the schedule's own.
type Located<'a> = (&'a Group, Option<&'a str>);

/// The groups whose times are just those of their clocks.
pub(super) fn groups_of(body: &Body) -> Vec<Located<'_>> {
    let mut found = (body.operand()).map_or(Vec::new(), |whole| firing_groups(whole, None));
    found.retain(|(group, _)| group.times.is_none());
    found
}

/// The groups that give an operand its times, and not those that only narrow or move them.
fn firing_groups<'a>(operand: &'a Operand, within: Option<&'a str>) -> Vec<Located<'a>> {
    let of_part = |part| firing_groups(part, within);
    match &operand.kind {
        Combination::Groups(groups) => groups.iter().map(|group| (group, within)).collect(),
        Combination::Window(window) if window.stepped_times.is_empty() => {
            vec![(&window.group, within)]
        }
        Combination::Named {
            built_in_from: Some(_),
            ..
        } => Vec::new(),
        Combination::Named { name, operand, .. } => firing_groups(operand, Some(name)),
        Combination::Or(operands) => operands.iter().flat_map(of_part).collect(),
        _ => operand
            .parts()
            .into_iter()
            .take(1)
            .flat_map(of_part)
            .collect(),
    }
}

/// The rules of which one has to hold.
pub(super) fn choices(rule: &DayRule) -> &[DayRule] {
    match rule {
        DayRule::Any(choices) => choices,
        rule => slice::from_ref(rule),
    }
}

/// The step of days that are evenly spaced through the whole month.
pub(super) fn month_step(days: MonthDayMask) -> Option<u32> {
    full_step(days.bits().into(), 31).filter(|_| days.len() > 2)
}

/// The step of values that are evenly spaced from one end of a cycle to the other.
pub(super) fn full_step(values: u64, cycle: u32) -> Option<u32> {
    let mut gaps = ones(values).zip(ones(values).skip(1)).map(|(a, b)| b - a);
    let step = gaps.next()?;
    let is_even = step > 1 && gaps.all(|gap| gap == step);
    let reaches_both_ends = values.trailing_zeros() < step && values.ilog2() + step >= cycle;
    (is_even && reaches_both_ends).then_some(step)
}

fn day_notes(rule: &DayRule) -> Vec<String> {
    let choices = choices(rule);
    let is_by_weekday =
        |rule: &DayRule| rule.mentions(&|rule| matches!(rule, DayRule::Weekdays(_)));
    let mut notes = Vec::new();
    if choices.iter().any(is_by_weekday) && !choices.iter().all(is_by_weekday) {
        notes.push(
            "This fires when either the day of the month or the weekday matches, \
             not only when both do."
                .into(),
        );
    }
    for choice in choices {
        match *choice {
            DayRule::MonthDays(days) => notes.extend(month_day_note(days)),
            DayRule::NearestWeekday(day @ 1..) => {
                notes.extend(month_day_note(MonthDayMask::only(day as u32)));
            }
            _ => {}
        }
    }
    notes
}

fn month_day_note(days: MonthDayMask) -> Option<String> {
    // These only happen to reach the month's end.
    if month_step(days).is_some() {
        return None;
    }
    let last = days.iter().last()?;
    (last > 28 && !days.contains(28)).then(|| {
        format!(
            "A month that has no day {last} skips it. \
             For the end of every month, ask for the last day."
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notes::example;

    const NEW_YEAR_2030: i64 = 1_893_456_000;

    #[test]
    fn each_kind_of_surprise_is_noted() {
        for (text, expected) in [
            (
                "0 0 1 * MON",
                &["either the day of the month or the weekday"][..],
            ),
            ("0 0 */5 * *", &[]),
            ("0 0 30W * *", &["no day 30"]),
            (
                "TZ=Europe/Berlin 30 2 * * *",
                &["2030-03-31 the clocks skip 02:30", "first time only"],
            ),
            ("*/15 9-17 28-31 * *", &[]),
        ] {
            let schedule = example(text);
            let from = Tick::from_unix_saturating(NEW_YEAR_2030);
            let notes = surprises(schedule.body().0, &schedule.tables(), from);
            assert_eq!(notes.len(), expected.len(), "{text}: {notes:?}");
            for (note, part) in notes.iter().zip(expected) {
                assert!(note.contains(part), "{text}: {note}");
            }
        }
    }
}
