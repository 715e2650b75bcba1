//! Unit files, and the help between cron and systemd. Single events are in `tests.json`.

use const_schedule::{Dialect, Matcher, Options, OwnedSchedule};
use schedule_tests::{parse, parse_with, proposals};

const UNIT: &str = "\
# Runs the backup {nightly}.
[Unit]
Description=Backup, except on Sundays or holidays

[Timer]
OnCalendar=hourly
OnCalendar=
OnCalendar=Mon..Fri 02:30 Europe/Berlin
OnCalendar=Sat \\
  04:00 Europe/Berlin
Unit=backup.service

[Install]
WantedBy=timers.target
";

fn warnings(line: &str) -> Vec<&'static str> {
    let schedule = parse(&format!("[Timer]\nOnCalendar=daily\n{line}"));
    let all = schedule.warnings().iter();
    all.map(|warning| warning.code()).collect()
}

#[test]
fn a_unit_file_is_the_union_of_the_events_that_count() {
    let meant = parse("TZ=Europe/Berlin 30 2 * * MON-FRI or 0 4 * * SAT {gap:skip}");
    for text in [UNIT, &UNIT.replace('\n', "\r\n")] {
        let timer = parse(text);
        assert_eq!(timer.dialect(), Dialect::Systemd);
        assert_eq!(timer, meant);
        assert_eq!(parse(&timer.to_string()), meant);
        assert!(timer.warnings().is_empty());
    }
}

#[test]
fn a_unit_file_can_be_named() {
    let options = Options::new().define("backup", UNIT);
    let timer = parse_with("backup except dates(12/24)", &options);
    assert!(timer.fires_on(2030, 12, 23) && !timer.fires_on(2030, 12, 24));
    assert_eq!(parse(&timer.to_string()), timer);
}

#[test]
fn a_key_that_changes_when_it_fires_draws_a_warning() {
    for line in [
        "OnBootSec=5min",
        "RandomizedDelaySec=1h",
        "AccuracySec=1h",
        "Persistent=true",
    ] {
        assert_eq!(warnings(line), ["W113"], "{line}");
    }
    for line in ["AccuracySec=1s", "Persistent=false", "WakeSystem=true"] {
        assert_eq!(warnings(line), [""; 0], "{line}");
    }
}

#[test]
fn what_systemd_refuses_gets_the_spelling_that_it_takes() {
    for (slip, meant) in [
        ("*:*/5", "*:0/5"),
        ("Fri..Mon 09:00", "Fri..Sun,Mon 09:00"),
        ("12", "12:00"),
        ("*-Jan-01", "*-01-01"),
        ("2030-01-01T09:00", "2030-01-01 09:00"),
    ] {
        let line = |event| format!("OnCalendar={event}");
        assert_eq!(proposals(&line(slip), &Options::new()), [line(meant)]);
    }
}

#[test]
fn an_event_that_is_taken_for_cron_is_told_so() {
    for (event, meant) in [
        ("Mon..Fri *-*-* 09:00", "0 9 * * MON-FRI"),
        ("*-*-01 04:30:00", "30 4 1 * *"),
        ("*:0/15", "*/15 * * * *"),
        ("weekly", "0 0 * * MON"),
    ] {
        let error = event.parse::<OwnedSchedule>().unwrap_err();
        assert!(error.to_string().contains("systemd"), "{error}");
        let lines = proposals(event, &Options::new());
        assert_eq!(parse(&lines[0]), parse(meant), "{error}");
    }
}

#[test]
fn cron_after_the_key_is_translated() {
    for cron in ["0 9 * * 1-5", "*/15 * 1 * *"] {
        let lines = proposals(&format!("OnCalendar={cron}"), &Options::new());
        assert!(lines[0].starts_with("OnCalendar="), "{lines:?}");
        assert_eq!(parse(&lines[0]), parse(cron));
    }
}
