//! The list of values, ranges and steps that every field takes.

use schedule_engine::bit_ops::bits_below;
use schedule_model::bit_sets::wrapping_steps;
use schedule_model::diagnostic::{Report, code};

use super::field_errors;
use super::field_kind::FieldKind;
use crate::cursor::Cursor;

/// Every `step`-th value from `from` to `to`, which may wrap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Steps {
    pub from: u32,
    pub to: u32,
    pub step: u32,
}

/// A value as it was read.
#[derive(Clone, Copy)]
pub(super) enum Value {
    Valid(u32),
    /// It has been reported, and the rest of the item can still be checked.
    OutOfRange,
}

impl Value {
    pub fn valid(self) -> Option<u32> {
        match self {
            Self::Valid(value) => Some(value),
            Self::OutOfRange => None,
        }
    }
}

/// The values of a whole field; bit `n` is the value `n`.
pub(super) fn field_mask(kind: &FieldKind, field: Cursor<'_>, report: &mut Report<'_>) -> u64 {
    let mut values = 0;
    for item in field.split(',') {
        values |= mask(kind, item, report);
    }
    values
}

/// The values of one item of a list; none after an error.
#[inline(always)]
pub(super) fn mask(kind: &FieldKind, item: Cursor<'_>, report: &mut Report<'_>) -> u64 {
    // The commonest item is one number.
    let mut rest = item;
    if let Some((value, _)) = rest.number()
        && rest.is_done()
        && (kind.first..=kind.last).contains(&value)
    {
        return 1 << value;
    }
    match steps(kind, item, report) {
        None => 0,
        Some(Steps { from, to, step: 1 }) if from <= to && to <= kind.last => range_mask(from, to),
        Some(Steps { from, to, step }) => wrapping_steps(kind.first, kind.last, from, to, step),
    }
}

pub(super) fn range_mask(from: u32, to: u32) -> u64 {
    bits_below(to + 1) - bits_below(from)
}

/// Reads one item of a list.
pub(super) fn steps(kind: &FieldKind, item: Cursor<'_>, report: &mut Report<'_>) -> Option<Steps> {
    let mut cursor = item;
    let is_wildcard =
        cursor.eat("*") || (kind.has_loose_steps && take_loose_start(kind, &mut cursor));
    let mut from = Value::Valid(kind.wildcard.0);
    let mut to = None;
    let mut step = None;
    if !is_wildcard {
        from = value(kind, &mut cursor, item, report)?;
        if cursor.eat("-") {
            to = Some(value(kind, &mut cursor, item, report)?);
        }
    }
    if cursor.eat("/") {
        step = Some(step_length(kind, &mut cursor, item, report)?);
    }
    if !cursor.is_done() {
        field_errors::malformed(kind, item, report);
        return None;
    }

    let written_from = from.valid()?;
    let is_second_sunday = written_from > kind.last;
    let from = if is_second_sunday {
        kind.first
    } else {
        written_from
    };
    let to = match to {
        // `7-7` is Sunday alone, though `0-7` is the whole week.
        Some(Value::Valid(to)) if is_second_sunday && to > kind.last => from,
        Some(to) => to.valid()?,
        // Where the week ends on Sunday, a step from there has nowhere to go.
        None if is_second_sunday && kind.wildcard.1 > kind.last => from,
        None if is_wildcard || step.is_some() => kind.wildcard.1,
        None => from,
    };
    Some(Steps {
        from,
        to,
        step: step.unwrap_or(1),
    })
}

/// Takes the `?` of `?/2`, and says whether a step with no start follows.
fn take_loose_start(kind: &FieldKind, cursor: &mut Cursor<'_>) -> bool {
    if kind.is_of_days() && cursor.rest().starts_with("?/") {
        cursor.bump();
    }
    cursor.peek() == Some('/')
}

/// What `read` makes of an item, unless it finds an error there. Nothing is reported.
pub(super) fn quietly<T>(
    item: Cursor<'_>,
    read: impl FnOnce(&mut Report<'_>) -> Option<T>,
) -> Option<T> {
    let mut report = Report::new(item.rewound().rest());
    read(&mut report).filter(|_| report.error_count() == 0)
}

/// Takes a number or a name of `item`.
pub(super) fn value(
    kind: &FieldKind,
    cursor: &mut Cursor<'_>,
    item: Cursor<'_>,
    report: &mut Report<'_>,
) -> Option<Value> {
    let start = cursor.position();
    if let Some((word, span)) = cursor.word() {
        let Some(value) = kind.value_of(word) else {
            field_errors::unknown_word(kind, cursor.over(span), item, report);
            return None;
        };
        return Some(Value::Valid(value));
    }
    let is_negative = cursor.eat("-");
    let Some((value, _)) = cursor.number() else {
        field_errors::malformed(kind, item, report);
        return None;
    };
    if !is_negative && (kind.first..=kind.highest).contains(&value) {
        return Some(Value::Valid(value));
    }
    field_errors::out_of_range(kind, cursor.over(cursor.since(start)), item, report);
    Some(Value::OutOfRange)
}

fn step_length(
    kind: &FieldKind,
    cursor: &mut Cursor<'_>,
    item: Cursor<'_>,
    report: &mut Report<'_>,
) -> Option<u32> {
    let start = cursor.position();
    let is_negative = cursor.eat("-");
    let Some((step, _)) = cursor.number().filter(|&(step, _)| step < u32::MAX) else {
        field_errors::malformed(kind, item, report);
        return None;
    };
    if step == 0 || is_negative {
        let span = cursor.since(start);
        let message = format_args!("step must be positive, got {}", cursor.text(span));
        report
            .error(code::STEP, span, message)
            .under(kind.name)
            .label("expected 1 or more");
        return None;
    }
    Some(step)
}

#[cfg(test)]
mod tests {
    use schedule_model::bit_sets::bits;

    use super::*;
    use crate::cron::field_kind::{HOUR, WEEKDAY};

    fn read(kind: &FieldKind, text: &str) -> u64 {
        field_mask(kind, Cursor::new(text), &mut Report::new(text))
    }

    #[test]
    fn a_step_runs_from_its_value_to_the_end_or_round_a_wrap() {
        assert_eq!(read(&HOUR, "5/8"), bits([5, 13, 21]));
        assert_eq!(read(&HOUR, "22-2/2,9"), bits([22, 0, 2, 9]));
    }

    #[test]
    fn seven_is_a_second_sunday() {
        assert_eq!(read(&WEEKDAY, "0-7"), bits(0..7));
        assert_eq!(read(&WEEKDAY, "6-7"), bits([6, 0]));
        assert_eq!(read(&WEEKDAY, "7-7"), bits([0]));
        assert_eq!(read(&WEEKDAY, "7-tue"), bits(0..3));
    }
}
