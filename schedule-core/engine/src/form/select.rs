//! The n-th occurrence from a wall-clock time, without stepping.
//!
//! Throughout, `n` counts from 0, and a search that falls short gives `Err` with how many
//! occurrences it passed.

use crate::civil::LAST_DAY;
use crate::form::elapsed_ticks::ElapsedTicks;
use crate::form::group::Pass;
use crate::form::union::Union;
use crate::{DayTime, Days, Form, Group, Offset, Pool, SECONDS_PER_DAY, Times, WallTick};

/// Up to this many days are quicker to step through than to select or count.
const FEW_DAYS: u32 = 4;
/// As many hops as cost what it does to count groups that interleave.
const HOPS_IN_A_MERGED_COUNT: u64 = 64;

impl Days {
    /// Whether a member is found from its rank at once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn has_ranks(&self) -> bool {
        matches!(self, Self::Every | Self::Weekly(_) | Self::Listing(_))
    }

    /// The `n`-th member from `day`. One after `limit` may or may not be found.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn nth_from(
        &self,
        pool: &Pool<'_>,
        mut day: u32,
        mut n: u32,
        limit: u32,
    ) -> Option<u32> {
        match *self {
            Self::Every => Some(day + n),
            Self::Weekly(weekdays) if n >= FEW_DAYS => {
                weekdays.member(weekdays.count_before(day) + n)
            }
            Self::Listing(listing) => listing.nth_from(pool.bytes, day, n),
            _ => loop {
                let found = self.first_from(pool, day, limit)?;
                if n == 0 || found > limit {
                    return Some(found);
                }
                (day, n) = (found + 1, n - 1);
            },
        }
    }
}

impl Group {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn selects_quickly(&self, pool: &Pool<'_>, n: u64) -> bool {
        self.days.has_ranks() || n < u64::from(FEW_DAYS * self.times.len(pool.runs))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nth_from(&self, pool: &Pool<'_>, from: DayTime, n: u64) -> Option<DayTime> {
        let per_day = self.times.len(pool.runs);
        let whole_days = n
            .checked_div(per_day.into())
            .filter(|&days| days <= LAST_DAY.into())?;
        let mut days_on = whole_days as u32;
        let mut in_day = (n - whole_days * u64::from(per_day)) as u32;
        let mut day = from.day;
        if let Times::Once(only) = self.times {
            day += u32::from(from.second > only);
        } else {
            // The time of day cannot be predicted, so none of this is a branch.
            let fires_today = self.fires_on(pool, day);
            in_day += u32::from(fires_today) * self.times.count_before(pool.runs, from.second);
            let carries = u32::from(in_day >= per_day);
            in_day -= carries * per_day;
            days_on += carries;
            let passes_today = u32::from(fires_today & (days_on > 0));
            day += passes_today;
            days_on -= passes_today;
        }
        let day = self
            .days
            .nth_from(pool, day.max(self.first_day), days_on, self.last_day)?;
        (day <= self.last_day).then(|| DayTime {
            day,
            second: self.times.nth(pool.runs, in_day),
        })
    }
}

impl Form<'_> {
    /// The `n`-th occurrence in `from..to`, which is in range.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn nth(
        &self,
        pool: &Pool<'_>,
        from: WallTick,
        to: WallTick,
        n: u64,
        pass: Pass,
    ) -> Result<WallTick, u64> {
        let found = match *self {
            _ if from >= to || n >= to.seconds_since(from) as u64 => None,
            Self::Stride { stride, dst } if pass.admits(dst) => {
                stride.nth_from(from.get(), n).map(WallTick::new)
            }
            Self::Stride { .. } => None,
            Self::Groups([only]) if pass.admits(only.dst) && only.selects_quickly(pool, n) => {
                only.nth_from(pool, from.split(), n).map(DayTime::joined)
            }
            Self::Groups(groups) => {
                return Union {
                    groups,
                    pool: *pool,
                    pass,
                }
                .nth(from, to, n);
            }
            Self::Elapsed(elapsed) => ElapsedTicks::rounded_up(elapsed)
                .and_then(|ticks| ticks.nth_from(from.instant(Offset::UTC), n))
                .map(|found| found.on_clock(Offset::UTC)),
        };
        match found {
            Some(found) if found < to => Ok(found),
            _ => Err(self.count(pool, from, to, pass)),
        }
    }
}

impl Union<'_> {
    /// Hops over stretches in which only one group matters, and leaps over days by counting them.
    #[inline(never)]
    fn nth(&self, mut from: WallTick, to: WallTick, n: u64) -> Result<WallTick, u64> {
        let runs = self.pool.runs;
        let are_all_apart = self.groups.len() == 1 || self.are_all_apart();
        let most_hops = if are_all_apart {
            FEW_DAYS.into()
        } else {
            HOPS_IN_A_MERGED_COUNT
        };
        let mut left = n;
        let mut leap_days = 1;
        while from < to
            && let Some((group, found)) = self.earliest(from.split())
            && found.joined() < to
        {
            let passed = group.times.count_before(runs, found.second);
            let hop_end = if are_all_apart || group.is_apart {
                group.times.last(runs) + 1
            } else {
                group.times.span_end(runs, found.second)
            };
            let hop_end = WallTick::on(found.day, hop_end).min(to);
            let end_second = hop_end.seconds_since(WallTick::midnight(found.day)) as u32;
            let in_hop = u64::from(group.times.count_before(runs, end_second) - passed);
            if left < in_hop {
                return Ok(WallTick::on(
                    found.day,
                    group.times.nth(runs, passed + left as u32),
                ));
            }
            let mut step = (hop_end, in_hop);
            if left > most_hops * in_hop {
                match self.leap(found, to, left, &mut leap_days) {
                    Some(leap) => step = leap,
                    None if are_all_apart => {}
                    None => {
                        let second =
                            self.nth_time(&self.firing_on(found.day), found.second, left as u32);
                        return second
                            .map(|second| WallTick::on(found.day, second))
                            .ok_or(n - left);
                    }
                }
            }
            from = step.0;
            left -= step.1;
        }
        Err(n - left)
    }

    /// The first occurrence from `from`, with a group that has it.
    fn earliest(&self, from: DayTime) -> Option<(&Group, DayTime)> {
        self.admitted()
            .filter_map(|group| Some((group, group.first_from(&self.pool, from)?)))
            .min_by_key(|(_, found)| found.joined())
    }

    /// A later midnight, or `to`, with how many occurrences lie from `from` to it: at most `most`.
    /// `None` if the day of `from` has more.
    ///
    /// `days` is a guess at how far to go, and is left as the guess for the next leap.
    fn leap(
        &self,
        from: DayTime,
        to: WallTick,
        most: u64,
        days: &mut u64,
    ) -> Option<(WallTick, u64)> {
        /// A sparse start says little about what follows.
        const MOST_GROWTH: u64 = 32;
        let all_times = self.admitted().map(|group| group.times.len(self.pool.runs));
        let most_per_day = all_times.sum::<u32>().clamp(1, SECONDS_PER_DAY);
        let surely_short = (most / u64::from(most_per_day)).max(1);
        let days_to_end = u64::from(to.split().day + 1 - from.day);
        loop {
            let tried = surely_short.max(*days).min(days_to_end);
            let end = WallTick::midnight(from.day + tried as u32).min(to);
            let count = self.count(from, end.split());
            // The next guess aims a little short of where this density would lead.
            let days_for = |wanted: u64| tried * wanted / count.max(1) * 7 / 8;
            if count <= most {
                *days = days_for(most - count).min(tried * MOST_GROWTH);
                return Some((end, count));
            }
            if tried == 1 {
                return None;
            }
            *days = days_for(most);
        }
    }
}
