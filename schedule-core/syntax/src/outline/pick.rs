//! The shape of `name where field = value where ...`.

use alloc::vec::Vec;

use schedule_model::diagnostic::Span;

use crate::cursor::{Cursor, is_space};

pub(crate) struct Pick {
    pub name: Span,
    /// At least one. Only the last can be incomplete.
    pub clauses: Vec<Clause>,
}

/// What follows one `where`. A part that is missing is empty, and a part in quotes has them.
pub(crate) struct Clause {
    pub field: Span,
    pub test: Span,
    pub value: Span,
}

/// Takes a name and its clauses, if a name and `where` come next.
pub(crate) fn take(cursor: &mut Cursor<'_>) -> Option<Pick> {
    let mut ahead = *cursor;
    let name = ahead.take_while(is_in_a_name);
    if !ahead
        .text(name)
        .starts_with(|first: char| !first.is_numeric())
    {
        return None;
    }
    let mut clauses = Vec::new();
    while take_where(&mut ahead) {
        let field = take_part(&mut ahead, |next| !"=!<>~]".contains(next));
        ahead.skip_space();
        let is_word = ahead.peek().is_some_and(char::is_alphabetic);
        let test = ahead.take_while(|next| {
            if is_word {
                next.is_alphabetic()
            } else {
                "=!<>~".contains(next)
            }
        });
        let value = take_part(&mut ahead, |next| !"]{".contains(next));
        clauses.push(Clause { field, test, value });
        *cursor = ahead;
    }
    (!clauses.is_empty()).then_some(Pick { name, clauses })
}

pub(crate) fn is_in_a_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn take_where(cursor: &mut Cursor<'_>) -> bool {
    let mut ahead = *cursor;
    ahead.skip_space();
    let word = ahead.take_while(is_in_a_name);
    let is_next = ahead.text(word).eq_ignore_ascii_case("where");
    if is_next {
        *cursor = ahead;
    }
    is_next
}

/// The quote that ends a text which begins with `opening`. Editors make curly ones.
pub(crate) fn closing_quote(opening: char) -> Option<char> {
    match opening {
        '"' | '\'' => Some(opening),
        '“' => Some('”'),
        _ => None,
    }
}

/// A word, or text in quotes in which a quote is written twice.
fn take_part(cursor: &mut Cursor<'_>, is_in_word: fn(char) -> bool) -> Span {
    cursor.skip_space();
    let start = cursor.position();
    let Some(closing) = cursor.peek().and_then(closing_quote) else {
        return cursor.take_while(|next| !is_space(next) && is_in_word(next));
    };
    loop {
        cursor.bump();
        cursor.take_while(|next| next != closing);
        cursor.bump();
        if cursor.peek() != Some(closing) {
            return cursor.since(start);
        }
    }
}
