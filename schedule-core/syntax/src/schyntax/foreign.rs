//! Operators of other languages, which would otherwise be misread or get a vague error.

use schedule_model::diagnostic::{Draft, Fix, Report, Span, code};

use super::argument::Argument;
use super::field::Field;
use super::site::Site;
use super::value::Value;
use crate::cursor::Cursor;

/// Reports `mon-fri`, `9:30` and `*/5`, and says whether it did. `argument` is what has been read.
pub(super) fn report_operator(
    mut cursor: Cursor<'_>,
    field: Field,
    argument: &Argument,
    site: &Site<'_>,
    report: &mut Report<'_>,
) -> bool {
    let values_end = cursor.position();
    if is_range_dash_next(cursor, field) {
        cursor.skip_space();
    }
    let Some(operator @ ('-' | ':' | '/')) = cursor.peek() else {
        return false;
    };
    let span = cursor.bump();
    cursor.skip_space();
    let with_spaces = cursor.since(values_end);
    let message = match operator {
        '-' => "a range is written with `..`, not `-`",
        ':' if field == Field::Hours => "`hours` takes whole hours, not times of day",
        ':' => "unexpected `:`",
        _ if argument.is_wildcard() => "a step is written with `%`, not `/`",
        _ => "unexpected `/`",
    };
    let error = report
        .error(code::SYNTAX, span, message)
        .field(field.kind().key);
    match operator {
        '-' => advise_on_range(field, argument, with_spaces, cursor, error),
        ':' => advise_on_time(field, site, error),
        _ if is_step(field, argument, cursor) => {
            error.propose("put '%' before the step", Fix::replace(with_spaces, "%"));
        }
        _ => {
            error.help("a step follows '%', a list takes commas, and a date goes in 'dates'");
        }
    }
    true
}

/// Whether a `-` follows that cannot be a sign: `dom(1 -1)` is two days, but `dom(1 - 5)` is not.
fn is_range_dash_next(mut cursor: Cursor<'_>, field: Field) -> bool {
    cursor.skip_space();
    cursor.eat("-") && (!field.takes_negatives() || cursor.number().is_none())
}

fn advise_on_range(
    field: Field,
    argument: &Argument,
    dash: Span,
    mut after: Cursor<'_>,
    error: &mut Draft,
) {
    if field == Field::DaysOfWeek && after.number().is_some() {
        // Whoever writes cron's dash may also mean cron's numbers, which are one lower.
        error.help("put '..' between the ends, and use names: Sunday is 1 here, but 0 in cron");
    } else if field.counts_from_end() && argument.from == Some(Value::Invalid) {
        // Cron's `L-3` is no range.
        error.help("put '..' between the ends; a negative day counts back, with -1 as the last");
    } else {
        error.propose("put '..' between the ends", Fix::replace(dash, ".."));
    }
}

/// Whether the number `after` a slash is a step, and not the rest of a date or of a list.
fn is_step(field: Field, argument: &Argument, mut after: Cursor<'_>) -> bool {
    let Some((step, _)) = after.number() else {
        return false;
    };
    match argument.from.and_then(Value::as_number) {
        _ if argument.to.is_some() => true,
        Some(from) => field.seconds().is_some() && step <= field.kind().last - from.unsigned_abs(),
        // Other systems count a step over years from 1970.
        None => argument.is_wildcard() && !matches!(field, Field::Dates | Field::Years),
    }
}

fn advise_on_time(field: Field, site: &Site<'_>, error: &mut Draft) {
    let lead = "times of day go in 'times'";
    error.help(format_args!(
        "{lead}, in place of hours, minutes and seconds"
    ));
    if field == Field::Hours
        && has_only_times(site.arguments_text())
        && Field::OF_CLOCK
            .into_iter()
            .all(|field| site.has_no_other(field))
        && let Some(fix) = site.renamed(Field::Times, "times")
    {
        error.propose(lead, fix);
    }
}

/// Whether no number is a plain one, whose range or step would mean something else in `times`.
fn has_only_times(arguments: &str) -> bool {
    arguments
        .split(|character: char| !character.is_alphanumeric() && character != ':')
        .all(|word| word.parse::<u32>().is_err())
}

#[cfg(test)]
mod tests {
    use crate::schyntax::testing::{diagnostic, groups};

    #[test]
    fn a_dash_is_a_sign_only_after_a_space_and_right_before_a_day() {
        assert_eq!(groups("dom(1 -5)").len(), 1);
        for text in ["dom(1-5)", "dom(1 - 5)", "h(1 -5)"] {
            assert_eq!(diagnostic(text).help(), Some("put '..' between the ends"));
        }
    }
}
