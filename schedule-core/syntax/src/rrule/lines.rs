//! Cutting an iCalendar text into properties, and finding its end.
//!
//! A property about time ends at white space, so several can share a line, as they do in the
//! canonical text. Any other is prose, and has the rest of its line. A line that is indented
//! further than the last property continues it.

use schedule_model::diagnostic::Span;

use crate::cursor::{Cursor, is_space};

/// The properties about time, and about where they belong.
pub(super) const TIMING: [&str; 10] = [
    "BEGIN",
    "END",
    "DTSTART",
    "DTEND",
    "DURATION",
    "RRULE",
    "EXRULE",
    "RDATE",
    "EXDATE",
    "RECURRENCE-ID",
];

/// The others that RFC 5545 and RFC 7986 give to calendars, events and zones.
pub(super) const PROSE: &str = "ATTACH ATTENDEE CALSCALE CATEGORIES CLASS COLOR COMMENT \
    CONFERENCE CONTACT CREATED DESCRIPTION DTSTAMP GEO IMAGE LAST-MODIFIED LOCATION METHOD NAME \
    ORGANIZER PRIORITY PRODID REFRESH-INTERVAL RELATED-TO REQUEST-STATUS RESOURCES SEQUENCE SOURCE \
    STATUS SUMMARY TRANSP TZID TZNAME TZOFFSETFROM TZOFFSETTO TZURL UID URL VERSION";

pub(super) const RULE_PARTS: [&str; 16] = [
    "FREQ",
    "INTERVAL",
    "COUNT",
    "UNTIL",
    "BYMONTH",
    "BYWEEKNO",
    "BYYEARDAY",
    "BYMONTHDAY",
    "BYDAY",
    "BYHOUR",
    "BYMINUTE",
    "BYSECOND",
    "BYSETPOS",
    "WKST",
    "RSCALE",
    "SKIP",
];

/// More than any name that is looked for has.
const LONGEST_NAME: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// One of [`TIMING`].
    Timing,
    /// A rule with no `RRULE:` before it.
    Rule,
    Prose,
    /// What has no name, or no colon after its name.
    Stray,
}

/// A property as it stands in the text, with its folds.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "icalendar"), allow(dead_code))]
pub(super) struct Line {
    pub kind: Kind,
    pub span: Span,
    pub name: Name,
    /// The white space that each of its lines has before any fold's.
    pub indent: usize,
    pub begins_its_line: bool,
}

/// The beginning of a name, in capitals.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Name {
    bytes: [u8; LONGEST_NAME],
    length: usize,
}

impl Name {
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length]).unwrap_or_default()
    }

    pub fn is_known(&self) -> bool {
        let name = self.as_str();
        TIMING.contains(&name) || name.starts_with("X-") || PROSE.split(' ').any(|own| own == name)
    }
}

/// The properties of a text, up to a bracket or brace that is no part of one.
#[derive(Clone, Copy)]
pub(super) struct Lines<'a> {
    cursor: Cursor<'a>,
    indent: usize,
    is_first: bool,
    open_components: usize,
    follows_prose: bool,
}

impl<'a> Lines<'a> {
    pub fn new(cursor: Cursor<'a>) -> Self {
        Self {
            cursor,
            indent: 0,
            is_first: true,
            open_components: 0,
            follows_prose: false,
        }
    }

    /// Takes white space, and says whether that reached the beginning of a line.
    fn skip_space(&mut self) -> bool {
        // Old editors end a file with Ctrl-Z.
        let space = self
            .cursor
            .take_while(|next| is_space(next) || next == '\u{1a}');
        let last_line = self.cursor.text(space).rsplit_once(is_line_break);
        if let Some((_, before)) = last_line {
            self.indent = before.bytes().take_while(is_indent).count();
        }
        core::mem::take(&mut self.is_first) || last_line.is_some()
    }

    /// Takes a line break and the indent after it, if they are a fold.
    fn skip_fold(&mut self) -> bool {
        let length = fold_length(self.cursor.rest(), self.indent);
        self.cursor = self.cursor.split_at(self.cursor.position() + length).1;
        length > 0
    }

    /// As `skip_fold`, where the next line may instead be a property that is indented.
    fn skip_fold_in_timing(&mut self) -> bool {
        self.cursor.peek().is_some_and(is_line_break)
            && !self.is_before_property()
            && self.skip_fold()
    }

    fn is_before_property(mut self) -> bool {
        self.skip_space();
        self.take_name().is_known() && matches!(self.cursor.peek(), Some(':' | ';'))
    }

    fn take_name(&mut self) -> Name {
        let mut name = Name::default();
        loop {
            let part = self
                .cursor
                .take_while(|next| next.is_ascii_alphanumeric() || next == '-');
            for byte in self
                .cursor
                .text(part)
                .bytes()
                .take(LONGEST_NAME - name.length)
            {
                name.bytes[name.length] = byte.to_ascii_uppercase();
                name.length += 1;
            }
            if part.is_empty() || !self.skip_fold() {
                return name;
            }
        }
    }

    fn skip_line(&mut self) {
        loop {
            self.cursor.take_while(|next| !is_line_break(next));
            if !self.skip_fold() {
                return;
            }
        }
    }

    /// Goes to the colon before the value. Outlook leaves out the quotes of `(UTC+01:00) Berlin`.
    fn skip_parameters(&mut self) {
        let mut closing = None;
        while let Some(next) = self.cursor.peek() {
            match (next, closing) {
                _ if self.skip_fold_in_timing() => continue,
                ('\n' | '\r', _) | (':' | ']', None) => return,
                ('"', None) => closing = Some('"'),
                ('(', None) if is_closed_soon(self.cursor.rest()) => closing = Some(')'),
                _ if closing == Some(next) => closing = None,
                _ => {}
            }
            self.cursor.bump();
        }
    }

    /// People put spaces after the marks that divide a value.
    fn skip_value(&mut self) {
        let ends_text = |next| matches!(next, ']' | '{');
        let mut awaits_more = false;
        loop {
            let word = self
                .cursor
                .take_while(|next| !is_space(next) && !ends_text(next));
            if !word.is_empty() {
                awaits_more = self.cursor.text(word).ends_with([':', ';', ',']);
            }
            if self.skip_fold_in_timing() {
                continue;
            }
            let mut ahead = self.cursor;
            let space = ahead.take_while(|next| is_space(next) && !is_line_break(next));
            if space.is_empty() || !awaits_more || self.is_before_property() {
                return;
            }
            self.cursor = ahead;
        }
    }
}

impl Iterator for Lines<'_> {
    type Item = Line;

    fn next(&mut self) -> Option<Line> {
        let begins_its_line = self.skip_space();
        // Some programs break a description's lines and do not fold them.
        let may_be_prose = self.follows_prose && self.open_components > 0;
        if matches!(self.cursor.peek()?, ']' | '{') && !may_be_prose {
            return None;
        }
        let start = self.cursor.position();
        let name = self.take_name();
        let kind = match (name.as_str(), self.cursor.peek()) {
            ("", _) => Kind::Stray,
            (name, Some(':' | ';')) if TIMING.contains(&name) => Kind::Timing,
            (_, Some(':' | ';')) => Kind::Prose,
            (_, Some('=')) if !may_be_prose => Kind::Rule,
            _ => Kind::Stray,
        };
        match kind {
            Kind::Timing => {
                self.skip_parameters();
                self.skip_value();
            }
            Kind::Prose => self.skip_line(),
            Kind::Stray if may_be_prose => self.skip_line(),
            Kind::Rule | Kind::Stray => self.skip_value(),
        }
        match (kind, name.as_str()) {
            (Kind::Timing, "BEGIN") => self.open_components += 1,
            (Kind::Timing, "END") => self.open_components = self.open_components.saturating_sub(1),
            _ => {}
        }
        self.follows_prose = kind == Kind::Prose || (kind == Kind::Stray && may_be_prose);
        Some(Line {
            kind,
            span: self.cursor.since(start),
            name,
            indent: self.indent,
            begins_its_line,
        })
    }
}

/// Whether the parenthesis that `text` begins with is closed as one in the name of a zone is.
pub(super) fn is_closed_soon(text: &str) -> bool {
    text.chars()
        .take(40)
        .take_while(|&next| !is_line_break(next))
        .any(|next| next == ')')
}

pub(super) fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

fn is_indent(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// The bytes of the fold that `text` begins with, or 0. Line ends that were converted twice leave
/// an empty line in one.
pub(super) fn fold_length(text: &str, indent: usize) -> usize {
    let next_line = text.trim_start_matches(is_line_break);
    let is_indented = next_line.bytes().take(indent + 1).filter(is_indent).count() > indent;
    if is_indented && next_line.len() < text.len() {
        text.len() - next_line.len() + indent + 1
    } else {
        0
    }
}

/// Whether a text begins with a property about time, or with a part of a rule.
pub(crate) fn is_icalendar(cursor: Cursor<'_>) -> bool {
    let mut lines = Lines::new(cursor);
    lines.cursor.skip_space();
    // Every text is asked this several times, and most end here.
    let mut bytes = lines.cursor.rest().bytes();
    let after_name = bytes.find(|&next| !next.is_ascii_alphanumeric() && next != b'-');
    if !matches!(after_name, Some(b':' | b';' | b'=' | b'\r' | b'\n')) {
        return false;
    }
    let name = lines.take_name();
    let mut rest = lines.cursor.rest().chars();
    match (name.as_str(), rest.next()) {
        // These words may also head a list of dates.
        ("BEGIN", mark) => mark == Some(':') && rest.next().is_some_and(char::is_alphabetic),
        ("END" | "DURATION", _) => false,
        (name, Some(':' | ';')) => TIMING.contains(&name),
        (name, Some('=')) => RULE_PARTS.contains(&name) || TIMING.contains(&name),
        _ => false,
    }
}

/// Goes to the end of the iCalendar text that comes next.
pub(crate) fn skip(cursor: &mut Cursor<'_>) {
    let mut lines = Lines::new(*cursor);
    while lines.next().is_some() {}
    *cursor = lines.cursor;
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    fn cut(text: &str) -> Vec<&str> {
        let cursor = Cursor::new(text);
        Lines::new(cursor)
            .map(|line| cursor.text(line.span))
            .collect()
    }

    #[test]
    fn prose_has_its_whole_line_and_timing_ends_at_a_space() {
        assert_eq!(
            cut("DTSTART;TZID=(UTC+01:00) A B:1 RRULE:a; b\nSUMMARY:x] {y}\n z\nFREQ=c] d"),
            [
                "DTSTART;TZID=(UTC+01:00) A B:1",
                "RRULE:a; b",
                "SUMMARY:x] {y}\n z",
                "FREQ=c"
            ]
        );
    }

    #[test]
    fn an_indented_property_is_no_fold() {
        assert_eq!(
            cut("DTSTART:1\n 2\n    SUMMARY:x\n     y\n    RRULE:a;\n    EXDATE:3 {max:1}"),
            ["DTSTART:1\n 2", "SUMMARY:x\n     y", "RRULE:a;", "EXDATE:3"]
        );
    }
}
