//! This program's part of `build.rs`.

#![allow(deprecated, clippy::all, reason = "later advice cannot be followed here")]

use schedule_build::{Constants, Error, Suites};

const TRIGGERS: &str = "tests/second_release/input/triggers.json";
const SUITE: &str = "tests/second_release/input/suite.json";

pub fn generate() -> Result<(), Error> {
    Constants::new(TRIGGERS).crate_path("crate::timetable").write("second_release_triggers.rs")?;
    Suites::new().file(SUITE).write("second_release_suite.rs")
}
