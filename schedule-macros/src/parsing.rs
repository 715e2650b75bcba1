//! Pieces of syntax that several parts of the input share, with errors that say what to write.

use std::fmt::Display;

use proc_macro2::{Delimiter, Ident};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result, Token, bracketed, token};

/// An error at the next token.
pub fn expected(input: ParseStream<'_>, what: impl Display) -> Error {
    // What another macro passes on is in an invisible group, which has the span of its `$name`.
    let mut cursor = input.cursor();
    while let Some((inside, _, after)) = cursor.group(Delimiter::None) {
        cursor = if inside.eof() { after } else { inside };
    }
    Error::new(cursor.span(), format_args!("expected {what}"))
}

/// An identifier or a keyword.
pub fn word(input: ParseStream<'_>, what: impl Display) -> Result<Ident> {
    Ident::parse_any(input).map_err(|_| expected(input, what))
}

/// A string literal without a suffix.
pub fn string(input: ParseStream<'_>, what: &str) -> Result<LitStr> {
    if !input.peek(LitStr) {
        return Err(expected(input, what));
    }
    let literal: LitStr = input.parse()?;
    if !literal.suffix().is_empty() {
        let message = format!("unexpected `{}` after the closing quote", literal.suffix());
        return Err(Error::new(literal.span(), message));
    }
    Ok(literal)
}

/// `[entry, entry]`
pub fn list<T>(
    input: ParseStream<'_>,
    what: &str,
    entry: fn(ParseStream<'_>) -> Result<T>,
) -> Result<Vec<T>> {
    if !input.peek(token::Bracket) {
        return Err(expected(input, what));
    }
    let content;
    bracketed!(content in input);
    let entries = content.parse_terminated(entry, Token![,])?;
    Ok(entries.into_iter().collect())
}

/// Reads a path such as `::core::clone::Clone`, and gives its last name.
pub fn last_of_path(input: ParseStream<'_>) -> Result<Ident> {
    loop {
        input.parse::<Option<Token![::]>>()?;
        let name = Ident::parse_any(input)?;
        if !input.peek(Token![::]) {
            return Ok(name);
        }
    }
}
