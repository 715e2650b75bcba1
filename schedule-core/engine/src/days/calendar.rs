//! Days that depend only on the kind of year, as a bitmap of one calendar cycle.

use crate::Slice;
use crate::civil::{DAYS_IN_4_YEARS, Year, YearKind};

/// The year that a cycle starts with. 1901 will not do: unlike 1905, it follows no leap year.
pub(crate) const FIRST_YEAR: u32 = 1902;

/// After how many years a bitmap repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CycleLength {
    /// For rules about dates.
    FourYears,
    /// For rules about dates and weekdays.
    TwentyEightYears,
}

impl CycleLength {
    /// In years.
    #[inline(always)]
    pub const fn years(self) -> u32 {
        match self {
            Self::FourYears => 4,
            Self::TwentyEightYears => 28,
        }
    }

    /// In days.
    #[inline(always)]
    pub const fn days(self) -> u32 {
        self.years() / 4 * DAYS_IN_4_YEARS
    }

    /// The bytes of its bitmap, with both margins.
    #[inline(always)]
    pub const fn bitmap_len(self) -> usize {
        self.days().div_ceil(8) as usize + 2 * Calendar::MARGIN_BYTES
    }
}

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
    /// After how many years it repeats.
    pub cycle: CycleLength,
    /// Whether members can be more than [`Calendar::REACH`] days apart.
    pub is_sparse: bool,
}

impl Calendar {
    /// The years of the long cycle. The short one is its first four.
    pub const YEARS: [YearKind; 28] = {
        let mut kinds = [YearKind(0); 28];
        let mut index = 0;
        while index < kinds.len() {
            kinds[index] = Year::new(FIRST_YEAR + index as u32).kind();
            index += 1;
        }
        kinds
    };
    /// The bytes of each margin.
    pub const MARGIN_BYTES: usize = 8;
    /// The days that one load is sure to see: 64, less up to 7 that share the first day's byte.
    pub const REACH: u32 = 57;
    /// The days that share a pair of distances.
    pub const BLOCK: u32 = 32;
}
