//! The queries that find and count occurrences.

use std::fmt::Debug;
use std::time::{Duration, SystemTime};

use const_schedule::{Matcher, TimePoint, UnixMillis};
use schedule_naive::{FIRST, LAST, Truth};

use crate::places::zone;

pub fn check(
    schedule: &impl Matcher,
    truth: &Truth,
    time: i64,
    is_occurrence: impl Fn(i64) -> bool,
) {
    let Truth {
        from,
        to,
        ref occurrences,
        ..
    } = *truth;
    assert_eq!(
        &schedule
            .between(from, to)
            .take(occurrences.len() + 1)
            .collect::<Vec<_>>(),
        occurrences
    );
    assert!(
        schedule
            .between(from, to)
            .rev()
            .eq(occurrences.iter().rev().copied())
    );
    assert_eq!(schedule.count_between(from, to), occurrences.len() as u64);

    let nearby = occurrences
        .iter()
        .step_by(occurrences.len() / 12 + 1)
        .flat_map(|&found| [found - 1, found, found + 1]);
    for time in nearby
        .chain([time, from, to - 1, time - 1800, time + 3600])
        .filter(|time| (from..to).contains(time))
    {
        let (earlier, later) =
            occurrences.split_at(occurrences.partition_point(|&found| found <= time));
        assert_eq!(
            schedule.matches(time),
            earlier.last() == Some(&time),
            "matches({time})"
        );
        assert_eq!(
            schedule.count_between(time + 1, to),
            later.len() as u64,
            "count from {time}"
        );
        // An answer beyond what is known has at least to be an occurrence.
        let next = schedule.next(time);
        let previous = schedule.previous(time);
        assert_eq!(
            next.filter(|&next| next < to || !is_occurrence(next)),
            later.first().copied(),
            "next({time})"
        );
        assert_eq!(
            previous.filter(|&previous| previous >= from || !is_occurrence(previous)),
            earlier.last().copied(),
            "previous({time})"
        );
        assert_eq!(
            (
                schedule.after(time).next(),
                schedule.before(time + 1).next().filter(|_| time < LAST)
            ),
            (next, previous.filter(|_| time < LAST))
        );
    }
    check_types(schedule, time);
}

/// Each type gives the answers of `i64`, for whole and fractional instants.
fn check_types(schedule: &impl Matcher, time: i64) {
    fn check<T: TimePoint + PartialEq + Debug>(
        schedule: &impl Matcher,
        time: i64,
        make: impl Fn(i64, u32) -> Option<T>,
    ) {
        let whole = |time: Option<i64>| make(time?, 0);
        for (time, nanos) in [
            (time, 0),
            (time, 1_000_000),
            (schedule.next(time).unwrap_or(time), 999_000_000),
        ] {
            let Some(instant) = make(time, nanos) else {
                continue;
            };
            assert_eq!(schedule.matches(instant.clone()), schedule.matches(time));
            assert_eq!(schedule.next(instant.clone()), whole(schedule.next(time)));
            assert_eq!(
                schedule.previous(instant.clone()),
                whole(schedule.previous(time))
            );
            assert_eq!(
                schedule.after(instant.clone()).nth(1),
                whole(schedule.after(time).nth(1))
            );
            assert_eq!(
                schedule.before(instant).next(),
                whole(if nanos == 0 {
                    schedule.before(time).next()
                } else {
                    schedule.previous(time)
                })
            );
        }
    }
    let timestamp = |seconds, nanos: u32| jiff::Timestamp::new(seconds, nanos as i32).ok();
    check(schedule, time, |seconds, nanos| {
        Some(UnixMillis(seconds * 1000 + i64::from(nanos / 1_000_000)))
    });
    check(schedule, time, |seconds, nanos| {
        Some(
            SystemTime::UNIX_EPOCH - Duration::from_secs(-FIRST as u64)
                + Duration::new((seconds - FIRST) as u64, nanos),
        )
    });
    check(schedule, time, |seconds, nanos| {
        Some(
            chrono::DateTime::from_timestamp(seconds, nanos)?
                .with_timezone(&chrono::FixedOffset::west_opt(7200)?),
        )
    });
    check(schedule, time, timestamp);
    check(schedule, time, |seconds, nanos| {
        Some(timestamp(seconds, nanos)?.to_zoned_datetime(zone(Some("Asia/Tokyo"))))
    });
    check(schedule, time, |seconds, nanos| {
        time::OffsetDateTime::from_unix_timestamp(seconds)
            .ok()?
            .replace_nanosecond(nanos)
            .ok()
    });
    check(schedule, time, |seconds, nanos| {
        let second = time::UtcDateTime::from_unix_timestamp(seconds).ok()?;
        second.replace_nanosecond(nanos).ok()
    });
}
