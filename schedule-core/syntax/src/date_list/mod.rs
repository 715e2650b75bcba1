//! A list of dates, as people keep one in a file. `docs/date-files.md` has the rules.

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

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::civil::Date;
use schedule_model::diagnostic::{Report, Span, code};

use self::entries::Days;
use self::tokens::{Line, is_one_of};
use super::cursor::Cursor;
use super::rrule;

/// The most bytes that a list can have.
const MAX_LIST: usize = 4 << 20;

/// A file in the wrong form has the same fault on every line.
const MOST_ERRORS: usize = 10;

const NO_DAYS: &str = "dates(!1/1..12/31)";

/// The Schyntax for the dates in `text`, or `None` if it is not a list of dates. After an error,
/// the result means nothing.
pub(super) fn read(text: &str, report: &mut Report<'_>) -> Option<String> {
    if rrule::has_any(Cursor::new(text)) {
        return None;
    }
    if text.len() > MAX_LIST {
        let message = format_args!("the text is over the limit of {} MiB", MAX_LIST >> 20);
        report.error(code::TOO_LONG, Span::default(), message);
        return Some(NO_DAYS.into());
    }
    let lines = tokens::lines(text);
    if report_other_content(&lines, report) {
        return Some(NO_DAYS.into());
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
    Some(as_schyntax(days))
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

fn as_schyntax(mut entries: Vec<Days>) -> String {
    entries.sort_unstable();
    entries.dedup_by(|(start, end), (_, earlier_end)| {
        let touches = *start <= *earlier_end + 1;
        if touches {
            *earlier_end = (*earlier_end).max(*end);
        }
        touches
    });
    if entries.is_empty() {
        return NO_DAYS.into();
    }
    let date = |day| {
        let Date { year, month, day } = Date::of(day);
        format!("{year}/{month}/{day}")
    };
    let argument = |&(start, end): &Days| {
        if start == end {
            date(start)
        } else {
            format!("{}..{}", date(start), date(end))
        }
    };
    let arguments: Vec<_> = entries.iter().map(argument).collect();
    format!("dates({})", arguments.join(", "))
}
