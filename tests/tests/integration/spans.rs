//! Spans and deadlines, against asking about every second.

use std::fmt::Debug;
use std::ops::Range;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use const_schedule::{Matcher, TimePoint, UnixMillis, schedule};
use schedule_tests::{at, parse};

use crate::leaps::assert_leaps;

pub const HOUR: i64 = 3600;
pub const DAY: i64 = 24 * HOUR;
pub const FIRST: i64 = -62_135_596_800;
pub const END: i64 = 253_402_300_800;

/// Enough excluded dates to make a listing, around the clock changes of 2030.
fn closures() -> String {
    let dates = (1..=12).flat_map(|month| [2, 28].map(|day| format!("!2030/{month}/{day}")));
    format!("dates({})", dates.collect::<Vec<_>>().join(", "))
}

/// Schedules in every form that are open for more than a second at a time.
pub fn dense() -> Vec<String> {
    let mut texts = Vec::from(
        [
            "* * * * * *",
            "* * 9-16 * * MON-FRI",
            "* 10-29,50-59 0,2,23 * * *",
            "0-9,50-59 * 1-3 * * *",
            "* * * 1-29 * *",
            "* * * * * SAT,SUN",
            "times(02:30..<06:00) days(sun)",
            "times(22:00..<02:30) days(sat) or 0 2 * * *",
            "times(09:00..<17:00, !12:00..<13:00) except germany_holidays",
            "s(*) m(*) h(*) dates(2030/3/29..2030/3/31, 2030/10/27)",
            "{s(*) m(*) h(22..23) days(sat)} {s(*) m(*) h(0..5) days(sun)}",
            "{s(*) m(*) h(1..11)} {s(*) m(*) h(9..23) dom(26..31)} {s(*) h(0) m(*) days(sun)}",
            "{s(*%2) m(0,1,59) h(1..3)} {s(1..59%2) m(0,58,59) h(2..4) days(sun)}",
            "* * * * * * {from:2030-03-30T12:00, until:2030-10-27T02:30}",
        ]
        .map(String::from),
    );
    texts.push(format!("s(*) m(*) h(9..16) days(mon..sat) {}", closures()));
    texts.push(format!("s(*) m(*) h(*) {}", closures()));
    texts
}

pub fn sparse() -> Vec<String> {
    let mut texts = Vec::from(
        [
            "30 2 * * *",
            "0 9 * * *",
            "*/20 * * * *",
            "0 9 * * MON-FRI",
            "0,30 0-3 * * SUN",
            "0 9,12,17 15 * *",
            "0 0 29 2 *",
            "h(2,9) dates(2030/1/1%10)",
            "h(9) dom(1..7) dates(2029/1/1..2040/1/1%3)",
            "{h(9,18) days(mon..fri)} {h(12) days(sat,sun)} {h(20) dom(-1)}",
            "{h(1,9) m(*%5) days(mon..fri)} {h(2,9) m(*%7) dom(1..9)}",
            "{h(9)} {h(8..9) m(*) dates(2030/6/1)}",
            "0 9 * * MON-FRI {from:2030-01-01, until:2031-01-01}",
        ]
        .map(String::from),
    );
    texts.push(format!("h(9) days(mon..fri) {}", closures()));
    texts.push(format!("h(2,9,10) {}", closures()));
    texts
}

/// Checks the queries about spans against `matches` at each second of `window`.
fn assert_spans<T: TimePoint + PartialEq + Debug>(
    schedule: &impl Matcher,
    window: Range<i64>,
    time: fn(i64) -> T,
    label: &str,
) {
    let open: Vec<i64> = window
        .clone()
        .filter(|&t| schedule.matches(time(t)))
        .collect();
    let spans: Vec<_> = open
        .chunk_by(|a, b| a + 1 == *b)
        .map(|run| run[0]..run[run.len() - 1] + 1)
        .collect();
    let found: Vec<_> = schedule
        .spans_between(time(window.start), time(window.end))
        .collect();
    let expected: Vec<_> = spans
        .iter()
        .map(|span| time(span.start)..time(span.end))
        .collect();
    assert_eq!(found, expected, "{label}");

    let edges = spans.iter().flat_map(|span| [span.start, span.end]);
    let changes: Vec<_> = edges.filter(|&edge| edge < window.end).collect();
    let near_changes = changes
        .iter()
        .step_by(changes.len() / 9 + 1)
        .flat_map(|&t| [t - 1, t]);
    for t in window
        .clone()
        .step_by(9973)
        .chain(near_changes)
        .filter(|t| window.contains(t))
    {
        if let Some(&change) = changes.iter().find(|&&change| change > t) {
            assert_eq!(
                schedule.next_change(time(t)),
                Some(time(change)),
                "{label} at {t}"
            );
        }
        let rest = &open[open.partition_point(|&second| second < t)..];
        for seconds in [1, 2, 61, 3600, 28_800, rest.len().max(1)] {
            if let Some(last) = rest.get(seconds - 1) {
                let found = schedule.deadline(time(t), Duration::from_secs(seconds as u64));
                assert_eq!(found, Some(time(last + 1)), "{label}: {seconds} s from {t}");
            }
        }
    }
}

#[test]
fn spans_are_the_seconds_that_match() {
    for zone in ["", "TZ=Europe/Berlin "] {
        for text in dense() {
            let text = format!("{zone}{text}");
            let schedule = parse(&text);
            for start in ["2030-03-30T15:00:00Z", "2030-10-26T15:00:00Z"].map(at) {
                assert_spans(&schedule, start..start + 18 * HOUR, |t| t, &text);
            }
        }
    }
}

#[test]
fn spans_in_the_callers_zone_are_those_of_the_compiled_zone() {
    let berlin = jiff::tz::TimeZone::get("Europe/Berlin").unwrap();
    for text in dense() {
        let compiled = parse(&format!("TZ=Europe/Berlin {text}"));
        let unzoned = parse(&text);
        let sampled = unzoned.in_jiff_zone(berlin.clone());
        for start in ["2030-03-28T08:00:00Z", "2030-10-24T08:00:00Z"].map(at) {
            let end = start + 5 * DAY;
            assert!(
                sampled
                    .spans_between(start, end)
                    .eq(compiled.spans_between(start, end)),
                "{text}"
            );
            for t in (start..end).step_by(30_011) {
                let long = Duration::from_hours(50);
                assert_eq!(sampled.next_change(t), compiled.next_change(t), "{text}");
                assert_eq!(
                    sampled.deadline(t, long),
                    compiled.deadline(t, long),
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn constants_have_the_spans_of_their_parsed_text() {
    let exchange = schedule!("nyse_hours");
    let parsed = parse("nyse_hours");
    // Thanksgiving, the early close after it, and a weekend.
    let start = at("2030-11-27T20:00:00Z");
    assert_spans(&exchange, start..start + 5 * DAY, |t| t, "nyse_hours");
    let decade = (start, start + 3650 * DAY);
    assert!(
        exchange
            .spans_between(decade.0, decade.1)
            .eq(parsed.spans_between(decade.0, decade.1))
    );

    let mut open_for = 0;
    for span in exchange.spans_between(decade.0, decade.1) {
        open_for += (span.end - span.start) as u64;
        assert_eq!(
            exchange.deadline(start, Duration::from_secs(open_for)),
            Some(span.end)
        );
        assert_eq!(exchange.count_between(start, span.end), open_for);
    }
}

#[test]
fn an_interval_is_open_in_the_seconds_that_each_type_sees() {
    for step in ["300ms", "1s", "1001ms", "1500ms", "2s", "7s"] {
        let text =
            format!("@every {step} {{from:1970-01-01T00:00:05.250Z, until:1970-01-01T00:40:00Z}}");
        assert_spans(&parse(&text), 0..3000, |t| t, &text);
        assert_spans(&parse(&text), 0..3000, |t| UnixMillis(t * 1000), &text);
    }
}

#[test]
fn a_started_relative_has_spans_and_leaps() {
    let fortnightly = schedule!("(day (nth (eq (mod n 14) 1)))").starting_at(DAY);
    assert_spans(&fortnightly, 0..2 * DAY, |t| t, "fortnightly");
    assert_leaps(fortnightly.after(0), "fortnightly");
    assert_leaps(fortnightly.before(9000 * DAY), "fortnightly");
}

#[test]
fn what_is_always_open_never_changes() {
    let zone = jiff::tz::TimeZone::get("Pacific/Auckland").unwrap();
    for text in [
        "* * * * * *".to_string(),
        "{s(*) m(*) h(0..12)} {s(*) m(*) h(9..23) days(mon..fri)} {s(*) m(*) h(8..23) days(sat,sun)}".into(),
        format!("{{s(*) m(*) h(*) {}}} {{s(*) m(*) h(0..12) dom(2,28)}} {{s(*) m(*) h(9..23)}}", closures()),
    ] {
        for prefix in ["", "TZ=Europe/Berlin ", "TZ=America/New_York "] {
            assert_eq!(parse(&format!("{prefix}{text}")).next_change(0), None, "{prefix}{text}");
        }
        assert_eq!(parse(&text).in_jiff_zone(zone.clone()).next_change(0), None, "{text}");
        assert!(parse(&text).spans_between(i64::MIN, i64::MAX).eq(Some(FIRST..END)), "{text}");
    }
}

#[test]
fn a_span_of_years_ends_on_the_right_second() {
    for days in ["dates(!2200/7/1)", "dates(!2/29)", &closures()] {
        for zone in ["", "TZ=Europe/Berlin "] {
            let schedule = parse(&format!(
                "{zone}{{s(*) m(*) h(*) {days}}} {{s(*) m(*) h(0..4)}}"
            ));
            let lone = parse(&format!("{zone}s(*) m(*) h(*) {days}"));
            for t in ["1897-01-01T12:00:00Z", "2029-01-01T12:00:00Z"].map(at) {
                let end = lone.next_change(t).unwrap();
                assert!(!lone.matches(end), "{zone}{days}");
                assert_eq!(lone.count_between(t, end), (end - t) as u64, "{zone}{days}");
                assert_eq!(
                    schedule.next_change(t),
                    Some(end + 5 * HOUR),
                    "{zone}{days}"
                );
            }
        }
    }
}

#[test]
fn spans_stop_where_the_calendar_does() {
    for zone in ["", "TZ=Asia/Tokyo ", "TZ=America/New_York "] {
        for text in ["* * * * * *", "* * 0,20-23 * * *"] {
            let schedule = parse(&format!("{zone}{text}"));
            for window in [FIRST - 9..FIRST + DAY, END - DAY..END + 9] {
                let open = window.clone().filter(|&t| schedule.matches(t));
                assert!(
                    schedule
                        .spans_between(window.start, window.end)
                        .flatten()
                        .eq(open),
                    "{zone}{text}"
                );
            }
            assert_eq!(schedule.next_change(FIRST - 1), None);
            assert_eq!(schedule.deadline(END, Duration::ZERO), None);
        }
    }
}

#[test]
fn fractions_of_a_second_are_kept() {
    let first_ten_seconds = schedule!("0-9 * * * * *");
    let nanos = |nanos: u64| -> SystemTime { UNIX_EPOCH + Duration::from_nanos(nanos) };
    let deadline =
        |from, length| first_ten_seconds.deadline(nanos(from), Duration::from_nanos(length));
    assert_eq!(
        deadline(9_000_000_001, 999_999_999),
        Some(nanos(10_000_000_000))
    );
    assert_eq!(
        deadline(9_000_000_001, 1_000_000_000),
        Some(nanos(60_000_000_001))
    );
    assert_eq!(
        deadline(9_700_000_000, 1_700_000_000),
        Some(nanos(61_400_000_000))
    );
    assert_eq!(deadline(10_500_000_000, 7), Some(nanos(60_000_000_007)));
    assert_eq!(deadline(10_500_000_000, 0), Some(nanos(10_500_000_000)));
    assert_eq!(first_ten_seconds.deadline(nanos(1), Duration::MAX), None);

    let instant = Duration::from_nanos(1);
    assert_eq!(first_ten_seconds.deadline(30, instant), Some(61));
    assert_eq!(
        first_ten_seconds.deadline(UnixMillis(5), instant),
        Some(UnixMillis(6))
    );

    let spans = |start, end| first_ten_seconds.spans_between(nanos(start), nanos(end));
    assert!(spans(5, 60_000_000_003).eq([
        nanos(5)..nanos(10_000_000_000),
        nanos(60_000_000_000)..nanos(60_000_000_003)
    ]));
    assert!(spans(5, 6).eq(Some(nanos(5)..nanos(6))));
    assert_eq!([spans(5, 5).count(), spans(6, 5).count()], [0, 0]);
}
