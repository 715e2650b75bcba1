//! The cover of a rule, whose instances each last for a time.

use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::civil::MOST_DAYS_IN_YEAR;
use schedule_engine::{Range, SECONDS_PER_DAY, WallTick};
use schedule_model::budget::TooIntricate;
use schedule_model::series::{END, SeriesBuf};
use schedule_model::set_op::SetOp;

use super::product;
use crate::combined::stretches::Stretches;
use crate::days::combine::combine;
use crate::days::day_set::DaySet;
use crate::days::evaluator::DayEvaluator;
use crate::days::extent::Extent;
use crate::products::product::Product;
use crate::times::time_set::TimeSet;

/// Days are moved no further than this.
const LONGEST: i64 = 100 * MOST_DAYS_IN_YEAR as i64 * SECONDS_PER_DAY as i64;
/// Each excluded instance begins a run of days, and each run costs a search.
const MOST_RUNS: usize = 64;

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
    if distance == 0 {
        return Ok(days.clone());
    }
    let moved = evaluator.shifted(days, distance as i32)?;
    if Extent::estimate(&moved).is_none_or(|extent| extent.first >= distance) {
        return Ok(moved);
    }
    // A rule that starts with the calendar has no bound, and seems to have days before it.
    let from_the_start = DaySet::of_days(SeriesBuf::range(distance, END));
    Ok(combine(SetOp::Intersection, vec![moved, from_the_start]))
}

/// The `width` days from each of `days`.
fn spread(days: DaySet, width: u32, evaluator: &mut DayEvaluator) -> Result<DaySet, TooIntricate> {
    let Some((pattern, runs)) = pattern_in_runs(&days).filter(|_| width > 1) else {
        return by_doubling(days, width, |days, distance| {
            later(days, distance, evaluator)
        });
    };
    // Moved together, a pattern and its bounds would make an operand for each day. So the pattern
    // is spread alone, and then cut to what the instances in each run reach.
    let mut reached = SeriesBuf::default();
    let mut reached_until = 0;
    for run in runs {
        let bounds = DaySet::Days(SeriesBuf::range(run.start, run.end));
        let instances = DaySet::Compound(SetOp::Intersection, vec![pattern.clone(), bounds]);
        if let Some(Extent { first, last }) = Extent::of(&instances, &mut evaluator.budget)? {
            let end = match run.end {
                END.. => END,
                _ => END.min(last + width),
            };
            reached.push_run(first.max(reached_until), end);
            reached_until = end;
        }
    }
    let endless = by_doubling(pattern, width, |days, distance| {
        evaluator.shifted(days, distance as i32)
    })?;
    Ok(combine(
        SetOp::Intersection,
        vec![endless, DaySet::of_days(reached)],
    ))
}

/// A set as a pattern of the calendar, and the few runs of days in which that applies.
fn pattern_in_runs(days: &DaySet) -> Option<(DaySet, Vec<Range>)> {
    let (pattern, bounds) = match days {
        DaySet::Calendar(_) => (days, &SeriesBuf::range(0, END)),
        DaySet::Compound(SetOp::Intersection, sets) => match &sets[..] {
            [DaySet::Days(bounds), pattern @ DaySet::Calendar(_)] => (pattern, bounds),
            _ => return None,
        },
        _ => return None,
    };
    let runs: Vec<_> = bounds.runs_from(0).take(MOST_RUNS + 1).collect();
    (runs.len() <= MOST_RUNS).then(|| (pattern.clone(), runs))
}

/// As [`spread`], by doubling what is covered so far.
fn by_doubling(
    mut days: DaySet,
    width: u32,
    mut moved: impl FnMut(&DaySet, u32) -> Result<DaySet, TooIntricate>,
) -> Result<DaySet, TooIntricate> {
    let mut covered = 1;
    while covered < width {
        let distance = covered.min(width - covered);
        let copy = moved(&days, distance)?;
        days = combine(SetOp::Union, vec![days, copy]);
        covered += distance;
    }
    Ok(days)
}
