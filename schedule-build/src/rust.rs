//! Writing Rust. Text from a file only ever appears through `{:?}`, as a string literal.

use std::fmt::Write;

use const_schedule::Dialect;
use schedule_core::{Compiled, Refusal, Request, Start, compile, zones};

/// What one `schedule!` call is given.
pub(crate) struct Call<'a> {
    pub text: &'a str,
    pub dialect: Option<Dialect>,
    pub tz: Option<&'a str>,
    pub start: Option<&'a str>,
}

impl Call<'_> {
    /// What the macro will make of it.
    pub fn compile(&self) -> Result<Compiled, Refusal> {
        let request = Request {
            dialect: self.dialect,
            zone: self.tz,
            start: self.start.map_or(Start::Later, Start::Text),
            ..Request::alone(zones::bundled)
        };
        compile(self.text, &request)
    }

    /// The macro's arguments.
    pub fn arguments(&self) -> String {
        let mut arguments = format!("{:?}", self.text);
        if let Some(dialect) = self.dialect {
            let _ = write!(arguments, ", dialect = {}", dialect.name());
        }
        if let Some(tz) = self.tz {
            let _ = write!(arguments, ", tz = {tz:?}");
        }
        if let Some(start) = self.start {
            let _ = write!(arguments, ", start = {start:?}");
        }
        arguments
    }
}

/// The words of `text` in snake case, which may be empty or start with a digit.
pub(crate) fn snake_case(text: &str) -> String {
    let mut name = String::new();
    let mut previous = ' ';
    for character in text.chars() {
        if character.is_ascii_alphanumeric() {
            let starts_word = !previous.is_ascii_alphanumeric()
                || (previous.is_ascii_lowercase() && character.is_ascii_uppercase());
            if starts_word && !name.is_empty() {
                name.push('_');
            }
            name.push(character.to_ascii_lowercase());
        }
        previous = character;
    }
    name
}
