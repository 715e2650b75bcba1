//! A program written against the second release, commit 6a655aa. It uses what that release added
//! to the first, and is never edited to fit a later one.

#![allow(deprecated, clippy::all, reason = "later advice cannot be followed here")]

mod built;
mod civil_time;
mod generic;
mod languages;
mod macro_forms;
mod packages;
mod parsing;
mod scheduler;
mod spans;
mod stored;
mod time_types;
mod traits;

/// As if the dependency were renamed.
pub use const_schedule as timetable;

const MINUTE: i64 = 60;
const HOUR: i64 = 3600;
const DAY: i64 = 86_400;
/// 2030-01-01T00:00:00Z, a Tuesday.
const NEW_YEAR: i64 = 1_893_456_000;

/// The Unix time of an RFC 3339 instant.
#[track_caller]
fn at(instant: &str) -> i64 {
    chrono::DateTime::parse_from_rfc3339(instant).unwrap().timestamp()
}

/// A path in Cargo's folder for scratch files, with nothing left there by an earlier run.
fn scratch_folder(name: &str) -> std::path::PathBuf {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("second_release").join(name);
    if folder.exists() {
        std::fs::remove_dir_all(&folder).unwrap();
    }
    std::fs::create_dir_all(&folder).unwrap();
    folder
}
