//! A schedule as opening hours, and the iterators' leaps.

use std::ops::Range;
use std::time::Duration;

use const_schedule::{Matcher, OwnedSchedule, Schedule, Spans, UnixMillis, schedule};

use crate::{DAY, HOUR};

const OFFICE: Schedule = schedule!("times(9:00..<17:00)");
schedule! { struct Office = "times(9:00..<17:00)"; }

#[track_caller]
fn assert_is_open_from_nine_to_five(office: impl Matcher) {
    assert_eq!(office.next_change(0), Some(9 * HOUR));
    assert_eq!(office.next_change(9 * HOUR), Some(17 * HOUR));
    assert_eq!(office.deadline(9 * HOUR, Duration::from_hours(8)), Some(17 * HOUR));
    assert_eq!(office.deadline(10 * HOUR, Duration::from_hours(8)), Some(DAY + 10 * HOUR));
    let spans: Vec<Range<i64>> = office.spans_between(12 * HOUR, DAY + 10 * HOUR).collect();
    assert_eq!(spans, [12 * HOUR..17 * HOUR, DAY + 9 * HOUR..DAY + 10 * HOUR]);
}

#[test]
fn every_kind_of_schedule_has_spans() {
    assert_is_open_from_nine_to_five(OFFICE);
    assert_is_open_from_nine_to_five(Office);
    assert_is_open_from_nine_to_five("* * 9-16 * * *".parse::<OwnedSchedule>().unwrap());
    assert_is_open_from_nine_to_five(OFFICE.in_chrono_zone(chrono::Utc));
    assert_is_open_from_nine_to_five(OFFICE.in_jiff_zone(jiff::tz::TimeZone::UTC));
}

#[test]
fn the_iterator_can_be_named_and_cloned() {
    fn week(schedule: &Schedule) -> Spans<'_, Schedule, i64> {
        schedule.spans_between(0, 7 * DAY)
    }
    let mut spans = week(&OFFICE);
    assert_eq!(spans.next(), Some(9 * HOUR..17 * HOUR));
    assert_eq!((spans.clone().count(), spans.count()), (6, 6));
}

#[test]
fn a_deadline_is_exact_or_rounded_up() {
    let open_for = Duration::from_millis(1500);
    assert_eq!(OFFICE.deadline(UnixMillis(0), open_for), Some(UnixMillis(9 * HOUR * 1000 + 1500)));
    assert_eq!(OFFICE.deadline(0, open_for), Some(9 * HOUR + 2));
}

#[test]
fn what_never_comes_is_none() {
    assert_eq!(schedule!("* * * * * *").next_change(0), None);
    assert_eq!(schedule!("@once 2030-01-01T00:00:00Z").deadline(0, Duration::from_secs(2)), None);
}

#[test]
fn iterators_leap_further_than_stepping_could() {
    const FAR: i64 = 100_000_000_000;
    let seconds = schedule!("* * * * * *");
    assert_eq!(seconds.after(0).nth(2_000_000_000), Some(2_000_000_001));
    assert_eq!(seconds.before(FAR).nth(2_000_000_000), Some(FAR - 2_000_000_001));
    assert_eq!(seconds.between(0, FAR).nth_back(2_000_000_000), Some(FAR - 2_000_000_001));
    assert_eq!(seconds.between(0, 2_000_000_000).count(), 2_000_000_000);
    assert_eq!(seconds.between(0, FAR).last(), Some(FAR - 1));
}
