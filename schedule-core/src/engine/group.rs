//! A set of days times a set of times of day.

use super::{Days, Pool, Times};
use crate::civil::{LAST_DAY, Month, Point, day_starting_at, split};
use crate::constant::{max, min, pick, some, unlikely};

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
    /// The first occurrence from a second of a day, where the second may be the 86,400th.
    #[inline(always)]
    pub(super) const fn first_from(
        &self,
        pool: &Pool<'_>,
        today: u32,
        second: u32,
    ) -> Option<Point> {
        let (first, last) = (self.times.first(pool.runs), self.times.last(pool.runs));
        let day = some!(self.days.first_from(
            pool,
            max(today + (second > last) as u32, self.first_day),
            self.last_day
        ));
        if day > self.last_day {
            return None;
        }
        let has_begun = (day == today) & (second > first);
        Some(Point::on(
            day,
            if first == last {
                first
            } else {
                pick(has_begun, self.times.round_up(pool.runs, second), first)
            },
        ))
    }

    #[inline(always)]
    pub(super) const fn last_until(
        &self,
        pool: &Pool<'_>,
        today: u32,
        second: u32,
    ) -> Option<Point> {
        let (first, last) = (self.times.first(pool.runs), self.times.last(pool.runs));
        let day = some!(today.checked_sub((second < first) as u32));
        let day = if self.last_day == LAST_DAY { day } else { min(day, self.last_day) };
        let day = some!(self.days.last_until(pool, day, self.first_day));
        if day < self.first_day {
            return None;
        }
        let goes_on = (day == today) & (second < last);
        Some(Point::on(
            day,
            if first == last {
                last
            } else {
                pick(goes_on, self.times.round_down(pool.runs, second), last)
            },
        ))
    }

    #[inline(always)]
    pub(super) const fn contains(&self, pool: &Pool<'_>, tick: i64) -> bool {
        // Most instants are at the wrong time of day, so that is settled first and by a branch.
        let day = match self.times {
            Times::Once(only) => day_starting_at(tick - only as i64),
            _ => {
                let (day, second) = split(tick);
                if self.times.contains(pool.runs, second) { Some(day) } else { None }
            }
        };
        let Some(day) = day else { return false };
        unlikely();
        self.fires_on(pool, day)
    }

    /// The occurrence after a known one.
    #[inline(always)]
    pub(super) const fn following(
        &self,
        pool: &Pool<'_>,
        Point { day, second, .. }: Point,
    ) -> Option<Point> {
        match self.times {
            Times::Once(_) => {}
            times if second >= times.last(pool.runs) => {}
            Times::Run(run) => return Some(Point::on(day, second + run.step)),
            times => return Some(Point::on(day, times.round_up(pool.runs, second + 1))),
        }
        let day = some!(self.days.first_from(pool, day + 1, self.last_day));
        if day <= self.last_day { Some(Point::on(day, self.times.first(pool.runs))) } else { None }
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
