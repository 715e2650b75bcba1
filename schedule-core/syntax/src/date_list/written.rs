//! The ways in which one date, or one time of day, is written.

use schedule_engine::civil::{Date, MONTH_NAMES, WEEKDAY_NAMES};

use super::tokens::{Kind, Token};
use crate::names::abbreviates;
use crate::years::YEARS;

/// The months in German, French and Spanish.
const FOREIGN_MONTHS: [&str; 12] = [
    "januar jänner janvier enero",
    "februar février febrero",
    "märz mrz mars marzo",
    "avril abril",
    "mai mayo",
    "juni juin junio",
    "juli juillet julio",
    "août agosto",
    "septembre septiembre",
    "oktober octobre octubre",
    "novembre noviembre",
    "dezember décembre diciembre",
];

pub(super) const ORDINALS: &str = "st nd rd th er";

/// A date as it stands. There may be no such date.
#[derive(Clone, Copy)]
pub(super) enum Written {
    /// Its parts cannot be mistaken for each other.
    Plain(Date),
    /// `01/02/2026`, taken day first, and its mark.
    YearLast(Date, char),
    /// `01/02/26`.
    ShortYear,
}

/// A place among the tokens of a line.
#[derive(Clone, Copy)]
struct Reader<'a>(&'a [Token<'a>]);

impl Reader<'_> {
    fn take<T>(&mut self, read: impl FnOnce(&Token<'_>) -> Option<T>) -> Option<T> {
        let (first, rest) = self.0.split_first()?;
        let value = read(first)?;
        self.0 = rest;
        Some(value)
    }

    fn number(&mut self, fewest: usize, most: usize) -> Option<u32> {
        self.take(|token| token.number(fewest, most))
    }

    fn mark(&mut self, marks: &str) -> bool {
        self.take(|token| token.is_mark(marks).then_some(()))
            .is_some()
    }

    fn word(&mut self, words: &str) -> bool {
        self.take(|token| token.is_word(words).then_some(()))
            .is_some()
    }

    fn day(&mut self) -> Option<u32> {
        let day = self.number(1, 2)?;
        self.word(ORDINALS);
        Some(day)
    }

    fn month(&mut self) -> Option<u32> {
        let month = self.take(month)?;
        self.mark(".");
        Some(month)
    }

    /// `25 Dec`, `25th of December` or `Dec. 25`, as a month and a day.
    fn month_and_day(&mut self) -> Option<(u32, u32)> {
        if let Some(month) = self.month() {
            self.mark("-/");
            return Some((month, self.day()?));
        }
        let day = self.day()?;
        self.mark("-/.");
        self.word("of de");
        Some((self.month()?, day))
    }
}

fn may_be_name(token: &Token<'_>) -> bool {
    token.kind == Kind::Word && token.text.len() >= 3
}

pub(super) fn month(token: &Token<'_>) -> Option<u32> {
    let is_meant = |&month: &u32| {
        let index = month as usize - 1;
        let mut foreign = FOREIGN_MONTHS[index].split(' ');
        abbreviates(token.text, MONTH_NAMES[index])
            || foreign.any(|name| abbreviates(token.text, name))
    };
    // The French June and July begin alike.
    if !may_be_name(token) || token.is_word("jui") {
        return None;
    }
    (1..=12).find(is_meant)
}

/// The index of a weekday's English name.
pub(super) fn weekday(token: &Token<'_>) -> Option<usize> {
    if !may_be_name(token) {
        return None;
    }
    WEEKDAY_NAMES
        .iter()
        .position(|name| abbreviates(token.text, name))
}

/// The date that `tokens` begin with, and how many it takes.
pub(super) fn date(tokens: &[Token<'_>]) -> Option<(Written, usize)> {
    if let Some(written) = in_numbers(tokens) {
        return Some((written, 5));
    }
    [named_year_last, named_year_first, compact]
        .iter()
        .find_map(|form| {
            let mut reader = Reader(tokens);
            let written = form(&mut reader)?;
            Some((written, tokens.len() - reader.0.len()))
        })
}

/// The day of the month, if `tokens` begin with a day and a month's name, in either order.
pub(super) fn day_of_named_month(tokens: &[Token<'_>]) -> Option<u32> {
    Reader(tokens).month_and_day().map(|(_, day)| day)
}

fn in_numbers(tokens: &[Token<'_>]) -> Option<Written> {
    let [first, mark, second, second_mark, third, ..] = tokens else {
        return None;
    };
    let (Kind::Number(left), Kind::Mark(sign), Some(middle), Kind::Number(right)) =
        (first.kind, mark.kind, second.number(1, 3), third.kind)
    else {
        return None;
    };
    // Spaced unevenly, as in `1. 25.12.2026`, the first number is no part of the date.
    let is_even = second.follows_space == third.follows_space;
    if !"-/.".contains(sign) || second_mark.kind != mark.kind || !is_even {
        return None;
    }
    let date = |year, day| Date {
        year,
        month: middle,
        day,
    };
    match (first.text.len(), second.text.len(), third.text.len()) {
        (4, ..=2, ..=2) => Some(Written::Plain(date(left, right))),
        (4, ..) if YEARS.contains(&left) => Some(Written::Plain(date(left, right))),
        (..=2, ..=2, 4) => Some(Written::YearLast(date(right, left), sign)),
        (..=2, ..=2, 2) if !second.follows_space => Some(Written::ShortYear),
        _ => None,
    }
}

fn named_year_last(reader: &mut Reader<'_>) -> Option<Written> {
    let (month, day) = reader.month_and_day()?;
    let is_joined = reader.mark("-/") && !reader.0.first()?.follows_space;
    reader.mark(",");
    reader.word("de");
    // In `May 1,2026-05-01`, the name of the day stands before its date.
    if in_numbers(reader.0).is_some() {
        return None;
    }
    if is_joined && reader.number(2, 2).is_some() {
        return Some(Written::ShortYear);
    }
    let year = reader.number(4, 4)?;
    Some(Written::Plain(Date { year, month, day }))
}

fn named_year_first(reader: &mut Reader<'_>) -> Option<Written> {
    let year = reader.number(4, 4)?;
    reader.mark("-/.");
    if named_year_last(&mut reader.clone()).is_some() {
        return None;
    }
    let month = reader.month()?;
    reader.mark("-/");
    let day = reader.day()?;
    Some(Written::Plain(Date { year, month, day }))
}

/// `20261225`. Eight digits that make no date may be anything.
fn compact(reader: &mut Reader<'_>) -> Option<Written> {
    let digits = reader.number(8, 8)?;
    let date = Date {
        year: digits / 10_000,
        month: digits / 100 % 100,
        day: digits % 100,
    };
    (YEARS.contains(&date.year) && date.to_day().is_some()).then_some(Written::Plain(date))
}

pub(super) struct Time {
    pub is_midnight: bool,
    /// How many tokens it takes.
    pub length: usize,
}

/// The time of day that `tokens` begin with. After a date, more can be told to be one.
pub(super) fn time(tokens: &[Token<'_>], follows_date: bool) -> Option<Time> {
    let mut reader = Reader(tokens);
    let has_prefix = follows_date && reader.word("T");
    let hour = reader.number(1, if has_prefix { 6 } else { 2 })?;
    let mut finer = None;
    let mut ahead = reader;
    while ahead.mark(if finer.is_some() { ":." } else { ":" })
        && ahead.0.first().is_some_and(|next| !next.follows_space)
        && in_numbers(ahead.0).is_none()
        && let Some(part) = ahead.number(if finer.is_some() { 1 } else { 2 }, 9)
    {
        finer = finer.max(Some(part));
        reader = ahead;
    }
    let is_morning = reader.word("am");
    let is_afternoon = reader.word("pm");
    if !has_prefix && finer.is_none() && !is_morning && !is_afternoon {
        return None;
    }
    reader.word("Z UTC GMT");
    // Without seconds or a `T`, `00:00-12:00` is a stretch of time.
    let is_stamp = has_prefix || tokens.len() - reader.0.len() > 3;
    if is_stamp && let Some(after) = after_offset(reader) {
        reader = after;
    }
    let is_first_hour = (hour == 0 && !is_afternoon) || (hour == 12 && is_morning);
    Some(Time {
        is_midnight: is_first_hour && finer.unwrap_or(0) == 0,
        length: tokens.len() - reader.0.len(),
    })
}

fn after_offset(mut reader: Reader<'_>) -> Option<Reader<'_>> {
    if !reader.mark("+-") || reader.0.first()?.follows_space || date(reader.0).is_some() {
        return None;
    }
    reader.number(2, 4)?;
    if reader.mark(":") {
        reader.number(2, 2)?;
    }
    Some(reader)
}
