//! Sets of days, and the searches in those forms that need no walk.

use super::{Calendar, Pool, rules};
use crate::civil::{LAST_DAY, Month, Unit, weekday};
use crate::constant::Slice;

/// The days on which a group fires.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Days {
    /// Every day.
    Every,
    /// Some weekdays, with Monday in bit 0.
    Weekly(u8),
    /// Days that depend on the kind of year.
    Calendar(Calendar),
    /// A series of days.
    Series(Slice),
    /// A series of whole months.
    Months(Slice),
    /// The days in all of these rules.
    All(Slice),
    /// The days in any of these rules.
    Any(Slice),
    /// A series counted from the start.
    ///
    /// With `n` variants, variant `i` is for starts in a unit whose index is `i`
    /// modulo `n`, and is written as if that index were `n + i`.
    Started {
        /// What is counted.
        unit: Unit,
        /// The rules to choose from, each a series.
        variants: Slice,
    },
    /// The years of a series that are at given positions in it, counted from the start.
    Ranked {
        /// The series of positions.
        positions: Slice,
        /// The series of years, from 0.
        among: Slice,
        /// Whether all other years are meant.
        negated: bool,
    },
}

/// The weekday mask repeated, with the weekday of `day` in bit 0.
#[inline(always)]
pub(super) const fn weeks_from(weekdays: u8, day: u32) -> u64 {
    (weekdays as u64 * 0x8_1020_4081) >> weekday(day)
}

impl Days {
    /// The first member from `day`. One after `limit` may or may not be found.
    #[inline(always)]
    pub(super) const fn first_from(&self, pool: &Pool<'_>, day: u32, limit: u32) -> Option<u32> {
        match *self {
            Self::Every => Some(day),
            Self::Weekly(weekdays) => Some(
                day + (((weekdays as u32 * 0x81) | (1 << 31)) >> weekday(day)).trailing_zeros(),
            ),
            Self::Calendar(calendar) => calendar.read(pool.bytes).first_from(day),
            Self::Series(pieces) => pool.series(pieces).first_from(day),
            _ => rules::first_from(*self, *pool, day, limit),
        }
    }

    /// The last member until `day`. One before `limit` may or may not be found.
    #[inline(always)]
    pub(super) const fn last_until(&self, pool: &Pool<'_>, day: u32, limit: u32) -> Option<u32> {
        match *self {
            Self::Every => Some(day),
            Self::Weekly(weekdays) => day
                .checked_sub(((weekdays as u32 * 0x81) << (24 - weekday(day)) | 1).leading_zeros()),
            Self::Calendar(calendar) => calendar.read(pool.bytes).last_until(day),
            Self::Series(pieces) => pool.series(pieces).last_until(day),
            _ => rules::last_until(*self, *pool, day, limit),
        }
    }

    #[inline(always)]
    pub(super) const fn contains(&self, pool: &Pool<'_>, day: u32) -> bool {
        match *self {
            Self::Every => true,
            Self::Weekly(weekdays) => weekdays >> weekday(day) & 1 == 1,
            Self::Calendar(calendar) => calendar.read(pool.bytes).contains(day),
            Self::Series(pieces) => pool.series(pieces).contains(day),
            _ => rules::contains(*self, *pool, day),
        }
    }

    /// One bit for each day of `month` that is a member, the first in bit 0.
    pub const fn month_mask(&self, pool: &Pool<'_>, month: Month) -> u32 {
        rules::month_mask(*self, pool, month, 0)
    }

    /// How many members lie in `from..to`.
    pub(super) fn count(&self, pool: &Pool<'_>, from: u32, to: u32) -> u32 {
        match *self {
            _ if from >= to => 0,
            Self::Every => to - from,
            Self::Weekly(weekdays) => {
                let odd_days = weeks_from(weekdays, from) & ((1 << ((to - from) % 7)) - 1);
                (to - from) / 7 * weekdays.count_ones() + odd_days.count_ones()
            }
            Self::Series(pieces) => {
                let series = pool.series(pieces);
                series.count_before(to) - series.count_before(from)
            }
            _ => months(from, to)
                .map(|month| (self.month_mask(pool, month) & month.mask(from, to)).count_ones())
                .sum(),
        }
    }
}

/// The months that hold the days `from..to`.
pub(super) fn months(from: u32, to: u32) -> impl Iterator<Item = Month> {
    let first = Month::of(from.min(LAST_DAY)).index;
    (first..).map(Month::new).take_while(move |month| month.start < to)
}
