use const_schedule::__private::Source;
use const_schedule::{Matcher, Options, UnixMillis, schedule};
use jiff::Timestamp;
use jiff::tz::TimeZoneDatabase;
use schedule_core::engine::{SteadyOffsets, Tick};
use schedule_core::{Request, Start, compile};
use schedule_naive::{FIRST, offset};
use schedule_tests::{at, parse, parse_with};

#[test]
fn every_zone_has_jiffs_offsets() {
    let database = TimeZoneDatabase::bundled();
    let mut zones = 0;
    let mut changes = 0;
    for name in database.available() {
        let request = Request {
            names: schedule_core::Names::default(),
            dialect: None,
            zone: Some(name.as_str()),
            start: Start::Later,
            ..schedule_core::Request::alone(schedule_core::zones::bundled)
        };
        let compiled = compile("@daily", &request).unwrap();
        let zone = database.get(name.as_str()).unwrap();
        let tables = compiled.tables();
        let steady = tables.zone.map_or(SteadyOffsets::NONE, |zone| zone.steady);
        let check = |time: i64| {
            for near in [-SteadyOffsets::MARGIN, SteadyOffsets::MARGIN]
                .map(|margin| time + margin * 51 / 50)
            {
                let quick = steady.at(Tick::from_unix_saturating(near));
                assert!(
                    quick.is_none_or(|quick| i64::from(quick.seconds()) == offset(&zone, near))
                );
            }
            assert_eq!(
                i64::from(tables.offset_at(Tick::from_unix_saturating(time)).seconds()),
                offset(&zone, time),
                "{name} at {time}"
            )
        };
        let sampled = [2399, 2400, 2801, 5003, 7777, 9998].map(|year| (year, year + 1));
        for (first, last) in [(1, 2100)].into_iter().chain(sampled) {
            let start = at(&format!("{first:04}-01-01T00:00:00Z"));
            let end = at(&format!("{last}-12-30T00:00:00Z"));
            let theirs = zone
                .following(Timestamp::from_second(start).unwrap())
                .map(|change| change.timestamp().as_second());
            for change in theirs.take_while(|&change| change < end) {
                check(change - 1);
                check(change);
                changes += 1;
            }
            check(start);
            check(end);
        }
        let ours = tables
            .offset_changes()
            .map(|change| change.at.to_unix())
            .take_while(|&time| time < at("2101-01-01T00:00:00Z"));
        for change in ours {
            for near in [1 - SteadyOffsets::MARGIN, 0, SteadyOffsets::MARGIN - 1] {
                let steady = steady.at(Tick::from_unix_saturating(change + near));
                assert_eq!(steady, None, "{name} at {change}");
            }
            assert_ne!(
                offset(&zone, change - 1),
                offset(&zone, change),
                "{name} at {change}"
            );
        }
        zones += 1;
    }
    assert!(
        zones > 500 && changes > 50_000,
        "{zones} zones, {changes} changes"
    );
}

#[test]
fn a_zone_works_in_a_const_fn_in_any_year() {
    const NIGHTLY: const_schedule::Schedule = schedule!("TZ=America/New_York 30 2 * * *");
    const ANSWERS: [Option<i64>; 2] = [
        NIGHTLY.next_unix(FIRST),
        NIGHTLY.previous_unix(253_402_300_799),
    ];
    assert_eq!(
        ANSWERS,
        [
            Some(at("0001-01-01T07:26:02Z")),
            Some(at("9999-12-31T07:30:00Z"))
        ]
    );
}

#[test]
fn the_zone_of_an_instant_changes_only_how_the_answer_is_shown() {
    let now = chrono::DateTime::parse_from_rfc3339("2030-01-01T00:00:00+09:00").unwrap();
    assert_eq!(
        schedule!("hours(12)").next(now).unwrap().to_rfc3339(),
        "2030-01-01T21:00:00+09:00"
    );
    let now = jiff::civil::date(2030, 1, 1).in_tz("Asia/Tokyo").unwrap();
    assert_eq!(
        schedule!("hours(12)").next(now).unwrap().to_string(),
        "2030-01-01T21:00:00+09:00[Asia/Tokyo]"
    );
    let now =
        time::OffsetDateTime::UNIX_EPOCH.to_offset(time::UtcOffset::from_hms(9, 0, 0).unwrap());
    assert_eq!(schedule!("hours(12)").next(now).unwrap().hour(), 21);
}

#[test]
fn a_callers_zone_moves_instants_that_have_no_offset() {
    for text in [
        "0 9 * * * {from:2030-03-09, until:2030-03-11}",
        "*/30 * * * * {from:2030-11-03T01:30:00, until:2030-11-03T09:00:00Z}",
        "0 * * * * {from:2030-11-03T01:30:00Z, until:2030-11-03T09:00:00}",
        "@every 7h {from:2030-03-09, until:2030-03-11}",
        "@once 2030-03-10T02:30:00 {from:2030-01-01}",
        "@once 2030-03-10T02:30:00Z",
    ] {
        let plain = parse(text);
        let named = parse_with(text, &Options::new().tz("America/New_York"));
        let borrowed = plain.in_jiff_zone(jiff::tz::TimeZone::get("America/New_York").unwrap());
        let expected: Vec<_> = named.between(i64::MIN, i64::MAX).collect();
        assert!(
            !expected.is_empty()
                && borrowed
                    .between(i64::MIN, i64::MAX)
                    .eq(expected.iter().copied()),
            "{text}"
        );
        assert!(
            borrowed
                .between(i64::MIN, i64::MAX)
                .rev()
                .eq(expected.iter().rev().copied()),
            "{text}"
        );
        assert_eq!(
            borrowed.count_between(i64::MIN, i64::MAX),
            expected.len() as u64,
            "{text}"
        );
        assert!(
            borrowed.matches(expected[0]) && !borrowed.matches(expected[0] - 86_400),
            "{text}"
        );
        assert_eq!(
            borrowed.next(UnixMillis(0)),
            Some(UnixMillis(expected[0] * 1000))
        );
    }
}

#[test]
fn a_callers_zone_decides_whether_a_one_shot_is_in_bounds() {
    let once = schedule!("@once 2030-01-01T03:00:00Z {from:2030-01-01}");
    let fires = |hours: i32| {
        once.in_chrono_zone(chrono::FixedOffset::east_opt(hours * 3600).unwrap())
            .next(0)
            .is_some()
    };
    assert_eq!([-4, -3, 4].map(fires), [false, true, true]);
}

#[test]
fn a_schedules_own_zone_wins_over_the_callers() {
    let east = chrono::FixedOffset::east_opt(3600).unwrap();
    assert_eq!(
        schedule!("TZ=UTC 0 9 * * *").in_chrono_zone(east).next(0),
        Some(9 * 3600)
    );
    assert_eq!(
        schedule!("0 9 * * *")
            .in_chrono_zone(east)
            .in_chrono_zone(chrono::Utc)
            .next(0),
        Some(8 * 3600)
    );
}

#[test]
fn the_local_zone_can_be_the_callers() {
    use chrono::Timelike;

    let next = schedule!("0 12 * * *")
        .in_chrono_zone(chrono::Local)
        .next(chrono::Local::now())
        .unwrap();
    assert_eq!((next.hour(), next.minute()), (12, 0));
}

#[test]
fn a_date_is_one_of_the_schedules_zone() {
    let late = schedule!("TZ=Pacific/Auckland 0 1 * * MON");
    assert!(late.fires_on(2030, 1, 7) && !late.fires_on(2030, 1, 6) && !late.fires_on(2030, 1, 8));
    assert!(
        schedule!("0 1 * * MON")
            .in_chrono_zone(chrono::FixedOffset::east_opt(46_800).unwrap())
            .fires_on(2030, 1, 7)
    );
    let daily = schedule!("TZ=Pacific/Apia 0 12 * * *");
    assert_eq!(
        [29, 30, 31].map(|day| daily.fires_on(2011, 12, day)),
        [true, false, true]
    );
    assert!(
        !daily.fires_on(2030, 2, 30) && !daily.fires_on(-1, 1, 1) && !daily.fires_on(10_000, 1, 1)
    );
}

#[test]
fn a_constant_without_its_zones_early_history_answers_as_one_with_it() {
    macro_rules! compare {
        ($($text:literal),*) => {$(
            let (constant, parsed) = (schedule!($text), parse($text));
            let history = |schedule: &dyn Source| schedule.tables().zone.unwrap().history.len();
            assert!(history(&constant) < history(&parsed) / 2);
            assert_eq!(constant, parsed);
            let from = parsed.next(FIRST).unwrap();
            for time in (from - 400_000..from + 400_000).step_by(900).chain([FIRST, 0]) {
                assert_eq!(constant.next(time), parsed.next(time));
                assert_eq!(constant.previous(time), parsed.previous(time));
                assert_eq!(constant.matches(time), parsed.matches(time));
                assert_eq!(constant.count_between(time, time + 99_999), parsed.count_between(time, time + 99_999));
            }
        )*};
    }
    compare!(
        "TZ=America/New_York 30 2 * * * {from:2030-01-01}",
        "TZ=America/New_York 30 1 * * * {from:2005-10-30T01:10:00-05:00}",
        "TZ=America/New_York 30 2 * * * {from:2005-04-03T03:10:00, gap:shift}",
        "TZ=Pacific/Apia 0 * * * * {from:2019-04-07}"
    );
}

#[test]
fn a_schedule_says_which_data_its_zone_is_from() {
    let zoned = schedule!("TZ=Asia/Seoul @daily");
    for schedule in [parse("TZ=Asia/Seoul @daily"), zoned.into()] {
        let data = schedule.zone_data().unwrap();
        assert_eq!(
            (data.version(), data.path()),
            (Some(const_schedule::TZDB_VERSION), None)
        );
    }
    assert_eq!(parse("@daily").zone_data(), None);
}
