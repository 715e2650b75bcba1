//! The line that names the columns.

use alloc::vec::Vec;

use super::tokens::{Line, SEPARATORS, is_one_of};

const DATE_WORDS: &str = "date dates datum fecha data";
/// These name a column of dates only where they stand alone.
const DAY_WORDS: &str = "day days when tag";
const START_WORDS: &str = "start starts from begin begins first von beginn anfang début";
const END_WORDS: &str = "end ends to until till through last bis ende fin";

pub(super) struct Header<'a> {
    pub line: Line<'a>,
    /// What divides its columns, if it has several.
    pub separator: Option<char>,
    /// The columns for the first and the last day.
    pub range: Option<(usize, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Heading {
    Date,
    Start,
    End,
    Other,
}

impl<'a> Header<'a> {
    /// The first header, or the last row of one that has several.
    pub fn find(lines: &[Line<'a>]) -> Option<Self> {
        let headers = lines.iter().map(|line| Self::read(*line));
        headers
            .skip_while(Option::is_none)
            .map_while(|header| header)
            .last()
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
        let start = column(Heading::Start).or(column(Heading::Date))?;
        // `Important dates` is a title.
        if separator.is_none() && text.contains(' ') {
            return None;
        }
        // Calendar programs give the day after an event as its end.
        let lower = text.to_ascii_lowercase();
        let ends_late = lower.contains("all day") || lower.contains("excl");
        let end = column(Heading::End).filter(|_| !ends_late);
        Some(Self {
            line,
            separator,
            range: end.map(|end| (start, end)),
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
    match telling[..] {
        [word] if is_one_of(word, START_WORDS) => Heading::Start,
        [word] if is_one_of(word, END_WORDS) => Heading::End,
        [] if !words.is_empty() => Heading::Date,
        _ if words.iter().any(|word| is_one_of(word, "date datum")) => Heading::Date,
        _ => Heading::Other,
    }
}
