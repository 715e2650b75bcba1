//! The line that names the columns.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::tokens::{Line, SEPARATORS, is_one_of};

const DATE_WORDS: &str = "date dates datum fecha data 日付 日期 날짜";
/// These name a column of dates only where they stand alone.
const DAY_WORDS: &str = "day when tag";
const LENGTH_WORDS: &str = "days duration length tage dauer";
const START_WORDS: &str = "start starts from begin begins first von beginn anfang début inicio início desde 開始日 开始日期 開始日期 시작일";
const END_WORDS: &str =
    "end ends to until till through last bis ende fin fim hasta 終了日 结束日期 結束日期 종료일";
/// These head a column that is about the row, and not about its day.
const STAMP_WORDS: &str = "created updated modified changed reminder";

pub(super) struct Header<'a> {
    pub line: Line<'a>,
    /// What divides its columns, if it has several.
    pub separator: Option<char>,
    /// The columns for the first and the last day.
    pub range: Option<(usize, usize)>,
    /// The column that every entry has a date in.
    pub date_column: Option<usize>,
    /// For a header in unknown words, the one column in which the first entry has just a date.
    pub likely_date_column: Option<usize>,
    pub last_column: usize,
    pub names: Vec<Cow<'a, str>>,
    pub headings: Vec<Heading>,
    /// Whether its columns are Outlook's, whose end is the moment at which the next day begins.
    pub ends_on_day_after: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Heading {
    Date,
    /// Of dates or of weekdays.
    Day,
    Length,
    Start,
    End,
    Time,
    Stamp,
    Other,
}

impl<'a> Header<'a> {
    /// The first header, or the lower row of one that has two.
    pub fn find(lines: &[Line<'a>]) -> Option<Self> {
        let mut headers = lines.iter().map(|line| Self::read(*line));
        let first = headers.find_map(|header| header)?;
        // A row that names groups of columns leaves cells empty.
        let mut cells = first.line.text.split(SEPARATORS);
        let is_partial = first.separator.is_none() || cells.any(|cell| cell.trim().is_empty());
        let second = headers.next().flatten().filter(|_| is_partial);
        Some(second.unwrap_or(first))
    }

    pub fn read(line: Line<'a>) -> Option<Self> {
        let text = line.text.trim();
        if text.contains(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let plain = Self::of_any_words(line);
        let (separator, headings) = (plain.separator, &plain.headings);
        let column = |wanted| headings.iter().position(|&heading| heading == wanted);
        let date_column = column(Heading::Start).or(column(Heading::Date));
        let start = date_column.or(column(Heading::Day))?;
        // `Important dates` is a title.
        if separator.is_none() && text.contains(' ') {
            return None;
        }
        // Calendar programs give the day after an event as its end.
        let lower = text.to_ascii_lowercase();
        let ends_on_day_after = lower.contains("all day") && lower.contains("end time");
        let ends_late = !ends_on_day_after && (lower.contains("all day") || lower.contains("excl"));
        // A length is no date, so an entry that has one is refused as half a range.
        let length = column(Heading::Start).and(column(Heading::Length));
        let end = column(Heading::End).filter(|_| !ends_late).or(length);
        Some(Self {
            range: end.map(|end| (start, end)),
            date_column,
            ends_on_day_after,
            ..plain
        })
    }

    /// A header that says nothing of where the dates are.
    pub fn of_any_words(line: Line<'a>) -> Self {
        let separator = SEPARATORS
            .into_iter()
            .find(|&mark| line.text.trim().contains(mark));
        let names = line.cells(separator);
        Self {
            line,
            separator,
            range: None,
            date_column: None,
            likely_date_column: None,
            last_column: names.len() - 1,
            headings: names.iter().map(|name| heading(name)).collect(),
            names,
            ends_on_day_after: false,
        }
    }

    pub fn cells<'l>(&self, line: Line<'l>) -> Vec<Cow<'l, str>> {
        line.cells(self.separator)
    }
}

pub(super) fn heading(cell: &str) -> Heading {
    // This also parts `startDate`.
    let cell = cell
        .replace("Date", " date")
        .replace("datum", " datum")
        .replace("At", " at");
    let words: Vec<_> = cell
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .collect();
    let is_plain = |word: &&str| is_one_of(word, DATE_WORDS) || is_one_of(word, DAY_WORDS);
    let telling: Vec<_> = words.iter().filter(|word| !is_plain(word)).collect();
    let has = |wanted| words.iter().any(|word| is_one_of(word, wanted));
    match telling[..] {
        _ if has(STAMP_WORDS) => Heading::Stamp,
        [] | [_] | [_, _] if has("time zeit uhrzeit") && !has(DATE_WORDS) => Heading::Time,
        [word] if is_one_of(word, START_WORDS) => Heading::Start,
        [word] if is_one_of(word, END_WORDS) => Heading::End,
        [word] if is_one_of(word, LENGTH_WORDS) => Heading::Length,
        [] if has(DATE_WORDS) => Heading::Date,
        [] if has(DAY_WORDS) => Heading::Day,
        [_] | [_, _] if has("date datum") => Heading::Date,
        _ => Heading::Other,
    }
}
