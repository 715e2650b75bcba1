//! Days that depend only on the kind of year, as a bitmap of one calendar cycle.
//!
//! From 1902 to 2099 dates repeat every 4 years, and dates with their weekdays
//! every 28, so a day's bit is found by one modulus. Any other year reads the
//! bits of the cycle's year of the same kind.

use crate::civil::{LAST_DAY, Month, Year, YearKind, year_start};
use crate::constant::{Slice, load, pick, some};

/// The year that a cycle starts with. 1901 will not do: unlike 1905, it does not follow a leap year.
const FIRST_YEAR: u32 = 1902;
const REGULAR_START: u32 = year_start(FIRST_YEAR);
const REGULAR_END: u32 = year_start(2100);

/// For each kind of year, the first year of the 28-year cycle that is of that kind.
const YEAR_OF_KIND: [u8; YearKind::COUNT] = {
    let (mut table, mut index) = ([0; YearKind::COUNT], Calendar::CYCLE.len());
    while index > 0 {
        index -= 1;
        table[Calendar::CYCLE[index].0 as usize] = index as u8;
    }
    table
};

/// A bitmap with one bit for each day of a cycle. At least one is set.
///
/// The cycle's last 64 days stand before it and its first 64 after it, so that a
/// load at any day needs no wrap. A sparse bitmap ends with two `u16` for each
/// block of days: the distances from the block's first day to the first member
/// after the block, and to the last member before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Calendar {
    /// Where the bitmap is in the pool.
    pub bytes: Slice,
    /// Whether the cycle is 28 years, not 4.
    pub long: bool,
    /// Whether members can be more than [`Calendar::REACH`] days apart.
    pub sparse: bool,
}

impl Calendar {
    /// The years of the long cycle. The short one is its first four.
    pub const CYCLE: [YearKind; 28] = {
        let (mut kinds, mut index) = ([YearKind(0); 28], 0);
        while index < kinds.len() {
            kinds[index] = Year::new(FIRST_YEAR + index as u32).kind();
            index += 1;
        }
        kinds
    };
    /// The days that one load is sure to see.
    pub const REACH: u32 = 57;
    /// The days that share a pair of distances.
    pub const BLOCK: u32 = 32;

    /// The days in a cycle.
    #[inline(always)]
    pub const fn period(long: bool) -> u32 {
        if long { 7 * 1461 } else { 1461 }
    }

    /// The length of the bitmap with its margins, in bytes.
    #[inline(always)]
    pub const fn bitmap_len(long: bool) -> usize {
        Self::period(long).div_ceil(8) as usize + 16
    }

    #[inline(always)]
    pub(super) const fn read(self, pool_bytes: &[u8]) -> Bitmap<'_> {
        Bitmap { bytes: self.bytes.of(pool_bytes), long: self.long, sparse: self.sparse }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Bitmap<'a> {
    bytes: &'a [u8],
    long: bool,
    sparse: bool,
}

impl Bitmap<'_> {
    #[inline(always)]
    pub(super) const fn first_from(self, day: u32) -> Option<u32> {
        if let Some(position) = self.regular_position(day) {
            let found = day + self.distance_ahead(position);
            if found < REGULAR_END {
                return Some(found);
            }
        }
        first_from_by_year(self.bytes, self.long, self.sparse, day)
    }

    #[inline(always)]
    pub(super) const fn last_until(self, day: u32) -> Option<u32> {
        if let Some(position) = self.regular_position(day) {
            let found = day - self.distance_behind(position);
            if found >= REGULAR_START {
                return Some(found);
            }
        }
        last_until_by_year(self.bytes, self.long, self.sparse, day)
    }

    #[inline(always)]
    pub(super) const fn contains(self, day: u32) -> bool {
        let position = self.position(day);
        load::<1>(self.bytes, position as usize / 8 + 8)[0] >> (position % 8) & 1 == 1
    }

    pub(super) const fn month_mask(self, month: Month) -> u32 {
        self.ahead(self.position(month.start)) as u32 & ((1 << month.length) - 1)
    }

    #[inline(always)]
    const fn position(self, day: u32) -> u32 {
        match self.regular_position(day) {
            Some(position) => position,
            None => locate(self.long, day).0,
        }
    }

    #[inline(always)]
    const fn regular_position(self, day: u32) -> Option<u32> {
        let elapsed = day.wrapping_sub(REGULAR_START);
        if elapsed >= REGULAR_END - REGULAR_START {
            None
        } else if self.long {
            Some(elapsed % Calendar::period(true))
        } else {
            Some(elapsed % Calendar::period(false))
        }
    }

    /// The bits from `position` on, that day lowest.
    #[inline(always)]
    const fn ahead(self, position: u32) -> u64 {
        u64::from_le_bytes(load(self.bytes, position as usize / 8 + 8)) >> (position % 8)
    }

    /// One of the two distances stored for the block of `position`.
    #[inline(always)]
    const fn skip(self, position: u32, backward: bool) -> u32 {
        let entry = 2 * (position / Calendar::BLOCK) as usize + backward as usize;
        u16::from_le_bytes(load(self.bytes, Calendar::bitmap_len(self.long) + 2 * entry)) as u32
    }

    #[inline(always)]
    const fn distance_ahead(self, position: u32) -> u32 {
        let bits = self.ahead(position);
        let near = (bits | 1 << 63).trailing_zeros();
        if !self.sparse {
            return near;
        }
        let far = self.skip(position, false).wrapping_sub(position % Calendar::BLOCK);
        pick(bits == 0, far, near)
    }

    #[inline(always)]
    const fn distance_behind(self, position: u32) -> u32 {
        let bits =
            u64::from_le_bytes(load(self.bytes, position as usize / 8 + 1)) << (7 - position % 8);
        let near = (bits | 1).leading_zeros();
        if !self.sparse {
            return near;
        }
        let far = self.skip(position, true) + position % Calendar::BLOCK;
        pick(bits == 0, far, near)
    }
}

/// The position of any day in the bitmap, and the year that holds the day.
#[cold]
#[inline(never)]
const fn locate(long: bool, day: u32) -> (u32, Year) {
    let year = Year::of(day);
    let twin = load::<1>(&YEAR_OF_KIND, year.kind().0 as usize)[0] as u32;
    let twin = if long { twin } else { twin % 4 };
    (twin * 365 + (twin + 1) / 4 + day - year.start, year)
}

// These two take the bitmap in pieces, which travel in registers: a struct would
// have to be written to the stack on the hot path.

#[cold]
#[inline(never)]
const fn first_from_by_year(bytes: &[u8], long: bool, sparse: bool, mut day: u32) -> Option<u32> {
    while day <= LAST_DAY {
        let (position, year) = locate(long, day);
        let found = day + Bitmap { bytes, long, sparse }.distance_ahead(position);
        day = year.end();
        if found < day {
            return Some(found);
        }
    }
    None
}

#[cold]
#[inline(never)]
const fn last_until_by_year(bytes: &[u8], long: bool, sparse: bool, mut day: u32) -> Option<u32> {
    loop {
        let (position, year) = locate(long, day);
        let distance = Bitmap { bytes, long, sparse }.distance_behind(position);
        if distance <= day - year.start {
            return Some(day - distance);
        }
        day = some!(year.start.checked_sub(1));
    }
}
