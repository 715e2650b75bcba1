//! The text of a schedule and the named arguments after it.

use proc_macro2::Span;
use schedule_core::diagnostic::nearest;
use schedule_engine::Dialect;
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result, Token};

use crate::define::{self, Define};
use crate::parsing::{last_of_path, list, string, word};

const NAMES: [&str; 5] = ["dialect", "tz", "start", "define", "allow"];
const ALLOWANCES: [&str; 2] = ["never_fires", "warnings"];
const TZ_SYNONYMS: [&str; 3] = ["timezone", "time_zone", "zone"];

const EXPECTED_TEXT: &str = "a schedule in a string literal, such as \"hours(12)\"; \
    for text known only at run time, parse an `OwnedSchedule`";
const EXPECTED_ZONE: &str = "a zone in quotes, such as \"Europe/Berlin\"";
const EXPECTED_START: &str = "a date or instant in quotes, such as \"2030-06-01\"";
const EXPECTED_ALLOWANCES: &str = "a list in brackets, such as `[never_fires, warnings]`";

const USE_A_FILE: &str = "to read the text from a file, write \
    `\"name\", define = [name = file(\"path\")]`, with a path from the folder of Cargo.toml";

pub struct Arguments {
    pub text: LitStr,
    pub dialect: Option<Dialect>,
    pub tz: Option<LitStr>,
    pub start: Option<LitStr>,
    pub defines: Vec<Define>,
    pub allows_never_fires: bool,
    pub allows_warnings: bool,
}

/// Reads up to the end of the input, or to the `;` that ends an item.
impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut arguments = Self {
            text: text(input)?,
            dialect: None,
            tz: None,
            start: None,
            defines: Vec::new(),
            allows_never_fires: false,
            allows_warnings: false,
        };
        let is_done = || input.is_empty() || input.peek(Token![;]);
        let mut seen = Vec::new();
        while !is_done() {
            input.parse::<Token![,]>()?;
            if is_done() {
                break;
            }
            let (name, span) = one_of(input, "argument", &NAMES)?;
            if seen.contains(&name) {
                return Err(Error::new(span, format!("`{name}` is given twice")));
            }
            seen.push(name);
            input.parse::<Token![=]>()?;
            match name {
                "dialect" => arguments.dialect = dialect(input)?,
                "tz" => arguments.tz = Some(string(input, EXPECTED_ZONE)?),
                "start" => arguments.start = Some(string(input, EXPECTED_START)?),
                "define" => arguments.defines = define::entries(input)?,
                _ => {
                    let allowed = list(input, EXPECTED_ALLOWANCES, allowance)?;
                    arguments.allows_never_fires = allowed.contains(&"never_fires");
                    arguments.allows_warnings = allowed.contains(&"warnings");
                }
            }
        }
        Ok(arguments)
    }
}

fn text(input: ParseStream<'_>) -> Result<LitStr> {
    let ahead = input.fork();
    if let Ok(name) = last_of_path(&ahead)
        && (name == "concat" || name == "include_str")
        && ahead.peek(Token![!])
    {
        let message = format!(
            "a macro cannot see what `{name}!` gives, so the schedule must be one string literal\n  \
            help: {USE_A_FILE}"
        );
        return Err(Error::new(name.span(), message));
    }
    string(input, EXPECTED_TEXT)
}

fn allowance(input: ParseStream<'_>) -> Result<&'static str> {
    one_of(input, "allowance", &ALLOWANCES).map(|(name, _)| name)
}

fn dialect(input: ParseStream<'_>) -> Result<Option<Dialect>> {
    let names: Vec<_> = Dialect::ALL.iter().map(|dialect| dialect.name()).collect();
    let (name, _) = one_of(input, "dialect", &names)?;
    Ok(Dialect::from_name(name))
}

/// Reads one of some bare words.
fn one_of(
    input: ParseStream<'_>,
    kind: &str,
    choices: &[&'static str],
) -> Result<(&'static str, Span)> {
    let quotes = match input.cursor().literal() {
        Some(_) => ", without quotes",
        None => "",
    };
    let word = word(input, format_args!("one of {}{quotes}", listed(choices)))?;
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
