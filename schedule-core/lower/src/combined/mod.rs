//! The operators, as set operations on the products of their operands.

mod blame;
mod by_time_of_day;
#[cfg(feature = "tools")]
mod changes;
mod clocks;
mod conversion;
mod diary;
#[cfg(feature = "icalendar")]
mod events;
mod moving;
mod place;
mod stretches;
mod union;

use alloc::vec::Vec;

use schedule_engine::{Dst, Zone};
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::diagnostic::{Report, Span};
use schedule_model::{Combination, DstOptions, Group, Operand, Settings, Window};

#[cfg(feature = "tools")]
pub use self::changes::changes;
#[cfg(feature = "tools")]
pub use self::changes::{Change, Fate};
use self::clocks::Clock;
#[cfg(feature = "icalendar")]
pub(super) use self::events::as_stride as events_as_stride;
#[cfg(feature = "icalendar")]
pub use self::events::count_instances;
pub use self::place::Place;
use self::stretches::Stretches;
use self::union::Union;
use crate::conflict::{Conflict, Subject};
use crate::days::evaluator::DayEvaluator;
use crate::days::listed_years;
use crate::days::movement;
use crate::products::groups;
use crate::products::product::{Aspect, Product};
use crate::window;

/// Some products, and whether they are in UTC and not on the clock of the schedule's zone.
pub(super) struct Lowered {
    pub products: Vec<Product>,
    pub is_in_utc: bool,
}

/// The products of a combined schedule, with a warning for each part that is of no use.
pub(super) fn lower(
    whole: &Operand,
    place: Place<'_>,
    dst: DstOptions,
    evaluator: &mut DayEvaluator,
    report: &mut Report<'_>,
) -> Result<Lowered, TooIntricate> {
    let mut combiner = Combiner::new(reach(whole), place, dst, evaluator, report);
    let value = combiner.evaluate(whole, Aspect::Occurrences)?;
    let (lowered, conflict) = combiner.finish(value)?;
    if let Some(conflict) = conflict {
        conflict.report(Subject::Schedule, evaluator, report);
    }
    Ok(lowered)
}

/// The occurrences of `own` that `other` covers; or with no `own`, all the seconds that it covers.
/// If both are in the schedule's zone, they are compared in UTC only if `as_instants`.
pub(super) fn covered(
    own: Option<&Operand>,
    other: &Operand,
    as_instants: bool,
    place: Place<'_>,
    dst: DstOptions,
    evaluator: &mut DayEvaluator,
) -> Result<Lowered, TooIntricate> {
    let mut report = Report::new("");
    let reach = own.map_or(0, reach).max(reach(other)) + ZONE_REACH;
    let mut combiner = Combiner::new(reach, place, dst, evaluator, &mut report);
    combiner.is_in_name = true;
    let mut cover = combiner.cover_of(other)?;
    let Some(own) = own else {
        let mut seconds = core::mem::take(&mut cover.cover).into_products();
        seconds
            .iter_mut()
            .for_each(|product| product.dst = Dst::AS_SHOWN);
        cover.occurrences = Union::new(seconds, combiner.evaluator)?;
        return Ok(combiner.finish(cover)?.0);
    };
    let mut value = combiner.evaluate(own, Aspect::Occurrences)?;
    if as_instants {
        (value, cover) = (combiner.in_utc(value)?, combiner.in_utc(cover)?);
    }
    let (mut value, cover) = combiner.aligned(value, cover)?;
    value.occurrences = value.occurrences.within(&cover.cover, combiner.evaluator)?;
    Ok(combiner.finish(value)?.0)
}

/// How many days a time can move on its way to UTC and onto another clock.
const ZONE_REACH: u32 = 4;

/// How far from a day the days can be that decide whether it fires.
fn reach(operand: &Operand) -> u32 {
    let own = match &operand.kind {
        Combination::Moved(_, movement) => movement::reach(movement) + ZONE_REACH,
        Combination::InZone(..) => ZONE_REACH,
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
    clock: Clock,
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
    /// That of `place`.
    clock: Clock,
    /// The zone of each clock. UTC has none.
    zones: Vec<Option<Zone<'a>>>,
    /// What the options around the operand say. The outermost win.
    dst: DstOptions,
    evaluator: &'a mut DayEvaluator,
    report: &'a mut Report<'t>,
    /// Set below a name, where spans point into another text and nothing is reported.
    is_in_name: bool,
    /// Where the outermost name that was met last stands.
    name_span: Span,
    /// The occurrences and the cover of each built-in calendar that was met.
    built_in: Vec<((&'a str, Clock), Value)>,
}

impl<'a, 't> Combiner<'a, 't> {
    fn new(
        reach: u32,
        place: Place<'a>,
        dst: DstOptions,
        evaluator: &'a mut DayEvaluator,
        report: &'a mut Report<'t>,
    ) -> Self {
        evaluator.budget.renew(Budget::for_operators());
        evaluator.start_day = place.start_day();
        evaluator.frame = listed_years::frame(reach);
        Self {
            place,
            clock: Clock::default(),
            zones: alloc::vec![place.zone],
            dst,
            evaluator,
            report,
            is_in_name: false,
            name_span: Span::default(),
            built_in: Vec::new(),
        }
    }

    fn finish(&mut self, mut value: Value) -> Result<(Lowered, Option<Conflict>), TooIntricate> {
        let is_in_utc =
            value.clock != Clock::default() || (self.zones.len() > 1 && self.place.zone.is_none());
        if is_in_utc {
            value = self.in_utc(value)?;
        }
        let mut products = value.occurrences.into_products();
        if is_in_utc {
            // They have no use in UTC, and merge better without.
            products
                .iter_mut()
                .for_each(|product| product.dst = Dst::ONCE);
        }
        Ok((
            Lowered {
                products,
                is_in_utc,
            },
            value.conflict,
        ))
    }

    /// Spares the conversion of occurrences that play no part.
    fn cover_of(&mut self, operand: &'a Operand) -> Result<Value, TooIntricate> {
        let Value { cover, clock, .. } = self.evaluate(operand, Aspect::Cover)?;
        Ok(Value {
            cover,
            clock,
            ..Value::default()
        })
    }

    fn evaluate(&mut self, operand: &'a Operand, aspect: Aspect) -> Result<Value, TooIntricate> {
        let span = operand.span;
        let clock = self.clock;
        let on_this_clock = |value| Value { clock, ..value };
        match &operand.kind {
            Combination::Groups(groups) => self.groups(groups, aspect).map(on_this_clock),
            Combination::Window(window) => self.window(window, span, aspect).map(on_this_clock),
            #[cfg(feature = "icalendar")]
            Combination::Events(events) => self.events(events, span, aspect).map(on_this_clock),
            Combination::InZone(zone, operand) => {
                self.in_zone(zone, |this| this.evaluate(operand, aspect))
            }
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
        if let Some((_, known)) = self
            .built_in
            .iter()
            .find(|(own, _)| *own == (name, self.clock))
        {
            return Ok(known.clone());
        }
        let value = self.in_name(operand, Aspect::Cover)?;
        self.built_in.push(((name, self.clock), value.clone()));
        Ok(value)
    }

    /// Does some work with the start and the rules for changes of the clocks that `scope` gives.
    fn in_scope<T>(&mut self, scope: &Settings, work: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, outer_dst) = (self.place, self.dst);
        self.dst = outer_dst.around(scope.dst);
        self.place = outer.starting_at(scope.start.map(|start| start.value));
        self.evaluator.start_day = self.place.start_day();
        let result = work(self);
        (self.place, self.dst) = (outer, outer_dst);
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

    fn scoped(
        &mut self,
        scope: &Settings,
        operand: &'a Operand,
        span: Span,
        aspect: Aspect,
    ) -> Result<Value, TooIntricate> {
        let (value, outside) = self.in_scope(scope, |this| {
            let value = this.evaluate(operand, aspect)?;
            let cover = this.outside(scope)?;
            let clock = if cover.is_empty() {
                value.clock
            } else {
                this.clock
            };
            this.aligned(
                value,
                Value {
                    cover,
                    clock,
                    ..Value::default()
                },
            )
        })?;
        let outside = outside.cover;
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
        let values = operands
            .iter()
            .map(|operand| self.evaluate(operand, aspect));
        let values: Vec<_> = values.collect::<Result<_, _>>()?;
        let has_one_clock = values.iter().all(|value| value.clock == values[0].clock);
        let mut clock = self.clock;
        for (operand, mut value) in operands.iter().zip(values) {
            if !has_one_clock {
                value = self.in_utc(value)?;
            }
            clock = value.clock;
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
            clock,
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
            let mut added = self.evaluate(operand, Aspect::Cover)?;
            (known, added) = self.aligned(known, added)?;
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
                clock: known.clock,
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
            let mut taken = self.cover_of(operand)?;
            (value, taken) = self.aligned(value, taken)?;
            let cover = taken.cover;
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
}
