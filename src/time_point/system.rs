//! The standard library's instants.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::{Sealed, TimePoint};

const RESOLUTION_NANOS: u32 = if cfg!(windows) { 100 } else { 1 };

/// Whole seconds since the epoch, rounded down, and the nanoseconds left over.
#[inline]
fn parts(time: &SystemTime) -> (i64, u32) {
    let seconds = |duration: Duration| i64::try_from(duration.as_secs()).unwrap_or(i64::MAX);
    match time
        .duration_since(UNIX_EPOCH)
        .map_err(|early| early.duration())
    {
        Ok(after) => (seconds(after), after.subsec_nanos()),
        Err(before) if before.subsec_nanos() == 0 => (-seconds(before), 0),
        Err(before) => (-seconds(before) - 1, 1_000_000_000 - before.subsec_nanos()),
    }
}

impl TimePoint for SystemTime {}

impl Sealed for SystemTime {
    #[inline]
    fn unix_seconds(&self) -> i64 {
        parts(self).0
    }

    #[inline]
    fn nanos(&self) -> u32 {
        parts(self).1
    }

    #[inline]
    fn at_nanos(&self, unix_seconds: i64, nanos: u32) -> Option<Self> {
        let whole_seconds = Duration::from_secs(unix_seconds.unsigned_abs());
        let second = if unix_seconds < 0 {
            UNIX_EPOCH.checked_sub(whole_seconds)?
        } else {
            UNIX_EPOCH.checked_add(whole_seconds)?
        };
        second.checked_add(Duration::new(0, nanos.next_multiple_of(RESOLUTION_NANOS)))
    }
}
