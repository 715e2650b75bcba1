//! A date: `month/day` or `year/month/day`.

use alloc::format;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use schedule_engine::civil::{MONTH_NAMES, is_leap, month_length};
use schedule_model::MonthDay;
use schedule_model::diagnostic::{Fix, Lead, Report, Span, code};

use super::field::Field;
use super::site::Site;
use super::value::{DateValue, Value};
use crate::cursor::Cursor;
use crate::years::{YEAR_DIGITS, YEARS};

const MONTHS: RangeInclusive<u32> = 1..=12;
/// Numbers that can be a day and cannot be a month.
const ONLY_DAYS: RangeInclusive<u32> = 13..=31;

/// Returns `None` after an error that leaves the rest of the list unreadable.
pub(super) fn parse(
    cursor: &mut Cursor<'_>,
    site: &Site<'_>,
    report: &mut Report<'_>,
) -> Option<Value> {
    let start = cursor.position();
    let (first, first_span) = part(cursor, "a date such as 12/25", report)?;
    if !cursor.eat_spaced("/") {
        report_missing_slash(*cursor, first_span, site, report);
        return None;
    }
    let (second, _) = part(cursor, "a number", report)?;
    let (year, month, day) = if cursor.eat_spaced("/") {
        let (third, _) = part(cursor, "a day", report)?;
        (Some(first), second, third)
    } else {
        (None, first, second)
    };
    let date = MonthDay { month, day };
    let written = DateValue { year, date };

    let span = cursor.since(start);
    if year.is_some_and(|year| !YEARS.contains(&year)) {
        report_year(written, cursor.text(first_span), span, site, report);
    } else if !MONTHS.contains(&month) {
        report_month(written, span, site, report);
    } else if !(1..=days_in_month(written)).contains(&day) {
        report_day(written, span, report);
    } else {
        return Some(Value::Date(written));
    }
    Some(Value::Invalid)
}

/// Reads one of the numbers of a date.
fn part(cursor: &mut Cursor<'_>, expected: &str, report: &mut Report<'_>) -> Option<(u32, Span)> {
    cursor.skip_space();
    let number = cursor.number();
    if number.is_none() {
        cursor.unexpected(expected, report).field("date");
    }
    number
}

/// Without a year, February has 29 days.
fn days_in_month(written: DateValue) -> u32 {
    month_length(written.date.month, written.year.is_none_or(is_leap))
}

/// Reports `25`, `12-25` or `25.12`, whose first number has been read.
fn report_missing_slash(
    mut cursor: Cursor<'_>,
    first_number: Span,
    site: &Site<'_>,
    report: &mut Report<'_>,
) {
    let rest = cursor.take_while(|character| matches!(character, '0'..='9' | '-' | '.'));
    let span = first_number.to(rest);
    let written = cursor.text(span);
    let error = report
        .error(code::DATE, span, format_args!("`{written}` is not a date"))
        .field("date")
        .label("expected month/day or year/month/day");
    if written.contains('-') {
        let lead = "a date is written with '/'";
        let fix = Fix::replace(span, written.replace('-', "/"));
        error.help(format_args!("{lead}, and days of every month go in 'dom'"));
        if begins_with_year(written, '-') {
            error.propose(lead, fix);
        } else if written.split(['-', '.']).all(|part| part.len() != 1) {
            // Without two digits in each part, as in `1-15`, a range of days is as likely.
            error.propose(Lead::purpose("for a month and a day"), fix);
        }
        return;
    }
    let lead = "days of every month go in 'dom'";
    error.help(lead);
    if let Some(fix) = site.renamed(Field::DaysOfMonth, "dom") {
        error.guess(lead, fix);
    }
}

fn begins_with_year(date: &str, separator: char) -> bool {
    date.find(separator) == Some(YEAR_DIGITS)
}

/// Whether every date of the group can be taken to have its day first.
fn may_put_days_first(site: &Site<'_>) -> bool {
    let is_between_dates = |character: char| !character.is_ascii_digit() && character != '/';
    let mut dates = site.arguments_text().split(is_between_dates);
    site.has_no_other(Field::Dates) && !dates.any(|date| begins_with_year(date, '/'))
}

fn report_year(
    written: DateValue,
    year_text: &str,
    span: Span,
    site: &Site<'_>,
    report: &mut Report<'_>,
) {
    let message = format_args!("year {year_text} is out of range");
    let error = report
        .error(code::YEAR, span, message)
        .field("year")
        .label("expected 1900 to 2200");
    let MonthDay {
        month: second,
        day: year,
    } = written.date;
    if let Some(first) = written.year.filter(|_| YEARS.contains(&year)) {
        let lead = "the order is year/month/day";
        error.help(lead);
        // A day that stands before its month is put right once the year is in place.
        let is_day_first = ONLY_DAYS.contains(&first) && may_put_days_first(site);
        if first == second || is_day_first || ONLY_DAYS.contains(&second) {
            let fix = Fix::replace(span, format_args!("{year}/{first}/{second}"));
            error.propose(lead, fix);
        }
    }
}

fn report_month(written: DateValue, span: Span, site: &Site<'_>, report: &mut Report<'_>) {
    let MonthDay { month, day } = written.date;
    let message = format_args!("month {month} is out of range");
    let error = report
        .error(code::MONTH, span, message)
        .field("month")
        .label("expected 1 to 12");
    if MONTHS.contains(&day) && ONLY_DAYS.contains(&month) {
        let lead = "the month comes before the day";
        error.help(lead);
        if site.has_no_other(Field::Dates) {
            error.propose(lead, swap_days_and_months(site.body.over(site.arguments)));
        }
    }
}

/// Whoever puts the day first in one date does so in all, even in those that are valid either way.
fn swap_days_and_months(mut cursor: Cursor<'_>) -> Fix {
    let mut fix = Fix::default();
    while !cursor.is_done() {
        cursor.take_while(|character| !character.is_ascii_digit());
        let mut parts = Vec::new();
        while let Some((_, span)) = cursor.number() {
            parts.push(span);
            if cursor.eat_spaced("/") {
                cursor.skip_space();
            }
        }
        if let [.., day, month] = parts[..] {
            fix = fix
                .and(day, cursor.text(month))
                .and(month, cursor.text(day));
        }
    }
    fix
}

fn report_day(written: DateValue, span: Span, report: &mut Report<'_>) {
    let text = report.text(span);
    let month = MONTH_NAMES[written.date.month as usize - 1];
    let length = days_in_month(written);
    let label = match written.year {
        Some(year) => format!("{month} {year} has days 1 to {length}"),
        None => format!("{month} has days 1 to {length}"),
    };
    report
        .error(code::DATE, span, format_args!("there is no date {text}"))
        .field("date")
        .label(label);
}

#[cfg(test)]
mod tests {
    use crate::schyntax::testing::{diagnostic, groups};

    #[test]
    fn february_29_needs_a_leap_year_or_none() {
        assert_eq!(groups("dates(2/29, 2028/2/29)").len(), 1);
        let error = diagnostic("dates(2100/2/29)");
        assert_eq!(error.message(), "there is no date 2100/2/29");
    }

    #[test]
    fn years_run_from_1900_to_2200() {
        assert_eq!(groups("dates(1900/1/1..2200/12/31)").len(), 1);
        assert_eq!(diagnostic("dates(1899/12/31)").field(), "year");
        assert_eq!(diagnostic("dates(2201/1/1)").field(), "year");
    }
}
