//! Moving products between a zone's clock and UTC.
//!
//! An offset is constant between two changes of the clocks. So the times that a zone shows at one
//! offset are a few products themselves, and what a product has in common with one of those moves
//! as a whole.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

use schedule_engine::{
    Dst, GapRule, Offset, OffsetChange, SECONDS_PER_DAY, Tables, Tick, WallTick,
};
use schedule_model::budget::TooIntricate;
use schedule_model::series::SeriesBuf;
use schedule_model::set_op::SetOp;

use super::stretches::Stretches;
use crate::days::day_bits::DayBits;
use crate::days::day_set::DaySet;
use crate::days::evaluator::DayEvaluator;
use crate::products::product::Product;
use crate::times::grid::Grid;
use crate::times::time_set::TimeSet;

/// A zone's offsets over the days that are listed.
pub(super) struct Conversion {
    frame: schedule_engine::Range,
    first_offset: Offset,
    changes: Vec<OffsetChange>,
}

/// Some times that all move in the same way.
struct Part {
    days: DayBits,
    times: TimeSet,
    step: Step,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    /// By this many seconds.
    By(i32),
    /// To this many seconds after the start of their day, as those in a gap may.
    To(i32),
}

type Plan = BTreeMap<Step, Vec<Range<WallTick>>>;

impl Conversion {
    pub fn new(calendar: &Tables<'_>, evaluator: &mut DayEvaluator) -> Self {
        let frame = evaluator.frame_for_listing();
        let [first, end] =
            [frame.start, frame.end].map(|day| WallTick::midnight(day).instant(Offset::UTC));
        let changes = calendar.offset_changes_from(first.next());
        Self {
            frame,
            first_offset: calendar.offset_at(first),
            changes: changes.take_while(|change| change.at < end).collect(),
        }
    }

    /// The instants at which products on the zone's clock fire, by their rules for its changes.
    pub fn to_utc(
        &self,
        products: &[Product],
        evaluator: &mut DayEvaluator,
    ) -> Result<Vec<Product>, TooIntricate> {
        let mut parts_by_rules = BTreeMap::new();
        let mut moved = Vec::new();
        for product in products {
            let parts = parts_by_rules
                .entry(product.dst)
                .or_insert_with(|| self.parts(self.plan_for(product.dst)));
            self.add_moved(product, parts, &mut moved, evaluator)?;
        }
        Ok(moved)
    }

    /// What the zone's clock shows at the instants of some products.
    pub fn to_wall(
        &self,
        products: &[Product],
        evaluator: &mut DayEvaluator,
    ) -> Result<Vec<Product>, TooIntricate> {
        let mut plan = Plan::new();
        let (mut start, mut offset) = (Tick::FIRST, self.first_offset);
        let ends = self.changes.iter().map(|change| (change.at, change.after));
        for (end, next_offset) in ends.chain([(Tick::END, Offset::UTC)]) {
            let instants = start.on_clock(Offset::UTC)..end.on_clock(Offset::UTC);
            plan.entry(Step::By(offset.seconds()))
                .or_default()
                .push(instants);
            (start, offset) = (end, next_offset);
        }
        let (parts, mut moved) = (self.parts(plan), Vec::new());
        for product in products {
            self.add_moved(product, &parts, &mut moved, evaluator)?;
        }
        Ok(moved)
    }

    fn plan_for(&self, dst: Dst) -> Plan {
        let mut plan = Plan::new();
        let mut add = |step, times| plan.entry(step).or_default().push(times);
        let (mut start, mut offset) = (WallTick::FIRST, self.first_offset);
        for &OffsetChange { at, before, after } in &self.changes {
            let (old, new) = (at.on_clock(before), at.on_clock(after));
            let end = if dst.gap == GapRule::Shift {
                old.max(new)
            } else {
                old
            };
            add(Step::By(-before.seconds()), start..end);
            if dst.gap == GapRule::End {
                // A gap can reach into the next day.
                for day in old.split().day..=new.split().day {
                    let midnight = WallTick::midnight(day);
                    let gap_end = at.on_clock(Offset::UTC).seconds_since(midnight);
                    add(
                        Step::To(gap_end as i32),
                        old.max(midnight)..new.min(WallTick::midnight(day + 1)),
                    );
                }
            }
            (start, offset) = (if dst.repeats { new } else { old.max(new) }, after);
        }
        add(Step::By(-offset.seconds()), start..WallTick::END);
        plan
    }

    fn parts(&self, plan: Plan) -> Vec<Part> {
        let mut parts = Vec::new();
        for (step, stretches) in plan {
            for Product { days, times, .. } in Stretches::new(stretches).into_products() {
                let days = days.bits(self.frame);
                parts.push(Part { days, times, step });
            }
        }
        parts
    }

    fn add_moved(
        &self,
        product: &Product,
        parts: &[Part],
        moved: &mut Vec<Product>,
        evaluator: &mut DayEvaluator,
    ) -> Result<(), TooIntricate> {
        let all_days = product.days.bits(self.frame);
        evaluator
            .budget
            .spend(product.days.cost() + (parts.len() + 16) * all_days.size())?;
        for part in parts {
            let mut days = all_days.clone();
            days.combine(&part.days, SetOp::Intersection);
            if days.last().is_none() {
                continue;
            }
            evaluator.budget.spend(3 * product.times.cost())?;
            evaluator.budget.spend_if_strict(8 * days.size())?;
            let (times, seconds) = match (product.times.intersection(&part.times), part.step) {
                (None, _) => continue,
                (Some(times), Step::By(seconds)) => (times, seconds),
                (Some(_), Step::To(seconds)) => (TimeSet::only(0), seconds),
            };
            let first_distance = seconds.div_euclid(SECONDS_PER_DAY as i32);
            let delayed = times
                .to_grid()
                .delayed(seconds.rem_euclid(SECONDS_PER_DAY as i32) as u32);
            for (distance, grid) in (first_distance..).zip(&delayed) {
                moved.extend(on_other_days(&days, distance, grid, product.dst));
            }
        }
        Ok(())
    }
}

/// `times` on the days that are `distance` after `days`, unless that is nothing.
fn on_other_days(days: &DayBits, distance: i32, times: &Grid, dst: Dst) -> Option<Product> {
    let times = TimeSet::of_grid(times)?;
    let days = (0..distance.abs()).fold(days.clone(), |days, _| days.moved_by_a_day(distance > 0));
    let days = match days.count() {
        0 => return None,
        // A few dates are far cheaper to work on than a bit for every day.
        count if count < days.size() / 2 => DaySet::of_days(SeriesBuf::of(days.members())),
        _ => DaySet::Listed(days),
    };
    Some(Product { days, times, dst })
}
