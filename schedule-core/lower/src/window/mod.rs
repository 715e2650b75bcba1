//! Expanding a window into plain groups.
//!
//! A bound splits the days in two: those wholly inside it, and those on which it
//! falls. A step that counts on through midnight gives different times on different
//! days, but only so many: each such set of times becomes a group with its own days.

mod bound;
mod day_classes;
mod opening;
mod steps;
mod stride;

use alloc::vec;
use alloc::vec::Vec;

use schedule_model::budget::TooIntricate;
use schedule_model::set_op::SetOp;
use schedule_model::{Clock, DayRule, DstOptions, Window};

use self::bound::{Part, Side};
use self::day_classes::{DayClass, day_classes};
use self::opening::Opening;
use self::steps::WindowMinute;
use crate::days::combine::combine;
use crate::days::day_set::DaySet;
use crate::days::evaluator::DayEvaluator;
use crate::days::extent::Extent;
use crate::products::product::{Aspect, Product};
use crate::tables::form_buf::FormBuf;
use crate::tables::store::store;
use crate::times::time_set::TimeSet;

/// What narrowing a set of days costs in the budget, for each word of its size.
const NARROWING_COST: usize = 64;
/// What a running step costs for each set of times: it is asked about every minute of the day.
const STEP_COST: usize = 1440;

pub(super) fn lower(
    window: &Window,
    options: DstOptions,
    evaluator: &mut DayEvaluator,
) -> Result<FormBuf, TooIntricate> {
    let dst = options.applied_to(window.group.dst);
    if let Some(start) = &window.start
        && let Some(form) = stride::as_stride(window, &Opening::new(start), dst)
    {
        return Ok(form);
    }
    let mut products = products(window, Aspect::Occurrences, evaluator)?;
    for product in &mut products {
        product.dst = dst;
    }
    store(products, &mut evaluator.budget)
}

pub(super) fn products(
    window: &Window,
    aspect: Aspect,
    evaluator: &mut DayEvaluator,
) -> Result<Vec<Product>, TooIntricate> {
    let opening = window.start.as_ref().map(Opening::new);
    let opening = opening.as_ref();
    let unbounded_days = evaluator.all_of([&day_rule(window, opening)].into_iter())?;
    let expansion = Expansion {
        window,
        opening,
        clock: aspect.clock(&window.group),
        unbounded_days,
    };
    let starts = bound::parts(window.start.as_ref(), Side::Start);
    let ends = bound::parts(window.end.as_ref(), Side::End);

    let mut products = Vec::new();
    for class in day_classes(&window.stepped_times, opening)? {
        for start in &starts {
            for end in &ends {
                products.extend(expansion.product(&class, start, end, evaluator)?);
            }
        }
    }
    Ok(products)
}

/// What the fields ask of a day, stepped or not.
fn day_rule(window: &Window, opening: Option<&Opening<'_>>) -> DayRule {
    let mut rules = Vec::new();
    if let Some(opening) = opening {
        for stepped in &window.stepped_dates {
            rules.push(steps::days(stepped, opening));
        }
    }
    rules.push(window.group.day_rule());
    DayRule::all(rules)
}

/// What all products of a window share.
struct Expansion<'a> {
    window: &'a Window,
    opening: Option<&'a Opening<'a>>,
    clock: Clock,
    unbounded_days: DaySet,
}

impl Expansion<'_> {
    /// The occurrences on the days that are in a class and in a part of each bound, if any.
    fn product(
        &self,
        class: &DayClass,
        start: &Part<'_>,
        end: &Part<'_>,
        evaluator: &mut DayEvaluator,
    ) -> Result<Option<Product>, TooIntricate> {
        evaluator
            .budget
            .spend(NARROWING_COST * self.unbounded_days.size())?;
        let inside = evaluator.all_of([&class.days, &start.days, &end.days].into_iter())?;
        let days = combine(
            SetOp::Intersection,
            vec![self.unbounded_days.clone(), inside],
        );
        if Extent::of(&days, &mut evaluator.budget)?.is_none() {
            return Ok(None);
        }

        for stepped in &self.window.stepped_times {
            evaluator.budget.spend(STEP_COST * stepped.steps.len())?;
        }
        evaluator.budget.spend_if_strict(4 * STEP_COST)?;
        let times = TimeSet::tabulate(|hour, minute| {
            let at = WindowMinute {
                days_since_opening: class.days_since_opening,
                hour,
                minute,
            };
            self.unbounded_seconds(at)
                & start.seconds_in(hour, minute)
                & end.seconds_in(hour, minute)
        });
        Ok(times.map(|times| Product {
            days,
            times,
            dst: self.window.group.dst,
        }))
    }

    /// The seconds of a minute that the fields allow, stepped or not.
    fn unbounded_seconds(&self, at: WindowMinute) -> u64 {
        let mut seconds = self.clock.seconds_in(at.hour, at.minute);
        if let Some(opening) = self.opening {
            for stepped in &self.window.stepped_times {
                seconds &= steps::seconds(stepped, opening, at);
            }
        }
        seconds
    }
}

#[cfg(test)]
mod tests {
    use schedule_model::budget::Budget;

    use super::*;
    use crate::testing::{occurrences, window};

    #[test]
    fn a_step_counts_on_through_midnight_until_the_window_closes() {
        assert_eq!(
            occurrences("+[16]:0 >=Tu 6 <=W 14"),
            [
                "2030-01-01 06:00:00",
                "2030-01-01 22:00:00",
                "2030-01-02 14:00:00",
                "2030-01-08 06:00:00"
            ]
        );
    }

    #[test]
    fn each_part_is_paid_for_and_each_step_where_there_are_days() {
        let lower_within = |steps| {
            let mut evaluator = DayEvaluator::new(None);
            evaluator.budget = Budget::new(steps);
            lower(
                &window("2030// :+[7,11] >=6"),
                DstOptions::default(),
                &mut evaluator,
            )
        };
        // Two parts of a set of size 2, and two steps in the one part that has days.
        let cost = (4 * NARROWING_COST + 2 * STEP_COST) as u64;
        assert!(lower_within(cost).is_ok());
        assert!(lower_within(cost - 1).is_err());
    }
}
