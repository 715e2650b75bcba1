//! The lines of a unit file, as systemd.syntax(7) has them.

use schedule_model::diagnostic::Span;

use super::keys;
use crate::cursor::{Cursor, is_space};

pub(super) const SECTIONS: [&str; 4] = ["Timer", "Unit", "Install", "Service"];

/// The search for a first key is made at each operand, so it has to end soon.
const MOST_LINES_BEFORE_A_KEY: usize = 200;

pub(super) enum Line<'a> {
    Comment,
    /// The name between the brackets.
    Section(Cursor<'a>),
    Setting(Setting<'a>),
    /// Words with no key.
    Bare(Cursor<'a>),
}

#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub key: Cursor<'a>,
    /// Without white space at its ends.
    pub value: Cursor<'a>,
}

impl Setting<'_> {
    pub fn span(&self) -> Span {
        self.key.span().to(self.value.span())
    }
}

/// Takes the next line that is not blank.
pub(super) fn take<'a>(cursor: &mut Cursor<'a>) -> Option<(Line<'a>, Span)> {
    cursor.skip_space();
    let start = cursor.position();
    let line = if matches!(cursor.peek()?, '#' | ';') {
        cursor.take_while(|character| !is_line_break(character));
        Line::Comment
    } else if let Some(name) = take_section(cursor) {
        Line::Section(name)
    } else if let Some(key) = take_key(cursor) {
        let value = take_value(cursor, keys::is_prose(key.rest()));
        Line::Setting(Setting { key, value })
    } else {
        Line::Bare(take_value(cursor, false))
    };
    Some((line, cursor.since(start)))
}

fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

/// Other names in brackets are operands.
fn take_section<'a>(cursor: &mut Cursor<'a>) -> Option<Cursor<'a>> {
    let mut ahead = *cursor;
    if !ahead.eat("[") {
        return None;
    }
    let name = cursor.over(ahead.take_while(is_in_a_key));
    let is_named = |known: &&str| known.eq_ignore_ascii_case(name.rest());
    let is_known = SECTIONS.iter().any(is_named) || name.rest().starts_with("X-");
    (is_known && ahead.eat("]")).then(|| {
        *cursor = ahead;
        name
    })
}

fn is_in_a_key(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '-'
}

/// Takes a key and its `=`. A `TZ=` is not one, so that it is never passed over.
fn take_key<'a>(cursor: &mut Cursor<'a>) -> Option<Cursor<'a>> {
    let mut ahead = *cursor;
    let key = cursor.over(ahead.take_while(is_in_a_key));
    ahead.take_while(|character| matches!(character, ' ' | '\t'));
    (key.rest().len() > "TZ".len() && ahead.eat("=")).then(|| {
        *cursor = ahead;
        key
    })
}

/// Takes the rest of a line, and the lines that a backslash joins to it. Unless it is prose, a
/// timer's key ends it too, since the canonical text has all events on one line.
fn take_value<'a>(cursor: &mut Cursor<'a>, mut is_prose: bool) -> Cursor<'a> {
    let mut value: Option<Span> = None;
    loop {
        cursor.take_while(|character| is_space(character) && !is_line_break(character));
        let is_next_key = |key: Cursor<'_>| keys::is_of_a_timer(key.rest());
        if !is_prose && take_key(&mut { *cursor }).is_some_and(is_next_key) {
            break;
        }
        let word = cursor.take_while(|character| !is_space(character));
        if word.is_empty() {
            break;
        }
        value = Some(value.unwrap_or(word).to(word));
        is_prose |= cursor.text(word).starts_with('#');
        if cursor.text(word).ends_with('\\') {
            cursor.eat("\r");
            cursor.eat("\n");
        }
    }
    cursor.over(value.unwrap_or(cursor.since(cursor.position())))
}

/// Whether a text begins as a unit file does, or as some lines out of one.
pub(crate) fn is_unit(mut cursor: Cursor<'_>) -> bool {
    let mut has_section = false;
    for _ in 0..MOST_LINES_BEFORE_A_KEY {
        cursor.skip_space();
        match cursor.peek() {
            Some('#' | ';') => drop(take(&mut cursor)),
            Some('[') if take_section(&mut cursor).is_some() => has_section = true,
            Some('A'..='Z' | 'a'..='z') => {
                let is_known = |key: Cursor<'_>| has_section || keys::shows_a_unit(key.rest());
                return take_key(&mut cursor).is_some_and(is_known);
            }
            _ => break,
        }
    }
    false
}

/// Passes over the lines in which a word, bracket or brace is no part of a schedule, and says
/// whether there was one. An operator or the options can follow any other line.
pub(crate) fn skip_prose(cursor: &mut Cursor<'_>) -> bool {
    let start = cursor.position();
    loop {
        let mut ahead = *cursor;
        ahead.skip_space();
        let is_prose = matches!(ahead.peek(), Some('#' | ';'))
            || take_section(&mut { ahead }).is_some()
            || take_key(&mut ahead).is_some_and(|key| keys::is_prose(key.rest()));
        if !is_prose {
            return cursor.position() > start;
        }
        take(cursor);
    }
}

/// Where the options block begins; the end of the text if there is none.
pub(crate) fn options_start(mut cursor: Cursor<'_>) -> usize {
    loop {
        skip_prose(&mut cursor);
        cursor.skip_space();
        cursor.take_while(|character| character != '{' && !is_line_break(character));
        if matches!(cursor.peek(), None | Some('{')) {
            return cursor.position();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_is_known_by_its_first_key() {
        let units = [
            "OnCalendar = x",
            "# a\n; b\n[Unit]\nAfter=x",
            "Persistent=1",
            "oncalender=x",
        ];
        let others = [
            "[Timer] or x",
            "; OnCalendar=x\n(day)",
            "FREQ=DAILY",
            "# a",
            "cron=1",
            "",
        ];
        assert_eq!(units.map(|text| is_unit(Cursor::new(text))), [true; 4]);
        assert_eq!(others.map(|text| is_unit(Cursor::new(text))), [false; 6]);
    }

    #[test]
    fn a_brace_in_prose_is_not_the_options_block() {
        let text = "# {a:1}\n[Unit]\nDescription=a \\\n {b:2}\n[Install]\nWantedBy=x {max:1}";
        assert_eq!(&text[options_start(Cursor::new(text))..], "{max:1}");
    }
}
