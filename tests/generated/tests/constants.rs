//! A constant has to be what the parser makes of its text, which the property tests check.

#![allow(clippy::too_many_lines, reason = "a generated text can be long")]

use chrono::DateTime;
use const_schedule::__private::{Source, compiled};
use const_schedule::{Matcher, Options, OwnedSchedule, Schedule, schedule};

/// Instants in 1969 to 2103, which reach past both ends of the fast path.
fn instants() -> impl Iterator<Item = i64> {
    (-30_000_000..4_200_000_000).step_by(21_000_017)
}

fn check(item: impl Matcher, constant: &Schedule, parsed: &OwnedSchedule) {
    assert_eq!(constant.tables(), compiled(parsed).trimmed_tables());
    assert_eq!(constant.about(), parsed.about());
    assert_eq!(constant.describe(), parsed.describe());
    assert_eq!(constant.min_gap(), parsed.min_gap());
    check_answers(item, constant, parsed);
}

/// An item that uses an earlier one has to equal a text that defines the earlier one.
fn check_later(item: impl Matcher, constant: &Schedule, text: &str, earlier: &OwnedSchedule) {
    let options = Options::new().define("Case", format!("{earlier:#}"));
    let parsed = OwnedSchedule::parse_with(text, &options).unwrap();
    assert_eq!(format!("{constant:#}"), format!("{parsed:#}"));
    assert_eq!(constant.describe(), parsed.describe());
    check_answers(item, constant, &parsed);
}

fn check_answers(item: impl Matcher, constant: &Schedule, parsed: &OwnedSchedule) {
    for time in instants() {
        let (next, previous) = (parsed.next(time), parsed.previous(time));
        assert_eq!([item.next(time), constant.next_unix(time)], [next; 2]);
        assert_eq!(
            [item.previous(time), constant.previous_unix(time)],
            [previous; 2]
        );
        let date = DateTime::from_timestamp(time, 0).unwrap();
        assert_eq!(item.next(date), parsed.next(date));
        assert_eq!(item.matches(time), previous == Some(time));
        assert!(next.is_none_or(|next| item.matches(next) && constant.matches_unix(next)));
    }
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
