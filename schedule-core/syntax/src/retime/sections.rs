//! Cutting the text into tokens, and those into the pattern and its bounds.

use alloc::vec::Vec;

use schedule_model::diagnostic::{Fix, Report, Span, code};

use crate::cursor::{Cursor, is_space};

#[derive(Default)]
pub(super) struct Sections<'a> {
    /// The tokens before the first bound.
    pub pattern: Vec<Cursor<'a>>,
    pub bounds: Vec<BoundSection<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Start,
    End,
}

/// A bound's operator and the tokens after it.
pub(super) struct BoundSection<'a> {
    pub span: Span,
    pub side: Side,
    pub inclusive: bool,
    pub tokens: Vec<Cursor<'a>>,
}

pub(super) fn split<'a>(mut cursor: Cursor<'a>, report: &mut Report<'_>) -> Option<Sections<'a>> {
    let mut sections = Sections::default();
    loop {
        let gap = cursor.take_while(is_separator);
        // Read as a separator, `9..17` would quietly be the 9th at 17:00.
        if cursor.text(gap).contains("..") {
            report_dotted_range(cursor, gap, report);
            return None;
        }
        match cursor.peek() {
            None => break,
            Some('>') => sections.begin_bound(Side::Start, &mut cursor),
            Some('<') => sections.begin_bound(Side::End, &mut cursor),
            Some(_) => sections.take_token(&mut cursor),
        }
    }
    if sections.pattern.is_empty() && sections.bounds.is_empty() {
        cursor.unexpected("a date, weekday or time", report);
        return None;
    }
    Some(sections)
}

/// `cursor` is just past the `gap` that holds the dots.
fn report_dotted_range(mut cursor: Cursor<'_>, gap: Span, report: &mut Report<'_>) {
    let error = report.error(code::SYNTAX, gap, "a range is written with `-`, not `..`");
    let before = cursor.text(Span::new(0, gap.start));
    let left = before.rsplit(is_separator).next().unwrap_or_default();
    let right = cursor.take_while(is_in_token);
    // A dash between whole times or dates would join only the two fields beside it.
    if left.contains(':') || (left.contains('/') && cursor.text(right).contains('/')) {
        error.help("a range stays within one field; between two times or dates, use '>=' and '<='");
    } else {
        error.propose("put '-' between the ends", Fix::replace(gap, "-"));
    }
}

impl<'a> Sections<'a> {
    fn begin_bound(&mut self, side: Side, cursor: &mut Cursor<'a>) {
        let operator = cursor.bump();
        let inclusive = cursor.eat("=");
        self.bounds.push(BoundSection {
            span: cursor.since(operator.start),
            side,
            inclusive,
            tokens: Vec::new(),
        });
    }

    /// Adds the next token to the section that began last.
    fn take_token(&mut self, cursor: &mut Cursor<'a>) {
        let span = cursor.take_while(is_in_token);
        let token = cursor.over(span);
        match self.bounds.last_mut() {
            Some(bound) => {
                bound.span = bound.span.to(span);
                bound.tokens.push(token);
            }
            None => self.pattern.push(token),
        }
    }
}

fn is_separator(character: char) -> bool {
    is_space(character) || matches!(character, '.' | '_')
}

fn is_in_token(character: char) -> bool {
    !is_separator(character) && !matches!(character, '<' | '>')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sections(text: &str) -> Option<Sections<'_>> {
        split(Cursor::new(text), &mut Report::new(text))
    }

    #[test]
    fn a_bound_takes_the_tokens_until_the_next_operator() {
        let found = sections("mon_9>=2030.6<18").unwrap();
        assert!(found.pattern.iter().map(Cursor::rest).eq(["mon", "9"]));
        let start = &found.bounds[0];
        assert!(start.tokens.iter().map(Cursor::rest).eq(["2030", "6"]));
        assert_eq!(start.span, Span::new(5, 13));
        assert!(start.side == Side::Start && start.inclusive);
        let end = &found.bounds[1];
        assert!(end.side == Side::End && !end.inclusive);
    }

    #[test]
    fn two_dots_and_separators_alone_are_refused() {
        assert!(sections("9..17").is_none());
        assert!(sections("_ .").is_none());
    }
}
