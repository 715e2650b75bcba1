//! Model to tables. Every day rule is evaluated here, once, and each set takes the
//! simplest form that it has, whatever its spelling.
//!
//! ```text
//! day rules -> evaluator -> DaySet  \
//!                                    Product -> store -> FormBuf
//! clock ------------------> TimeSet /
//! ```
//!
//! A group is one product. A list of times or a window is expanded into several, and the
//! operators of a combined schedule work on those.
//!
//! Depend on [`const-schedule`](https://docs.rs/const-schedule). Nothing here is stable, except
//! where that re-exports it.

#![no_std]
#![allow(
    missing_docs,
    missing_debug_implementations,
    clippy::missing_errors_doc,
    reason = "items are public for the other stages, and not for users"
)]

extern crate alloc;

pub mod analysis;

mod combined;
mod conflict;
mod days;
mod products;
mod tables;
#[cfg(test)]
mod testing;
mod times;
mod window;

use alloc::vec::Vec;

use schedule_engine::{MAX_GROUPS, Range};
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::{Combination, DstOptions, Group, Operand, Window};

use self::combined::Lowered;
pub use self::combined::Place;
#[cfg(feature = "tools")]
pub use self::combined::changes;
#[cfg(feature = "icalendar")]
pub use self::combined::count_instances;
#[cfg(feature = "tools")]
pub use self::combined::{Change, Fate};
pub use self::conflict::report_bounds;
use self::conflict::{Conflict, Subject};
use self::days::evaluator::DayEvaluator;
use self::days::listed_years;
pub use self::days::listed_years::DAYS as LISTED_DAYS;
use self::products::product::{Aspect, Product};
use self::products::{groups, product};
pub use self::tables::form_buf::FormBuf;
pub use self::tables::shortcut;
use self::tables::store;

/// What listing the days of a product costs in a budget.
const LISTING_COST: usize = 25_000;

/// Builds tables, and reports what never fires.
pub struct Lowerer<'r, 't> {
    evaluator: DayEvaluator,
    /// The days on which the bounds of the schedule can let it fire.
    wanted_days: Range,
    dst: DstOptions,
    report: &'r mut Report<'t>,
}

impl<'r, 't> Lowerer<'r, 't> {
    /// `start_day` is the day that a relative schedule counts from, if that is known.
    /// A list of days may leave out all but the `wanted_days`.
    pub fn new(
        start_day: Option<u32>,
        wanted_days: Range,
        dst: DstOptions,
        report: &'r mut Report<'t>,
    ) -> Self {
        Self {
            evaluator: DayEvaluator::new(start_day),
            wanted_days,
            dst,
            report,
        }
    }

    /// Sets the most steps for untrusted text.
    #[must_use]
    pub fn within(mut self, step_limit: Option<u64>) -> Self {
        self.evaluator.budget = Budget::within(step_limit);
        self
    }

    /// `None` after reporting an error.
    pub fn lower(self, whole: &Operand, place: Place<'_>) -> Option<FormBuf> {
        match &whole.kind {
            Combination::Groups(groups) => self.groups(groups, whole.span),
            Combination::Window(window) => self.window(window),
            _ => self.combined(whole, place),
        }
    }

    fn groups(mut self, groups: &[Group], span: Span) -> Option<FormBuf> {
        if let Some(excess) = groups.get(MAX_GROUPS) {
            let message = format_args!("the schedule has {} groups", groups.len());
            self.report
                .error(code::TOO_MANY_GROUPS, excess.span, message)
                .label(format_args!("the limit is {MAX_GROUPS}"));
            return None;
        }
        let built = self
            .live_products(groups)
            .and_then(|products| self.store(products, span));
        self.finish(built, span)
    }

    fn window(mut self, window: &Window) -> Option<FormBuf> {
        let built = self.build_window(window);
        self.finish(built, window.group.span)
    }

    fn combined(mut self, whole: &Operand, place: Place<'_>) -> Option<FormBuf> {
        #[cfg(feature = "icalendar")]
        if let Some(form) = combined::events_as_stride(whole, place, self.dst) {
            return Some(form);
        }
        let built = combined::lower(whole, place, self.dst, &mut self.evaluator, self.report)
            .and_then(|lowered| self.store_combined(lowered, whole.span));
        if built.is_err() && whole.has_several_events() && !self.evaluator.budget.is_strict() {
            self.report
                .too_intricate(whole.span)
                .label("its events begin or end at too many different times of day")
                .help("export fewer years, or split it into several schedules");
            return None;
        }
        self.finish(built, whole.span)
    }

    /// Tables for the occurrences of `own` that `other` covers; or with no `own`, for every second
    /// that it covers. `as_instants` takes in the changes of the clocks even if both have one zone.
    pub fn covered(
        mut self,
        own: Option<&Operand>,
        other: &Operand,
        as_instants: bool,
        place: Place<'_>,
    ) -> Result<FormBuf, TooIntricate> {
        let lowered = combined::covered(
            own,
            other,
            as_instants,
            place,
            self.dst,
            &mut self.evaluator,
        )?;
        self.store_combined(lowered, other.span)
    }

    fn store_combined(
        &mut self,
        Lowered {
            products,
            is_in_utc,
        }: Lowered,
        span: Span,
    ) -> Result<FormBuf, TooIntricate> {
        let mut form = self.store(products, span)?;
        form.is_in_utc = is_in_utc;
        Ok(form)
    }

    fn store(&mut self, mut products: Vec<Product>, span: Span) -> Result<FormBuf, TooIntricate> {
        for product in &mut products {
            product.dst = self.dst.applied_to(product.dst);
        }
        if self.evaluator.is_limited && !products.is_empty() {
            let all = product::merge(products);
            self.evaluator
                .budget
                .spend_if_strict(LISTING_COST * all.len())?;
            products = listed_years::cut(&all, self.wanted_days);
            // If it is the bounds that leave nothing, they are blamed later, from the tables.
            if products.is_empty() {
                products = listed_years::cut(&all, listed_years::DAYS);
            }
            if products.is_empty() {
                conflict::report_unlisted(span, self.report);
            }
        }
        store::store(products, &mut self.evaluator.budget)
    }

    fn build_window(&mut self, window: &Window) -> Result<FormBuf, TooIntricate> {
        // If the group alone never fires, the bounds are not to blame.
        let unbounded = self.live_products(core::slice::from_ref(&window.group))?;
        if unbounded.is_empty() {
            return Ok(FormBuf::default());
        }
        let form = window::lower(window, self.dst, &mut self.evaluator)?;
        if form.is_empty() {
            conflict::report_window(window, self.report);
        }
        Ok(form)
    }

    /// The products of each group that fires, and a warning for each other.
    fn live_products(&mut self, groups: &[Group]) -> Result<Vec<Product>, TooIntricate> {
        let sorted = groups::lower(groups, Aspect::Occurrences, &mut self.evaluator)?;
        let subject = if sorted.products.is_empty() {
            Subject::Schedule
        } else {
            Subject::Group
        };
        for group in sorted.dead {
            Conflict::of_group(group, &mut self.evaluator, self.report)?.report(
                subject,
                &self.evaluator,
                self.report,
            );
        }
        Ok(sorted.products)
    }

    fn finish(self, built: Result<FormBuf, TooIntricate>, span: Span) -> Option<FormBuf> {
        if self.evaluator.needs_start {
            let message = "this count of years can only be compiled with its start";
            self.report
                .error(code::TOO_INTRICATE, span, message)
                .label("it counts among years picked by both `nth` and the calendar")
                .help("add `start = \"...\"`, or parse it at run time");
            return None;
        }
        if built.is_err() && self.evaluator.budget.is_strict() {
            self.report.too_costly(span);
        } else if built.is_err() {
            self.report.too_intricate(span);
        }
        built.ok()
    }
}

#[cfg(test)]
mod tests {
    use schedule_engine::Dialect;

    use super::testing::only_diagnostic;
    use super::*;

    #[test]
    fn one_group_too_many_is_an_error() {
        let error = only_diagnostic(&"{h(1)}".repeat(MAX_GROUPS + 1), Dialect::Schyntax);
        assert_eq!(error.code(), code::TOO_MANY_GROUPS);
    }

    #[test]
    fn a_step_with_too_many_classes_of_days_is_an_error() {
        let error = only_diagnostic("M ::+[99991] >=2030", Dialect::Retime);
        assert_eq!(error.code(), code::TOO_INTRICATE);
    }

    #[test]
    fn bounds_are_not_blamed_for_a_group_that_never_fires() {
        let warning = only_diagnostic("2/30 12 >=2030", Dialect::Retime);
        assert!(warning.message().contains("no day satisfies"));
    }
}
