//! Set operations on unions of products.

use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::MAX_GROUPS;
use schedule_engine::civil::Unit;
use schedule_model::budget::TooIntricate;
use schedule_model::set_op::SetOp;

use super::by_time_of_day;
use super::diary::Diary;
use crate::days::combine::combine;
use crate::days::dated::days_of_units;
use crate::days::day_set::DaySet;
use crate::days::evaluator::DayEvaluator;
use crate::products::product::{self, Product};

/// A cover can have a product between any two times at which events begin or end. Only what is left
/// in the end has to fit in the tables.
const MOST_REGROUPED: usize = 4 * MAX_GROUPS;

/// Wall-clock times, as products of which none is empty.
#[derive(Clone, Debug, Default)]
pub(super) struct Union(Vec<Product>);

/// What is left of a union after a subtraction.
pub(super) struct Remainder {
    pub left: Union,
    pub has_lost_some: bool,
}

impl Union {
    /// No product may be empty.
    pub fn new(products: Vec<Product>, evaluator: &mut DayEvaluator) -> Result<Self, TooIntricate> {
        if products.len() > 1 {
            // Times are gone through only where products merge, and making those has been paid for.
            let cost = products.iter().map(|product| product.days.cost()).sum();
            evaluator.budget.spend(cost)?;
        }
        let mut products = product::merge(products);
        if products.len() > MAX_GROUPS {
            products = product::merge(by_time_of_day::regroup(products, &mut evaluator.budget)?);
            if products.len() > MOST_REGROUPED {
                return Err(TooIntricate);
            }
        }
        Ok(Self(products))
    }

    pub fn of_all(all: Vec<Self>, evaluator: &mut DayEvaluator) -> Result<Self, TooIntricate> {
        Self::new(all.into_iter().flat_map(|part| part.0).collect(), evaluator)
    }

    pub fn products(&self) -> &[Product] {
        &self.0
    }

    pub fn into_products(self) -> Vec<Product> {
        self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[cfg(feature = "icalendar")]
    pub fn contains(
        &self,
        time: schedule_engine::WallTick,
        evaluator: &mut DayEvaluator,
    ) -> Result<bool, TooIntricate> {
        let time = time.split();
        let (start, end) = (time.day, time.day + 1);
        let only = crate::times::time_set::TimeSet::only(time.second);
        for product in &self.0 {
            evaluator
                .budget
                .spend(product.days.size() + product.times.cost())?;
            if product
                .days
                .bits(schedule_engine::Range { start, end })
                .contains(time.day)
                && product.times.intersection(&only).is_some()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The days on which it has a time.
    pub fn days(&self, evaluator: &mut DayEvaluator) -> Result<DaySet, TooIntricate> {
        let all: Vec<_> = self.0.iter().map(|product| product.days.clone()).collect();
        evaluator.budget.spend(all.iter().map(DaySet::cost).sum())?;
        Ok(combine(SetOp::Union, all))
    }

    /// Each product on the days that `new_days` makes of its own.
    pub fn map_days(
        &self,
        evaluator: &mut DayEvaluator,
        mut new_days: impl FnMut(&DaySet, &mut DayEvaluator) -> Result<DaySet, TooIntricate>,
    ) -> Result<Self, TooIntricate> {
        let mut products = Vec::new();
        for product in &self.0 {
            let days = new_days(&product.days, evaluator)?;
            if !evaluator.is_empty(&days)? {
                products.push(product.on(days));
            }
        }
        Self::new(products, evaluator)
    }

    /// Its times that are also in `other`, each with its own rules for the clock's changes.
    pub fn within(&self, other: &Self, evaluator: &mut DayEvaluator) -> Result<Self, TooIntricate> {
        let mut products = Vec::new();
        for ours in &self.0 {
            for theirs in &other.0 {
                products.extend(overlap(ours, theirs, evaluator)?);
            }
        }
        Self::new(products, evaluator)
    }

    /// Its times that are not in `other`.
    pub fn without(
        self,
        other: &Self,
        evaluator: &mut DayEvaluator,
    ) -> Result<Remainder, TooIntricate> {
        let mut left = self;
        let mut has_lost_some = false;
        let (diary, others) = Diary::of(&other.0, evaluator)?;
        for theirs in others {
            let mut products = Vec::new();
            let mut is_changed = false;
            for ours in left.0 {
                match overlap(&ours, theirs, evaluator)? {
                    None => products.push(ours),
                    Some(common) => {
                        is_changed = true;
                        products.extend(on_other_days(&ours, theirs, evaluator)?);
                        let other_times = ours.times.difference(&theirs.times);
                        products.extend(other_times.map(|times| Product { times, ..common }));
                    }
                }
            }
            left = if is_changed {
                Self::new(products, evaluator)?
            } else {
                Self(products)
            };
            has_lost_some |= is_changed;
        }
        if let Some(diary) = diary {
            let mut products = Vec::new();
            for ours in left.0 {
                let rest = diary.taken_from(&ours, evaluator)?;
                has_lost_some |= rest.is_some();
                products.extend(rest.unwrap_or_else(|| vec![ours]));
            }
            left = Self::new(products, evaluator)?;
        }
        Ok(Remainder {
            left,
            has_lost_some,
        })
    }
}

pub(super) fn common_days(
    a: &DaySet,
    b: &DaySet,
    evaluator: &mut DayEvaluator,
) -> Result<DaySet, TooIntricate> {
    evaluator.budget.spend(a.cost() + b.cost())?;
    Ok(combine(SetOp::Intersection, vec![a.clone(), b.clone()]))
}

/// The part of `ours` that is in `theirs`, if there is any.
fn overlap(
    ours: &Product,
    theirs: &Product,
    evaluator: &mut DayEvaluator,
) -> Result<Option<Product>, TooIntricate> {
    let days = common_days(&ours.days, &theirs.days, evaluator)?;
    if evaluator.is_empty(&days)? {
        return Ok(None);
    }
    evaluator
        .budget
        .spend(ours.times.cost() + theirs.times.cost())?;
    let dst = ours.dst;
    Ok((ours.times.intersection(&theirs.times)).map(|times| Product { days, times, dst }))
}

/// `ours` on the days that `theirs` does not have, if there are any.
fn on_other_days(
    ours: &Product,
    theirs: &Product,
    evaluator: &mut DayEvaluator,
) -> Result<Option<Product>, TooIntricate> {
    // An operand that counts from a start has been given one.
    let others = other_days(&theirs.days).ok_or(TooIntricate)?;
    let days = common_days(&ours.days, &others, evaluator)?;
    Ok((!evaluator.is_empty(&days)?).then(|| ours.on(days)))
}

/// All other days. `None` if the set counts from a start that is not known.
fn other_days(set: &DaySet) -> Option<DaySet> {
    Some(match set {
        DaySet::Weekly(weekdays) => DaySet::Weekly(weekdays.complement()),
        DaySet::Calendar(table) => DaySet::Calendar(table.complement()),
        DaySet::Days(days) => DaySet::of_days(days.complement()),
        DaySet::Months(months) => days_of_units(Unit::Month, months.complement()),
        DaySet::Listed(bits) => DaySet::Listed(bits.complement()),
        DaySet::Compound(op, sets) => DaySet::Compound(
            op.dual(),
            sets.iter().map(other_days).collect::<Option<_>>()?,
        ),
        DaySet::Started(..) | DaySet::Ranked { .. } => return None,
    })
}
