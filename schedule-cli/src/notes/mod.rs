//! The notes of `schedule explain`.

mod clock_changes;
mod drift;
mod rhythm;
mod surprises;

use schedule_core::Compiled;
use schedule_core::engine::Tick;
use schedule_core::tools::Line;

use self::surprises::{Surprise, surprises};

/// What may surprise the author of a line, looking ahead from a Unix time.
///
/// Anything in backticks is the whole line, corrected, and compiles with only its names beside it.
pub fn notes(schedule: &Compiled, line: &Line<'_>, unix_seconds: i64) -> Vec<String> {
    let from = Tick::from_unix_saturating(unix_seconds).clamped();
    let mut notes = Vec::new();
    for surprise in rhythm::in_rhythm(schedule, line, from) {
        let note = with_advice(surprise, line);
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
    notes.extend(surprises(schedule.body().0, &schedule.tables(), from));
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
    use schedule_core::{Request, Start, compile, zones};

    let request = Request {
        start: Start::Text("2030-01-01"),
        ..Request::alone(zones::bundled)
    };
    compile(text, &request).unwrap()
}
