//! `@every`, whose occurrences can fall between seconds.

use const_schedule::{Matcher, Options, UnixMillis};
use proptest::prelude::*;
use schedule_naive::{FIRST, LAST, Truth};
use schedule_tests::{parse_with, property_config, relative};

use crate::places::places;
use crate::{skipping, spans};

proptest! {
    #![proptest_config(property_config(64))]

    #[test]
    fn every(
        (name, time) in places(),
        step in prop_oneof![1..3000_i64, 1..400_000_000_i64],
        lead in 0..20_000_i64,
    ) {
        let start = (time * 1000 - lead).max(FIRST * 1000);
        let expected: Vec<_> = (1..=40)
            .map(|k| start + k * step)
            .filter(|&millis| millis <= LAST * 1000)
            .collect();
        let text = format!("@every {step}ms");
        let mut options = Options::new().start(UnixMillis(start));
        if let Some(name) = name {
            options = options.tz(name);
        }
        let owned = parse_with(&text, &options);
        let started = relative(&text, name).unwrap().starting_at(UnixMillis(start));
        assert!(owned == started && owned.min_gap() == started.min_gap());
        check_interval(&owned, start, &expected);
        check_interval(&started, start, &expected);
    }
}

fn check_interval(schedule: &impl Matcher, start: i64, expected: &[i64]) {
    let end = expected.last().map_or(start, |last| last + 1);
    assert!(
        schedule
            .between(UnixMillis(i64::MIN), UnixMillis(end))
            .map(i64::from)
            .eq(expected.iter().copied())
    );
    assert_eq!(
        schedule.count_between(UnixMillis(i64::MIN), UnixMillis(end)),
        expected.len() as u64
    );
    let millis: Vec<_> = expected.iter().copied().map(UnixMillis).collect();
    skipping::check_between(
        || schedule.between(UnixMillis(i64::MIN), UnixMillis(end)),
        &millis,
    );
    let mut seconds: Vec<_> = expected
        .iter()
        .map(|millis| (millis + 999).div_euclid(1000))
        .collect();
    seconds.dedup();
    let end = seconds.last().map_or(FIRST, |last| last + 1);
    assert!(
        schedule
            .between(i64::MIN, end)
            .rev()
            .eq(seconds.iter().rev().copied())
    );
    assert!(schedule.between(i64::MIN, end).eq(seconds.iter().copied()));
    assert_eq!(schedule.count_between(i64::MIN, end), seconds.len() as u64);
    for pair in expected
        .windows(2)
        .map(|pair| [pair[0], pair[1]].map(UnixMillis))
    {
        assert_eq!(
            (
                schedule.next(pair[0]),
                schedule.previous(UnixMillis(pair[1].0 - 1))
            ),
            (Some(pair[1]), Some(pair[0]))
        );
        assert!(schedule.matches(pair[0]));
    }
    for pair in seconds.windows(2) {
        assert!(
            schedule.matches(pair[0]) && schedule.matches(pair[0] + 1) == (pair[1] == pair[0] + 1)
        );
    }
    if let Some(&first) = seconds.first() {
        let truth = Truth {
            from: FIRST,
            to: end,
            occurrences: seconds,
            calendar_end: LAST + 1,
        };
        skipping::check(schedule, &truth, first);
        spans::check_in_seconds(schedule, &truth, first);
    }
}
