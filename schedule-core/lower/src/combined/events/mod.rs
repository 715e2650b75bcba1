//! The events of an iCalendar text as products.
//!
//! A rule is a set of days times a set of times like any other, so nothing walks from DTSTART.
//! `periods` and `within_days` give its pattern, `ends` finds where it stops, and `lasting` makes
//! its cover. The instances that are named one by one are gathered over all events.

mod counting;
mod ends;
mod lasting;
mod lengths;
mod periods;
mod weeks;
mod within_days;

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use schedule_engine::{DayTime, Dst, GapRule, WallTick};
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::diagnostic::{Span, code};
use schedule_model::series::SeriesBuf;
use schedule_model::{Event, Frequency, Moment, Rule};

use self::counting::Counter;
pub(crate) use self::within_days::as_stride;
use super::stretches::Stretches;
use super::union::Union;
use super::{Combiner, Place, Value};
use crate::conflict::Conflict;
use crate::days::day_set::DaySet;
use crate::days::evaluator::DayEvaluator;
use crate::products::product::{Aspect, Product};
use crate::times::time_set::TimeSet;

/// As RFC 5545 has it, with its erratum 4271.
const DST: Dst = Dst {
    repeats: false,
    gap: GapRule::Shift,
};

/// What each rule adds to the budget, since a file can hold far more than an expression can.
const STEPS_PER_RULE: usize = 100_000;
const STEPS_PER_EVENT: usize = 10_000;
/// What working out the days of a rule costs in a budget.
const RULE_COST: usize = 10_000;

impl Place<'_> {
    fn tick(self, moment: Moment) -> WallTick {
        self.wall(moment, moment.wall).rounded_down()
    }

    /// Where the rules of an event count from.
    fn origin(self, event: &Event) -> Option<WallTick> {
        let given = event.start.map(|start| self.tick(start));
        Some(
            given
                .or(self.start().map(|start| start.rounded_up()))?
                .clamped(),
        )
    }
}

/// What EXDATE removes.
#[derive(Default)]
struct Exceptions {
    days: BTreeSet<u32>,
    times: BTreeSet<WallTick>,
}

impl Exceptions {
    fn of(event: &Event, place: Place<'_>) -> Self {
        let mut exceptions = Self::default();
        for &moment in &event.removed {
            if moment.date_only {
                exceptions.days.insert(moment.day());
            } else {
                exceptions
                    .times
                    .extend(ends::times_that_fire_at(moment, place));
            }
        }
        exceptions
    }

    fn has(&self, time: WallTick) -> bool {
        self.times.contains(&time) || self.days.contains(&time.split().day)
    }

    fn into_products(self) -> Vec<Product> {
        let mut products = at_times(self.times);
        if !self.days.is_empty() {
            products.push(product(
                DaySet::of_days(SeriesBuf::of(self.days)),
                TimeSet::ALWAYS,
            ));
        }
        products
    }
}

fn product(days: DaySet, times: TimeSet) -> Product {
    Product {
        days,
        times,
        dst: DST,
    }
}

/// A product for each time of day among `times`.
fn at_times(times: BTreeSet<WallTick>) -> Vec<Product> {
    let mut days_by_second = BTreeMap::<u32, Vec<u32>>::new();
    for time in times.into_iter().filter(|time| time.is_in_range()) {
        let DayTime { day, second } = time.split();
        days_by_second.entry(second).or_default().push(day);
    }
    let as_product =
        |(second, days)| product(DaySet::of_days(SeriesBuf::of(days)), TimeSet::only(second));
    days_by_second.into_iter().map(as_product).collect()
}

/// The times of a rule, with no end and no regard for what comes before its origin.
fn pattern(
    rule: &Rule,
    origin: WallTick,
    evaluator: &mut DayEvaluator,
) -> Result<Union, TooIntricate> {
    evaluator.budget.grant(STEPS_PER_RULE);
    evaluator.budget.spend_if_strict(RULE_COST)?;
    let products = if rule.frequency < Frequency::Daily {
        within_days::products(rule, origin, evaluator)?
    } else {
        periods::products(rule, origin, evaluator)?
    };
    let mut live = Vec::new();
    for product in products {
        if !evaluator.is_empty(&product.days)? {
            live.push(product);
        }
    }
    Union::new(live, evaluator)
}

/// How many instances a rule has in `times`, which begin at its origin. It ignores COUNT and UNTIL.
pub fn count_instances(
    rule: &Rule,
    times: Range<WallTick>,
    budget: &mut Budget,
) -> Result<u64, TooIntricate> {
    let mut evaluator = DayEvaluator::new(None);
    core::mem::swap(budget, &mut evaluator.budget);
    let count = pattern(rule, times.start, &mut evaluator)
        .and_then(|pattern| Counter::of(rule, &pattern, &mut evaluator.budget))
        .and_then(|counter| counter.count(times, &mut evaluator.budget));
    *budget = evaluator.budget;
    count
}

impl Combiner<'_, '_> {
    pub(super) fn events(
        &mut self,
        events: &[Event],
        span: Span,
        aspect: Aspect,
    ) -> Result<Value, TooIntricate> {
        let place = self.place;
        let mut occurrences = Vec::new();
        let mut cover = Vec::new();
        let mut named = Vec::new();
        for event in events {
            self.evaluator
                .budget
                .grant(STEPS_PER_EVENT * (1 + event.added.len()));
            let exceptions = Exceptions::of(event, place);
            let by_rules = self.of_rules(event, &event.removed_rules)?;
            for instance in event.named_instances() {
                let start = place.tick(instance.start);
                if start.is_in_range()
                    && !exceptions.has(start)
                    && !by_rules.contains(start, self.evaluator)?
                {
                    let end = place.end_of(instance.start, place.length_in(event, Some(instance)));
                    named.push(start..end.max(start.next()));
                    self.check_pass(instance.start, event.span, aspect);
                }
            }
            if event.rules.is_empty() {
                continue;
            }
            let all = self.of_rules(event, &event.rules)?;
            // If the schedule is this event alone, it is told that it never fires.
            if !all.is_empty() || events.len() > 1 || self.is_in_name {
                self.check_start(event, &all)?;
            }
            let removed = Union::new(
                [exceptions.into_products(), by_rules.into_products()].concat(),
                self.evaluator,
            )?;
            let instances = all.without(&removed, self.evaluator)?.left;
            if aspect == Aspect::Cover {
                let length = place.length_in(event, None);
                let plain =
                    lasting::cover(instances.products(), length.total() as i64, self.evaluator)?;
                cover.extend(lengths::across_changes(
                    plain,
                    &instances,
                    length,
                    place,
                    self.evaluator,
                )?);
            }
            occurrences.extend(instances.into_products());
        }

        occurrences.extend(at_times(
            named.iter().map(|stretch| stretch.start).collect(),
        ));
        if aspect == Aspect::Cover {
            cover.extend(Stretches::new(named).into_products());
        }
        let value = Value {
            occurrences: Union::new(occurrences, self.evaluator)?,
            cover: self.cover(cover)?,
            ..Value::default()
        };
        let culprit = match events {
            [Event { rules, .. }] if rules.len() == 1 => rules[0].span,
            _ => span,
        };
        Ok(value.or_blame(|| Conflict::new("no event has an instance".into(), [culprit])))
    }

    /// The instances of the rules of an event that its EXDATE removes.
    #[cfg(feature = "tools")]
    pub(super) fn excluded_instances(&mut self, event: &Event) -> Result<Union, TooIntricate> {
        let removed = Union::new(
            Exceptions::of(event, self.place).into_products(),
            self.evaluator,
        )?;
        self.of_rules(event, &event.rules)?
            .within(&removed, self.evaluator)
    }

    fn of_rules(&mut self, event: &Event, rules: &[Rule]) -> Result<Union, TooIntricate> {
        let mut all = Vec::new();
        for rule in rules {
            // A rule that has no start is refused before it gets here.
            let origin = self.place.origin(event).ok_or(TooIntricate)?;
            let pattern = pattern(rule, origin, self.evaluator)?;
            let outside = ends::outside(rule, origin, &pattern, self.place, self.evaluator)?;
            let outside = Union::new(outside.into_products(), self.evaluator)?;
            all.push(pattern.without(&outside, self.evaluator)?.left);
        }
        Union::of_all(all, self.evaluator)
    }

    /// Warns of a DTSTART that is not among the `instances` of its rules.
    fn check_start(&mut self, event: &Event, instances: &Union) -> Result<(), TooIntricate> {
        let (Some(start), Some(origin)) = (event.start, self.place.origin(event)) else {
            return Ok(());
        };
        let is_added = event
            .added
            .iter()
            .any(|added| self.place.tick(added.start) == origin);
        if !is_added && !instances.contains(origin, self.evaluator)? {
            let message =
                format!("DTSTART {start} is not an instance of its rule, so it does not fire");
            let span = self.shown_span(event.rules[0].span);
            self.report
                .warning(code::START_IS_NO_INSTANCE, span, message)
                .help(
                    "some programs show it all the same; to have it fire, give it as an RDATE too",
                );
        }
        Ok(())
    }

    /// Warns of an instant that the schedule's clock shows for the second time.
    fn check_pass(&mut self, start: Moment, span: Span, aspect: Aspect) {
        if aspect == Aspect::Occurrences && ends::is_on_second_pass(start, self.place) {
            let message =
                format!("the clocks show the time of {start} twice, and it fires the first time");
            let span = self.shown_span(span);
            self.report
                .warning(code::SECOND_PASS, span, message)
                .help("a schedule in UTC has no such times");
        }
    }

    /// Where a caret can go for the text at `span`.
    fn shown_span(&self, span: Span) -> Span {
        if self.is_in_name {
            self.name_span
        } else {
            span
        }
    }
}
