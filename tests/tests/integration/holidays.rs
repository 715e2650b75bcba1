//! The calendars of places, where calendars end, and arithmetic on dates.

use std::time::Duration;

use chrono::NaiveDate;
use const_schedule::__private::compiled;
use const_schedule::{Matcher, Options, OwnedSchedule, Roll, Schedule, UnixMillis, schedule};
use schedule_tests::{parse, parse_with, proposals};

fn date(text: &str) -> NaiveDate {
    text.parse().unwrap()
}

#[test]
fn workdays_follow_the_weekend_of_their_year_and_make_up_days() {
    let is_workday = |code, day| {
        parse(&format!("workdays({code})"))
            .days()
            .contains(date(day))
    };
    // The Emirates moved their weekend from Friday and Saturday in 2022.
    assert!(is_workday("AE", "2021-11-07") && !is_workday("AE", "2021-11-05"));
    assert!(!is_workday("ae", "2022-11-06") && is_workday("ae", "2022-11-04"));
    assert!(is_workday("CN", "2025-09-28") && !is_workday("CN", "2025-10-08"));
    assert!(is_workday("DE", "2030-06-20") && !is_workday("De-By", "2030-06-20"));
}

#[test]
fn a_place_stands_beside_other_fields_and_keeps_its_meaning_when_stored() {
    const OFFICE: Schedule = schedule!("times(9:00..<17:00) workdays(DE-BY) holidays(!XLON)");
    let long = parse("[times(9:00..<17:00) and workdays(DE-BY)] except holidays(XLON)");
    assert_eq!(long, OFFICE);
    assert_eq!(parse(&format!("{OFFICE:#}")), OFFICE);
    assert_eq!(
        parse("holidays(FR, DE)"),
        parse("holidays(FR) or holidays(DE)")
    );
    assert_eq!(OFFICE.time_zone(), None);
    assert_eq!(
        parse("0 9 * * * except holidays(de-by)").describe(),
        "At 09:00 every day, except on the holidays of Bayern (DE-BY) (UTC)"
    );
}

#[test]
fn a_name_of_the_users_may_be_holidays() {
    let options = Options::new().define("holidays", "2030-03-05");
    let open = parse_with("0 9 * * * except holidays except holidays(FR)", &options);
    assert!(open.fires_on(2030, 3, 4) && !open.fires_on(2030, 3, 5) && !open.fires_on(2030, 7, 14));
}

#[test]
fn help_gives_the_right_code_or_none() {
    for (wrong, right) in [
        ("holidays(UK)", Some("holidays(GB)")),
        ("holidays(DEU)", Some("holidays(DE)")),
        ("workdays(de_by)", Some("workdays(DE-BY)")),
        ("holidays(US-California)", Some("holidays(US-CA)")),
        ("holidays(Georgia)", Some("holidays(GE)")),
        ("holidays(United States)", Some("holidays(US)")),
        ("holidays(Germny)", Some("holidays(DE)")),
        ("holidays(LSE)", Some("holidays(XLON)")),
        ("holidays(JP-13)", Some("holidays(JP)")),
        ("france_holidays", Some("holidays(FR)")),
        (
            "@daily and japan_business_days",
            Some("@daily and workdays(JP)"),
        ),
        ("holidays(DE-BX)", None),
        ("holidays(Bavaria)", None),
        ("holidays(ZZ)", None),
        ("workdays(XLON, XJPX)", None),
    ] {
        assert!(wrong.parse::<OwnedSchedule>().is_err(), "{wrong}");
        assert_eq!(
            proposals(wrong, &Options::new()),
            right.as_slice(),
            "{wrong}"
        );
    }
    let offered = proposals("0 0 9 * * * holidays(FR)", &Options::new());
    assert_eq!(
        offered,
        [
            "0 0 9 * * * except holidays(FR)",
            "0 0 9 * * * and holidays(FR)"
        ]
    );
}

#[test]
fn the_calendar_that_ends_first_decides() {
    let known = |text| {
        Some(parse(text))
            .map(|own| (own.known_from(), own.known_until()))
            .unwrap()
    };
    assert_eq!(known("holidays(IN)"), (Some(2001), Some(2035)));
    assert_eq!(
        known("workdays(CN) except holidays(IN)"),
        (Some(2001), Some(2027))
    );
    assert_eq!(known("@daily roll next in workdays(LK)").1, Some(2027));
    assert_eq!(
        known("days(mon..fri) except nyse_holidays"),
        (Some(2000), Some(2199))
    );
    assert_eq!(schedule!("workdays(DE-BY)").known_until(), Some(2100));
}

#[test]
fn a_list_of_holidays_ends_and_a_few_closures_do_not() {
    let year = |year| {
        ["01-01", "04-19", "05-01", "08-15", "11-01", "12-25"]
            .map(|day| format!("{year}-{day}\n"))
            .concat()
    };
    let options = Options::new()
        .define("first", year(2029))
        .define("second", year(2030) + "2031-01-01")
        .define("closures", "2030-03-05\n2030-03-06\n2030-07-01\n2030-12-24")
        .define(
            "rare",
            (2001..2030)
                .step_by(3)
                .map(|year| format!("{year}-03-05\n"))
                .collect::<String>(),
        );
    let known = |names: &str| {
        let schedule = parse_with(&format!("@daily except {names}"), &options);
        assert_eq!(
            parse(&format!("{schedule:#}")).known_until(),
            schedule.known_until()
        );
        schedule.known_from().zip(schedule.known_until())
    };
    assert_eq!(known("second"), Some((2030, 2030)));
    assert_eq!(
        known("first except second except closures"),
        Some((2029, 2030))
    );
    assert_eq!(known("closures except rare"), None);
}

#[test]
fn an_exported_calendar_of_holidays_ends_too() {
    let event = |month| {
        format!("BEGIN:VEVENT\nUID:{month}\nDTSTART;VALUE=DATE:2030{month:02}01\nEND:VEVENT\n")
    };
    let feed = format!(
        "BEGIN:VCALENDAR\n{}END:VCALENDAR",
        (1..9).map(event).collect::<String>()
    );
    let schedule = parse_with("@daily except feed", &Options::new().define("feed", feed));
    assert_eq!(schedule.known_until(), Some(2030));
    assert_eq!(parse(&format!("{schedule:#}")).known_until(), Some(2030));
}

#[test]
fn schedules_with_one_calendar_hold_it_once() {
    let [early, late] =
        [7, 9].map(|hour| parse(&format!("0 {hour} * * MON-FRI except holidays(FR)")));
    let [early, late] = [&early, &late].map(|schedule| compiled(schedule).tables().pool.bytes);
    assert!(early.len() > 10_000 && std::ptr::eq(early, late));
}

#[test]
fn the_dates_of_all_three_libraries_agree() {
    let days = schedule!("workdays(XLON)").days();
    let in_jiff = |day| jiff::civil::Date::new(2030, 12, day).unwrap();
    let in_time = |day| time::Date::from_calendar_date(2030, time::Month::December, day).unwrap();
    assert_eq!(days.add(date("2030-12-24"), 2), Some(date("2030-12-30")));
    assert_eq!(days.add(in_jiff(24), 2), Some(in_jiff(30)));
    assert_eq!(days.add(in_time(30), -2), Some(in_time(24)));
    assert_eq!(days.add(in_time(25), 0), Some(in_time(25)));
    assert_eq!(
        days.roll(in_jiff(1), Roll::ModifiedPrevious),
        Some(in_jiff(2))
    );
    assert_eq!(days.count(in_jiff(23)..in_jiff(30)), 3);
}

#[test]
fn dates_outside_the_calendar_are_no_days() {
    for schedule in [
        parse("days(mon..sun)"),
        parse("days(mon..fri)"),
        parse("TZ=Asia/Tokyo 0 12 * * *"),
    ] {
        let days = schedule.days();
        assert!(!days.contains(NaiveDate::MIN) && !days.contains(NaiveDate::MAX));
        assert_eq!(days.add(date("0001-01-01"), -1), None);
        assert_eq!(days.add(date("9999-12-31"), 1), None);
        assert_eq!(days.add(date("9999-12-30"), 1), Some(date("9999-12-31")));
        assert_eq!(days.add(date("2030-01-01"), i32::MIN), None);
        assert_eq!(days.add(jiff::civil::Date::MIN, 1), None);
        assert_eq!(days.count(NaiveDate::MIN..date("0001-01-03")), 2);
    }
}

#[test]
fn a_day_that_the_zone_skipped_is_not_counted() {
    let samoa = parse("TZ=Pacific/Apia 0 9 * * MON-FRI {gap:skip}");
    assert_eq!(
        samoa.days().add(date("2011-12-29"), 1),
        Some(date("2012-01-02"))
    );
}

#[test]
fn the_latest_start_is_exact_or_rounded_down() {
    let hours = schedule!("* * 9-16 * * *");
    let work = Duration::from_nanos(1_500_000_001);
    assert_eq!(hours.latest_start(20 * 3600, work), Some(17 * 3600 - 2));
    assert_eq!(
        hours.latest_start(UnixMillis(72_000_000), work),
        Some(UnixMillis(61_198_499))
    );
    let evening = chrono::DateTime::from_timestamp(20 * 3600, 0).unwrap();
    let start = hours.latest_start(evening, work).unwrap();
    assert_eq!(
        (start.timestamp(), start.timestamp_subsec_nanos()),
        (17 * 3600 - 2, 499_999_999)
    );
    assert_eq!(hours.latest_start(0, Duration::MAX), None);

    let blinks = parse("@every 1500ms {from:1970-01-01}");
    let latest = |seconds| blinks.latest_start(UnixMillis(10_000), Duration::from_secs(seconds));
    assert_eq!(
        [2, 6, 7].map(latest),
        [Some(UnixMillis(7000)), Some(UnixMillis(1000)), None]
    );
}
