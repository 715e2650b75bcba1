//! A property without its folds, whose parts still know their place in the text.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use schedule_model::diagnostic::Span;

use crate::cursor::{Cursor, is_space};
use crate::rrule::lines::{Kind, Line, fold_length, is_closed_soon, is_line_break};

/// The text of a line without its folds.
pub(super) struct Unfolded {
    text: String,
    /// Where each stretch between folds begins, here and in the whole text.
    stretches: Vec<(usize, usize)>,
}

impl Unfolded {
    pub fn of(line: &Line, cursor: Cursor<'_>) -> Self {
        let mut unfolded = Self {
            text: String::new(),
            stretches: Vec::new(),
        };
        let mut rest = cursor.text(line.span);
        loop {
            let start = line.span.end - rest.len();
            unfolded.stretches.push((unfolded.text.len(), start));
            let (stretch, after) = rest.split_at(rest.find(is_line_break).unwrap_or(rest.len()));
            unfolded.text.push_str(stretch);
            match fold_length(after, line.indent) {
                0 => return unfolded,
                length => rest = &after[length..],
            }
        }
    }

    /// Where the byte at `position` is in the whole text.
    fn place_of(&self, position: usize) -> usize {
        let begun = self.stretches.partition_point(|&(own, _)| own <= position);
        let (own, in_whole) = self.stretches[begun - 1];
        in_whole + position - own
    }
}

/// A part of an unfolded line, with no white space at its ends.
#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    line: &'a Unfolded,
    start: usize,
    end: usize,
}

impl<'a> Piece<'a> {
    pub fn text(self) -> &'a str {
        &self.line.text[self.start..self.end]
    }

    pub fn is(self, word: &str) -> bool {
        self.text().eq_ignore_ascii_case(word)
    }

    pub fn span(self) -> Span {
        let start = self.line.place_of(self.start);
        if self.start == self.end {
            return Span::new(start, start);
        }
        Span::new(start, self.line.place_of(self.end - 1) + 1)
    }

    fn part(self, from: usize, to: usize) -> Self {
        let text = self.text()[from..to].trim_end_matches(is_space);
        let end = self.start + from + text.len();
        Self {
            start: end - text.trim_start_matches(is_space).len(),
            end,
            ..self
        }
    }

    /// The parts before and after the first `mark`, outside quotes and parentheses.
    pub fn split_once(self, mark: char) -> Option<(Self, Self)> {
        let mut closing = None;
        let (at, _) = self.text().char_indices().find(|&(at, next)| {
            match (next, closing) {
                ('"', None) => closing = Some('"'),
                ('(', None) if is_closed_soon(&self.text()[at..]) => closing = Some(')'),
                _ if closing == Some(next) => closing = None,
                _ => {}
            }
            next == mark && closing.is_none()
        })?;
        Some((self.part(0, at), self.part(at + 1, self.text().len())))
    }

    pub fn split(self, mark: char) -> impl Iterator<Item = Self> {
        let mut rest = Some(self);
        core::iter::from_fn(move || {
            let whole = rest.take()?;
            let Some((first, after)) = whole.split_once(mark) else {
                return Some(whole);
            };
            rest = Some(after);
            Some(first)
        })
    }

    fn unquoted(self) -> Self {
        match self.text().as_bytes() {
            [b'"', inside @ .., b'"'] => self.part(1, 1 + inside.len()),
            _ => self,
        }
    }
}

impl fmt::Display for Piece<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Property<'a> {
    /// In capitals.
    pub name: &'a str,
    pub span: Span,
    /// In full, as it is written.
    written_name: Piece<'a>,
    parameters: Piece<'a>,
    pub value: Piece<'a>,
}

impl<'a> Property<'a> {
    pub fn new((line, unfolded): (&'a Line, &'a Unfolded)) -> Self {
        let length = unfolded.text.len();
        let whole = Piece {
            line: unfolded,
            start: 0,
            end: length,
        };
        let (name, (head, value)) = match line.kind {
            Kind::Rule => ("RRULE", (whole.part(0, 0), whole.part(0, length))),
            _ => {
                let without_value = (whole, whole.part(length, length));
                (
                    line.name.as_str(),
                    whole.split_once(':').unwrap_or(without_value),
                )
            }
        };
        let (written_name, parameters) = head.split_once(';').unwrap_or((head, head.part(0, 0)));
        Self {
            name,
            span: line.span,
            written_name,
            parameters,
            value,
        }
    }

    /// The DTSTART that some libraries write as a part of the rule.
    pub fn start_within(self) -> Option<Self> {
        let (whole, value) = part_named(self.value, "DTSTART").filter(|_| self.name == "RRULE")?;
        let parameters = part_named(self.value, "TZID").map_or(whole.part(0, 0), |(zone, _)| zone);
        Some(Self {
            name: "DTSTART",
            span: whole.span(),
            parameters,
            value,
            ..self
        })
    }

    /// Its name with its value as plain text; and for a list, with each item too.
    pub fn as_fields(self) -> impl Iterator<Item = (&'a str, String)> {
        let is_list = matches!(self.name, "CATEGORIES" | "RESOURCES");
        let (mut whole, mut items) = (String::new(), Vec::new());
        let (mut characters, mut item_start) = (self.value.text().chars(), 0);
        while let Some(next) = characters.next() {
            if next == ',' && is_list {
                items.push(whole[item_start..].into());
                item_start = whole.len() + 1;
            }
            whole.push(match (next == '\\').then(|| characters.next()).flatten() {
                Some('n' | 'N') => '\n',
                escaped => escaped.unwrap_or(next),
            });
        }
        items.extend((item_start > 0).then(|| whole[item_start..].into()));
        items.push(whole);
        items
            .into_iter()
            .map(move |item| (self.written_name.text(), item))
    }

    /// Each parameter's name, and its value if it has one.
    pub fn parameters(self) -> impl Iterator<Item = (Piece<'a>, Option<Piece<'a>>)> {
        let all = self.parameters.split(';');
        all.filter(|parameter| !parameter.text().is_empty())
            .map(|parameter| match parameter.split_once('=') {
                Some((name, value)) => (name, Some(value.unquoted())),
                None => (parameter, None),
            })
    }

    pub fn parameter(self, name: &str) -> Option<Piece<'a>> {
        self.parameters().find(|(own, _)| own.is(name))?.1
    }
}

/// A part of a rule as a whole, and its value.
pub(super) fn part_named<'a>(rule: Piece<'a>, name: &str) -> Option<(Piece<'a>, Piece<'a>)> {
    rule.split(';').find_map(|part| {
        let (own, value) = part.split_once('=')?;
        own.is(name).then_some((part, value))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rrule::lines::Lines;

    #[test]
    fn a_part_of_a_folded_line_knows_its_place() {
        let text = "exd\r\n ate;TZID=\"a:\r\n\tb\":1,2\n 3, é";
        let cursor = Cursor::new(text);
        let line = Lines::new(cursor).next().unwrap();
        let unfolded = Unfolded::of(&line, cursor);
        let property = Property::new((&line, &unfolded));
        assert_eq!(property.name, "EXDATE");
        assert_eq!(property.parameter("tzid").unwrap().text(), "a:b");
        let items = property.value.split(',');
        assert!(
            items
                .map(|item| (item.text(), cursor.text(item.span())))
                .eq([("1", "1"), ("23", "2\n 3"), ("é", "é")])
        );
    }
}
