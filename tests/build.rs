//! Generates the conformance tests.

fn main() -> Result<(), schedule_build::Error> {
    schedule_build::Suites::new()
        .file("tests.json")
        .files_from_env("SCHEDULE_SUITES")
        .write("suites.rs")
}
