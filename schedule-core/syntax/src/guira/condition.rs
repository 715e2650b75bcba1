//! The condition of a selector.

use alloc::vec::Vec;

use schedule_engine::civil::{LAST_YEAR, MONTH_NAMES, Unit, WEEKDAY_NAMES};
use schedule_engine::{MonthMask, WeekdayMask};
use schedule_model::DayRule;
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::diagnostic::{Draft, Fix, Lead, Report, Span, code, nearest};
use schedule_model::series::SeriesBuf;

use super::advice;
use super::arithmetic::{self, is_integer};
use super::nth::{self, Scope};
use super::solve::solve;
use super::tree::{Node, Shape};
use super::units::{unit_name, unit_named, unit_names};
use crate::names::find_name;

const OPERATORS: [&str; 4] = ["and", "or", "not", "nth"];
const EXPECTED_OPERATOR: &str = "expected and, or, not or nth";

/// Reads all the conditions of one query, which share a budget.
pub(super) struct ConditionReader<'r, 't> {
    pub report: &'r mut Report<'t>,
    pub budget: Budget,
    is_budget_spent: bool,
    /// How many `nth`s are around the condition that is being read.
    nth_depth: usize,
    /// Whether the outermost selector has an `nth`.
    pub counts_from_start: bool,
}

impl<'r, 't> ConditionReader<'r, 't> {
    pub fn new(report: &'r mut Report<'t>) -> Self {
        Self {
            report,
            budget: Budget::for_a_stage(),
            is_budget_spent: false,
            nth_depth: 0,
            counts_from_start: false,
        }
    }

    /// The days whose unit meets the condition; after an error, anything.
    pub fn rule(&mut self, node: &Node<'_>, scope: Scope) -> DayRule {
        if let Shape::Atom(word) = node.shape {
            return self.atom(word, node.span, scope).unwrap_or(DayRule::ALWAYS);
        }
        let name = node.name().unwrap_or_default().to_ascii_lowercase();
        if name == "nth" && advice::report_several_positions(node, scope.unit, self.report) {
            return DayRule::ALWAYS;
        }
        let operands = node.operands();
        match (name.as_str(), operands) {
            ("and", [_, ..]) => DayRule::all(self.rules(operands, scope)),
            ("or", [_, ..]) => DayRule::any(self.rules(operands, scope)),
            ("not", [operand]) => self.rule(operand, scope).negated(),
            ("nth", [test]) => self.nth(test, None, scope),
            ("nth", [test, among]) => self.nth(test, Some(among), scope),
            _ => {
                report_bad_list(node, &name, self.report);
                DayRule::ALWAYS
            }
        }
    }

    fn rules(&mut self, nodes: &[Node<'_>], scope: Scope) -> Vec<DayRule> {
        let mut rules = Vec::new();
        for node in nodes {
            rules.push(self.rule(node, scope));
        }
        rules
    }

    fn nth(&mut self, test: &Node<'_>, among: Option<&Node<'_>>, scope: Scope) -> DayRule {
        if scope.parent.is_none() {
            self.counts_from_start = true;
        }
        let positions = self.positions(test, scope).unwrap_or_default();
        self.nth_depth += 1;
        let among = match among {
            Some(condition) => self.rule(condition, scope),
            None => DayRule::ALWAYS,
        };
        self.nth_depth -= 1;
        nth::rule(positions, among, scope)
    }

    /// The `n` that pass the test of an `nth`.
    fn positions(&mut self, test: &Node<'_>, scope: Scope) -> Option<SeriesBuf> {
        let comparison = arithmetic::comparison(test, self.report)?;
        match solve(&comparison, scope.positions_end(), &mut self.budget) {
            Ok(positions) => Some(positions),
            Err(TooIntricate) => {
                // A spent budget fails every later `nth` too, through no fault of theirs.
                if !self.is_budget_spent {
                    self.is_budget_spent = true;
                    self.report.too_intricate(test.span);
                }
                None
            }
        }
    }

    /// A condition of one word, or its error for the caller to add to.
    pub fn atom(&mut self, word: &str, span: Span, scope: Scope) -> Result<DayRule, &mut Draft> {
        if scope.unit == Unit::Year && is_integer(word) {
            return year(word, span, self.report);
        }
        let Some(named) = NamedCondition::find(word) else {
            let error = report_unknown_atom(word, span, scope.unit, self.report);
            if !is_integer(word) {
                advice::on_word(word, span, scope.unit, error);
            } else if self.nth_depth == 0 {
                advice::on_number(word, span, scope, error);
            }
            return Err(error);
        };
        if named.unit == scope.unit {
            return Ok(named.rule);
        }
        let right = unit_name(named.unit);
        let wrong = unit_name(scope.unit);
        let message = format_args!("`{word}` is a condition of `{right}`, not of `{wrong}`");
        let error = self.report.error(code::MISPLACED, span, message);
        Err(error.help(format_args!("put it in a '{right}' selector")))
    }
}

/// The selector in which `word` is a condition.
pub(super) fn unit_of(word: &str) -> Option<Unit> {
    NamedCondition::find(word).map(|named| named.unit)
}

/// A weekday, a month or `leap`.
struct NamedCondition {
    /// The one selector in which it may stand.
    unit: Unit,
    rule: DayRule,
}

impl NamedCondition {
    fn find(word: &str) -> Option<Self> {
        if let Some(index) = find_name(word, &WEEKDAY_NAMES) {
            Some(Self {
                unit: Unit::Day,
                rule: DayRule::Weekdays(WeekdayMask::only(index)),
            })
        } else if let Some(index) = find_name(word, &MONTH_NAMES) {
            Some(Self {
                unit: Unit::Month,
                rule: DayRule::Months(MonthMask::only(index + 1)),
            })
        } else if word.eq_ignore_ascii_case("leap") {
            Some(Self {
                unit: Unit::Year,
                rule: DayRule::LeapYears,
            })
        } else {
            None
        }
    }
}

fn year<'r>(word: &str, span: Span, report: &'r mut Report<'_>) -> Result<DayRule, &'r mut Draft> {
    let Ok(year @ 1..=LAST_YEAR) = word.parse() else {
        let message = format_args!("year {word} is out of range");
        let error = report
            .error(code::YEAR, span, message)
            .field("year")
            .label(format_args!("expected 1 to {LAST_YEAR}"));
        return Err(error);
    };
    let index = year - 1;
    Ok(DayRule::Dated(Unit::Year, SeriesBuf::of([index])))
}

fn report_unknown_atom<'r>(
    word: &str,
    span: Span,
    unit: Unit,
    report: &'r mut Report<'_>,
) -> &'r mut Draft {
    let expected = match unit {
        Unit::Day => "a weekday such as `mon`, or `(nth ...)`",
        Unit::Week => "`(nth ...)`",
        Unit::Month => "a month such as `jan`, or `(nth ...)`",
        Unit::Year => "a year, `leap` or `(nth ...)`",
    };
    let message = format_args!("`{word}` is not a condition of `{}`", unit_name(unit));
    report
        .error(code::UNKNOWN_NAME, span, message)
        .label(format_args!("expected {expected}"))
}

/// Reports a list with the wrong operands, or the wrong `name`, which is in lower case.
fn report_bad_list(node: &Node<'_>, name: &str, report: &mut Report<'_>) {
    let operands = match name {
        "and" | "or" => "one or more conditions",
        "not" => "one condition",
        "nth" => "a number or comparison, and at most one condition",
        _ => return report_unknown_operator(node, name, report),
    };
    let message = format_args!("`{name}` takes {operands}");
    let error = report.error(code::SYNTAX, node.span, message);
    if name == "not"
        && let [first, .., last] = node.operands()
    {
        let fix =
            Fix::insert(first.span.start, "(or ").and(Span::new(last.span.end, last.span.end), ")");
        error.propose(Lead::purpose("to leave out each of them"), fix);
    }
}

fn report_unknown_operator(node: &Node<'_>, name: &str, report: &mut Report<'_>) {
    if name.is_empty() {
        report
            .error(code::SYNTAX, node.span, "a condition is missing its name")
            .label(EXPECTED_OPERATOR);
        return;
    }
    let message = format_args!("`{name}` is not a condition");
    let error = report.error(code::UNKNOWN_NAME, node.head_span(), message);
    error.label(EXPECTED_OPERATOR);
    if matches!(name, "eq" | "gt" | "=" | ">" | "lt" | "<") {
        let fix =
            Fix::insert(node.span.start, "(nth ").and(Span::new(node.span.end, node.span.end), ")");
        error.propose("a comparison goes inside 'nth'", fix);
    } else if matches!(name, "sum" | "mod") {
        error.help("arithmetic goes in a comparison, inside 'nth'");
    } else if matches!(name, "nor" | "xor" | "nand") {
        error.help("build it from 'and', 'or' and 'not'");
    } else if unit_of(name).is_some() && node.operands().is_empty() {
        error.propose("a name needs no parentheses", Fix::replace(node.span, name));
    } else if unit_of(name).is_some() {
        let lead = "list them with 'or'";
        if node
            .operands()
            .iter()
            .all(|item| item.word().and_then(unit_of).is_some())
        {
            error.guess(lead, Fix::insert(node.head_span().start, "or "));
        }
    } else if unit_named(name).is_some() {
        error
            .help("subselectors stand side by side after the condition, and any of them may match");
    } else {
        let known = OPERATORS.into_iter().chain(unit_names());
        error.suggest(nearest(name, known));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cursor::Cursor;
    use crate::guira::tree;

    /// The rule of an outermost selector's condition, or the code of its first error.
    fn read(unit: Unit, text: &str) -> Result<DayRule, &'static str> {
        let mut report = Report::new(text);
        let node = tree::parse(Cursor::new(text), &mut report).unwrap();
        let scope = Scope { unit, parent: None };
        let rule = ConditionReader::new(&mut report).rule(&node, scope);
        let (errors, _) = report.finish();
        errors.first().map_or(Ok(rule), |error| Err(error.code()))
    }

    #[test]
    fn operators_combine_names() {
        let workdays = DayRule::Weekdays(WeekdayMask::MONDAY_TO_FRIDAY);
        assert_eq!(read(Unit::Day, "(NOT (or sat Sunday))"), Ok(workdays));
        assert_eq!(read(Unit::Day, "(and sat sun)"), Ok(DayRule::NEVER));
        assert_eq!(read(Unit::Day, "(not sat sun)"), Err(code::SYNTAX));
    }

    #[test]
    fn a_word_belongs_to_one_selector() {
        let first_year = DayRule::Dated(Unit::Year, SeriesBuf::of([0]));
        assert_eq!(read(Unit::Year, "1"), Ok(first_year));
        assert_eq!(read(Unit::Year, "10000"), Err(code::YEAR));
        assert_eq!(read(Unit::Month, "1"), Err(code::UNKNOWN_NAME));
        assert_eq!(read(Unit::Month, "leap"), Err(code::MISPLACED));
    }
}
