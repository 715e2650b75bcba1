use const_schedule::{Matcher, Options, OwnedSchedule, schedule};
use schedule_tests::{at, parse, parse_with, proposals};

const DESK: &str = "[TZ=Europe/London times(9:00..<17:00) days(mon..fri)] or \
                    [TZ=America/New_York times(9:00..<17:00) days(mon..fri)]";

#[track_caller]
fn assert_upcoming(text: &str, from: &str, expected: &[&str]) {
    let found: Vec<_> = parse(text).after(at(from)).take(expected.len()).collect();
    assert_eq!(
        found,
        expected.iter().map(|time| at(time)).collect::<Vec<_>>(),
        "{text}"
    );
}

#[test]
fn the_first_operand_gives_the_zone_and_the_description_names_each() {
    let desk = parse(DESK);
    assert_eq!(desk.time_zone(), Some("Europe/London"));
    let description = desk.describe();
    assert!(
        description.contains("Europe/London") && description.contains("America/New_York"),
        "{description}"
    );
    let stored = serde_json::to_string(&desk).unwrap();
    assert_eq!(
        serde_json::from_str::<OwnedSchedule>(&stored).unwrap(),
        desk
    );
}

#[test]
fn schedules_are_equal_if_their_instants_are() {
    let (london, new_york) = DESK.split_once(" or ").unwrap();
    assert_eq!(
        parse(&format!("TZ=Europe/London {new_york} or {london}")),
        parse(DESK)
    );
    assert_ne!(parse(&DESK.replace("New_York", "Chicago")), parse(DESK));
}

#[test]
fn a_constant_is_the_same_as_the_parsed_text() {
    schedule! {
        struct London = "TZ=Europe/London times(9:00..<17:00) days(mon..fri)";
        struct NewYork = "TZ=America/New_York times(9:00..<17:00) days(mon..fri)";
        struct Desk = "London or NewYork";
    }
    assert_eq!(Desk::SCHEDULE, parse(DESK));
    assert_eq!(
        Desk.next_change(at("2030-03-11T10:00:00Z")),
        Some(at("2030-03-11T21:00:00Z"))
    );
}

#[test]
fn an_occurrence_in_the_repeated_hour_of_the_schedule_fires_on_its_own_pass() {
    // Both are 01:30 in New York.
    for (hour, expected) in [(5, "2030-11-03T05:30:00Z"), (6, "2030-11-03T06:30:00Z")] {
        let text = format!("TZ=America/New_York [TZ=UTC 30 {hour} * * *] or 0 12 * * *");
        assert_upcoming(
            &text,
            "2030-11-03T00:00:00Z",
            &[expected, "2030-11-03T17:00:00Z"],
        );
    }
}

#[test]
fn days_move_on_the_clock_of_the_left_side_to_dates_of_the_right() {
    assert_upcoming(
        "TZ=Asia/Tokyo [TZ=America/New_York 0 22 9 3 *] shift 1",
        "2030-01-01T00:00:00Z",
        &["2030-03-10T22:00:00-04:00"],
    );
    assert_upcoming(
        "[TZ=America/Los_Angeles 0 20 1 6 *] roll next in [TZ=Pacific/Auckland days(mon)]",
        "2030-01-01T00:00:00Z",
        &["2030-06-03T20:00:00-07:00"],
    );
}

#[test]
fn nth_keeps_the_pass_of_a_repeated_time() {
    assert_upcoming(
        "[[TZ=America/New_York 0 12 20 * *] or [TZ=UTC 30 6 3 * *]] nth 1",
        "2030-11-01T00:00:00Z",
        &["2030-11-03T06:30:00Z", "2030-12-03T06:30:00Z"],
    );
}

#[test]
fn a_day_of_the_schedule_is_a_date_in_its_zone() {
    let schedule = parse("TZ=Asia/Tokyo [TZ=America/New_York 0 20 * * MON]");
    assert!(schedule.fires_on(2030, 1, 8) && !schedule.fires_on(2030, 1, 7));
}

#[test]
fn an_operand_with_no_zone_among_several_asks_for_one() {
    let text = format!("{DESK} except dates(12/25)");
    let error = text.parse::<OwnedSchedule>().unwrap_err();
    assert_eq!(
        error.errors()[0].span().map(|span| &text[span]),
        Some("dates(12/25)")
    );
    let proposed = proposals(&text, &Options::new());
    assert_eq!(
        parse(&proposed[0]),
        parse_with(&text, &Options::new().tz("Europe/London"))
    );
    assert_eq!(parse(&proposed[1]).time_zone(), Some("America/New_York"));
}
