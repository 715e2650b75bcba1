use const_schedule::{Matcher, Options};
use schedule_tests::{at, parse, parse_with};

use super::{codes, with_file};

fn calendar(events: &[&str]) -> String {
    let event = |lines: &&str| {
        format!(
            "BEGIN:VEVENT\nUID:a\n{}\nEND:VEVENT\n",
            lines.replace("  ", "\n")
        )
    };
    format!(
        "BEGIN:VCALENDAR\n{}END:VCALENDAR\n",
        events.iter().map(event).collect::<String>()
    )
}

/// Each expected occurrence is the month, the day and the hour in 2031, in UTC.
#[track_caller]
fn assert_all(text: &str, options: &Options, expected: &[&str]) {
    let schedule = parse_with(text, options);
    let expected: Vec<_> = expected
        .iter()
        .map(|time| at(&format!("2031-{time}:00:00Z")))
        .collect();
    assert_eq!(
        schedule.after(0).take(20).collect::<Vec<_>>(),
        expected,
        "{schedule}"
    );
    assert!(parse(&format!("{schedule:#}")).after(0).eq(expected));
}

#[track_caller]
fn assert_events(events: &[&str], expected: &[&str]) {
    assert_all("file", &with_file(&calendar(events)), expected);
}

#[test]
fn where_picks_events_and_what_replaces_their_instances() {
    let options = with_file(&calendar(&[
        "DTSTART:20310101T090000Z  RRULE:FREQ=DAILY;COUNT=2  CATEGORIES:Bins,Paper  SUMMARY:Blue\\, large",
        "RECURRENCE-ID:20310102T090000Z  DTSTART:20310103T090000Z  SUMMARY:Late",
    ]));
    assert_all(
        "file where categories = paper",
        &options,
        &["01-01T09", "01-03T09"],
    );
    assert_all(
        "file where summary = 'blue, large'",
        &options,
        &["01-01T09"],
    );
    assert_all(
        "file where summary has late shift -1",
        &options,
        &["01-02T09"],
    );
}

#[test]
fn an_all_day_series_ends_on_its_authors_last_day() {
    for until in [
        "0102T230000Z",
        "0102T110000Z",
        "0103T050000Z",
        "0103T225959Z",
        "0103T235959Z",
        "0104T045959Z",
    ] {
        assert_events(
            &[&format!(
                "DTSTART:20310102  RRULE:FREQ=DAILY;UNTIL=2031{until}"
            )],
            &["01-02T00", "01-03T00"],
        );
    }
}

#[test]
fn only_days_of_a_duration_are_on_the_clock() {
    for (length, night, end) in [
        (
            "DTEND:20310302T060000",
            "03-09T00:00:00-05:00",
            "03-09T07:00:00-04:00",
        ),
        (
            "DTEND:20310302T060000",
            "11-02T00:00:00-04:00",
            "11-02T05:00:00-05:00",
        ),
        (
            "DURATION:PT24H",
            "03-09T00:00:00-05:00",
            "03-09T23:00:00-04:00",
        ),
        (
            "DURATION:P1D",
            "03-09T00:00:00-05:00",
            "03-09T22:00:00-04:00",
        ),
    ] {
        let open = parse(&format!(
            "TZ=America/New_York * * * * * * except [DTSTART:20310301T220000 {length} RRULE:FREQ=WEEKLY]"
        ));
        assert_eq!(
            open.next(at(&format!("2031-{night}"))),
            Some(at(&format!("2031-{end}"))),
            "{length}"
        );
        assert_eq!(parse(&format!("{open:#}")), open);
    }
}

#[test]
fn short_instances_in_a_gap_do_not_cover_the_hour_after_it() {
    let breaks = "DTSTART:20310101T000000 DURATION:PT5M RRULE:FREQ=MINUTELY;INTERVAL=15";
    let open = parse(&format!(
        "TZ=America/New_York * * * * * * except [{breaks}]"
    ));
    assert_eq!(
        open.next(at("2031-03-09T03:00:00-04:00")),
        Some(at("2031-03-09T03:05:00-04:00"))
    );
}

#[test]
fn this_and_future_moves_or_ends_the_rest_of_a_series() {
    let series = "DTSTART;TZID=Europe/Berlin:20310317T100000  RRULE:FREQ=WEEKLY;BYDAY=MO;COUNT=6  EXDATE:20310407T080000Z";
    let moved = "RECURRENCE-ID;RANGE=THISANDFUTURE:20310324T090000Z  DTSTART:20310325T130000Z";
    let ended = "RECURRENCE-ID;RANGE=THISANDFUTURE:20310421T080000Z  STATUS:CANCELLED";
    assert_events(
        &[series, moved, ended],
        &["03-17T09", "03-25T13", "04-01T12", "04-15T12"],
    );
}

#[test]
fn an_override_counts_once_and_only_while_its_instance_is_there() {
    let series = "DTSTART;TZID=Asia/Tokyo:20310101T090000  RRULE:FREQ=DAILY;COUNT=2  SEQUENCE:5";
    let outdated =
        "RECURRENCE-ID;TZID=Asia/Tokyo:20310102T090000  DTSTART:20310102T010000Z  SEQUENCE:1";
    let current = "RECURRENCE-ID:20310102T000000Z  DTSTART:20310102T020000Z  SEQUENCE:2";
    let gone = "RECURRENCE-ID:20310103T000000Z  DTSTART:20310103T020000Z  SEQUENCE:2";
    assert_events(
        &[series, outdated, current, gone],
        &["01-01T00", "01-02T02"],
    );
}

#[test]
fn skip_and_exrule_are_read() {
    let rule = "DTSTART:20310131T090000Z  RRULE:RSCALE=GREGORIAN;FREQ=MONTHLY;COUNT=3;SKIP";
    assert_events(
        &[&format!("{rule}=BACKWARD")],
        &["01-31T09", "02-28T09", "03-31T09"],
    );
    assert_events(
        &[&format!("{rule}=FORWARD;INTERVAL=3")],
        &["01-31T09", "05-01T09", "07-31T09"],
    );
    assert_events(
        &["DTSTART:20310101  RRULE:FREQ=DAILY;COUNT=4  EXRULE:FREQ=DAILY;INTERVAL=2"],
        &["01-02T00", "01-04T00"],
    );
}

#[test]
fn small_slips_of_exporters_are_read() {
    for event in [
        "DTSTART:20310101Z  DURATION:PT1W",
        "DTSTART;X-A=(:20310101T000000Z;",
        "RRULE:TZID=Asia/Tokyo;FREQ=DAILY;DTSTART=20310101T090000;COUNT=1",
        "DTSTART:20310101  RRULE:FREQ=DAILY;BYHOUR=9;COUNT=-1;UNTIL=20310101",
        "DTSTART;TZID=GMT+0900:20310101T090000",
    ] {
        assert_events(&[event], &["01-01T00"]);
    }
}

#[test]
fn a_file_can_define_est_with_daylight_saving_time() {
    let part = |kind, offset, days| {
        format!(
            "BEGIN:{kind}\nDTSTART:19700101T000000\nTZOFFSETTO:{offset}\nRRULE:FREQ=YEARLY;BYHOUR=2;{days}\nEND:{kind}\n"
        )
    };
    let parts = part("STANDARD", "-0500", "BYMONTH=11;BYDAY=1SU")
        + &part("DAYLIGHT", "-0400", "BYMONTH=3;BYDAY=2SU");
    let file = format!(
        "BEGIN:VTIMEZONE\nTZID:EST\n{parts}END:VTIMEZONE\n{}",
        calendar(&["DTSTART;TZID=EST:20310801T090000"])
    );
    assert_all("file", &with_file(&file), &["08-01T13"]);
}

#[test]
fn broken_events_refuse_the_file_unless_they_are_to_be_skipped() {
    let options = with_file(&calendar(&[
        "DTSTART:20310230",
        "DTSTART:20310301",
        "DTSTART:20310302  RRLUE:FREQ=DAILY",
        "SUMMARY:No start",
    ]));
    let error = const_schedule::OwnedSchedule::parse_with("file", &options).unwrap_err();
    assert!(error.to_string().contains("skip_broken_events"), "{error}");
    let options = options.skip_broken_events();
    assert_all("file", &options, &["03-01T00"]);
    assert_eq!(codes("file", &options), ["W112"; 3]);
}

#[test]
fn a_dropped_start_is_warned_of_beside_other_events() {
    let file = calendar(&[
        "DTSTART:20310102  RRULE:FREQ=WEEKLY;BYDAY=MO;UNTIL=20310103",
        "DTSTART:20310301",
    ]);
    assert_eq!(codes("file", &with_file(&file)), ["W110"]);
}

#[test]
fn thousands_of_meetings_can_be_taken_out_of_a_schedule() {
    let first = at("2031-01-01T08:00:00Z");
    let meeting = |index: i64| {
        let start = first + index / 3 * 86_400 + index * index % 9973 % 40 * 900;
        start..start + 900 * (1 + index % 4)
    };
    let meetings: Vec<_> = (0..4000).map(meeting).collect();
    let written = |time| {
        schedule_naive::civil(time)
            .and_utc()
            .format("%Y%m%dT%H%M%SZ")
            .to_string()
    };
    let event = |own: &std::ops::Range<i64>| {
        format!(
            "BEGIN:VEVENT DTSTART:{} DTEND:{} END:VEVENT\n",
            written(own.start),
            written(own.end)
        )
    };
    let free = parse_with(
        "*/5 * * * * except file",
        &with_file(&meetings.iter().map(event).collect::<String>()),
    );
    for time in (first..first + 1400 * 86_400).step_by(300 * 97) {
        assert_eq!(
            free.matches(time),
            !meetings.iter().any(|own| own.contains(&time)),
            "{time}"
        );
    }
}
