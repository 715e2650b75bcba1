//! Why a line of a list is refused.

use alloc::format;
use alloc::string::String;

use schedule_engine::civil::{Date, MONTH_NAMES, WEEKDAY_NAMES};
use schedule_model::diagnostic::{Report, Span, code};

const AS_ISO: &str = "write the year, month and day, as in 2026-12-25";
const AS_RANGE: &str = "write both ends in full, as in 2026-12-24..2026-12-31";

#[derive(Clone, Copy)]
pub(super) enum Fault {
    NoDate,
    NoYear,
    ShortYear,
    Serial,
    Impossible,
    YearOutOfRange,
    /// It has the reading with the day first, and says whether other lines give both orders.
    TwoReadings(Date, bool),
    TimeOfDay,
    /// It has the index of the right weekday.
    Weekday(usize),
    SeveralDates,
    HalfRange,
    /// A step or an exclusion.
    Rule,
    Letter,
    Backwards,
    Title,
}

/// A fault and the text that has it.
pub(super) type Flaw = (Fault, Span);

/// A file in the wrong form has the same fault on every line.
pub(super) const MOST_ERRORS: usize = 10;

pub(super) const ADD_THE_FEATURE: &str =
    "add features = [\"files\"] to the dependency in Cargo.toml";

/// What was read, but may not be what the file's author meant. Each is the first place of its kind.
#[derive(Default)]
pub(super) struct Doubts {
    /// The end of a range at midnight, and whether its day was left out.
    pub midnight_end: Option<(Span, bool)>,
    pub time_in_a_note: Option<Span>,
}

impl Doubts {
    pub fn report(&self, report: &mut Report<'_>) {
        if let Some((span, is_left_out)) = self.midnight_end {
            let verdict = if is_left_out {
                "does not count"
            } else {
                "counts too"
            };
            report
                .warning(
                    code::LIST_IN_DOUBT,
                    span,
                    format_args!("this range ends as a day begins, and that day {verdict}"),
                )
                .help("to be sure of the last day, write it with no time");
        }
        if let Some(span) = self.time_in_a_note {
            report
                .warning(
                    code::LIST_IN_DOUBT,
                    span,
                    "a note has a time of day, but the whole day counts",
                )
                .help(
                    "if only a part of the day is meant, leave the row out with # or with 'where'",
                );
        }
    }
}

pub(super) fn report_all(flaws: &[Flaw], text: &str, report: &mut Report<'_>) {
    let line_of = |span: Span| {
        let before = text.get(..span.start).unwrap_or_default();
        1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count()
    };
    let first = report.count();
    for &flaw in flaws.iter().take(MOST_ERRORS) {
        report_one(flaw, line_of(flaw.1), report);
    }
    if let Some(&(_, span)) = flaws.get(MOST_ERRORS) {
        let (line, count) = (line_of(span), flaws.len() - MOST_ERRORS);
        let message = format_args!("from line {line} on, the list has further faults: {count}");
        report.error(code::DATE_LIST, span, message).field("date");
    }
    if !cfg!(feature = "files") && !flaws.is_empty() && is_garbled(text) {
        report.add_advice(
            first,
            &format!("if the file is in Shift-JIS, GBK, Big5 or EUC-KR, {ADD_THE_FEATURE}"),
        );
    }
}

/// Read as Windows-1252, those encodings give more accents and signs in a row than any word has.
fn is_garbled(text: &str) -> bool {
    let is_of_that_page = |next: char| {
        ('\u{80}'..'\u{2e0}').contains(&next) || ('\u{2013}'..='\u{2122}').contains(&next)
    };
    text.split(|next| !is_of_that_page(next))
        .any(|run| run.chars().count() > 3)
}

fn report_one((fault, span): Flaw, line: usize, report: &mut Report<'_>) {
    let (problem, help): (&str, String) = match fault {
        Fault::NoDate => (
            "has no date that can be read",
            format!("{AS_ISO}, or put # before the line"),
        ),
        Fault::NoYear => (
            "has no year of four digits",
            format!("{AS_ISO}; for every year, use the schedule dates(12/25) in place of a list"),
        ),
        Fault::ShortYear => ("has a year of two digits", AS_ISO.into()),
        Fault::Serial => (
            "looks like a spreadsheet's serial number for a date",
            "give the column the format YYYY-MM-DD, and save the file again".into(),
        ),
        Fault::Impossible => ("is not a date in the calendar", AS_ISO.into()),
        Fault::YearOutOfRange => ("is outside the years 1900 to 2200", AS_ISO.into()),
        Fault::TwoReadings(date, has_both_orders) => {
            let cause = if has_both_orders {
                "other lines have both orders; "
            } else {
                ""
            };
            let (one, other) = (advice(date), advice(swapped(date)));
            (
                "can be read two ways",
                format!("{cause}write {one}, or {other}"),
            )
        }
        Fault::TimeOfDay => (
            "is a time of day, but a list holds whole days",
            "remove the time, or put # before a line that is no entry".into(),
        ),
        Fault::Weekday(right) => (
            "is not the weekday of its date",
            format!(
                "the date is a {}; correct one of the two",
                WEEKDAY_NAMES[right]
            ),
        ),
        Fault::SeveralDates => (
            "is a further date on its line",
            "give each date a line of its own; for a range, write 2026-12-24..2026-12-31, \
             or name the columns 'start' and 'end' in a header"
                .into(),
        ),
        Fault::HalfRange => ("looks like a part of a range", AS_RANGE.into()),
        Fault::Rule => (
            "has a step or an exclusion, which a list cannot have",
            "list each day, or write a schedule with Schyntax's 'dates'".into(),
        ),
        Fault::Letter => (
            "runs into a letter",
            "correct the date, or put a space beside it".into(),
        ),
        Fault::Backwards => ("ends before it starts", AS_RANGE.into()),
        Fault::Title => (
            "may belong to a title or a note, and not to the list",
            "put # before the line, or write it as the other entries are, below any header".into(),
        ),
    };
    let text: String = report.text(span).trim().chars().take(60).collect();
    let message = format_args!("`{text}` on line {line} {problem}");
    report
        .error(code::DATE_LIST, span, message)
        .field("date")
        .help(help);
}

pub(super) fn swapped(date: Date) -> Date {
    Date {
        month: date.day,
        day: date.month,
        ..date
    }
}

fn advice(date: Date) -> String {
    let month = MONTH_NAMES[date.month as usize - 1];
    format!("{date} for {month} {}", date.day)
}
