//! The text of a schedule and the named arguments after it.

use proc_macro2::{Ident, Span};
use schedule_core::compiler::diagnostic::nearest;
use schedule_core::engine::Dialect;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, LitStr, Result, Token};

use crate::define::{self, Define};

const NAMES: [&str; 5] = ["dialect", "tz", "start", "define", "allow"];
const ALLOWANCES: [&str; 2] = ["never_fires", "warnings"];
const TZ_SYNONYMS: [&str; 3] = ["timezone", "time_zone", "zone"];

const EXPECTED_TEXT: &str = "a schedule in a string literal, such as \"hours(12)\"; \
    for text known only at run time, parse an `OwnedSchedule`";
const EXPECTED_ZONE: &str = "a zone in quotes, such as \"Europe/Berlin\"";
const EXPECTED_START: &str = "a date or instant in quotes, such as \"2030-06-01\"";

pub struct Arguments {
    pub text: LitStr,
    pub dialect: Option<Dialect>,
    pub tz: Option<LitStr>,
    pub start: Option<LitStr>,
    pub defines: Vec<Define>,
    pub allows_never_fires: bool,
    pub allows_warnings: bool,
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut arguments = Self {
            text: string(input, EXPECTED_TEXT)?,
            dialect: None,
            tz: None,
            start: None,
            defines: Vec::new(),
            allows_never_fires: false,
            allows_warnings: false,
        };
        let mut seen = Vec::new();
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if input.is_empty() {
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
                "define" => arguments.defines = define::list(input)?,
                _ => arguments.parse_allowances(input)?,
            }
        }
        Ok(arguments)
    }
}

impl Arguments {
    fn parse_allowances(&mut self, input: ParseStream<'_>) -> Result<()> {
        if !input.peek(syn::token::Bracket) {
            return Err(
                input.error("expected a list in brackets, such as `[never_fires, warnings]`")
            );
        }
        let list;
        syn::bracketed!(list in input);
        let allowances = Punctuated::<_, Token![,]>::parse_terminated_with(&list, |input| {
            one_of(input, "allowance", &ALLOWANCES)
        })?;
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

fn dialect(input: ParseStream<'_>) -> Result<Option<Dialect>> {
    let names: Vec<_> = Dialect::ALL.iter().map(|dialect| dialect.name()).collect();
    let (name, _) = one_of(input, "dialect", &names)?;
    Ok(Dialect::from_name(name))
}

pub fn string(input: ParseStream<'_>, expected: &str) -> Result<LitStr> {
    let literal: LitStr = input
        .parse()
        .map_err(|error| Error::new(error.span(), format!("expected {expected}")))?;
    match literal.suffix() {
        "" => Ok(literal),
        suffix => Err(Error::new(
            literal.span(),
            format!("unexpected `{suffix}` after the closing quote"),
        )),
    }
}

/// Reads one of some bare words.
fn one_of(
    input: ParseStream<'_>,
    kind: &str,
    choices: &[&'static str],
) -> Result<(&'static str, Span)> {
    let quotes = if input.peek(LitStr) {
        ", without quotes"
    } else {
        ""
    };
    let word: Ident = input.parse().map_err(|error| {
        let message = format!("expected one of {}{quotes}", listed(choices));
        Error::new(error.span(), message)
    })?;
    if let Some(choice) = choices.iter().find(|choice| word == choice) {
        return Ok((choice, word.span()));
    }
    let advice = match likely_meant(&word.to_string(), choices) {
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

#[cfg(test)]
mod tests {
    use super::*;

    fn dialect_argument(name: &str) -> Result<Option<Dialect>> {
        let arguments: Arguments = syn::parse_str(&format!("\"\", dialect = {name}"))?;
        Ok(arguments.dialect)
    }

    #[test]
    fn spring_and_aws_are_taken_and_listed() {
        assert_eq!(dialect_argument("spring").unwrap(), Some(Dialect::Spring));
        assert_eq!(dialect_argument("aws").unwrap(), Some(Dialect::Aws));
        let message = dialect_argument("kubernetes").unwrap_err().to_string();
        assert!(message.contains("`spring`, `aws`"), "{message}");
    }
}
