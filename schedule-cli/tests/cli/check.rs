use serde_json::json;

use crate::{run, scratch_file};

#[test]
fn the_exit_code_says_whether_all_are_valid() {
    run(&["check", "@daily", "hours(9)"]).assert_prints("ok: @daily\nok: hours(9)\n");
    let mixed = run(&["check", "@daily", "hours(25)"]);
    assert!(
        mixed.code == 1 && mixed.out == "ok: @daily\n" && mixed.err.contains("^^ expected 0 to 23")
    );
    assert_eq!(run(&["check"]).code, 2);
}

#[test]
fn json_is_one_validation_result() {
    let result = run(&["check", "0 25 * * *", "@daily {tag:a+a}", "--json"]);
    let entry = |code, field, message, value, position, help: Option<&str>, expression| {
        json!([{
            "code": code,
            "field": field,
            "message": message,
            "value": value,
            "position": position,
            "help": help,
            "expression": expression,
            "id": null,
        }])
    };
    let errors = entry(
        "E003",
        "hour",
        "value 25 out of range [0, 23]",
        "25",
        2,
        None,
        "0 25 * * *",
    );
    let warnings = entry(
        "W001",
        "options.tag",
        "duplicate tag 'a'",
        "a",
        14,
        Some("give it once: `@daily {tag:a}`"),
        "@daily {tag:a+a}",
    );
    assert_eq!(
        (result.code, result.json()),
        (
            1,
            json!({ "isValid": false, "errors": errors, "warnings": warnings })
        )
    );
    assert_eq!(
        run(&["check", "--json", "@daily"]).json(),
        json!({ "isValid": true, "errors": [], "warnings": [] })
    );
}

#[test]
fn a_file_is_checked_definition_by_definition() {
    let text = "[{\"id\": \"a\", \"expression\": \"M noon\", \"dialect\": \"retime\"},\r\n\
        {\"id\": \"b\", \"expression\": \"hours(25)\"},\r\n\
        {\"id\": \"a\", \"expression\": \"@daily\"}]";
    let file = scratch_file(
        "jobs.json",
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    );
    let file = file.to_str().unwrap();
    let checked = run(&["check", "--file", file]);
    assert_eq!((checked.code, checked.out.as_str()), (1, "ok: a\n"));
    assert!(
        checked
            .err
            .contains("jobs.json: line 2, trigger `b`: hour 25")
            && checked.err.contains("already used on line 1"),
        "{}",
        checked.err
    );
    let errors = run(&["check", "--file", file, "--json"]).json()["errors"].take();
    assert_eq!(
        [&errors[0]["id"], &errors[0]["code"], &errors[1]["field"]],
        ["b", "E003", "definition"]
    );
    assert!(run(&["check", file]).err.contains("write `--file"));
}

#[test]
fn a_file_that_cannot_be_read_is_an_error() {
    run(&["check", "--file", "no-such-file.json"]).assert_fails("no-such-file.json: ");
    run(&[
        "check",
        "--file",
        scratch_file("cut.json", "[\n{").to_str().unwrap(),
    ])
    .assert_fails("line 2");
}

#[test]
fn ignored_keys_are_warned_of_and_leave_the_file_valid() {
    let text = r#"{"zone": "UTC", "triggers": [
        {"id": "a", "expression": "@daily", "paused": true, "metadata": null},
        {"id": "b", "expression": "@daily", "x\nok: \u001b[2J": 1}
    ]}"#;
    let file = scratch_file("keys.json", text);
    let file = file.to_str().unwrap();

    let checked = run(&["check", "--file", file]);
    assert_eq!((checked.code, checked.out.as_str()), (0, "ok: a\nok: b\n"));
    assert_eq!(
        checked.err.replace(file, "keys.json"),
        "\
warning: keys.json: the key \"zone\" is ignored [W200]
  help: only `triggers` and `define` are read here; in each definition, \
    start the expression with TZ= and the zone's IANA name
warning: keys.json: line 2, trigger `a`: the key \"paused\" is ignored [W200]
  help: to keep a job from running, write `\"enabled\": false`
warning: keys.json: line 3, trigger `b`: the key \"x\\nok: \\u{1b}[2J\" is ignored [W200]
  help: remove it, or move it into `metadata` as a string
"
    );

    let result = run(&["check", "--file", file, "--json"]).json();
    let warnings = result["warnings"].as_array().unwrap();
    assert_eq!((&result["isValid"], warnings.len()), (&json!(true), 3));
    assert_eq!(
        json!([warnings[0]["value"], warnings[0]["id"]]),
        json!(["zone", null])
    );
    assert_eq!(
        warnings[1],
        json!({
            "code": "W200", "field": "definition", "message": "the key \"paused\" is ignored",
            "value": "paused", "position": null, "id": "a", "expression": "@daily",
            "help": "to keep a job from running, write `\"enabled\": false`",
        })
    );
    assert_eq!(warnings[2]["value"], "x\nok: \u{1b}[2J");
}

#[test]
fn json_has_the_help_that_the_text_has() {
    for text in [
        "@every 3 fortnights",
        "@every 2hh",
        "TZ=PST @daily",
        "days(mon-fri)",
        "*/90 * * * *",
        "H 4 * * *",
    ] {
        let printed = run(&["check", text]).err;
        let in_text: Vec<_> = printed
            .lines()
            .filter_map(|line| line.strip_prefix("  help: "))
            .collect();
        let result = run(&["check", text, "--json"]).json();
        let in_json: Vec<_> = ["errors", "warnings"]
            .iter()
            .flat_map(|kind| result[kind].as_array().unwrap())
            .filter_map(|entry| entry["help"].as_str())
            .collect();
        assert!(!in_text.is_empty(), "{text}");
        assert_eq!(in_json, in_text);
    }
}

#[test]
fn a_file_that_is_not_json_is_told_why() {
    let entry = r#"{"id": "a", "expression": "@daily"}"#;
    for (text, expected) in [
        (
            format!("[\r\n{entry},\r\n]"),
            "line 2, column 36: JSON does not allow a trailing comma",
        ),
        (
            format!("\u{feff}[ // jobs\n{entry}]"),
            "line 1, column 3: JSON does not allow a comment",
        ),
        (
            format!("```json\n[{entry}]\n```"),
            "line 1, column 1: a Markdown code fence",
        ),
    ] {
        let file = scratch_file("not-json.json", text);
        run(&["check", "--file", file.to_str().unwrap()]).assert_fails(expected);
    }
}

#[test]
fn the_help_for_an_ignored_key_is_that_definitions_line_or_prose() {
    let text = r#"[
        {"id": "a", "expression": "0 0 9 ? * 2", "zone": "Asia/Tokyo"},
        {"id": "b", "expression": "M noon {max:2}", "dialect": "retime", "tags": ["x", "y"]},
        {"id": "c", "expression": "0 0 9 ? * 2", "jitter": "soon"},
        {"id": "d", "expression": "0 0 9 ? * 2", "zone": "Mars"}
    ]"#;
    let file = scratch_file("misplaced.json", text);
    let beside = ["--dialect", "quartz", "--tz", "UTC", "--json"];
    let result = run(&[&["check", "--file", file.to_str().unwrap()], &beside[..]].concat()).json();
    let warnings = result["warnings"].as_array().unwrap();
    let helps: Vec<_> = warnings.iter().map(|warning| &warning["help"]).collect();
    assert_eq!(
        helps,
        [
            "put it in the expression: `TZ=Asia/Tokyo quartz[0 0 9 ? * 2]`",
            "put it in the expression: `TZ=UTC retime[M noon] {tag:x+y, max:2}`",
            "put the option 'jitter' in braces after the expression",
            "start the expression with TZ= and the zone's IANA name",
        ]
    );
}

#[test]
fn never_during_is_checked_for_expressions_and_files() {
    run(&["check", "0 3 * * *", "--never-during", "hours(12)"]).assert_prints("ok: 0 3 * * *\n");
    let clashes = |arguments: &[&str]| {
        let outcome = run(&[&["check", "--json"], arguments].concat());
        assert_eq!(outcome.json()["errors"][0]["code"], "E119");
    };
    clashes(&["0 12 * * *", "--never-during", "hours(12)"]);
    let jobs = json!({
        "define": {"lunch": "hours(12)"},
        "triggers": [{"id": "backup", "expression": "0 12 * * *", "never_during": "lunch"}],
    });
    let file = scratch_file("never-during.json", jobs.to_string());
    clashes(&["--file", file.to_str().unwrap()]);
}
