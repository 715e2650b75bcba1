//! The pattern of a rule whose periods are hours, minutes or seconds on the wall clock.
//!
//! Its steps fall at the same times again after some days, and each of those days is a product.

use alloc::vec::Vec;

use schedule_engine::bit_ops::has_bit;
use schedule_engine::civil::LAST_DAY;
use schedule_engine::{Form, MAX_GROUPS, Run, SECONDS_PER_DAY, Stride, TimeOfDay, WallTick};
use schedule_model::arithmetic::gcd;
use schedule_model::budget::TooIntricate;
use schedule_model::series::{END, SeriesBuf};
use schedule_model::{Clock, Combination, DstOptions, Frequency, Operand, Rule};

use super::{DST, ends, product};
use crate::combined::Place;
use crate::combined::union::common_days;
use crate::days::day_set::DaySet;
use crate::days::evaluator::DayEvaluator;
use crate::products::product::Product;
use crate::tables::form_buf::FormBuf;
use crate::times::grid::Grid;
use crate::times::time_set::TimeSet;

/// How many of the hours, minutes and seconds name a period of the rule.
fn period_fields(rule: &Rule) -> usize {
    match rule.frequency {
        Frequency::Hourly => 1,
        Frequency::Minutely => 2,
        _ => 3,
    }
}

fn period_length(rule: &Rule) -> u32 {
    Clock::UNITS[period_fields(rule) - 1]
}

pub(super) fn products(
    rule: &Rule,
    origin: WallTick,
    evaluator: &mut DayEvaluator,
) -> Result<Vec<Product>, TooIntricate> {
    let clock = rule.clock(origin);
    let within_period = seconds_within_period(rule, clock);
    let listed_days = evaluator.all_of([&rule.listed_days()].into_iter())?;

    let day = u64::from(SECONDS_PER_DAY);
    let step = u64::from(rule.interval) * u64::from(period_length(rule));
    let cycle_in_days = step / gcd(step, day);
    let first = origin.split();
    // Steps on the first day that come before the origin are cut off with all else before it.
    let mut elapsed = u64::from(first.second - first.second % period_length(rule)) % step;
    let days_to_try = cycle_in_days.min((LAST_DAY + 1 - first.day).into());

    let mut products = Vec::new();
    while elapsed / day < days_to_try {
        let distance = elapsed / day;
        let mut grid = Grid::EMPTY;
        evaluator.budget.spend(Grid::COST)?;
        while elapsed / day == distance {
            let start = (elapsed % day) as u32;
            evaluator.budget.spend(1 + within_period.len())?;
            if is_allowed(start, rule, clock) {
                for second in &within_period {
                    grid.add_run(Run::only(start + second));
                }
            }
            elapsed += step;
        }
        if let Some(times) = TimeSet::of_grid(&grid) {
            let period = cycle_in_days.min(END.into()) as u32;
            let days = DaySet::of_days(SeriesBuf::every(
                first.day + distance as u32,
                END,
                period,
                1,
            ));
            products.push(product(common_days(&days, &listed_days, evaluator)?, times));
        }
        if products.len() > MAX_GROUPS {
            return Err(TooIntricate);
        }
    }
    Ok(products)
}

/// Whether the period that begins at this second of the day passes the BY lists.
fn is_allowed(start: u32, rule: &Rule, clock: Clock) -> bool {
    let fields = clock
        .fields()
        .into_iter()
        .zip(TimeOfDay::of(start).fields());
    fields
        .take(period_fields(rule))
        .all(|(values, value)| has_bit(values, value))
}

/// The seconds from the start of a period to each of its instances.
fn seconds_within_period(rule: &Rule, clock: Clock) -> Vec<u32> {
    let mut finer = clock.fields();
    finer[..period_fields(rule)].fill(1);
    let all: Vec<u32> = Clock::new(finer).times().collect();
    if rule.positions.is_empty() {
        return all;
    }
    let at = |&position: &i32| {
        let index = if position > 0 {
            position - 1
        } else {
            all.len() as i32 + position
        };
        all.get(usize::try_from(index).ok()?).copied()
    };
    rule.positions.iter().filter_map(at).collect()
}

/// The tables of a schedule that is one such rule with no BY part, whose step may be of any length.
pub(crate) fn as_stride(whole: &Operand, place: Place<'_>, options: DstOptions) -> Option<FormBuf> {
    let events = match &whole.kind {
        Combination::Named { operand, .. } => return as_stride(operand, place, options),
        Combination::Events(events) => events,
        _ => return None,
    };
    let [event] = &events[..] else { return None };
    let [rule] = &event.rules[..] else {
        return None;
    };
    let is_plain = rule.frequency < Frequency::Daily
        && event.added.is_empty()
        && event.removed.is_empty()
        && event.removed_rules.is_empty()
        && rule.time_fields == [None; 3]
        && rule.positions.is_empty()
        && rule.listed_days().as_constant() == Some(true)
        && rule
            .until
            .is_none_or(|until| ends::shifted_past(until, place).is_none());
    if !is_plain {
        return None;
    }
    let first = place.origin(event)?.get();
    // A longer step leaves the calendar just as well.
    let step = WallTick::END
        .get()
        .min(i64::from(rule.interval) * i64::from(period_length(rule)));
    let mut last = WallTick::LAST.get();
    if let Some(until) = rule.until {
        last = last.min(ends::last_time(until, place).get());
    }
    if let Some(count) = rule.count {
        let steps = i64::try_from(count - 1).unwrap_or(i64::MAX);
        last = last.min(steps.saturating_mul(step).saturating_add(first));
    }
    Some(FormBuf::of_form(Form::Stride {
        stride: Stride::within(first, step, first, last)?,
        dst: options.applied_to(DST),
    }))
}
