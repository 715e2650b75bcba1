//! Sets of weekdays, months and days of the month.
//!
//! Languages number these from different places. Each type keeps its first member in bit 0, and
//! its constructors say how their input is numbered.

use crate::bit_ops::{bits_below, nth_one};
use crate::civil::{DAYS_IN_WEEK, weekday};
use crate::const_ops::some;

/// Defines a set whose members are numbered `$first..=$last`.
macro_rules! mask_type {
    ($(#[$doc:meta])* $name:ident($bits:ty), $first:literal..=$last:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name($bits);

        impl $name {
            /// No member.
            pub const NONE: Self = Self(0);
            /// Every member.
            pub const ALL: Self = Self((1 << ($last - $first + 1)) - 1);

            /// From a word with the first member in bit 0, and no bit past the last.
            #[inline(always)]
            pub const fn from_bits(bits: $bits) -> Self {
                Self(bits)
            }

            /// As a word with the first member in bit 0.
            #[inline(always)]
            pub const fn bits(self) -> $bits {
                self.0
            }

            /// From a word with number `n` in bit `n`. Other bits are dropped.
            pub const fn from_numbers(numbers: u64) -> Self {
                Self((numbers >> $first) as $bits & Self::ALL.0)
            }

            /// As a word with number `n` in bit `n`.
            pub const fn numbers(self) -> u64 {
                (self.0 as u64) << $first
            }

            /// The set of one number.
            pub const fn only(number: u32) -> Self {
                Self::from_numbers(1 << number)
            }

            /// Whether this number is a member.
            #[inline(always)]
            pub const fn contains(self, number: u32) -> bool {
                (self.0 >> (number - $first)) & 1 == 1
            }

            /// How many members there are.
            #[inline(always)]
            pub const fn len(self) -> u32 {
                self.0.count_ones()
            }

            /// Whether there is no member.
            #[inline(always)]
            pub const fn is_empty(self) -> bool {
                self.0 == 0
            }

            /// The members of both.
            #[inline(always)]
            pub const fn and(self, other: Self) -> Self {
                Self(self.0 & other.0)
            }

            /// The members of either.
            #[inline(always)]
            pub const fn or(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }

            /// All that are not members.
            #[inline(always)]
            pub const fn complement(self) -> Self {
                Self(self.0 ^ Self::ALL.0)
            }

            /// The numbers of the members, ascending.
            pub fn iter(self) -> impl Iterator<Item = u32> + Clone {
                crate::bit_ops::ones(self.numbers())
            }
        }
    };
}

mask_type! {
    /// Weekdays, numbered from 0 for Monday.
    WeekdayMask(u8), 0..=6
}
mask_type! {
    /// Months, numbered from 1 for January.
    MonthMask(u16), 1..=12
}
mask_type! {
    /// Days of a month, numbered from 1.
    MonthDayMask(u32), 1..=31
}

impl MonthDayMask {
    /// Days 1 to `count`, which is at most 31.
    #[inline(always)]
    pub const fn first_days(count: u32) -> Self {
        Self((1 << count) - 1)
    }
}

/// Multiplying a week's seven bits by one of these lays copies of them end to end.
const TWO_WEEKS: u32 = 1 | (1 << 7);
const SIX_WEEKS: u64 = 1 | (1 << 7) | (1 << 14) | (1 << 21) | (1 << 28) | (1 << 35);

impl WeekdayMask {
    /// Monday to Friday.
    pub const MONDAY_TO_FRIDAY: Self = Self(0b001_1111);
    /// Sunday alone.
    pub const SUNDAY: Self = Self::only(6);

    /// From a word with Sunday in bit 0 and Saturday in bit 6.
    pub const fn from_sunday_first(bits: u64) -> Self {
        let monday_to_saturday = bits >> 1;
        let sunday = bits << 6;
        Self::from_numbers(monday_to_saturday | sunday)
    }

    /// Which of 31 days are members, if the first of them falls on this weekday.
    #[inline(always)]
    pub const fn in_month_from(self, first_weekday: u32) -> MonthDayMask {
        let weeks = self.0 as u64 * SIX_WEEKS;
        MonthDayMask::from_bits((weeks >> first_weekday) as u32).and(MonthDayMask::ALL)
    }

    /// How many days before `day` fall on these weekdays.
    #[inline(always)]
    pub const fn count_before(self, day: u32) -> u32 {
        let this_week = self.0 & bits_below(weekday(day)) as u8;
        day / DAYS_IN_WEEK * self.len() + this_week.count_ones()
    }

    /// The day on one of these weekdays that has `rank` such days before it, which is below 2²⁹.
    #[inline(always)]
    pub(crate) const fn member(self, rank: u32) -> Option<u32> {
        let weeks = some!(rank.checked_div(self.len()));
        Some(weeks * DAYS_IN_WEEK + nth_one(self.0 as u64, rank - weeks * self.len()))
    }

    /// The days from `day` forward to a member. The set is not empty.
    #[inline(always)]
    pub const fn distance_ahead(self, day: u32) -> u32 {
        // A word that cannot be zero is scanned with no test for that.
        const NEVER_ZERO: u32 = 1 << 31;
        let fortnight = (self.0 as u32 * TWO_WEEKS) | NEVER_ZERO;
        (fortnight >> weekday(day)).trailing_zeros()
    }

    /// The days from `day` back to a member. The set is not empty.
    #[inline(always)]
    pub const fn distance_behind(self, day: u32) -> u32 {
        const NEVER_ZERO: u32 = 1;
        // This shift takes the second Monday, in bit 7, to the top of the word.
        const MONDAY_TO_TOP: u32 = 31 - 7;
        let until_today = (self.0 as u32 * TWO_WEEKS) << (MONDAY_TO_TOP - weekday(day));
        (until_today | NEVER_ZERO).leading_zeros()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_mask_keeps_its_own_numbering() {
        assert_eq!(WeekdayMask::only(0).bits(), 1);
        assert_eq!(MonthMask::only(1).bits(), 1);
        assert_eq!(MonthDayMask::only(1).bits(), 1);
        assert!(WeekdayMask::ALL.iter().eq(0..=6));
        assert!(MonthMask::from_numbers(u64::MAX).iter().eq(1..=12));
        assert!(MonthDayMask::NONE.complement().iter().eq(1..=31));
        assert!(MonthDayMask::first_days(28).iter().eq(1..=28));
    }

    #[test]
    fn sunday_moves_from_the_front_to_the_back() {
        assert_eq!(
            WeekdayMask::from_sunday_first(0b000_0001),
            WeekdayMask::SUNDAY
        );
        assert_eq!(
            WeekdayMask::from_sunday_first(0b011_1110),
            WeekdayMask::MONDAY_TO_FRIDAY
        );
    }

    #[test]
    fn the_sundays_of_a_month_that_begins_on_a_friday() {
        assert!(
            WeekdayMask::SUNDAY
                .in_month_from(4)
                .iter()
                .eq([3, 10, 17, 24, 31])
        );
    }

    #[test]
    fn distances_are_those_that_stepping_finds() {
        for mask in (1..128).map(WeekdayMask::from_bits) {
            for day in 7..14 {
                let ahead = (0..7).find(|days| mask.contains((day + days) % 7));
                let behind = (0..7).find(|days| mask.contains((day - days) % 7));
                assert_eq!(Some(mask.distance_ahead(day)), ahead);
                assert_eq!(Some(mask.distance_behind(day)), behind);
            }
        }
    }
}
