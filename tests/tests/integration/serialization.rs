//! The files in `samples` were written by a release. They never change, and must always open.

use const_schedule::{
    Action, Dialect, Matcher, Options, OwnedSchedule, Trigger, TriggerDefinition, TriggerState,
    UnixMillis, schedule,
};
use schedule_tests::{at, parse, parse_with};
use serde_json::{Value, from_str, from_value, json, to_value};

const STATE: &str = include_str!("../../samples/trigger-state-1.json");
const SCHEDULES: &str = include_str!("../../samples/schedules-1.json");

#[test]
fn a_state_of_version_1_opens_whole() {
    let state: TriggerState = from_str(STATE).unwrap();
    assert_eq!(to_value(state).unwrap(), from_str::<Value>(STATE).unwrap());
    let mut trigger =
        Trigger::new(schedule!("@every 1h {jitter:1m, max:3}").starting_at(0), "job", 0)
            .resume(state);
    assert_eq!(
        trigger.poll(UnixMillis(1_893_466_000_000)),
        Action::WaitUntil(UnixMillis(1_893_466_854_321))
    );
    assert_eq!(
        trigger.poll(UnixMillis(1_893_466_854_321)),
        Action::Fire(UnixMillis(1_893_466_800_000))
    );
    assert_eq!(trigger.poll(UnixMillis(1_893_466_854_321)), Action::Finished);
}

#[test]
fn a_newer_or_damaged_state_is_refused_with_the_cause() {
    for (key, value, message) in [
        ("version", json!(2), "format version 2"),
        ("start", json!(i64::MAX), "not in the years"),
        ("next_due", json!(null), "must lie between"),
        ("next_scheduled", json!(5), "must lie between"),
    ] {
        let mut state: Value = from_str(STATE).unwrap();
        state[key] = value;
        let error = from_value::<TriggerState>(state).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn stored_schedules_open_whole() {
    let expected = [
        parse_with("0 9 * * mon-fri {jitter:30s}", &Options::new().tz("Asia/Seoul")),
        parse("hours(12), dates(!12/25)"),
        parse_with("M-F-[1] noon", &Options::new().dialect(Dialect::Retime).tz("Europe/Berlin")),
        parse_with(
            "@every 30m",
            &Options::new().start(UnixMillis(at("2030-01-01T00:00:00Z") * 1000 + 250)),
        ),
    ];
    assert_eq!(from_str::<Vec<OwnedSchedule>>(SCHEDULES).unwrap(), expected);
    assert_eq!(to_value(expected).unwrap(), from_str::<Value>(SCHEDULES).unwrap());
}

#[test]
fn schedules_and_states_survive_text_and_binary_formats() {
    let quartz = parse_with("0 0 0 ? * 2", &Options::new().dialect(Dialect::Quartz));
    for schedule in
        [parse("@daily"), parse("TZ=Asia/Tokyo (day (nth 3))"), parse("@once +1h"), quartz]
    {
        let state = Trigger::new(&schedule, "job", 0).state();
        let from_json: (OwnedSchedule, TriggerState) =
            from_value(to_value((&schedule, state)).unwrap()).unwrap();
        let from_bytes: (OwnedSchedule, TriggerState) =
            postcard::from_bytes(&postcard::to_allocvec(&(&schedule, state)).unwrap()).unwrap();
        for (copy, copied_state) in [from_json, from_bytes] {
            assert_eq!(
                (&copy, copy.dialect(), copied_state),
                (&schedule, schedule.dialect(), state)
            );
        }
    }
    assert!(
        from_value::<OwnedSchedule>(json!("hours(25)"))
            .unwrap_err()
            .to_string()
            .contains("^^ expected 0 to 23")
    );
}

#[test]
fn a_definition_follows_the_schema() {
    let definition = TriggerDefinition::new("a-1", "@daily")
        .unwrap()
        .with_enabled(false)
        .with_metadata("env", "prod");
    let written = json!({ "id": "a-1", "expression": "@daily", "enabled": false, "metadata": { "env": "prod" } });
    assert_eq!(to_value(&definition).unwrap(), written);
    assert_eq!(from_value::<TriggerDefinition>(written).unwrap(), definition);
    assert!(
        from_value::<TriggerDefinition>(
            json!({ "id": "a", "expression": "@daily", "description": [1] })
        )
        .unwrap()
        .is_enabled()
    );
    for (text, message) in [
        (r#"{"id": "a b", "expression": "@daily"}"#, "the id 'a b' must be"),
        (r#"{"id": "a"}"#, "missing field `expression`"),
        (r#"{"id": "a", "id": "b"}"#, "`id` is given twice"),
        (r#"{"id": "a", "expression": "@daily", "enable": false}"#, "did you mean `enabled`?"),
        (
            r#"{"id": "a", "expression": "@daily", "timezone": "UTC"}"#,
            "put the zone in the expression",
        ),
        (r#"{"id": "a", "expression": "@daily", "dialect": "vixie"}"#, "unknown dialect"),
        (r#"{"id": "a", "expression": "@daily", "metadata": {"n": 1}}"#, "expected a string"),
    ] {
        let error = from_str::<TriggerDefinition>(text).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_validation_result_has_the_structure_of_the_specification() {
    let error = json!({ "code": "E003", "field": "hour", "message": "value 25 out of range [0, 23]", "value": "25", "position": 2, "help": null });
    let warning = json!({ "code": "W001", "field": "options.tag", "message": "duplicate tag 'a'", "value": "a", "position": 18, "help": null });
    let result = OwnedSchedule::validate("0 25 * * * {tag:a+a}", &Options::new());
    assert_eq!(
        to_value(result).unwrap(),
        json!({ "isValid": false, "errors": [error], "warnings": [warning] })
    );
}
