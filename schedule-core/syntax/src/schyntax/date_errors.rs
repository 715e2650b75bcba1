//! What a wrong date was meant to be.

use alloc::format;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use schedule_engine::civil::MONTH_NAMES;
use schedule_model::MonthDay;
use schedule_model::diagnostic::{Fix, Lead, Report, Span};

use super::field::Field;
use super::site::Site;
use super::value::DateValue;
use crate::cursor::Cursor;
use crate::kind::{MONTH, YEAR};
use crate::years::{YEAR_DIGITS, YEARS};

/// Numbers that can be a day and cannot be a month.
const ONLY_DAYS: RangeInclusive<u32> = 13..=31;

/// Reports `25`, `12-25` or `25.12`, whose first number has been read.
pub(super) fn report_missing_slash(
    mut cursor: Cursor<'_>,
    first_number: Span,
    site: &Site<'_>,
    report: &mut Report<'_>,
) {
    let rest = cursor.take_while(|character| matches!(character, '0'..='9' | '-' | '.'));
    let span = first_number.to(rest);
    let written = cursor.text(span);
    let error = Field::Dates.error(span, format_args!("`{written}` is not a date"), report);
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
    let fix = site.renamed(Field::DaysOfMonth, "dom");
    error.help(lead).guess(lead, fix);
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

pub(super) fn report_year(
    written: DateValue,
    year_text: &str,
    span: Span,
    site: &Site<'_>,
    report: &mut Report<'_>,
) {
    let message = format_args!("year {year_text} is out of range");
    let error = YEAR.error(span, message, report);
    error.label("expected 1900 to 2200");
    let MonthDay {
        month: second,
        day: year,
    } = written.date;
    if let Some(first) = written.year.filter(|_| YEARS.contains(&year)) {
        // A day that stands before its month is put right once the year is in place.
        let is_day_first = ONLY_DAYS.contains(&first) && may_put_days_first(site);
        let fix = (first == second || is_day_first || ONLY_DAYS.contains(&second))
            .then(|| Fix::replace(span, format_args!("{year}/{first}/{second}")));
        error.propose("the order is year/month/day", fix);
    }
}

pub(super) fn report_month(
    written: DateValue,
    span: Span,
    site: &Site<'_>,
    report: &mut Report<'_>,
) {
    let MonthDay { month, day } = written.date;
    let message = format_args!("month {month} is out of range");
    let error = MONTH.error(span, message, report).label("expected 1 to 12");
    if (1..=MONTH.last).contains(&day) && ONLY_DAYS.contains(&month) {
        let swapped = || swap_days_and_months(site.body.over(site.arguments));
        let fix = site.has_no_other(Field::Dates).then(swapped);
        error.propose("the month comes before the day", fix);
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

pub(super) fn report_day(written: DateValue, span: Span, report: &mut Report<'_>) {
    let text = report.text(span);
    let month = MONTH_NAMES[written.date.month as usize - 1];
    let length = written.days_in_month();
    let label = match written.year {
        Some(year) => format!("{month} {year} has days 1 to {length}"),
        None => format!("{month} has days 1 to {length}"),
    };
    let message = format_args!("there is no date {text}");
    Field::Dates.error(span, message, report).label(label);
}
