//! The cover of a rule, whose instances each last for a time.

use alloc::vec;
use alloc::vec::Vec;

use schedule_common::budget::TooIntricate;
use schedule_common::set_op::SetOp;
use schedule_engine::civil::MOST_DAYS_IN_YEAR;
use schedule_engine::{SECONDS_PER_DAY, WallTick};

use super::product;
use crate::lower::combine::combine;
use crate::lower::combined::stretches::Stretches;
use crate::lower::day_set::DaySet;
use crate::lower::evaluator::DayEvaluator;
use crate::lower::product::Product;
use crate::lower::time_set::TimeSet;

/// Days are moved no further than this.
const LONGEST: i64 = 100 * MOST_DAYS_IN_YEAR as i64 * SECONDS_PER_DAY as i64;

/// The times within `length` seconds from an instance.
pub(super) fn cover(
    instances: &[Product],
    length: i64,
    evaluator: &mut DayEvaluator,
) -> Result<Vec<Product>, TooIntricate> {
    if length > LONGEST {
        return Err(TooIntricate);
    }
    let mut products = Vec::new();
    for Product { days, times, .. } in instances {
        let starts = times.seconds();
        evaluator.budget.spend(times.cost() + starts.len())?;
        // As if the instances were on day 0, so that each day is a distance from theirs.
        let lasting =
            |second| WallTick::on(0, second)..WallTick::on(0, second).plus_seconds(length);
        let stretches = Stretches::new(starts.into_iter().map(lasting).collect());
        for piece in stretches.whole_days.pieces() {
            let first_days = later(days, piece.start, evaluator)?;
            let all_days = spread(first_days, piece.end - piece.start, evaluator)?;
            products.push(product(all_days, TimeSet::ALWAYS));
        }
        for (times, distances) in stretches.part_days {
            for distance in distances {
                products.push(product(later(days, distance, evaluator)?, times.clone()));
            }
        }
    }
    products.retain(|product| product.days != DaySet::constant(false));
    Ok(products)
}

fn later(
    days: &DaySet,
    distance: u32,
    evaluator: &mut DayEvaluator,
) -> Result<DaySet, TooIntricate> {
    match distance {
        0 => Ok(days.clone()),
        _ => evaluator.shifted(days, distance as i32),
    }
}

/// The `width` days from each of `days`, by doubling what is covered so far.
fn spread(
    mut days: DaySet,
    width: u32,
    evaluator: &mut DayEvaluator,
) -> Result<DaySet, TooIntricate> {
    let mut covered = 1;
    while covered < width {
        let distance = covered.min(width - covered);
        let moved = later(&days, distance, evaluator)?;
        days = combine(SetOp::Union, vec![days, moved]);
        covered += distance;
    }
    Ok(days)
}
