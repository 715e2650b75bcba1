//! The spans and the changes that `explain` shows.

use serde_json::{Value, json};

use crate::run;

fn explained(expression: &str, key: &str) -> Value {
    run(&["explain", expression, "--from", "2030-01-01", "--json"]).json()[key].take()
}

/// The date of each change, with where it went if it was moved.
fn changes(expression: &str) -> Vec<String> {
    let describe = |change: &Value| {
        let dates = [&change["date"], &change["movedTo"]].map(|date| date.as_str().unwrap_or("-"));
        dates.join(" ")
    };
    explained(expression, "changes")
        .as_array()
        .unwrap()
        .iter()
        .map(describe)
        .collect()
}

#[test]
fn a_change_has_its_times_and_its_cause() {
    let changes = explained("nyse_hours and dates(7/3, 7/4)", "changes");
    let expected = json!([
        { "date": "2030-07-03", "first": "13:00:00", "last": "15:59:59", "removedBy": null, "movedTo": null, "holiday": null, "isEstimated": false },
        { "date": "2030-07-04", "first": "09:30:00", "last": "15:59:59", "removedBy": "nyse_holidays", "movedTo": null, "holiday": null, "isEstimated": false },
    ]);
    assert_eq!(changes, expected);
}

#[test]
fn only_what_would_have_fired_in_the_coming_year_is_a_change() {
    assert_eq!(
        changes("dates(3/1, 6/1) roll next in days(mon..fri)"),
        ["2030-06-01 2030-06-03"]
    );
    assert_eq!(
        changes("[dom(1) except months(feb, mar)] or dates(2/1)"),
        ["2030-03-01 -"]
    );
    assert_eq!(
        changes("dom(1) except months(feb, mar) {until:2030-02-15}"),
        ["2030-02-01 -"]
    );
    assert_eq!(
        changes("dates(6/1) shift 1 in dates(2040/1/1)"),
        ["2030-06-01 -"]
    );
    assert_eq!(changes("@daily except dates(2030/1/1, 2031/1/3)"), [""; 0]);
}

#[test]
fn spans_are_shown_only_where_there_are_some() {
    let spans = explained("times(22:00..<6:00) dates(2030/1/4)", "spans");
    assert_eq!(
        spans,
        json!([{ "start": "2030-01-04T22:00:00Z", "end": "2030-01-05T06:00:00Z" }])
    );
    assert_eq!(
        explained("* * * * * *", "spans"),
        json!([{ "start": "2030-01-01T00:00:00Z", "end": null }])
    );
    assert_eq!(explained("* * * * *", "spans"), json!([]));
}

#[test]
fn an_operand_that_fires_gets_its_notes_and_one_that_is_removed_does_not() {
    let notes = |expression| explained(expression, "notes").as_array().unwrap().len();
    assert_eq!(notes("* 9 * * * except us_holidays"), 1);
    assert_eq!(notes("0 * * * * except * 9 * * *"), 0);
}

#[test]
fn a_change_names_its_holiday_and_says_if_that_is_estimated() {
    let first_holiday = |expression| {
        let changes = explained(expression, "changes");
        let named = changes
            .as_array()
            .unwrap()
            .iter()
            .find(|change| change["holiday"].is_string());
        let change = named.unwrap();
        format!(
            "{} {} {} {}",
            change["date"], change["first"], change["holiday"], change["isEstimated"]
        )
        .replace('"', "")
    };
    for (expression, expected) in [
        (
            "0 9 * 4 * except holidays(FR)",
            "2030-04-22 09:00:00 Easter Monday false",
        ),
        (
            "0 9 * 4 * and workdays(FR)",
            "2030-04-22 09:00:00 Easter Monday false",
        ),
        (
            "hours(9) months(apr) workdays(FR)",
            "2030-04-22 09:00:00 Easter Monday false",
        ),
        (
            "0 9 20 4 * roll next in workdays(FR)",
            "2030-04-20 09:00:00 Easter Monday false",
        ),
        (
            "0 9 23 4 * shift -1 in workdays(FR)",
            "2030-04-23 09:00:00 Easter Monday false",
        ),
        (
            "0 9 4 2 * except holidays(AE)",
            "2030-02-04 09:00:00 Eid al-Fitr true",
        ),
    ] {
        assert_eq!(first_holiday(expression), expected, "{expression}");
    }
}
