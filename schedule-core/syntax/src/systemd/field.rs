//! A field of a date or a time: `*`, or a list of `a`, `a..b`, `a/n` and `a..b/n`.

use alloc::vec::Vec;

use schedule_model::diagnostic::{Report, Span};

use super::field_errors::{DAY_FROM_END, Errors, YEAR};
use crate::cursor::Cursor;
use crate::kind::{Kind, SECOND};

/// A number and where it is written.
type Number = (u32, Span);

/// Its values, ascending. They mean nothing if it reports an error.
pub(super) fn values(kind: Kind, field: Cursor<'_>, report: &mut Report<'_>) -> Vec<u32> {
    if field.rest() == "*" {
        return (kind.first..=kind.last).collect();
    }
    let mut errors = Errors { kind, report };
    let mut values = Vec::new();
    for item in field.split(',') {
        if item.rest() == "*" {
            errors.star_in_a_list(item.span(), field.span());
        } else if let Some((from, to, step)) = read_item(item, &mut errors) {
            values.extend((from..=to).step_by(step as usize));
        }
    }
    values.sort();
    values.dedup();
    values
}

/// Its values as bits. Years do not fit.
pub(super) fn mask(kind: Kind, field: Cursor<'_>, report: &mut Report<'_>) -> u64 {
    schedule_model::bit_sets::bits(values(kind, field, report))
}

/// The lowest value, the highest and the step.
fn read_item(mut item: Cursor<'_>, errors: &mut Errors<'_, '_>) -> Option<(u32, u32, u32)> {
    let (kind, whole) = (errors.kind, item.span());
    if item.rest().starts_with("*/") {
        errors.step_after_star(item.bump(), whole);
        return None;
    }
    let from = value(&mut item, errors)?;
    if item.peek() == Some('-') {
        errors.hyphen(item.bump());
        return None;
    }
    let to = if item.eat("..") {
        Some(value(&mut item, errors)?)
    } else {
        None
    };
    let step = if item.eat("/") {
        Some(step(&mut item, errors)?)
    } else {
        None
    };
    if !item.is_done() {
        item.unexpected("`,`, `..`, `/` or the end of the field", errors.report)
            .under(kind.key);
        return None;
    }

    let stride = step.unwrap_or(1);
    // Only the last value that is hit has to be in range.
    let hit = to.map(|(to, span)| (to - to.saturating_sub(from.0) % stride, span));
    let are_in_range = [Some(from), hit].map(|end| end.is_none_or(|end| errors.check_range(end)));
    if are_in_range != [true; 2] {
        return None;
    }
    let (from, from_span) = from;
    match (to, step) {
        (Some((to, _)), _) if to < from => errors.reversed(from, to, whole, step.is_some()),
        (Some((to, _)), None) if to == from && kind == SECOND => {
            errors.range_of_one_second(from_span, whole);
        }
        (Some((to, _)), _) => return Some((from, to, stride)),
        (None, None) => return Some((from, from, 1)),
        (None, Some(_)) if kind == DAY_FROM_END && stride < from => {
            return Some(((from - 1) % stride + 1, from, stride));
        }
        (None, Some(_)) if kind != DAY_FROM_END && stride <= kind.last - from => {
            return Some((from, kind.last, stride));
        }
        (None, Some(_)) => errors.long_step((from, from_span), stride, whole),
    }
    None
}

fn value(item: &mut Cursor<'_>, errors: &mut Errors<'_, '_>) -> Option<Number> {
    let (value, span) = number(item, errors)?;
    let century = match value {
        0..70 if errors.kind == YEAR => 2000,
        70..100 if errors.kind == YEAR => 1900,
        _ => 0,
    };
    Some((century + value, span))
}

fn step(item: &mut Cursor<'_>, errors: &mut Errors<'_, '_>) -> Option<u32> {
    let (step, span) = number(item, errors)?;
    // systemd keeps it in 31 bits, and seconds as microseconds.
    let most = i32::MAX as u32 / if errors.kind == SECOND { 1_000_000 } else { 1 };
    if !(1..=most).contains(&step) {
        errors.step_out_of_range(step, span);
        return None;
    }
    Some(step)
}

fn number(item: &mut Cursor<'_>, errors: &mut Errors<'_, '_>) -> Option<Number> {
    let Some(number) = item.number() else {
        return errors.no_number(item);
    };
    let mut ahead = *item;
    if errors.kind == SECOND
        && ahead.eat(".")
        && let Some((fraction, _)) = ahead.number()
    {
        *item = ahead;
        if fraction != 0 {
            errors.fraction(item.since(number.1.end));
            return None;
        }
    }
    Some(number)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kind::{HOUR, MINUTE};

    fn values(kind: Kind, text: &str) -> Option<Vec<u32>> {
        let mut report = Report::new(text);
        let values = super::values(kind, Cursor::new(text), &mut report);
        (report.error_count() == 0).then_some(values)
    }

    #[test]
    fn a_range_ends_at_the_last_value_that_its_step_hits() {
        assert_eq!(values(HOUR, "0..24/5").unwrap(), [0, 5, 10, 15, 20]);
        assert_eq!(values(HOUR, "5..6/90").unwrap(), [5]);
        assert_eq!(values(HOUR, "0..24/6"), None);
    }

    #[test]
    fn an_open_step_has_to_reach_a_second_value() {
        assert_eq!(values(HOUR, "1/22").unwrap(), [1, 23]);
        assert_eq!(values(HOUR, "1/23"), None);
        assert_eq!(values(DAY_FROM_END, "7/6").unwrap(), [1, 7]);
        assert_eq!(values(DAY_FROM_END, "7/7"), None);
    }

    #[test]
    fn only_an_open_step_counts_down_after_a_tilde() {
        assert_eq!(values(DAY_FROM_END, "8/3").unwrap(), [2, 5, 8]);
        assert_eq!(values(DAY_FROM_END, "1..6/2").unwrap(), [1, 3, 5]);
    }

    #[test]
    fn a_short_year_is_from_1970_to_2069() {
        assert_eq!(
            values(YEAR, "69,70,99..0").unwrap(),
            [1970, 1999, 2000, 2069]
        );
        assert_eq!(values(YEAR, "100"), None);
    }

    #[test]
    fn only_seconds_have_a_fraction_and_only_of_zero() {
        assert_eq!(values(SECOND, "1.0..5.00/2.0").unwrap(), [1, 3, 5]);
        assert_eq!(values(SECOND, "1.0000001"), None);
        assert_eq!(values(MINUTE, "1.0"), None);
    }
}
