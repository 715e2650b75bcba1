//! One argument: `[!] (* | value [.. value | ..< value]) [% step]`.
//!
//! A range of years may leave out one end.

use schedule_model::diagnostic::{Report, code};

use super::field::Field;
use super::range_errors::Fault;
use super::site::Site;
use super::value::Value;
use super::{date, foreign, number};
use crate::cursor::Cursor;
use crate::long_step::{propose_interval, warn_of_long_step};

/// The longest step that the language allows.
const MAX_STEP: u32 = i32::MAX as u32;

#[derive(Clone, Copy, Debug)]
pub(super) struct Argument {
    /// Whether it begins with `!`.
    pub excluded: bool,
    /// `None` for a wildcard. [`Value::Invalid`] if any value, or the range, is wrong.
    pub from: Option<Value>,
    pub to: Option<Value>,
    /// Whether `to` is left out.
    pub half_open: bool,
    pub step: Option<u32>,
}

impl Argument {
    /// Whether it names one value, with no range or step.
    pub fn is_single_value(&self) -> bool {
        self.from.is_some() && self.to.is_none() && self.step.is_none()
    }

    pub fn is_wildcard(&self) -> bool {
        self.from.is_none()
    }

    fn has_invalid_value(&self) -> bool {
        matches!(self.from, Some(Value::Invalid)) || matches!(self.to, Some(Value::Invalid))
    }
}

/// Returns `None` after an error that leaves the rest of the list unreadable.
pub(super) fn parse(
    cursor: &mut Cursor<'_>,
    field: Field,
    site: &Site<'_>,
    report: &mut Report<'_>,
) -> Option<Argument> {
    cursor.skip_space();
    let start = cursor.position();
    let mut argument = Argument {
        excluded: cursor.eat("!"),
        from: None,
        to: None,
        half_open: false,
        step: None,
    };
    cursor.skip_space();
    let values_start = cursor.position();
    if !cursor.eat("*") && !is_bare_step(*cursor) {
        read_values(&mut argument, cursor, field, site, report)?;
    }
    let values = cursor.since(values_start);
    if foreign::report_operator(*cursor, field, &argument, site, report) {
        return None;
    }
    if cursor.eat_spaced("%") {
        argument.step = Some(step(cursor, field, report)?);
    }

    let whole = cursor.since(start);
    if argument.has_invalid_value() {
        argument.from = Some(Value::Invalid);
    } else if let Some(fault) = find_fault(field, &argument) {
        let span = if argument.is_wildcard() {
            whole
        } else {
            values
        };
        let error = report
            .error(code::RANGE, span, fault.message())
            .field(field.kind().key);
        let can_swap = !argument.half_open && argument.step.is_none();
        fault.advise(can_swap, cursor.over(values), error);
        argument.from = Some(Value::Invalid);
    } else if argument.is_wildcard()
        && let Some(step) = argument.step
    {
        let cycle = field.kind().cycle();
        if let Some(warning) = warn_of_long_step(report, whole, field.kind().key, step, cycle)
            && !argument.excluded
            && whole == site.arguments
            && site.whole == site.body.trimmed()
            && let Some(seconds) = field.seconds().and_then(|unit| step.checked_mul(unit))
        {
            propose_interval(warning, site.whole, seconds);
        }
    }
    Some(argument)
}

/// Reads a value or a range into `argument`.
fn read_values(
    argument: &mut Argument,
    cursor: &mut Cursor<'_>,
    field: Field,
    site: &Site<'_>,
    report: &mut Report<'_>,
) -> Option<()> {
    let has_open_start = field == Field::Years && cursor.rest().starts_with("..");
    argument.from = Some(if has_open_start {
        Value::Number(field.kind().first as i32)
    } else {
        value(cursor, field, site, report)?
    });
    if cursor.eat_spaced("..") {
        argument.half_open = cursor.eat("<");
        let may_be_open = field == Field::Years && !has_open_start && !argument.half_open;
        argument.to = Some(if may_be_open && is_at_end_of_values(*cursor) {
            Value::Number(field.kind().last as i32)
        } else {
            value(cursor, field, site, report)?
        });
    }
    Some(())
}

fn is_at_end_of_values(mut cursor: Cursor<'_>) -> bool {
    cursor.skip_space();
    matches!(cursor.peek(), None | Some(',' | ')' | '}' | '%' | '!'))
}

/// `%2` is the older spelling of `*%2`.
pub(super) fn is_bare_step(mut cursor: Cursor<'_>) -> bool {
    if !cursor.eat("%") {
        return false;
    }
    cursor.skip_space();
    cursor.number().is_some()
}

fn value(
    cursor: &mut Cursor<'_>,
    field: Field,
    site: &Site<'_>,
    report: &mut Report<'_>,
) -> Option<Value> {
    cursor.skip_space();
    if field == Field::Dates {
        date::parse(cursor, site, report)
    } else {
        number::parse(cursor, field, site, report)
    }
}

/// Reads what follows a `%`. A step out of range is reported and taken as 1, to read on.
fn step(cursor: &mut Cursor<'_>, field: Field, report: &mut Report<'_>) -> Option<u32> {
    let percent_sign = cursor.position() - "%".len();
    cursor.skip_space();
    let Some((step, span)) = cursor.number() else {
        cursor.unexpected("a step, such as the 5 of `*%5`", report);
        return None;
    };
    if !(1..=MAX_STEP).contains(&step) {
        let message = format_args!("step {} is out of range", cursor.text(span));
        report
            .error(code::STEP, cursor.since(percent_sign), message)
            .field(field.kind().key)
            .label(format_args!("expected 1 to {MAX_STEP}"));
        return Some(1);
    }
    Some(step)
}

fn find_fault(field: Field, argument: &Argument) -> Option<Fault> {
    if argument.is_wildcard() && argument.excluded && argument.step.is_none() {
        return Some(Fault::ExcludesAll);
    }
    if argument.half_open && argument.from == argument.to {
        return Some(Fault::Empty);
    }
    if field == Field::Easter && argument.is_wildcard() && argument.step.is_some() {
        return Some(Fault::StepFromNowhere);
    }
    if !field.wraps() && argument.from?.as_number()? > argument.to?.as_number()? {
        return Some(Fault::Descending);
    }
    let from = argument.from?.as_date()?;
    let to = argument.to?.as_date()?;
    if from.year.is_some() != to.year.is_some() {
        return Some(Fault::OneYear(from, to));
    }
    (from.year.is_some() && from > to).then_some(Fault::Backward(from, to))
}

#[cfg(test)]
mod tests {
    use schedule_model::diagnostic::Span;

    use super::*;
    use crate::schyntax::testing::diagnostic;

    fn read(text: &str) -> Argument {
        let mut cursor = Cursor::new(text);
        let site = Site {
            body: cursor,
            group: cursor,
            name: Span::default(),
            arguments: cursor.span(),
            whole: cursor.span(),
        };
        parse(&mut cursor, Field::Hours, &site, &mut Report::new(text)).unwrap()
    }

    #[test]
    fn every_part_is_read_with_spaces_between() {
        let argument = read("! 9 ..< 17 % 2");
        assert!(argument.excluded && argument.half_open);
        assert_eq!(argument.from, Some(Value::Number(9)));
        assert_eq!(argument.to, Some(Value::Number(17)));
        assert_eq!(argument.step, Some(2));
        assert!(read("%2").is_wildcard());
    }

    #[test]
    fn parts_that_do_not_go_together_are_pointed_at() {
        for (text, at_fault) in [
            ("h(!*)", "!*"),
            ("h(!5..<5%2)", "5..<5"),
            ("h(*%0)", "%0"),
            ("h(*%25)", "*%25"),
            ("dates(1/1..2030/1/2)", "1/1..2030/1/2"),
            ("dates(2030/1/2..2030/1/1)", "2030/1/2..2030/1/1"),
        ] {
            assert_eq!(diagnostic(text).value(), at_fault);
        }
    }
}
