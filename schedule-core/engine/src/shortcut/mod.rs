//! Queries on the shapes of most cron lines, with all that can be worked out beforehand.
//!
//! The general search is quick only where its tables are constants, which fold most of it away.
//! This is quick through a reference too. It changes no answer, and may decline to give one.

pub(crate) mod pattern;
pub(crate) mod timetable;

use self::pattern::{Direction, Pattern, Repeat};
use crate::const_ops::some;
use crate::{Offset, Point, SteadyOffsets, Tick, WallTick};

/// Times here are seconds from this Monday, so that those before 2100 fit in 32 bits.
const ORIGIN: Tick = SteadyOffsets::ORIGIN;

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

/// A shortcut, with the tables that it points into.
#[derive(Clone, Copy, Debug)]
pub struct ShortcutRef<'a> {
    /// The shortcut.
    pub shortcut: &'a Shortcut,
    /// For each slot of its times, in two bytes each, the nearest later and the nearest earlier slot
    /// that is an occurrence, counting itself. It is empty if all are.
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
        self.nearest(seconds, Direction::Later)
    }

    /// The last occurrence until a Unix time, likewise.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn previous_unix(self, seconds: i64) -> Option<i64> {
        self.nearest(seconds, Direction::Earlier)
    }

    /// As [`ShortcutRef::next_unix`], for a caller that has a date and wants one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn first_after(self, point: Point) -> Option<Point> {
        let seconds = point.tick.to_unix();
        let pattern = &self.shortcut.pattern;
        if self.zone.is_some()
            || matches!(
                pattern.repeat,
                Repeat::Stride { .. } | Repeat::Hourly | Repeat::ByDay(_)
            )
        {
            let found = some!(self.next_unix(seconds));
            return Some(Point::at(Tick::UNIX_EPOCH.plus_seconds(found)));
        }
        some!(self.shortcut.place(seconds));
        let found = pattern.first_after_on_days(point.utc, self.uneven, self.bytes);
        let found = Point::in_utc(some!(found));
        some!(self.shortcut.place(found.tick.to_unix()));
        Some(found)
    }

    /// When it next begins or ceases to match after a Unix time. Only a timetable can tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn next_change_unix(self, seconds: i64) -> Option<i64> {
        let Repeat::ByDay(timetable) = self.shortcut.pattern.repeat else {
            return None;
        };
        let now = some!(self.shortcut.place(seconds));
        let found = ORIGIN.to_unix() + some!(timetable.next_change(now, self.uneven));
        some!(self.shortcut.place(found));
        Some(found)
    }

    /// With a zone and without, the pattern is searched apart, which leaves each its registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn nearest(self, seconds: i64, direction: Direction) -> Option<i64> {
        let now = some!(self.shortcut.place(seconds));
        let found = match self.zone {
            None => some!(self.on_wall_clock(now, direction)).instant(Offset::UTC),
            Some(zone) => {
                let offset = some!(zone.at(ORIGIN.plus_seconds(now as i64)));
                let wall = now.wrapping_add_signed(offset.seconds());
                some!(zone.instant(some!(self.on_wall_clock(wall, direction)), offset))
            }
        };
        some!(self.shortcut.place(found.to_unix()));
        Some(found.to_unix())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn on_wall_clock(self, wall: u32, direction: Direction) -> Option<WallTick> {
        let pattern = &self.shortcut.pattern;
        let found = match direction {
            Direction::Later => pattern.first_after(wall, self.uneven, self.bytes),
            Direction::Earlier => pattern.last_until(wall, self.uneven, self.bytes),
        };
        Some(ORIGIN.on_clock(Offset::UTC).plus_seconds(some!(found)))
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

#[cfg(test)]
mod tests {
    use super::*;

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
