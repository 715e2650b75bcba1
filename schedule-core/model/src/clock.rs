//! Times of day as three independent fields.

use schedule_engine::TimeOfDay;
use schedule_engine::bit_ops::{bits_below, has_bit};

use crate::bit_sets::ones;

/// Every combination of some hours, minutes and seconds. Bit `n` is the value `n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Clock {
    pub hours: u64,
    pub minutes: u64,
    pub seconds: u64,
}

/// The seconds between neighbouring times of a clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spacing {
    pub shortest: u32,
    pub longest: u32,
}

impl Spacing {
    pub const fn even(step: u32) -> Self {
        Self {
            shortest: step,
            longest: step,
        }
    }
}

impl Clock {
    pub const MIDNIGHT: Self = Self {
        hours: 1,
        minutes: 1,
        seconds: 1,
    };
    pub const ALWAYS: Self = Self {
        hours: bits_below(24),
        minutes: bits_below(60),
        seconds: bits_below(60),
    };
    /// The seconds in an hour, a minute and a second.
    pub const UNITS: [u32; 3] = [3600, 60, 1];

    pub const fn new([hours, minutes, seconds]: [u64; 3]) -> Self {
        Self {
            hours,
            minutes,
            seconds,
        }
    }

    /// Hours, minutes and seconds.
    pub const fn fields(self) -> [u64; 3] {
        [self.hours, self.minutes, self.seconds]
    }

    /// How many times of day it has.
    pub fn count(self) -> u32 {
        self.hours.count_ones() * self.minutes.count_ones() * self.seconds.count_ones()
    }

    /// The first second of the day, if the clock is not empty.
    pub fn first(self) -> u32 {
        TimeOfDay::seconds(
            self.hours.trailing_zeros(),
            self.minutes.trailing_zeros(),
            self.seconds.trailing_zeros(),
        )
    }

    /// The last second of the day, if the clock is not empty.
    pub fn last(self) -> u32 {
        TimeOfDay::seconds(
            self.hours.ilog2(),
            self.minutes.ilog2(),
            self.seconds.ilog2(),
        )
    }

    /// Its seconds in one minute of the day.
    pub fn seconds_in(self, hour: u32, minute: u32) -> u64 {
        if has_bit(self.hours, hour) && has_bit(self.minutes, minute) {
            self.seconds
        } else {
            0
        }
    }

    /// `None` unless it has two times.
    pub fn spacing(self) -> Option<Spacing> {
        let mut shortest = u32::MAX;
        let mut longest = 0;
        // When a field moves on, the finer ones go back from their last values to their first.
        let mut finer_span = 0;
        for (field, unit) in self.fields().into_iter().zip(Self::UNITS).rev() {
            // One pair speaks for all, if the values are evenly spaced.
            let pair_count = if is_evenly_spaced(field) {
                1
            } else {
                usize::MAX
            };
            for (value, next) in ones(field).zip(ones(field).skip(1)).take(pair_count) {
                let gap = (next - value) * unit - finer_span;
                shortest = shortest.min(gap);
                longest = longest.max(gap);
            }
            finer_span += (field.checked_ilog2()? - field.trailing_zeros()) * unit;
        }
        (longest > 0).then_some(Spacing { shortest, longest })
    }

    /// The seconds of the day, ascending.
    pub fn times(self) -> impl Iterator<Item = u32> {
        ones(self.hours).flat_map(move |hour| {
            ones(self.minutes).flat_map(move |minute| {
                ones(self.seconds).map(move |second| TimeOfDay::seconds(hour, minute, second))
            })
        })
    }
}

fn is_evenly_spaced(values: u64) -> bool {
    let mut ascending = ones(values);
    let (Some(first), Some(second)) = (ascending.next(), ascending.next()) else {
        return true;
    };
    // Moving each value but the last up one step must give each value but the first.
    let without_last = values & !(1 << values.ilog2());
    let without_first = values & !(1 << first);
    u128::from(without_last) << (second - first) == u128::from(without_first)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bit_sets::bits;

    #[test]
    fn a_clock_is_every_combination_of_its_fields() {
        let clock = Clock::new([bits([1, 3]), bits([0, 10]), bits([5])]);
        assert!(clock.times().eq([3605, 4205, 10_805, 11_405]));
        assert_eq!(clock.count(), 4);
        assert_eq!(clock.first(), 3605);
        assert_eq!(clock.last(), 11_405);
        assert_eq!(
            clock.spacing(),
            Some(Spacing {
                shortest: 600,
                longest: 6600
            })
        );
        assert_eq!(clock.seconds_in(3, 10), bits([5]));
        assert_eq!(clock.seconds_in(2, 10), 0);
        assert_eq!(clock.seconds_in(3, 11), 0);
    }

    #[test]
    fn values_are_evenly_spaced_only_if_every_step_is_the_first() {
        assert!(is_evenly_spaced(bits([3, 10, 17])));
        assert!(!is_evenly_spaced(bits([3, 10, 17, 23])));
        assert!(!is_evenly_spaced(bits([0, 40, 59])));
    }

    #[test]
    fn a_gap_takes_two_times() {
        assert_eq!(Clock::MIDNIGHT.spacing(), None);
        assert_eq!(
            Clock {
                hours: 0,
                ..Clock::ALWAYS
            }
            .spacing(),
            None
        );
        assert_eq!(Clock::ALWAYS.spacing(), Some(Spacing::even(1)));
    }
}
