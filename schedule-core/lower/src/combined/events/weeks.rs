//! Weeks that begin on any weekday, and the years that they make up.
//!
//! A week belongs to the year that has at least four of its days.

use alloc::vec::Vec;

use schedule_engine::Range;
use schedule_engine::civil::{DAYS_IN_WEEK, LAST_DAY, Year, weekday, year_start};
use schedule_model::Rule;
use schedule_model::arithmetic::lcm;
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::series::{END, Membership, SeriesBuf};

use crate::days::cycle::{self, Cycle};
use crate::days::day_bits::DayBits;
use crate::days::day_set::DaySet;

/// The days from the first of a week to `day`.
fn days_into_week(day: u32, week_start: u32) -> u32 {
    (weekday(day) + DAYS_IN_WEEK - week_start) % DAYS_IN_WEEK
}

/// The first day of week 1, or of the calendar if that is later.
fn first_day(year: u32, week_start: u32) -> u32 {
    if year == 0 {
        return 0;
    }
    let january_4 = year_start(year) + 3;
    january_4.saturating_sub(days_into_week(january_4, week_start))
}

fn year_of(day: u32, week_start: u32) -> u32 {
    let year = Year::of(day).number;
    year - 1
        + u32::from(day >= first_day(year, week_start))
        + u32::from(day >= first_day(year + 1, week_start))
}

/// The days from `first_day` on of every `interval`-th week from its own.
pub(super) fn in_step(week_start: u32, interval: u32, first_day: u32) -> DaySet {
    // The week may begin before the calendar, so the weeks are laid out one later and moved back.
    let start = first_day + DAYS_IN_WEEK - days_into_week(first_day, week_start);
    let weeks = SeriesBuf::every(start, END, interval * DAYS_IN_WEEK, DAYS_IN_WEEK);
    DaySet::of_days(weeks.shifted(-(DAYS_IN_WEEK as i32)))
}

/// The days from `first` on of every INTERVAL-th year of weeks from its own.
pub(super) fn years_in_step(
    rule: &Rule,
    first: u32,
    budget: &mut Budget,
) -> Result<DaySet, TooIntricate> {
    let first_year = year_of(first, rule.week_start);
    let cycles = lcm(rule.interval.into(), cycle::YEARS.into()) / u64::from(cycle::YEARS);
    let stretch = Range {
        start: first_day(first_year, rule.week_start),
        end: LAST_DAY + 1,
    };
    let mut days = SeriesBuf::default();
    days.tabulate(
        stretch,
        cycles * u64::from(cycle::DAYS),
        budget,
        |day, _| {
            let year = year_of(day, rule.week_start);
            Ok(Membership {
                is_member: (year - first_year).is_multiple_of(rule.interval),
                until: first_day(year + 1, rule.week_start),
            })
        },
    )?;
    Ok(DaySet::of_days(days))
}

/// The `candidates` that are in the weeks of BYWEEKNO, and at any `positions` in their period.
pub(super) fn picked(
    rule: &Rule,
    candidates: &DaySet,
    positions: Option<&[i32]>,
    budget: &mut Budget,
) -> Result<DaySet, TooIntricate> {
    // Each period that touches the cycle lies whole in the frame.
    let frame = Cycle::Calendar.frame(54 * DAYS_IN_WEEK);
    budget.spend((frame.end - frame.start) as usize)?;
    let candidates = candidates.bits(frame);
    let mut picked = DayBits::empty(frame);
    let mut members = Vec::new();
    let mut start = frame.start;
    while start < frame.end {
        let period = period_around(start, rule);
        let is_member =
            |&day: &u32| candidates.contains(day) && is_in_a_listed_week(day, period, rule);
        members.clear();
        members.extend((period.start..period.end).filter(is_member));
        for (earlier, &day) in (0..).zip(&members) {
            if positions.is_none_or(|positions| is_at(positions, earlier, members.len() as u32)) {
                picked.insert(day);
            }
        }
        start = period.end;
    }
    Cycle::Calendar.repeated(&picked, budget)
}

/// The week that holds `day`; or with BYWEEKNO, the year of weeks.
fn period_around(day: u32, rule: &Rule) -> Range {
    if rule.week_numbers.is_empty() {
        let start = day - days_into_week(day, rule.week_start);
        let end = start + DAYS_IN_WEEK;
        return Range { start, end };
    }
    let year = year_of(day, rule.week_start);
    Range {
        start: first_day(year, rule.week_start),
        end: first_day(year + 1, rule.week_start),
    }
}

fn is_in_a_listed_week(day: u32, year: Range, rule: &Rule) -> bool {
    let weeks_until = |day: u32| (day - year.start) / DAYS_IN_WEEK;
    rule.week_numbers.is_empty()
        || is_at(&rule.week_numbers, weeks_until(day), weeks_until(year.end))
}

/// Whether the one of `count` things that has `earlier` before it is at one of `positions`.
fn is_at(positions: &[i32], earlier: u32, count: u32) -> bool {
    positions.contains(&(earlier as i32 + 1))
        || positions.contains(&(earlier as i32 - count as i32))
}
