//! Which occurrences the operators take away or move, for someone who wonders where one went.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::civil::LAST_DAY;
use schedule_engine::{Range, Run};
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::diagnostic::Report;
use schedule_model::{Combination, DstOptions, Holiday, Movement, Operand};

use super::union::Union;
use super::{Combiner, Place, Value};
use crate::days::evaluator::DayEvaluator;
use crate::days::listed_years;
use crate::days::movement::{for_each_move, reach};
use crate::products::product::Aspect;
use crate::times::grid::Grid;
use crate::times::time_set::TimeSet;

/// What an operator did to the occurrences of one day.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// The day, counted from 0001-01-01.
    pub day: u32,
    /// The second of the day of the first occurrence.
    pub first: u32,
    /// That of the last.
    pub last: u32,
    /// What became of them.
    pub fate: Fate,
    /// The holiday that was the cause, if it was one of a place.
    pub holiday: Option<Holiday>,
}

/// What becomes of an occurrence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fate {
    /// An `except` took it, with the name of its operand if that is one.
    Removed(Option<String>),
    /// It is on this day instead.
    Moved(u32),
    /// It found no day to move onto.
    Dropped,
}

/// The work of one operator.
struct Effect<'a> {
    /// The occurrences that it worked on, as they were.
    before: Union,
    fates: BTreeMap<u32, Fate>,
    /// What removed them, or what they moved onto.
    cause: Option<&'a Operand>,
}

/// The changes on some days, in order. `whole` has been lowered in this place.
pub fn changes(whole: &Operand, place: Place<'_>, days: Range) -> Vec<Change> {
    let mut evaluator = DayEvaluator::new(None);
    let mut report = Report::new("");
    let mut combiner = Combiner::new(
        super::reach(whole),
        place,
        DstOptions::default(),
        &mut evaluator,
        &mut report,
    );
    combiner.is_in_name = true;
    // Each operand has been within a budget once, and is now evaluated once for each level above it.
    combiner.evaluator.budget = Budget::unlimited();
    let effects = combiner.effects(whole, days).unwrap_or_default();

    let mut changes = Vec::new();
    for Effect {
        before,
        fates,
        cause,
    } in effects
    {
        let all_days: Vec<_> = (before.products().iter())
            .map(|product| (product.days.bits(days), product.times.to_grid()))
            .collect();
        for (day, fate) in fates {
            let mut grid = Grid::EMPTY;
            for (_, times) in all_days.iter().filter(|(days, _)| days.contains(day)) {
                grid.merge(times, |known, added| known | added);
            }
            if let Some(Run { first, last, .. }) = TimeSet::of_grid(&grid).map(|times| times.hull())
            {
                changes.push(Change {
                    holiday: cause.and_then(|cause| holiday_in_the_way(cause, day, &fate)),
                    day,
                    first,
                    last,
                    fate,
                });
            }
        }
    }
    if evaluator.is_limited {
        let listed = listed_years::DAYS;
        changes.retain(|change| (listed.start..listed.end).contains(&change.day));
    }
    changes.sort_by_key(|change| (change.day, change.first));
    changes.dedup_by(|later, earlier| later.holiday.is_some() && later == earlier);
    changes
}

/// The first holiday on `day`, or between it and the day that it moved to.
fn holiday_in_the_way(cause: &Operand, day: u32, fate: &Fate) -> Option<Holiday> {
    match *fate {
        Fate::Moved(later) if later > day => (day..later).find_map(|day| cause.holiday_on(day)),
        Fate::Moved(earlier) => (earlier + 1..=day)
            .rev()
            .find_map(|day| cause.holiday_on(day)),
        _ => cause.holiday_on(day),
    }
}

impl<'a> Combiner<'a, '_> {
    /// What the operators of `operand` do on `days` to what would have been its occurrences.
    fn effects(
        &mut self,
        operand: &'a Operand,
        days: Range,
    ) -> Result<Vec<Effect<'a>>, TooIntricate> {
        let mut effects = Vec::new();
        match &operand.kind {
            // The days that `nth` passes over were never going to fire.
            Combination::Window(_) | Combination::Moved(_, Movement::Nth(_)) => {}
            Combination::Groups(groups) if operand.has_place() => {
                let mut on_any_day = groups.clone();
                for group in &mut on_any_day {
                    group.days.retain(|clause| !clause.value.has_place());
                }
                let before = self.groups(&on_any_day, Aspect::Occurrences)?.occurrences;
                effects.push(self.lost_to_holidays(before, operand, days)?);
            }
            Combination::Groups(_) => {}
            #[cfg(feature = "icalendar")]
            Combination::Events(events) => effects = self.exceptions(events, days)?,
            Combination::Named { operand, .. } => effects = self.effects(operand, days)?,
            Combination::InZone(_, inner) if self.own_clock(operand) == self.clock => {
                effects = self.effects(inner, days)?
            }
            // Its days are not those of the schedule's clock.
            Combination::InZone(..) => {}
            Combination::Scoped(scope, operand) => {
                effects = self.in_scope(scope, |this| this.effects(operand, days))?;
                let outside = self.outside(scope)?;
                self.forget(&mut effects, &outside)?;
            }
            Combination::Or(operands) => {
                for part in operands {
                    effects.extend(self.effects(part, days)?);
                }
                let all = self.shown(operand, Aspect::Occurrences)?.occurrences;
                self.forget(&mut effects, &all)?;
            }
            Combination::And(operands) => effects = self.effects_within_all(operands, days)?,
            Combination::Except { kept, removed, .. } => {
                effects = self.effects(kept, days)?;
                effects.extend(self.removals(kept, removed, days)?);
            }
            Combination::Moved(source, movement) => {
                effects = self.effects(source, days)?;
                if self.own_clock(source) == self.clock {
                    effects.push(self.moves(source, movement, days)?);
                }
            }
        }
        Ok(effects)
    }

    /// An operand's value on the schedule's clock.
    fn shown(&mut self, operand: &'a Operand, aspect: Aspect) -> Result<Value, TooIntricate> {
        let value = self.evaluate(operand, aspect)?;
        self.on_clock(value, self.clock)
    }

    /// The instances that events would have had but for EXDATE.
    #[cfg(feature = "icalendar")]
    fn exceptions(
        &mut self,
        events: &[schedule_model::Event],
        days: Range,
    ) -> Result<Vec<Effect<'a>>, TooIntricate> {
        let mut effects = Vec::new();
        for event in events.iter().filter(|event| !event.removed.is_empty()) {
            let before = self.excluded_instances(event)?;
            effects.push(self.removal(before, Fate::Removed(Some("EXDATE".into())), None, days)?);
        }
        Ok(effects)
    }

    fn removal(
        &mut self,
        before: Union,
        fate: Fate,
        cause: Option<&'a Operand>,
        days: Range,
    ) -> Result<Effect<'a>, TooIntricate> {
        let touched = before.days(self.evaluator)?.bits(days);
        let fates = touched.members().map(|day| (day, fate.clone())).collect();
        Ok(Effect {
            before,
            fates,
            cause,
        })
    }

    /// Those of the occurrences `before` that `kept` does not cover because of a holiday.
    fn lost_to_holidays(
        &mut self,
        before: Union,
        kept: &'a Operand,
        days: Range,
    ) -> Result<Effect<'a>, TooIntricate> {
        let cover = self.shown(kept, Aspect::Cover)?.cover;
        let kept_days = cover.days(self.evaluator)?.bits(days);
        let mut effect = self.removal(before, Fate::Removed(None), Some(kept), days)?;
        (effect.fates).retain(|&day, _| !kept_days.contains(day) && kept.holiday_on(day).is_some());
        Ok(effect)
    }

    /// Leaves out what happened to these times.
    fn forget(&mut self, effects: &mut [Effect<'_>], times: &Union) -> Result<(), TooIntricate> {
        for effect in effects {
            let before = core::mem::take(&mut effect.before);
            effect.before = before.without(times, self.evaluator)?.left;
        }
        Ok(())
    }

    fn effects_within_all(
        &mut self,
        operands: &'a [Operand],
        days: Range,
    ) -> Result<Vec<Effect<'a>>, TooIntricate> {
        let mut covers = Vec::new();
        for operand in operands {
            covers.push(self.shown(operand, Aspect::Cover)?.cover);
        }
        let mut effects = Vec::new();
        for (index, operand) in operands.iter().enumerate() {
            let mut own = self.effects(operand, days)?;
            // The times are those of another operand, where this one gives only the days.
            if let Some(timed) = operands.iter().find(|other| !other.has_place())
                && operand.has_place()
            {
                own.retain(|effect| !effect.cause.is_some_and(Operand::has_place));
                let before = self.shown(timed, Aspect::Occurrences)?.occurrences;
                own.push(self.lost_to_holidays(before, operand, days)?);
            }
            for mut effect in own {
                for cover in covers[..index].iter().chain(&covers[index + 1..]) {
                    effect.before = effect.before.within(cover, self.evaluator)?;
                }
                effects.push(effect);
            }
        }
        Ok(effects)
    }

    fn removals(
        &mut self,
        kept: &'a Operand,
        removed: &'a [Operand],
        days: Range,
    ) -> Result<Vec<Effect<'a>>, TooIntricate> {
        let mut left = self.shown(kept, Aspect::Occurrences)?.occurrences;
        let mut effects = Vec::new();
        for operand in removed {
            let cover = self.shown(operand, Aspect::Cover)?.cover;
            let before = left.within(&cover, self.evaluator)?;
            let fate = match &operand.kind {
                Combination::Named { name, .. } => Fate::Removed(Some(name.clone())),
                _ => Fate::Removed(None),
            };
            effects.push(self.removal(before, fate, Some(operand), days)?);
            left = left.without(&cover, self.evaluator)?.left;
        }
        Ok(effects)
    }

    fn moves(
        &mut self,
        source: &'a Operand,
        movement: &'a Movement,
        days: Range,
    ) -> Result<Effect<'a>, TooIntricate> {
        let before = self.shown(source, Aspect::Occurrences)?.occurrences;
        let target = self.target_of(movement)?.occurrences.days(self.evaluator)?;
        let frame = Range {
            start: days.start.saturating_sub(reach(movement)),
            end: (days.end + reach(movement)).min(LAST_DAY + 1),
        };
        let mut fates = BTreeMap::new();
        let moved = before.days(self.evaluator)?.bits(frame);
        for_each_move(&moved, movement, &target, |day, destination| {
            if (days.start..days.end).contains(&day) && destination != Some(day) {
                fates.insert(day, destination.map_or(Fate::Dropped, Fate::Moved));
            }
        });
        let cause = movement.target();
        Ok(Effect {
            before,
            fates,
            cause,
        })
    }
}
