//! Reading a [`Calendar`].
//!
//! From 1902 to 2099, the *regular* years, dates repeat every 4 years, and dates with their
//! weekdays every 28. There a day's bit is found by one modulus. Any other year reads the bits of
//! the cycle's year of the same kind.

use crate::bit_ops::{bits_below, pick};
use crate::civil::{LAST_DAY, Month, Year, YearKind, year_start};
use crate::const_ops::{load, some};
use crate::days::calendar::FIRST_YEAR;
use crate::{Calendar, CycleLength, MonthDayMask};

const REGULAR_START: u32 = year_start(FIRST_YEAR);
const REGULAR_END: u32 = year_start(2100);

/// For each kind of year, the first year of the 28-year cycle that is of that kind.
const YEAR_OF_KIND: [u8; YearKind::COUNT] = {
    let mut table = [0; YearKind::COUNT];
    let mut year = Calendar::YEARS.len();
    while year > 0 {
        year -= 1;
        table[Calendar::YEARS[year].0 as usize] = year as u8;
    }
    table
};

impl Calendar {
    #[inline(always)]
    pub(crate) const fn read(self, pool_bytes: &[u8]) -> Bitmap<'_> {
        self.read_alone(self.bytes.of(pool_bytes))
    }

    /// As [`Calendar::read`], from bytes that begin with its own.
    #[inline(always)]
    pub(crate) const fn read_alone(self, bytes: &[u8]) -> Bitmap<'_> {
        Bitmap {
            bytes,
            cycle: self.cycle,
            is_sparse: self.is_sparse,
        }
    }
}

/// A [`Calendar`] with its bytes. A *position* is a day's place in the cycle.
#[derive(Clone, Copy)]
pub(crate) struct Bitmap<'a> {
    bytes: &'a [u8],
    cycle: CycleLength,
    is_sparse: bool,
}

/// Which of a block's two distances is wanted, in their stored order.
#[derive(Clone, Copy)]
enum Direction {
    Ahead,
    Behind,
}

impl Bitmap<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn first_from(self, day: u32) -> Option<u32> {
        if let Some(position) = self.regular_position(day) {
            let found = day + self.distance_ahead(position);
            if found < REGULAR_END {
                return Some(found);
            }
        }
        first_from_by_year(self.bytes, self.cycle, self.is_sparse, day)
    }

    /// The days from a regular day to the first member, if that is regular too.
    #[inline(always)]
    pub(crate) const fn regular_distance_ahead(self, day: u32) -> u32 {
        self.distance_ahead(self.position_by_fraction(day))
    }

    /// The same back to the last member.
    #[inline(always)]
    pub(crate) const fn regular_distance_behind(self, day: u32) -> u32 {
        self.distance_behind(self.position_by_fraction(day))
    }

    /// The position of a regular day.
    #[inline(always)]
    const fn position_by_fraction(self, day: u32) -> u32 {
        // The product wraps to the fraction of a cycle that has passed. On 64-bit targets that is
        // fewer steps than a modulus, and for so few days it is exact.
        let one_day = match self.cycle {
            CycleLength::FourYears => u32::MAX / CycleLength::FourYears.days() + 1,
            CycleLength::TwentyEightYears => u32::MAX / CycleLength::TwentyEightYears.days() + 1,
        };
        let passed = (day - REGULAR_START).wrapping_mul(one_day);
        ((passed as u64 * self.cycle.days() as u64) >> 32) as u32
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn last_until(self, day: u32) -> Option<u32> {
        if let Some(position) = self.regular_position(day) {
            let found = day - self.distance_behind(position);
            if found >= REGULAR_START {
                return Some(found);
            }
        }
        last_until_by_year(self.bytes, self.cycle, self.is_sparse, day)
    }

    #[inline(always)]
    pub(crate) const fn contains(self, day: u32) -> bool {
        let position = self.position(day);
        let [byte] = load(self.bytes, byte_of(position));
        (byte >> (position % 8)) & 1 == 1
    }

    pub(crate) const fn month_mask(self, month: Month) -> MonthDayMask {
        let days = self.bits_from(self.position(month.start)) as u32;
        MonthDayMask::from_bits(days & month.whole().bits())
    }

    /// Up to 32 days from `day` on, with that one in the lowest bit, and how many they are.
    #[inline(always)]
    pub(crate) fn some_days_from(self, day: u32) -> (u32, u32) {
        // The bits that follow a year's may be those of a year of another kind.
        let length = (Year::of(day).end() - day).min(u32::BITS);
        (self.bits_from(self.position(day)) as u32, length)
    }

    /// How many members lie in `from..to`.
    pub(crate) fn count(self, mut from: u32, to: u32) -> u32 {
        let mut count = 0;
        while from < to {
            let (position, alike_until) = match self.regular_position(from) {
                Some(position) => (
                    position,
                    REGULAR_END.min(from + self.cycle.days() - position),
                ),
                None => {
                    let Location { position, year } = locate(self.cycle, from);
                    (position, year.end())
                }
            };
            let days = alike_until.min(to) - from;
            count += self.count_positions(position, position + days);
            from += days;
        }
        count
    }

    fn count_positions(self, mut from: u32, to: u32) -> u32 {
        let mut count = 0;
        while from < to {
            let days = Calendar::REACH.min(to - from);
            count += (self.bits_from(from) & bits_below(days)).count_ones();
            from += days;
        }
        count
    }

    #[inline(always)]
    const fn position(self, day: u32) -> u32 {
        match self.regular_position(day) {
            Some(position) => position,
            None => locate(self.cycle, day).position,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn regular_position(self, day: u32) -> Option<u32> {
        // An earlier day wraps to a huge number, so one comparison tests both ends.
        let elapsed = day.wrapping_sub(REGULAR_START);
        if elapsed >= REGULAR_END - REGULAR_START {
            return None;
        }
        Some(self.in_cycle(elapsed))
    }

    #[inline(always)]
    const fn in_cycle(self, elapsed_days: u32) -> u32 {
        // Each arm divides by a constant, which is a multiplication.
        match self.cycle {
            CycleLength::FourYears => elapsed_days % CycleLength::FourYears.days(),
            CycleLength::TwentyEightYears => elapsed_days % CycleLength::TwentyEightYears.days(),
        }
    }

    /// The days from `position` on, with that one in the lowest bit.
    #[inline(always)]
    const fn bits_from(self, position: u32) -> u64 {
        u64::from_le_bytes(load(self.bytes, byte_of(position))) >> (position % 8)
    }

    /// The days until `position`, with that one in the highest bit.
    #[inline(always)]
    const fn bits_until(self, position: u32) -> u64 {
        u64::from_le_bytes(load(self.bytes, byte_of(position) - 7)) << (7 - position % 8)
    }

    /// One of the two distances stored for the block of `position`.
    #[inline(always)]
    const fn block_distance(self, position: u32, direction: Direction) -> u32 {
        let entry = 2 * (position / Calendar::BLOCK) as usize + direction as usize;
        let at = self.cycle.bitmap_len() + entry * size_of::<u16>();
        u16::from_le_bytes(load(self.bytes, at)) as u32
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn distance_ahead(self, position: u32) -> u32 {
        // A word that cannot be zero is scanned with no test for that.
        const NEVER_ZERO: u64 = 1 << 63;
        let bits = self.bits_from(position);
        let near = (bits | NEVER_ZERO).trailing_zeros();
        if !self.is_sparse {
            return near;
        }
        let from_block = self.block_distance(position, Direction::Ahead);
        let far = from_block.wrapping_sub(position % Calendar::BLOCK);
        pick(bits == 0, far, near)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn distance_behind(self, position: u32) -> u32 {
        const NEVER_ZERO: u64 = 1;
        let bits = self.bits_until(position);
        let near = (bits | NEVER_ZERO).leading_zeros();
        if !self.is_sparse {
            return near;
        }
        let far = self.block_distance(position, Direction::Behind) + position % Calendar::BLOCK;
        pick(bits == 0, far, near)
    }
}

#[inline(always)]
const fn byte_of(position: u32) -> usize {
    position as usize / 8 + Calendar::MARGIN_BYTES
}

/// Where a day of any year is in the bitmap.
struct Location {
    position: u32,
    year: Year,
}

#[cold]
#[inline(never)]
const fn locate(cycle: CycleLength, day: u32) -> Location {
    let year = Year::of(day);
    let [twin] = load(&YEAR_OF_KIND, year.kind().0 as usize);
    let twin = match cycle {
        CycleLength::FourYears => twin as u32 % 4,
        CycleLength::TwentyEightYears => twin as u32,
    };
    // The cycle's third year, 1904, is its first leap year.
    let leap_days = (twin + 1) / 4;
    Location {
        position: twin * 365 + leap_days + day - year.start,
        year,
    }
}

// These two take the bitmap in pieces, which travel in registers: a struct would
// have to be written to the stack on the hot path.

#[cold]
#[inline(never)]
const fn first_from_by_year(
    bytes: &[u8],
    cycle: CycleLength,
    is_sparse: bool,
    mut day: u32,
) -> Option<u32> {
    let bitmap = Bitmap {
        bytes,
        cycle,
        is_sparse,
    };
    while day <= LAST_DAY {
        let Location { position, year } = locate(cycle, day);
        let found = day + bitmap.distance_ahead(position);
        if found < year.end() {
            return Some(found);
        }
        day = year.end();
    }
    None
}

#[cold]
#[inline(never)]
const fn last_until_by_year(
    bytes: &[u8],
    cycle: CycleLength,
    is_sparse: bool,
    mut day: u32,
) -> Option<u32> {
    let bitmap = Bitmap {
        bytes,
        cycle,
        is_sparse,
    };
    loop {
        let Location { position, year } = locate(cycle, day);
        let distance = bitmap.distance_behind(position);
        if distance <= day - year.start {
            return Some(day - distance);
        }
        day = some!(year.start.checked_sub(1));
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::civil::{Date, day_of, weekday};

    /// The documented layout, written one bit and one distance at a time.
    fn lay_out(cycle: CycleLength, is_member: fn(u32) -> bool) -> Vec<u8> {
        let is_set = |position: i32| {
            is_member(REGULAR_START + position.rem_euclid(cycle.days() as i32) as u32)
        };
        let mut bytes = alloc::vec![0; cycle.bitmap_len()];
        for bit in 0..8 * bytes.len() {
            bytes[bit / 8] |= u8::from(is_set(bit as i32 - 64)) << (bit % 8);
        }
        for block in (0..cycle.days() as i32).step_by(32) {
            let ahead = (32..).find(|&days| is_set(block + i32::from(days)));
            let behind = (1..).find(|&days| is_set(block - i32::from(days)));
            bytes.extend(
                [ahead, behind]
                    .into_iter()
                    .flatten()
                    .flat_map(u16::to_le_bytes),
            );
        }
        bytes
    }

    /// Checks the days at both ends of the calendar and of the regular years.
    fn assert_searches(cycle: CycleLength, is_sparse: bool, is_member: fn(u32) -> bool) {
        let bitmap = Bitmap {
            bytes: &lay_out(cycle, is_member),
            cycle,
            is_sparse,
        };
        for day in REGULAR_START..REGULAR_END {
            let by_modulus = bitmap.distance_ahead(bitmap.position(day));
            assert_eq!(bitmap.regular_distance_ahead(day), by_modulus);
        }
        for (first, last) in [(1, 5), (1895, 1931), (2095, 2105), (9995, 9999)] {
            let days = day_of(first, 1, 1)..=day_of(last, 12, 31);
            let around = days.start().saturating_sub(3000)..=LAST_DAY.min(days.end() + 3000);
            let members: Vec<u32> = around.filter(|&day| is_member(day)).collect();
            for day in days.clone() {
                let stepped = members
                    .iter()
                    .filter(|member| (*days.start()..day).contains(member));
                assert_eq!(bitmap.count(*days.start(), day) as usize, stepped.count());
                let from = members.iter().find(|&&member| member >= day);
                let until = members.iter().rfind(|&&member| member <= day);
                assert_eq!(bitmap.contains(day), is_member(day), "{}", Date::of(day));
                assert_eq!(bitmap.first_from(day), from.copied(), "{}", Date::of(day));
                assert_eq!(bitmap.last_until(day), until.copied(), "{}", Date::of(day));
            }
        }
    }

    #[test]
    fn the_first_of_each_month_needs_no_distances() {
        assert_searches(CycleLength::FourYears, false, |day| Date::of(day).day == 1);
    }

    #[test]
    fn leap_days_skip_1900_and_2100() {
        assert_searches(CycleLength::FourYears, true, |day| {
            matches!(
                Date::of(day),
                Date {
                    month: 2,
                    day: 29,
                    ..
                }
            )
        });
    }

    #[test]
    fn friday_the_13th_takes_the_long_cycle() {
        assert_searches(CycleLength::TwentyEightYears, true, |day| {
            weekday(day) == 4 && Date::of(day).day == 13
        });
    }

    #[test]
    fn a_month_has_only_its_own_days() {
        let cycle = CycleLength::FourYears;
        let bytes = lay_out(cycle, |day| matches!(Date::of(day).day, 1 | 28));
        let bitmap = Bitmap {
            bytes: &bytes,
            cycle,
            is_sparse: false,
        };
        assert!(
            bitmap
                .month_mask(Year::new(2100).month(2))
                .iter()
                .eq([1, 28])
        );
    }

    #[test]
    fn a_bitmap_is_its_cycle_and_two_margins() {
        assert_eq!(CycleLength::FourYears.bitmap_len(), 183 + 16);
        assert_eq!(CycleLength::TwentyEightYears.bitmap_len(), 1279 + 16);
    }
}
