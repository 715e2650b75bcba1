use const_schedule::{Dialect, Matcher, Options, OwnedSchedule, schedule};
use schedule_tests::{at, parse, parse_with};

#[track_caller]
fn assert_same(combined: &str, plain: &str) {
    assert_eq!(parse(combined), parse(plain));
}

#[test]
fn a_combination_equals_the_plain_schedule_that_it_comes_to() {
    assert_same("0 9 * * MON or 0 9 * * FRI", "0 9 * * MON,FRI");
    assert_same("0 9 * * * and days(mon) and dom(1..7)", "0 9 * * MON#1");
    assert_same("0 * * * * except hours(9..23)", "0 0-8 * * *");
    assert_same("0 9 * * MON-FRI nth -1", "0 9 LW * *");
    assert_same("0 9 1 * * shift -1", "0 9 L * *");
    assert_same("days(fri) shift 1 in days(mon..fri)", "days(mon)");
    assert_same("days(sat) shift 1 in days(mon..fri)", "days(mon)");
    assert_same(
        "days(sat, sun) roll nearest in days(mon..fri)",
        "days(mon, fri)",
    );
    assert_same("days(tue) roll nearest in days(mon, wed)", "days(wed)");
    assert_same("0 9 15 * * roll nearest in days(mon..fri)", "0 9 15W * *");
    assert_ne!(
        parse("0 9 1 * * roll nearest in days(mon..fri)"),
        parse("0 9 1W * *")
    );
}

#[test]
fn a_cover_reads_each_implied_zero_as_a_wildcard() {
    let open_seconds = |removed: &str| {
        let schedule = parse(&format!("* * * * * * except {removed}"));
        86_400 - schedule.count_between(at("2030-01-07T00:00:00Z"), at("2030-01-08T00:00:00Z"))
    };
    let cases = [
        ("days(mon)", 86_400),
        ("(day mon)", 86_400),
        ("retime[M]", 86_400),
        ("hours(12)", 3600),
        ("retime[12]", 3600),
        ("retime[>=6 <7]", 3600),
        ("minutes(5)", 24 * 60),
        ("0 12 * * *", 60),
        ("@daily", 60),
        ("times(12:00)", 60),
        ("times(9:00..10:00%30m, !9:30)", 120),
        ("times(12:00:00)", 1),
        ("0 0 12 * * *", 1),
        ("[hours(12) except 0 12 * * *]", 3540),
        ("[hours(12) days(sun) shift 1]", 3600),
    ];
    for (removed, seconds) in cases {
        assert_eq!(open_seconds(removed), seconds, "{removed}");
    }
}

#[test]
fn moves_of_recurring_days_are_exact_in_every_year() {
    // Whether this is in November or December depends on next year's February.
    let before_march = parse("dates(3/1) shift -91");
    for (year, month, day) in [(3, 12, 1), (1899, 11, 30), (2399, 12, 1), (9998, 11, 30)] {
        assert!(before_march.fires_on(year, month, day), "{year}");
    }
    assert_eq!(
        before_march.count_between(at("0101-01-01T00:00:00Z"), at("9101-01-01T00:00:00Z")),
        9000
    );
    assert_same("[dates(3/1) shift -91] shift 91", "dates(3/1)");
    assert!(parse("dom(25) roll previous in days(mon..fri)").fires_on(9999, 12, 24));
    assert!(parse("years(2026%2) shift -1").fires_on(9997, 12, 31));
}

#[test]
fn a_schedule_with_listed_days_ends_with_its_list() {
    for text in [
        "@daily except easter(0)",
        "@daily except us_holidays",
        "days(mon) or easter(0)",
    ] {
        let schedule = parse(text);
        let first = schedule.next(at("0001-01-01T00:00:00Z"));
        assert_eq!(first, Some(at("1900-01-01T00:00:00Z")), "{text}");
        assert_eq!(
            schedule.next(at("2200-01-01T00:00:00Z") - 1),
            None,
            "{text}"
        );
    }
    assert!(parse("@daily except dates(2030/1/1)").fires_on(9999, 1, 1));
    // Easter of 2200 is April 6.
    assert!(parse("easter(0) shift -100").fires_on(2199, 12, 27));
}

#[test]
fn opening_hours_take_some_hundreds_of_meetings() {
    let meeting = |index: u32| {
        let (year, month, day) = (2030 + index % 3, index % 12 + 1, index * 5 % 28 + 1);
        let (hour, minute) = (9 + index % 7, index * 5 % 55);
        format!(
            "{{dates({year}/{month}/{day}) times({hour}:{minute:02}..<{}:00)}}",
            hour + 1
        )
    };
    let meetings: String = (0..500).map(meeting).collect();
    let free = parse(&format!(
        "times(9:00..<17:00) days(mon..fri) except us_holidays except {meetings}"
    ));
    // The second meeting.
    let start = at("2031-02-06T10:05:00Z");
    assert!(!free.matches(start) && free.matches(at("2031-02-06T09:00:00Z")));
    assert!(free.matches(at("2033-02-07T10:05:00Z")));
}

#[test]
fn bounds_shrink_a_list() {
    let size = |text| const_schedule::__private::compiled(&parse(text)).size_in_bytes();
    let whole = size("days(mon..fri) except germany_holidays");
    let bounded =
        size("days(mon..fri) except germany_holidays {from:2030-01-01, until:2059-12-31}");
    assert!(bounded * 9 < whole, "{bounded} of {whole}");
}

#[test]
fn a_day_that_finds_no_other_within_a_year_is_dropped() {
    let rolled = parse("dates(2030/1/1, 2030/1/2) hours(9) roll next in dates(2031/1/3)");
    assert_eq!(rolled.count_between(i64::MIN, i64::MAX), 1);
    let too_far = parse("dates(2030/1/1) roll next in dates(2031/1/3)");
    assert_eq!(too_far.warnings()[0].code(), "E100");
    assert!(parse("dates(2030/1/1) shift 366 in days(mon)").fires_on(2037, 1, 5));
}

#[test]
fn an_occurrence_keeps_the_dst_rule_of_its_operand() {
    let night = |text: &str, date: &str| {
        let start = at(&format!("{date}T00:00:00Z"));
        parse(&format!("TZ=Europe/Berlin {text}")).count_between(start, start + 2 * 3600)
    };
    assert_eq!(night("30 2 * * * or 45 2-2 * * *", "2030-10-27"), 3);
    assert_eq!(
        night(
            "30 2 * * * and times(2:00..<3:00) except times(2:30:01..<2:31)",
            "2030-03-31"
        ),
        1
    );
    assert_eq!(
        night("times(2:00..<3:00) days(sat) shift 1", "2030-03-31"),
        0
    );
    assert_eq!(
        night("times(2:00..<3:00) days(sat) shift 1", "2030-10-27"),
        7200
    );
}

#[test]
fn the_dialect_applies_to_operands_that_do_not_show_their_own() {
    let options = Options::new().dialect(Dialect::Quartz);
    let text = "days(tue) OR 0 0 0 ? * 2  Or (day wed) or cron[0 0 * * 4]";
    let schedule = parse_with(text, &options);
    assert_eq!(schedule, parse("days(mon..thu)"));
    assert_eq!(schedule.dialect(), Dialect::Quartz);
    let canonical = "days(tue) or quartz[0 0 0 ? * 2] or (day wed) or cron[0 0 * * 4]";
    assert_eq!(format!("{schedule:#}"), canonical);
    assert_same("retime[M midnight or [Tu midnight]]", "days(mon, tue)");
}

#[test]
fn words_in_comments_and_parentheses_are_not_operators() {
    assert_same(
        "(day (or mon tue)) ; or wed ] \n except days(tue)",
        "days(mon)",
    );
    assert_same(
        "days(mon)\n ; or days(wed)\n or days(tue)",
        "days(mon, tue)",
    );
    assert_same(
        "days(mon) or days(tue) {tag:or+and}",
        "days(mon, tue) {tag:or+and}",
    );
    assert!(
        "days(mon) or days(tue); or days(wed)"
            .parse::<OwnedSchedule>()
            .is_err()
    );
}

#[test]
fn an_operand_can_have_bounds_and_a_start_of_its_own() {
    assert_same(
        "[0 */6 * * * {from:2030-01-01T06:00:01, until:2030-01-02T06:00}] or dates(2031/1/1)",
        "{dates(2030/1/1) hours(12, 18)} {dates(2030/1/2) hours(0, 6)} {dates(2031/1/1)}",
    );
    assert_same(
        "[(day (nth 3)) {start:2030-01-01}] or (day (nth 3)) {start:2031-01-01}",
        "dates(2030/1/3, 2031/1/3)",
    );
}

#[test]
fn text_that_stands_alone_survives_groups_with_times_and_options_of_operands() {
    let texts = [
        "{times(9:30)} {times(10:30) days(mon)}",
        "quartz[0 0 9 ? * 2] or [0 8 * * * {from:2030-01-01}]",
        "retime[noon] or {hours(1)} {times(9:30)} {max:3}",
        "(day (nth 3)) or {hours(1)} {times(9:30)} {start:2030-01-01}",
    ];
    for text in texts {
        let schedule = parse(text);
        assert_eq!(parse(&format!("{schedule:#}")), schedule, "{text}");
    }
}

#[test]
fn gaps_are_exact_over_holidays() {
    let trading_days = schedule!("days(mon..fri) except nyse_holidays");
    // From September 10 to 17, 2001.
    assert_eq!(trading_days.max_gap().unwrap().as_secs(), 7 * 86_400);
    assert_eq!(trading_days.min_gap().unwrap().as_secs(), 86_400);
}

#[test]
fn the_calendars_have_their_awkward_days() {
    let cases = [
        ("us_holidays", (2021, 12, 31), true),
        ("nyse_holidays", (2021, 12, 31), false),
        ("us_holidays", (2020, 6, 19), false),
        ("us_holidays", (2021, 6, 18), true),
        ("nyse_holidays", (2021, 6, 18), false),
        ("nyse_holidays", (2022, 6, 20), true),
        ("england_holidays", (2021, 12, 28), true),
        ("england_holidays", (2022, 12, 28), false),
        ("england_holidays", (2020, 5, 4), false),
        ("germany_holidays", (2017, 10, 31), true),
        ("target_holidays", (2001, 12, 25), false),
        ("nyse_hours and hours(14)", (2002, 7, 3), true),
        ("nyse_hours and hours(14)", (2002, 7, 5), false),
        ("nyse_hours and hours(14)", (2013, 7, 3), false),
        ("nyse_hours and hours(14)", (2030, 11, 29), false),
        ("nyse_hours and hours(12)", (2030, 11, 29), true),
    ];
    for (text, (year, month, day), fires) in cases {
        assert_eq!(
            parse(text).fires_on(year, month, day),
            fires,
            "{text} on {year}-{month}-{day}"
        );
    }
}

#[test]
fn the_recipes_compile_without_a_warning() {
    for page in [
        include_str!("../../../../docs/combining.md"),
        include_str!("../../../../docs/calendars.md"),
    ] {
        let table = page.split("\n\n").find(|block| {
            block
                .lines()
                .next()
                .is_some_and(|head| head.ends_with("| Write |"))
        });
        let rows: Vec<_> = table.unwrap().lines().skip(2).collect();
        assert!(rows.len() >= 5);
        for row in rows {
            assert_eq!(
                parse(row.split('`').nth(1).unwrap()).warnings(),
                [],
                "{row}"
            );
        }
    }
}
