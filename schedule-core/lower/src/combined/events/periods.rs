//! The pattern of a rule whose periods are days, weeks, months or years.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use schedule_engine::WallTick;
use schedule_engine::civil::Unit;
use schedule_model::budget::TooIntricate;
use schedule_model::series::{END, SeriesBuf};
use schedule_model::{Clock, Cycle, DayRule, Frequency, Rule, Skip};

use super::{product, weeks};
use crate::combined::union::common_days;
use crate::days::day_set::DaySet;
use crate::days::evaluator::DayEvaluator;
use crate::products::product::Product;
use crate::times::time_set::TimeSet;

/// What picking days by their position costs in a budget.
const PICKING_COST: usize = 20_000;

pub(super) fn products(
    rule: &Rule,
    origin: WallTick,
    evaluator: &mut DayEvaluator,
) -> Result<Vec<Product>, TooIntricate> {
    let first_day = origin.split().day;
    let candidates = rule.candidate_days(first_day);
    let in_periods = periods_in_step(rule, first_day, evaluator)?;
    let clock = rule.clock(origin);
    if clock.count() == 0 {
        return Ok(Vec::new());
    }
    let mut picks = Vec::new();
    if rule.positions.is_empty() {
        picks.push((None, TimeSet::Clock(clock)));
    }
    for (second, positions) in positions_by_time(&rule.positions, clock) {
        evaluator.budget.spend(PICKING_COST)?;
        picks.push((Some(positions), TimeSet::only(second)));
    }

    let mut products = Vec::new();
    for (positions, times) in picks {
        let days = picked(rule, &candidates, positions.as_deref(), evaluator)?;
        products.push(product(common_days(&days, &in_periods, evaluator)?, times));
    }
    if let Some(skip) = rule.skip {
        let ends = evaluator.all_of([&rule.ends_of_short_months(first_day)].into_iter())?;
        let ends = common_days(&ends, &in_periods, evaluator)?;
        let days = match skip {
            Skip::Backward => ends,
            Skip::Forward => evaluator.shifted(&ends, 1)?,
        };
        products.push(product(days, TimeSet::Clock(clock)));
    }
    Ok(products)
}

/// For each time of day that BYSETPOS picks, the positions of its days among those of a period.
fn positions_by_time(positions: &[i32], clock: Clock) -> BTreeMap<u32, Vec<i32>> {
    let mut by_time = BTreeMap::<u32, Vec<i32>>::new();
    if positions.is_empty() {
        return by_time;
    }
    let times: Vec<u32> = clock.times().collect();
    let per_day = times.len() as i32;
    for &position in positions {
        // Counted from 0 at the start, and so from -1 at the end.
        let index = if position > 0 { position - 1 } else { position };
        let day_position = index.div_euclid(per_day) + i32::from(position > 0);
        let time = times[index.rem_euclid(per_day) as usize];
        by_time.entry(time).or_default().push(day_position);
    }
    by_time
}

/// The `candidates` that are in the rule's weeks, and at any `positions` in their period.
fn picked(
    rule: &Rule,
    candidates: &DayRule,
    positions: Option<&[i32]>,
    evaluator: &mut DayEvaluator,
) -> Result<DaySet, TooIntricate> {
    let goes_by_weeks = !rule.week_numbers.is_empty()
        || (rule.frequency == Frequency::Weekly && positions.is_some());
    if goes_by_weeks {
        let candidates = evaluator.all_of([candidates].into_iter())?;
        return weeks::picked(rule, &candidates, positions, &mut evaluator.budget);
    }
    let days = match (positions, rule.frequency) {
        (None, _) => candidates.clone(),
        (Some(positions), Frequency::Yearly) => {
            DayRule::at_positions(Cycle::Year, positions, candidates)
        }
        (Some(positions), Frequency::Monthly) => {
            DayRule::at_positions(Cycle::Month, positions, candidates)
        }
        (Some(positions), _) if positions.iter().any(|position| position.abs() == 1) => {
            candidates.clone()
        }
        (Some(_), _) => DayRule::NEVER,
    };
    evaluator.all_of([&days].into_iter())
}

/// The days of every INTERVAL-th period from that of `first_day`.
fn periods_in_step(
    rule: &Rule,
    first_day: u32,
    evaluator: &mut DayEvaluator,
) -> Result<DaySet, TooIntricate> {
    // A longer interval leaves the calendar just as well.
    let interval = rule.interval.min(END);
    let unit = match rule.frequency {
        _ if interval == 1 => return Ok(DaySet::constant(true)),
        _ if !rule.week_numbers.is_empty() => {
            return weeks::years_in_step(rule, first_day, &mut evaluator.budget);
        }
        Frequency::Weekly => return Ok(weeks::in_step(rule.week_start, interval, first_day)),
        Frequency::Yearly => Unit::Year,
        Frequency::Monthly => Unit::Month,
        _ => Unit::Day,
    };
    let units = SeriesBuf::every(unit.first_counted(first_day), END, interval, 1);
    evaluator.all_of([&DayRule::Dated(unit, units)].into_iter())
}
