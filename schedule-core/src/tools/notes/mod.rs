//! The notes of `schedule explain`.

mod clock_changes;
mod drift;
mod rhythm;
mod surprises;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::Tick;
use schedule_model::diagnostic::Report;
use schedule_model::zones;
use schedule_syntax as dialects;

use self::surprises::{Surprise, surprises};
use super::Line;
use crate::Compiled;

/// What may surprise a schedule's author, looking ahead from a Unix time.
///
/// Anything in backticks is the whole schedule, corrected, and compiles as it stands.
#[must_use]
pub fn notes(schedule: &Compiled, unix_seconds: i64, zones: zones::Source) -> Vec<String> {
    let metadata = schedule.metadata();
    let line = Line {
        text: metadata.text,
        dialect: Some(metadata.dialect),
        zone: None,
        zones,
    };
    let from = Tick::from_unix_saturating(unix_seconds).clamped();
    // The schedule's own model points into a text that it does not keep.
    let mut report = Report::new(line.text);
    let of_rhythm = dialects::parse(line.text, line.dialect, zones, &mut report)
        .map(|expression| rhythm::in_rhythm(line.text, &expression, &schedule.tables(), from))
        .unwrap_or_default();

    let mut notes = Vec::new();
    for surprise in of_rhythm {
        let note = with_advice(surprise, &line);
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
    notes.extend(surprises(schedule.body(), &schedule.tables(), from));
    notes
}

fn with_advice(Surprise { note, remedy }: Surprise, line: &Line<'_>) -> String {
    let advice = remedy.and_then(|(aim, fix)| Some((aim, line.fixed(&fix)?)));
    match advice {
        Some((aim, fixed)) => format!("{note} {aim}, write `{fixed}`"),
        None => note,
    }
}

/// A schedule for the tests of this module. A relative one starts in 2030.
#[cfg(test)]
fn example(text: &str) -> Compiled {
    super::compile_for_a_build(text, None, None, Some("2030-01-01"), &[]).unwrap()
}
