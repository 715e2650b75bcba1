//! The wall-clock times of a shortcut. They are in seconds from its origin, which is a Monday.

use core::num::NonZeroU64;

use crate::bit_ops::pick;
use crate::civil::weekday;
use crate::const_ops::{get, load, some};
use crate::{
    Calendar, DayTime, Offset, SECONDS_PER_DAY, SECONDS_PER_HOUR, SteadyOffsets, Timetable,
};

const ORIGIN_DAY: u32 = SteadyOffsets::ORIGIN.on_clock(Offset::UTC).split().day;

/// Wall-clock times that go on without end: some slots, and where they are repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// The times within an hour or a day. A stride has its own.
    pub slots: Slots,
    /// The hours or days that have them.
    pub repeat: Repeat,
}

/// The ways to repeat that are searched with no loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Repeat {
    /// Evenly spaced times.
    Stride {
        /// The first of them.
        phase: u32,
        /// The seconds between them.
        step: u32,
        /// `u64::MAX / step`.
        reciprocal: u64,
    },
    /// In every hour.
    Hourly,
    /// On every day.
    Daily,
    /// On some weekdays.
    Weekly {
        /// The days from each weekday to the first of them.
        ahead: [u8; 8],
        /// The days from each weekday back to the last of them.
        behind: [u8; 8],
    },
    /// On the days of a calendar at the start of the pool.
    Calendar(Calendar),
    /// On the days of a [`Listing`](crate::Listing) there, whose first bit is for this day.
    Listed(u32),
    /// With other times on other days. The slots are not used, and their table holds this instead.
    ByDay(Timetable),
}

/// Evenly spaced times of a day or an hour, numbered back from the last.
///
/// If only some are occurrences, [`uneven`](crate::ShortcutRef::uneven) says which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slots {
    /// The second of the last, which is slot 0.
    pub last: u32,
    /// How many seconds earlier the first is.
    pub reach: u32,
    /// The seconds between them.
    pub step: u32,
    /// 2^40 over `step`, rounded up.
    pub reciprocal: u64,
}

// An answer beyond the years 1970 to 2099, or beyond a listing, may be wrong. It is then outside
// the stretch of the shortcut, which declines.
impl Pattern {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn first_after(&self, wall: u32, uneven: &[u8], bytes: &[u8]) -> Option<i64> {
        // The hour or the day is the first whose last time is still to come.
        let last = self.slots.last;
        let start = match self.repeat {
            Repeat::Stride {
                phase,
                step,
                reciprocal,
            } => {
                // The reciprocal is rounded down, which one more in the dividend makes up for.
                let dividend = wall as u64 + (step - phase + 1) as u64;
                let steps = ((dividend as u128 * reciprocal as u128) >> 64) as i64;
                return Some(steps * step as i64 + phase as i64);
            }
            Repeat::ByDay(timetable) => return Some(timetable.first_from(wall + 1, uneven)),
            Repeat::Hourly => {
                let hour = (wall + (SECONDS_PER_HOUR - last)) / SECONDS_PER_HOUR;
                (hour * SECONDS_PER_HOUR) as i64
            }
            _ => {
                let day = (wall + (SECONDS_PER_DAY - last)) / SECONDS_PER_DAY;
                (day + some!(self.days_ahead(day, bytes))) as i64 * SECONDS_PER_DAY as i64
            }
        };
        let last = start + last as i64;
        Some(
            last - self
                .slots
                .first_within((last - 1 - wall as i64) as u32, uneven) as i64,
        )
    }

    /// The same for a pattern that repeats by the day. Days here count from year 1.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn first_after_on_days(
        &self,
        now: DayTime,
        uneven: &[u8],
        bytes: &[u8],
    ) -> Option<DayTime> {
        let last = self.slots.last;
        let day = now.day + (now.second >= last) as u32;
        let day = day + some!(self.days_ahead(day - ORIGIN_DAY, bytes));
        // On a later day, all of its times are ahead.
        let ahead = last.wrapping_sub(now.second + 1) | ((day == now.day) as u32).wrapping_sub(1);
        let second = last - self.slots.first_within(ahead, uneven);
        Some(DayTime { day, second })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn last_until(&self, wall: u32, uneven: &[u8], bytes: &[u8]) -> Option<i64> {
        // The hour or the day is the last whose first time has come.
        let since_first = wall - (self.slots.last - self.slots.reach);
        let start = match self.repeat {
            Repeat::Stride { step, .. } => {
                return Some(some!(self.first_after(wall, uneven, bytes)) - step as i64);
            }
            Repeat::ByDay(timetable) => return Some(timetable.last_until(wall, uneven)),
            Repeat::Hourly => (since_first / SECONDS_PER_HOUR * SECONDS_PER_HOUR) as i64,
            _ => {
                let day = since_first / SECONDS_PER_DAY;
                (day as i64 - some!(self.days_behind(day, bytes)) as i64) * SECONDS_PER_DAY as i64
            }
        };
        let last = start + self.slots.last as i64;
        let ahead = pick(last > wall as i64, (last - wall as i64) as u32, 0);
        Some(last - self.slots.last_beyond(ahead, uneven) as i64)
    }

    /// The days from `day` to the first of its days, unless a listing has none in reach.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn days_ahead(&self, day: u32, bytes: &[u8]) -> Option<u32> {
        Some(match &self.repeat {
            Repeat::Weekly { ahead, .. } => ahead[weekday(day) as usize] as u32,
            Repeat::Calendar(days) => {
                (days.read_alone(bytes)).regular_distance_ahead(ORIGIN_DAY + day)
            }
            Repeat::Listed(first_day) => {
                let position = ORIGIN_DAY + day - *first_day;
                let bits = u64::from_le_bytes(load(bytes, position as usize / 8)) >> (position % 8);
                some!(NonZeroU64::new(bits)).trailing_zeros()
            }
            _ => 0,
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn days_behind(&self, day: u32, bytes: &[u8]) -> Option<u32> {
        Some(match &self.repeat {
            Repeat::Weekly { behind, .. } => behind[weekday(day) as usize] as u32,
            Repeat::Calendar(days) => {
                (days.read_alone(bytes)).regular_distance_behind(ORIGIN_DAY + day)
            }
            Repeat::Listed(first_day) => {
                let position = ORIGIN_DAY + day - *first_day;
                // Too near the start, the index wraps, and the load gives no member.
                let word = load(bytes, (position as usize / 8).wrapping_sub(7));
                let bits = u64::from_le_bytes(word) << (7 - position % 8);
                some!(NonZeroU64::new(bits)).leading_zeros()
            }
            _ => 0,
        })
    }
}

/// The way to search. The table of uneven times has an entry for each, in this order.
#[derive(Clone, Copy)]
pub(super) enum Direction {
    Later,
    Earlier,
}

impl Slots {
    /// With this many bits, the reciprocal divides any second of a day exactly.
    const PRECISION: u32 = 40;

    /// The slots from one second to another, which is a whole number of steps later.
    pub const fn new(first: u32, last: u32, step: u32) -> Self {
        Self {
            last,
            reach: last - first,
            step,
            reciprocal: (1_u64 << Self::PRECISION).div_ceil(step as u64),
        }
    }

    /// The whole steps in up to two days.
    #[inline(always)]
    pub const fn steps_in(&self, seconds: u32) -> u32 {
        ((seconds as u64 * self.reciprocal) >> Self::PRECISION) as u32
    }

    /// How long before slot 0 the first occurrence is that is at most `seconds` before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn first_within(&self, seconds: u32, uneven: &[u8]) -> u32 {
        let seconds = pick(seconds < self.reach, seconds, self.reach);
        self.occurrence(seconds, Direction::Later, uneven)
    }

    /// The same for the last that is at least `seconds` before it, which is within reach.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn last_beyond(&self, seconds: u32, uneven: &[u8]) -> u32 {
        self.occurrence(seconds + self.step - 1, Direction::Earlier, uneven)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn occurrence(&self, seconds: u32, direction: Direction, uneven: &[u8]) -> u32 {
        if self.reach == 0 {
            return 0;
        }
        let slot = self.steps_in(seconds);
        let slot = match get(uneven.as_chunks::<4>().0, slot as usize) {
            Some(entry) => u16::from_le_bytes(load(entry, 2 * direction as usize)) as u32,
            None => slot,
        };
        slot * self.step
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_slot_is_exact_at_every_second_of_a_day() {
        for step in [1, 7, 900, 43_199, 86_399] {
            let slots = Slots::new(86_399 % step, 86_399, step);
            for seconds in 0..=slots.reach {
                assert_eq!(slots.first_within(seconds, &[]), seconds / step * step);
                assert_eq!(
                    slots.last_beyond(seconds, &[]),
                    seconds.next_multiple_of(step)
                );
            }
        }
    }
}
