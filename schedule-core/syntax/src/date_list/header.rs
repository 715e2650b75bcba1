//! The line that names the columns.

use alloc::vec::Vec;

use super::tokens::{Line, SEPARATORS, is_one_of};

const DATE_WORDS: &str = "date dates datum fecha data";
/// These name a column of dates only where they stand alone.
const DAY_WORDS: &str = "day when tag";
const LENGTH_WORDS: &str = "days duration length tage dauer";
const START_WORDS: &str = "start starts from begin begins first von beginn anfang début";
const END_WORDS: &str = "end ends to until till through last bis ende fin";

pub(super) struct Header<'a> {
    pub line: Line<'a>,
    /// What divides its columns, if it has several.
    pub separator: Option<char>,
    /// The columns for the first and the last day.
    pub range: Option<(usize, usize)>,
    /// The column that every entry has a date in.
    pub date_column: Option<usize>,
    pub last_column: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Heading {
    Date,
    /// Of dates or of weekdays.
    Day,
    Length,
    Start,
    End,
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
        let separator = SEPARATORS.into_iter().find(|&mark| text.contains(mark));
        let cells = line.text.split(|c| Some(c) == separator);
        let headings: Vec<_> = cells.map(heading).collect();
        let column = |wanted| headings.iter().position(|&heading| heading == wanted);
        let date_column = column(Heading::Start).or(column(Heading::Date));
        let start = date_column.or(column(Heading::Day))?;
        // `Important dates` is a title.
        if separator.is_none() && text.contains(' ') {
            return None;
        }
        // Calendar programs give the day after an event as its end.
        let lower = text.to_ascii_lowercase();
        let ends_late = lower.contains("all day") || lower.contains("excl");
        // A length is no date, so an entry that has one is refused as half a range.
        let length = column(Heading::Start).and(column(Heading::Length));
        let end = column(Heading::End).filter(|_| !ends_late).or(length);
        Some(Self {
            line,
            separator,
            range: end.map(|end| (start, end)),
            date_column,
            last_column: headings.len() - 1,
        })
    }
}

fn heading(cell: &str) -> Heading {
    // This also parts `startDate`.
    let cell = cell.replace("Date", " date").replace("datum", " datum");
    let words: Vec<_> = cell
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .collect();
    let is_plain = |word: &&str| is_one_of(word, DATE_WORDS) || is_one_of(word, DAY_WORDS);
    let telling: Vec<_> = words.iter().filter(|word| !is_plain(word)).collect();
    let has = |wanted| words.iter().any(|word| is_one_of(word, wanted));
    match telling[..] {
        [word] if is_one_of(word, START_WORDS) => Heading::Start,
        [word] if is_one_of(word, END_WORDS) => Heading::End,
        [word] if is_one_of(word, LENGTH_WORDS) => Heading::Length,
        [] if has(DATE_WORDS) => Heading::Date,
        [] if has(DAY_WORDS) => Heading::Day,
        [_] | [_, _] if has("date datum") => Heading::Date,
        _ => Heading::Other,
    }
}
