//! The time types that queries take.

mod argument;
#[cfg(feature = "chrono")]
mod chrono;
#[cfg(feature = "jiff")]
mod jiff;
mod sealed;
#[cfg(feature = "std")]
mod system;
#[cfg(feature = "time")]
mod time;
mod unix;

pub use self::argument::{Answer, AsTimePoint};
#[cfg(feature = "chrono")]
pub(crate) use self::chrono::offset as chrono_offset;
#[cfg(feature = "jiff")]
pub(crate) use self::jiff::offset as jiff_offset;
pub(crate) use self::sealed::{NANOS_PER_MILLI, NANOS_PER_SECOND, Sealed, as_start};
pub use self::unix::UnixMillis;

/// An instant that a query can take and give back. Other types cannot implement it.
///
/// | Type | Feature |
/// |---|---|
/// | `i64` Unix seconds, [`UnixMillis`] | |
/// | `SystemTime` | `std` |
/// | chrono's `DateTime<Tz>` | `chrono` |
/// | jiff's `Timestamp` and `ZonedDateTime`, that also [by reference](AsTimePoint) | `jiff` |
/// | `OffsetDateTime` and `UtcDateTime` | `time` |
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
    note = "pass `i64` Unix seconds, `UnixMillis`, `SystemTime`, \
            or an instant of chrono, jiff or time, with that feature on"
)]
pub trait TimePoint: Sealed + Clone {}
