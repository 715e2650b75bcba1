//! Stored schedules, definitions and states.

use const_schedule::{Action, Matcher, OwnedSchedule, Trigger, TriggerDefinition, TriggerState, schedule};

use super::{StoredSchedule, originals, written};
use crate::{HOUR, MINUTE, NEW_YEAR, at};

fn start_of(year: u16) -> i64 {
    at(&format!("{year}-01-01T00:00:00Z"))
}

fn count_in(year: u16, schedule: &OwnedSchedule) -> u64 {
    schedule.count_between(start_of(year), start_of(year + 1))
}

#[track_caller]
fn assert_open_as(stored: &[StoredSchedule], originals: Vec<OwnedSchedule>) {
    assert_eq!(stored.len(), originals.len());
    for (stored, original) in stored.iter().zip(originals) {
        let text = stored.standalone;
        let first: Vec<i64> = stored.first.iter().map(|instant| at(instant)).collect();
        let opened = stored.serialized.open::<OwnedSchedule>();
        for schedule in opened.iter().chain([&original]) {
            assert_eq!(schedule.to_string(), stored.canonical);
            assert_eq!(schedule.dialect().name(), stored.dialect, "{text}");
        }

        let from_text: OwnedSchedule = text.parse().unwrap();
        let from_text_again = format!("{from_text:#}").parse().unwrap();
        for schedule in opened.into_iter().chain([from_text, from_text_again]) {
            assert_eq!(schedule, original, "{text}");
            assert_eq!(schedule.after(start_of(stored.year) - 1).take(4).collect::<Vec<_>>(), first, "{text}");
            assert_eq!(count_in(stored.year, &schedule), stored.count_in_year, "{text}");
        }
    }
}

#[test]
fn combined_schedules() {
    assert_open_as(written::COMBINED, originals::combined());
}

#[test]
fn systemd_schedules() {
    assert_open_as(written::SYSTEMD, originals::systemd());
}

#[test]
fn icalendar_schedules() {
    assert_open_as(written::ICALENDAR, originals::icalendar());
}

#[test]
fn other_schedules() {
    assert_open_as(written::OTHERS, originals::others());
}

#[test]
fn definitions_keep_every_part() {
    let originals = originals::definitions();
    assert_eq!(written::DEFINITIONS.len(), originals.len());
    for ((stored, count), original) in written::DEFINITIONS.iter().zip(originals) {
        for definition in stored.open::<TriggerDefinition>() {
            assert_eq!(definition.id(), original.id());
            assert_eq!(definition.dialect(), original.dialect());
            assert_eq!(definition.is_enabled(), original.is_enabled());
            assert_eq!(definition.metadata(), original.metadata());
            let schedule = definition.schedule().unwrap();
            assert_eq!(schedule, original.schedule().unwrap());
            assert_eq!(count_in(2030, &schedule), *count, "{}", definition.id());
        }
    }
}

/// Each state is that of an `@hourly` job which ran once, at 01:00.
#[test]
fn states_say_whether_anything_is_owed() {
    for (stored, expected) in [
        (written::STATE_AFTER_A_RUN, Action::Fire(NEW_YEAR + 5 * HOUR)),
        (written::STATE_PAUSED, Action::WaitUntil(NEW_YEAR + 6 * HOUR)),
        (written::STATE_FINISHED, Action::WaitUntil(NEW_YEAR + 6 * HOUR)),
    ] {
        for state in stored.open::<TriggerState>() {
            assert_eq!(state.runs(), 1);
            let mut trigger = Trigger::new(schedule!("@hourly"), "report", 0).resume(state);
            assert_eq!(trigger.poll(NEW_YEAR + 5 * HOUR + 30 * MINUTE), expected);
        }
    }
}
