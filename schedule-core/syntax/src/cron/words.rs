//! A body as the words between its white space.

use alloc::string::String;
use alloc::vec::Vec;

use schedule_model::diagnostic::Span;

use crate::cursor::Cursor;

pub(super) fn split(body: Cursor<'_>) -> Vec<Cursor<'_>> {
    let mut words = Vec::with_capacity(7);
    let mut scanner = body;
    while let Some(span) = scanner.token() {
        words.push(body.over(span));
    }
    words
}

/// From the first word to the last. There is at least one.
pub(super) fn span(words: &[Cursor<'_>]) -> Span {
    words[0].span().to(words[words.len() - 1].span())
}

/// The words with one space between them.
pub(super) fn joined(words: &[Cursor<'_>]) -> String {
    let mut text = String::with_capacity(words.iter().map(|word| word.rest().len() + 1).sum());
    for word in words {
        text.push_str(word.rest());
        text.push(' ');
    }
    text.pop();
    text
}
