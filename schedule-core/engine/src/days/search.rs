//! Queries on a set of days. The simple forms answer directly, and the rest go by month.

use crate::civil::{Month, weekday};
use crate::days::by_month;
use crate::{Days, MonthDayMask, Pool};

impl Days {
    /// The first member from `day`. One after `limit` may or may not be found.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn first_from(&self, pool: &Pool<'_>, day: u32, limit: u32) -> Option<u32> {
        match *self {
            Self::Every => Some(day),
            Self::Weekly(weekdays) => Some(day + weekdays.distance_ahead(day)),
            Self::Calendar(calendar) => calendar.read(pool.bytes).first_from(day),
            Self::Listing(listing) => listing.first_from(pool.bytes, day),
            Self::Series(pieces) => pool.series(pieces).first_from(day),
            _ => by_month::first_from(*self, *pool, day, limit),
        }
    }

    /// The last member until `day`. One before `limit` may or may not be found.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn last_until(&self, pool: &Pool<'_>, day: u32, limit: u32) -> Option<u32> {
        match *self {
            Self::Every => Some(day),
            Self::Weekly(weekdays) => day.checked_sub(weekdays.distance_behind(day)),
            Self::Calendar(calendar) => calendar.read(pool.bytes).last_until(day),
            Self::Listing(listing) => listing.last_until(pool.bytes, day),
            Self::Series(pieces) => pool.series(pieces).last_until(day),
            _ => by_month::last_until(*self, *pool, day, limit),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn contains(&self, pool: &Pool<'_>, day: u32) -> bool {
        match *self {
            Self::Every => true,
            Self::Weekly(weekdays) => weekdays.contains(weekday(day)),
            Self::Calendar(calendar) => calendar.read(pool.bytes).contains(day),
            Self::Listing(listing) => listing.contains(pool.bytes, day),
            Self::Series(pieces) => pool.series(pieces).contains(day),
            _ => by_month::contains(*self, *pool, day),
        }
    }

    /// The members in `month`.
    pub const fn month_mask(&self, pool: &Pool<'_>, month: Month) -> MonthDayMask {
        by_month::members(*self, pool, month, 0)
    }

    /// How many members lie in `from..to`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn count(&self, pool: &Pool<'_>, from: u32, to: u32) -> u32 {
        if from >= to {
            return 0;
        }
        match *self {
            Self::Every => to - from,
            Self::Weekly(weekdays) => weekdays.count_before(to) - weekdays.count_before(from),
            Self::Calendar(calendar) => calendar.read(pool.bytes).count(from, to),
            Self::Listing(listing) => {
                listing.count_before(pool.bytes, to) - listing.count_before(pool.bytes, from)
            }
            Self::Series(pieces) => pool.series(pieces).count(from, to),
            _ => count_by_month(*self, *pool, from, to),
        }
    }
}

#[inline(never)]
fn count_by_month(days: Days, pool: Pool<'_>, mut from: u32, to: u32) -> u32 {
    let mut count = 0;
    while from < to {
        let month = Month::of(from);
        let members = days.month_mask(&pool, month).and(month.days_in(from, to));
        count += members.len();
        from = month.end();
        if members.is_empty() {
            from = by_month::first_from(days, pool, from, to - 1).unwrap_or(to);
        }
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Piece, Range, Slice, WeekdayMask};

    #[test]
    fn weekdays_are_counted_in_whole_weeks_and_odd_days() {
        let workdays = Days::Weekly(WeekdayMask::MONDAY_TO_FRIDAY);
        for from in 0..7 {
            for to in 0..40 {
                let stepped = (from..to).filter(|day| day % 7 < 5).count();
                assert_eq!(workdays.count(&Pool::EMPTY, from, to) as usize, stepped);
            }
        }
    }

    #[test]
    fn there_is_no_sunday_before_the_first_week_is_out() {
        let sundays = Days::Weekly(WeekdayMask::SUNDAY);
        assert_eq!(sundays.last_until(&Pool::EMPTY, 5, 0), None);
        assert_eq!(sundays.last_until(&Pool::EMPTY, 6, 0), Some(6));
    }

    #[test]
    fn a_series_is_counted_between_two_days() {
        let whole = Slice { at: 0, len: 1 };
        let pool = Pool {
            pieces: &[Piece {
                start: 0,
                end: 100,
                period: 10,
                ranges: whole,
            }],
            ranges: &[Range { start: 0, end: 1 }],
            ..Pool::EMPTY
        };
        assert_eq!(Days::Series(whole).count(&pool, 15, 71), 6);
    }
}
