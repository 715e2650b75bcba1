//! The step of an argument of `times`: a duration such as `90m` or `1h30m`.

use schedule_engine::{MILLIS_PER_DAY, MILLIS_PER_SECOND};
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code};
use schedule_model::{Clock, NotAPeriod, Period, PeriodUnit};

use super::field::Field;
use crate::cursor::Cursor;

/// Reads what follows a `%`, as seconds. A wrong step is reported and taken as 1, to read on.
pub(super) fn parse(cursor: &mut Cursor<'_>, report: &mut Report<'_>) -> Option<u32> {
    let key = Field::Times.kind().key;
    cursor.skip_space();
    let span = take_duration(cursor);
    if span.is_empty() {
        cursor
            .unexpected("a step, such as the 15m of `*%15m`", report)
            .field(key);
        return None;
    }
    let text = cursor.text(span);
    let problem = match Period::read(text) {
        Ok(Period(millis)) if millis % MILLIS_PER_SECOND != 0 => "is not a whole number of seconds",
        Ok(Period(millis @ 1..=MILLIS_PER_DAY)) => {
            return Some((millis / MILLIS_PER_SECOND) as u32);
        }
        Ok(_) | Err(NotAPeriod::TooLong) => "is out of range",
        Err(NotAPeriod::FinerThanAMillisecond) => "is not a whole number of seconds",
        Err(NotAPeriod::NoUnit) => "has no unit",
        Err(NotAPeriod::UnknownUnit(_)) => "has an unknown unit",
        Err(NotAPeriod::NoNumber) => "is not a duration",
    };
    let error = report
        .error(code::STEP, span, format_args!("step {text} {problem}"))
        .field(key)
        .label("expected a duration from 1s to 24h, such as 90m");
    propose_unit(text, span, error);
    Some(1)
}

/// Takes `90m`, `90 min` or `1h 30m`, but not a time that follows without a comma.
fn take_duration(cursor: &mut Cursor<'_>) -> Span {
    let is_in_duration =
        |character: char| character.is_alphanumeric() || matches!(character, '.' | ':');
    let start = cursor.take_while(is_in_duration).start;
    loop {
        let mut ahead = *cursor;
        ahead.take_while(|character| character == ' ');
        ahead.number();
        ahead.take_while(|character| character == ' ');
        let unit = ahead.word().and_then(|(word, _)| PeriodUnit::named(word));
        if unit.is_none() || ahead.eat("(") {
            return cursor.since(start);
        }
        ahead.take_while(is_in_duration);
        *cursor = ahead;
    }
}

/// Mends `90`, `1:30` and `1h30`.
fn propose_unit(text: &str, span: Span, error: &mut Draft) {
    /// Up to this, a bare number is more likely hours than minutes.
    const MOST_HOURS: u16 = 4;
    if let Ok(number @ 1..) = text.parse::<u16>() {
        let (lead, unit) = if number <= MOST_HOURS {
            (Lead::purpose("for hours"), "h")
        } else {
            (Lead::purpose("for minutes"), "m")
        };
        error.propose(lead, Fix::insert(span.end, unit));
    } else if let Some((hours, minutes)) = text.split_once([':', 'h'])
        && let (Ok(hours), Ok(minutes)) = (hours.parse::<u8>(), minutes.parse::<u8>())
    {
        let [hour, minute, _] = Clock::UNITS;
        let step = Period::from_seconds(u32::from(hours) * hour + u32::from(minutes) * minute);
        error.propose(
            Lead::purpose("for hours and minutes"),
            Fix::replace(span, step),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::schyntax::testing::diagnostic;

    #[test]
    fn a_wrong_step_says_what_is_wrong() {
        for (text, message) in [
            ("times(*%90)", "step 90 has no unit"),
            ("times(*%0m)", "step 0m is out of range"),
            ("times(*%24h 1s)", "step 24h 1s is out of range"),
            (
                "times(*%1.5s)",
                "step 1.5s is not a whole number of seconds",
            ),
            ("times(*%5x)", "step 5x has an unknown unit"),
            ("times(*%h)", "step h is not a duration"),
            ("times(*%)", "unexpected `)`"),
        ] {
            assert_eq!(diagnostic(text).message(), message);
        }
    }
}
