//! The products of a group whose times are a list.

use alloc::vec::Vec;

use schedule_engine::{Dst, Run, SECONDS_PER_DAY};
use schedule_model::budget::TooIntricate;
use schedule_model::{TimeItem, TimeList, TimeValues};

use crate::days::day_set::DaySet;
use crate::days::evaluator::DayEvaluator;
use crate::products::product::{Aspect, Product};
use crate::times::grid::Grid;
use crate::times::time_set::TimeSet;

/// What a list costs in a budget, before its items.
const LIST_COST: usize = 4 * Grid::COST;

/// `dst` is for the times that are not ranges.
pub(crate) fn products(
    list: &TimeList,
    days: &DaySet,
    dst: Dst,
    aspect: Aspect,
    evaluator: &mut DayEvaluator,
) -> Result<Vec<Product>, TooIntricate> {
    evaluator.budget.spend(LIST_COST)?;
    let mut allowed = Grid::FULL;
    for item in &list.items {
        evaluator.budget.spend(cost(item))?;
        if item.is_excluded {
            for run in [0, 1].into_iter().filter_map(|day| on_day(item, day)) {
                allowed.remove_run(run);
            }
        }
    }

    let mut products = Vec::new();
    for day in [0, 1] {
        let [named, ranges] = included_on(list, day, &allowed, aspect);
        for (grid, dst) in [(named, dst), (ranges, Dst::AS_SHOWN)] {
            if let Some(times) = TimeSet::of_grid(&grid) {
                let days = match day {
                    0 => days.clone(),
                    _ => evaluator.shifted(days, 1)?,
                };
                products.push(Product { days, times, dst });
            }
        }
    }
    Ok(products)
}

/// The named times and the ranges that fall on the group's day, or on the day after.
fn included_on(list: &TimeList, day: u32, allowed: &Grid, aspect: Aspect) -> [Grid; 2] {
    let mut named = Grid::EMPTY;
    let mut whole_minutes = Grid::EMPTY;
    let mut ranges = Grid::EMPTY;
    if day == 0 && list.items.iter().all(|item| item.is_excluded) {
        ranges = Grid::FULL;
    }
    for item in list.items.iter().filter(|item| !item.is_excluded) {
        let grid = match item.values {
            TimeValues::Range { .. } => &mut ranges,
            _ if item.implies_seconds && aspect == Aspect::Cover => &mut whole_minutes,
            _ => &mut named,
        };
        if let Some(run) = on_day(item, day) {
            grid.add_run(run);
        }
    }
    // A time that is excluded covers nothing.
    whole_minutes.merge(allowed, |ours, allowed| ours & allowed);
    named.merge(&whole_minutes, |ours, minute| match minute {
        0 => ours,
        _ => Grid::WHOLE_MINUTE,
    });
    [named, ranges].map(|mut grid| {
        grid.merge(allowed, |ours, allowed| ours & allowed);
        grid
    })
}

fn as_run(item: &TimeItem) -> Run {
    match item.values {
        TimeValues::One(second) => Run::only(second),
        TimeValues::Steps { first, last, step } => Run { first, last, step },
        TimeValues::Range { start, end } => Run {
            first: start,
            last: end - 1,
            step: 1,
        },
    }
}

fn cost(item: &TimeItem) -> usize {
    let Run { first, last, step } = as_run(item);
    // Consecutive seconds are set a minute at a time.
    let seconds_per_write = if step == 1 { 60 } else { step };
    ((last - first) / seconds_per_write) as usize + 1
}

/// The part of an item that falls this many days after the group's day.
fn on_day(item: &TimeItem, day: u32) -> Option<Run> {
    let Run { first, last, step } = as_run(item);
    let midnight = day * SECONDS_PER_DAY;
    let first = first + midnight.saturating_sub(first).next_multiple_of(step);
    let until = last.min(midnight + SECONDS_PER_DAY - 1);
    let length = until.checked_sub(first)?;
    Some(Run {
        first: first - midnight,
        last: first - midnight + length / step * step,
        step,
    })
}
