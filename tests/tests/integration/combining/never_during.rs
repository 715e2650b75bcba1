use const_schedule::{Options, OwnedSchedule, TriggerDefinition, schedule};

/// The error, if there is one.
fn clash(text: &str, other: &str) -> Option<String> {
    let options = Options::new()
        .define("lunch", "times(12:00..<13:00)")
        .never_during(other);
    OwnedSchedule::parse_with(text, &options)
        .err()
        .map(|error| error.to_string())
}

#[track_caller]
fn assert_clash(text: &str, other: &str, first: &str) {
    let error = clash(text, other).unwrap();
    assert!(error.contains("[E119]") && error.contains(first), "{error}");
}

#[test]
fn the_error_has_the_first_instant_in_both_zones() {
    let window = "TZ=Europe/London times(13:30..<14:00) days(mon..fri) {from:2030-01-01}";
    assert_clash(window, "nyse_hours", "2030-03-11T13:30:00");
    assert_clash(
        window,
        "nyse_hours",
        "2030-03-11T09:30:00-04:00 in America/New_York",
    );
    assert_eq!(
        clash(
            &window.replace("13:30..<14:00", "12:30..<13:30"),
            "nyse_hours"
        ),
        None
    );
}

#[test]
fn it_is_the_cover_that_counts_and_it_takes_the_schedules_zone() {
    assert_clash(
        "TZ=Asia/Tokyo 59 12 * * * {from:2030-01-01}",
        "hours(12)",
        "2030-01-01T12:59:00+09:00",
    );
    assert_eq!(clash("TZ=Asia/Tokyo 0 13 * * *", "lunch"), None);
    // The hour that the schedule itself covers is no occurrence.
    assert_eq!(clash("hours(12)", "times(12:30..<13:00)"), None);
}

#[test]
fn a_clash_is_found_however_far_away_it_is() {
    assert_clash("0 0 29 2 * {from:2090-01-01}", "days(sun)", "2128-02-29");
    assert_clash(
        "0 0 29 2 * {from:7000-01-01}",
        "days(sun)",
        "-02-29T00:00:00",
    );
}

#[test]
fn a_time_that_a_gap_moves_counts_where_it_fires() {
    let nightly = "TZ=America/New_York 30 2 * * * {from:2030-01-01}";
    assert_clash(nightly, "hours(3)", "2030-03-10T03:00:00-04:00");
    assert_eq!(
        clash(&nightly.replace('}', ", gap:skip}"), "hours(3)"),
        None
    );
}

#[test]
fn intervals_and_instants_are_checked_too() {
    assert_clash("@once 2030-01-01T12:30:00Z", "lunch", "2030-01-01T12:30:00");
    assert_eq!(clash("@once 2030-01-01T13:00:00Z", "lunch"), None);
    assert_clash(
        "@every 7h {start:2030-01-01}",
        "lunch",
        "2030-01-04T12:00:00",
    );
    assert_eq!(clash("@every 8h {start:2030-01-01}", "lunch"), None);
}

#[test]
fn a_fault_in_the_other_text_is_shown_there() {
    let error = clash("@daily", "hours(25)").unwrap();
    assert!(
        error.contains("never_during") && error.contains("[E003]"),
        "{error}"
    );
}

#[test]
fn the_macro_takes_earlier_items_and_leaves_the_schedule_as_it_is() {
    schedule! {
        struct Lunch = "times(12:00..<13:00)";
        struct Backup = "0 3 * * *", never_during = "Lunch";
    }
    assert_eq!(Backup::SCHEDULE, schedule!("0 3 * * *"));
}

#[test]
fn a_definition_keeps_it_and_is_refused_by_it() {
    let json = r#"{"id": "backup", "expression": "0 12 * * *", "never_during": "hours(12)"}"#;
    let definition: TriggerDefinition = serde_json::from_str(json).unwrap();
    let stored = serde_json::to_string(&definition).unwrap();
    assert_eq!(
        serde_json::from_str::<TriggerDefinition>(&stored)
            .unwrap()
            .never_during(),
        Some("hours(12)")
    );
    assert_eq!(
        definition.schedule().unwrap_err().errors()[0].code(),
        "E119"
    );
}
