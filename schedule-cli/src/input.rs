//! From arguments to a schedule.

use std::io::{self, Read};
use std::path::Path;

use const_schedule::{Options, OwnedSchedule};
use schedule_core::diagnostic::with_help;
use schedule_core::tools::{Legacy, MAX_CALENDAR, decode};

use crate::arguments::Common;
use crate::failure::{self, Failure};
use crate::{instants, local_zone, names};

const QUOTING: &str = "put the schedule in single quotes";

/// An expression as given, or from standard input for `-`.
pub fn text(argument: &str) -> Result<String, Failure> {
    if argument != "-" {
        return Ok(argument.into());
    }
    // Enough for the longest calendar in UTF-16.
    let limit = 2 * MAX_CALENDAR;
    let mut bytes = Vec::new();
    io::stdin()
        .take(limit as u64)
        .read_to_end(&mut bytes)
        .map_err(|error| Failure::new(format!("cannot read standard input: {error}")))?;
    if bytes.len() == limit {
        return Err(Failure::new(format!(
            "standard input is over the limit of {} MiB [E120]",
            MAX_CALENDAR >> 20
        )));
    }
    // Older programs export calendars in a code page, and others fold a line within a letter.
    let is_calendar = bytes.trim_ascii_start().starts_with(b"BEGIN:");
    let legacy = if is_calendar {
        Legacy::Guess
    } else {
        Legacy::Refuse
    };
    decode(&bytes, legacy).map_err(|problem| Failure::new(format!("standard input: {problem}")))
}

/// A hint, if the words of an invalid schedule include the name of a file here, and no `*`.
pub fn expansion_hint<'a>(words: impl Iterator<Item = &'a str>) -> Option<String> {
    let is_file = |word: &&str| {
        word.contains(char::is_alphanumeric) && Path::new(word).exists() && !word.starts_with('/')
    };
    let words: Vec<_> = words.collect();
    (!words.contains(&"*") && words.iter().any(is_file))
        .then(|| format!("the shell seems to have replaced '*' with file names; {QUOTING}"))
}

/// The words of a schedule but its names, each of which may well be that of its file.
pub fn undefined_words<'a>(text: &'a str, common: &Common) -> impl Iterator<Item = &'a str> {
    text.split_whitespace()
        .filter(|word| !names::is_defined(word, &common.define))
}

/// Refuses the arguments that an unquoted schedule leaves behind.
pub fn refuse_stray(expression: &str, stray: &[String]) -> Result<(), Failure> {
    if stray.is_empty() {
        return Ok(());
    }
    let hint = expansion_hint(stray.iter().map(String::as_str).chain([expression]))
        .unwrap_or_else(|| QUOTING.into());
    Err(Failure::new(format!(
        "the schedule has to be one argument\n  help: {hint}"
    )))
}

/// The name of the zone that `--tz` gives.
pub fn zone(common: &Common) -> Result<Option<String>, Failure> {
    match &common.tz {
        Some(name) if name.eq_ignore_ascii_case("local") => local_zone::name().map(Some),
        other => Ok(other.clone()),
    }
}

pub fn options(common: &Common) -> Result<Options, Failure> {
    let mut options = Options::new();
    if let Some(dialect) = common.dialect {
        options = options.dialect(dialect);
    }
    if let Some(tz) = zone(common)? {
        options = options.tz(tz);
    }
    if let Some(start) = &common.start {
        options = instants::set_start(options, start)?;
    }
    if common.skip_broken_events {
        options = options.skip_broken_events();
    }
    names::define(options, &common.define)
}

/// Parses an expression and prints its warnings.
pub fn schedule(text: &str, common: &Common) -> Result<OwnedSchedule, Failure> {
    schedule_with(text, &options(common)?, common)
}

/// As [`schedule`], where the files that the options name have been read.
pub fn schedule_with(
    text: &str,
    options: &Options,
    common: &Common,
) -> Result<OwnedSchedule, Failure> {
    let schedule = OwnedSchedule::parse_with(text, options).map_err(|error| {
        let errors = error.errors();
        match expansion_hint(undefined_words(text, common)) {
            Some(hint) => {
                // Its own help would correct a line that the user never wrote.
                Failure::new(with_help(errors[0].clone(), hint).to_string())
            }
            None => Failure::Messages(errors.iter().map(ToString::to_string).collect()),
        }
    })?;
    for warning in schedule.warnings() {
        failure::warning(warning);
    }
    Ok(schedule)
}
