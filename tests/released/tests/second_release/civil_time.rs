//! `CivilTime`, all of it in constants.

use const_schedule::{CivilTime, Schedule, schedule};

use crate::{HOUR, NEW_YEAR, at};

const BERLIN: Schedule = schedule!("TZ=Europe/Berlin 30 6 * * MON-FRI");
const TEA: CivilTime = CivilTime::new(2030, 12, 24, 15, 4, 5).unwrap();

#[test]
fn it_has_its_fields() {
    const DATE: (u16, u8, u8) = (TEA.year(), TEA.month(), TEA.day());
    const TIME: [u8; 3] = [TEA.hour(), TEA.minute(), TEA.second()];
    const WEEKDAY: u8 = TEA.weekday();
    assert_eq!((DATE, TIME, WEEKDAY), ((2030, 12, 24), [15, 4, 5], 2));
    assert_eq!(CivilTime::new(2030, 1, 6, 0, 0, 0).map(CivilTime::weekday), Some(7));
    assert_eq!(TEA.to_string(), "2030-12-24T15:04:05");
    assert!(TEA < CivilTime::new(2031, 1, 1, 0, 0, 0).unwrap());
}

#[test]
fn what_does_not_exist_is_none() {
    let new: fn(u16, u8, u8, u8, u8, u8) -> Option<CivilTime> = CivilTime::new;
    assert_eq!(new(2030, 2, 29, 0, 0, 0), None);
    assert_eq!(new(2030, 1, 1, 24, 0, 0), None);
    assert_eq!(new(0, 1, 1, 0, 0, 0), None);
    assert_eq!(new(10_000, 1, 1, 0, 0, 0), None);
    assert_eq!(CivilTime::from_unix(i64::MAX), None);
    assert_eq!(BERLIN.to_civil(i64::MIN), None);
}

#[test]
fn it_converts_in_utc_and_in_a_schedules_zone() {
    const IN_UTC: i64 = TEA.to_unix();
    const IN_BERLIN: Option<i64> = BERLIN.to_unix(TEA);
    const BACK: [Option<CivilTime>; 2] =
        [CivilTime::from_unix(IN_UTC), BERLIN.to_civil(IN_BERLIN.unwrap())];
    assert_eq!(IN_UTC, at("2030-12-24T15:04:05Z"));
    assert_eq!(IN_BERLIN, Some(IN_UTC - HOUR));
    assert_eq!(BACK, [Some(TEA); 2]);
    assert_eq!(schedule!("@daily").to_civil(NEW_YEAR), CivilTime::new(2030, 1, 1, 0, 0, 0));
}

#[test]
fn a_skipped_time_is_the_end_of_the_gap_and_a_repeated_one_is_its_first_pass() {
    let half_past_two = |month, day| BERLIN.to_unix(CivilTime::new(2024, month, day, 2, 30, 0)?);
    assert_eq!(half_past_two(3, 31), Some(at("2024-03-31T03:00:00+02:00")));
    assert_eq!(half_past_two(10, 27), Some(at("2024-10-27T02:30:00+02:00")));
}
