//! `nth`, `count` and `last`, against stepping.

use std::fmt::Debug;

use const_schedule::{Matcher, UnixMillis, schedule};
use schedule_tests::{at, parse};

use crate::spans::{DAY, END, FIRST, HOUR, dense, sparse};

/// Takes `nth` several times in a row, and compares each answer and what follows with stepping.
pub fn assert_leaps<T: PartialEq + Debug>(
    mut leaping: impl Iterator<Item = T> + Clone,
    label: &str,
) {
    let mut stepping = leaping.clone();
    for n in [0, 1, 7, 8, 33, 96, 249, 900] {
        let stepped = (0..=n)
            .try_fold(None, |_, _| stepping.next().map(Some))
            .flatten();
        assert_eq!(leaping.nth(n), stepped, "{label}: {n}");
        assert_eq!(leaping.next(), stepping.next(), "{label}: after {n}");
    }
    assert_eq!(leaping.nth(usize::MAX), None, "{label}");
    assert_eq!(leaping.next(), None, "{label}");
}

/// As [`assert_leaps`], for an iterator that is short enough to step to its end.
fn assert_whole<T: PartialEq + Debug>(all: impl Iterator<Item = T> + Clone, label: &str) {
    let mut stepping = all.clone();
    let mut stepped: Vec<_> = std::iter::from_fn(|| stepping.next()).collect();
    assert_eq!(all.clone().count(), stepped.len(), "{label}");
    assert_eq!(all.clone().nth(stepped.len()), None, "{label}");
    assert_eq!(
        all.clone().nth(stepped.len().saturating_sub(1)).as_ref(),
        stepped.last(),
        "{label}"
    );
    assert_eq!(all.clone().last(), stepped.pop(), "{label}");
    assert_leaps(all, label);
}

#[test]
fn leaps_give_what_stepping_gives() {
    let zones = [
        "",
        "TZ=Europe/Berlin ",
        "TZ=America/Santiago ",
        "TZ=Europe/Dublin ",
        "TZ=Asia/Tokyo ",
    ];
    for zone in zones {
        for text in sparse().into_iter().chain(dense()) {
            let text = format!("{zone}{text}");
            let schedule = parse(&text);
            for t in [
                "1949-03-01T09:00:00Z",
                "2030-03-31T00:50:00Z",
                "2030-10-27T01:10:00Z",
            ]
            .map(at)
            {
                assert_leaps(schedule.after(t), &text);
                assert_leaps(schedule.before(t), &text);
            }
        }
        for text in sparse() {
            let text = format!("{zone}{text}");
            let schedule = parse(&text);
            let range = schedule.between(at("2030-03-20T09:00:01Z"), at("2030-10-27T01:10:00Z"));
            assert_whole(range.clone(), &text);
            assert_whole(range.rev(), &text);
            assert_whole(schedule.after(END - 90 * DAY), &text);
            assert_whole(schedule.before(FIRST + 90 * DAY), &text);
        }
    }
}

#[test]
fn counts_beside_a_change_of_the_clocks_are_those_of_stepping() {
    for zone in [
        "Europe/Berlin",
        "Europe/Dublin",
        "America/Santiago",
        "Australia/Lord_Howe",
    ] {
        let changes = jiff::tz::TimeZone::get(zone).unwrap();
        let offset = |t| changes.to_offset(jiff::Timestamp::from_second(t).unwrap());
        let year = (at("2030-01-01T00:00:00Z")..at("2031-01-01T00:00:00Z")).step_by(1800);
        let changes: Vec<_> = year.filter(|&t| offset(t) != offset(t - 1)).collect();
        assert_eq!(changes.len(), 2, "{zone}");
        for time in [
            "0 0", "59 0", "0 1", "59 1", "0 2", "59 2", "0 3", "59 22", "0 23", "59 23",
        ] {
            let schedule = parse(&format!("TZ={zone} {time} * * SAT,SUN"));
            for t in changes
                .iter()
                .flat_map(|change| (change - 2 * HOUR..change + 2 * HOUR).step_by(900))
            {
                let mut stepping = schedule.between(t - 400 * DAY, t + 400 * DAY);
                let all: Vec<_> = std::iter::from_fn(|| stepping.next()).collect();
                let passed = all.partition_point(|&found| found < t);
                assert_eq!(
                    schedule.count_between(all[0], t),
                    passed as u64,
                    "{zone} {time}"
                );
                assert_eq!(
                    schedule.after(t - 1).nth(60),
                    Some(all[passed + 60]),
                    "{zone} {time}"
                );
                assert_eq!(
                    schedule.after(all[0] - 1).nth(passed),
                    Some(all[passed]),
                    "{zone} {time}"
                );
            }
        }
    }
}

#[test]
fn leaps_in_the_callers_zone_and_over_milliseconds() {
    let t = at("2030-03-01T00:00:00Z");
    for text in sparse() {
        let schedule = parse(&text);
        let in_berlin = schedule.in_jiff_zone(jiff::tz::TimeZone::get("Europe/Berlin").unwrap());
        assert_whole(in_berlin.between(t, t + 300 * DAY), &text);
        assert_whole(in_berlin.between(t, t + 300 * DAY).rev(), &text);
    }
    for step in ["300ms", "1s", "1500ms"] {
        let schedule = parse(&format!(
            "@every {step} {{from:1970-01-01, until:1970-01-01T01:00}}"
        ));
        assert_whole(schedule.after(5), step);
        assert_whole(schedule.before(3000), step);
        assert_whole(schedule.after(UnixMillis(5)), step);
        assert_whole(schedule.before(UnixMillis(3_000_001)), step);
    }
}

#[test]
fn a_leap_from_one_end_is_seen_from_the_other() {
    let hourly = schedule!("@hourly");
    let mut range = hourly.between(0, 1000 * HOUR);
    assert_eq!(range.nth(99), Some(99 * HOUR));
    assert_eq!(range.nth_back(99), Some(900 * HOUR));
    assert_eq!(range.clone().count(), 800);
    assert_eq!(
        (range.next(), range.next_back()),
        (Some(100 * HOUR), Some(899 * HOUR))
    );
    assert_eq!(range.nth_back(798), None);
    assert_eq!(range.next(), None);
}

#[test]
fn leaps_stop_at_what_the_type_cannot_hold() {
    let schedule = schedule!("*/5 * * * *");
    let late = jiff::Timestamp::from_second(END - 3 * DAY).unwrap();
    assert_whole(schedule.after(late), "jiff");

    let utc = |t| time::OffsetDateTime::from_unix_timestamp(t).unwrap();
    let in_the_east = utc(END - 3 * DAY).to_offset(time::UtcOffset::from_hms(12, 0, 0).unwrap());
    let range = schedule.between(in_the_east, utc(END - 1));
    assert_whole(range.clone(), "time");
    assert_eq!(range.clone().nth_back(500), range.clone().next_back());
}
