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

pub(super) fn report((fault, span): Flaw, line: usize, report: &mut Report<'_>) {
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
