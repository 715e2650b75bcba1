//! A list of dates, as people keep one in a file. `docs/date-files.md` has the rules.

mod canonical;
mod detection;
mod entries;
mod fault;
mod header;
mod ranges;
mod row;
#[cfg(test)]
mod tests;
mod tokens;
mod written;

use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::civil::Unit;
use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::series::SeriesBuf;
use schedule_model::{Combination, DayRule, Group, Operand, Spanned};

pub(super) use self::canonical::is_canonical;
use self::entries::Days;
use self::tokens::{Line, is_one_of};
use crate::cursor::Cursor;
use crate::rrule;

/// The most bytes that a list can have.
pub(super) const MAX_LIST: usize = 4 << 20;

/// A file in the wrong form has the same fault on every line.
const MOST_ERRORS: usize = 10;

/// The dates in `text`, or `None` if it is not a list of dates. After an error, the result means
/// nothing.
pub(super) fn read(text: &str, report: &mut Report<'_>) -> Option<Operand> {
    if rrule::has_any(Cursor::new(text)) {
        return None;
    }
    if text.len() > MAX_LIST {
        let message = format_args!("the text is over the limit of {} MiB", MAX_LIST >> 20);
        report.error(code::TOO_LONG, Span::default(), message);
        return Some(operand(Vec::new()));
    }
    let lines = tokens::lines(text);
    if report_other_content(&lines, report) {
        return Some(operand(Vec::new()));
    }
    if !detection::is_list(text, &lines) {
        return None;
    }
    let mut days = Vec::new();
    let mut flaws = Vec::new();
    for (line, entry) in entries::read(&lines) {
        match entry {
            Ok(entry) => days.push(entry),
            Err(flaw) => flaws.push((line, flaw)),
        }
    }
    if days.is_empty() && flaws.is_empty() {
        report
            .warning(code::EMPTY_LIST, Span::default(), "there are no dates")
            .help("an export that failed can leave a file empty");
    }
    for &(line, flaw) in flaws.iter().take(MOST_ERRORS) {
        fault::report(flaw, line, report);
    }
    if let Some((line, (_, span))) = flaws.get(MOST_ERRORS) {
        let count = flaws.len() - MOST_ERRORS;
        let message = format_args!("from line {line} on, the list has further faults: {count}");
        report.error(code::DATE_LIST, *span, message).field("date");
    }
    Some(operand(days))
}

/// Reports text that may have dates in it, but not as entries; and says whether it is such.
fn report_other_content(lines: &[Line<'_>], report: &mut Report<'_>) -> bool {
    let is_icalendar = |line: &&Line<'_>| {
        let text = line.text.trim_start_matches([' ', '\u{feff}']);
        let name = text.split([':', ';']).next().unwrap_or_default();
        is_one_of(text.trim_end(), "BEGIN:VCALENDAR BEGIN:VEVENT")
            || (name.len() < text.len() && is_one_of(name, "DTSTART RRULE RDATE EXDATE"))
    };
    if let Some(line) = lines.iter().find(is_icalendar) {
        report
            .error(
                code::DATE_LIST,
                line.span(),
                "there is other text before this iCalendar text",
            )
            .help("remove what stands before it");
        return true;
    }
    if let [only] = lines
        && let Some((_, extension)) = only.text.trim_end().rsplit_once('.')
        && is_one_of(extension, "csv tsv txt ics xlsx")
    {
        let message = "this is the name of a file, and not what the file holds";
        report.error(code::DATE_LIST, only.span(), message).help(
            "write file(\"path\") in the macro, or name=@path for the command; \
             anywhere else, give the file's text",
        );
        return true;
    }
    false
}

/// The entries as an operand: the same as if the user had written its canonical text.
fn operand(mut entries: Vec<Days>) -> Operand {
    entries.sort_unstable();
    entries.dedup_by(|(start, end), (_, earlier_end)| {
        let touches = *start <= *earlier_end + 1;
        if touches {
            *earlier_end = (*earlier_end).max(*end);
        }
        touches
    });
    let dated = |&(start, end): &Days| DayRule::Dated(Unit::Day, SeriesBuf::range(start, end + 1));
    let span = Span::default();
    let value = DayRule::any(entries.iter().map(dated));
    let group = Group {
        days: vec![Spanned { value, span }],
        ..Group::daily(span)
    };
    Operand {
        span,
        kind: Combination::Groups(vec![group]),
        spelling: Some(canonical::spelling(&entries)),
    }
}
