//! The ways in which names get in: the macro, options, definitions and build scripts.

use const_schedule::{Dialect, Matcher, Options, OwnedSchedule, TriggerDefinition, schedule};
use schedule_tests::{at, parse, parse_with};

schedule! {
    struct Noon = "M-F noon", dialect = retime, tz = "Europe/Berlin";
    struct Sprint = "(day (nth (eq (mod n 14) 1)))", start = "2030-01-07";
    struct Review = "Noon and Sprint";
    struct Shadowed = "Noon", define = [Noon = "hours(1)"];
    struct Later = "Noon or Review";
    struct FirstSprints = "(day (nth (eq (mod n 14) 1))) {until:2030-02-01}", start = "2030-01-07";
    struct Retro = "FirstSprints shift 11";
    #[cfg(any())]
    struct Twice = "hours(1)";
    struct Twice = "hours(2)";
    struct Or = "hours(3)";
    struct Été = "hours(4)";
    struct AfterOddNames = "hours(5) or Shadowed";
}

#[test]
fn an_item_brings_its_dialect_zone_and_start() {
    let reviews = Review.after(at("2030-01-01T00:00:00Z")).take(2);
    assert!(reviews.eq(["2030-01-07T11:00:00Z", "2030-01-21T11:00:00Z"].map(at)));
    assert!(Sprint.fires_on(2030, 1, 21));
    assert!(
        Retro
            .after(0)
            .eq(["2030-01-18T00:00:00Z", "2030-02-01T00:00:00Z"].map(at))
    );
}

#[test]
fn a_definition_wins_over_an_item_in_its_own_item_only() {
    assert_eq!(Shadowed.next(0), Some(3600));
    assert_eq!(Later.next(0), Noon.next(0));
}

#[test]
fn an_item_that_cannot_be_a_name_harms_no_other() {
    let firsts = [
        Twice.next(0),
        Or.next(0),
        Été.next(0),
        AfterOddNames.next(3600),
    ];
    assert_eq!(firsts, [2, 3, 4, 5].map(|hour| Some(hour * 3600)));
}

#[test]
fn the_macro_and_the_parser_agree_and_the_later_definition_counts() {
    let constant = schedule!(
        "0 9 * * * except closed",
        define = [closed = "25 Dec 2030\n24.12.2030"]
    );
    let options = Options::new()
        .define("closed", "2030-01-01")
        .define("closed", String::from("2030-12-24..2030-12-25"));
    let parsed = parse_with("0 9 * * * except closed", &options);
    assert_eq!(parsed, constant);
    assert_eq!(parsed.to_string(), constant.to_string());
    assert!(parsed.fires_on(2030, 1, 1) && !parsed.fires_on(2030, 12, 25));
}

#[test]
fn an_empty_list_has_no_days_and_draws_one_warning() {
    let options = Options::new().define("closed", "Date,Reason\n");
    let parsed = parse_with("0 9 * * * except closed", &options);
    assert_eq!(parsed, parse("0 9 * * *"));
    let codes: Vec<_> = parsed.warnings().iter().map(|it| it.code()).collect();
    assert_eq!(codes, ["W109"]);
}

#[test]
fn a_fault_in_a_list_shows_its_line() {
    let options = Options::new().define("closed", "2030-01-01\n01/02/2030");
    let error = OwnedSchedule::parse_with("@daily except closed", &options).unwrap_err();
    assert_eq!(error.errors()[0].code(), "E117");
    assert!(error.to_string().contains("line 2: 01/02/2030"), "{error}");
}

#[test]
fn a_definition_is_stored_with_its_names_written_out() {
    let definition = TriggerDefinition::new("report", "M-F noon except closed {max:3}").unwrap();
    let definition = definition.with_dialect(Dialect::Retime);
    let expanded = definition.with_names([("closed", "2030-12-24")]).unwrap();
    let stored = serde_json::to_string(&expanded).unwrap();
    let opened: TriggerDefinition = serde_json::from_str(&stored).unwrap();
    assert_eq!(
        opened.schedule().unwrap(),
        parse("0 12 * * MON-FRI except dates(2030/12/24) {max:3}")
    );
}

#[test]
fn writing_names_out_fixes_no_start_and_leaves_other_expressions_alone() {
    let expanded = |text| {
        let definition = TriggerDefinition::new("job", text).unwrap();
        definition.with_names([("soon", "@daily")])
    };
    assert_eq!(
        expanded("@once +20m {tag:soon}").unwrap().expression(),
        "@once +20m {tag:soon}"
    );
    assert_eq!(
        expanded("0  9 * * mon").unwrap().expression(),
        "0  9 * * mon"
    );
    assert_eq!(
        expanded("@daily except late").unwrap_err().errors()[0].code(),
        "E101"
    );
}

#[test]
fn a_build_script_refuses_a_malformed_define() {
    for (define, message) in [
        (
            r#"{"a": "@daily", "a": "@hourly"}"#,
            r#""a" is defined twice at line 1"#,
        ),
        (
            r#"{"a": ["2030-01-01"]}"#,
            "expected a schedule in a string",
        ),
        ("[]", "expected an object under `define`"),
        (r#"{"a": "1/2/2030"}"#, "[E117]"),
        (r#"{"a": "@daily", "b = 1]); //": "@daily"}"#, "[E116]"),
    ] {
        let file =
            format!(r#"{{"define": {define}, "triggers": [{{"id": "x", "expression": "a"}}]}}"#);
        let problems = schedule_build::__private::constants(&file, "::const_schedule").unwrap_err();
        assert!(problems[0].contains(message), "{problems:?}");
    }
}
