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
        { "date": "2030-07-03", "first": "13:00:00", "last": "15:59:59", "removedBy": null, "movedTo": null },
        { "date": "2030-07-04", "first": "09:30:00", "last": "15:59:59", "removedBy": "nyse_holidays", "movedTo": null },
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
