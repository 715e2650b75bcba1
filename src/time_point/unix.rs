//! Unix time as a plain number.

use schedule_engine::{MILLIS_PER_SECOND, Milli};

use super::{NANOS_PER_MILLI, Sealed, TimePoint};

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
    fn at_nanos(&self, unix_seconds: i64, nanos: u32) -> Option<Self> {
        // Rounded up, so that an occurrence is never early.
        Some(unix_seconds + i64::from(nanos > 0))
    }
}

/// Milliseconds since 1970-01-01T00:00:00Z.
///
/// ```
/// # use const_schedule::{Matcher, UnixMillis, schedule};
/// assert_eq!(schedule!("* * * * * *").next(UnixMillis(1500)), Some(UnixMillis(2000)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(transparent)
)]
pub struct UnixMillis(pub i64);

impl UnixMillis {
    pub(crate) const fn from_engine(milli: Milli) -> Self {
        Self(milli.to_unix())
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
        self.0.div_euclid(MILLIS_PER_SECOND)
    }

    #[inline(always)]
    fn nanos(&self) -> u32 {
        self.0.rem_euclid(MILLIS_PER_SECOND) as u32 * NANOS_PER_MILLI
    }

    #[inline(always)]
    fn at_nanos(&self, unix_seconds: i64, nanos: u32) -> Option<Self> {
        self.at(unix_seconds, nanos.div_ceil(NANOS_PER_MILLI))
    }

    #[inline(always)]
    fn at(&self, unix_seconds: i64, millis: u32) -> Option<Self> {
        Some(Self(unix_seconds * MILLIS_PER_SECOND + i64::from(millis)))
    }
}
