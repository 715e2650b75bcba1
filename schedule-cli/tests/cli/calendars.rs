//! Places, the years that calendars know, and `count` and `deadline`.

use serde_json::json;

use crate::run;

#[test]
fn places_are_found_by_any_code_or_by_name() {
    let codes = |search| {
        let found = run(&["calendars", search, "--json"]).json();
        let places = found.as_array().unwrap().iter();
        places
            .map(|place| place["code"].as_str().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(codes("nyse"), ["XNYS"]);
    assert_eq!(codes("thüringen"), ["DE-TH"]);
    assert_eq!(codes("de")[0], "DE");
    assert!(codes("").len() > 900);
    assert_eq!(run(&["calendars", "atlantis"]).code, 1);
    run(&["calendars", "germany", "--year", "2030"]).assert_fails("is not the code of a place");
}

#[test]
fn an_answer_outside_the_known_years_draws_a_warning() {
    let workdays = "days(mon..fri) except nyse_holidays";
    for (arguments, year) in [
        (
            &["next", workdays, "--from", "1999-12-23"][..],
            Some("1999"),
        ),
        (&["next", workdays, "--from", "2000-12-23"], None),
        (
            &["prev", workdays, "--from", "2000-01-04", "-n", "5"],
            Some("1999"),
        ),
        (
            &["next", "holidays(LK)", "--from", "2040-01-01"],
            Some("2040"),
        ),
        (&["matches", "workdays(IN)", "2036-01-02"], Some("2036")),
        (
            &[
                "count",
                "workdays(IN)",
                "--from",
                "2035-01-01",
                "--until",
                "2035-12-31",
            ],
            None,
        ),
        (
            &[
                "count",
                "workdays(IN)",
                "--from",
                "2035-01-01",
                "--until",
                "2036-12-31",
            ],
            Some("2036"),
        ),
        (
            &["deadline", workdays, "20s", "--by", "2000-01-04"],
            Some("1999"),
        ),
        (
            &["explain", "workdays(IN)", "--from", "2035-12-30"],
            Some("2036"),
        ),
    ] {
        let warning = run(arguments).err;
        let warned_of = warning.strip_prefix("warning: the answer may be wrong in ");
        assert_eq!(
            warned_of.map(|rest| &rest[..4]),
            year,
            "{arguments:?}: {warning}"
        );
    }
}

#[test]
fn check_warns_in_the_last_year_of_a_calendar() {
    let today = run(&["prev", "@daily"]).out;
    let this_year: i32 = today[..4].parse().unwrap();
    let codes = |year: i32, options: &str| {
        let list: String = (1..9)
            .map(|month| format!("{year}-0{month}-01\n"))
            .collect();
        let (expression, name) = (
            format!("@daily except closed {options}"),
            format!("closed={list}"),
        );
        let outcome = run(&["check", &expression, "--define", &name, "--json"]);
        assert_eq!(outcome.code, 0);
        outcome.json()["warnings"][0]["code"].clone()
    };
    assert_eq!(codes(this_year, ""), "W115");
    assert_eq!(codes(this_year - 3, ""), "W115");
    assert_eq!(codes(this_year + 2, ""), json!(null));
    assert_eq!(
        codes(this_year, &format!("{{until:{this_year}-12-31}}")),
        json!(null)
    );
}

#[test]
fn count_includes_both_ends() {
    let count = |more: &[&str]| {
        run(&[
            &["count", "0 9,17 * * *", "--from", "2030-01-01 17:00"],
            more,
        ]
        .concat())
    };
    count(&["--until", "2030-01-03 09:00"]).assert_prints("4\n");
    count(&["--days", "--until", "2030-01-03 09:00"]).assert_prints("3\n");
    count(&["--until", "2030-01-03", "--json"]).assert_prints("{\"count\":5}\n");
    count(&["--until", "2029-01-03"]).assert_fails("--until is before --from");
}

#[test]
fn a_deadline_goes_both_ways_or_is_never_met() {
    let deadline =
        |more: &[&str]| run(&[&["deadline", "times(16:00..<24:00) years(2030)"], more].concat());
    deadline(&["9h", "--from", "2030-01-01"]).assert_prints("2030-01-02T17:00:00Z\n");
    deadline(&["8h", "--by", "2030-01-01"]).assert_prints("2030-01-01T16:00:00Z\n");
    assert_eq!(deadline(&["9h", "--by", "2030-01-01"]).code, 1);
    deadline(&["-9h"]).assert_fails("to go backwards, add --by");
}
