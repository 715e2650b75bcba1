use std::io::{BufRead, BufReader};

use serde_json::json;

use crate::{command, finish, piped, run, scratch_file};

#[test]
fn next_and_prev_print_instants_in_the_schedules_zone() {
    let nightly = ["30 2 * * *", "--tz", "America/New_York", "-n", "2"];
    run(&[&["next", "--from", "2030-03-09"], &nightly[..]].concat())
        .assert_prints("2030-03-09T02:30:00-05:00\n2030-03-10T03:00:00-04:00\n");
    run(&[&["prev", "--from", "2030-03-10 03:00"], &nightly[..]].concat())
        .assert_prints("2030-03-10T03:00:00-04:00\n2030-03-09T02:30:00-05:00\n");
    run(&[
        "next",
        "@daily",
        "--from",
        "2030-01-01",
        "--until",
        "2030-01-03",
    ])
    .assert_prints("2030-01-02T00:00:00Z\n2030-01-03T00:00:00Z\n");
    run(&["next", "@every 1500ms", "--from", "@0"]).assert_prints("1970-01-01T00:00:01.500Z\n");
    run(&["next", "@every 1h", "--from", "@0", "--start", "@100"])
        .assert_prints("1970-01-01T01:01:40Z\n");
    assert_eq!(
        run(&["next", "--json", "@daily", "--from", "@0", "-n2"]).json(),
        json!(["1970-01-02T00:00:00Z", "1970-01-03T00:00:00Z"])
    );
    assert_eq!(
        run(&["prev", "--json", "@daily {from:2030-01-01}", "--from", "@0"]).json(),
        json!([])
    );
}

#[test]
fn an_offset_with_seconds_still_prints_the_right_instant() {
    run(&[
        "next",
        "TZ=America/New_York 0 12 * * *",
        "--from",
        "1800-01-01",
    ])
    .assert_prints("1800-01-01T12:00:02-04:56\n");
}

#[test]
fn every_form_of_an_instant_is_read() {
    for time in [
        "2030-01-01",
        "2030-01-01T00:00",
        "2030-01-01 00:00:00",
        "2029-12-31T15:00:00Z",
        "2029-12-31T16:00:00.9+01:00",
        "@1893423600",
    ] {
        run(&["matches", "TZ=Asia/Tokyo @yearly", time]).assert_prints("");
    }
    run(&["matches", "@daily", "03/04/2026"]).assert_fails("is ambiguous");
    run(&["next", "@daily", "--start", "03/04/2026"]).assert_fails("is ambiguous");
    run(&["matches", "@daily", "1893456000"]).assert_fails("as @1893456000");
    run(&["matches", "@daily", "@99999999999999999"]).assert_fails("outside the years");
    run(&["matches", "@daily", "2030-02-30"]).assert_fails("is not an instant");
}

#[test]
fn matches_answers_with_its_exit_code() {
    run(&["matches", "* * * * * *"]).assert_prints("");
    let missed = run(&["matches", "@daily", "@1", "--json"]);
    assert_eq!(
        (missed.code, missed.json()),
        (
            1,
            json!({ "matches": false, "time": "1970-01-01T00:00:01Z" })
        )
    );
}

#[test]
fn an_expression_may_start_with_a_dash_or_come_from_standard_input() {
    run(&[
        "next",
        "-1 18",
        "--dialect",
        "retime",
        "--from",
        "2030-02-01",
    ])
    .assert_prints("2030-02-28T18:00:00Z\n");
    run(&["--dialect=retime", "check", "-1 18", "-[2]", "--tz", "UTC"])
        .assert_prints("ok: -1 18\nok: -[2]\n");
    piped(&["next", "-", "--from", "@0"], "\u{feff}@daily\r\n")
        .assert_prints("1970-01-02T00:00:00Z\n");
    piped(&["next", "-"], &" ".repeat(300_000)).assert_fails("[E120]");
}

#[test]
fn an_error_has_its_caret_and_no_colour_in_a_pipe() {
    let failed = run(&["next", "hours(25)"]);
    assert_eq!(
        (failed.code, failed.err.as_str()),
        (
            2,
            "error: hour 25 is out of range [E003]\n  hours(25)\n        ^^ expected 0 to 23\n"
        )
    );
    let never = run(&["next", "0 0 30 2 *"]);
    assert!(
        never.code == 0
            && never.out.is_empty()
            && never.err.starts_with("warning: this schedule never fires")
    );
}

#[test]
fn an_expanded_star_gets_a_hint() {
    run(&["next", "0", "9", "Cargo.toml", "src", "Cargo.toml", "src"])
        .assert_fails("replaced '*' with file names");
    run(&["matches", "0", "9", "Cargo.toml", "src"]).assert_fails("replaced '*' with file names");
    run(&["explain", "0 9 Cargo.toml src tests"]).assert_fails("replaced '*' with file names");
    run(&["prev", "0", "9", "*", "*", "*"]).assert_fails("single quotes");
    assert!(
        run(&["check", "0", "9", "Cargo.toml", "src"])
            .err
            .contains("replaced '*' with file names")
    );
}

#[test]
fn a_command_that_is_a_file_here_is_not_taken_for_an_expanded_star() {
    run(&["next", "*/5 * * * * ./Cargo.toml"]).assert_fails("`*/5 * * * *`");
}

#[test]
fn output_is_streamed_and_a_closed_pipe_ends_it_quietly() {
    let mut child = command(&[
        "next",
        "* * * * * *",
        "--from",
        "@0",
        "--until",
        "9999-12-31",
    ])
    .spawn()
    .unwrap();
    let first = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .next()
        .unwrap()
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (first.as_str(), output.status.code(), output.stderr.len()),
        ("1970-01-01T00:00:01Z", Some(0), 0)
    );
}

#[test]
fn explain_has_a_json_shape() {
    let mut explained = run(&["explain", "0 9 * * MON#2", "--from", "2030-01-20", "--json"]).json();
    assert!(explained["tableBytes"].take().as_u64().unwrap() > 1000);
    let next =
        ["02-11", "03-11", "04-08", "05-13", "06-10"].map(|date| format!("2030-{date}T09:00:00Z"));
    let expected = json!({
        "expression": "0 9 * * MON#2", "dialect": "cron", "timeZone": "UTC",
        "description": "At 09:00 on the 2nd Monday of the month (UTC)",
        "next": next, "calendar": { "year": 2030, "month": 2, "days": [11] },
        "minGapMillis": 28 * 86_400_000_u64, "maxGapMillis": 35 * 86_400_000_u64,
        "tableBytes": null, "notes": [], "spans": [], "changes": [],
            "knownFrom": null,
            "knownUntil": null, "zoneData": null,
    });
    assert_eq!(explained, expected);
}

#[test]
fn the_systems_zones_come_before_the_bundled_ones() {
    // A first-version zone file with no transitions and one offset, three hours east.
    let header = [
        &b"TZif"[..],
        &[0; 32],
        &1_u32.to_be_bytes(),
        &4_u32.to_be_bytes(),
    ]
    .concat();
    let zone = [&header[..], &10_800_i32.to_be_bytes(), &[0, 0], b"+03\0"].concat();
    let folder = scratch_file("zones/localtime", &zone)
        .parent()
        .unwrap()
        .to_owned();
    scratch_file("zones/Asia/Tokyo", &zone);
    scratch_file("zones/Asia/Seoul", "damaged");
    let next = |name| {
        finish(
            command(&["next", "@daily", "--from", "@0", "--tz", name]).env("TZDIR", &folder),
            b"",
        )
    };
    next("asia/tokyo").assert_prints("1970-01-02T00:00:00+03:00\n");
    next("Asia/Dili").assert_prints("1970-01-02T00:00:00+09:00\n");
    next("Asia/Seoul").assert_fails("Seoul cannot be read: it is damaged");
    for name in ["localtime", "../zones/Asia/Tokyo", "Asia"] {
        next(name).assert_fails("[E011]");
    }

    // An empty variable is not the working directory.
    let mut unset = command(&["next", "@daily", "--from", "@0", "--tz", "Asia/Tokyo"]);
    finish(unset.env("TZDIR", "").current_dir(&folder), b"")
        .assert_prints("1970-01-02T00:00:00+09:00\n");

    let mut explain = command(&["explain", "@daily", "--json", "--tz", "Asia/Tokyo"]);
    let report: serde_json::Value =
        serde_json::from_str(&finish(explain.env("TZDIR", &folder), b"").out).unwrap();
    let path = folder.join("Asia/Tokyo");
    assert_eq!(
        report["zoneData"],
        serde_json::json!({ "version": null, "path": path })
    );
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        let script = run(&["completions", shell]);
        assert!(
            script.code == 0 && script.out.contains("explain") && script.out.contains("retime"),
            "{shell}"
        );
    }
}
