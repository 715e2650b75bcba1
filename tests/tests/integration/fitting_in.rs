//! The ways in which a program holds its schedules and its instants.

use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use chrono::{DateTime, Utc};
use const_schedule::{
    Action, Matcher, Options, OwnedSchedule, Schedule, TimePoint, Trigger, UnixMillis, schedule,
};
use schedule_tests::{at, parse, parse_with};

const HOURLY: Schedule = schedule!("@hourly");

#[test]
fn a_zoned_instant_is_taken_by_reference() {
    let hour = |hour| {
        jiff::civil::date(2030, 1, 1)
            .at(hour, 0, 0, 0)
            .in_tz("Asia/Tokyo")
            .unwrap()
    };
    let (start, end) = (hour(1), hour(3));
    assert!(HOURLY.matches(&start));
    assert_eq!(HOURLY.next(&start), Some(hour(2)));
    assert_eq!(HOURLY.previous(&start), Some(hour(1)));
    assert_eq!(HOURLY.after(&start).nth(2), Some(hour(4)));
    assert_eq!(HOURLY.before(&start).next(), Some(hour(0)));
    assert!(HOURLY.between(&start, &end).eq([hour(1), hour(2)]));
    assert_eq!(HOURLY.count_between(&start, &end), 2);

    let open = schedule!("TZ=Asia/Tokyo * * 2 * * *");
    assert_eq!(open.next_change(&start), Some(hour(2)));
    assert_eq!(
        open.deadline(&start, Duration::from_hours(1)),
        Some(hour(3))
    );
    assert!(open.spans_between(&start, &end).eq([hour(2)..hour(3)]));

    assert_eq!(
        schedule!("@every 2h").starting_at(&start).next(&start),
        Some(hour(3))
    );
    assert_eq!(
        parse_with("@every 2h", &Options::new().start(&start)).next(&start),
        Some(hour(3))
    );
    assert_eq!(
        Trigger::new(open, "job", 0).poll(&start),
        Action::WaitUntil(hour(2))
    );
}

#[test]
fn the_type_of_an_argument_can_still_be_inferred_from_the_result() {
    fn first<T: TimePoint + Default>() -> Option<T> {
        HOURLY.next(Default::default())
    }
    assert_eq!(first(), Some(UnixMillis(3_600_000)));

    let parsed: DateTime<Utc> = HOURLY
        .next("2030-01-01T00:00:00Z".parse().unwrap())
        .unwrap();
    assert_eq!(parsed.timestamp(), at("2030-01-01T01:00:00Z"));
    let converted: Vec<UnixMillis> = HOURLY
        .after(0_i64.into())
        .take(1)
        .map(|time: UnixMillis| time)
        .collect();
    assert_eq!(converted, [UnixMillis(3_600_000)]);
    let action = Trigger::new(HOURLY, "job", 0).poll(1_i64.into());
    assert!(matches!(action, Action::WaitUntil(UnixMillis(3_600_000))));
}

#[test]
fn a_pointer_to_a_matcher_is_one() {
    fn first(schedule: impl Matcher) -> Action<i64> {
        Trigger::new(schedule, "job", 0).poll(1)
    }
    let tokyo = jiff::tz::TimeZone::get("Asia/Tokyo").unwrap();
    let morning = parse("0 10 * * *");
    let all = [
        first(Box::new(HOURLY)),
        first(Rc::new(parse("@hourly"))),
        first(Arc::new(Box::new(&HOURLY))),
        first(Box::new(morning.in_jiff_zone(tokyo))),
    ];
    assert_eq!(all, [Action::WaitUntil(3600); 4]);
}

#[test]
fn a_constant_converts_and_is_stored_as_if_it_were_parsed() {
    let start = at("2030-01-07T00:00:00Z");
    for constant in [
        HOURLY,
        schedule!("TZ=Europe/Berlin 30 2 * * SUN except germany_holidays {max:3, gap:skip}"),
        schedule!("0 0 9 ? * 2", dialect = quartz),
        schedule!("OnCalendar=weekly"),
        schedule!("FREQ=WEEKLY;INTERVAL=2", start = "2030-01-07"),
        schedule!("@every 90m").starting_at(UnixMillis(start * 1000 + 250)),
        schedule!("@once +20m").starting_at(start),
        schedule!("(day (nth (eq (mod n 14) 1)))").starting_at(start),
    ] {
        let owned = OwnedSchedule::from(constant);
        assert_eq!(owned, constant);
        assert!(owned.after(start).take(9).eq(constant.after(start).take(9)));
        assert_eq!(owned.describe(), constant.describe());
        assert_eq!(
            [owned.min_gap(), owned.max_gap()],
            [constant.min_gap(), constant.max_gap()]
        );
        assert_eq!(format!("{owned:#}"), format!("{constant:#}"));

        let json = serde_json::to_string(&constant).unwrap();
        let bytes = postcard::to_allocvec(&constant).unwrap();
        assert_eq!(serde_json::to_string(&owned).unwrap(), json);
        assert_eq!(
            serde_json::from_str::<OwnedSchedule>(&json).unwrap(),
            constant
        );
        assert_eq!(
            postcard::from_bytes::<OwnedSchedule>(&bytes).unwrap(),
            constant
        );
    }
    assert_eq!(serde_json::to_string(&HOURLY).unwrap(), "\"@hourly\"");
}
