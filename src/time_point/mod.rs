//! The time types that queries take.

#[cfg(feature = "chrono")]
mod chrono;
#[cfg(feature = "jiff")]
mod jiff;
#[cfg(feature = "std")]
mod system;
#[cfg(feature = "time")]
mod time;

use schedule_core::civil::{LAST_MILLI, UNIX_EPOCH, in_range};

#[cfg(feature = "chrono")]
pub(crate) use self::chrono::offset as chrono_offset;
#[cfg(feature = "jiff")]
pub(crate) use self::jiff::offset as jiff_offset;
pub(crate) use self::sealed::Sealed;

/// An instant that a query can take and give back. Other types cannot implement it.
///
/// | Type | Feature |
/// |---|---|
/// | `i64` Unix seconds, [`UnixMillis`] | |
/// | `SystemTime` | `std` |
/// | chrono's `DateTime<Tz>` | `chrono` |
/// | jiff's `Timestamp` and `ZonedDateTime` | `jiff` |
/// | `OffsetDateTime` | `time` |
///
/// An occurrence finer than the type is rounded up, so it is never early; those that round to
/// the same value count as one. An occurrence that the type cannot hold gives `None`.
///
/// ```
/// # use const_schedule::{Matcher, UnixMillis, schedule};
/// let soon = schedule!("@once 1970-01-01T00:00:01.250Z");
/// assert_eq!(soon.next(UnixMillis(0)), Some(UnixMillis(1250)));
/// assert_eq!(soon.next(0), Some(2));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an instant that a schedule can be asked about",
    note = "pass `i64` Unix seconds, `UnixMillis`, `SystemTime`, or by value an instant of chrono, jiff or time, with that feature on"
)]
pub trait TimePoint: Sealed + Clone {}

mod sealed {
    use schedule_core::civil::{Point, UNIX_EPOCH};

    pub trait Sealed: Sized {
        /// Whether it is finer than a second.
        const HAS_FRACTIONS: bool = true;

        /// Rounded down.
        fn unix_seconds(&self) -> i64;

        /// Since [`Sealed::unix_seconds`]; less than a second, even in a leap second.
        fn nanos(&self) -> u32;

        /// Another instant, in years 1 to 9999 or not far past them, in the same zone as this one.
        fn at(&self, unix_seconds: i64, millis: u32) -> Option<Self>;

        /// The second that holds it, unless that is outside the years 1 to 9999.
        #[inline(always)]
        fn point(&self) -> Option<Point> {
            Some(Point::at(super::to_tick(self.unix_seconds())?))
        }

        /// As [`Sealed::at`], for a whole second.
        #[inline(always)]
        fn at_point(&self, point: Point) -> Option<Self> {
            self.at(point.tick - UNIX_EPOCH, 0)
        }
    }
}

/// The engine's tick for a Unix time in the years 1 to 9999.
#[inline(always)]
pub(crate) const fn to_tick(unix_seconds: i64) -> Option<i64> {
    let tick = unix_seconds.wrapping_add(UNIX_EPOCH);
    if in_range(tick) { Some(tick) } else { None }
}

/// The engine's millisecond that holds `time`; outside the years 1 to 9999, the nearest one outside.
#[inline]
pub(crate) fn millis_rounded_down(time: &impl TimePoint) -> i64 {
    match to_tick(time.unix_seconds()) {
        Some(tick) => tick * 1000 + i64::from(time.nanos() / 1_000_000),
        None if time.unix_seconds() < 0 => -2,
        None => LAST_MILLI + 1,
    }
}

#[inline]
pub(crate) fn millis_rounded_up(time: &impl TimePoint) -> i64 {
    millis_rounded_down(time) + i64::from(!time.nanos().is_multiple_of(1_000_000))
}

impl TimePoint for i64 {}

impl Sealed for i64 {
    const HAS_FRACTIONS: bool = false;

    #[inline(always)]
    fn unix_seconds(&self) -> i64 {
        *self
    }

    #[inline(always)]
    fn nanos(&self) -> u32 {
        0
    }

    #[inline(always)]
    fn at(&self, unix_seconds: i64, millis: u32) -> Option<Self> {
        Some(unix_seconds + i64::from(millis > 0))
    }
}

/// Milliseconds since 1970-01-01T00:00:00Z.
///
/// ```
/// # use const_schedule::{Matcher, UnixMillis, schedule};
/// assert_eq!(schedule!("* * * * * *").next(UnixMillis(1500)), Some(UnixMillis(2000)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct UnixMillis(pub i64);

impl UnixMillis {
    pub(crate) const fn from_engine(millis: i64) -> Self {
        Self(millis - UNIX_EPOCH * 1000)
    }
}

impl From<i64> for UnixMillis {
    fn from(millis: i64) -> Self {
        Self(millis)
    }
}

impl From<UnixMillis> for i64 {
    fn from(millis: UnixMillis) -> Self {
        millis.0
    }
}

impl TimePoint for UnixMillis {}

impl Sealed for UnixMillis {
    #[inline(always)]
    fn unix_seconds(&self) -> i64 {
        self.0.div_euclid(1000)
    }

    #[inline(always)]
    fn nanos(&self) -> u32 {
        self.0.rem_euclid(1000) as u32 * 1_000_000
    }

    #[inline(always)]
    fn at(&self, unix_seconds: i64, millis: u32) -> Option<Self> {
        Some(Self(unix_seconds * 1000 + i64::from(millis)))
    }
}
