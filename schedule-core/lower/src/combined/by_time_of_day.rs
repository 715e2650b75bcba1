//! Regrouping products of a few dates each by their times of day.
//!
//! In a calendar of meetings nearly every day is different, though they begin and end at only a few
//! times. So a product for each stretch between two such times makes far fewer.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::{Dst, Range, Run};
use schedule_model::budget::{Budget, TooIntricate};

use super::diary::few_days;
use crate::days::day_bits::DayBits;
use crate::days::day_set::DaySet;
use crate::products::product::Product;
use crate::times::grid::Grid;
use crate::times::time_set::TimeSet;

/// A second at which a run of some dates begins, or at which it would have its next member.
struct Edge {
    second: u32,
    begins: bool,
    dates: usize,
}

/// The same times. Products with other days than a few dates stay as they are.
pub(super) fn regroup(
    products: Vec<Product>,
    budget: &mut Budget,
) -> Result<Vec<Product>, TooIntricate> {
    let (mut result, mut dates) = (Vec::new(), Vec::new());
    // Runs can be joined or cut only if they have the same step, and are in step.
    let mut edges = BTreeMap::<(Dst, u32, u32), Vec<Edge>>::new();
    for product in products {
        let Some(days) = few_days(&product.days) else {
            result.push(product);
            continue;
        };
        for run in product.times.to_runs().into_iter().flat_map(as_true_runs) {
            budget.spend(2 * days.len())?;
            let edge = |second, begins| Edge {
                second,
                begins,
                dates: dates.len(),
            };
            let own = edges
                .entry((product.dst, run.step, run.first % run.step))
                .or_default();
            own.extend([edge(run.first, true), edge(run.last + run.step, false)]);
        }
        dates.push(days);
    }
    let all = || dates.iter().flatten().copied();
    let (Some(start), Some(last)) = (all().min(), all().max()) else {
        return Ok(result);
    };
    let frame = Range {
        start,
        end: last + 1,
    };
    let mut open_runs = vec![0_u32; (frame.end - start) as usize];
    let mut days = DayBits::empty(frame);
    for ((dst, step, _), mut edges) in edges {
        edges.sort_unstable_by_key(|edge| (edge.second, !edge.begins));
        for (index, edge) in edges.iter().enumerate() {
            for &day in &dates[edge.dates] {
                let count = &mut open_runs[(day - start) as usize];
                *count = if edge.begins { *count + 1 } else { *count - 1 };
                days.set(day, *count > 0);
            }
            let Some(next) = edges
                .get(index + 1)
                .filter(|next| next.second > edge.second)
            else {
                continue;
            };
            budget.spend(days.size() + Grid::COST)?;
            let mut grid = Grid::EMPTY;
            grid.add_run(Run {
                first: edge.second,
                last: next.second - step,
                step,
            });
            if let Some(times) = TimeSet::of_grid(&grid).filter(|_| days.last().is_some()) {
                result.push(Product {
                    days: DaySet::of_days(days.to_series(frame)),
                    times,
                    dst,
                });
            }
        }
    }
    Ok(result)
}

/// Any two seconds make a run, whose step says nothing.
fn as_true_runs(run: Run) -> Vec<Run> {
    match run.step > 1 && run.last - run.first == run.step {
        true => vec![Run::only(run.first), Run::only(run.last)],
        false => vec![run],
    }
}
