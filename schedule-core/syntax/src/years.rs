//! How years are written.

use core::ops::RangeInclusive;

/// A year is written with this many. One with fewer is more likely a slip than meant.
pub(super) const YEAR_DIGITS: usize = 4;

/// The years that a date can have in Schyntax, and so in a list of dates.
pub(super) const YEARS: RangeInclusive<u32> = 1900..=2200;
