//! `{:#}` prints all of a schedule, and `{}` its canonical text.

use const_schedule::{Dialect, Matcher, Options, OwnedSchedule, Relative, UnixMillis, schedule};
use schedule_tests::{at, parse, parse_with};

fn assert_prints(schedule: &OwnedSchedule, canonical: &str, standalone: &str) {
    assert_eq!(schedule.to_string(), canonical);
    assert_eq!(format!("{schedule:#}"), standalone);
    let read_back = parse(standalone);
    assert_eq!(read_back, *schedule, "{standalone}");
    assert_eq!(format!("{read_back:#}"), standalone);
}

#[test]
fn a_dialect_that_is_never_guessed_is_named() {
    for (dialect, text, standalone) in [
        (Dialect::Quartz, "0 0 9 ? * 2", "quartz[0 0 9 ? * 2]"),
        (Dialect::Spring, "0 0 9 1 * 1", "spring[0 0 9 1 * 1]"),
        (Dialect::Retime, "M-F 9+[2]", "retime[M-F 9+[2]]"),
        (Dialect::Cron, "0 9 * * 1", "0 9 * * 1"),
        (Dialect::Aws, "cron(0 9 ? * 2 *)", "cron(0 9 ? * 2 *)"),
        (
            Dialect::Schyntax,
            "{h(9)} {h(10) m(5)}",
            "{h(9)} {h(10) m(5)}",
        ),
        (Dialect::Guira, "(day mon)", "(day mon)"),
    ] {
        let schedule = parse_with(text, &Options::new().dialect(dialect));
        assert_prints(&schedule, text, standalone);
    }
}

#[test]
fn a_lone_operand_prints_as_its_expression_would() {
    for (dialect, text) in [
        (Dialect::Quartz, "0 0 9 ? * 2"),
        (Dialect::Spring, "0 0 9 1 * 1"),
        (Dialect::Retime, "M-F 9+[2]"),
    ] {
        let options = Options::new().dialect(dialect).define("own", text);
        for operand in [&format!("[{text}]"), &format!("[[{text}]]"), "own"] {
            let standalone = format!("{dialect}[{text}]");
            assert_prints(&parse_with(operand, &options), text, &standalone);
        }
    }
    let two = "retime[9] or retime[10:30]";
    assert_prints(&parse(two), two, two);
}

#[test]
fn the_zone_and_the_options_stand_outside_the_brackets() {
    let options = Options::new().dialect(Dialect::Quartz).tz("Asia/Tokyo");
    assert_prints(
        &parse_with("0 0 9 ? * 2 {max:2}", &options),
        "TZ=Asia/Tokyo 0 0 9 ? * 2 {max:2}",
        "TZ=Asia/Tokyo quartz[0 0 9 ? * 2] {max:2}",
    );
}

#[test]
fn a_start_is_printed_to_the_millisecond() {
    let start = UnixMillis(at("2030-01-01T00:20:00Z") * 1000 + 50);
    let options = Options::new().start(start);
    for (text, standalone) in [
        ("@every 1h", "@every 1h {start:2030-01-01T00:20:00.050Z}"),
        (
            "@every 1h {max:2}",
            "@every 1h {max:2, start:2030-01-01T00:20:00.050Z}",
        ),
        (
            "(day (nth 3))",
            "(day (nth 3)) {start:2030-01-01T00:20:00.050Z}",
        ),
        ("0 9 * * *", "0 9 * * *"),
    ] {
        assert_prints(&parse_with(text, &options), text, standalone);
    }
}

#[test]
fn every_relative_schedule_reads_back_equal() {
    for zone in ["UTC", "America/New_York", "Pacific/Apia"] {
        for start in ["1969-12-31T23:59:59Z", "2030-11-03T06:30:00Z"] {
            let options = Options::new().tz(zone).start(at(start));
            for text in [
                "@once +20m",
                "@every 1h-2h",
                "rate(2 days)",
                "(month (nth 2))",
            ] {
                let schedule = parse_with(text, &options);
                assert_eq!(parse(&format!("{schedule:#}")), schedule, "{schedule:#}");
            }
        }
    }
}

#[test]
fn constants_print_the_same() {
    const POLL: Relative = schedule!("@every 90m");
    let monday = schedule!("0 0 9 ? * 2", dialect = quartz);
    assert_eq!(format!("{monday:#}"), "quartz[0 0 9 ? * 2]");
    assert_eq!(format!("{POLL:#}"), "@every 1h30m");

    let started = POLL.starting_at(at("2030-01-01T00:20:00Z"));
    let read_back = parse(&format!("{started:#}"));
    assert_eq!(read_back.next(0), Some(at("2030-01-01T01:50:00Z")));
}

#[test]
fn a_start_in_the_text_wins_over_the_argument() {
    let options = Options::new().start(at("2040-01-01T00:00:00Z"));
    let schedule = parse_with("@every 1h {start:2030-01-01T00:20:00Z}", &options);
    assert_eq!(schedule.next(0), Some(at("2030-01-01T01:20:00Z")));
}

#[test]
fn what_the_text_names_survives_being_stored() {
    for text in [
        "spring[0 0 9 1-7 * 1]",
        "quartz[0 0 9 ? * 2] Asia/Tokyo",
        "cron(0 9 ? * 2 *)",
        "aws[0 9 ? * 2 *]",
        "rate(5 minutes) {start:2030-01-01T00:20:00Z}",
        "at(2030-06-01T09:00:00) Europe/Berlin",
    ] {
        let schedule = parse(text);
        let json = serde_json::to_string(&schedule).unwrap();
        let bytes = postcard::to_allocvec(&schedule).unwrap();
        let from_json: OwnedSchedule = serde_json::from_str(&json).unwrap();
        let from_bytes: OwnedSchedule = postcard::from_bytes(&bytes).unwrap();
        for opened in [from_json, from_bytes] {
            assert_eq!(opened, schedule, "{json}");
            assert_eq!(opened.dialect(), schedule.dialect(), "{json}");
        }
    }
}
