use const_schedule::{Diagnostic, Dialect, Options, OwnedSchedule};
use schedule_tests::proposals;

/// The code of each error and warning, with the text under its first caret.
fn found(text: &str) -> Vec<(&'static str, &str)> {
    let result = OwnedSchedule::validate(text, &Options::new());
    let place = |found: &Diagnostic| (found.code(), &text[found.span().unwrap()]);
    result
        .errors()
        .iter()
        .chain(result.warnings())
        .map(place)
        .collect()
}

#[test]
fn each_operand_gets_its_own_errors() {
    assert_eq!(
        found("0 25 * * * or [hours(24) except (day foo)] except quartz[0 0 0 ? * 8]"),
        [
            ("E003", "25"),
            ("E003", "24"),
            ("E101", "foo"),
            ("E006", "8")
        ]
    );
}

#[test]
fn a_mistake_has_its_caret() {
    let cases = [
        ("dom(1) shift 0", "E114", "0"),
        ("dom(1) shift -367 in days(mon)", "E114", "-367"),
        ("dom(1) nth 1, 32", "E114", "32"),
        ("dom(1) roll in days(mon)", "E114", ""),
        ("dom(1) nth 1 nth 1", "E114", "nth"),
        ("dom(1) except", "E010", ""),
        ("or dom(1)", "E010", "or"),
        ("dom(1) or []", "E010", "]"),
        ("dom(1) or dom(2)]", "E010", "]"),
        ("dom(1) or @once +5m", "E115", "@once +5m"),
        ("dom(1) or (day (nth 3))", "E115", "(day (nth 3))"),
        ("[dom(1) {max:3}] or dom(2)", "E115", "{max:3}"),
        (
            "dom(1) or [TZ=Asia/Tokyo 0 9 * * * Asia/Seoul]",
            "E110",
            "Asia/Seoul",
        ),
        ("dom(1) or dom(30) months(feb)", "W100", "dom(30)"),
        ("days(mon) except days(tue)", "W107", "days(tue)"),
    ];
    for (text, code, at) in cases {
        assert_eq!(found(text), [(code, at)], "{text}");
    }
}

#[test]
fn never_firing_names_the_parts_that_conflict() {
    let cases = [
        (
            "days(mon) except days(mon..fri)",
            "`days(mon..fri)` removes every occurrence of `days(mon)`",
        ),
        (
            "days(sat, sun) except days(sat) except days(sun)",
            "`days(sat)` and `days(sun)` remove every",
        ),
        (
            "[dom(1) and dom(2)] shift 1",
            "`dom(1)` and `dom(2)` have no time in common",
        ),
        ("days(mon) nth 6", "no month has 6 days of `days(mon)`"),
        (
            "dom(1) roll next in dom(30) months(feb)",
            "no day satisfies both",
        ),
        (
            "dates(1/1) shift 2 in dates(2/29)",
            "no day of `dates(1/1)` can move onto `dates(2/29)`",
        ),
        ("times(9:00, !8:00..<10:00)", "no time satisfies"),
        ("easter(0) days(mon)", "no day satisfies both"),
        ("easter(0) years(2200)", "in the years 1900 to 2199"),
        (
            "easter(0) {from:2030-01-01, until:2030-02-01}",
            "outside its bounds",
        ),
    ];
    for (text, reason) in cases {
        let schedule: OwnedSchedule = text.parse().unwrap();
        let [warning] = schedule.warnings() else {
            panic!("{text}: {:?}", schedule.warnings());
        };
        assert_eq!(warning.code(), "E100", "{text}");
        assert!(warning.message().contains(reason), "{text}: {warning}");
    }
}

#[test]
fn an_except_is_not_idle_if_it_is_a_name_or_narrows_a_cover_that_is_used() {
    assert_eq!(
        found("days(wed) except nyse_holidays except [dom(1) except hours(12)]"),
        []
    );
    assert_eq!(found("days(sun) except nyse_holidays"), []);
}

#[test]
fn mixed_operators_get_each_reading() {
    let cases: [(&str, &[&str]); 4] = [
        (
            "dom(1) or dom(2) and days(mon) and months(jan)",
            &[
                "[dom(1) or dom(2)] and days(mon) and months(jan)",
                "dom(1) or [dom(2) and days(mon) and months(jan)]",
            ],
        ),
        (
            "dom(1) roll next in days(mon..fri) except us_holidays {max:3}",
            &[
                "[dom(1) roll next in days(mon..fri)] except us_holidays {max:3}",
                "dom(1) roll next in [days(mon..fri) except us_holidays] {max:3}",
            ],
        ),
        (
            "dom(1) shift 1 except days(mon)",
            &["[dom(1) shift 1] except days(mon)"],
        ),
        (
            "0 9 * * * us_holidays",
            &["0 9 * * * except us_holidays", "0 9 * * * and us_holidays"],
        ),
    ];
    for (text, readings) in cases {
        assert_eq!(proposals(text, &Options::new()), readings);
    }
}

#[test]
fn a_fix_is_the_whole_line_with_one_operand_mended() {
    let cases = [
        (
            "0 0 9 ? * 2 2030 or 0 8 * * 2",
            "quartz[0 0 9 ? * 2 2030] or 0 8 * * 2",
        ),
        (
            "(day mon) ; or (day tue)\n or days(wed-fri)",
            "(day mon) or days(wed..fri)",
        ),
        (
            "@every 90m except us_holidays",
            "times(*%1h30m) except us_holidays",
        ),
        (
            "@once 2030-06-01T09:00 or dom(2)",
            "dates(2030/6/1) times(9:00) or dom(2)",
        ),
        ("0 9 * * * and 0 10 * * *", "0 9 * * * or 0 10 * * *"),
        (
            "*/15 * * * * and nyse_hours",
            "0 */15 * * * * and nyse_hours",
        ),
        (
            "nyse_hours and minutes(5)",
            "nyse_hours and minutes(5) seconds(0)",
        ),
        (
            "0 9 * * * excpet us_holidays",
            "0 9 * * * except us_holidays",
        ),
        ("0 9 * * * and not days(sun)", "0 9 * * * except days(sun)"),
        ("days(mon) !us_holidays", "days(mon) except us_holidays"),
        ("0 9 * * * except sundays", "0 9 * * * except days(sun)"),
        (
            "0 9 * * * except us_holiday",
            "0 9 * * * except us_holidays",
        ),
        (
            "(0 9 * * * or 0 8 * * *) except dom(1)",
            "[0 9 * * * or 0 8 * * *] except dom(1)",
        ),
        (
            "@daily except us_holidays Asia/Tokyo",
            "TZ=Asia/Tokyo @daily except us_holidays",
        ),
        (
            "dom(1) shift 2 business days",
            "dom(1) shift 2 in days(mon..fri)",
        ),
        (
            "dom(1) roll forward in days(mon)",
            "dom(1) roll next in days(mon)",
        ),
        (
            "dom(1) roll next to days(mon)",
            "dom(1) roll next in days(mon)",
        ),
        ("days(mon) nth last", "days(mon) nth -1"),
        (
            "dom(1) {from:2031-01-01} or dom(2)",
            "[dom(1) {from:2031-01-01}] or dom(2)",
        ),
        ("0 9 * * * notify backup and restore", "0 9 * * *"),
    ];
    for (text, line) in cases {
        assert_eq!(proposals(text, &Options::new()), [line], "{text}");
    }
    let options = Options::new().dialect(Dialect::Quartz).tz("Asia/Tokyo");
    assert_eq!(
        proposals("0 0 9 ? * 2 except us_holiday", &options),
        ["TZ=Asia/Tokyo quartz[0 0 9 ? * 2 except us_holidays]"]
    );
}

#[test]
fn nothing_is_proposed_that_would_mean_something_else() {
    for text in [
        "0 9 * * * except ux_holidays",
        "0 9 * * MON or FRI",
        "@every 7h or dom(1)",
    ] {
        assert!(text.parse::<OwnedSchedule>().is_err());
        assert_eq!(proposals(text, &Options::new()), [""; 0], "{text}");
    }
}

#[test]
fn the_limits_hold_for_operands() {
    let nested =
        |depth: usize, inner: &str| format!("{}{inner}{}", "[".repeat(depth), "]".repeat(depth));
    assert_eq!(found(&nested(64, "dom(1)")), []);
    assert_eq!(found(&nested(65, "dom(1)")), [("E121", "[")]);
    assert_eq!(found(&nested(30_000, "dom(1)")), [("E121", "[")]);
    assert_eq!(found(&["dom(1)"; 1024].join(" or ")), []);
    assert_eq!(found(&["dom(1)"; 1025].join(" or ")), [("E122", "dom(1)")]);
    assert_eq!(
        found(&format!("dom(1){}", " shift 1".repeat(8000))),
        [("E114", "shift")]
    );
}
