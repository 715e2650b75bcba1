//! Guira: `(month (or jul oct) (day (nth 2 mon)))`.
//!
//! `tree` reads the parentheses, `selector` the selectors and `condition` their conditions.
//! Inside an `nth`, `arithmetic` reads a comparison of two formulas, `solve` works out for which
//! `n` it holds, and `nth` makes a day rule of those positions. `advice` works out what a
//! faulty condition meant.

mod advice;
mod arithmetic;
mod condition;
mod formula;
mod line;
mod nth;
mod selector;
mod solve;
mod tree;
mod trend;
mod units;

use alloc::boxed::Box;
use alloc::vec;

use schedule_engine::civil::Unit;
use schedule_model::budget::Budget;
use schedule_model::diagnostic::Report;
use schedule_model::series::{END, SeriesBuf};
use schedule_model::{Body, Combination, DayRule, Group, Spanned};

use self::condition::ConditionReader;
use super::cursor::Cursor;
use super::request::Context;

pub(super) fn parse(
    cursor: Cursor<'_>,
    context: &mut Context<'_>,
    report: &mut Report<'_>,
) -> Option<Body> {
    let query = tree::parse(cursor, report)?;
    let span = query.span;
    let mut reader = ConditionReader::new(report);
    reader.budget = context.budget.clone();
    reader.budget.renew(Budget::for_a_stage());
    let days = match query.without_selectors_below(context.request.smallest_selector) {
        Some(query) => selector::clauses(&query, None, &mut reader),
        None => Some(vec![]),
    };
    context.budget.clone_from(&reader.budget);
    let mut days = days?;

    // An `nth` makes the schedule relative even where the rest of its condition makes it moot.
    let is_relative = days.iter().any(|clause| clause.value.is_relative());
    if reader.counts_from_start && !is_relative {
        let value = every_day_from_the_start();
        days.push(Spanned { value, span });
    }
    let group = Group {
        days,
        ..Group::daily(span)
    };
    let groups = Combination::Groups(vec![group]);
    Some(Body::wall_clock(cursor.trimmed(), groups))
}

fn every_day_from_the_start() -> DayRule {
    DayRule::Counted {
        unit: Unit::Day,
        positions: SeriesBuf::range(0, END),
        among: Box::new(DayRule::ALWAYS),
    }
}

#[cfg(test)]
mod tests {
    use schedule_model::Settings;

    use super::*;

    fn is_relative(query: &str) -> bool {
        let mut context = Context {
            request: &crate::Request::alone(schedule_model::zones::utc_only),
            budget: &mut Budget::for_a_stage(),
            picker: &mut Default::default(),
        };
        let body = parse(Cursor::new(query), &mut context, &mut Report::new(query)).unwrap();
        body.is_relative(&Settings::default())
    }

    #[test]
    fn any_nth_of_the_outermost_selector_counts_from_the_start() {
        assert!(is_relative("(day (nth 2))"));
        assert!(is_relative("(day (or mon (not mon) (nth 2)))"));
        assert!(!is_relative("(month (day (nth 2)))"));
    }
}
