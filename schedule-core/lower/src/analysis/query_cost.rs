//! An estimate of the dearest query on some tables, which is a count over all their years.
//!
//! A step here is about a nanosecond. The estimate follows how the engine counts: month by month,
//! and in a zone from one change of the clocks to the next.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use schedule_engine::civil::{LAST_DAY, Month};
use schedule_engine::{
    Days, Form, GapRule, Group, Offset, Pool, SECONDS_PER_HOUR, Tables, Tick, Times,
};

/// How many pairs of months are looked at.
const SAMPLES: u32 = 12;
/// The engine remembers the times of this many different days.
const REMEMBERED_DAYS: usize = 7;
const MANY_TIMES: u32 = 300;
const CHANGE_COST: u64 = 100;

/// What it costs to ask a set for its days in one month.
pub(crate) fn of_a_month(days: Days, pool: &Pool<'_>) -> u64 {
    match days {
        Days::Every | Days::Weekly(_) => 6,
        Days::Calendar(_) | Days::Listing(_) => 10,
        Days::All(parts) | Days::Any(parts) => {
            let each = parts
                .of(pool.rules)
                .iter()
                .map(|&part| of_a_month(part, pool));
            20 + each.sum::<u64>()
        }
        Days::Series(pieces)
            if pieces
                .of(pool.pieces)
                .iter()
                .any(|piece| (2..31).contains(&piece.period)) =>
        {
            100
        }
        _ => 30,
    }
}

/// What it costs to add a group's times to those of others on the same day.
fn of_merging(times: Times, pool: &Pool<'_>) -> u64 {
    let hours = (times.last(pool.runs) - times.first(pool.runs)) / SECONDS_PER_HOUR + 1;
    let count = times.len(pool.runs);
    let one_by_one = match times {
        Times::Run(run) if run.step > 1 => count,
        Times::Runs(runs) => runs
            .of(pool.runs)
            .iter()
            .map(|run| {
                if run.step > 1 {
                    (run.last - run.first) / run.step + 2
                } else {
                    2
                }
            })
            .sum(),
        _ => 0,
    };
    // Among many times a day, a search for the n-th counts the same days again and again.
    let each = if one_by_one > MANY_TIMES { 60 } else { 4 };
    u64::from(200 * hours.min(count) + each * one_by_one)
}

/// Whether no query takes more than `limit` steps.
#[must_use]
pub fn is_within(tables: &Tables<'_>, limit: u64) -> bool {
    let day = |tick: Tick| tick.clamped().on_clock(Offset::UTC).split().day;
    let (groups, stride) = match tables.form {
        Form::Groups(groups) => (groups, None),
        Form::Stride { stride, dst } => (&[][..], Some((stride, dst))),
        Form::Elapsed(_) => return true,
    };
    let first = groups
        .iter()
        .map(|group| group.first_day)
        .min()
        .unwrap_or(0)
        .max(day(tables.from));
    let last = groups
        .iter()
        .map(|group| group.last_day)
        .max()
        .unwrap_or(LAST_DAY)
        .min(day(tables.until));
    let months = u64::from(last.saturating_sub(first) / 30 + 1);
    let pool = &tables.pool;
    let asking: u64 = groups
        .iter()
        .map(|group| of_a_month(group.days, pool))
        .sum();
    // Counting a day's times goes through all its runs.
    let asking = asking + pool.runs.len() as u64;
    if months * asking > limit {
        return false;
    }
    let (per_month, merging) = match groups.iter().all(|group| group.is_apart) {
        true => (asking, 0),
        false => of_overlapping(groups, pool, first..last + 1, asking),
    };

    let has_yearly_changes = tables.zone.is_some_and(|zone| !zone.rule.is_empty());
    let changes = if has_yearly_changes { months / 6 } else { 0 }
        + tables.zone.map_or(0, |zone| zone.history.len() as u64);
    // Each time that a gap shifts is looked for.
    let in_an_hour = |group: &Group| {
        u64::from(group.times.len(pool.runs))
            .div_ceil(12)
            .min(SECONDS_PER_HOUR.into())
    };
    let mut shifted: u64 = groups
        .iter()
        .filter(|group| group.dst.gap == GapRule::Shift)
        .map(in_an_hour)
        .sum();
    shifted += stride
        .filter(|(_, dst)| dst.gap == GapRule::Shift)
        .map_or(0, |(stride, _)| {
            u64::from(SECONDS_PER_HOUR) / stride.step as u64
        });
    months * per_month + changes * (CHANGE_COST + 4 * asking + merging + shifted * (20 + asking))
        <= limit
}

/// The cost of a month, and that of working out the times of its different days anew.
fn of_overlapping(
    groups: &[Group],
    pool: &Pool<'_>,
    days: core::ops::Range<u32>,
    asking: u64,
) -> (u64, u64) {
    let merging: Vec<_> = groups
        .iter()
        .map(|group| of_merging(group.times, pool))
        .collect();
    let of_a_day = |firing: &Vec<usize>| {
        if firing.len() > 1 {
            firing.iter().map(|&index| merging[index]).sum()
        } else {
            0
        }
    };
    let (mut of_months, mut of_days) = (0, 0);
    for sample in 0..SAMPLES {
        let start = Month::of(days.start + days.len() as u32 / SAMPLES * sample).start;
        let mut different = BTreeSet::new();
        for month in Month::covering(start, LAST_DAY + 1).take(2) {
            let masks: Vec<_> = groups
                .iter()
                .map(|group| group.month_mask(pool, month))
                .collect();
            let firing = |day| {
                (0..groups.len())
                    .filter(|&index| masks[index].contains(day))
                    .collect::<Vec<_>>()
            };
            let own: BTreeSet<_> = month.whole().iter().map(firing).collect();
            of_months += own.len() as u64 * (20 + asking);
            different.extend(own);
        }
        let anew: u64 = different.iter().map(of_a_day).sum();
        of_days += 2 * anew;
        of_months += if different.len() > REMEMBERED_DAYS {
            2 * anew
        } else {
            0
        };
    }
    (
        of_months / u64::from(2 * SAMPLES),
        of_days / u64::from(SAMPLES),
    )
}
