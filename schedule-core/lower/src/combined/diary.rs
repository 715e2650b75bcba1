//! Subtracting many products that each name a few days, all in one pass.
//!
//! One at a time, each would be compared with all the parts that those before it left.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use schedule_engine::Range;
use schedule_model::budget::TooIntricate;
use schedule_model::series::SeriesBuf;

use super::union::common_days;
use crate::days::day_set::DaySet;
use crate::days::evaluator::DayEvaluator;
use crate::products::product::Product;
use crate::times::grid::Grid;
use crate::times::time_set::TimeSet;

/// Fewer products are subtracted one at a time, which keeps the patterns of their days.
const FEWEST_PRODUCTS: usize = 16;
/// A product with more days is not entered.
const MOST_DAYS: usize = 1024;
/// What it costs to sort a day in among the others.
const STEPS_PER_DAY: usize = 16;

/// Some days, each with all its times.
pub(super) struct Diary {
    /// No day is in two of these. Each list ascends.
    entries: Vec<(TimeSet, Vec<u32>)>,
    extent: Range,
    other_days: DaySet,
}

impl Diary {
    /// The diary of the products that have few days, if there are enough; and the other products.
    pub fn of<'a>(
        products: &'a [Product],
        evaluator: &mut DayEvaluator,
    ) -> Result<(Option<Self>, Vec<&'a Product>), TooIntricate> {
        let mut times_by_day = BTreeMap::<_, Vec<_>>::new();
        let mut others = Vec::new();
        if products.len() >= FEWEST_PRODUCTS {
            for (index, product) in products.iter().enumerate() {
                let Some(days) = few_days(&product.days) else {
                    others.push(product);
                    continue;
                };
                evaluator.budget.spend(STEPS_PER_DAY * days.len())?;
                for day in days {
                    times_by_day.entry(day).or_default().push(index);
                }
            }
        }
        let mut days = Vec::new();
        let mut days_by_times = BTreeMap::<_, Vec<_>>::new();
        for (day, times) in times_by_day {
            days.push(day);
            days_by_times.entry(times).or_default().push(day);
        }
        let (Some(&start), Some(&last)) = (days.first(), days.last()) else {
            return Ok((None, products.iter().collect()));
        };
        let end = last + 1;
        let other_days = DaySet::of_days(SeriesBuf::of(days).complement());

        let mut entries = Vec::new();
        for (sets, days) in days_by_times {
            evaluator.budget.spend(
                Grid::COST
                    + sets
                        .iter()
                        .map(|&index| products[index].times.cost() - Grid::COST + STEPS_PER_DAY)
                        .sum::<usize>(),
            )?;
            let times = TimeSet::union_of(sets.into_iter().map(|index| &products[index].times));
            entries.extend(times.map(|times| (times, days)));
        }
        let diary = Self {
            entries,
            extent: Range { start, end },
            other_days,
        };
        Ok((Some(diary), others))
    }

    /// What is left of `ours`, or `None` if it loses nothing.
    pub fn taken_from(
        &self,
        ours: &Product,
        evaluator: &mut DayEvaluator,
    ) -> Result<Option<Vec<Product>>, TooIntricate> {
        let months = (self.extent.end - self.extent.start) as usize / 28;
        evaluator.budget.spend(ours.days.cost() + 16 * months)?;
        let our_days = ours.days.bits(self.extent);
        let mut left = Vec::new();
        let mut has_lost_some = false;
        for (their_times, their_days) in &self.entries {
            evaluator.budget.spend(their_days.len())?;
            let common = their_days
                .iter()
                .copied()
                .filter(|&day| our_days.contains(day));
            let days = SeriesBuf::of(common);
            if days.is_empty() {
                continue;
            }
            evaluator
                .budget
                .spend(ours.times.cost() + their_times.cost())?;
            let times = ours.times.difference(their_times);
            has_lost_some |= times.as_ref() != Some(&ours.times);
            left.extend(times.map(|times| Product {
                days: DaySet::of_days(days),
                times,
                dst: ours.dst,
            }));
        }
        if !has_lost_some {
            return Ok(None);
        }
        let days = common_days(&ours.days, &self.other_days, evaluator)?;
        if !evaluator.is_empty(&days)? {
            left.push(ours.on(days));
        }
        Ok(Some(left))
    }
}

pub(super) fn few_days(days: &DaySet) -> Option<Vec<u32>> {
    let DaySet::Days(series) = days else {
        return None;
    };
    // Dates that are listed one by one have no pattern to lose.
    let most = MOST_DAYS.max(if series.is_plain() {
        64 * series.pieces().len()
    } else {
        0
    });
    let first_days: Vec<_> = series.members().take(most + 1).collect();
    (first_days.len() <= most).then_some(first_days)
}
