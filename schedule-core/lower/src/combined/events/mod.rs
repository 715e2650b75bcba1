//! The events of an iCalendar text as products.
//!
//! A rule is a set of days times a set of times like any other, so nothing walks from DTSTART.
//! `periods` and `within_days` give its pattern, `ends` finds where it stops, and `lasting` makes
//! its cover. The instances that are named one by one are gathered over all events.

mod ends;
mod lasting;
mod periods;
mod weeks;
mod within_days;

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::vec::Vec;

use schedule_engine::{DayTime, Dst, GapRule, SECONDS_PER_DAY, WallTick};
use schedule_model::budget::TooIntricate;
use schedule_model::diagnostic::{Span, code};
use schedule_model::series::SeriesBuf;
use schedule_model::{End, Event, Frequency, Instance, Moment, Rule};

pub(crate) use self::within_days::as_stride;
use super::stretches::Stretches;
use super::union::Union;
use super::{Combiner, Place, Value};
use crate::conflict::Conflict;
use crate::days::day_set::DaySet;
use crate::products::product::{Aspect, Product};
use crate::times::time_set::TimeSet;

/// As RFC 5545 has it, with its erratum 4271.
const DST: Dst = Dst {
    repeats: false,
    gap: GapRule::Shift,
};

/// What each rule adds to the budget, since a file can hold far more than an expression can.
const STEPS_PER_RULE: usize = 100_000;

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

    /// The seconds that the instance at `start` lasts, if that is said or it is a date.
    fn length(self, start: Moment, end: End) -> Option<i64> {
        let seconds = match end {
            End::Unsaid => return None,
            End::At(end) => self.tick(end).seconds_since(self.tick(start)),
            End::After(seconds) => seconds.min(WallTick::END.get() as u64) as i64,
        };
        Some(seconds).filter(|&seconds| seconds > 0)
    }

    /// The seconds that an instance of `event` lasts.
    fn length_in(self, event: &Event, instance: Option<Instance>) -> i64 {
        let own = instance.and_then(|instance| self.length(instance.start, instance.end));
        let usual = match (event.start, event.end) {
            (Some(start), end) => self.length(start, end),
            (None, End::After(seconds)) if seconds > 0 => Some(seconds.min(u32::MAX.into()) as i64),
            (None, _) => None,
        };
        let start = instance.map(|instance| instance.start).or(event.start);
        let is_a_date = start.is_some_and(|start| start.date_only);
        own.or(usual)
            .unwrap_or(if is_a_date { SECONDS_PER_DAY.into() } else { 1 })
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
            let exceptions = Exceptions::of(event, place);
            for instance in event.named_instances() {
                let start = place.tick(instance.start);
                if start.is_in_range() && !exceptions.has(start) {
                    named.push(start..start.plus_seconds(place.length_in(event, Some(instance))));
                    self.check_pass(instance.start, event.span, aspect);
                }
            }
            if event.rules.is_empty() {
                continue;
            }
            let removed = Union::new(exceptions.into_products(), self.evaluator)?;
            let instances = self
                .of_rules(event)?
                .without(&removed, self.evaluator)?
                .left;
            if aspect == Aspect::Cover {
                let length = place.length_in(event, None);
                cover.extend(lasting::cover(
                    instances.products(),
                    length,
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
        self.of_rules(event)?.within(&removed, self.evaluator)
    }

    fn of_rules(&mut self, event: &Event) -> Result<Union, TooIntricate> {
        // A rule that has no start is refused before it gets here.
        let origin = self.place.origin(event).ok_or(TooIntricate)?;
        let mut all = Vec::new();
        for rule in &event.rules {
            self.evaluator.budget.grant(STEPS_PER_RULE);
            all.push(self.of_rule(rule, origin)?);
        }
        let all = Union::of_all(all, self.evaluator)?;
        if let Some(start) = event.start
            && !all.is_empty()
            && !all.contains(origin)
            && !event
                .added
                .iter()
                .any(|added| self.place.tick(added.start) == origin)
        {
            let message =
                format!("DTSTART {start} is not an instance of its rule, so it does not fire");
            let span = self.shown_span(event.rules[0].span);
            self.report
                .warning(code::START_IS_NO_INSTANCE, span, message)
                .help(
                    "some programs show it all the same; to have it fire, give it as an RDATE too",
                );
        }
        Ok(all)
    }

    fn of_rule(&mut self, rule: &Rule, origin: WallTick) -> Result<Union, TooIntricate> {
        let pattern = if rule.frequency < Frequency::Daily {
            within_days::products(rule, origin, self.evaluator)?
        } else {
            periods::products(rule, origin, self.evaluator)?
        };
        let mut live = Vec::new();
        for product in pattern {
            if !self.evaluator.is_empty(&product.days)? {
                live.push(product);
            }
        }
        let pattern = Union::new(live, self.evaluator)?;
        let outside = ends::outside(rule, origin, &pattern, self.place, self.evaluator)?;
        let outside = Union::new(outside.into_products(), self.evaluator)?;
        Ok(pattern.without(&outside, self.evaluator)?.left)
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
