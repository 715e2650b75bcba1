//! The text that the release added, through both the macro and the parser.

use const_schedule::{Dialect, Matcher, Options, OwnedSchedule, Schedule, schedule};

use crate::{NEW_YEAR, at};

/// Each line has a schedule, an instant, and the occurrences that come next.
macro_rules! fires {
    ($($text:literal after $after:literal => $expected:expr;)+) => {$(
        assert_fires(schedule!($text), $text, $after, &$expected);
    )+};
}

#[track_caller]
fn assert_fires(constant: Schedule, text: &str, after: &str, expected: &[&str]) {
    let expected: Vec<i64> = expected.iter().map(|instant| at(&format!("{instant}:00Z"))).collect();
    let after = at(&format!("{after}T00:00:00Z"));
    for schedule in [constant.into(), text.parse::<OwnedSchedule>().unwrap()] {
        let found: Vec<i64> = schedule.after(after).take(expected.len()).collect();
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn operators() {
    fires! {
        "0 9 * * MON or hours(12) days(sat)" after "2030-01-01" => ["2030-01-05T12:00", "2030-01-07T09:00"];
        "0 9 13 * * AND days(fri)" after "2030-01-01" => ["2030-09-13T09:00", "2030-12-13T09:00"];
        "*/30 * * * * except times(23:30..<1:00)" after "2030-01-01" => ["2030-01-01T01:00"];
        "0 9 * * TUE#2 shift -1" after "2030-01-01" => ["2030-01-07T09:00", "2030-02-11T09:00"];
        "0 9 5 * * shift 2 in days(mon..fri)" after "2030-01-01" => ["2030-01-08T09:00", "2030-02-07T09:00"];
        "0 9 5 * * roll next in days(mon..fri)" after "2030-01-01" => ["2030-01-07T09:00", "2030-02-05T09:00"];
        "0 9 6 * * roll previous in days(mon..fri)" after "2030-01-01" => ["2030-01-04T09:00"];
        "0 9 5,13 * * roll nearest in days(mon..fri)" after "2030-01-01" => ["2030-01-04T09:00", "2030-01-14T09:00"];
        "[0 9 * * MON-FRI except us_holidays] nth 4, -1" after "2030-01-01" => ["2030-01-07T09:00", "2030-01-31T09:00"];
        "[0 9 * * * {until:2030-06-30}] or [0 8 * * * {from:2030-07-01}]" after "2030-06-30" => ["2030-06-30T09:00", "2030-07-01T08:00"];
        "0 9 * * MON\n; The weekend\nor 0 12 * * SAT" after "2030-01-01" => ["2030-01-05T12:00"];
    }
}

/// Past dates, since a later release may correct the years to come.
#[test]
fn calendars() {
    fires! {
        "us_holidays" after "2024-06-01" => ["2024-06-19T00:00", "2024-07-04T00:00"];
        "england_holidays" after "2024-05-01" => ["2024-05-06T00:00", "2024-05-27T00:00"];
        "germany_holidays" after "2024-06-01" => ["2024-10-03T00:00"];
        "target_holidays" after "2024-04-02" => ["2024-05-01T00:00", "2024-12-25T00:00"];
        "nyse_holidays" after "2024-03-01" => ["2024-03-29T00:00"];
        "0 0 * * * * and nyse_hours" after "2024-07-03" => ["2024-07-03T14:00", "2024-07-03T15:00", "2024-07-03T16:00", "2024-07-05T14:00"];
    }
}

#[test]
fn schyntax() {
    fires! {
        "dom(-1), months(mar%3)" after "2030-01-01" => ["2030-03-31T00:00", "2030-06-30T00:00"];
        "dates(6/1), years(2031%2)" after "2030-01-01" => ["2031-06-01T00:00", "2033-06-01T00:00"];
        "easter(-2, 1)" after "2030-01-01" => ["2030-04-19T00:00", "2030-04-22T00:00"];
        "times(9:30, 17:45)" after "2030-01-01" => ["2030-01-01T09:30", "2030-01-01T17:45"];
        "times(22:00..<3:00%3h), days(fri)" after "2030-01-01" => ["2030-01-04T22:00", "2030-01-05T01:00"];
    }
}

#[test]
fn cron_and_its_relatives() {
    fires! {
        "0 9 * * * Asia/Tokyo" after "2030-01-01" => ["2030-01-02T00:00"];
        "0 9 * February Thurs" after "2030-01-01" => ["2030-02-07T09:00"];
        "0 0 L-3W * *" after "2030-04-01" => ["2030-04-26T00:00"];
        "@every 1.5h {start:2030-01-01}" after "2030-01-01" => ["2030-01-01T01:30"];
        "@every 2 weeks {start:2030-01-01}" after "2030-01-01" => ["2030-01-15T00:00"];
        "quartz[0 0 9 ? * 2]" after "2030-01-01" => ["2030-01-07T09:00"];
        "quartz[0 15 10 LW-2 * ?]" after "2030-01-01" => ["2030-01-29T10:15"];
        "spring[0 0 9 1-7 * 1]" after "2030-01-01" => ["2030-01-07T09:00", "2030-02-04T09:00"];
        "cron(0 9 ? * 2 *)" after "2030-01-01" => ["2030-01-07T09:00"];
        "at(2030-06-01T09:00:00)" after "2030-01-01" => ["2030-06-01T09:00"];
        "TZ=Asia/Tokyo retime[M 9] {max:3}" after "2030-01-01" => ["2030-01-07T00:00"];
    }
}

#[test]
fn systemd_and_icalendar() {
    fires! {
        "OnCalendar=Sat *-*-1..7 18:00" after "2030-01-01" => ["2030-01-05T18:00", "2030-02-02T18:00"];
        "OnCalendar=*-02~1 Asia/Tokyo" after "2030-01-01" => ["2030-02-27T15:00"];
        "systemd[quarterly]" after "2030-01-01" => ["2030-04-01T00:00"];
        "DTSTART:20300131T090000Z\nRRULE:FREQ=MONTHLY" after "2030-01-01" => ["2030-01-31T09:00", "2030-03-31T09:00"];
        "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1 {start:2030-01-31}" after "2030-03-01" => ["2030-03-29T00:00"];
    }
}

#[test]
fn changes_of_the_clocks() {
    fires! {
        "TZ=America/New_York 30 2 * * * {gap:end}" after "2024-03-10" => ["2024-03-10T07:00"];
        "TZ=America/New_York 30 2 * * * {gap:shift}" after "2024-03-10" => ["2024-03-10T07:30"];
        "TZ=America/New_York 30 2 * * * {gap:skip}" after "2024-03-10" => ["2024-03-11T06:30"];
        "TZ=America/New_York 30 1 * * * {overlap:both}" after "2024-11-03" => ["2024-11-03T05:30", "2024-11-03T06:30"];
        "TZ=America/New_York 30 1-2 * * * {overlap:first}" after "2024-11-03" => ["2024-11-03T05:30", "2024-11-03T07:30"];
        "OnCalendar=02:30 America/New_York" after "2024-03-10" => ["2024-03-11T06:30"];
        "DTSTART;TZID=America/New_York:20240301T023000 RRULE:FREQ=DAILY" after "2024-03-10" => ["2024-03-10T07:30"];
    }
}

#[test]
fn each_new_dialect_has_a_name() {
    for (constant, text, dialect, name) in [
        (schedule!("0 0 9 * * 1", dialect = spring), "0 0 9 * * 1", Dialect::Spring, "spring"),
        (schedule!("cron(0 9 ? * 2 *)", dialect = aws), "cron(0 9 ? * 2 *)", Dialect::Aws, "aws"),
        (schedule!("Mon 09:00", dialect = systemd), "Mon 09:00", Dialect::Systemd, "systemd"),
        (schedule!("FREQ=WEEKLY;BYHOUR=9", dialect = rrule, start = "2030-01-07"), "FREQ=WEEKLY;BYHOUR=9", Dialect::Rrule, "rrule"),
    ] {
        let options = Options::new().dialect(dialect).start_text("2030-01-07");
        assert_eq!(OwnedSchedule::parse_with(text, &options).unwrap(), constant);
        assert_eq!(constant.next(NEW_YEAR), Some(at("2030-01-07T09:00:00Z")));
        assert_eq!(constant.dialect(), dialect);
        assert_eq!((dialect.name(), Dialect::from_name(name)), (name, Some(dialect)));
        assert!(Dialect::ALL.contains(&dialect));
    }
}
