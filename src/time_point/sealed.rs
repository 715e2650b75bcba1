//! What each time type provides, and its conversions to the engine's types.

use schedule_engine::{Milli, Point, Tick};

pub(crate) const NANOS_PER_MILLI: u32 = 1_000_000;
pub(crate) const NANOS_PER_SECOND: u32 = 1_000_000_000;

pub trait Sealed: Sized {
    /// Whether it is finer than a second.
    const HAS_FRACTIONS: bool = true;

    /// Whether it holds a date, so that [`Sealed::point`] is quicker than its Unix time.
    const HAS_DATE: bool = false;

    /// Rounded down.
    fn unix_seconds(&self) -> i64;

    /// Since [`Sealed::unix_seconds`]; less than a second, even in a leap second.
    fn nanos(&self) -> u32;

    /// Another instant, in years 1 to 9999 or not far past them, in the same zone as this one.
    /// `nanos` is less than a second, and is rounded up if the type is coarser.
    fn at_nanos(&self, unix_seconds: i64, nanos: u32) -> Option<Self>;

    /// As [`Sealed::at_nanos`].
    #[inline(always)]
    fn at(&self, unix_seconds: i64, millis: u32) -> Option<Self> {
        self.at_nanos(unix_seconds, millis * NANOS_PER_MILLI)
    }

    /// The second that holds it, unless that is outside the years 1 to 9999.
    #[inline(always)]
    fn tick(&self) -> Option<Tick> {
        Tick::from_unix(self.unix_seconds())
    }

    /// The millisecond that holds it, likewise.
    #[inline(always)]
    fn milli(&self) -> Option<Milli> {
        let fraction = self.nanos() / NANOS_PER_MILLI;
        Some(self.tick()?.first_milli().plus_millis(fraction.into()))
    }

    /// As [`Sealed::tick`]. A type that holds a date can give the day and second directly.
    #[inline(always)]
    fn point(&self) -> Option<Point> {
        Some(Point::at(self.tick()?))
    }

    /// As [`Sealed::at`], for a whole second.
    #[inline(always)]
    fn at_point(&self, point: Point) -> Option<Self> {
        self.at(point.tick.to_unix(), 0)
    }

    /// As [`Sealed::at`].
    #[inline(always)]
    fn at_milli(&self, milli: Milli) -> Option<Self> {
        self.at(milli.rounded_down().to_unix(), milli.fraction())
    }
}

/// A time as the start of a relative schedule: rounded up to a millisecond. One outside the years 1
/// to 9999 stays outside.
#[inline]
pub(crate) fn as_start(time: &impl Sealed) -> Milli {
    match time.milli() {
        Some(milli) if time.nanos().is_multiple_of(NANOS_PER_MILLI) => milli,
        Some(milli) => milli.next(),
        None if time.unix_seconds() < 0 => Milli::FIRST.previous(),
        None => Milli::END,
    }
}
