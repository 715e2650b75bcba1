//! A date: `month/day` or `year/month/day`.

use schedule_model::MonthDay;
use schedule_model::diagnostic::{Report, Span};

use super::date_errors::{report_day, report_missing_slash, report_month, report_year};
use super::site::Site;
use super::value::{DateValue, Value};
use crate::cursor::Cursor;
use crate::kind::MONTH;
use crate::years::YEARS;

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
    } else if !(1..=MONTH.last).contains(&month) {
        report_month(written, span, site, report);
    } else if !(1..=written.days_in_month()).contains(&day) {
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
