//! The names that `schedule!` takes: definitions, files and earlier items.

use const_schedule::{Matcher, Relative, Schedule, schedule};

use crate::{MINUTE, NEW_YEAR, at};

schedule! {
    struct Workdays = "days(mon..fri) except closed", define = [closed = "2030-10-25"];
    /// Moved to the working day before.
    pub struct Payday = "0 9 25 * * roll previous in Workdays";
    struct Mondays = "0 0 9 ? * 2", dialect = quartz, tz = "Asia/Tokyo";
    struct Sprints = "(day (nth (eq (mod n 14) 1)))", start = "2030-01-07";
    struct Planning = "Mondays and Sprints";
    struct Hidden = "Workdays or hours(12) days(sun)", define = [Workdays = "days(sat)"];
}

#[test]
fn an_item_is_a_name_with_its_own_dialect_zone_and_start() {
    assert!(Payday.fires_on(2030, 10, 24) && !Payday.fires_on(2030, 10, 25));
    assert_eq!(Planning.time_zone(), Some("Asia/Tokyo"));
    let expected = [at("2030-01-07T09:00:00+09:00"), at("2030-01-21T09:00:00+09:00")];
    assert!(Planning::SCHEDULE.after(NEW_YEAR).take(2).eq(expected));
}

#[test]
fn a_definition_hides_an_item_and_a_calendar() {
    assert_eq!(Hidden.next(NEW_YEAR), Some(at("2030-01-05T00:00:00Z")));
    let own = schedule!("@daily except us_holidays", define = [us_holidays = "dates(7/5)"]);
    assert!(own.fires_on(2030, 7, 4) && !own.fires_on(2030, 7, 5));
}

#[test]
fn definitions_use_each_other_and_go_among_the_other_arguments() {
    const LUNCH: Schedule = schedule!(
        "lunch and open",
        tz = "Asia/Tokyo",
        define = [open = r"days(mon..fri) except r_and_d", lunch = "0 12 * * *", r_and_d = "2030-01-01\n2030-01-02",],
        allow = [warnings],
    );
    assert_eq!(LUNCH.next(NEW_YEAR), Some(at("2030-01-03T12:00:00+09:00")));
}

macro_rules! daily_except {
    ($name:ident, $path:literal) => {
        schedule!("0 9 * * * except closed", define = [$name = file($path)])
    };
}

#[test]
fn a_file_holds_dates_in_any_encoding() {
    for report in [
        schedule!("0 9 * * * except closed", define = [closed = file("tests/second_release/input/closed.csv")]),
        daily_except!(closed, "tests/second_release/input/closed-utf-16.csv"),
        daily_except!(closed, "tests/second_release/input/closed-windows-1252.csv"),
    ] {
        assert!(!report.fires_on(2030, 4, 3));
        assert_eq!(report.next(at("2030-12-24T00:00:00Z")), Some(at("2031-01-01T09:00:00Z")));
        assert_eq!(report.count_between(NEW_YEAR, at("2031-01-01T00:00:00Z")), 365 - 9);
    }
}

#[test]
fn a_file_holds_a_calendar_or_a_timer() {
    static BACKUP: Schedule = schedule!(
        "backup except shutdown",
        define = [
            backup = file("tests/second_release/input/backup.timer"),
            shutdown = file("tests/second_release/input/shutdown.ics"),
        ]
    );
    let expected = [at("2030-08-04T04:00:00Z"), at("2030-08-19T02:30:00Z")];
    assert!(BACKUP.after(at("2030-08-03T00:00:00Z")).take(2).eq(expected));
}

#[test]
fn a_start_in_the_text_gives_a_schedule_and_a_rate_is_relative() {
    const STARTED: Schedule = schedule!("@every 30m {start:2030-01-01}");
    const RATE: Relative = schedule!("rate(30 minutes)");
    assert_eq!(STARTED.next(0), Some(NEW_YEAR + 30 * MINUTE));
    assert_eq!(RATE.starting_at(NEW_YEAR).next(0), Some(NEW_YEAR + 30 * MINUTE));
}
