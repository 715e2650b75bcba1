//! What a faulty condition was meant to say.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::civil::{MONTH_NAMES, Unit, WEEKDAY_NAMES};
use schedule_model::diagnostic::{Draft, Fix, Report, Span, code, nearest};

use super::arithmetic::is_integer;
use super::nth::Scope;
use super::tree::Node;
use crate::names::{find_name, nearest_name, short};

/// Each gets a copy of the condition, so a fix for more could be far longer than the query.
const MOST_POSITIONS: usize = 31;

/// Advises on a word that is no condition of `unit`, and no number.
pub(super) fn on_word(word: &str, span: Span, unit: Unit, error: &mut Draft) {
    if word.contains(',') {
        let fix = Fix::replace(span, word.replace(',', " ").trim());
        error.propose("separate with spaces, not commas", fix);
        return;
    }
    let names: &[&str] = match unit {
        Unit::Day => &WEEKDAY_NAMES,
        Unit::Month => &MONTH_NAMES,
        Unit::Week => return,
        Unit::Year => {
            error.suggest(nearest(word, ["leap"]));
            return;
        }
    };
    let ends = match word.to_ascii_lowercase().as_str() {
        "weekday" | "weekdays" => Some(("mon", "fri")),
        "weekend" | "weekends" => Some(("sat", "sun")),
        _ => word.split_once("..").or(word.split_once('-')),
    };
    match ends.and_then(|(first, last)| names_between(first, last, names)) {
        Some(listed) => {
            let fix = Fix::replace(span, format_args!("(or {listed})"));
            error.propose("list them with 'or'", fix)
        }
        None => error.suggest(nearest_name(word, names).map(str::to_lowercase)),
    };
}

/// The short names from `first` to `last`, round the end of the cycle if need be.
fn names_between(first: &str, last: &str, names: &[&str]) -> Option<String> {
    let first = find_name(first, names)? as usize;
    let last = find_name(last, names)? as usize;
    let count = (last + names.len() - first) % names.len() + 1;
    let between = names.iter().cycle().skip(first).take(count);
    let listed: Vec<_> = between.map(|name| short(name).to_lowercase()).collect();
    Some(listed.join(" "))
}

/// Advises on a bare number, which only a year can be.
pub(super) fn on_number(word: &str, span: Span, scope: Scope, error: &mut Draft) {
    let Ok(number @ 1..) = word.parse::<usize>() else {
        return;
    };
    if scope.unit == Unit::Month {
        if let Some(name) = MONTH_NAMES.get(number - 1) {
            error.propose(
                "months go by name",
                Fix::replace(span, short(name).to_lowercase()),
            );
        }
    } else if scope.parent.is_some() {
        let fix = Fix::replace(span, format_args!("(nth {word})"));
        error.propose("a position goes in 'nth'", fix);
    } else {
        // Here, `nth` would count from the schedule's start.
        error
            .help("a position goes in 'nth', inside the selector of the month or year to count in");
    }
}

/// Reports `(nth 1 15)` and `(nth (or 1 3) mon)`, and says whether it did.
pub(super) fn report_several_positions(
    nth: &Node<'_>,
    unit: Unit,
    report: &mut Report<'_>,
) -> bool {
    let text = |node: &Node<'_>| report.text(node.span);
    let is_or = |node: &Node<'_>| {
        node.name()
            .is_some_and(|name| name.eq_ignore_ascii_case("or"))
    };
    let (at_fault, positions, among): (_, Vec<_>, _) = match nth.operands() {
        [test, among @ ..] if is_or(test) && among.len() <= 1 => {
            let positions = test.operands().iter().map(text).collect();
            (test.head_span(), positions, among.first().map(text))
        }
        // A year is a number and a condition too.
        operands @ [.., last] if unit != Unit::Year || text(nth).contains(',') => {
            let words = operands.iter().flat_map(|node| text(node).split(','));
            (
                last.span,
                words.filter(|word| !word.is_empty()).collect(),
                None,
            )
        }
        _ => return false,
    };
    if positions.len() < 2 || !positions.iter().all(|word| is_integer(word)) {
        return false;
    }
    let lead = "give each position an 'nth' of its own";
    let error = report
        .error(code::UNKNOWN_NAME, at_fault, "`nth` takes one position")
        .help(lead);
    if positions.len() <= MOST_POSITIONS {
        let among = among.map(|text| format!(" {text}")).unwrap_or_default();
        let each: Vec<_> = positions
            .iter()
            .map(|position| format!("(nth {position}{among})"))
            .collect();
        error.propose(
            lead,
            Fix::replace(nth.span, format_args!("(or {})", each.join(" "))),
        );
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_of_names_wraps() {
        let between = |first, last| names_between(first, last, &WEEKDAY_NAMES);
        assert_eq!(between("Saturday", "mon").unwrap(), "sat sun mon");
        assert_eq!(between("mon", "jan"), None);
    }
}
