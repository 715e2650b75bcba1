//! A value of any field but dates and times: a number, or the name of a weekday or month.

use schedule_model::diagnostic::{Fix, Lead, Report};

use super::field::Field;
use super::number_errors::{
    add_offset_help, add_range_help, report_number, report_word, report_year_digits,
};
use super::site::Site;
use super::value::{Value, field_and_number};
use crate::cursor::Cursor;
use crate::years::YEAR_DIGITS;

/// Returns `None` after an error that leaves the rest of the list unreadable.
pub(super) fn parse(
    cursor: &mut Cursor<'_>,
    field: Field,
    site: &Site<'_>,
    report: &mut Report<'_>,
) -> Option<Value> {
    let start = cursor.position();
    if let Some((word, span)) = cursor.word() {
        if let Some((_, number)) = field_and_number(word).filter(|&(owner, _)| owner == field) {
            return Some(Value::Number(number));
        }
        report_word(span, field, site, report);
        return Some(Value::Invalid);
    }
    let is_negative = cursor.eat("-");
    let Some((magnitude, digits)) = cursor.number() else {
        let error = cursor.unexpected(field.expected(), report);
        error.field(field.kind().key);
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
    if is_sign_allowed && (field.kind().first..=field.kind().last).contains(&magnitude) {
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

#[cfg(test)]
mod tests {
    use crate::schyntax::testing::diagnostic;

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
