use const_schedule::{Action, Options, OwnedSchedule, Severity, Trigger};
use schedule_tests::{parse, proposed_lines};

fn codes(text: &str) -> (Vec<&'static str>, Vec<&'static str>) {
    let result = OwnedSchedule::validate(text, &Options::new());
    (
        result.errors().iter().map(|error| error.code()).collect(),
        result
            .warnings()
            .iter()
            .map(|warning| warning.code())
            .collect(),
    )
}

#[test]
fn every_error_is_reported_at_once() {
    let text = "TZ=Mars/Base 60 25 32 13 8 {from:2031-01-01, until:2030-01-01, max:0, colour:red}";
    assert_eq!(
        codes(text).0,
        [
            "E011", "E002", "E003", "E004", "E005", "E006", "E020", "E021", "E015"
        ]
    );
    assert_eq!(
        codes("huors(1) min(61, 62) days(mon-fri) dates(13/1)").0,
        ["E101", "E002", "E002", "E010", "E005"]
    );
    assert_eq!(
        codes("(month (or foo mon) (day (nth (mod n 0))) (year))").0,
        ["E101", "E107", "E112", "E107"]
    );
}

#[test]
fn an_error_has_the_parts_of_the_specification() {
    let error = "\u{a0}0 25 * * *".parse::<OwnedSchedule>().unwrap_err();
    let first = &error.errors()[0];
    assert_eq!(
        (first.code(), first.field(), first.value()),
        ("E003", "hour", "25")
    );
    assert_eq!(
        (first.message(), first.severity()),
        ("value 25 out of range [0, 23]", Severity::Error)
    );
    assert_eq!((first.position(), first.span()), (Some(3), Some(4..6)));
}

#[test]
fn delays_are_judged_by_the_shortest_gap() {
    for (text, expected) in [
        ("*/7 * * * * {jitter:2m}", &["E022"][..]),
        ("*/7 * * * * {jitter:119s, stagger:239s}", &[]),
        ("0 9,10 * * * {stagger:1h}", &["E025"]),
        ("@every 1h-9h {jitter:30m, stagger:2h}", &["E022", "E025"]),
        ("hours(9) {jitter:13h}", &["E022"]),
        ("@once +1s {jitter:1h}", &[]),
    ] {
        assert_eq!(codes(text), (vec![], expected.to_vec()), "{text}");
    }
}

#[test]
fn ordinary_schedules_draw_no_warning() {
    for text in [
        "0 0 1 * MON",
        "0 0 1-31/2 * MON",
        "0 0 12 ? * MON#2",
        "*/60 * * * *",
        "0 0 1 * ?",
        "{h(1)} {h(1)}",
    ] {
        assert_eq!(codes(text), (vec![], vec![]), "{text}");
    }
}

#[test]
fn a_conflict_names_only_the_parts_that_cause_it() {
    let schedule = parse("days(mon) dom(31) hours(9) dates(4/1..4/30)");
    assert_eq!(
        schedule.warnings()[0].message(),
        "this schedule never fires: no day satisfies both `dom(31)` and `dates(4/1..4/30)`"
    );
}

#[test]
fn text_that_a_terminal_would_act_on_is_not_echoed() {
    let error = "0 9 * * \u{1b}[2J\u{202e}"
        .parse::<OwnedSchedule>()
        .unwrap_err();
    assert!(
        !error.to_string().contains(['\u{1b}', '\u{202e}']),
        "{error:?}"
    );
    assert_eq!(error.errors()[0].value(), "\u{1b}[2J\u{202e}");
}

#[test]
fn a_caret_stays_under_its_fault_in_wide_and_long_text() {
    let error = "@daily {tag:日本, max:0}"
        .parse::<OwnedSchedule>()
        .unwrap_err()
        .to_string();
    assert_eq!(
        error.lines().nth(2).unwrap().find('^'),
        Some(2 + "@daily {tag:....,".len() + " max:".len())
    );
    let error = format!("min({}99{})", "1,".repeat(500), ",1".repeat(500))
        .parse::<OwnedSchedule>()
        .unwrap_err()
        .to_string();
    let lines: Vec<_> = error.lines().collect();
    assert!(
        lines[1].len() < 150 && lines[1].find("99") == lines[2].find("^^"),
        "{error}"
    );
}

#[test]
fn a_window_is_judged_by_the_longest_delay() {
    for (options, expected) in [
        ("stagger:20m, window:5m", &["W105"][..]),
        ("window:5m, jitter:20m", &["W105"]),
        ("stagger:3m, jitter:3m, window:5m", &["W105"]),
        ("stagger:3m, jitter:2m, window:5m", &[]),
        ("stagger:5m, window:5m", &[]),
        ("jitter:1001ms, window:1s", &[]),
        ("jitter:1002ms, window:1s", &["W105"]),
        ("jitter:0s, stagger:1002ms, window:1s", &["W105"]),
        ("jitter:501ms, stagger:501ms, window:1s", &[]),
        ("jitter:502ms, stagger:501ms, window:1s", &["W105"]),
        ("stagger:20m", &[]),
        ("window:1ms", &[]),
    ] {
        for body in [
            "@hourly",
            "hours(9)",
            "@every 1h",
            "@once +1h",
            "(day (nth 3))",
        ] {
            let text = format!("{body} {{{options}}}");
            assert_eq!(codes(&text), (vec![], expected.to_vec()), "{text}");
        }
    }
}

#[test]
fn the_window_that_the_help_suggests_loses_no_run() {
    /// How many of ten triggers with different ids run in each of their first ten hours.
    fn triggers_that_lose_nothing(schedule: &OwnedSchedule) -> usize {
        let loses_nothing = |id: &u64| {
            let mut trigger = Trigger::new(schedule, &format!("job-{id}"), *id);
            let mut now = 1800;
            while now < 10 * 3600 + 1800 {
                if let Action::WaitUntil(due) = trigger.poll(now) {
                    now = due;
                }
            }
            trigger.state().runs() == 10
        };
        (0..10).filter(loses_nothing).count()
    }

    for delays in ["stagger:20m", "jitter:20m", "stagger:4m, jitter:4m"] {
        let doubtful = parse(&format!("@hourly {{{delays}, window:5m}}"));
        let warning = &doubtful.warnings()[0];
        assert_eq!((warning.field(), warning.value()), ("options.window", "5m"));
        assert!(triggers_that_lose_nothing(&doubtful) < 10, "{delays}");

        let mended = parse(proposed_lines(warning).next().unwrap());
        assert_eq!(mended.warnings(), []);
        assert_eq!(triggers_that_lose_nothing(&mended), 10, "{delays}");
    }
}

#[test]
fn a_window_too_long_to_write_is_not_suggested() {
    let schedule = parse("@once +1h {stagger:3000000d, jitter:3000000d, window:1s}");
    assert_eq!(schedule.warnings()[0].help(), Some("leave the window out"));
}
