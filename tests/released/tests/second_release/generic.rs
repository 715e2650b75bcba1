//! Code that is generic over schedules and instants.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use const_schedule::{
    Action, Answer, AsTimePoint, Matcher, OwnedSchedule, Schedule, Spans, TimePoint, Trigger,
    UnixMillis, schedule,
};

use crate::{DAY, HOUR};

const OFFICE: Schedule = schedule!("times(9:00..<17:00)");
schedule! { struct Office = "times(9:00..<17:00)"; }

fn opens<M: Matcher + ?Sized, T: AsTimePoint>(schedule: &M, time: T) -> Option<Answer<T>> {
    schedule.next_change(time)
}

fn opens_owned<T: AsTimePoint>(schedule: impl Matcher, time: T) -> Option<T::Owned> {
    schedule.next_change(time)
}

/// An answer is itself an instant.
fn closes<T: AsTimePoint>(schedule: &impl Matcher, time: T) -> Option<Answer<T>> {
    schedule.next_change(schedule.next_change(time)?)
}

/// For a `TimePoint`, the answer is known to be of the same type.
fn first_hour<T: TimePoint>(schedule: &impl Matcher, time: T) -> Option<Range<T>> {
    let start: T = schedule.next_change(time)?;
    Some(start.clone()..schedule.deadline(start, Duration::from_hours(1))?)
}

fn spans<M: Matcher, T: TimePoint>(schedule: &M, range: Range<T>) -> Spans<'_, M, T> {
    schedule.spans_between(range.start, range.end)
}

fn poll<M: Matcher, T: AsTimePoint>(schedule: M, now: T) -> Action<Answer<T>> {
    Trigger::new(schedule, "report", 0).poll(now)
}

#[test]
fn a_function_takes_any_instant() {
    let zoned = jiff::Timestamp::UNIX_EPOCH.in_tz("UTC").unwrap();
    assert_eq!(opens(&OFFICE, 0), Some(9 * HOUR));
    assert_eq!(opens(&OFFICE, &zoned).unwrap().hour(), 9);
    assert_eq!(opens_owned(OFFICE, &zoned).unwrap().hour(), 9);
    assert_eq!(closes(&OFFICE, &zoned).unwrap().hour(), 17);
    assert_eq!(first_hour(&OFFICE, 0), Some(9 * HOUR..10 * HOUR));
    assert_eq!(spans(&Office, UnixMillis(0)..UnixMillis(DAY * 2000)).count(), 2);
    assert_eq!(poll(Office, 0), Action::WaitUntil(9 * HOUR));
}

#[test]
fn a_pointer_to_a_schedule_is_a_schedule() {
    let owned = OwnedSchedule::from(OFFICE);
    assert_eq!(opens_owned(Box::new(OFFICE), 0), Some(9 * HOUR));
    assert_eq!(opens_owned(Rc::new(Office), 0), Some(9 * HOUR));
    assert_eq!(opens_owned(Box::new(&owned), 0), Some(9 * HOUR));
    assert_eq!(opens_owned(Rc::new(owned.in_chrono_zone(chrono::Utc)), 0), Some(9 * HOUR));
    assert_eq!(poll(Arc::new(owned), 0), Action::WaitUntil(9 * HOUR));
}

/// `Matcher` cannot be `dyn`, so a program that mixes types has a trait of its own.
trait OpeningHours {
    fn changes_at(&self, time: i64) -> Option<i64>;
}

impl<M: Matcher> OpeningHours for M {
    fn changes_at(&self, time: i64) -> Option<i64> {
        Matcher::next_change(self, time)
    }
}

#[test]
fn a_programs_own_trait_extends_every_schedule() {
    let all: [Box<dyn OpeningHours + Send + Sync>; 3] =
        [Box::new(OFFICE), Box::new(Office), Box::new(Arc::new(OwnedSchedule::from(OFFICE)))];
    assert_eq!(all.map(|hours| hours.changes_at(0)), [Some(9 * HOUR); 3]);
}
