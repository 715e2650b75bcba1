//! What the tests share: short ways to write schedules and instants.

#![allow(clippy::missing_panics_doc, reason = "a panic here is a failed test")]

use const_schedule::{Diagnostic, Dialect, Options, OwnedSchedule, Relative, Schedule};
use proptest::test_runner::{Config, RngSeed};
use schedule_core::{Request, Start, compile};

/// The Unix time of an RFC 3339 instant.
pub fn at(text: &str) -> i64 {
    chrono::DateTime::parse_from_rfc3339(text)
        .unwrap()
        .timestamp()
}

/// A schedule in a guessed dialect.
pub fn parse(text: &str) -> OwnedSchedule {
    parse_with(text, &Options::new())
}

/// A schedule in retime.
pub fn retime(text: &str) -> OwnedSchedule {
    parse_with(text, &Options::new().dialect(Dialect::Retime))
}

/// A schedule that has to be valid.
pub fn parse_with(text: &str, options: &Options) -> OwnedSchedule {
    OwnedSchedule::parse_with(text, options).unwrap_or_else(|error| panic!("{error}"))
}

/// The corrected lines that a diagnostic's help shows, in backticks.
pub fn proposed_lines(diagnostic: &Diagnostic) -> impl Iterator<Item = &str> {
    let help = diagnostic.help().unwrap_or_default();
    assert!(!help.contains('`') || help.ends_with('`'), "{help}");
    help.split('`').skip(1).step_by(2)
}

/// The code of each error of `text`, and then of each warning.
pub fn codes(text: &str, options: &Options) -> Vec<&'static str> {
    let result = OwnedSchedule::validate(text, options);
    let diagnostics = result.errors().iter().chain(result.warnings());
    diagnostics.map(Diagnostic::code).collect()
}

/// The lines that the errors and warnings of `text` propose.
pub fn proposals(text: &str, options: &Options) -> Vec<String> {
    let result = OwnedSchedule::validate(text, options);
    let diagnostics = result.errors().iter().chain(result.warnings());
    diagnostics
        .flat_map(proposed_lines)
        .map(String::from)
        .collect()
}

/// What `schedule!` would make of relative text, for text that is only known at run time.
pub fn relative(text: &str, zone: Option<&str>) -> Option<Relative> {
    use const_schedule::__private::prelude::Facts;

    let request = Request {
        names: schedule_core::Names::default(),
        dialect: None,
        zone,
        start: Start::Later,
        ..schedule_core::Request::alone(schedule_core::zones::bundled)
    };
    let compiled = Box::leak(Box::new(
        compile(text, &request)
            .ok()
            .filter(|compiled| compiled.awaits_start())?,
    ));
    let facts = Box::leak(Box::new(Facts {
        metadata: compiled.metadata(),
        gaps: None,
        description: "",
    }));
    Some(Relative::__new(Schedule::__new(
        compiled.tables(),
        facts,
        None,
    )))
}

/// Seeded, so that a failure repeats. `SCHEDULE_CASES` and `SCHEDULE_SEED` make a longer or
/// another run.
pub fn property_config(quick_cases: u32) -> Config {
    let variable = |name| {
        std::env::var(name)
            .ok()
            .map(|value| value.parse::<u32>().unwrap())
    };
    Config {
        cases: variable("SCHEDULE_CASES").unwrap_or(quick_cases),
        rng_seed: RngSeed::Fixed(variable("SCHEDULE_SEED").unwrap_or(1).into()),
        failure_persistence: None,
        max_shrink_time: 5000,
        ..Config::default()
    }
}
