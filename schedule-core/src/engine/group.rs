//! A set of days times a set of times of day.

use super::{Days, Pool, Times};
use crate::civil::{DAY, LAST_DAY, Month, join, split};
use crate::constant::{max, min, some};

/// Fires at each of `times` on each of `days` from `first_day` to `last_day`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group {
    /// The days.
    pub days: Days,
    /// The times of day.
    pub times: Times,
    /// No member of `days` before this one counts.
    pub first_day: u32,
    /// No member of `days` after this one counts.
    pub last_day: u32,
    /// Whether it fires again when clocks go back over one of its times.
    pub repeats: bool,
}

impl Group {
    #[inline(always)]
    pub(super) const fn first_from(&self, pool: &Pool<'_>, tick: i64) -> Option<i64> {
        // The first day whose last occurrence is still to come.
        let (day, _) = split(tick + (DAY - 1) - self.times.last(pool.runs) as i64);
        let day = some!(self.days.first_from(pool, max(day, self.first_day), self.last_day));
        if day > self.last_day {
            return None;
        }
        let elapsed = tick - join(day, 0);
        Some(join(
            day,
            self.times.round_up(pool.runs, if elapsed > 0 { elapsed as u32 } else { 0 }),
        ))
    }

    #[inline(always)]
    pub(super) const fn last_until(&self, pool: &Pool<'_>, tick: i64) -> Option<i64> {
        // The last day whose first occurrence has come.
        let since_first = tick - self.times.first(pool.runs) as i64;
        if since_first < 0 {
            return None;
        }
        let (day, _) = split(since_first);
        let day = if self.last_day == LAST_DAY { day } else { min(day, self.last_day) };
        let day = some!(self.days.last_until(pool, day, self.first_day));
        if day < self.first_day {
            return None;
        }
        let elapsed = tick - join(day, 0);
        Some(join(
            day,
            self.times.round_down(pool.runs, if elapsed < DAY { elapsed } else { DAY - 1 } as u32),
        ))
    }

    #[inline(always)]
    pub(super) const fn contains(&self, pool: &Pool<'_>, tick: i64) -> bool {
        let (day, second) = split(tick);
        self.times.contains(pool.runs, second) && self.fires_on(pool, day)
    }

    #[inline(always)]
    pub(super) const fn fires_on(&self, pool: &Pool<'_>, day: u32) -> bool {
        day >= self.first_day
            && (self.last_day == LAST_DAY || day <= self.last_day)
            && self.days.contains(pool, day)
    }

    /// One bit for each day of `month` on which this fires, the first in bit 0.
    pub const fn month_mask(&self, pool: &Pool<'_>, month: Month) -> u32 {
        match month.mask(self.first_day, self.last_day + 1) {
            0 => 0,
            allowed => allowed & self.days.month_mask(pool, month),
        }
    }
}
