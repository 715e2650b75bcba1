//! Times as types, and every conversion between them.
//!
//! | | Seconds | Milliseconds |
//! |---|---|---|
//! | An instant | [`Tick`] | [`Milli`] |
//! | What a wall clock shows | [`WallTick`] | [`WallMilli`] |
//!
//! All count from the start of 0001-01-01. Within the calendar none is negative, so division
//! needs no sign fix. Lengths of time are plain numbers, and the methods that take them name the
//! unit.

use crate::civil::{LAST_DAY, year_start};

/// Seconds in an hour.
pub const SECONDS_PER_HOUR: u32 = 3600;
/// Seconds in a day.
pub const SECONDS_PER_DAY: u32 = 86_400;
/// Milliseconds in a second.
pub const MILLIS_PER_SECOND: i64 = 1000;
/// Milliseconds in a day.
pub const MILLIS_PER_DAY: i64 = SECONDS_PER_DAY as i64 * MILLIS_PER_SECOND;

/// Defines a type of time. A `const fn` cannot use operators on it, so each has a method.
macro_rules! time_type {
    ($(#[$doc:meta])* $name:ident, per_day: $per_day:expr, $plus:ident, $since:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(i64);

        impl $name {
            /// The start of year 1.
            pub const FIRST: Self = Self(0);
            /// The last in year 9999.
            pub const LAST: Self = Self(Self::END.0 - 1);
            /// The one after [`Self::LAST`].
            pub const END: Self = Self((LAST_DAY as i64 + 1) * $per_day);

            /// The time this many units after the start of year 1.
            #[inline(always)]
            pub const fn new(count: i64) -> Self {
                Self(count)
            }

            /// The units since the start of year 1.
            #[inline(always)]
            pub const fn get(self) -> i64 {
                self.0
            }

            /// This much later, or if that is negative, earlier.
            #[inline(always)]
            pub const fn $plus(self, length: i64) -> Self {
                Self(self.0 + length)
            }

            /// How much later this is than `earlier`.
            #[inline(always)]
            pub const fn $since(self, earlier: Self) -> i64 {
                self.0 - earlier.0
            }

            /// The one after.
            #[inline(always)]
            pub const fn next(self) -> Self {
                Self(self.0 + 1)
            }

            /// The one before.
            #[inline(always)]
            pub const fn previous(self) -> Self {
                Self(self.0 - 1)
            }

            /// `==`.
            #[inline(always)]
            pub const fn is(self, other: Self) -> bool {
                self.0 == other.0
            }

            /// `<`.
            #[inline(always)]
            pub const fn is_before(self, other: Self) -> bool {
                self.0 < other.0
            }

            /// `>`.
            #[inline(always)]
            pub const fn is_after(self, other: Self) -> bool {
                self.0 > other.0
            }

            /// `max`.
            #[inline(always)]
            pub const fn at_least(self, floor: Self) -> Self {
                if self.0 > floor.0 { self } else { floor }
            }

            /// `min`.
            #[inline(always)]
            pub const fn at_most(self, ceiling: Self) -> Self {
                if self.0 < ceiling.0 { self } else { ceiling }
            }

            /// Whether it lies in the years 1 to 9999.
            #[inline(always)]
            pub const fn is_in_range(self) -> bool {
                // Read as unsigned, a negative count is huge, so one comparison tests both ends.
                self.0 as u64 <= Self::LAST.0 as u64
            }

            /// The nearest time in the years 1 to 9999.
            #[inline(always)]
            pub const fn clamped(self) -> Self {
                self.at_most(Self::LAST).at_least(Self::FIRST)
            }
        }
    };
}

time_type! {
    /// An instant, to the second.
    Tick, per_day: SECONDS_PER_DAY as i64, plus_seconds, seconds_since
}
time_type! {
    /// What a wall clock shows, to the second. It takes an [`Offset`] to say when that is.
    WallTick, per_day: SECONDS_PER_DAY as i64, plus_seconds, seconds_since
}
time_type! {
    /// An instant, to the millisecond.
    Milli, per_day: MILLIS_PER_DAY, plus_millis, millis_since
}
time_type! {
    /// What a wall clock shows, to the millisecond.
    WallMilli, per_day: MILLIS_PER_DAY, plus_millis, millis_since
}

/// Defines the conversions between seconds and milliseconds of one clock.
macro_rules! precisions {
    ($seconds:ident, $millis:ident) => {
        impl $seconds {
            /// Its first millisecond.
            #[inline(always)]
            pub const fn first_milli(self) -> $millis {
                $millis(self.0 * MILLIS_PER_SECOND)
            }

            /// Its last millisecond.
            #[inline(always)]
            pub const fn last_milli(self) -> $millis {
                self.next().first_milli().previous()
            }
        }

        impl $millis {
            /// The second that holds it.
            #[inline(always)]
            pub const fn rounded_down(self) -> $seconds {
                $seconds(self.0.div_euclid(MILLIS_PER_SECOND))
            }

            /// The first second that does not begin before it.
            #[inline(always)]
            pub const fn rounded_up(self) -> $seconds {
                self.previous().rounded_down().next()
            }

            /// The milliseconds since its second began.
            #[inline(always)]
            pub const fn fraction(self) -> u32 {
                self.0.rem_euclid(MILLIS_PER_SECOND) as u32
            }
        }
    };
}

precisions!(Tick, Milli);
precisions!(WallTick, WallMilli);

/// How far a wall clock is ahead of UTC.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Offset(i32);

impl Offset {
    /// No offset.
    pub const UTC: Self = Self(0);

    /// An offset in seconds.
    #[inline(always)]
    pub const fn new(seconds: i32) -> Self {
        Self(seconds)
    }

    /// In seconds.
    #[inline(always)]
    pub const fn seconds(self) -> i32 {
        self.0
    }
}

impl Tick {
    /// The start of 1970.
    pub const UNIX_EPOCH: Self = Self(year_start(1970) as i64 * SECONDS_PER_DAY as i64);

    /// The instant of a Unix time, if that is in the years 1 to 9999.
    #[inline(always)]
    pub const fn from_unix(seconds: i64) -> Option<Self> {
        // A sum that wraps is far out of range too.
        let tick = Self(seconds.wrapping_add(Self::UNIX_EPOCH.0));
        if tick.is_in_range() { Some(tick) } else { None }
    }

    /// The instant of any Unix time; one too far off to hold stays far out of range.
    pub const fn from_unix_saturating(seconds: i64) -> Self {
        Self(seconds.saturating_add(Self::UNIX_EPOCH.0))
    }

    /// As Unix seconds.
    #[inline(always)]
    pub const fn to_unix(self) -> i64 {
        self.0 - Self::UNIX_EPOCH.0
    }

    /// What a clock with this offset shows at this instant.
    #[inline(always)]
    pub const fn on_clock(self, offset: Offset) -> WallTick {
        WallTick(self.0 + offset.0 as i64)
    }
}

impl Milli {
    /// The instant of any Unix time in milliseconds; one too far off to hold stays far out of
    /// range.
    pub const fn from_unix_saturating(millis: i64) -> Self {
        Self(millis.saturating_add(Tick::UNIX_EPOCH.first_milli().0))
    }

    /// As Unix milliseconds.
    #[inline(always)]
    pub const fn to_unix(self) -> i64 {
        self.millis_since(Tick::UNIX_EPOCH.first_milli())
    }

    /// What a clock with this offset shows at this instant.
    #[inline(always)]
    pub const fn on_clock(self, offset: Offset) -> WallMilli {
        WallMilli(self.0 + offset.0 as i64 * MILLIS_PER_SECOND)
    }
}

impl WallMilli {
    /// The instant at which a clock with this offset shows it.
    #[inline(always)]
    pub const fn instant(self, offset: Offset) -> Milli {
        Milli(self.0 - offset.0 as i64 * MILLIS_PER_SECOND)
    }
}

/// A day has 675 × 2⁷ seconds. Taking the power of two apart keeps the arithmetic small.
const DAY_ODD_FACTOR: u32 = 675;
const DAY_SHIFT: u32 = 7;

/// Times [`DAY_ODD_FACTOR`], this is 1 modulo 2⁶⁴.
const DAY_ODD_FACTOR_INVERSE: u64 = 0x54f_43e3_2d21_c10b;

impl WallTick {
    /// A second of a day.
    #[inline(always)]
    pub const fn on(day: u32, second: u32) -> Self {
        Self(day as i64 * SECONDS_PER_DAY as i64 + second as i64)
    }

    /// The start of a day.
    #[inline(always)]
    pub const fn midnight(day: u32) -> Self {
        Self::on(day, 0)
    }

    /// The instant at which a clock with this offset shows it.
    #[inline(always)]
    pub const fn instant(self, offset: Offset) -> Tick {
        Tick(self.0 - offset.0 as i64)
    }

    /// Its day and second. It must be in range, or not far past the end.
    #[inline(always)]
    pub const fn split(self) -> DayTime {
        // After the shift it fits in 32 bits, and Cortex-M has no 64-bit division.
        let day = (self.0 >> DAY_SHIFT) as u32 / DAY_ODD_FACTOR;
        // The true difference is small, so the low 32 bits of each side are enough.
        let second = (self.0 as u32).wrapping_sub(day.wrapping_mul(SECONDS_PER_DAY));
        DayTime { day, second }
    }

    /// Its day, if it is the midnight of one in range.
    #[inline(always)]
    pub const fn as_midnight(self) -> Option<u32> {
        // The inverse divides multiples of 675 exactly, and makes all else huge. The rotation does
        // the same for 2⁷: a remainder lands in the top bits.
        let quotient = (self.0 as u64)
            .wrapping_mul(DAY_ODD_FACTOR_INVERSE)
            .rotate_right(DAY_SHIFT);
        if quotient <= LAST_DAY as u64 {
            Some(quotient as u32)
        } else {
            None
        }
    }
}

/// A wall-clock time as a day and a second of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DayTime {
    /// Days since 0001-01-01.
    pub day: u32,
    /// Seconds since midnight.
    pub second: u32,
}

impl DayTime {
    /// As one number.
    #[inline(always)]
    pub const fn joined(self) -> WallTick {
        WallTick::on(self.day, self.second)
    }
}

/// An instant in both shapes. Whichever a caller does not use is optimised away, so one that has or
/// wants a date is spared the way through ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    /// The instant.
    pub tick: Tick,
    /// Its day and second in UTC.
    pub utc: DayTime,
}

impl Point {
    /// The point at `tick`.
    #[inline(always)]
    pub const fn at(tick: Tick) -> Self {
        Self {
            tick,
            utc: tick.on_clock(Offset::UTC).split(),
        }
    }

    /// The point at a day and second of UTC.
    #[inline(always)]
    pub const fn in_utc(utc: DayTime) -> Self {
        Self {
            tick: utc.joined().instant(Offset::UTC),
            utc,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unix_time_begins_in_1970_and_is_refused_outside_the_calendar() {
        assert_eq!(Tick::from_unix(0), Some(Tick::new(62_135_596_800)));
        assert_eq!(Tick::from_unix(-62_135_596_800), Some(Tick::FIRST));
        assert_eq!(Tick::from_unix(253_402_300_799), Some(Tick::LAST));
        for outside in [i64::MIN, -62_135_596_801, 253_402_300_800, i64::MAX] {
            assert_eq!(Tick::from_unix(outside), None);
            assert!(!Tick::from_unix_saturating(outside).is_in_range());
        }
        assert_eq!(Tick::from_unix_saturating(5).to_unix(), 5);
        assert_eq!(Milli::from_unix_saturating(-5).to_unix(), -5);
        assert_eq!(Milli::from_unix_saturating(i64::MAX).clamped(), Milli::LAST);
    }

    #[test]
    fn milliseconds_round_both_ways_even_before_year_1() {
        for (milli, down, up, fraction) in [
            (2000, 2, 2, 0),
            (2001, 2, 3, 1),
            (2999, 2, 3, 999),
            (-1, -1, 0, 999),
        ] {
            let milli = Milli::new(milli);
            assert_eq!(milli.rounded_down(), Tick::new(down));
            assert_eq!(milli.rounded_up(), Tick::new(up));
            assert_eq!(milli.fraction(), fraction);
        }
        assert_eq!(Tick::LAST.last_milli(), Milli::LAST);
    }

    #[test]
    fn a_clock_east_of_greenwich_is_ahead() {
        let east = Offset::new(3600);
        assert_eq!(Tick::new(10).on_clock(east), WallTick::new(3610));
        assert_eq!(WallTick::new(3610).instant(east), Tick::new(10));
        assert_eq!(Milli::new(10).on_clock(east), WallMilli::new(3_600_010));
        assert_eq!(WallMilli::new(3_600_010).instant(east), Milli::new(10));
    }

    #[test]
    fn every_day_splits_and_only_its_first_second_is_midnight() {
        for day in 0..=LAST_DAY {
            let time = DayTime {
                day,
                second: 1 + day % 86_399,
            };
            assert_eq!(time.joined().split(), time);
            assert_eq!(time.joined().as_midnight(), None);
            assert_eq!(WallTick::midnight(day).as_midnight(), Some(day));
        }
        assert_eq!(
            WallTick::LAST.split(),
            DayTime {
                day: LAST_DAY,
                second: 86_399
            }
        );
        assert_eq!(WallTick::END.as_midnight(), None);
        assert_eq!(WallTick::new(-86_400).as_midnight(), None);
    }
}
