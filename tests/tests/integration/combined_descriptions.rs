//! Descriptions of combined schedules.

use const_schedule::Options;
use schedule_tests::{parse, parse_with};

/// Each case is a text and its description, without the zone.
fn assert_described(cases: &[(&str, &str)]) {
    let options = Options::new()
        .define("closed", "dates(12/25, 1/1)")
        .define("workdays", "days(mon..fri) except closed")
        .define("standup", "30 9 * * *")
        .define("lunch", "times(12:00..<13:00)");
    let mut wrong = Vec::new();
    for (text, expected) in cases {
        let schedule = parse_with(text, &options);
        let description = schedule.describe();
        if description != format!("{expected} (UTC)") {
            wrong.push(format!("{text} gave {description}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_name_is_not_spelled_out() {
    assert_eq!(
        parse("TZ=America/New_York 30 9 * * MON-FRI except nyse_holidays").describe(),
        "At 09:30, Monday to Friday, except on nyse_holidays (America/New_York)"
    );
    assert_described(&[
        (
            "standup except closed",
            "At the times of standup, except on closed",
        ),
        ("closed", "At 00:00 on closed"),
        (
            "lunch and workdays",
            "Every second of lunch, but only on workdays",
        ),
        (
            "*/5 * * * * except lunch except closed",
            "Every 5 minutes, except during lunch or on closed",
        ),
        (
            "0 9 1 * * shift 2 in workdays",
            "At 09:00 on the 1st of the month, moved to the 2nd following day of workdays",
        ),
    ]);
}

#[test]
fn an_exception_is_said_as_the_time_that_it_covers() {
    assert_described(&[
        (
            "0 9 * * * except dates(12/25)",
            "At 09:00 every day, except on December 25",
        ),
        (
            "0 9 * * * except dates(2030/1/1%14)",
            "At 09:00 every day, except on every 14th day from January 1, 2030",
        ),
        (
            "*/15 * * * * except hours(12)",
            "Every 15 minutes, except from 12:00 until 13:00",
        ),
        (
            "*/15 * * * * except hours(22..5)",
            "Every 15 minutes, except from 22:00 until 06:00",
        ),
        (
            "*/15 * * * * except hours(22..5) days(fri)",
            "Every 15 minutes, except from 00:00 until 06:00 and from 22:00 until midnight on Friday",
        ),
        (
            "*/15 * * * * except times(22:00..<6:00) days(fri)",
            "Every 15 minutes, except on Friday, from 22:00 until 06:00 the next day",
        ),
        (
            "*/5 * * * * except retime[12 >=6/1 <=8/31]",
            "Every 5 minutes, except every minute from 12:00 to 12:59, every day, from June 1 through August 31 each year",
        ),
    ]);
}

#[test]
fn a_covered_minute_is_mentioned_only_where_seconds_matter() {
    assert_described(&[
        (
            "* * * * * except 0 12 * * *",
            "Every minute, except at 12:00",
        ),
        (
            "* * * * * * except 0 12 * * *",
            "Every second, except for one minute at 12:00",
        ),
        (
            "* * * * * * except 0 0 12 * * *",
            "Every second, except at 12:00",
        ),
        (
            "* * * * * * except times(9:00, 10:00:30)",
            "Every second, except at 10:00:30 and for one minute at 09:00",
        ),
    ]);
}

#[test]
fn and_begins_with_the_operand_that_has_all_the_occurrences() {
    let quarters = "Every 15 minutes, but only from 09:00 until 18:00";
    assert_described(&[
        ("*/15 * * * * and hours(9..17)", quarters),
        ("hours(9..17) and */15 * * * *", quarters),
        (
            "0 9 * * * and [days(mon..fri) except closed]",
            "At 09:00 every day, but only on Monday to Friday (except on closed)",
        ),
        // Here each has one that the other lacks.
        (
            "[hours(9) or times(12:00:30)] and [hours(12) or times(9:00:10)]",
            "At 09:00 every day; and at 12:00:30 every day; and at 12:00 every day; and at 09:00:10 every day; \
             of all those, only from 09:00 until 10:00 or at 12:00:30; and only from 12:00 until 13:00 or at 09:00:10",
        ),
    ]);
}

#[test]
fn a_target_is_said_as_a_kind_of_day() {
    for (movement, expected) in [
        ("shift -1", "moved 1 day earlier"),
        (
            "shift -2 in 0 12 * * MON",
            "moved to the 2nd preceding Monday",
        ),
        (
            "roll nearest in days(mon, wed)",
            "moved if necessary to the nearest Monday or Wednesday",
        ),
        (
            "roll previous in [days(mon..fri) except closed]",
            "moved if necessary to the previous weekday that does not fall on closed",
        ),
        (
            "shift 1 in dom(5, 20)",
            "moved to the next day (counting only those on the 5th and 20th of the month)",
        ),
        (
            "shift 1 in times(22:00..<6:00) days(fri)",
            "moved to the next day of another schedule (on Friday, every second from 22:00 until 06:00 the next day)",
        ),
    ] {
        let text = format!("0 9 25 * * {movement}");
        let description = format!("At 09:00 on the 25th of the month, {expected}");
        assert_described(&[(&text, &description)]);
    }
}

#[test]
fn brackets_in_other_places_read_differently() {
    assert_described(&[
        (
            "0 9 * * MON or 0 12 * * * except closed",
            "At 09:00 on Monday; and at 12:00 every day; all except on closed",
        ),
        (
            "0 9 * * MON or [0 12 * * * except closed]",
            "At 09:00 on Monday; and at 12:00 every day (except on closed)",
        ),
        (
            "[0 9 * * MON except closed] shift 1",
            "At 09:00 on Monday, except on closed; then moved 1 day later",
        ),
        (
            "0 9 * * MON except [closed shift 1]",
            "At 09:00 on Monday, except on closed (moved 1 day later)",
        ),
        (
            "[0 9 * * MON shift 1] except closed",
            "At 09:00 on Monday, moved 1 day later; but never on closed",
        ),
        (
            "[0 9 * * MON-FRI except closed] nth 4",
            "At 09:00, Monday to Friday, except on closed; and only on the 4th such day of each month",
        ),
        (
            "[0 9 * * MON-FRI nth 1, -1] except closed",
            "At 09:00, Monday to Friday, but only on the 1st and last such day of each month; and never on closed",
        ),
        (
            "0 9 * * * except days(mon..fri) dates(!12/25)",
            "At 09:00 every day, except (on Monday to Friday, except December 25)",
        ),
        (
            "0 * * * * except hours(9) days(mon) except closed",
            "Every hour, except (from 09:00 until 10:00 on Monday) or on closed",
        ),
    ]);
}

#[test]
fn bounds_show_what_they_apply_to() {
    assert_described(&[
        (
            "0 9 * * * except closed {from:2030-01-01}",
            "At 09:00 every day, except on closed; all from January 1, 2030",
        ),
        (
            "0 9 * * * except [closed {from:2030-01-01}]",
            "At 09:00 every day, except on closed (from January 1, 2030)",
        ),
        (
            "[(day (nth 3)) {start:2030-01-01}] or closed",
            "At 00:00 on the 3rd day (counting from January 1, 2030); and at 00:00 on closed",
        ),
    ]);
}
