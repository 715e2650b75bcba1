//! Between the fields of a clock chip and instants.

use chrono::{Datelike, Timelike};
use const_schedule::{CivilTime, Schedule, schedule};
use jiff::tz::TimeZoneDatabase;
use schedule_naive::{FIRST, LAST, civil, offset};
use schedule_tests::at;

const NEW_YORK: Schedule = schedule!("TZ=America/New_York @daily");

fn fields(time: i64) -> Option<CivilTime> {
    let time = civil(time);
    let [month, day, hour, minute, second] = [
        time.month(),
        time.day(),
        time.hour(),
        time.minute(),
        time.second(),
    ]
    .map(|field| field as u8);
    CivilTime::new(time.year() as u16, month, day, hour, minute, second)
}

#[test]
fn utc_agrees_with_chrono_over_the_whole_calendar() {
    for time in (FIRST..LAST).step_by(9_999_991).chain([LAST]) {
        let found = CivilTime::from_unix(time).unwrap();
        assert_eq!((Some(found), found.to_unix()), (fields(time), time));
        assert_eq!(
            found.to_string(),
            civil(time).format("%Y-%m-%dT%H:%M:%S").to_string()
        );
        assert_eq!(
            u32::from(found.weekday()),
            civil(time).weekday().number_from_monday()
        );
        assert_eq!(schedule!("@daily").to_civil(time), Some(found));
        assert_eq!(schedule!("@daily").to_unix(found), Some(time));
    }
    assert_eq!(
        [FIRST - 1, LAST + 1, i64::MIN].map(CivilTime::from_unix),
        [None; 3]
    );
}

#[test]
fn fields_that_are_no_time_are_refused() {
    assert!(CivilTime::new(2000, 2, 29, 23, 59, 59).is_some());
    for (year, [month, day, hour, minute, second]) in [
        (0, [1, 1, 0, 0, 0]),
        (10_000, [1, 1, 0, 0, 0]),
        (2030, [0, 1, 0, 0, 0]),
        (2030, [13, 1, 0, 0, 0]),
        (2030, [1, 0, 0, 0, 0]),
        (2100, [2, 29, 0, 0, 0]),
        (2030, [1, 1, 24, 0, 0]),
        (2030, [1, 1, 0, 60, 0]),
        (2030, [1, 1, 0, 0, 60]),
    ] {
        assert_eq!(CivilTime::new(year, month, day, hour, minute, second), None);
    }
}

#[test]
fn a_zone_agrees_with_jiff() {
    let zone = TimeZoneDatabase::bundled().get("America/New_York").unwrap();
    for time in (at("1880-01-01T00:00:00Z")..at("2120-01-01T00:00:00Z")).step_by(100_003) {
        let shown = NEW_YORK.to_civil(time);
        assert_eq!(shown, fields(time + offset(&zone, time)));
        let first = NEW_YORK.to_unix(shown.unwrap()).unwrap();
        assert!(first <= time && NEW_YORK.to_civil(first) == shown);
    }
    assert_eq!(NEW_YORK.to_civil(FIRST), None);
    assert_eq!(NEW_YORK.to_unix(fields(LAST).unwrap()), None);
}

#[test]
fn a_skipped_time_is_the_gaps_end_and_a_repeated_one_its_first_pass() {
    const PLACED: [Option<i64>; 2] = [
        NEW_YORK.to_unix(CivilTime::new(2030, 3, 10, 2, 30, 0).unwrap()),
        NEW_YORK.to_unix(CivilTime::new(2030, 11, 3, 1, 30, 0).unwrap()),
    ];
    let expected = ["2030-03-10T03:00:00-04:00", "2030-11-03T01:30:00-04:00"];
    assert_eq!(PLACED, expected.map(|text| Some(at(text))));
}

#[test]
fn history_that_was_left_out_gives_no_answer_in_place_of_a_wrong_one() {
    let recent = schedule!("TZ=America/New_York @daily {from:2030-01-01}");
    let summer = at("2000-07-01T12:00:00Z");
    assert_eq!(recent.to_civil(summer), None);
    assert_eq!(recent.to_unix(fields(summer).unwrap()), None);
    let from = at("2030-01-01T00:00:00-05:00");
    assert_eq!(recent.to_unix(recent.to_civil(from).unwrap()), Some(from));
}
