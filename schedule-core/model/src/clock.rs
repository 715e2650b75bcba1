//! Times of day as three independent fields.

use core::ops::RangeInclusive;

use schedule_engine::TimeOfDay;
use schedule_engine::bit_ops::{bits_below, has_bit};

use crate::arithmetic::gcd;
use crate::bit_sets::ones;

/// Every combination of some hours, minutes and seconds. Bit `n` is the value `n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Clock {
    pub hours: u64,
    pub minutes: u64,
    pub seconds: u64,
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
    /// The one time that is this many seconds after midnight.
    pub fn at(second: u32) -> Self {
        Self::new(TimeOfDay::of(second).fields().map(|value| 1 << value))
    }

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
    pub fn spacing(self) -> Option<RangeInclusive<u32>> {
        let (mut shortest, mut longest) = (u32::MAX, 0);
        self.for_each_gap(|gap| (shortest, longest) = (shortest.min(gap), longest.max(gap)));
        (longest > 0).then_some(shortest..=longest)
    }

    /// The most seconds that divide all of its gaps; 0 if it has none.
    pub fn common_step(self) -> u32 {
        let mut step = 0;
        self.for_each_gap(|gap| step = gcd(gap.into(), step));
        step as u32
    }

    /// Gives each distance between neighbouring times at least once.
    fn for_each_gap(self, mut take: impl FnMut(u32)) {
        if self.fields().contains(&0) {
            return;
        }
        // When a field moves on, the finer ones go back from their last values to their first.
        let mut finer_span = 0;
        for (field, unit) in [(self.seconds, 1), (self.minutes, 60), (self.hours, 3600)] {
            let first = field.trailing_zeros();
            let mut value = first;
            for next in ones(field & (field - 1)) {
                take((next - value) * unit - finer_span);
                // One pair speaks for all, if moving each value up a step gives the next.
                let without_last = u128::from(field & !(1 << field.ilog2()));
                if without_last << (next - value) == u128::from(field & (field - 1)) {
                    break;
                }
                value = next;
            }
            finer_span += (field.ilog2() - first) * unit;
        }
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
        assert_eq!(clock.spacing(), Some(600..=6600));
        assert_eq!(clock.seconds_in(3, 10), bits([5]));
        assert_eq!(clock.seconds_in(2, 10), 0);
        assert_eq!(clock.seconds_in(3, 11), 0);
    }

    #[test]
    fn the_common_step_divides_the_gaps_between_hours_too() {
        let step = |hours, minutes| Clock::new([hours, minutes, 1]).common_step();
        assert_eq!(step(bits([6]), bits([5, 33, 47])), 14 * 60);
        assert_eq!(step(bits([6, 7]), bits([5, 33, 47])), 2 * 60);
        assert_eq!(step(bits([6]), bits([5])), 0);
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
        assert_eq!(Clock::ALWAYS.spacing(), Some(1..=1));
    }
}
