//! The lines of a list, and the numbers, words and marks on each.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use schedule_model::diagnostic::Span;

/// What stands between columns.
pub(super) const SEPARATORS: [char; 4] = ['\t', ';', ',', '|'];

/// What a spreadsheet writes in place of a value. It is no comment.
const CELL_ERRORS: [&str; 6] = ["#N/A", "#NV", "#VALUE!", "#WERT!", "#REF!", "#NAME?"];

const ASIAN_RANGE_WORDS: [&str; 4] = ["至", "到", "から", "부터"];

/// A line that is neither blank nor a comment. A cell in quotes may hold line breaks.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub start: usize,
    pub text: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Number(u32),
    Word,
    Mark(char),
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
    pub follows_space: bool,
}

impl Token<'_> {
    pub fn span(&self) -> Span {
        Span::new(self.start, self.start + self.text.len())
    }

    pub fn is_mark(&self, marks: &str) -> bool {
        matches!(self.kind, Kind::Mark(mark) if marks.contains(mark))
    }

    pub fn is_separator(&self) -> bool {
        matches!(self.kind, Kind::Mark(mark) if SEPARATORS.contains(&mark))
    }

    /// Whether it is one of `words`, which spaces divide.
    pub fn is_word(&self, words: &str) -> bool {
        self.kind == Kind::Word && is_one_of(self.text, words)
    }

    /// Its value, if it is a number of this many digits.
    pub fn number(&self, fewest: usize, most: usize) -> Option<u32> {
        match self.kind {
            Kind::Number(value) if (fewest..=most).contains(&self.text.len()) => Some(value),
            _ => None,
        }
    }
}

pub(super) fn is_one_of(word: &str, words: &str) -> bool {
    words.split(' ').any(|one| one.eq_ignore_ascii_case(word))
}

pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let mut number = 1;
    let mut start = 0;
    while start < text.len() {
        let rest = &text[start..];
        let is_comment = starts_comment(rest);
        let length = if is_comment {
            rest.find(['\n', '\r']).unwrap_or(rest.len())
        } else {
            length_with_quotes(rest)
        };
        let (text, after) = rest.split_at(length);
        if !is_comment && text.contains(|c: char| c.is_alphanumeric() || "()[]{}*#".contains(c)) {
            lines.push(Line {
                number,
                start,
                text,
            });
        }
        number += 1 + text.matches('\n').count();
        start += length + if after.starts_with("\r\n") { 2 } else { 1 };
    }
    // A semicolon starts a comment, unless it is what divides the columns.
    let is_remark = |line: &Line<'_>| line.text.trim_start().starts_with(';');
    let mut others = lines.iter().filter(|line| !is_remark(line)).peekable();
    if others.peek().is_some() && !others.any(|line| line.text.contains(';')) {
        lines.retain(|line| !is_remark(line));
    }
    lines
}

fn starts_comment(rest: &str) -> bool {
    let rest = rest.trim_start_matches([' ', '\t', '\u{feff}']);
    if !rest.starts_with('#') {
        return ["//", "-- ", "```", "sep=", "\"sep="]
            .iter()
            .any(|opening| rest.starts_with(opening));
    }
    // `#7,` numbers a row, and `#####,` is a cell that was too narrow.
    let ends_cell = |after: &str| after.starts_with([',', ';']);
    let after_digits = rest[1..].trim_start_matches(|c: char| c.is_ascii_digit());
    let is_number = (2..=4).contains(&(rest.len() - after_digits.len())) && ends_cell(after_digits);
    let is_narrow = rest.starts_with("###") && ends_cell(rest.trim_start_matches('#'));
    !is_number && !is_narrow && !CELL_ERRORS.iter().any(|error| rest.starts_with(error))
}

fn length_with_quotes(rest: &str) -> usize {
    let bytes = rest.as_bytes();
    let mut at = 0;
    let mut starts_cell = true;
    while let Some(&byte) = bytes.get(at).filter(|byte| !b"\r\n".contains(byte)) {
        if byte == b'"' && starts_cell {
            at += quoted_length(&bytes[at + 1..]).unwrap_or(0);
        }
        starts_cell = SEPARATORS.contains(&char::from(byte)) || (starts_cell && byte == b' ');
        at += 1;
    }
    at
}

/// The bytes up to and with a cell's closing quote.
fn quoted_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        at += 1 + bytes[at..].iter().position(|&byte| byte == b'"')?;
        match bytes.get(at) {
            Some(b'"') => at += 1,
            Some(next) if next.is_ascii_alphanumeric() => return None,
            _ => return Some(at),
        }
    }
}

impl<'a> Line<'a> {
    pub fn span(&self) -> Span {
        Span::new(self.start, self.start + self.text.trim_end().len())
    }

    /// Its cells, without the quotes and the white space around them.
    pub fn cells(&self, separator: Option<char>) -> Vec<Cow<'a, str>> {
        let mut is_quoted = false;
        let ends_cell = |next: char| {
            is_quoted ^= next == '"';
            !is_quoted && Some(next) == separator
        };
        let plain = |cell: &'a str| {
            let cell = cell.trim_matches(|next: char| next.is_whitespace() || next == '\u{feff}');
            match cell
                .strip_prefix('"')
                .and_then(|rest| rest.strip_suffix('"'))
            {
                Some(inside) if inside.contains('"') => inside.replace("\"\"", "\"").into(),
                inside => inside.unwrap_or(cell).trim().into(),
            }
        };
        self.text.split(ends_cell).map(plain).collect()
    }

    pub fn tokens(&self) -> Vec<Token<'a>> {
        let mut tokens: Vec<Token<'a>> = Vec::new();
        let mut follows_space = false;
        let mut at = 0;
        while let Some(first) = self.text[at..].chars().next() {
            let rest = &self.text[at..];
            let run = |holds: fn(char) -> bool| rest.find(|c| !holds(c)).unwrap_or(rest.len());
            let follows_number = tokens
                .last()
                .is_some_and(|last| last.number(1, 4).is_some());
            let (kind, length) = match first {
                '0'..='9' => {
                    let length = run(|c| c.is_ascii_digit());
                    let value = rest[..length].parse().unwrap_or(u32::MAX);
                    (Some(Kind::Number(value)), length)
                }
                '年' | '月' | '년' | '월' if follows_number && !follows_space => {
                    (Some(Kind::Mark('/')), first.len_utf8())
                }
                // The day's own sign, unless it makes a number of days.
                '日' | '일' | '号'
                    if follows_number
                        && !follows_space
                        && !rest["日".len()..].starts_with(['間', '间', '간']) =>
                {
                    (None, first.len_utf8())
                }
                '(' | '（' if follows_number && let Some(length) = asian_weekday(rest) => {
                    (None, length)
                }
                _ if follows_number
                    && let Some(word) = ASIAN_RANGE_WORDS
                        .iter()
                        .find(|word| rest.starts_with(**word)) =>
                {
                    (Some(Kind::Mark('~')), word.len())
                }
                // A terminal's colour, whose numbers are no part of the text.
                '\x1b' if rest[1..].starts_with('[') => {
                    let end =
                        rest[2..].trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
                    (
                        None,
                        rest.len() - end.strip_prefix('m').unwrap_or(end).len(),
                    )
                }
                _ if first.is_alphanumeric() => {
                    let length = run(|c| c == '_' || (c.is_alphanumeric() && !c.is_ascii_digit()));
                    (Some(Kind::Word), length)
                }
                _ => (mark(first).map(Kind::Mark), first.len_utf8()),
            };
            if let Some(kind) = kind {
                tokens.push(Token {
                    kind,
                    text: &rest[..length],
                    start: self.start + at,
                    follows_space,
                });
            }
            follows_space = first.is_whitespace() || (follows_space && kind.is_none());
            at += length;
        }
        tokens
    }
}

/// The bytes of a weekday in brackets, such as `(火)`, if `text` begins with one.
fn asian_weekday(text: &str) -> Option<usize> {
    let (at, closing) = text
        .char_indices()
        .take(5)
        .find(|(_, next)| matches!(next, ')' | '）'))?;
    text[..at]
        .chars()
        .skip(1)
        .all(|next| next > '\u{3000}')
        .then_some(at + closing.len_utf8())
}

/// The plain form of a mark; none for a space or an invisible character.
fn mark(character: char) -> Option<char> {
    match character {
        '\t' => Some('\t'),
        '\u{ff0d}' => Some('-'),
        '\u{223c}' => Some('~'),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => Some('-'),
        '\u{2026}' | '\u{2192}' | '\u{301c}' | '\u{ff5e}' => Some('~'),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{feff}' => None,
        _ if character.is_whitespace() || character.is_control() => None,
        _ => Some(character),
    }
}
