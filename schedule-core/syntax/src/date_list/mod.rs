//! A list of dates, as people keep one in a file. `docs/date-files.md` has the rules.

mod canonical;
mod choice;
mod detection;
mod entries;
mod fault;
mod footer;
mod header;
#[cfg(feature = "files")]
mod json;
mod notes;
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
pub(super) use self::choice::Choice;
use self::entries::{Days, Entries};
use self::tokens::{Line, is_one_of};
use crate::cursor::Cursor;
use crate::picking::Picker;
use crate::rrule;

/// The most bytes that a list can have.
pub(super) const MAX_LIST: usize = 4 << 20;

pub(super) struct List {
    pub dates: Operand,
    pub choice: Option<Choice>,
}

/// The dates in `text` that the picker keeps, or `None` if it is not a list of dates. After an
/// error, the result means nothing.
pub(super) fn read(text: &str, picker: &mut Picker, report: &mut Report<'_>) -> Option<List> {
    if rrule::has_any(Cursor::new(text)) {
        return None;
    }
    let seen_before = picker.entries_seen;
    let Entries {
        mut all,
        choice,
        doubts,
    } = if text.len() > MAX_LIST {
        let message = format_args!("the text is over the limit of {} MiB", MAX_LIST >> 20);
        report.error(code::TOO_LONG, Span::default(), message);
        Entries::default()
    } else if is_json(text) {
        from_json(text, picker, report)?
    } else {
        from_lines(text, picker, report)?
    };
    picker.has_met_a_file = true;
    if picker.entries_seen == seen_before && all.is_empty() && report.error_count() == 0 {
        report
            .warning(code::EMPTY_LIST, Span::default(), "there are no dates")
            .help("an export that failed can leave a file empty");
    }
    let flaws: Vec<_> = (all.extract_if(.., |entry| entry.is_err()))
        .filter_map(Result::err)
        .collect();
    fault::report_all(&flaws, text, report);
    doubts.report(report);
    let dates = operand(all.into_iter().flatten().collect());
    Some(List { dates, choice })
}

fn from_lines(text: &str, picker: &mut Picker, report: &mut Report<'_>) -> Option<Entries> {
    let lines = tokens::lines(text);
    if report_other_content(&lines, report) {
        return Some(Entries::default());
    }
    detection::is_list(text, &lines).then(|| entries::read(&lines, picker))
}

/// JSON with one date to a line is a list of lines too, and that needs no feature.
fn from_json(text: &str, picker: &mut Picker, report: &mut Report<'_>) -> Option<Entries> {
    let is_sound =
        |entries: &Entries| !entries.all.is_empty() && entries.all.iter().all(Result::is_ok);
    let by_lines =
        || from_lines(text, &mut Picker::default(), &mut Report::new("")).filter(is_sound);
    #[cfg(feature = "files")]
    return Some(match json::read(text, picker) {
        Ok(entries) if is_sound(&entries) || picker.is_picking() => entries,
        Ok(entries) => by_lines()
            .filter(|own| own.all.len() >= entries.all.len())
            .unwrap_or(entries),
        Err(error)
            if !error.is_eof()
                && !picker.is_picking()
                && let Some(entries) = by_lines() =>
        {
            entries
        }
        Err(error) => {
            json::report_syntax(&error, text, report);
            Entries::default()
        }
    });
    #[cfg(not(feature = "files"))]
    by_lines().filter(|_| !picker.is_picking()).or_else(|| {
        report
            .error(
                code::FEATURE,
                Span::default(),
                "JSON needs the feature `files` of const-schedule",
            )
            .help(fault::ADD_THE_FEATURE);
        Some(Entries::default())
    })
}

/// No schedule has a quote, or a number as long as a date, right after its opening brackets.
fn is_json(text: &str) -> bool {
    let text = text.trim_start_matches(|next: char| next.is_whitespace() || next == '\u{feff}');
    let inside = text.trim_start_matches(|next: char| next.is_whitespace() || "[{".contains(next));
    let digit_count = inside.bytes().take_while(u8::is_ascii_digit).count();
    // The rows of a table may begin with their numbers.
    let is_table = text
        .strip_prefix('[')
        .is_some_and(|rest| rest.trim_start().starts_with('['))
        && digit_count > 0
        && inside[digit_count..]
            .strip_prefix(',')
            .is_some_and(|rest| rest.trim_start().starts_with('"'));
    is_table
        || inside.len() < text.len()
            && (inside.starts_with('"')
                || digit_count == 8
                || matches!(text.trim_end(), "[]" | "{}"))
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
        && is_one_of(extension, "csv tsv txt ics xlsx json")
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
