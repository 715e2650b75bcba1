//! The instants of the `time` crate.

use time::{OffsetDateTime, UtcDateTime};

use super::{Sealed, TimePoint};

impl TimePoint for OffsetDateTime {}

impl Sealed for OffsetDateTime {
    #[inline]
    fn unix_seconds(&self) -> i64 {
        self.unix_timestamp()
    }

    #[inline]
    fn nanos(&self) -> u32 {
        self.nanosecond()
    }

    #[inline]
    fn at_nanos(&self, unix_seconds: i64, nanos: u32) -> Option<Self> {
        Self::from_unix_timestamp(unix_seconds)
            .ok()?
            .replace_nanosecond(nanos)
            .ok()?
            .checked_to_offset(self.offset())
    }
}

impl TimePoint for UtcDateTime {}

impl Sealed for UtcDateTime {
    #[inline]
    fn unix_seconds(&self) -> i64 {
        self.unix_timestamp()
    }

    #[inline]
    fn nanos(&self) -> u32 {
        self.nanosecond()
    }

    #[inline]
    fn at_nanos(&self, unix_seconds: i64, nanos: u32) -> Option<Self> {
        let second = Self::from_unix_timestamp(unix_seconds).ok()?;
        second.replace_nanosecond(nanos).ok()
    }
}
