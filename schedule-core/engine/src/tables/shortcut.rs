//! `next` for the shapes of most cron lines, with all that can be worked out beforehand.
//!
//! The general search is quick only where its tables are constants, which fold most of it away.
//! This is quick through a reference too. It changes no answer, and may decline to give one.

use crate::bit_ops::pick;
use crate::civil::weekday;
use crate::const_ops::{get, some};
use crate::{
    Calendar, DayTime, Offset, Point, SECONDS_PER_DAY, SECONDS_PER_HOUR, SteadyOffsets, Tick,
    WallTick,
};

/// Times here are seconds from this Monday, so that those before 2100 fit in 32 bits.
const ORIGIN: Tick = SteadyOffsets::ORIGIN;
const ORIGIN_DAY: u32 = ORIGIN.on_clock(Offset::UTC).split().day;

/// A schedule's occurrences in a stretch of the years 1970 to 2099.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shortcut {
    /// The first instant of the stretch, which is a midnight in UTC.
    pub first: u32,
    /// How many seconds later its last is.
    pub length: u32,
    /// Every occurrence in the stretch is a multiple of this many seconds from its first instant.
    pub grain: Grain,
    /// The wall-clock times.
    pub pattern: Pattern,
}

/// A divisor, held as the number that tests for its multiples in one multiplication.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grain {
    /// 2^64 over the divisor, rounded up, and wrapped to 0 for a divisor of 1.
    pub reciprocal: u64,
}

/// Wall-clock times that go on without end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Pattern {
    /// Evenly spaced times.
    Stride {
        /// The first of them.
        phase: u32,
        /// The seconds between them.
        step: u32,
        /// `u64::MAX / step`.
        reciprocal: u64,
    },
    /// One time on some weekdays.
    Weekdays {
        /// The second of the day.
        second: u32,
        /// The days from each weekday to the first of them.
        waits: [u8; 8],
    },
    /// One time on the days of a bitmap.
    Dates {
        /// The second of the day.
        second: u32,
        /// The days.
        calendar: Calendar,
    },
    /// The same times in every hour.
    EachHour(Slots),
    /// Several times on every day.
    EachDay(Slots),
    /// Several times on some weekdays.
    SlotsOfWeekdays {
        /// The times.
        slots: Slots,
        /// The days from each weekday to the first of them.
        waits: [u8; 8],
    },
    /// Several times on the days of a bitmap.
    SlotsOfDates {
        /// The times.
        slots: Slots,
        /// The days.
        calendar: Calendar,
    },
}

/// Evenly spaced times of a day or an hour, numbered back from the last.
///
/// If only some are occurrences, [`ShortcutRef::uneven`] says which.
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

/// A shortcut, with the tables that it points into.
#[derive(Clone, Copy, Debug)]
pub struct ShortcutRef<'a> {
    /// The shortcut.
    pub shortcut: &'a Shortcut,
    /// For each of its [`Slots`], in two bytes, the first from there that is an occurrence. It is
    /// empty if all are.
    pub uneven: &'a [u8],
    /// The bytes of the schedule's pool, which begin with any bitmap.
    pub bytes: &'a [u8],
    /// The offsets of its zone, if it has one.
    pub zone: Option<SteadyOffsets<'a>>,
}

impl ShortcutRef<'_> {
    /// The first occurrence after a Unix time, unless the general search has to find it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn next_unix(self, seconds: i64) -> Option<i64> {
        let now = some!(self.shortcut.place(seconds));
        let tick = ORIGIN.plus_seconds(now as i64);
        let offset = match self.zone {
            Some(zone) => some!(zone.at(tick)),
            None => Offset::UTC,
        };
        let wall = now.wrapping_add_signed(offset.seconds());
        let found = self
            .shortcut
            .pattern
            .first_after(wall, self.uneven, self.bytes);
        let found = ORIGIN.on_clock(Offset::UTC).plus_seconds(found as i64);
        let found = match self.zone {
            Some(zone) => some!(zone.instant(found, offset)).to_unix(),
            None => found.instant(Offset::UTC).to_unix(),
        };
        some!(self.shortcut.place(found));
        Some(found)
    }

    /// As [`ShortcutRef::next_unix`], for a caller that has a date and wants one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn first_after(self, point: Point) -> Option<Point> {
        let seconds = point.tick.to_unix();
        let (Pattern::Weekdays { second, .. } | Pattern::Dates { second, .. }, None) =
            (self.shortcut.pattern, self.zone)
        else {
            let found = some!(self.next_unix(seconds));
            return Some(Point::at(Tick::UNIX_EPOCH.plus_seconds(found)));
        };
        some!(self.shortcut.place(seconds));
        let day = point.utc.day + (point.utc.second >= second) as u32;
        let day = day
            + self
                .shortcut
                .pattern
                .days_to_wait(day - ORIGIN_DAY, self.bytes);
        let found = Point::in_utc(DayTime { day, second });
        some!(self.shortcut.place(found.tick.to_unix()));
        Some(found)
    }

    /// Whether the grain shows that a Unix time is no occurrence. That spares most instants a look
    /// at the zone.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn rules_out(self, seconds: i64) -> bool {
        let Shortcut { length, grain, .. } = *self.shortcut;
        let elapsed = self.shortcut.since_first(seconds);
        self.zone.is_some() && elapsed <= length as u64 && !grain.divides(elapsed as u32)
    }
}

impl Grain {
    /// The grain of this many seconds, which is not 0.
    pub const fn new(seconds: u32) -> Self {
        Self {
            reciprocal: (u64::MAX / seconds as u64).wrapping_add(1),
        }
    }

    /// The product is the quotient's fraction, which for a multiple is only the rounding error.
    #[inline(always)]
    const fn divides(self, seconds: u32) -> bool {
        self.reciprocal.wrapping_mul(seconds as u64) <= self.reciprocal.wrapping_sub(1)
    }
}

impl Shortcut {
    /// A Unix time as seconds from the origin, if it is in the stretch.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn place(&self, unix_seconds: i64) -> Option<u32> {
        if self.since_first(unix_seconds) <= self.length as u64 {
            Some(unix_seconds.wrapping_sub(ORIGIN.to_unix()) as u32)
        } else {
            None
        }
    }

    /// An earlier time wraps to a huge number, so one comparison tests both ends.
    #[inline(always)]
    const fn since_first(&self, unix_seconds: i64) -> u64 {
        unix_seconds.wrapping_sub(ORIGIN.to_unix() + self.first as i64) as u64
    }
}

impl Pattern {
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn first_after(&self, wall: u32, uneven: &[u8], bytes: &[u8]) -> u64 {
        match *self {
            Self::Stride {
                phase,
                step,
                reciprocal,
            } => {
                // The reciprocal is rounded down, which one more in the dividend makes up for.
                let dividend = wall as u64 + (step - phase + 1) as u64;
                let steps = ((dividend as u128 * reciprocal as u128) >> 64) as u64;
                steps * step as u64 + phase as u64
            }
            Self::Weekdays { second, .. } => self.first_day_after(wall, second, bytes),
            Self::Dates { second, .. } => self.first_day_after(wall, second, bytes),
            Self::EachHour(slots) => {
                let hour = (wall + (SECONDS_PER_HOUR - slots.last)) / SECONDS_PER_HOUR;
                let last = hour * SECONDS_PER_HOUR + slots.last;
                slots.first_after(wall, last as u64, uneven)
            }
            Self::EachDay(slots) => {
                let last = on(first_day_with(slots.last, wall), slots.last);
                slots.first_after(wall, last, uneven)
            }
            Self::SlotsOfWeekdays { slots, .. } => {
                slots.first_after(wall, self.first_day_after(wall, slots.last, bytes), uneven)
            }
            Self::SlotsOfDates { slots, .. } => {
                slots.first_after(wall, self.first_day_after(wall, slots.last, bytes), uneven)
            }
        }
    }

    /// The first time after `wall` that is this second of one of its days.
    #[inline(always)]
    const fn first_day_after(&self, wall: u32, second: u32, bytes: &[u8]) -> u64 {
        let day = first_day_with(second, wall);
        on(day + self.days_to_wait(day, bytes), second)
    }

    /// The days from `day` to the first of its days, if it has a set of them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn days_to_wait(&self, day: u32, bytes: &[u8]) -> u32 {
        match *self {
            Self::Weekdays { ref waits, .. } | Self::SlotsOfWeekdays { ref waits, .. } => {
                waits[weekday(day) as usize] as u32
            }
            Self::Dates { calendar, .. } | Self::SlotsOfDates { calendar, .. } => calendar
                .read_alone(bytes)
                .regular_distance_ahead(ORIGIN_DAY + day),
            Self::Stride { .. } | Self::EachHour(_) | Self::EachDay(_) => 0,
        }
    }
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

    /// The first occurrence after `wall`, given the first slot 0 after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn first_after(self, wall: u32, last: u64, uneven: &[u8]) -> u64 {
        let ahead = (last - 1 - wall as u64) as u32;
        let ahead = pick(ahead < self.reach, ahead, self.reach);
        let slot = (ahead as u64 * self.reciprocal) >> Self::PRECISION;
        let slot = match get(uneven.as_chunks().0, slot as usize) {
            Some(entry) => u16::from_le_bytes(*entry) as u64,
            None => slot,
        };
        last - slot * self.step as u64
    }
}

/// The first day on which this second comes after `wall`.
#[inline(always)]
const fn first_day_with(second: u32, wall: u32) -> u32 {
    (wall + (SECONDS_PER_DAY - second)) / SECONDS_PER_DAY
}

#[inline(always)]
const fn on(day: u32, second: u32) -> u64 {
    WallTick::on(day, second).get() as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_slot_is_exact_at_every_second_of_a_day() {
        for step in [1, 7, 900, 43_199, 86_399] {
            let slots = Slots::new(86_399 % step, 86_399, step);
            for wall in 0..86_399 {
                let expected = 86_399 - (86_398 - wall) / step * step;
                assert_eq!(slots.first_after(wall, 86_399, &[]), expected.into());
            }
        }
    }

    #[test]
    fn a_grain_divides_its_multiples_and_nothing_else() {
        for divisor in [1, 2, 7, 60, 64, 900, 3600] {
            let grain = Grain::new(divisor);
            for seconds in (0..8000).chain(u32::MAX - 8000..=u32::MAX) {
                assert_eq!(grain.divides(seconds), seconds % divisor == 0);
            }
        }
    }
}
