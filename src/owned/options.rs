//! What is given beside the text at run time.

use alloc::string::String;

use schedule_core::compiler::{Request, Start, zones};
use schedule_core::engine::Milli;

use crate::time_point::as_start;
use crate::{Dialect, TimePoint};

/// The macro's `dialect`, `tz` and `start` arguments, for
/// [`OwnedSchedule::parse_with`](crate::OwnedSchedule::parse_with).
///
/// ```
/// # use const_schedule::{Dialect, Matcher, Options, OwnedSchedule};
/// let options = Options::new().dialect(Dialect::Cron).tz("UTC").start(100);
/// assert_eq!(OwnedSchedule::parse_with("@every 1m", &options)?.next(0), Some(160));
///
/// let options = Options::new().start_text("1970-01-02");
/// assert_eq!(OwnedSchedule::parse_with("@every 1m", &options)?.next(0), Some(86_460));
/// # Ok::<(), const_schedule::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    dialect: Option<Dialect>,
    tz: Option<String>,
    start: Option<GivenStart>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum GivenStart {
    Instant(Milli),
    Text(String),
}

impl Options {
    /// A guessed dialect, no zone but the text's own, and a start of now.
    ///
    /// Without `std` there is no clock, so a relative schedule needs a start.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the dialect. Quartz, Spring and retime are never guessed. One that the text names wins.
    #[must_use]
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self {
            dialect: Some(dialect),
            ..self
        }
    }

    /// Sets the zone by its IANA name. Any but `UTC` needs the `tzdb` feature.
    #[must_use]
    pub fn tz(self, name: impl Into<String>) -> Self {
        Self {
            tz: Some(name.into()),
            ..self
        }
    }

    /// Sets the instant that a relative schedule counts from. It has no effect on others.
    #[must_use]
    pub fn start(self, start: impl TimePoint) -> Self {
        Self {
            start: Some(GivenStart::Instant(as_start(&start))),
            ..self
        }
    }

    /// Sets the start as the macro takes it: an RFC 3339 instant, or a date in the schedule's zone.
    #[must_use]
    pub fn start_text(self, start: impl Into<String>) -> Self {
        Self {
            start: Some(GivenStart::Text(start.into())),
            ..self
        }
    }

    pub(super) fn request(&self) -> Request<'_> {
        let start = match &self.start {
            Some(GivenStart::Instant(instant)) => Start::At(*instant),
            Some(GivenStart::Text(text)) => Start::Text(text),
            #[cfg(feature = "std")]
            None => Start::Clock(|| as_start(&std::time::SystemTime::now())),
            #[cfg(not(feature = "std"))]
            None => Start::Missing,
        };
        #[cfg(feature = "tzdb")]
        let zones = zones::system;
        #[cfg(not(feature = "tzdb"))]
        let zones = zones::utc_only;
        Request {
            dialect: self.dialect,
            zone: self.tz.as_deref(),
            start,
            definitions: &[],
            zones,
        }
    }
}
