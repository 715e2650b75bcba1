//! `--define`, and `define` in a file of definitions.

use crate::{command, finish, run, scratch_file};

fn next(expression: &str, define: &str) -> crate::Outcome {
    run(&[
        "next",
        expression,
        "--define",
        define,
        "--from",
        "2030-12-23",
    ])
}

fn from_file(name: &str, contents: impl AsRef<[u8]>) -> String {
    format!("closed=@{}", scratch_file(name, contents).display())
}

#[test]
fn a_list_is_read_in_any_usual_encoding() {
    let text = "Date\tName\r\n24 déc. 2030\tRéveillon\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let legacy: Vec<u8> = text.chars().map(|letter| letter as u8).collect();
    for bytes in [format!("\u{feff}{text}").into_bytes(), utf16, legacy] {
        next(
            "@daily except closed",
            &from_file("names/encoded.txt", bytes),
        )
        .assert_prints("2030-12-25T00:00:00Z\n");
    }
}

#[test]
fn names_count_before_and_after_the_command() {
    let arguments = [
        "--define=a=hours(1)",
        "matches",
        "a or b",
        "--define",
        "b=@daily",
        "@3600",
    ];
    run(&arguments).assert_prints("");
}

#[test]
fn an_alias_is_no_path() {
    next("a", "a=@weekly").assert_prints("2030-12-29T00:00:00Z\n");
    next("a", "a=@daily except dates(12/24)").assert_prints("2030-12-25T00:00:00Z\n");
    next("a", "a=@./weekly").assert_fails("cannot read `./weekly` for `a`: there is no such file");
}

#[test]
fn what_cannot_be_read_is_named() {
    next("closed", "closed").assert_fails("write --define name=text");
    next("closed", "closed=@.").assert_fails("a folder");
    next("closed", "closed=closed.csv").assert_fails("name=@path");
    next("closed", &from_file("names/sheet.xlsx", b"PK\x03\x04")).assert_fails("save it as CSV");
    run(&["next", "a", "--define", "a=@daily", "--define", "a=@hourly"]).assert_fails("twice");
}

#[test]
fn a_name_that_is_also_its_file_is_not_blamed_on_the_shell() {
    let file = scratch_file("names/closed", "1/2/2030");
    let mut next = command(&["next", "@daily except closed", "--define", "closed=@closed"]);
    finish(next.current_dir(file.parent().unwrap()), b"").assert_fails("2030-02-01 for February 1");
}

#[test]
fn check_takes_names_from_the_file_before_those_of_the_command_line() {
    let json = r#"{"define": {"a": "@daily"}, "triggers": [{"id": "x", "expression": "a or b"}]}"#;
    let file = scratch_file("names/jobs.json", json);
    let file = file.to_str().unwrap();
    run(&[
        "check",
        "--file",
        file,
        "--define",
        "a=hours(25)",
        "--define",
        "b=hours(1)",
    ])
    .assert_prints("ok: x\n");
    assert_eq!(run(&["check", "--file", file]).code, 1);
}
