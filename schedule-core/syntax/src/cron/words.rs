//! A body as the words between its white space.

use alloc::string::String;
use alloc::vec::Vec;

use schedule_model::diagnostic::Span;

use crate::cursor::Cursor;

pub(super) fn split(body: Cursor<'_>) -> Vec<Cursor<'_>> {
    let mut words = Vec::with_capacity(7);
    let mut scanner = body;
    // Cron has none, and saying so here takes the test out of the loop.
    scanner.allow_comments(false);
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
    let last = words[words.len() - 1];
    let whole = last.text(span(words));
    let is_single_spaced = |pair: &[Cursor<'_>]| {
        last.rewound().bytes()[pair[0].span().end..pair[1].position()] == *b" "
    };
    if words.windows(2).all(is_single_spaced) {
        return whole.into();
    }
    let mut text = String::with_capacity(whole.len());
    for word in words {
        text.push_str(word.rest());
        text.push(' ');
    }
    text.pop();
    text
}
