//! From the rows of a list to its days, with what the rows tell about each other.

use alloc::vec::Vec;

use schedule_engine::civil::weekday;

use super::fault::{Fault, Flaw, swapped};
use super::header::Header;
use super::row::{Found, Lead, Row};
use super::tokens::{Line, is_one_of};
use super::written::Written;
use crate::years::YEARS;

/// The first and the last day of an entry.
pub(super) type Days = (u32, u32);

/// For each entry, its line's number, and its days or its flaw.
pub(super) fn read(lines: &[Line<'_>]) -> Vec<(usize, Result<Days, Flaw>)> {
    let header = Header::find(lines);
    let header = header.as_ref();
    let mut rows: Vec<Row<'_>> = Vec::new();
    for (index, &line) in lines.iter().enumerate() {
        let row = Row::read(line, header);
        let is_skipped = is_heading(&row, header, rows.is_empty())
            || match lines.get(index + 1) {
                Some(next) => is_year_of(line, next),
                None => is_total(&row),
            };
        if !is_skipped {
            rows.push(row);
        }
    }
    mark_titles(&mut rows, header);
    let orders = Orders::of(&rows);
    let entry = |row: &Row<'_>| (row.line.number, days(row, header, &orders));
    rows.iter().map(entry).collect()
}

/// Whether a row is sure to be a title or a header, or has nothing in it.
fn is_heading(row: &Row<'_>, header: Option<&Header<'_>>, is_first: bool) -> bool {
    let text = row.line.text;
    if !text.contains(char::is_alphanumeric) {
        return true;
    }
    let is_prose = row.dates.is_empty() && row.flaw.is_none() && !row.has_loose_number;
    let Some(header) = header else {
        return is_first && is_prose;
    };
    if row.line.number >= header.line.number {
        // Files that were joined repeat it.
        let bare = |text| str::trim_matches(text, [' ', '\u{feff}']);
        return bare(text).eq_ignore_ascii_case(bare(header.line.text));
    }
    let is_no_row = row.lead == Lead::Words && header.separator.is_some();
    let is_text = row.dates.is_empty() && !text.starts_with(|c: char| c.is_ascii_digit());
    is_prose || is_text || row.is_stamp || is_no_row
}

/// Whether a line is only a year, over the dates of that year.
fn is_year_of(line: Line<'_>, next: &Line<'_>) -> bool {
    let text = line.text.trim_matches(|c: char| !c.is_alphanumeric());
    text.parse().is_ok_and(|year| YEARS.contains(&year)) && next.text.contains(text)
}

fn is_total(row: &Row<'_>) -> bool {
    let mut words = row
        .line
        .text
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty());
    let is_sum = words
        .next()
        .is_some_and(|word| is_one_of(word, "total sum summe gesamt"));
    is_sum && words.next().is_none() && row.dates.is_empty()
}

/// Refuses the dates above the header, and those at either end that are unlike the rest.
fn mark_titles(rows: &mut [Row<'_>], header: Option<&Header<'_>>) {
    let count = |lead: &Lead| {
        let has_it = |row: &&Row<'_>| !row.dates.is_empty() && row.lead == *lead;
        rows.iter().filter(has_it).count()
    };
    let usual = [Lead::Words, Lead::Column, Lead::Nothing]
        .into_iter()
        .max_by_key(count);
    let apart = set_apart(rows);
    let is_doubtful = |row: &&mut Row<'_>| {
        let is_above = header.is_some_and(|header| row.line.number < header.line.number);
        let is_unusual = (row.has_words && Some(row.lead) != usual)
            || (row.lead == Lead::Words && apart.contains(&row.line.number));
        is_above || is_unusual || row.is_stamp || row.dates.is_empty()
    };
    let mark = |row: &mut Row<'_>| {
        if let Some(date) = row.dates.first() {
            row.flaw = Some((Fault::Title, date.span));
        }
    };
    rows.iter_mut().take_while(is_doubtful).for_each(mark);
    rows.iter_mut().rev().take_while(is_doubtful).for_each(mark);
}

/// The numbers of the first and the last line, if a gap parts them from a block of the others.
fn set_apart(rows: &[Row<'_>]) -> Vec<usize> {
    let has_gap = |pair: &[Row<'_>]| pair[1].line.number > pair[0].line.number + 1;
    let [first, _, .., _] = rows else {
        return Vec::new();
    };
    let last = rows.len() - 1;
    let mut apart = Vec::new();
    if !rows[1..last].windows(2).any(has_gap) {
        apart.extend(has_gap(&rows[..2]).then_some(first.line.number));
        apart.extend(has_gap(&rows[last - 1..]).then_some(rows[last].line.number));
    }
    apart
}

/// The marks of the dates that can only have their day first, and their month first.
#[derive(Default)]
struct Orders {
    day_first: Vec<char>,
    month_first: Vec<char>,
}

impl Orders {
    fn of(rows: &[Row<'_>]) -> Self {
        let mut orders = Self::default();
        for found in rows.iter().flat_map(|row| &row.dates) {
            let Written::YearLast(date, mark) = found.written else {
                continue;
            };
            let marks = match (date.to_day(), swapped(date).to_day()) {
                (Some(_), None) => &mut orders.day_first,
                (None, Some(_)) => &mut orders.month_first,
                _ => continue,
            };
            if !marks.contains(&mark) {
                marks.push(mark);
            }
        }
        orders
    }

    fn day(&self, found: &Found) -> Result<u32, Flaw> {
        let date = match found.written {
            Written::ShortYear => return Err((Fault::ShortYear, found.span)),
            Written::Plain(date) => date,
            Written::YearLast(date, _) if date.month > 12 => swapped(date),
            Written::YearLast(date, _) if date.day == date.month => date,
            Written::YearLast(date, _) if swapped(date).to_day().and(date.to_day()).is_none() => {
                date
            }
            Written::YearLast(date, mark) => {
                // No country writes the month first with dots.
                let is_day_first = self.day_first.contains(&mark) || mark == '.';
                if is_day_first && self.month_first.is_empty() {
                    date
                } else if self.month_first.contains(&mark) && self.day_first.is_empty() {
                    swapped(date)
                } else {
                    let has_both = !self.day_first.is_empty() && !self.month_first.is_empty();
                    return Err((Fault::TwoReadings(date, has_both), found.span));
                }
            }
        };
        if !YEARS.contains(&date.year) {
            return Err((Fault::YearOutOfRange, found.span));
        }
        date.to_day().ok_or((Fault::Impossible, found.span))
    }
}

fn days(row: &Row<'_>, header: Option<&Header<'_>>, orders: &Orders) -> Result<Days, Flaw> {
    if let Some(flaw) = row.flaw {
        return Err(flaw);
    }
    let [first, others @ ..] = &row.dates[..] else {
        return Err((Fault::NoDate, row.line.span()));
    };
    // The date that is left may be that of a note, or of when the row was written.
    let lacks_own_date = |header: &Header<'_>| {
        let is_empty = |column| row.dates.iter().all(|date| date.column != column);
        row.last_column == header.last_column && header.date_column.is_some_and(is_empty)
    };
    if !row.has_end && header.is_some_and(lacks_own_date) {
        return Err((Fault::NoDate, row.line.span()));
    }
    let day = orders.day(first)?;
    let columns = header.and_then(|header| header.range);
    let (start, end) = match others {
        [second] if row.is_range || columns == Some((first.column, second.column)) => {
            (day, orders.day(second)?)
        }
        [second] if columns == Some((second.column, first.column)) => (orders.day(second)?, day),
        [] if row.has_end => return Err((Fault::HalfRange, first.span)),
        _ => {
            for other in others {
                if orders.day(other)? != day {
                    return Err((Fault::SeveralDates, other.span));
                }
            }
            (day, day)
        }
    };
    if end < start {
        return Err((Fault::Backwards, first.span.to(others[0].span)));
    }
    let weekdays = [start, end].map(|day| weekday(day) as usize);
    match row
        .weekdays
        .iter()
        .position(|(named, _)| !weekdays.contains(named))
    {
        Some(index) => Err((
            Fault::Weekday(weekdays[index.min(1)]),
            row.weekdays[index].1,
        )),
        None => Ok((start, end)),
    }
}
