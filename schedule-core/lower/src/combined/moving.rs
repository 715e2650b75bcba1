//! `shift`, `roll` and `nth` on the values of their operands.

use alloc::collections::BTreeMap;
use alloc::vec;

use schedule_model::budget::TooIntricate;
use schedule_model::diagnostic::Span;
use schedule_model::{Movement, Operand};

use super::clocks::Clock;
use super::union::{Union, common_days};
use super::{Combiner, Value, blame};
use crate::days::day_set::DaySet;
use crate::days::evaluator::DayEvaluator;
use crate::products::product::Aspect;

impl<'a> Combiner<'a, '_> {
    pub(super) fn moved(
        &mut self,
        operand: &'a Operand,
        movement: &'a Movement,
        span: Span,
        aspect: Aspect,
    ) -> Result<Value, TooIntricate> {
        let value = self.evaluate(operand, aspect)?;
        let target = self.target_of(movement)?;
        let target_days = target.occurrences.days(self.evaluator)?;
        let clock = self.own_clock(operand);
        let mut moved = if value.clock == clock {
            self.moved_on_its_clock(value, movement, &target_days)?
        } else {
            self.moved_on(clock, value, movement, target_days)?
        };
        moved.conflict = moved.conflict.or(target.conflict);
        Ok(moved.or_blame(|| blame::all_dropped(span, operand.span, movement, self.report)))
    }

    /// A clock that shows two instants alike cannot tell them apart again. So the days that stay
    /// where they are keep their instants, and only the others go by way of the clock.
    fn moved_on(
        &mut self,
        clock: Clock,
        value: Value,
        movement: &Movement,
        target_days: DaySet,
    ) -> Result<Value, TooIntricate> {
        let staying = match movement {
            Movement::Nth(_) => {
                let days = self
                    .on_clock(value.clone(), clock)?
                    .occurrences
                    .days(self.evaluator)?;
                self.evaluator.moved(&days, movement, &target_days)?
            }
            Movement::Roll(..) => target_days.clone(),
            Movement::Shift(_) | Movement::ShiftIn(..) => DaySet::constant(false),
        };
        let [stayed, others] = self.split_by_days(value, staying, clock)?;
        if let Movement::Nth(_) = movement {
            return Ok(Value {
                conflict: others.conflict,
                ..stayed
            });
        }
        let moved = self.moved_on_its_clock(others, movement, &target_days)?;
        let (stayed, moved) = self.aligned(stayed, moved)?;
        Ok(Value {
            occurrences: Union::of_all(
                vec![stayed.occurrences, moved.occurrences],
                self.evaluator,
            )?,
            cover: Union::of_all(vec![stayed.cover, moved.cover], self.evaluator)?,
            ..moved
        })
    }

    fn moved_on_its_clock(
        &mut self,
        value: Value,
        movement: &Movement,
        target_days: &DaySet,
    ) -> Result<Value, TooIntricate> {
        // A position is among all the days of the operand, not those of one product.
        let mut picked = None;
        if let Movement::Nth(_) = movement {
            let days = value.occurrences.days(self.evaluator)?;
            picked = Some(self.evaluator.moved(&days, movement, target_days)?);
        }
        // The cover mostly has the same days as the occurrences.
        let mut known = BTreeMap::<DaySet, DaySet>::new();
        let mut new_days = |days: &DaySet, evaluator: &mut DayEvaluator| {
            if let Some(picked) = &picked {
                return common_days(days, picked, evaluator);
            }
            if !known.contains_key(days) {
                known.insert(days.clone(), evaluator.moved(days, movement, target_days)?);
            }
            Ok(known[days].clone())
        };
        Ok(Value {
            occurrences: value.occurrences.map_days(self.evaluator, &mut new_days)?,
            cover: value.cover.map_days(self.evaluator, &mut new_days)?,
            ..value
        })
    }

    pub(super) fn target_of(&mut self, movement: &'a Movement) -> Result<Value, TooIntricate> {
        match movement.target() {
            Some(target) => {
                let (value, clock) = (
                    self.evaluate(target, Aspect::Occurrences)?,
                    self.own_clock(target),
                );
                self.on_clock(value, clock)
            }
            None => Ok(Value::default()),
        }
    }
}
