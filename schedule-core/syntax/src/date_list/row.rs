//! What one line holds, as far as that can be told without the others.

use alloc::vec::Vec;
use core::ops::{Range, RangeInclusive};

use schedule_model::diagnostic::Span;

use super::fault::{Fault, Flaw};
use super::header::Header;
use super::notes;
use super::ranges::{RANGE_WORDS, is_part_of_range, joins_range, short_end};
use super::tokens::{Kind, Line, Token};
use super::written::{self, Written};
use crate::years::YEARS;

/// The numbers that spreadsheets give the days from 1954 to 2119.
const SERIALS: RangeInclusive<u32> = 20_000..=80_000;

/// Before a date, these say that it is the date of the file.
const STAMP_WORDS: &str = "export exported generated updated printed created modified revised downloaded \
    version stand report list calendar";

/// A date on a line.
pub(super) struct Found {
    pub written: Written,
    pub span: Span,
    pub column: usize,
    /// Its tokens, with those of its time.
    pub place: Range<usize>,
    pub has_time: bool,
}

/// What the later date of a range stands for.
#[derive(Clone, Copy)]
pub(super) enum End {
    LastDay,
    DayAfter,
    /// Either, since it is written with the time 00:00.
    Midnight(Span),
}

/// What stands before a line's first date.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lead {
    Words,
    Column,
    Nothing,
}

pub(super) struct Row<'a> {
    pub line: Line<'a>,
    pub dates: Vec<Found>,
    /// Each is an index, with Monday first.
    pub weekdays: Vec<(usize, Span)>,
    pub flaw: Option<Flaw>,
    /// Whether it has two dates with a sign for a range between them.
    pub is_range: bool,
    pub lead: Lead,
    pub has_words: bool,
    /// Whether it says when the file was made.
    pub is_stamp: bool,
    /// Whether it has a number that a title would not have.
    pub has_loose_number: bool,
    /// Whether the header's column for the end holds something.
    pub has_end: bool,
    pub last_column: usize,
    pub time_in_a_note: Option<Span>,
}

impl<'a> Row<'a> {
    pub fn read(line: Line<'a>, header: Option<&Header<'_>>) -> Self {
        let mut tokens = line.tokens();
        let below = header.filter(|header| line.number > header.line.number);
        let time_in_a_note = below.and_then(|header| notes::pass_over(&mut tokens, header));
        let mut row = Self {
            line,
            dates: Vec::new(),
            weekdays: Vec::new(),
            flaw: None,
            is_range: false,
            lead: Lead::Nothing,
            has_words: false,
            is_stamp: false,
            has_loose_number: false,
            has_end: false,
            last_column: 0,
            time_in_a_note,
        };
        let tokens = row.scan(&tokens, header);
        if let [first, second] = &row.dates[..] {
            row.is_range |= joins_range(&tokens[first.place.end..second.place.start]);
        }
        row.flaw = match &row.dates[..] {
            [] => unreadable_date(tokens),
            [only]
                if row.flaw.is_none()
                    && is_part_of_range(tokens, only.place.clone(), only.written) =>
            {
                Some((Fault::HalfRange, only.span))
            }
            _ => row.flaw,
        };
        row
    }

    pub fn begins_with_date(&self) -> bool {
        self.dates.first().is_some_and(|date| date.place.start <= 1)
    }

    pub fn end(&self, header: Option<&Header<'_>>) -> End {
        match &self.dates[..] {
            _ if header.is_some_and(|header| header.ends_on_day_after) => End::DayAfter,
            [_, second]
                if second.has_time
                    && (self.is_range || header.is_some_and(|header| header.range.is_some())) =>
            {
                End::Midnight(second.span)
            }
            _ => End::LastDay,
        }
    }

    /// Reads from left to right, and gives the tokens before any comment.
    fn scan<'t>(
        &mut self,
        tokens: &'t [Token<'t>],
        header: Option<&Header<'_>>,
    ) -> &'t [Token<'t>] {
        let separator = header.and_then(|header| header.separator).map(Kind::Mark);
        let end_column = header.and_then(|header| header.range).map(|(_, end)| end);
        let mut column = 0;
        let mut is_quoted = false;
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let rest = &tokens[at..];
            let span = |length: usize| token.span().to(rest[length - 1].span());
            let last_date = self.dates.last_mut().filter(|date| date.place.end == at);
            let follows_date = last_date.is_some();
            let mut length = 1;
            if let Some((written, taken)) = written::date(rest) {
                length = taken;
                if let Some(fault) = fault_beside(&tokens[..at], rest, length) {
                    self.flaw.get_or_insert((fault, span(length)));
                }
                let found = |written, span, place| Found {
                    written,
                    span,
                    column,
                    place,
                    has_time: false,
                };
                self.dates
                    .push(found(written, span(length), at..at + length));
                if let Some((end, taken)) = short_end(rest, length, written) {
                    let place = at + length..at + length + taken;
                    length += taken;
                    self.dates
                        .push(found(Written::Plain(end), span(length), place));
                    self.is_range = self.dates.len() == 2;
                }
            } else if let Some(time) = written::time(rest, follows_date) {
                length = time.length;
                if !time.is_midnight {
                    self.flaw.get_or_insert((Fault::TimeOfDay, span(length)));
                }
                if let Some(date) = last_date {
                    date.place.end += length;
                    date.has_time = true;
                }
            } else if !is_quoted && starts_comment(rest, !self.dates.is_empty()) {
                return &tokens[..at];
            } else {
                is_quoted ^= token.is_mark("\"");
                column += usize::from(!is_quoted && Some(token.kind) == separator);
                self.note(tokens, at, follows_date);
            }
            self.has_end |= end_column == Some(column) && !matches!(token.kind, Kind::Mark(_));
            self.last_column = column;
            at += length;
        }
        tokens
    }

    /// Takes note of a token that is no part of a date or a time.
    fn note(&mut self, tokens: &[Token<'_>], at: usize, follows_date: bool) {
        let token = &tokens[at];
        let before = at.checked_sub(1).map(|before| &tokens[before]);
        let is_word = |other: Option<&Token<'_>>| {
            other.is_some_and(|other| other.kind == Kind::Word && !other.is_word(RANGE_WORDS))
        };
        let is_leading = self.dates.is_empty();
        match token.kind {
            Kind::Word => {
                // Beside another word, as in `Easter Sunday (observed)`, it is part of a name.
                let starts_name =
                    is_word(tokens.get(at + 1)) && written::date(&tokens[at + 1..]).is_none();
                let stands_alone = follows_date || !(is_word(before) || starts_name);
                if let Some(weekday) = written::weekday(token).filter(|_| stands_alone) {
                    self.weekdays.push((weekday, token.span()));
                    return;
                }
                if !is_leading && token.is_word("noon midday") {
                    self.flaw.get_or_insert((Fault::TimeOfDay, token.span()));
                }
                self.has_words = true;
                self.has_loose_number |= token.text.contains(char::is_numeric);
                if is_leading {
                    let is_as_of =
                        token.is_word("of at") && before.is_some_and(|as_| as_.is_word("as"));
                    self.is_stamp |= is_as_of || token.is_word(STAMP_WORDS);
                    if self.lead == Lead::Nothing {
                        self.lead = Lead::Words;
                    }
                }
            }
            Kind::Number(_) => self.has_loose_number |= !fits_a_title(&tokens[..=at]),
            Kind::Mark(_) => {
                let ends_weekday = self.lead == Lead::Nothing && !self.weekdays.is_empty();
                if is_leading && token.is_separator() && !ends_weekday {
                    self.lead = Lead::Column;
                }
            }
        }
    }
}

/// What stands next to a date and makes it mean something else.
fn fault_beside(before: &[Token<'_>], from_date: &[Token<'_>], length: usize) -> Option<Fault> {
    let (previous, next) = (before.last(), from_date.get(length));
    if previous.is_some_and(|sign| {
        sign.is_word("except not") || (sign.is_mark("!") && !from_date[0].follows_space)
    }) || next.is_some_and(|sign| sign.is_mark("%"))
    {
        return Some(Fault::Rule);
    }
    // A letter may have been typed for a digit, as in `2026-12-2O`.
    let is_letter = |token: &Token<'_>| token.kind == Kind::Word && token.text.is_ascii();
    let is_glued = previous.is_some_and(|word| is_letter(word) && !from_date[0].follows_space)
        || next.is_some_and(|word| is_letter(word) && !word.follows_space && !word.is_word("T Z"));
    is_glued.then_some(Fault::Letter)
}

/// `#2` is a number, and before the date, so may `# 2` and `#A` be.
fn starts_comment(tokens: &[Token<'_>], follows_date: bool) -> bool {
    match tokens {
        [hash, next, ..] if hash.follows_space && hash.is_mark("#") => {
            let is_word = next.kind == Kind::Word;
            (next.follows_space && is_word) || (follows_date && (next.follows_space || is_word))
        }
        [first, second, ..] => {
            follows_date && first.follows_space && first.is_mark("/") && second.is_mark("/")
        }
        _ => false,
    }
}

/// Whether the last of `tokens` is a year, or the end of `2026/27` or of `Q1`.
fn fits_a_title(tokens: &[Token<'_>]) -> bool {
    let year = |token: &Token<'_>| token.number(4, 4).filter(|year| YEARS.contains(year));
    match tokens {
        [.., last] if year(last).is_some() => true,
        [.., word, last] if word.kind == Kind::Word => !last.follows_space && word.text.is_ascii(),
        [.., first, _, last] => {
            year(first).is_some_and(|year| last.number(2, 2) == Some((year + 1) % 100))
        }
        _ => false,
    }
}

/// What a line with no date has in its place.
fn unreadable_date(tokens: &[Token<'_>]) -> Option<Flaw> {
    (0..tokens.len()).find_map(|at| {
        let token = &tokens[at];
        if written::day_of_named_month(&tokens[at..]).is_some() {
            return Some((Fault::NoYear, token.span().to(tokens[at + 1].span())));
        }
        let is_serial = token
            .number(5, 5)
            .is_some_and(|number| SERIALS.contains(&number));
        is_serial.then_some((Fault::Serial, token.span()))
    })
}
