//! What a wrong number or name was meant to be.

use schedule_engine::civil::{MONTH_NAMES, WEEKDAY_NAMES};
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span};

use super::field::Field;
use super::site::Site;
use super::value::field_and_number;
use crate::cursor::Cursor;
use crate::names::nearest_name;

pub(super) fn report_number<'r>(
    field: Field,
    span: Span,
    problem: &str,
    report: &'r mut Report<'_>,
) -> &'r mut Draft {
    let message = format_args!("{} {} {problem}", field.kind().noun, report.text(span));
    field.error(span, message, report)
}

pub(super) fn report_year_digits(year: u32, span: Span, report: &mut Report<'_>) {
    /// Two digits from here on are of the last century, as POSIX has it.
    const PIVOT: u32 = 69;
    let has_two_digits = report.text(span).len() == 2;
    let error = report_number(Field::Years, span, "does not have four digits", report);
    if has_two_digits {
        let century = if year < PIVOT { 2000 } else { 1900 };
        error.propose("write the year in full", Fix::replace(span, century + year));
    }
}

/// Mends `easter()` and `easter(+1)`. The cursor is where the offset should be.
pub(super) fn add_offset_help(error: &mut Draft, mut cursor: Cursor<'_>, site: &Site<'_>) {
    let start = cursor.position();
    if site.arguments.is_empty() {
        error.propose(Lead::purpose("for Easter Sunday"), Fix::insert(start, 0));
    } else if cursor.eat("+") {
        let lead = "a day after Easter has no sign";
        error.propose(lead, Fix::remove(cursor.since(start)));
    }
}

/// Says what a number that is out of range was probably meant for.
pub(super) fn add_range_help(
    error: &mut Draft,
    field: Field,
    number: u32,
    span: Span,
    site: &Site<'_>,
) {
    let before = site.body.text(Span::new(0, span.start)).trim_end();
    if number == field.kind().last + 1 && before.ends_with("..<") {
        let open_end = Span::new(before.len() - "<".len(), span.end);
        let fix = Fix::replace(open_end, field.kind().last);
        error.propose("end the range on the last value", fix);
        return;
    }
    // Beside other values, it may show that those too are counted in another way.
    let is_alone = span == site.arguments;
    let (lead, fix) = match (field, number) {
        (Field::DaysOfWeek, 0) => (
            "Schyntax counts from Sunday = 1, unlike cron",
            Some(Fix::replace(span, "sun")).filter(|_| site.has_no_other(field)),
        ),
        (Field::DaysOfWeek, 8..=31) => (
            "days of the month go in 'dom'",
            site.renamed(Field::DaysOfMonth, "dom"),
        ),
        (Field::DaysOfMonth | Field::DaysOfYear, 0) => {
            ("the first day is 1 and the last is -1", None)
        }
        (Field::Months, 0) => (
            "months count from January = 1",
            Some(Fix::replace(span, "jan")).filter(|_| site.has_no_other(field)),
        ),
        (Field::Months, 1900..=2200) => {
            ("years go in 'years'", site.renamed(Field::Years, "years"))
        }
        (Field::Easter, 1900..=2200) => (
            "for Easter of one year, put years(...) beside easter(0)",
            None,
        ),
        (Field::Hours, 24) => (
            "midnight is hour 0, at the start of a day",
            Some(Fix::replace(span, 0)).filter(|_| site.is_daily()),
        ),
        _ => return,
    };
    error.propose(lead, fix.filter(|_| is_alone));
}

/// Schyntax's spelling of a word that other languages have for values of `field`.
fn translation(word: &str, field: Field) -> Option<&'static str> {
    Some(match (field, word.to_ascii_lowercase().as_str()) {
        (Field::Hours, "noon" | "midday") => "12",
        (Field::Hours, "midnight") => "0",
        (Field::DaysOfWeek, "weekday" | "weekdays") => "mon..fri",
        (Field::DaysOfWeek, "weekend" | "weekends") => "sat..sun",
        (Field::DaysOfMonth | Field::DaysOfYear, "l" | "last") => "-1",
        (Field::Easter, "fri" | "friday") => "-2",
        (Field::Easter, "sun" | "sunday") => "0",
        (Field::Easter, "mon" | "monday") => "1",
        _ => return None,
    })
}

/// Reports a word that is not the name of one of the field's values.
pub(super) fn report_word(span: Span, field: Field, site: &Site<'_>, report: &mut Report<'_>) {
    let word = report.text(span);
    let article = if matches!(field, Field::Hours | Field::Easter) {
        "an"
    } else {
        "a"
    };
    let message = format_args!("`{word}` is not {article} {}", field.kind().noun);
    let error = field.error(span, message, report);
    // Beside a number or a dash, as in `12 midnight` or `L-3`, a word says something else.
    let is_whole_argument = || {
        let before = site.body.text(Span::new(0, span.start)).trim_end();
        let after = site.body.split_at(span.end).1.rest().trim_start();
        before.ends_with(['(', ',', '!', '.', '<']) && !after.starts_with('-')
    };
    if let Some(spelling) = translation(word, field) {
        error.suggest(is_whole_argument().then_some(spelling));
    } else if field_and_number(word).is_some() {
        send_name_to_its_field(word, site, error);
    } else if field == Field::DaysOfWeek {
        error.suggest(nearest_name(word, &WEEKDAY_NAMES).map(str::to_lowercase));
    } else if field == Field::Months {
        error.suggest(nearest_name(word, &MONTH_NAMES).map(str::to_lowercase));
    }
}

/// If `word` names a weekday or a month, says which expression takes it.
pub(super) fn send_name_to_its_field(word: &str, site: &Site<'_>, error: &mut Draft) {
    let (field, name, lead) = match field_and_number(word) {
        Some((Field::Months, _)) => (Field::Months, "months", "months go in 'months'"),
        Some((field, _)) => (field, "days", "days of the week go in 'days'"),
        None => return,
    };
    error.help(lead);
    if let Some(fix) = site.renamed(field, name)
        && !site.arguments_text().contains(char::is_numeric)
    {
        error.guess(lead, fix);
    }
}
