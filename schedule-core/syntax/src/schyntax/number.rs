//! A value of any field but dates and times: a number, or the name of a weekday or month.

use schedule_engine::civil::{MONTH_NAMES, WEEKDAY_NAMES};
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span};

use super::field::Field;
use super::site::Site;
use super::value::Value;
use crate::cursor::Cursor;
use crate::names::{abbreviates, find_name, nearest_name};
use crate::years::YEAR_DIGITS;

/// The abbreviations allowed besides those of two and three letters.
const LONGER_ABBREVIATIONS: [&str; 3] = ["tues", "thur", "thurs"];

/// Returns `None` after an error that leaves the rest of the list unreadable.
pub(super) fn parse(
    cursor: &mut Cursor<'_>,
    field: Field,
    site: &Site<'_>,
    report: &mut Report<'_>,
) -> Option<Value> {
    let start = cursor.position();
    if let Some((word, span)) = cursor.word() {
        return Some(named_value(word, span, field, site, report));
    }
    let is_negative = cursor.eat("-");
    let Some((magnitude, digits)) = cursor.number() else {
        let terms = field.terms();
        let error = cursor.unexpected(terms.expected, report).field(terms.key);
        if field == Field::Easter && !is_negative {
            add_offset_help(error, *cursor, site);
        } else if field == Field::Years && cursor.rest().starts_with("+)") {
            error.guess(
                Lead::purpose("for that year and all later ones"),
                Fix::replace(cursor.next_span(), ".."),
            );
        }
        return None;
    };
    if eat_fraction(cursor) {
        report_number(field, cursor.since(start), "is not a whole number", report);
        return Some(Value::Invalid);
    }

    let is_sign_allowed = !is_negative || field.takes_negatives();
    if is_sign_allowed && (field.first()..=field.last()).contains(&magnitude) {
        if field == Field::Years && cursor.text(digits).len() != YEAR_DIGITS {
            report_year_digits(magnitude, digits, report);
            return Some(Value::Invalid);
        }
        let sign = if is_negative { -1 } else { 1 };
        return Some(Value::Number(sign * magnitude as i32));
    }
    let error = report_number(field, cursor.since(start), "is out of range", report);
    if !is_negative {
        add_range_help(error, field, magnitude, cursor.since(start), site);
    }
    Some(Value::Invalid)
}

/// Takes the `.5` of `1.5`, and leaves the `..5` of `1..5`.
fn eat_fraction(cursor: &mut Cursor<'_>) -> bool {
    let mut ahead = *cursor;
    let found = ahead.eat(".") && ahead.number().is_some();
    if found {
        *cursor = ahead;
    }
    found
}

fn report_number<'r>(
    field: Field,
    span: Span,
    problem: &str,
    report: &'r mut Report<'_>,
) -> &'r mut Draft {
    let terms = field.terms();
    let text = report.text(span);
    let message = format_args!("{} {text} {problem}", terms.noun);
    report
        .error(terms.code, span, message)
        .field(terms.key)
        .label(format_args!("expected {}", terms.expected))
}

fn report_year_digits(year: u32, span: Span, report: &mut Report<'_>) {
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
fn add_offset_help(error: &mut Draft, mut cursor: Cursor<'_>, site: &Site<'_>) {
    let start = cursor.position();
    if site.arguments.is_empty() {
        error.propose(Lead::purpose("for Easter Sunday"), Fix::insert(start, 0));
    } else if cursor.eat("+") {
        let lead = "a day after Easter has no sign";
        error.propose(lead, Fix::remove(cursor.since(start)));
    }
}

/// Says what a number that is out of range was probably meant for.
fn add_range_help(error: &mut Draft, field: Field, number: u32, span: Span, site: &Site<'_>) {
    let before = site.body.text(Span::new(0, span.start)).trim_end();
    if number == field.last() + 1 && before.ends_with("..<") {
        let open_end = Span::new(before.len() - "<".len(), span.end);
        let fix = Fix::replace(open_end, field.last());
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
    match fix.filter(|_| is_alone) {
        Some(fix) => error.propose(lead, fix),
        None => error.help(lead),
    };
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

fn named_value(
    word: &str,
    span: Span,
    field: Field,
    site: &Site<'_>,
    report: &mut Report<'_>,
) -> Value {
    let named = field_and_number(word);
    if let Some((_, number)) = named.filter(|&(owner, _)| owner == field) {
        return Value::Number(number);
    }
    let terms = field.terms();
    let article = if matches!(field, Field::Hours | Field::Easter) {
        "an"
    } else {
        "a"
    };
    let message = format_args!("`{word}` is not {article} {}", terms.noun);
    let error = report
        .error(terms.code, span, message)
        .field(terms.key)
        .label(format_args!("expected {}", terms.expected));
    // Beside a number or a dash, as in `12 midnight` or `L-3`, a word says something else.
    let is_whole_argument = || {
        let before = site.body.text(Span::new(0, span.start)).trim_end();
        let after = site.body.split_at(span.end).1.rest().trim_start();
        before.ends_with(['(', ',', '!', '.', '<']) && !after.starts_with('-')
    };
    if let Some(spelling) = translation(word, field) {
        error.suggest(is_whole_argument().then_some(spelling));
    } else if named.is_some() {
        send_name_to_its_field(word, site, error);
    } else if field == Field::DaysOfWeek {
        error.suggest(nearest_name(word, &WEEKDAY_NAMES).map(str::to_lowercase));
    } else if field == Field::Months {
        error.suggest(nearest_name(word, &MONTH_NAMES).map(str::to_lowercase));
    }
    Value::Invalid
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

/// The field that has a value called `word`, and that value.
fn field_and_number(word: &str) -> Option<(Field, i32)> {
    match weekday_number(word) {
        Some(number) => Some((Field::DaysOfWeek, number)),
        None => find_name(word, &MONTH_NAMES).map(|index| (Field::Months, index as i32 + 1)),
    }
}

/// The weekday that `word` names, from 1 for Sunday.
fn weekday_number(word: &str) -> Option<i32> {
    let is_abbreviation = matches!(word.len(), 2 | 3)
        || LONGER_ABBREVIATIONS
            .iter()
            .any(|form| form.eq_ignore_ascii_case(word));
    let days_since_monday = WEEKDAY_NAMES.iter().position(|name| {
        abbreviates(word, name) && (is_abbreviation || word.len() == name.len())
    })?;
    let days_since_sunday = (days_since_monday + 1) % 7;
    Some(days_since_sunday as i32 + 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::schyntax::testing::diagnostic;

    #[test]
    fn weekdays_count_from_sunday_and_only_some_abbreviations_are_names() {
        assert_eq!(weekday_number("su"), Some(1));
        assert_eq!(weekday_number("THURS"), Some(5));
        assert_eq!(weekday_number("Saturday"), Some(7));
        assert_eq!(weekday_number("m"), None);
        assert_eq!(weekday_number("mond"), None);
    }

    #[test]
    fn a_wrong_value_is_named_with_its_field() {
        for (text, message) in [
            ("h(24)", "hour 24 is out of range"),
            ("m(-1)", "minute -1 is out of range"),
            ("dom(-32)", "day of the month -32 is out of range"),
            ("s(1.5)", "second 1.5 is not a whole number"),
            ("h(mon)", "`mon` is not an hour"),
        ] {
            assert_eq!(diagnostic(text).message(), message);
        }
    }
}
