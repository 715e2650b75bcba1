//! A property without its folds, whose parts still know their place in the text.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use schedule_model::diagnostic::{Fix, Report, Span, code, nearest};

use super::MOST_ERRORS;
use crate::cursor::{Cursor, is_space};
use crate::rrule::lines::{Kind, Line, Lines, TIMING, fold_length, is_line_break};

/// The prose that says which events count, and in what zone; and what errors call an event by.
const NEEDED_PROSE: [&str; 10] = [
    "METHOD",
    "SEQUENCE",
    "STATUS",
    "SUMMARY",
    "TZID",
    "TZOFFSETTO",
    "UID",
    "CALSCALE",
    "X-LIC-LOCATION",
    "X-WR-TIMEZONE",
];

/// The lines that are read further. `None` after reporting one that could hide a time.
pub(super) fn lines_that_matter(lines: Lines<'_>, report: &mut Report<'_>) -> Option<Vec<Line>> {
    let errors_before = report.error_count();
    let mut kept = Vec::new();
    let mut depth = 0_usize;
    let mut follows_prose = false;
    for line in lines {
        let name = line.name.as_str();
        let is_in_prose = follows_prose && depth > 0;
        follows_prose = line.kind == Kind::Prose || (line.kind == Kind::Stray && is_in_prose);
        match line.kind {
            Kind::Timing | Kind::Rule => {
                depth =
                    (depth + usize::from(name == "BEGIN")).saturating_sub((name == "END").into());
                kept.push(line);
            }
            Kind::Prose if !line.begins_its_line => {
                let message = format_args!("{name} needs a line of its own");
                report
                    .error(code::CALENDAR, line.span, message)
                    .help("if the line breaks of a file were lost, copy it again");
                return None;
            }
            Kind::Prose if NEEDED_PROSE.contains(&name) => kept.push(line),
            Kind::Prose if line.name.is_known() => {}
            Kind::Prose => check_unknown(&line, depth > 0, report),
            Kind::Stray if is_in_prose && !looks_like_timing(report.text(line.span)) => {}
            Kind::Stray => {
                report_stray(&line, kept.first().map(|first| first.span), report);
                return None;
            }
        }
        if report.error_count() >= errors_before + MOST_ERRORS {
            break;
        }
    }
    (report.error_count() == errors_before).then_some(kept)
}

fn looks_like_timing(text: &str) -> bool {
    let word = text
        .split([' ', '\t', '=', ':', ';'])
        .next()
        .unwrap_or_default();
    TIMING.contains(&word) || word == "FREQ"
}

/// Files have properties that no standard knows, but a slip for one about time must not pass.
fn check_unknown(line: &Line, is_in_a_component: bool, report: &mut Report<'_>) {
    let name = line.name.as_str();
    let written = Span::new(line.span.start, line.span.start + name.len());
    let meant = nearest(name, TIMING);
    // A word such as "Date:" may begin a line of a description that was not folded.
    if !is_in_a_component || (meant.is_some() && report.text(written) == name && name.len() > 4) {
        let message = format_args!("unknown property `{name}`");
        report
            .error(code::UNKNOWN_NAME, written, message)
            .label("expected DTSTART, RRULE, RDATE or EXDATE")
            .suggest(meant);
    }
}

fn report_stray(line: &Line, first: Option<Span>, report: &mut Report<'_>) {
    let is_operator = ["OR", "AND", "EXCEPT", "SHIFT", "ROLL", "NTH"].contains(&line.name.as_str());
    if let Some(first) = first.filter(|_| is_operator) {
        let fix = Fix::insert(first.start, "[")
            .and(Span::new(line.span.start - 1, line.span.start), "] ");
        let message = "an operator cannot follow iCalendar text";
        report
            .error(code::OPERAND, line.span, message)
            .propose("put that text in brackets", fix);
        return;
    }
    report
        .error(code::SYNTAX, line.span, "this is not a property")
        .label("expected a name and a colon, as in RRULE:FREQ=DAILY");
}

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
        let (at, _) = self.text().char_indices().find(|&(_, next)| {
            match (next, closing) {
                ('"', None) => closing = Some('"'),
                ('(', None) => closing = Some(')'),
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
    /// The name and the parameters.
    head: Piece<'a>,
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
        Self {
            name,
            span: line.span,
            head,
            value,
        }
    }

    /// Each parameter's name, and its value if it has one.
    pub fn parameters(self) -> impl Iterator<Item = (Piece<'a>, Option<Piece<'a>>)> {
        let all = self.head.split(';').skip(1);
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

#[cfg(test)]
mod tests {
    use super::*;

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
