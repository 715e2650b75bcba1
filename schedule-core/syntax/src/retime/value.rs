//! Reading one number or name in a field.

use alloc::format;

use schedule_engine::civil::DAYS_IN_WEEK;
use schedule_model::diagnostic::{Report, Span, code};

use super::advice::{STEP_FORM, bracket_step, report_out_of_range, report_unknown_name};
use super::item::{Quantity, Values};
use super::names::{LoneM, Name, look_up};
use crate::cursor::Cursor;
use crate::kind::{DAY, HOUR, Kind, WEEKDAY, YEAR};
use crate::years::YEAR_DIGITS;

/// Reads a name, or a number that the field has.
pub(super) fn value(
    kind: Kind,
    cursor: &mut Cursor<'_>,
    report: &mut Report<'_>,
) -> Option<Values> {
    if let Some((word, span)) = cursor.word() {
        return named(kind, word, span, report);
    }
    let Quantity { span, amount, .. } = quantity(kind, cursor, report)?;
    // `0+[3]` is the multiples of 3, even in a field that starts at 1.
    if amount == 0 && kind != WEEKDAY && cursor.rest().starts_with("+[") {
        return Some(Values::One(0));
    }
    let text = cursor.text(span);
    if !(kind.first..=kind.last).contains(&amount) {
        report_out_of_range(kind, amount, span, report);
        return None;
    }
    if kind == YEAR && text.len() < YEAR_DIGITS {
        let message = format_args!("this is the year {amount} of the first millennium");
        report
            .warning(code::SHORT_YEAR, span, message)
            .field(kind.key)
            .help("write the year first and with four digits: year/month/day");
    }
    Some(Values::One(amount))
}

/// Reads a number, which for days may have units: `3d`, `2w` or `2w1d`.
pub(super) fn quantity(
    kind: Kind,
    cursor: &mut Cursor<'_>,
    report: &mut Report<'_>,
) -> Option<Quantity> {
    let start = cursor.position();
    let Some((mut amount, _)) = cursor.number() else {
        let expected = format!("a number for the {}", kind.noun);
        let error = cursor.unexpected(&expected, report).field(kind.key);
        if cursor.peek() == Some('!') {
            error.help("`!` comes first in a field, and excludes its whole list");
        } else if let Some(fix) = bracket_step(*cursor, "+") {
            error.guess(STEP_FORM, fix);
        }
        return None;
    };
    let mut in_weeks = false;
    if kind == DAY && cursor.eat_ignoring_case("w") {
        amount = amount.saturating_mul(DAYS_IN_WEEK);
        match eat_days(cursor) {
            Some(days) => amount = amount.saturating_add(days),
            None => in_weeks = true,
        }
    } else if kind == DAY {
        cursor.eat_ignoring_case("d");
    }
    Some(Quantity {
        span: cursor.since(start),
        amount,
        in_weeks,
    })
}

/// Takes a number and a `d`, or neither.
fn eat_days(cursor: &mut Cursor<'_>) -> Option<u32> {
    let mut ahead = *cursor;
    let (days, _) = ahead.number()?;
    if !ahead.eat_ignoring_case("d") {
        return None;
    }
    *cursor = ahead;
    Some(days)
}

fn named(kind: Kind, word: &str, span: Span, report: &mut Report<'_>) -> Option<Values> {
    let lone_m = if kind == WEEKDAY {
        LoneM::Monday
    } else {
        LoneM::Midnight
    };
    match look_up(word, lone_m) {
        Name::Weekday(day) if kind == WEEKDAY => Some(Values::One(day)),
        Name::Weekdays(days) if kind == WEEKDAY => Some(Values::Weekdays(days)),
        Name::Hour(hour) if kind == HOUR => Some(Values::One(hour)),
        Name::Weekday(_) | Name::Weekdays(_) | Name::Hour(_) => {
            let message = format_args!("`{word}` cannot be the {}", kind.noun);
            report.error(code::MISPLACED, span, message).field(kind.key);
            None
        }
        Name::Ambiguous(choices) => {
            report
                .error(code::AMBIGUOUS, span, format_args!("`{word}` is ambiguous"))
                .field(kind.key)
                .help(format_args!("write {choices}"));
            None
        }
        Name::Unknown => {
            report_unknown_name(kind, word, span, report);
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(kind: Kind, text: &str) -> Option<Values> {
        value(kind, &mut Cursor::new(text), &mut Report::new(text))
    }

    #[test]
    fn days_can_be_written_in_weeks() {
        assert_eq!(read(DAY, "2w"), Some(Values::One(14)));
        assert_eq!(read(DAY, "4W3d"), Some(Values::One(31)));
        assert_eq!(read(DAY, "4w4d"), None);
    }

    #[test]
    fn zero_is_a_day_only_before_a_forward_step_and_never_a_weekday() {
        assert_eq!(read(DAY, "0+[3]"), Some(Values::One(0)));
        assert_eq!(read(DAY, "0-[3]"), None);
        assert_eq!(read(WEEKDAY, "0+[3]"), None);
    }

    #[test]
    fn a_name_belongs_to_one_field() {
        assert_eq!(read(HOUR, "noon"), Some(Values::One(12)));
        assert_eq!(read(WEEKDAY, "noon"), None);
        assert_eq!(read(HOUR, "fri"), None);
    }
}
