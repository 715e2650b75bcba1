//! Taking the macro's input a token at a time.

use std::collections::VecDeque;
use std::fmt::Display;

use proc_macro::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use crate::string_literal;

pub struct Error {
    pub span: Span,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn new(span: Span, message: impl Display) -> Self {
        let message = message.to_string();
        Self { span, message }
    }
}

/// A string literal.
pub struct Text {
    pub value: String,
    pub span: Span,
}

pub struct Reader {
    rest: VecDeque<TokenTree>,
    /// Where to report that something is missing at the end.
    end: Span,
}

impl Reader {
    pub fn new(tokens: TokenStream, end: Span) -> Self {
        let rest = flattened(tokens).into();
        Self { rest, end }
    }

    pub fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span_close())
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    /// An error at the next token.
    pub fn expected(&self, what: impl Display) -> Error {
        let span = self.rest.front().map_or(self.end, TokenTree::span);
        Error::new(span, format_args!("expected {what}"))
    }

    /// Whether the next token is this word or mark.
    pub fn is_at(&self, text: &str) -> bool {
        matches!(self.rest.front(), Some(next @ (TokenTree::Ident(_) | TokenTree::Punct(_))) if next.to_string() == text)
    }

    pub fn is_at_literal(&self) -> bool {
        matches!(self.rest.front(), Some(TokenTree::Literal(_)))
    }

    /// Takes this word or mark, if it is next.
    pub fn take(&mut self, text: &str) -> Option<TokenTree> {
        self.is_at(text).then(|| self.rest.pop_front())?
    }

    pub fn require(&mut self, text: &str) -> Result<TokenTree> {
        self.take(text)
            .ok_or_else(|| self.expected(format_args!("`{text}`")))
    }

    pub fn word(&mut self) -> Option<Ident> {
        let Some(TokenTree::Ident(word)) = self.rest.front().cloned() else {
            return None;
        };
        self.rest.pop_front();
        Some(word)
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let Some(TokenTree::Group(group)) = self.rest.front().cloned() else {
            return None;
        };
        self.rest.pop_front_if(|_| group.delimiter() == delimiter)?;
        Some(group)
    }

    /// Takes `name(...)`, if it is next.
    pub fn call(&mut self, name: &str) -> Option<Group> {
        let has_arguments = matches!(self.rest.get(1), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
        has_arguments.then(|| self.take(name))??;
        self.group(Delimiter::Parenthesis)
    }

    pub fn text(&mut self, expected: &str) -> Result<Text> {
        let Some(TokenTree::Literal(literal)) = self.rest.front() else {
            return Err(self.expected(expected));
        };
        let (span, written) = (literal.span(), literal.to_string());
        let (value, suffix) =
            string_literal::read(&written).ok_or_else(|| self.expected(expected))?;
        if !suffix.is_empty() {
            let message = format_args!("unexpected `{suffix}` after the closing quote");
            return Err(Error::new(span, message));
        }
        self.rest.pop_front();
        Ok(Text { value, span })
    }

    /// Takes all up to the next `;`, and that too.
    pub fn statement(&mut self) -> Self {
        let mut rest = VecDeque::new();
        while !self.is_at(";")
            && let Some(token) = self.rest.pop_front()
        {
            rest.push_back(token);
        }
        let end = self.take(";").map_or(self.end, |mark| mark.span());
        Self { rest, end }
    }

    /// Reads all the rest as entries with commas between them, and perhaps one after.
    pub fn list<T>(mut self, mut entry: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut entries = Vec::new();
        while !self.is_done() {
            entries.push(entry(&mut self)?);
            if !self.is_done() {
                self.require(",")?;
            }
        }
        Ok(entries)
    }
}

/// A name without any `r#`.
pub fn unraw(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").into()
}

/// The tokens, without the invisible groups that another macro puts around what it passes on.
pub fn flattened(stream: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for token in stream {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                tokens.extend(flattened(group.stream()));
            }
            other => tokens.push(other),
        }
    }
    tokens
}
