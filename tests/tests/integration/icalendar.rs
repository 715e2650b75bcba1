//! Whole `.ics` files, and what is said about wrong ones. Single rules are in `tests.json`.

use std::ops::Range;

use const_schedule::{Matcher, Options, OwnedSchedule, schedule};
use schedule_tests::{at, parse, parse_with, proposals};

const GOOGLE: &str = include_str!("../../samples/google.ics");
const OUTLOOK: &str = include_str!("../../samples/outlook.ics");
const APPLE: &str = include_str!("../../samples/apple.ics");

#[track_caller]
fn assert_fires_only_at(text: &str, instants: &[&str]) {
    let schedule = parse(text);
    let expected: Vec<_> = instants.iter().map(|instant| at(instant)).collect();
    let all = schedule.between(i64::MIN, i64::MAX).take(100);
    assert_eq!(all.collect::<Vec<_>>(), expected);
    assert_eq!(parse(&format!("{schedule:#}")), schedule);
}

fn codes(text: &str) -> Vec<&'static str> {
    let result = OwnedSchedule::validate(text, &Options::new());
    let all = result.errors().iter().chain(result.warnings());
    all.map(|found| found.code()).collect()
}

fn calendar(events: &[&str]) -> String {
    let events = events
        .iter()
        .map(|event| format!("BEGIN:VEVENT\n{event}\nEND:VEVENT\n"));
    format!(
        "BEGIN:VCALENDAR\n{}END:VCALENDAR\n",
        String::from_iter(events)
    )
}

#[test]
fn moved_excluded_and_cancelled_instances_are_applied() {
    let instants = [
        "2030-03-18T09:30:00+01:00",
        "2030-03-26T14:00:00+01:00",
        "2030-03-27T09:30:00+01:00",
        "2030-04-01T09:30:00+02:00",
        "2030-04-02T06:00:00Z",
        "2030-04-03T09:30:00+02:00",
    ];
    assert_fires_only_at(GOOGLE, &instants);
    assert_eq!(parse(GOOGLE).time_zone(), Some("Europe/Berlin"));
}

#[test]
fn a_date_in_exdate_is_a_day_on_the_clock_of_its_event() {
    // In Tokyo these are on January 1, 2 and 2.
    let added = "RDATE:20300101T100000Z RDATE:20300101T200000Z \
                 RDATE;TZID=America/New_York:20300101T180000";
    let on_the_second = ["2030-01-01T20:00:00Z", "2030-01-01T23:00:00Z"];
    for start in [
        "TZ=Asia/Tokyo DTSTART:20300101T090000",
        "TZ=Asia/Tokyo DTSTART;TZID=Asia/Tokyo:20300101T090000",
        "TZ=Europe/Berlin DTSTART;TZID=Asia/Tokyo:20300101T090000",
    ] {
        let without = |date| format!("{start} {added} EXDATE;VALUE=DATE:{date}");
        assert_fires_only_at(&without("20300101"), &on_the_second);
        assert_fires_only_at(
            &without("20300102"),
            &["2030-01-01T00:00:00Z", "2030-01-01T10:00:00Z"],
        );
    }
    assert_fires_only_at(
        "TZ=Asia/Tokyo DTSTART:20300101T090000Z RDATE;TZID=Asia/Tokyo:20300102T080000,20300102T100000 \
         EXDATE;VALUE=DATE:20300101",
        &["2030-01-02T01:00:00Z"],
    );
    // The start is on January 1 in Berlin, and stays when the instance of that date goes.
    assert_fires_only_at(
        "TZ=Europe/Berlin DTSTART;TZID=Asia/Tokyo:20300102T050000 RDATE;VALUE=DATE:20300101 \
         EXDATE;VALUE=DATE:20300101",
        &["2030-01-01T20:00:00Z"],
    );
}

#[test]
fn a_windows_zone_is_mapped_and_any_other_is_read_from_its_definition() {
    let instants = [
        "2030-01-31T16:00:00-05:00",
        "2030-03-29T16:00:00-04:00",
        "2030-05-31T16:00:00-04:00",
    ];
    assert_fires_only_at(OUTLOOK, &instants);
    assert_eq!(parse(OUTLOOK).time_zone(), Some("America/New_York"));
    let renamed = OUTLOOK.replace("Eastern Standard Time", "Customized Time Zone");
    assert_fires_only_at(&renamed, &instants);

    let in_toronto = parse_with(OUTLOOK, &Options::new().tz("America/Toronto"));
    assert_eq!(in_toronto.time_zone(), Some("America/Toronto"));
}

#[test]
fn except_removes_all_of_an_event() {
    schedule! {
        struct Shifts = "TZ=Asia/Tokyo 0 6 * * * except closed",
            define = [closed = file("samples/apple.ics")];
    }
    let options = Options::new().define("closed", APPLE);
    let parsed = parse_with("TZ=Asia/Tokyo 0 6 * * * except closed", &options);
    assert_eq!(parsed, Shifts::SCHEDULE);
    assert_eq!(parse(&format!("{parsed:#}")), parsed);
    for (before, after) in [
        ("2030-08-04", "2030-08-19"),
        ("2030-12-23", "2030-12-27"),
        ("2031-12-23", "2031-12-24"),
        ("2032-12-23", "2032-12-27"),
        ("2033-12-23", "2033-12-24"),
    ] {
        let shift = |date| at(&format!("{date}T06:00:00+09:00"));
        assert_eq!(Shifts.next(shift(before)), Some(shift(after)));
    }
}

#[test]
fn a_timed_event_covers_until_just_before_its_end() {
    let options = Options::new().define("busy", GOOGLE);
    let free = parse_with("* * * * * * except busy", &options);
    let spans = free.spans_between(at("2030-04-01T00:00:00Z"), at("2030-04-02T12:00:00Z"));
    let expected = [
        ["2030-04-01T00:00:00Z", "2030-04-01T07:30:00Z"],
        ["2030-04-01T07:45:00Z", "2030-04-02T06:00:00Z"],
        ["2030-04-02T07:00:00Z", "2030-04-02T12:00:00Z"],
    ];
    assert!(spans.eq(expected.map(|[start, end]| at(start)..at(end))));
}

#[test]
fn a_recurring_event_can_cover_a_whole_season() {
    let (from, to) = (at("2028-01-01T00:00:00Z"), at("2045-01-01T00:00:00Z"));
    for event in [
        "DTSTART:20301101 RRULE:FREQ=YEARLY",
        "DTSTART:20301101T120000 RRULE:FREQ=YEARLY;COUNT=5 EXDATE:20321101T120000",
        "DTSTART:20301103T180000 RRULE:FREQ=YEARLY;BYMONTH=11;BYDAY=1SU;UNTIL=20361001",
        "DTSTART:20300131T060000 RRULE:FREQ=MONTHLY;COUNT=30 EXDATE:20300731T060000,20300831T060000",
    ] {
        let starts = parse(event);
        for days in [2, 45, 100, 364, 400] {
            let mut expected: Vec<Range<i64>> = Vec::new();
            for start in starts.between(from, to) {
                let end = to.min(start + days * 86_400);
                match expected.last_mut() {
                    Some(last) if start <= last.end => last.end = end,
                    _ => expected.push(start..end),
                }
            }
            let covered = parse(&format!("* * * * * * and [{event} DURATION:P{days}D]"));
            let spans: Vec<_> = covered.spans_between(from, to).collect();
            assert_eq!(spans, expected, "{event} for {days} days");
        }
    }
}

#[test]
fn a_rule_covers_nothing_before_its_start_in_year_1() {
    let first = at("0001-01-01T00:00:00Z");
    for rule in ["DAILY", "WEEKLY", "MONTHLY", "YEARLY"] {
        for duration in ["PT20H", "P400D"] {
            let event = format!("DTSTART:00010101T120000 RRULE:FREQ={rule} DURATION:{duration}");
            let free = parse(&format!("* * * * * * except [{event}]"));
            assert!(free.matches(first), "{event}");
            assert_eq!(free.next_change(first), Some(first + 12 * 3600), "{event}");
        }
    }
}

#[test]
fn a_file_means_the_same_however_it_was_saved() {
    for original in [GOOGLE, OUTLOOK, APPLE] {
        let unfolded = original.replace("\r\n ", "").replace("\r\n\t", "");
        let fold_often = |line: &str| {
            let characters: Vec<_> = line.chars().collect();
            let parts: Vec<_> = characters.chunks(20).map(String::from_iter).collect();
            parts.join("\r\n ") + "\r\n"
        };
        for saved in [
            original.replace("\r\n", "\n"),
            original.replace("\r\n", "\r"),
            original.replace("\r\n", "\r\r\n"),
            format!("\u{feff}{original}\u{1a}"),
            original.to_lowercase(),
            unfolded.lines().map(fold_often).collect(),
            unfolded,
        ] {
            assert_eq!(parse(&saved), parse(original), "{saved}");
            assert_eq!(codes(&saved), [""; 0], "{saved}");
        }
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused_wherever_it_is_cut() {
    let cuts = GOOGLE.trim_end().char_indices().skip(1);
    for (length, _) in cuts {
        let text = &GOOGLE[..length];
        assert!(text.parse::<OwnedSchedule>().is_err(), "{text}");
    }
}

#[test]
fn what_would_change_the_dates_is_never_passed_over() {
    let daily = "DTSTART:20300101T090000\nRRULE:FREQ=DAILY\nUID:a";
    let with = |line: &str| calendar(&[&format!("{daily}\n{line}")]);
    let later = "UID:a\nDTSTART:20300105T100000\nRECURRENCE-ID;RANGE=THISANDPRIOR:20300105T090000";
    for (text, code) in [
        (with("RRULE:FREQ=MONTHLY;BYDAY=MO;SKIP=FORWARD"), "E134"),
        (with("RRULE:RSCALE=HEBREW;FREQ=YEARLY"), "E134"),
        (calendar(&[daily, later]), "E134"),
        (with("EXDTAE:20300102T090000"), "E101"),
        (with("EXDATE;TZDI=Asia/Tokyo:20300102T090000"), "E101"),
        (with("EXDATE;TZID=Nowhere:20300102T090000"), "E011"),
        (with("RDATE;TZID=Asia/Tokyo:20300102T100000Z"), "W112"),
        (with("DTEND:20291231T090000"), "E133"),
        (with("DTSTART:20300102T090000"), "E109"),
        (calendar(&[daily, "SUMMARY:Some day"]), "E133"),
        (
            calendar(&[daily, "UID:a\nSEQUENCE:1\nDTSTART:20300601"]),
            "W112",
        ),
        (
            with("").replace("END:VCAL", "BEGIN:VTODO\nEND:VTODO\nEND:VCAL"),
            "W112",
        ),
        (
            with("").replace("BEGIN:VEVENT", "X-WR-TIMEZONE:Asia/Tokyo\nBEGIN:VEVENT"),
            "W112",
        ),
    ] {
        assert_eq!(codes(&text), [code], "{text}");
    }
}

#[test]
fn rules_in_two_zones_keep_their_instants() {
    let all = |schedule: &OwnedSchedule| {
        schedule
            .between(0, at("2040-01-01T00:00:00Z"))
            .collect::<Vec<_>>()
    };
    let in_berlin = Options::new().tz("Europe/Berlin");
    let mut expected = [all(&parse(GOOGLE)), all(&parse_with(OUTLOOK, &in_berlin))].concat();
    expected.sort_unstable();
    let both = parse(&format!("{GOOGLE}{OUTLOOK}"));
    assert_eq!(both.time_zone(), Some("Europe/Berlin"));
    assert_eq!(all(&both), expected);
    assert_eq!(parse(&format!("{both:#}")), both);
}

#[test]
fn a_rule_that_is_given_another_zone_is_only_shown_in_it() {
    let rule = "DTSTART;TZID=America/New_York:20300304T090000 RRULE:FREQ=WEEKLY;COUNT=2";
    let in_tokyo = parse_with(rule, &Options::new().tz("Asia/Tokyo"));
    let shown: Vec<_> = in_tokyo
        .after(0)
        .filter_map(|time| in_tokyo.to_rfc3339(time))
        .collect();
    assert_eq!(
        shown,
        ["2030-03-04T23:00:00+09:00", "2030-03-11T22:00:00+09:00"]
    );
    assert_eq!(parse(&format!("{in_tokyo:#}")), in_tokyo);
}

#[test]
fn an_error_points_into_the_file_across_its_folds() {
    let text = OUTLOOK.replace("YSETPOS=-1", "YSETPOS=-400");
    let error = text.parse::<OwnedSchedule>().unwrap_err();
    assert_eq!(
        error.errors()[0].span(),
        text.find("-400").map(|at| at..at + 4)
    );
}

#[test]
fn a_slip_in_a_rule_gets_the_rule_that_was_meant() {
    for (slip, meant) in [
        ("FREQ=WEEKLY;BYDAY=MON", "FREQ=WEEKLY;BYDAY=MO"),
        ("FREQ=WEEKLY;BYDAY=MO-WE", "FREQ=WEEKLY;BYDAY=MO,TU,WE"),
        ("FREQ=WEEKLY;BYWEEKDAY=MO", "FREQ=WEEKLY;BYDAY=MO"),
        ("FREQ=QUARTERLY", "FREQ=MONTHLY;INTERVAL=3"),
        ("FREQ=DAILY;BYHOUR=9-11", "FREQ=DAILY;BYHOUR=9,10,11"),
        ("FREQ=YEARLY;BYMONTH=APR", "FREQ=YEARLY;BYMONTH=4"),
    ] {
        let event = |rule| format!("DTSTART:20300401T090000 RRULE:{rule}");
        assert_eq!(proposals(&event(slip), &Options::new()), [event(meant)]);
    }
}

#[test]
fn help_shows_no_line_that_a_terminal_would_act_on() {
    for unread in ["\u{1b}c", "\0", "`", "\u{202e}"] {
        let text = format!("DTSTART;X-NOTE={unread}:20300107 RRULE:FREQ=WEEKLY;BYDAY=MON");
        let error = text.parse::<OwnedSchedule>().unwrap_err();
        assert_eq!(error.errors()[0].help(), Some("did you mean 'MO'?"));
    }
}

#[test]
fn a_file_has_a_limit_of_its_own() {
    let padded = |length: usize| {
        let event = |prose: &str| calendar(&[&format!("DTSTART:20300101\nCOMMENT:{prose}")]);
        event(&"x".repeat(length - event("").len()))
    };
    assert_fires_only_at(&padded(16 << 20), &["2030-01-01T00:00:00Z"]);
    assert_eq!(codes(&padded((16 << 20) + 1)), ["E120"]);
}

fn single_events(starts: &[i64]) -> String {
    let events: Vec<_> = starts
        .iter()
        .map(|&start| chrono::DateTime::from_timestamp(start, 0).unwrap())
        .map(|start| start.format("DTSTART:%Y%m%dT%H%M%SZ").to_string())
        .collect();
    calendar(&events.iter().map(String::as_str).collect::<Vec<_>>())
}

/// Every other day from 2030, at so many different times of day.
fn starts(count: i64, times_of_day: i64) -> Vec<i64> {
    let first = at("2030-01-01T00:00:00Z");
    let start = |index| first + index * 2 * 86_400 + index * 7 % times_of_day * 61;
    (0..count).map(start).collect()
}

#[test]
fn thousands_of_single_events_are_exact() {
    let starts = starts(3000, 1024);
    let schedule = parse(&single_events(&starts));
    assert!(schedule.after(0).eq(starts.iter().copied()));
    let backwards = schedule.before(at("2100-01-01T00:00:00Z"));
    assert!(backwards.eq(starts.iter().rev().copied()));
    assert_eq!(schedule.count_between(0, i64::MAX), 3000);
    assert_eq!(parse(&format!("{schedule:#}")), schedule);
}

#[test]
fn events_at_too_many_times_of_day_are_refused_with_that_reason() {
    let text = single_events(&starts(3000, 1025));
    let message = text.parse::<OwnedSchedule>().unwrap_err().to_string();
    assert!(
        message.contains("too many different times of day"),
        "{message}"
    );
}

#[test]
fn a_thousand_meetings_are_taken_out_of_a_working_day() {
    // Three to a day, some of which overlap, beside a daily break.
    let first = at("2030-01-01T08:00:00Z");
    let meeting = |index: i64| {
        let start = first + index / 3 * 86_400 + index * index % 113 * 300;
        start..start + (index % 7 + 1) * 900
    };
    let meetings: Vec<_> = (0..1000).map(meeting).collect();
    let written = |time| {
        chrono::DateTime::from_timestamp(time, 0)
            .unwrap()
            .format("%Y%m%dT%H%M%S")
    };
    let events: Vec<_> = (meetings.iter())
        .map(|span| {
            format!(
                "DTSTART:{}\nDTEND:{}",
                written(span.start),
                written(span.end)
            )
        })
        .chain(["DTSTART:20000101T120000\nDURATION:PT1H\nRRULE:FREQ=DAILY".into()])
        .collect();
    let file = calendar(&events.iter().map(String::as_str).collect::<Vec<_>>());
    let hours = "times(9:00..<17:00) days(mon..fri) except germany_holidays";
    let free = parse_with(
        &format!("{hours} except busy"),
        &Options::new().define("busy", file),
    );
    let open = parse(&format!("{hours} except hours(12)"));
    for time in (first - 86_400..first + 340 * 86_400).step_by(300) {
        let is_busy = meetings.iter().any(|span| span.contains(&time));
        assert_eq!(free.matches(time), open.matches(time) && !is_busy, "{time}");
    }
}
