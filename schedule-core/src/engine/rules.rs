//! Compound day rules, evaluated a month of bits at a time.
//!
//! After a month with no member, the search leaps over whatever a series rules out.

use super::days::weeks_from;
use super::{Days, Pool};
use crate::civil::{LAST_DAY, Month, Unit, Year};
use crate::constant::{Slice, bit_from, bit_until, get, max, min};

const LAST_MONTH: u32 = Month::of(LAST_DAY).index;
/// A day after every day.
const NEVER: u32 = LAST_DAY + 1;

#[inline(never)]
pub(super) const fn first_from(
    rule: Days,
    pool: Pool<'_>,
    mut day: u32,
    limit: u32,
) -> Option<u32> {
    while day <= limit {
        let month = Month::of(day);
        if let Some(bit) = bit_from(month_mask(rule, &pool, month, 0) as u64, day - month.start) {
            return Some(month.start + bit);
        }
        day = leap_ahead(rule, &pool, month.end(), 0);
    }
    None
}

#[inline(never)]
pub(super) const fn last_until(rule: Days, pool: Pool<'_>, day: u32, limit: u32) -> Option<u32> {
    let mut end = day + 1;
    while end > limit {
        let month = Month::of(end - 1);
        if let Some(bit) =
            bit_until(month_mask(rule, &pool, month, 0) as u64, end - 1 - month.start)
        {
            return Some(month.start + bit);
        }
        end = if month.start == 0 { 0 } else { leap_back(rule, &pool, month.start, 0) };
    }
    None
}

#[inline(never)]
pub(super) const fn contains(rule: Days, pool: Pool<'_>, day: u32) -> bool {
    let month = Month::of(day);
    month_mask(rule, &pool, month, 0) >> (day - month.start) & 1 == 1
}

/// The members of `month`, with any series moved later by `shift` of its own units.
pub(super) const fn month_mask(rule: Days, pool: &Pool<'_>, month: Month, shift: i32) -> u32 {
    let whole = (1 << month.length) - 1;
    match rule {
        Days::Every => whole,
        Days::Weekly(weekdays) => weeks_from(weekdays, month.start) as u32 & whole,
        Days::Calendar(calendar) => calendar.read(pool.bytes).month_mask(month),
        Days::Series(pieces) => {
            // The part of the month that falls before the series' zero has no members.
            let start = moved(month.start, -shift);
            let length = moved(month.end(), -shift) - start;
            pool.series(pieces).month_mask(Month { start, length, ..month })
                << (month.length - length)
        }
        Days::Months(pieces) => {
            whole * pool.series(pieces).contains(moved(month.index, -shift)) as u32
        }
        Days::All(operands) | Days::Any(operands) => {
            let all = matches!(rule, Days::All(_));
            let (mut mask, mut operands) = (whole * all as u32, operands.of(pool.rules));
            let settled = whole ^ mask;
            while let [operand, rest @ ..] = operands
                && mask != settled
            {
                let members = month_mask(*operand, pool, month, 0);
                mask = if all { mask & members } else { mask | members };
                operands = rest;
            }
            mask
        }
        Days::Started { unit, variants } => {
            let (variant, shift) = variant_for_start(unit, variants, pool);
            month_mask(variant, pool, month, shift)
        }
        Days::Ranked { positions, among, negated } => {
            let (among, year) = (pool.series(among), month.index / 12);
            let skipped = among.count_before(Unit::Year.first_counted(pool.start_day));
            let position = among.count_before(year + 1).saturating_sub(skipped);
            let holds = among.contains(year) && pool.series(positions).contains(position);
            whole * (holds != negated) as u32
        }
    }
}

/// A day from `day` on, such that no member lies between the two.
const fn leap_ahead(rule: Days, pool: &Pool<'_>, day: u32, shift: i32) -> u32 {
    match rule {
        Days::Every | Days::Weekly(_) | Days::Calendar(_) => day,
        Days::Series(pieces) => match pool.series(pieces).first_from(moved(day, -shift)) {
            Some(found) => max(day, moved(found, shift)),
            None => NEVER,
        },
        Days::Months(pieces) => {
            match pool.series(pieces).first_from(moved(Month::of(day).index, -shift)) {
                Some(found) => max(day, Month::new(min(moved(found, shift), LAST_MONTH + 1)).start),
                None => NEVER,
            }
        }
        Days::All(operands) | Days::Any(operands) => {
            let all = matches!(rule, Days::All(_));
            let (mut bound, mut operands) =
                (if all { day } else { NEVER }, operands.of(pool.rules));
            while let [operand, rest @ ..] = operands {
                let leap = leap_ahead(*operand, pool, day, 0);
                bound = if all { max(bound, leap) } else { min(bound, leap) };
                operands = rest;
            }
            bound
        }
        Days::Started { unit, variants } => {
            let (variant, shift) = variant_for_start(unit, variants, pool);
            leap_ahead(variant, pool, day, shift)
        }
        Days::Ranked { .. } if contains(rule, *pool, day) => day,
        Days::Ranked { .. } => Year::of(day).end(),
    }
}

/// A day until `end`, which is not 0, such that no member lies from it to just before `end`.
const fn leap_back(rule: Days, pool: &Pool<'_>, end: u32, shift: i32) -> u32 {
    match rule {
        Days::Every | Days::Weekly(_) | Days::Calendar(_) => end,
        Days::Series(pieces) => match pool.series(pieces).last_until(moved(end - 1, -shift)) {
            Some(found) => min(end, moved(found, shift) + 1),
            None => 0,
        },
        Days::Months(pieces) => {
            match pool.series(pieces).last_until(moved(Month::of(end - 1).index, -shift)) {
                Some(found) => min(end, Month::new(moved(found, shift)).end()),
                None => 0,
            }
        }
        Days::All(operands) | Days::Any(operands) => {
            let all = matches!(rule, Days::All(_));
            let (mut bound, mut operands) = (if all { end } else { 0 }, operands.of(pool.rules));
            while let [operand, rest @ ..] = operands {
                let leap = leap_back(*operand, pool, end, 0);
                bound = if all { min(bound, leap) } else { max(bound, leap) };
                operands = rest;
            }
            bound
        }
        Days::Started { unit, variants } => {
            let (variant, shift) = variant_for_start(unit, variants, pool);
            leap_back(variant, pool, end, shift)
        }
        Days::Ranked { .. } if contains(rule, *pool, end - 1) => end,
        Days::Ranked { .. } => Year::of(end - 1).start,
    }
}

/// The series that serves the pool's start, and how far to move it.
const fn variant_for_start(unit: Unit, variants: Slice, pool: &Pool<'_>) -> (Days, i32) {
    let first = unit.first_counted(pool.start_day);
    let phase = first % max(variants.len, 1);
    let shift = (first as i32 - (variants.len + phase) as i32) * unit.scale() as i32;
    match get(variants.of(pool.rules), phase as usize) {
        Some(variant) => (*variant, shift),
        None => (Days::Every, 0),
    }
}

const fn moved(index: u32, shift: i32) -> u32 {
    index.saturating_add_signed(shift)
}
