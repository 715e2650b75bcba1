//! The new time types, and what the compiler infers.

use std::error::Error;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use chrono::{DateTime, FixedOffset, Utc};
use const_schedule::{Action, Matcher, Options, OwnedSchedule, Schedule, Trigger, UnixMillis, schedule};
use jiff::{Timestamp, ZonedDateTime};
use time::UtcDateTime;

use crate::{HOUR, NEW_YEAR};

const HOURLY: Schedule = schedule!("@hourly");
const OFFICE: Schedule = schedule!("times(9:00..<17:00)");
const AN_HOUR: Duration = Duration::from_hours(1);

fn in_tokyo(hour: i64) -> ZonedDateTime {
    Timestamp::from_second(NEW_YEAR + hour * HOUR).unwrap().in_tz("Asia/Tokyo").unwrap()
}

#[test]
fn every_query_takes_a_zoned_date_time_by_reference() {
    let (now, end) = (in_tokyo(0), in_tokyo(10));
    let next: Option<ZonedDateTime> = HOURLY.next(&now);
    assert_eq!(next, Some(in_tokyo(1)));
    assert_eq!(HOURLY.next(&now).unwrap().hour(), 10);
    assert!(HOURLY.matches(&now));
    assert_eq!(HOURLY.previous(&now), Some(in_tokyo(0)));
    assert_eq!(HOURLY.after(&now).next(), Some(in_tokyo(1)));
    assert_eq!(HOURLY.before(&now).next(), Some(in_tokyo(-1)));
    assert_eq!(HOURLY.between(&now, &end).next_back(), Some(in_tokyo(9)));
    assert_eq!(HOURLY.count_between(&now, &end), 10);
    assert_eq!(OFFICE.next_change(&now), Some(in_tokyo(9)));
    assert_eq!(OFFICE.deadline(&now, AN_HOUR), Some(in_tokyo(10)));
    assert!(OFFICE.spans_between(&now, &end).eq([in_tokyo(9)..in_tokyo(10)]));
}

#[test]
fn so_do_starts_and_triggers() {
    let now = in_tokyo(0);
    let started = schedule!("@every 1h").starting_at(&now);
    let parsed = OwnedSchedule::parse_with("@every 1h", &Options::new().start(&now)).unwrap();
    assert_eq!([started.next(0), parsed.next(0)], [Some(NEW_YEAR + HOUR); 2]);

    let mut trigger = Trigger::new(HOURLY, "report", 0);
    assert_eq!(trigger.poll(&now), Action::Fire(in_tokyo(0)));
    assert_eq!(trigger.poll_with(&now, || 0), Action::WaitUntil(in_tokyo(1)));
}

#[test]
fn utc_date_time_is_an_instant() {
    let hour = |hour| UtcDateTime::from_unix_timestamp(NEW_YEAR + hour * HOUR).unwrap();
    assert_eq!(HOURLY.next(hour(0)), Some(hour(1)));
    assert_eq!(OFFICE.deadline(hour(0), AN_HOUR), Some(hour(10)));
    assert_eq!(Trigger::new(HOURLY, "report", 0).poll(hour(0)), Action::Fire(hour(0)));
}

#[test]
fn the_type_of_an_answer_gives_that_of_the_argument() -> Result<(), Box<dyn Error>> {
    let text = "2030-01-01T00:00:00Z";
    let opens: Option<DateTime<Utc>> = OFFICE.next_change(text.parse()?);
    let done: Option<DateTime<FixedOffset>> = OFFICE.deadline(text.parse()?, AN_HOUR);
    let next: Option<Timestamp> = HOURLY.next(text.parse()?);
    let millis: Option<UnixMillis> = OFFICE.next_change(Default::default());
    let system: Option<SystemTime> = OFFICE.next_change(DateTime::UNIX_EPOCH.into());
    let action: Action<DateTime<Utc>> = Trigger::new(HOURLY, "report", 0).poll(text.parse()?);
    assert_eq!(opens.unwrap().timestamp(), NEW_YEAR + 9 * HOUR);
    assert_eq!(done.unwrap().timestamp(), NEW_YEAR + 10 * HOUR);
    assert_eq!(next.unwrap().as_second(), NEW_YEAR + HOUR);
    assert_eq!(millis, Some(UnixMillis(9 * HOUR * 1000)));
    assert_eq!(system, Some(UNIX_EPOCH + 9 * AN_HOUR));
    assert_eq!(action, Action::Fire(text.parse()?));
    Ok(())
}

#[test]
fn one_end_of_a_range_gives_the_type_of_the_other() -> Result<(), Box<dyn Error>> {
    let start: DateTime<Utc> = "2030-01-01T00:00:00Z".parse()?;
    assert_eq!(OFFICE.spans_between(start, "2030-01-03T00:00:00Z".parse()?).count(), 2);
    assert_eq!(OFFICE.spans_between(in_tokyo(0), "2030-01-03T09:00+09:00[Asia/Tokyo]".parse()?).count(), 2);
    Ok(())
}

#[test]
fn the_type_can_be_given_and_a_bare_integer_is_unix_seconds() -> Result<(), Box<dyn Error>> {
    let text = "2030-01-01T09:00+09:00[Asia/Tokyo]";
    assert_eq!(OFFICE.next_change::<ZonedDateTime>(text.parse()?), Some(in_tokyo(9)));
    assert_eq!(OFFICE.deadline::<&ZonedDateTime>(&in_tokyo(0), AN_HOUR), Some(in_tokyo(10)));
    assert_eq!(OFFICE.spans_between::<i64>(0, 0).next(), None);
    assert!(OFFICE.next_change(4_000_000_000).is_some());
    Ok(())
}
