//! The iterators' `nth`, `nth_back`, `count` and `last`, which answer without stepping.

use std::fmt::Debug;

use const_schedule::Matcher;
use schedule_naive::Truth;

pub fn check(schedule: &impl Matcher, truth: &Truth, time: i64) {
    check_between(
        || schedule.between(truth.from, truth.to),
        &truth.occurrences,
    );
    check_between(
        || schedule.between(time, truth.to),
        truth.between(time, truth.to),
    );
    check_start(|| schedule.after(time), truth.between(time + 1, truth.to));
    check_start(
        || schedule.before(time),
        &reversed(truth.between(truth.from, time)),
    );
}

/// For a schedule that has no other occurrences.
pub fn check_to_the_ends(schedule: &impl Matcher, truth: &Truth, time: i64) {
    check_whole(|| schedule.after(time), truth.between(time + 1, truth.to));
    check_whole(
        || schedule.before(time),
        &reversed(truth.between(truth.from, time)),
    );
}

pub fn check_between<T: Copy + Debug + PartialEq, I: DoubleEndedIterator<Item = T>>(
    iterator: impl Fn() -> I,
    expected: &[T],
) {
    check_whole(&iterator, expected);
    check_start(|| iterator().rev(), &reversed(expected));
    // The two ends meet, and do not cross.
    let half = expected.len() / 2;
    for back in [half / 2, half.saturating_sub(1), half] {
        let (mut found, mut stepped) = (iterator(), expected.iter().copied());
        assert_eq!(found.nth(half), stepped.nth(half));
        assert_eq!(
            found.nth_back(back),
            stepped.nth_back(back),
            "nth_back({back})"
        );
        assert_eq!(
            found.count(),
            stepped.count(),
            "count after nth_back({back})"
        );
    }
}

fn reversed<T: Copy>(items: &[T]) -> Vec<T> {
    items.iter().rev().copied().collect()
}

/// `expected` is all that the iterator has.
fn check_whole<T: Copy + Debug + PartialEq, I: Iterator<Item = T>>(
    iterator: impl Fn() -> I,
    expected: &[T],
) {
    check_start(&iterator, expected);
    assert_eq!(iterator().count(), expected.len(), "count");
    assert_eq!(iterator().last(), expected.last().copied(), "last");
    for skipped in [expected.len(), usize::MAX] {
        let mut spent = iterator();
        assert_eq!(
            (spent.nth(skipped), spent.next()),
            (None, None),
            "nth({skipped})"
        );
    }
}

/// More may follow `expected`.
fn check_start<T: Copy + Debug + PartialEq, I: Iterator<Item = T>>(
    iterator: impl Fn() -> I,
    expected: &[T],
) {
    let count = expected.len();
    for skipped in [0, 1, count / 3, count * 3 / 4, count.saturating_sub(1)] {
        let mut found = iterator();
        if let Some(&nth) = expected.get(skipped) {
            assert_eq!(found.nth(skipped), Some(nth), "nth({skipped})");
        }
        if let Some(&next) = expected.get(skipped + 1) {
            assert_eq!(found.next(), Some(next), "next after nth({skipped})");
        }
    }
}
