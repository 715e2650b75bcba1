//! A selector: `(unit [condition] subselector...)`.

use alloc::vec::Vec;

use schedule_engine::civil::Unit;
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code, nearest};
use schedule_model::{DayRule, Spanned};

use super::condition::{ConditionReader, unit_of};
use super::nth::Scope;
use super::tree::Node;
use super::units::{unit_name, unit_names};
use crate::years::YEAR_DIGITS;

/// The rules that a selector's days all keep: its condition, and the union of its subselectors.
pub(super) fn clauses(
    node: &Node<'_>,
    parent: Option<Unit>,
    reader: &mut ConditionReader<'_, '_>,
) -> Option<Vec<Spanned<DayRule>>> {
    let Some(unit) = node.selector_unit() else {
        report_not_a_selector(node, reader.report);
        return None;
    };
    if let Some(parent) = parent
        && parent <= unit
    {
        report_bad_nesting(node, unit, parent, reader.report);
        return None;
    }

    let mut clauses = Vec::new();
    let mut subselectors = node.operands();
    if let [condition, rest @ ..] = subselectors
        && condition.selector_unit().is_none()
    {
        let scope = Scope { unit, parent };
        let value = match condition.word() {
            Some(word) if rest.is_empty() => reader
                .atom(word, condition.span, scope)
                .unwrap_or_else(|error| {
                    advise_on_sole_word(node, word, condition.span, scope, error);
                    DayRule::ALWAYS
                }),
            _ => reader.rule(condition, scope),
        };
        clauses.push(Spanned {
            value,
            span: condition.span,
        });
        subselectors = rest;
    }
    clauses.extend(union(node, subselectors, unit, reader));
    Some(clauses)
}

/// The days of any of the subselectors, if there are some.
fn union(
    selector: &Node<'_>,
    subselectors: &[Node<'_>],
    parent: Unit,
    reader: &mut ConditionReader<'_, '_>,
) -> Option<Spanned<DayRule>> {
    let span = subselectors.first()?.span.to(subselectors.last()?.span);
    let mut choices = Vec::new();
    let mend = mend_conditions(selector.operands(), parent);
    for node in subselectors {
        if node.selector_unit().is_none() && misspelt_unit(node).is_none() {
            report_second_condition(node, mend.as_ref(), reader.report);
        } else if let Some(clauses) = clauses(node, Some(parent), reader) {
            let rules = clauses.into_iter().map(|clause| clause.value);
            choices.push(DayRule::all(rules));
        }
    }
    let value = DayRule::any(choices);
    Some(Spanned { value, span })
}

fn report_bad_nesting(node: &Node<'_>, unit: Unit, parent: Unit, report: &mut Report<'_>) {
    let inner = unit_name(unit);
    let outer = unit_name(parent);
    let message = format_args!("a `{inner}` selector cannot be inside a `{outer}` selector");
    report
        .error(code::MISPLACED, node.head_span(), message)
        .help("selectors nest from the largest inward: year, month, week, day");
}

/// Advises on a selector that holds nothing but a `word` which does not belong in it.
fn advise_on_sole_word(
    selector: &Node<'_>,
    word: &str,
    span: Span,
    scope: Scope,
    error: &mut Draft,
) {
    if let Some(unit) = unit_of(word) {
        let name = unit_name(unit);
        let lead = format_args!("put it in a '{name}' selector");
        if unit < scope.unit {
            error.propose(lead, in_selector(word, span, unit));
        } else if scope.parent.is_none() {
            error.propose(lead, Fix::replace(selector.head_span(), name));
        }
    } else if scope.unit == Unit::Day && scope.parent.is_none() && word.parse::<u8>().is_ok() {
        let fix = Fix::replace(selector.span, format_args!("(month (day (nth {word})))"));
        error.guess(Lead::purpose("for that day of each month"), fix);
    }
}

fn in_selector(word: &str, span: Span, unit: Unit) -> Fix {
    Fix::replace(span, format_args!("({} {word})", unit_name(unit)))
}

/// Mends the `operands` of a selector of `unit` that has several words for a condition.
fn mend_conditions(operands: &[Node<'_>], unit: Unit) -> Option<(&'static str, Fix)> {
    if let [first, second] = operands
        && first.selector_unit().is_none()
        && let Some(word) = second.word()
        && let Some(finer) = unit_of(word).filter(|&own| own < unit)
    {
        let fix = in_selector(word, second.span, finer);
        return Some(("a smaller unit takes a selector of its own", fix));
    }
    let words: Vec<_> = operands.iter().map_while(Node::word).collect();
    let last = operands.get(words.len().checked_sub(1)?)?;
    let is_name = |word: &&str| word.starts_with(char::is_alphabetic);
    // `(month 7 4)` and `(year 2030 12)` are more likely dates than lists.
    let are_numbers_listed = match unit {
        Unit::Month => false,
        Unit::Year => words
            .iter()
            .all(|word| word.trim_end_matches(',').len() == YEAR_DIGITS),
        Unit::Week | Unit::Day => true,
    };
    let are_alike = words.iter().all(is_name) || (are_numbers_listed && !words.iter().any(is_name));
    let end = Span::new(last.span.end, last.span.end);
    let fix = Fix::insert(operands[0].span.start, "(or ").and(end, ")");
    (words.len() > 1 && are_alike).then_some(("list them with 'or'", fix))
}

fn report_second_condition(node: &Node<'_>, mend: Option<&(&str, Fix)>, report: &mut Report<'_>) {
    let message = "a selector takes one condition, before its subselectors";
    let error = report
        .error(code::MISPLACED, node.span, message)
        .label("expected a subselector")
        .help("combine conditions with 'or' or 'and'");
    if let Some((lead, fix)) = mend {
        error.propose(lead, fix.clone());
    }
}

fn misspelt_unit(node: &Node<'_>) -> Option<&'static str> {
    nearest(node.name()?, unit_names())
}

fn report_not_a_selector(node: &Node<'_>, report: &mut Report<'_>) {
    let error = if let Some(name) = node.name() {
        let message = format_args!("unknown selector `{name}`");
        report.error(code::UNKNOWN_NAME, node.head_span(), message)
    } else {
        let message = "a query starts with a selector, as in `(day mon)`";
        report.error(code::SYNTAX, node.span, message)
    };
    error
        .label("expected year, month, week or day")
        .suggest(misspelt_unit(node));
}

#[cfg(test)]
mod tests {
    use schedule_engine::{MonthMask, WeekdayMask};

    use super::*;
    use crate::cursor::Cursor;
    use crate::guira::tree;

    /// The rules of a query, or the code of its first error.
    fn rules(text: &str) -> Result<Vec<DayRule>, &'static str> {
        let mut report = Report::new(text);
        let query = tree::parse(Cursor::new(text), &mut report).unwrap();
        let clauses = clauses(&query, None, &mut ConditionReader::new(&mut report));
        let (errors, _) = report.finish();
        if let Some(error) = errors.first() {
            return Err(error.code());
        }
        let clauses = clauses.unwrap();
        Ok(clauses.into_iter().map(|clause| clause.value).collect())
    }

    #[test]
    fn the_condition_and_any_subselector_must_hold() {
        let july = DayRule::Months(MonthMask::only(7));
        let weekend = DayRule::Weekdays(WeekdayMask::MONDAY_TO_FRIDAY.complement());
        let found = rules("(month jul (day sat) (day sun))").unwrap();
        assert_eq!(found, [july, weekend]);
        assert_eq!(rules("(month)").unwrap(), []);
    }

    #[test]
    fn only_finer_selectors_follow_the_condition() {
        assert_eq!(rules("(month (month))"), Err(code::MISPLACED));
        assert_eq!(rules("(month jul oct)"), Err(code::MISPLACED));
        assert_eq!(rules("(month jul (dya))"), Err(code::UNKNOWN_NAME));
    }
}
