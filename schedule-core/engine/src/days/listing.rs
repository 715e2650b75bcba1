//! Days that follow no pattern, as a bitmap with running counts.
//!
//! A member's *rank* is how many members come before it. The counts turn a day into a rank, and a
//! rank into a day, without a walk.

use crate::bit_ops::{bits_below, nth_one, pick};
use crate::civil::weekday;
use crate::const_ops::{load, some};
use crate::{MonthDayMask, Slice, WeekdayMask};

/// A bit for each day of a stretch, and weekdays for all days before and after it.
///
/// The bitmap is in whole blocks. A `u32` for each follows it: how many members come before the
/// block, from day 0 on. There are margins, so that a load near an end needs no second source: the
/// first block has just the weekdays of `before`, unless it starts on day 0, and the last block and
/// the week before it have just those of `after`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Listing {
    /// Where the bitmap is in the pool.
    pub bitmap: Slice,
    /// The day of its first bit.
    pub first_day: u32,
    /// The members before the bitmap; perhaps none.
    pub before: WeekdayMask,
    /// The members after it; perhaps none.
    pub after: WeekdayMask,
}

impl Listing {
    /// The days that share a count.
    pub const BLOCK: u32 = u64::BITS;
    /// The bytes of one block's bits and count.
    pub const BYTES_PER_BLOCK: u32 = (size_of::<u64>() + size_of::<u32>()) as u32;

    #[inline(always)]
    const fn blocks(self) -> u32 {
        self.bitmap.len / (Self::BLOCK / 8)
    }

    /// Where the bitmap and the counts are in the pool.
    #[inline(always)]
    pub const fn bytes(self) -> Slice {
        Slice {
            at: self.bitmap.at,
            len: self.blocks() * Self::BYTES_PER_BLOCK,
        }
    }

    /// The first day of the last block. From it on, `after` says all.
    #[inline(always)]
    pub const fn tail_day(self) -> u32 {
        self.first_day + self.blocks().saturating_sub(1) * Self::BLOCK
    }

    /// Which bit of the bitmap is that of `day`, if that lies before the last block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn position(self, day: u32) -> Option<u32> {
        // An earlier day wraps to a huge number, so one comparison tests both ends.
        let position = day.wrapping_sub(self.first_day);
        if position < self.tail_day() - self.first_day {
            Some(position)
        } else {
            None
        }
    }

    /// The weekdays that hold around a day with no position.
    #[inline(always)]
    const fn weekdays_at(self, day: u32) -> WeekdayMask {
        if day < self.first_day {
            self.before
        } else {
            self.after
        }
    }

    /// At least 57 days from `position` on, with that one in the lowest bit.
    #[inline(always)]
    const fn bits_from(self, bytes: &[u8], position: u32) -> u64 {
        u64::from_le_bytes(load(self.bitmap.of(bytes), position as usize / 8)) >> (position % 8)
    }

    #[inline(always)]
    const fn block_bits(self, bytes: &[u8], block: u32) -> u64 {
        u64::from_le_bytes(load(
            self.bitmap.of(bytes),
            block as usize * size_of::<u64>(),
        ))
    }

    /// The members before a block. Past the last block, it is more than any rank.
    #[inline(always)]
    const fn block_rank(self, bytes: &[u8], block: u32) -> u32 {
        if block >= self.blocks() {
            return u32::MAX;
        }
        let at = self.bitmap.len as usize + block as usize * size_of::<u32>();
        u32::from_le_bytes(load(self.bytes().of(bytes), at))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn contains(self, bytes: &[u8], day: u32) -> bool {
        match self.position(day) {
            Some(position) => {
                let [byte] = load(self.bitmap.of(bytes), position as usize / 8);
                (byte >> (position % 8)) & 1 == 1
            }
            None => self.weekdays_at(day).contains(weekday(day)),
        }
    }

    /// The members among the 31 days from `day`, as if a month began then.
    #[inline(always)]
    pub(crate) const fn days_from(self, bytes: &[u8], day: u32) -> MonthDayMask {
        match self.position(day) {
            Some(position) => MonthDayMask::from_bits(self.bits_from(bytes, position) as u32)
                .and(MonthDayMask::ALL),
            None => self.weekdays_at(day).in_month_from(weekday(day)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn first_from(self, bytes: &[u8], day: u32) -> Option<u32> {
        if let Some(position) = self.position(day) {
            let bits = self.bits_from(bytes, position);
            if bits != 0 {
                return Some(day + bits.trailing_zeros());
            }
        } else if !self.weekdays_at(day).is_empty() {
            return Some(day + self.weekdays_at(day).distance_ahead(day));
        }
        self.first_far_from(bytes, day)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn last_until(self, bytes: &[u8], day: u32) -> Option<u32> {
        if let Some(position) = self.position(day) {
            // Too near the start, the index wraps, and the load gives no member.
            let word = load(
                self.bitmap.of(bytes),
                (position as usize / 8).wrapping_sub(7),
            );
            let bits = u64::from_le_bytes(word) << (7 - position % 8);
            if bits != 0 {
                return Some(day - bits.leading_zeros());
            }
        } else if !self.weekdays_at(day).is_empty() {
            return day.checked_sub(self.weekdays_at(day).distance_behind(day));
        }
        self.last_far_until(bytes, day)
    }

    /// The first member from a day that has none in the rest of its block's reach.
    #[inline(never)]
    const fn first_far_from(self, bytes: &[u8], day: u32) -> Option<u32> {
        if day >= self.tail_day() {
            return None;
        }
        let position = day.saturating_sub(self.first_day);
        let mut block = position / Self::BLOCK;
        let mut bits = self.block_bits(bytes, block) & !bits_below(position % Self::BLOCK);
        if bits == 0 {
            block = self.block_holding(bytes, self.block_rank(bytes, block + 1), block + 1);
            bits = self.block_bits(bytes, block);
        }
        if bits == 0 {
            return None;
        }
        Some(self.first_day + block * Self::BLOCK + bits.trailing_zeros())
    }

    #[inline(never)]
    const fn last_far_until(self, bytes: &[u8], day: u32) -> Option<u32> {
        /// A year or so, which is as far back as most members are.
        const LIKELY_REACH: u32 = 7 * Listing::BLOCK;
        self.nth_until(bytes, day, 0, LIKELY_REACH)
    }

    /// The `n`-th member from `day`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn nth_from(self, bytes: &[u8], day: u32, n: u32) -> Option<u32> {
        /// It is quicker to clear this many bits than to select one.
        const FEW: u32 = 8;
        if n < FEW
            && let Some(position) = self.position(day)
        {
            let (mut bits, mut left) = (self.bits_from(bytes, position), n);
            while left > 0 {
                (bits, left) = (bits & bits.wrapping_sub(1), left - 1);
            }
            if bits != 0 {
                return Some(day + bits.trailing_zeros());
            }
        }
        self.member(bytes, self.count_before(bytes, day) + n, day)
    }

    /// The `n`-th member back from `day`. It is found sooner if it is within `likely_reach` days.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn nth_until(
        self,
        bytes: &[u8],
        day: u32,
        n: u32,
        likely_reach: u32,
    ) -> Option<u32> {
        let rank = some!(self.count_before(bytes, day + 1).checked_sub(n + 1));
        let likely = day.saturating_sub(likely_reach);
        let is_near = self.count_before(bytes, likely) <= rank;
        self.member(bytes, rank, if is_near { likely } else { 0 })
    }

    /// How many members come before `day`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn count_before(self, bytes: &[u8], day: u32) -> u32 {
        if let Some(position) = self.position(day) {
            let block = position / Self::BLOCK;
            let earlier = self.block_bits(bytes, block) & bits_below(position % Self::BLOCK);
            self.block_rank(bytes, block) + earlier.count_ones()
        } else if day < self.first_day {
            self.before.count_before(day)
        } else {
            self.tail_rank(bytes) + self.after.count_before(day)
                - self.after.count_before(self.tail_day())
        }
    }

    #[inline(always)]
    const fn tail_rank(self, bytes: &[u8]) -> u32 {
        self.block_rank(bytes, self.blocks().saturating_sub(1))
    }

    /// The member with this rank, which is known not to come before the day `from`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn member(self, bytes: &[u8], rank: u32, from: u32) -> Option<u32> {
        if let Some(in_tail) = rank.checked_sub(self.tail_rank(bytes)) {
            return self
                .after
                .member(self.after.count_before(self.tail_day()) + in_tail);
        }
        if rank < self.block_rank(bytes, 0) {
            return self.before.member(rank);
        }
        let block = self.block_holding(
            bytes,
            rank,
            from.saturating_sub(self.first_day) / Self::BLOCK,
        );
        let bit = nth_one(
            self.block_bits(bytes, block),
            rank - self.block_rank(bytes, block),
        );
        Some(self.first_day + block * Self::BLOCK + bit)
    }

    /// The last block from `block` on that has no more than `rank` members before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn block_holding(self, bytes: &[u8], rank: u32, mut block: u32) -> u32 {
        // Most answers are near, so the stretch to search starts short and doubles.
        let mut width = 8;
        while self.block_rank(bytes, block + width) <= rank && block < self.blocks() {
            block += width;
            width *= 2;
        }
        while width > 1 {
            width /= 2;
            let is_reached = self.block_rank(bytes, block + width) <= rank;
            block = pick(is_reached, block + width, block);
        }
        block
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    const END: u32 = 12_000;

    /// Lays the days 200 to 9,000 out one bit at a time, and checks each query on every day.
    fn assert_queries(before: WeekdayMask, is_listed: fn(u32) -> bool, after: WeekdayMask) {
        let is_member = |day: u32| match day {
            ..200 => before.contains(day % 7),
            200..9000 => is_listed(day),
            9000.. => after.contains(day % 7),
        };
        let members: Vec<u32> = (0..END + 100).filter(|&day| is_member(day)).collect();
        let rank = |day| members.partition_point(|&member| member < day);
        let block_starts = (136..9100).step_by(64);
        let mut bytes = alloc::vec![0xff; 3];
        for start in block_starts.clone() {
            let word: u64 = (0..64)
                .map(|bit| u64::from(is_member(start + bit)) << bit)
                .sum();
            bytes.extend(word.to_le_bytes());
        }
        let bitmap = Slice {
            at: 3,
            len: bytes.len() as u32 - 3,
        };
        bytes.extend(block_starts.flat_map(|start| (rank(start) as u32).to_le_bytes()));
        let listing = Listing {
            bitmap,
            first_day: 136,
            before,
            after,
        };

        for day in 0..END {
            let from = members.get(rank(day)).copied();
            let until = members[..rank(day + 1)].last().copied();
            assert_eq!(listing.contains(&bytes, day), is_member(day), "{day}");
            assert_eq!(listing.first_from(&bytes, day), from, "{day}");
            assert_eq!(listing.last_until(&bytes, day), until, "{day}");
            assert_eq!(
                listing.count_before(&bytes, day) as usize,
                rank(day),
                "{day}"
            );
            for known in [0, day] {
                assert_eq!(
                    listing.member(&bytes, rank(day) as u32, known),
                    from,
                    "{day}"
                );
            }
            let in_31_days = (1..=31).filter(|number| is_member(day + number - 1));
            assert!(
                listing.days_from(&bytes, day).iter().eq(in_31_days),
                "{day}"
            );
        }
    }

    #[test]
    fn dense_days_between_two_sets_of_weekdays() {
        let is_listed = |day| day % 7 < 5 && day % 23 != 0;
        assert_queries(
            WeekdayMask::MONDAY_TO_FRIDAY,
            is_listed,
            WeekdayMask::SUNDAY,
        );
    }

    #[test]
    fn days_that_are_many_blocks_apart() {
        let is_listed = |day: u32| day.is_power_of_two() || day % 4000 < 2 || day == 315;
        for outside in [WeekdayMask::NONE, WeekdayMask::ALL] {
            assert_queries(outside, is_listed, outside);
        }
    }
}
