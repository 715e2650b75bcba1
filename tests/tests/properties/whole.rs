//! What is said of a schedule as a whole: its text, its warnings, its bounds and its gaps.

use std::time::Duration;

use const_schedule::{Matcher, Options, OwnedSchedule};
use schedule_naive::{Naive, Truth, civil};
use schedule_tests::{parse, parse_with};

use crate::skipping;

pub fn check_never_fires(schedule: &OwnedSchedule) {
    let never_fires = schedule
        .warnings()
        .iter()
        .any(|warning| warning.code() == "E100");
    assert_eq!(
        never_fires,
        schedule.between(i64::MIN, i64::MAX).next().is_none()
    );
}

/// `options` have no definitions, which no printed form may need.
pub fn check_texts(schedule: &OwnedSchedule, options: &Options) {
    assert!(!schedule.describe().is_empty());
    let options = options.clone().dialect(schedule.dialect());
    assert_eq!(parse_with(&schedule.to_string(), &options), *schedule);
    let standalone = format!("{schedule:#}");
    let read_back = parse(&standalone);
    assert_eq!(read_back, *schedule);
    assert_eq!(format!("{read_back:#}"), standalone);
    let stored = serde_json::to_string(schedule).unwrap();
    assert_eq!(
        serde_json::from_str::<OwnedSchedule>(&stored).unwrap(),
        *schedule
    );
}

/// Bounded to what is known, a schedule has just those occurrences and their gaps. Unbounded, its
/// gaps are no narrower.
pub fn check_bounded(
    naive: &Naive,
    options: &Options,
    whole: &OwnedSchedule,
    truth: &Truth,
    time: i64,
) {
    let text = naive.text_with(&[
        format!("from:{:?}Z", civil(truth.from)),
        format!("until:{:?}Z", civil(truth.to - 1)),
    ]);
    let bounded = parse_with(&text, options);
    let found = bounded
        .between(i64::MIN, i64::MAX)
        .take(truth.occurrences.len() + 1);
    assert_eq!(found.collect::<Vec<_>>(), truth.occurrences, "{text}");
    assert_eq!(
        bounded.count_between(i64::MIN, i64::MAX),
        truth.occurrences.len() as u64
    );
    skipping::check_to_the_ends(&bounded, truth, time);
    crate::spans::check_in_seconds(&bounded, truth, time);
    // Gaps are in wall-clock time, which the truth of a zone is not.
    if whole.time_zone().is_some() {
        return;
    }
    let gaps = || {
        truth
            .occurrences
            .windows(2)
            .map(|pair| Duration::from_secs((pair[1] - pair[0]) as u64))
    };
    assert_eq!(
        (bounded.min_gap(), bounded.max_gap()),
        (gaps().min(), gaps().max())
    );
    if gaps().next().is_some() {
        assert!(
            whole.min_gap().unwrap() <= gaps().min().unwrap() && whole.max_gap() >= gaps().max()
        );
    }
}
