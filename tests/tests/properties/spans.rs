//! `next_change`, `spans_between`, `deadline` and `latest_start`.

use std::time::Duration;

use const_schedule::{Matcher, UnixMillis};
use schedule_naive::Truth;

/// The most spans that are compared from one instant.
const SPAN_COUNT: usize = 40;

pub fn check(schedule: &impl Matcher, truth: &Truth, time: i64) {
    check_in_seconds(schedule, truth, time);
    for (start, fraction) in starts(truth, time).zip([250, 999, 0, 1].into_iter().cycle()) {
        check_in_millis(schedule, truth, start * 1000 + fraction);
    }
}

/// `time`, and the edges of the spans around it.
fn starts(truth: &Truth, time: i64) -> impl Iterator<Item = i64> {
    let change = truth.next_change(time);
    let previous = truth.between(truth.from, time).last().copied();
    [
        Some(time),
        previous,
        change.map(|change| change - 1),
        change,
        Some(truth.from),
    ]
    .into_iter()
    .flatten()
    .filter(|start| (truth.from..truth.to).contains(start))
}

/// An answer that is not known has at least to lie beyond what is.
fn assert_answer(found: Option<i64>, expected: Option<i64>, last_known: i64, query: &str) {
    assert_eq!(
        found.filter(|&found| found <= last_known),
        expected,
        "{query}"
    );
}

pub fn check_in_seconds(schedule: &impl Matcher, truth: &Truth, time: i64) {
    for start in starts(truth, time) {
        let query = format!("next_change({start})");
        assert_answer(
            schedule.next_change(start),
            truth.next_change(start),
            truth.to - 1,
            &query,
        );

        let expected = truth.spans(start * 1000..truth.to * 1000);
        let found: Vec<_> = schedule
            .spans_between(start, truth.to)
            .take(SPAN_COUNT)
            .map(|span| span.start * 1000..span.end * 1000)
            .collect();
        assert_eq!(
            found,
            expected[..expected.len().min(SPAN_COUNT)],
            "spans from {start}"
        );

        let open = truth.between(start, truth.to).len() as i64;
        let first_span = expected
            .first()
            .map_or(0, |span| (span.end - span.start) / 1000);
        for needed in [0, 1, first_span, first_span + 1, open / 2, open, open + 1] {
            let found = schedule.deadline(start, Duration::from_secs(needed as u64));
            let expected = truth.deadline(start * 1000, needed * 1000);
            let query = format!("deadline({start}, {needed} s)");
            assert_answer(
                found,
                expected.map(|millis| millis / 1000),
                truth.to,
                &query,
            );
        }
    }
}

fn check_in_millis(schedule: &impl Matcher, truth: &Truth, start: i64) {
    let second = start.div_euclid(1000);
    assert_eq!(
        schedule.next_change(UnixMillis(start)),
        schedule
            .next_change(second)
            .map(|change| UnixMillis(change * 1000))
    );

    // It ends within a matching second, where there is one.
    let later = truth.between(second, truth.to);
    let end = later.iter().take(SPAN_COUNT).next_back().unwrap_or(&second) * 1000 + 500;
    let found: Vec<_> = schedule
        .spans_between(UnixMillis(start), UnixMillis(end))
        .map(|span| span.start.0..span.end.0)
        .collect();
    assert_eq!(found, truth.spans(start..end), "spans in {start}..{end} ms");

    let open = truth.between(truth.from, second).len() as i64;
    for needed in [1, 250, 750, 1000, open * 500 + 1, open * 1000] {
        let Some(expected) = truth.latest_start(start, needed) else {
            continue;
        };
        let open_for = Duration::from_millis(needed as u64);
        let found = schedule.latest_start(UnixMillis(start), open_for);
        assert_eq!(
            found,
            Some(UnixMillis(expected)),
            "latest_start({start} ms, {needed} ms)"
        );
        if let Some(expected) = truth.latest_start(second * 1000, needed) {
            assert_eq!(
                schedule.latest_start(second, open_for),
                Some(expected.div_euclid(1000))
            );
        }
    }

    for needed in [1, 750, 1000, later.len() as i64 * 500 + 1] {
        let found = schedule.deadline(UnixMillis(start), Duration::from_millis(needed as u64));
        let query = format!("deadline({start} ms, {needed} ms)");
        assert_answer(
            found.map(i64::from),
            truth.deadline(start, needed),
            truth.to * 1000,
            &query,
        );
    }
}
