//! The text of a schedule and the named arguments after it.

use proc_macro2::Span;
use schedule_core::diagnostic::nearest;
use schedule_engine::Dialect;
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result, Token};

use crate::define::{self, Define};
use crate::parsing::{last_of_path, list, string, word};

const NAMES: [&str; 6] = ["dialect", "tz", "start", "define", "never_during", "allow"];
const ALLOWANCES: [&str; 3] = ["never_fires", "warnings", "broken_events"];
const TZ_SYNONYMS: [&str; 3] = ["timezone", "time_zone", "zone"];

const EXPECTED_TEXT: &str = "a schedule in a string literal, such as \"hours(12)\"; \
    for text known only at run time, parse an `OwnedSchedule`";
const EXPECTED_ZONE: &str = "a zone in quotes, such as \"Europe/Berlin\"";
const EXPECTED_START: &str = "a date or instant in quotes, such as \"2030-06-01\"";
const EXPECTED_OTHER: &str = "a schedule in quotes, such as \"nyse_hours\"";
const EXPECTED_ALLOWANCES: &str = "a list in brackets, such as `[never_fires, warnings]`";

const USE_A_FILE: &str = "help: to read a schedule or a list of dates from a file, give it a name: \
    `\"name\", define = [name = file(\"path\")]`\n  \
    note: the path starts at the folder of Cargo.toml. \
    `@every`, `@once` and a trigger's options cannot be in the file";

pub struct Arguments {
    pub text: LitStr,
    pub dialect: Option<Dialect>,
    pub tz: Option<LitStr>,
    pub start: Option<LitStr>,
    pub never_during: Option<LitStr>,
    pub defines: Vec<Define>,
    pub allows_never_fires: bool,
    pub allows_warnings: bool,
    pub allows_broken_events: bool,
}

/// Reads up to the end of the input, or to the `;` that ends an item.
impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut arguments = Self {
            text: text(input)?,
            dialect: None,
            tz: None,
            start: None,
            never_during: None,
            defines: Vec::new(),
            allows_never_fires: false,
            allows_warnings: false,
            allows_broken_events: false,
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
                "never_during" => arguments.never_during = Some(string(input, EXPECTED_OTHER)?),
                "define" => arguments.defines = define::entries(input)?,
                _ => {
                    let allowed = list(input, EXPECTED_ALLOWANCES, allowance)?;
                    arguments.allows_never_fires = allowed.contains(&"never_fires");
                    arguments.allows_warnings = allowed.contains(&"warnings");
                    arguments.allows_broken_events = allowed.contains(&"broken_events");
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
            "expected a schedule in a string literal; `schedule!` cannot expand `{name}!`\n  \
            {USE_A_FILE}"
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

#[cfg(test)]
mod tests {
    use proc_macro2::TokenStream;
    use quote::quote;

    use super::*;
    use crate::testing::forwarded;

    fn parse(tokens: TokenStream) -> Arguments {
        syn::parse2(tokens).unwrap()
    }

    fn error(tokens: TokenStream) -> String {
        syn::parse2::<Arguments>(tokens).err().unwrap().to_string()
    }

    #[test]
    fn arguments_come_in_any_order_and_may_end_in_a_comma() {
        let arguments = parse(quote! {
            "a\x20\u{62}", allow = [warnings,], start = r#"2030-01-01"#, dialect = quartz, tz = r"UTC",
        });
        assert_eq!(arguments.text.value(), "a b");
        assert_eq!(arguments.dialect, Some(Dialect::Quartz));
        assert_eq!(arguments.tz.unwrap().value(), "UTC");
        assert_eq!(arguments.start.unwrap().value(), "2030-01-01");
        assert!(arguments.allows_warnings && !arguments.allows_never_fires);
    }

    #[test]
    fn any_part_may_come_from_another_macro() {
        let text = forwarded(forwarded(quote!("@daily")));
        let zone = forwarded(quote!(tz = "UTC"));
        let allowed = forwarded(quote!([never_fires]));
        let file = forwarded(quote!(file("a.csv")));
        let arguments = parse(quote!(#text, #zone, allow = #allowed, define = [a = #file]));
        assert_eq!(arguments.text.value(), "@daily");
        assert_eq!(arguments.tz.unwrap().value(), "UTC");
        assert_eq!(arguments.defines[0].literal.value(), "a.csv");
        assert!(arguments.allows_never_fires);
    }

    #[test]
    fn a_name_may_be_a_keyword_or_raw() {
        let arguments = parse(quote!("a", define = [type = "", r#match = "", file = file("")]));
        let names: Vec<_> = arguments.defines.iter().map(|it| &it.name).collect();
        assert_eq!(names, ["type", "match", "file"]);
        let twice = quote!("a", define = [a = "", r#a = ""]);
        assert_eq!(error(twice), "`a` is defined twice");
    }

    #[test]
    fn only_a_plain_string_is_a_text() {
        for other in [
            quote!(1),
            quote!('a'),
            quote!(b"a"),
            quote!(c"a"),
            quote!(concat),
            quote!(format!("a")),
        ] {
            assert_eq!(error(other), format!("expected {EXPECTED_TEXT}"));
        }
        assert_eq!(
            error(quote!("a"utc)),
            "unexpected `utc` after the closing quote"
        );
    }

    #[test]
    fn text_from_the_compilers_macros_is_pointed_to_a_file() {
        for call in [
            quote!(concat!("a", "b")),
            quote!(::std::include_str!("a")),
            forwarded(quote!(include_str!("a"))),
        ] {
            assert!(error(call).ends_with(USE_A_FILE));
        }
    }

    #[test]
    fn what_is_missing_is_named() {
        assert_eq!(error(quote!("a" tz)), "expected `,`");
        assert_eq!(error(quote!("a", tz)), "expected `=`");
        assert_eq!(
            error(quote!("a", tz =)),
            format!("expected {EXPECTED_ZONE}")
        );
        assert_eq!(
            error(quote!("a", allow = [warnings warnings])),
            "expected `,`"
        );
        let two_paths = quote!("a", define = [a = file("a", "b")]);
        assert_eq!(error(two_paths), "expected `)` after the path");
    }
}
