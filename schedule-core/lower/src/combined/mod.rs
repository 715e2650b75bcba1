//! The operators, as set operations on the products of their operands.

mod blame;
#[cfg(feature = "tools")]
mod changes;
mod diary;
#[cfg(feature = "icalendar")]
mod events;
mod place;
mod stretches;
mod union;

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use schedule_engine::Dst;
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::diagnostic::{Report, Span};
use schedule_model::{Combination, Group, Movement, Operand, Settings, Window};

#[cfg(feature = "tools")]
pub use self::changes::changes;
#[cfg(feature = "tools")]
pub use self::changes::{Change, Fate};
#[cfg(feature = "icalendar")]
pub(super) use self::events::as_stride as events_as_stride;
pub use self::place::Place;
use self::stretches::Stretches;
use self::union::{Union, common_days};
use crate::conflict::{Conflict, Subject};
use crate::days::day_set::DaySet;
use crate::days::evaluator::DayEvaluator;
use crate::days::listed_years;
use crate::days::movement;
use crate::products::groups;
use crate::products::product::{Aspect, Product};
use crate::window;

/// The products of a combined schedule, with a warning for each part that is of no use.
pub(super) fn lower(
    whole: &Operand,
    place: Place<'_>,
    evaluator: &mut DayEvaluator,
    report: &mut Report<'_>,
) -> Result<Vec<Product>, TooIntricate> {
    let mut combiner = Combiner::new(whole, place, evaluator, report);
    let value = combiner.evaluate(whole, Aspect::Occurrences)?;
    if let Some(conflict) = value.conflict {
        conflict.report(Subject::Schedule, evaluator, report);
    }
    Ok(value.occurrences.into_products())
}

/// How far from a day the days can be that decide whether it fires.
fn reach(operand: &Operand) -> u32 {
    let own = match &operand.kind {
        Combination::Moved(_, movement) => movement::reach(movement),
        _ => 0,
    };
    own + operand.parts().into_iter().map(reach).max().unwrap_or(0)
}

/// An evaluated operand.
#[derive(Clone, Default)]
struct Value {
    occurrences: Union,
    /// Empty unless it was asked for.
    cover: Union,
    /// Why it has no occurrence, if it has none.
    conflict: Option<Conflict>,
}

impl Value {
    /// Takes the blame for having no occurrence, unless a part already has it.
    fn or_blame(mut self, conflict: impl FnOnce() -> Conflict) -> Self {
        if !self.occurrences.is_empty() {
            self.conflict = None;
        } else if self.conflict.is_none() {
            self.conflict = Some(conflict());
        }
        self
    }
}

/// A method that takes an `aspect` always gives the occurrences, and the cover too if it is asked.
struct Combiner<'a, 't> {
    place: Place<'a>,
    evaluator: &'a mut DayEvaluator,
    report: &'a mut Report<'t>,
    /// Set below a name, where spans point into another text and nothing is reported.
    is_in_name: bool,
    /// Where the outermost name that was met last stands.
    name_span: Span,
    /// The occurrences and the cover of each built-in calendar that was met.
    built_in: Vec<(&'a str, Value)>,
}

impl<'a, 't> Combiner<'a, 't> {
    fn new(
        whole: &Operand,
        place: Place<'a>,
        evaluator: &'a mut DayEvaluator,
        report: &'a mut Report<'t>,
    ) -> Self {
        evaluator.budget = Budget::for_operators();
        evaluator.start_day = place.start_day();
        evaluator.frame = listed_years::frame(reach(whole));
        Self {
            place,
            evaluator,
            report,
            is_in_name: false,
            name_span: Span::default(),
            built_in: Vec::new(),
        }
    }

    fn evaluate(&mut self, operand: &'a Operand, aspect: Aspect) -> Result<Value, TooIntricate> {
        let span = operand.span;
        match &operand.kind {
            Combination::Groups(groups) => self.groups(groups, aspect),
            Combination::Window(window) => self.window(window, span, aspect),
            #[cfg(feature = "icalendar")]
            Combination::Events(events) => self.events(events, span, aspect),
            Combination::Named {
                name,
                built_in_from,
                operand,
            } => {
                if !self.is_in_name {
                    self.name_span = span;
                }
                let value = if built_in_from.is_some() {
                    self.built_in(name, operand)?
                } else {
                    self.in_name(operand, aspect)?
                };
                Ok(value.or_blame(|| blame::empty_name(name, span)))
            }
            Combination::Scoped(scope, operand) => self.scoped(scope, operand, span, aspect),
            Combination::Or(operands) => self.either(operands, aspect),
            Combination::And(operands) => self.both(operands, aspect),
            Combination::Except { kept, removed, .. } => self.except(kept, removed, aspect),
            Combination::Moved(operand, movement) => self.moved(operand, movement, span, aspect),
        }
    }

    /// A cover has no use for the rules about the clock's changes, and merges better without.
    fn cover(&mut self, mut products: Vec<Product>) -> Result<Union, TooIntricate> {
        for product in &mut products {
            product.dst = Dst::ONCE;
        }
        Union::new(products, self.evaluator)
    }

    fn groups(&mut self, groups: &[Group], aspect: Aspect) -> Result<Value, TooIntricate> {
        let sorted = groups::lower(groups, Aspect::Occurrences, self.evaluator)?;
        let mut value = Value {
            occurrences: Union::new(sorted.products, self.evaluator)?,
            ..Value::default()
        };
        if aspect == Aspect::Cover {
            let products = groups::lower(groups, aspect, self.evaluator)?.products;
            value.cover = self.cover(products)?;
        }
        for group in sorted.dead.into_iter().filter(|_| !self.is_in_name) {
            let conflict = Conflict::of_group(group, self.evaluator, self.report)?;
            if value.occurrences.is_empty() {
                value.conflict = Some(conflict);
                break;
            }
            conflict.report(Subject::Group, self.evaluator, self.report);
        }
        Ok(value)
    }

    fn window(
        &mut self,
        window: &Window,
        span: Span,
        aspect: Aspect,
    ) -> Result<Value, TooIntricate> {
        let products = window::products(window, Aspect::Occurrences, self.evaluator)?;
        let mut value = Value {
            occurrences: Union::new(products, self.evaluator)?,
            ..Value::default()
        };
        if aspect == Aspect::Cover {
            let products = window::products(window, aspect, self.evaluator)?;
            value.cover = self.cover(products)?;
        }
        Ok(value.or_blame(|| blame::outside_bounds(span, self.report)))
    }

    fn in_name(&mut self, operand: &'a Operand, aspect: Aspect) -> Result<Value, TooIntricate> {
        let was_in_name = core::mem::replace(&mut self.is_in_name, true);
        let value = self.evaluate(operand, aspect);
        self.is_in_name = was_in_name;
        Ok(Value {
            conflict: None,
            ..value?
        })
    }

    fn built_in(&mut self, name: &'a str, operand: &'a Operand) -> Result<Value, TooIntricate> {
        if let Some((_, known)) = self.built_in.iter().find(|(own, _)| *own == name) {
            return Ok(known.clone());
        }
        let value = self.in_name(operand, Aspect::Cover)?;
        self.built_in.push((name, value.clone()));
        Ok(value)
    }

    /// Does some work with the start that `scope` gives, if it gives one.
    fn with_start<T>(&mut self, scope: &Settings, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.place;
        self.place = outer.starting_at(scope.start.map(|start| start.value));
        self.evaluator.start_day = self.place.start_day();
        let result = work(self);
        self.place = outer;
        self.evaluator.start_day = outer.start_day();
        result
    }

    fn outside(&mut self, scope: &Settings) -> Result<Union, TooIntricate> {
        let from = scope.from.map(|from| from.value);
        let until = scope.until.map(|until| until.value);
        let first = from.map(|from| self.place.wall(from, from.wall).rounded_up());
        let last = until.map(|until| self.place.wall(until, until.last_milli()).rounded_down());
        Union::new(
            Stretches::outside(first, last).into_products(),
            self.evaluator,
        )
    }

    fn target_of(&mut self, movement: &'a Movement) -> Result<Value, TooIntricate> {
        match movement.target() {
            Some(target) => self.evaluate(target, Aspect::Occurrences),
            None => Ok(Value::default()),
        }
    }

    fn scoped(
        &mut self,
        scope: &Settings,
        operand: &'a Operand,
        span: Span,
        aspect: Aspect,
    ) -> Result<Value, TooIntricate> {
        let value = self.with_start(scope, |this| this.evaluate(operand, aspect))?;
        let outside = self.outside(scope)?;
        let mut products = value
            .occurrences
            .without(&outside, self.evaluator)?
            .left
            .into_products();
        for product in &mut products {
            product.dst = scope.dst.applied_to(product.dst);
        }
        let value = Value {
            occurrences: Union::new(products, self.evaluator)?,
            cover: value.cover.without(&outside, self.evaluator)?.left,
            ..value
        };
        Ok(value.or_blame(|| blame::outside_bounds(span, self.report)))
    }

    fn either(&mut self, operands: &'a [Operand], aspect: Aspect) -> Result<Value, TooIntricate> {
        let mut occurrences = Vec::new();
        let mut covers = Vec::new();
        let mut conflicts = Vec::new();
        for operand in operands {
            let value = self.evaluate(operand, aspect)?;
            let is_name = matches!(operand.kind, Combination::Named { .. });
            let is_worth_a_warning = !is_name && !self.is_in_name && value.cover.is_empty();
            conflicts.extend(
                value
                    .conflict
                    .map(|conflict| (conflict, is_worth_a_warning)),
            );
            occurrences.push(value.occurrences);
            covers.push(value.cover);
        }
        let mut value = Value {
            occurrences: Union::of_all(occurrences, self.evaluator)?,
            cover: Union::of_all(covers, self.evaluator)?,
            conflict: None,
        };
        for (conflict, is_worth_a_warning) in conflicts {
            if value.occurrences.is_empty() && value.conflict.is_none() {
                value.conflict = Some(conflict);
            } else if is_worth_a_warning {
                conflict.report(Subject::Operand, self.evaluator, self.report);
            }
        }
        Ok(value)
    }

    fn both(&mut self, operands: &'a [Operand], aspect: Aspect) -> Result<Value, TooIntricate> {
        let is_wanted_as_it_fires = aspect == Aspect::Occurrences && !self.is_in_name;
        let mut known = self.evaluate(&operands[0], Aspect::Cover)?;
        let mut known_span = operands[0].span;
        for operand in &operands[1..] {
            let added = self.evaluate(operand, Aspect::Cover)?;
            let of_known = known.occurrences.within(&added.cover, self.evaluator)?;
            let of_added = added.occurrences.within(&known.cover, self.evaluator)?;
            if is_wanted_as_it_fires {
                blame::warn_of_whole_minutes(operand, &of_known, self.report);
                if known_span == operands[0].span {
                    blame::warn_of_whole_minutes(&operands[0], &of_added, self.report);
                }
            }
            let common = Value {
                occurrences: Union::of_all(alloc::vec![of_known, of_added], self.evaluator)?,
                cover: known.cover.within(&added.cover, self.evaluator)?,
                conflict: known.conflict.or(added.conflict),
            };
            known =
                common.or_blame(|| blame::nothing_in_common(known_span, operand.span, self.report));
            known_span = known_span.to(operand.span);
        }
        Ok(known)
    }

    fn except(
        &mut self,
        kept: &'a Operand,
        removed: &'a [Operand],
        aspect: Aspect,
    ) -> Result<Value, TooIntricate> {
        let mut value = self.evaluate(kept, aspect)?;
        let mut removers = Vec::new();
        for operand in removed {
            let cover = self.evaluate(operand, Aspect::Cover)?.cover;
            let had_occurrences = !value.occurrences.is_empty();
            let of_occurrences = value.occurrences.without(&cover, self.evaluator)?;
            let of_cover = value.cover.without(&cover, self.evaluator)?;
            let matters = aspect == Aspect::Cover && of_cover.has_lost_some;
            if of_occurrences.has_lost_some {
                removers.push(operand.span);
            } else if had_occurrences && !matters && !self.is_in_name {
                blame::warn_of_idle(operand, self.report);
            }
            value.occurrences = of_occurrences.left;
            value.cover = of_cover.left;
        }
        Ok(value.or_blame(|| blame::all_removed(kept.span, &removers, self.report)))
    }

    fn moved(
        &mut self,
        operand: &'a Operand,
        movement: &'a Movement,
        span: Span,
        aspect: Aspect,
    ) -> Result<Value, TooIntricate> {
        let value = self.evaluate(operand, aspect)?;
        let target = self.target_of(movement)?;
        let target_days = target.occurrences.days(self.evaluator)?;

        // A position is among all the days of the operand, not those of one product.
        let mut picked = None;
        if let Movement::Nth(_) = movement {
            let days = value.occurrences.days(self.evaluator)?;
            picked = Some(self.evaluator.moved(&days, movement, &target_days)?);
        }
        // The cover mostly has the same days as the occurrences.
        let mut known = BTreeMap::<DaySet, DaySet>::new();
        let mut new_days = |days: &DaySet, evaluator: &mut DayEvaluator| {
            if let Some(picked) = &picked {
                return common_days(days, picked, evaluator);
            }
            if !known.contains_key(days) {
                known.insert(days.clone(), evaluator.moved(days, movement, &target_days)?);
            }
            Ok(known[days].clone())
        };
        let moved = Value {
            occurrences: value.occurrences.map_days(self.evaluator, &mut new_days)?,
            cover: value.cover.map_days(self.evaluator, &mut new_days)?,
            conflict: value.conflict.or(target.conflict),
        };
        Ok(moved.or_blame(|| blame::all_dropped(span, operand.span, movement, self.report)))
    }
}
