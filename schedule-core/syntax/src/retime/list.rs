//! Reading the list that every field takes: `[!] value[-value][±[step,...]], ...`.

use alloc::vec::Vec;

use schedule_model::CountFrom;
use schedule_model::diagnostic::{Fix, Report, Span, code};

use super::advice::{STEP_FORM, report_no_last_year, step_meant};
use super::item::{Item, Quantity, Values};
use super::value::{quantity, value};
use crate::cursor::Cursor;
use crate::kind::{Kind, YEAR};

/// A number too large to read saturates, and so is beyond this too.
const LONGEST_STEP: u32 = i32::MAX as u32;

pub(super) struct List {
    /// Whether it starts with `!`, and so stands for the values that none of its items has.
    pub negated: bool,
    pub items: Vec<Item>,
}

/// Reads a field. An item that is reported as wrong is left out.
pub(super) fn parse(kind: Kind, mut cursor: Cursor<'_>, report: &mut Report<'_>) -> List {
    let negated = cursor.eat("!");
    let mut items = Vec::new();
    loop {
        if let Some(item) = item(kind, &mut cursor, report) {
            if cursor.is_done() || cursor.peek() == Some(',') {
                items.push(item);
            } else {
                let error = cursor
                    .unexpected("`,` or the end of the field", report)
                    .field(kind.key);
                if let Some(fix) = step_meant(&item, cursor) {
                    error.guess(STEP_FORM, fix);
                }
            }
        }
        skip_rest_of_item(&mut cursor);
        if !cursor.eat(",") {
            return List { negated, items };
        }
    }
}

fn skip_rest_of_item(cursor: &mut Cursor<'_>) {
    // The rest of a faulty item may hold commas, between brackets.
    let rest = cursor.rest();
    if !rest.starts_with(',') && rest.contains(']') {
        cursor.skip_to(']');
    }
    cursor.skip_to(',');
}

fn item(kind: Kind, cursor: &mut Cursor<'_>, report: &mut Report<'_>) -> Option<Item> {
    let start = cursor.position();
    let is_named = cursor.peek().is_some_and(char::is_alphabetic);
    let values = values(kind, cursor, report)?;

    let takes_steps = !matches!(values, Values::Last(_));
    let mut count_from = CountFrom::Start;
    let mut steps = Vec::new();
    if takes_steps && let Some(direction) = eat_steps_opening(cursor) {
        count_from = direction;
        steps = steps_until_bracket(kind, cursor, report)?;
    }
    Some(Item {
        span: cursor.since(start),
        values,
        is_named,
        count_from,
        steps,
    })
}

fn eat_steps_opening(cursor: &mut Cursor<'_>) -> Option<CountFrom> {
    if cursor.eat("+[") {
        Some(CountFrom::Start)
    } else if cursor.eat("-[") {
        Some(CountFrom::End)
    } else {
        None
    }
}

fn is_at_steps(mut ahead: Cursor<'_>) -> bool {
    eat_steps_opening(&mut ahead).is_some()
}

/// Reads what an item has before its steps.
fn values(kind: Kind, cursor: &mut Cursor<'_>, report: &mut Report<'_>) -> Option<Values> {
    let start = cursor.position();
    if cursor.eat("*") || is_at_steps(*cursor) {
        return Some(Values::All);
    }
    if cursor.eat("-") {
        let count = quantity(kind, cursor, report)?.amount;
        return last_values(kind, count, cursor.since(start), report);
    }
    let first = value(kind, cursor, report)?;
    if let Values::One(from) = first
        && !is_at_steps(*cursor)
        && cursor.eat("-")
    {
        let last = if cursor.eat("*") {
            Values::One(kind.last)
        } else {
            value(kind, cursor, report)?
        };
        return range(kind, from, last, cursor.since(start), report);
    }
    Some(first)
}

fn range(
    kind: Kind,
    from: u32,
    last: Values,
    span: Span,
    report: &mut Report<'_>,
) -> Option<Values> {
    match last {
        Values::One(to) if kind == YEAR && to < from => {
            // `2030-35` is short for a later year.
            let swapped = (to.checked_ilog10() == from.checked_ilog10())
                .then(|| Fix::replace(span, format_args!("{to}-{from}")));
            report
                .error(code::RANGE, span, "this range ends before it starts")
                .field(kind.key)
                .propose("years do not wrap, so the earlier comes first", swapped);
            None
        }
        Values::One(to) if to >= kind.first => Some(Values::Range { from, to }),
        _ => {
            report
                .error(code::RANGE, span, "this range does not end on one value")
                .field(kind.key)
                .help("write its first and last value");
            None
        }
    }
}

fn last_values(kind: Kind, count: u32, span: Span, report: &mut Report<'_>) -> Option<Values> {
    if kind == YEAR {
        report_no_last_year(span, report);
        return None;
    }
    if !(1..=kind.cycle()).contains(&count) {
        let text = report.text(span);
        let message = format_args!("{} {text} is out of range", kind.noun);
        kind.error(span, message, report)
            .label(format_args!("expected -1 to -{}", kind.cycle()));
        return None;
    }
    Some(Values::Last(count))
}

fn steps_until_bracket(
    kind: Kind,
    cursor: &mut Cursor<'_>,
    report: &mut Report<'_>,
) -> Option<Vec<Quantity>> {
    let mut steps = Vec::new();
    loop {
        steps.push(step(kind, cursor, report)?);
        if cursor.eat("]") {
            return Some(steps);
        }
        if !cursor.eat(",") {
            let error = cursor.unexpected("`]`", report).field(kind.key);
            if cursor.is_done() {
                error.guess("close the bracket", Fix::insert(cursor.position(), "]"));
            }
            return None;
        }
    }
}

fn step(kind: Kind, cursor: &mut Cursor<'_>, report: &mut Report<'_>) -> Option<Quantity> {
    let step = quantity(kind, cursor, report)?;
    if !(1..=LONGEST_STEP).contains(&step.amount) {
        let message = format_args!("step {} is out of range", cursor.text(step.span));
        report
            .error(code::STEP, step.span, message)
            .field(kind.key)
            .label(format_args!("expected 1 to {LONGEST_STEP}"));
        return None;
    }
    Some(step)
}

/// The one item of a field that is written correctly.
#[cfg(test)]
pub(super) fn item_of(kind: Kind, text: &str) -> Item {
    item(kind, &mut Cursor::new(text), &mut Report::new(text)).unwrap()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kind::HOUR;

    #[test]
    fn a_minus_makes_a_range_a_count_from_the_end_or_a_backward_step() {
        let evening = Values::Range { from: 18, to: 23 };
        assert_eq!(item_of(HOUR, "18-*").values, evening);
        assert_eq!(item_of(HOUR, "-3").values, Values::Last(3));
        let stepped = item_of(HOUR, "9-[2,3]");
        assert_eq!(stepped.values, Values::One(9));
        assert_eq!(stepped.count_from, CountFrom::End);
        assert_eq!(stepped.step_lengths(), [2, 3]);
    }

    #[test]
    fn a_faulty_item_is_skipped_with_its_brackets() {
        let text = "!1,24+[2,3],5";
        let mut report = Report::new(text);
        let list = parse(HOUR, Cursor::new(text), &mut report);
        let values: Vec<_> = list.items.iter().map(|item| item.values).collect();
        assert!(list.negated);
        assert_eq!(values, [Values::One(1), Values::One(5)]);
        assert_eq!(report.error_count(), 1);
    }
}
