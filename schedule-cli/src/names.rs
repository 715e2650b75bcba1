//! `--define name=text` and `--define name=@path`.

use std::path::Path;

use const_schedule::Options;
use schedule_core::diagnostic::printable;
use schedule_core::tools::{Legacy, read_file};

use crate::failure::Failure;

/// The words that begin a schedule when they follow `@`.
const ALIASES: [&str; 9] = [
    "yearly", "annually", "monthly", "weekly", "daily", "midnight", "hourly", "every", "once",
];

/// Adds each argument of `--define` to `options`.
pub fn define(mut options: Options, arguments: &[String]) -> Result<Options, Failure> {
    for (index, argument) in arguments.iter().enumerate() {
        let Some((name, value)) = split(argument) else {
            return Err(Failure::new(format!(
                "`--define {}` has no name and `=`\n  \
                 help: write --define name=text, or --define name=@path for a file",
                printable(argument)
            )));
        };
        if is_defined(name, &arguments[..index]) {
            let name = printable(name);
            return Err(Failure::new(format!("`{name}` is defined twice")));
        }
        options = options.define(name, text(name, value)?);
    }
    Ok(options)
}

pub fn is_defined(word: &str, arguments: &[String]) -> bool {
    let mut definitions = arguments.iter().filter_map(|argument| split(argument));
    definitions.any(|(name, _)| name == word)
}

fn split(argument: &str) -> Option<(&str, &str)> {
    let (name, value) = argument.split_once('=')?;
    Some((name.trim(), value.trim_start())).filter(|(name, _)| !name.is_empty())
}

fn text(name: &str, value: &str) -> Result<String, Failure> {
    let Some(path) = value.strip_prefix('@').filter(|rest| !is_schedule(rest)) else {
        return Ok(value.into());
    };
    read_file(Path::new(path), Legacy::Guess).map_err(|problem| {
        let (name, path) = (printable(name), printable(path));
        Failure::new(format!("cannot read `{path}` for `{name}`: {problem}"))
    })
}

/// An alias alone is never a path. With more after it, it may be `daily closures.csv`.
fn is_schedule(after_at: &str) -> bool {
    let first_word = after_at.split([' ', '{']).next().unwrap_or_default();
    let is_alias = ALIASES
        .iter()
        .any(|alias| alias.eq_ignore_ascii_case(first_word));
    is_alias && (first_word == after_at || !Path::new(after_at).is_file())
}
