//! From the rows of a list to its days, with what the rows tell about each other.

use alloc::vec::Vec;

use schedule_engine::civil::weekday;

use schedule_model::diagnostic::Span;

use super::choice::{Choice, Flags};
use super::fault::{Doubts, Fault, Flaw, swapped};
use super::header::Header;
use super::row::{End, Found, Lead, Row};
use super::tokens::Line;
use super::written::Written;
use super::{footer, notes};
use crate::picking::Picker;
use crate::years::YEARS;

/// The first and the last day of an entry.
pub(super) type Days = (u32, u32);

#[derive(Default)]
pub(super) struct Entries {
    pub all: Vec<Result<Days, Flaw>>,
    pub choice: Option<Choice>,
    pub doubts: Doubts,
}

pub(super) fn read(lines: &[Line<'_>], picker: &mut Picker) -> Entries {
    let header = Header::find(lines).or_else(|| inferred_header(lines));
    let header = header.as_ref();
    let mut rows: Vec<Row<'_>> = Vec::new();
    for (index, &line) in lines.iter().enumerate() {
        let row = Row::read(line, header);
        let is_year = lines
            .get(index + 1)
            .is_some_and(|next| is_year_of(line, next));
        if !is_year && !is_heading(&row, header, rows.is_empty()) {
            rows.push(row);
        }
    }
    rows.truncate(footer::start(&rows, header));
    mark_titles(&mut rows, header);
    let orders = Orders::of(&rows);

    let mut flags = Flags::default();
    rows.retain(|row| {
        let cells = header
            .map(|header| header.cells(row.line))
            .unwrap_or_default();
        let names = header.iter().flat_map(|header| &header.names);
        let fields = names.zip(&cells).filter(|(name, _)| !name.is_empty());
        fields
            .clone()
            .for_each(|(name, value)| flags.add(name, value));
        let matches = picker.test(picker.of_no_fields(), fields);
        picker.keeps(matches)
    });
    let mut all: Vec<_> = rows.iter().map(|row| days(row, header, &orders)).collect();
    let ends = rows.iter().map(|row| row.end(header));
    let doubts = Doubts {
        midnight_end: settle_ends(all.iter_mut().zip(ends).collect()),
        time_in_a_note: rows.iter().find_map(|row| row.time_in_a_note),
    };
    Entries {
        all,
        choice: flags.choice(),
        doubts,
    }
}

/// Takes the last day off each range whose end is the moment at which that day begins. Gives the
/// first end of which that is not certain, and whether it lost its day.
pub(super) fn settle_ends(
    mut entries: Vec<(&mut Result<Days, Flaw>, End)>,
) -> Option<(Span, bool)> {
    let has_midnight_after = |wanted: u32| {
        (entries.iter()).any(|(days, end)| {
            matches!(end, End::Midnight(_))
                && days.is_ok_and(|(first, last)| last - first == wanted)
        })
    };
    // A program that gives every date a time shows that by an entry of one day.
    let (includes_ends, excludes_ends) = (has_midnight_after(0), has_midnight_after(1));
    let mut doubt = None;
    for (days, end) in &mut entries {
        let Ok((first, last)) = days else { continue };
        let is_left_out = match *end {
            End::Midnight(span) if !includes_ends => doubt.get_or_insert((span, excludes_ends)).1,
            End::DayAfter => true,
            _ => false,
        };
        *last -= u32::from(is_left_out && last > first);
    }
    doubt
}

/// The words above the first date, if they are in as many columns. They may be in any language.
fn inferred_header<'a>(lines: &[Line<'a>]) -> Option<Header<'a>> {
    let mut rows = lines.iter().map(|&line| Row::read(line, None)).enumerate();
    let (first, _) =
        rows.find(|(_, row)| !row.dates.is_empty() || row.flaw.is_some() || row.has_loose_number)?;
    let mut header = Header::of_any_words(lines[first.checked_sub(1)?]);
    let row = Row::read(lines[first], Some(&header));
    if header.separator.is_none()
        || row.dates.is_empty()
        || header.cells(row.line).len() != header.names.len()
    {
        return None;
    }
    if let [only] = notes::columns_of_a_date(row.line, &header)[..] {
        header.likely_date_column = Some(only);
    }
    Some(header)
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
pub(super) struct Orders {
    day_first: Vec<char>,
    month_first: Vec<char>,
}

impl Orders {
    pub fn of<'r>(rows: impl IntoIterator<Item = &'r Row<'r>>) -> Self {
        let mut orders = Self::default();
        for found in rows.into_iter().flat_map(|row| &row.dates) {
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

pub(super) fn days(
    row: &Row<'_>,
    header: Option<&Header<'_>>,
    orders: &Orders,
) -> Result<Days, Flaw> {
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
