//! The text of a schedule and the named arguments after it.

use proc_macro::{Delimiter, Span};
use schedule_core::diagnostic::nearest;
use schedule_engine::Dialect;

use crate::define::{self, Define};
use crate::reader::{Error, Reader, Result, Text};

const NAMES: [&str; 5] = ["dialect", "tz", "start", "define", "allow"];
const ALLOWANCES: [&str; 2] = ["never_fires", "warnings"];
const TZ_SYNONYMS: [&str; 3] = ["timezone", "time_zone", "zone"];

const EXPECTED_TEXT: &str = "a schedule in a string literal, such as \"hours(12)\"; \
    for text known only at run time, parse an `OwnedSchedule`";
const EXPECTED_ZONE: &str = "a zone in quotes, such as \"Europe/Berlin\"";
const EXPECTED_START: &str = "a date or instant in quotes, such as \"2030-06-01\"";

pub struct Arguments {
    pub text: Text,
    pub dialect: Option<Dialect>,
    pub tz: Option<Text>,
    pub start: Option<Text>,
    pub defines: Vec<Define>,
    pub allows_never_fires: bool,
    pub allows_warnings: bool,
}

impl Arguments {
    pub fn read(mut input: Reader) -> Result<Self> {
        let mut arguments = Self {
            text: input.text(EXPECTED_TEXT)?,
            dialect: None,
            tz: None,
            start: None,
            defines: Vec::new(),
            allows_never_fires: false,
            allows_warnings: false,
        };
        let mut seen = Vec::new();
        while !input.is_done() {
            input.require(",")?;
            if input.is_done() {
                break;
            }
            let (name, span) = one_of(&mut input, "argument", &NAMES)?;
            if seen.contains(&name) {
                return Err(Error::new(span, format!("`{name}` is given twice")));
            }
            seen.push(name);
            input.require("=")?;
            match name {
                "dialect" => arguments.dialect = dialect(&mut input)?,
                "tz" => arguments.tz = Some(input.text(EXPECTED_ZONE)?),
                "start" => arguments.start = Some(input.text(EXPECTED_START)?),
                "define" => arguments.defines = define::list(&mut input)?,
                _ => arguments.read_allowances(&mut input)?,
            }
        }
        Ok(arguments)
    }

    fn read_allowances(&mut self, input: &mut Reader) -> Result<()> {
        let list = (input.group(Delimiter::Bracket)).ok_or_else(|| {
            input.expected("a list in brackets, such as `[never_fires, warnings]`")
        })?;
        let allowances =
            Reader::inside(&list).list(|input| one_of(input, "allowance", &ALLOWANCES))?;
        for (name, _) in allowances {
            if name == "warnings" {
                self.allows_warnings = true;
            } else {
                self.allows_never_fires = true;
            }
        }
        Ok(())
    }
}

fn dialect(input: &mut Reader) -> Result<Option<Dialect>> {
    let names: Vec<_> = Dialect::ALL.iter().map(|dialect| dialect.name()).collect();
    let (name, _) = one_of(input, "dialect", &names)?;
    Ok(Dialect::from_name(name))
}

/// Reads one of some bare words.
fn one_of(
    input: &mut Reader,
    kind: &str,
    choices: &[&'static str],
) -> Result<(&'static str, Span)> {
    let quotes = if input.is_at_literal() {
        ", without quotes"
    } else {
        ""
    };
    let Some(word) = input.word() else {
        return Err(input.expected(format_args!("one of {}{quotes}", listed(choices))));
    };
    let written = word.to_string();
    if let Some(choice) = choices.iter().find(|choice| **choice == written) {
        return Ok((choice, word.span()));
    }
    let advice = match likely_meant(&written, choices) {
        Some(choice) => format!("did you mean `{choice}`?"),
        None => format!("expected one of {}", listed(choices)),
    };
    let message = format!("unknown {kind} `{word}`; {advice}");
    Err(Error::new(word.span(), message))
}

fn likely_meant(written: &str, choices: &[&'static str]) -> Option<&'static str> {
    if TZ_SYNONYMS.contains(&written) && choices.contains(&"tz") {
        return Some("tz");
    }
    nearest(written, choices.iter().copied())
}

fn listed(choices: &[&str]) -> String {
    let quoted: Vec<_> = choices.iter().map(|choice| format!("`{choice}`")).collect();
    quoted.join(", ")
}
