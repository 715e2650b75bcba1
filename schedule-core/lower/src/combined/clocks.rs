//! Operands in several zones.
//!
//! Each is worked out on its own clock. Where two clocks meet at an operator, both sides go to UTC,
//! which has no gap and no overlap, and so can hold any set of instants.

use alloc::vec;

use schedule_engine::{Dst, Zone};
use schedule_model::Operand;
use schedule_model::budget::TooIntricate;
use schedule_model::zones::NamedZone;

use super::conversion::Conversion;
use super::union::Union;
use super::{Combiner, Value};
use crate::days::day_set::DaySet;
use crate::products::product::Product;
use crate::times::time_set::TimeSet;

/// What a schedule with several zones adds to the budget, since each offset multiplies its products.
const EXTRA_STEPS: usize = 64_000_000;

/// One of the clocks that a schedule has. The default is that of its own zone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Clock(usize);

impl<'a> Combiner<'a, '_> {
    fn clock_of(&mut self, zone: Option<Zone<'a>>) -> Clock {
        let known = self.zones.iter().position(|known| *known == zone);
        Clock(known.unwrap_or_else(|| {
            if self.zones.len() == 1 {
                self.evaluator.budget.grant(EXTRA_STEPS);
            }
            self.zones.push(zone);
            self.zones.len() - 1
        }))
    }

    /// The clock on which an operand's days are counted: that of its first operand.
    pub(super) fn own_clock(&mut self, operand: &'a Operand) -> Clock {
        match operand.own_zone() {
            Some(zone) => self.clock_of(zone.calendar().zone),
            None => self.clock,
        }
    }

    /// Does some work on the clock of `zone`.
    pub(super) fn in_zone<T>(
        &mut self,
        zone: &'a NamedZone,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (place, clock, zone) = (self.place, self.clock, zone.calendar().zone);
        (self.place, self.clock) = (place.in_zone(zone), self.clock_of(zone));
        self.evaluator.start_day = self.place.start_day();
        let result = work(self);
        (self.place, self.clock) = (place, clock);
        self.evaluator.start_day = place.start_day();
        result
    }

    /// Two values on one clock.
    pub(super) fn aligned(&mut self, a: Value, b: Value) -> Result<(Value, Value), TooIntricate> {
        if a.clock == b.clock {
            return Ok((a, b));
        }
        Ok((self.in_utc(a)?, self.in_utc(b)?))
    }

    pub(super) fn in_utc(&mut self, value: Value) -> Result<Value, TooIntricate> {
        let Some(conversion) = self.conversion(value.clock) else {
            return Ok(value);
        };
        let mut convert = |union: Union, rules: &dyn Fn(Dst) -> Dst| {
            let mut products = union.into_products();
            for product in &mut products {
                product.dst = rules(product.dst);
            }
            Union::new(
                conversion.to_utc(&products, self.evaluator)?,
                self.evaluator,
            )
        };
        let options = self.dst;
        Ok(Value {
            occurrences: convert(value.occurrences, &|own| options.applied_to(own))?,
            cover: convert(value.cover, &|_| Dst::AS_SHOWN)?,
            clock: self.clock_of(None),
            ..value
        })
    }

    /// The times that `clock` shows at the instants of a value.
    pub(super) fn on_clock(&mut self, value: Value, clock: Clock) -> Result<Value, TooIntricate> {
        if value.clock == clock {
            return Ok(value);
        }
        let value = self.in_utc(value)?;
        let Some(conversion) = self.conversion(clock) else {
            return Ok(value);
        };
        let mut convert = |union: Union| {
            Union::new(
                conversion.to_wall(union.products(), self.evaluator)?,
                self.evaluator,
            )
        };
        Ok(Value {
            occurrences: convert(value.occurrences)?,
            cover: convert(value.cover)?,
            clock,
            ..value
        })
    }

    /// The instants of a value on some days of `clock`, and its other times on that clock.
    pub(super) fn split_by_days(
        &mut self,
        value: Value,
        days: DaySet,
        clock: Clock,
    ) -> Result<[Value; 2], TooIntricate> {
        let whole_days = Product {
            days,
            times: TimeSet::ALWAYS,
            dst: Dst::ONCE,
        };
        let products = if self.evaluator.is_empty(&whole_days.days)? {
            vec![]
        } else {
            vec![whole_days]
        };
        let filter = Value {
            cover: Union::new(products, self.evaluator)?,
            clock,
            ..Value::default()
        };
        let (value, filter) = self.aligned(value, filter)?;
        let within = Value {
            occurrences: value.occurrences.within(&filter.cover, self.evaluator)?,
            cover: value.cover.within(&filter.cover, self.evaluator)?,
            conflict: None,
            clock: value.clock,
        };
        let others = Value {
            occurrences: value
                .occurrences
                .without(&filter.cover, self.evaluator)?
                .left,
            cover: value.cover.without(&filter.cover, self.evaluator)?.left,
            ..value
        };
        Ok([within, self.on_clock(others, clock)?])
    }

    /// `None` for UTC.
    fn conversion(&mut self, clock: Clock) -> Option<Conversion> {
        let calendar = self.place.in_zone(Some(self.zones[clock.0]?)).calendar();
        Some(Conversion::new(&calendar, self.evaluator))
    }
}
