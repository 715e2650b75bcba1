//! What is given beside the text at run time.

use alloc::string::String;
use alloc::vec::Vec;

use schedule_core::{Definition, Names, Request, Start, UNTRUSTED_STEPS, zones};
use schedule_engine::Milli;

use crate::time_point::as_start;
use crate::{AsTimePoint, Dialect};

/// The macro's arguments, for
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
    definitions: Vec<Definition>,
    never_during: Option<String>,
    skips_broken_events: bool,
    is_untrusted: bool,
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
    pub fn start(self, start: impl AsTimePoint) -> Self {
        Self {
            start: Some(GivenStart::Instant(as_start(start.as_time_point()))),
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

    /// Gives a name to a schedule or a list of dates, in place of any earlier meaning.
    ///
    /// The text is read when a schedule uses the name. It is never taken for a path.
    ///
    /// ```
    /// # use const_schedule::{Matcher, Options, OwnedSchedule};
    /// let options = Options::new().define("closed", "2030-12-24 Christmas Eve\n2030-12-31");
    /// let report = OwnedSchedule::parse_with("0 9 * * * except closed", &options)?;
    /// assert!(report.fires_on(2030, 12, 23) && !report.fires_on(2030, 12, 24));
    /// # Ok::<(), const_schedule::ParseError>(())
    /// ```
    #[must_use]
    pub fn define(mut self, name: impl Into<String>, text: impl Into<String>) -> Self {
        self.definitions.push(Definition {
            name: name.into(),
            text: text.into(),
        });
        self
    }

    /// Refuses a schedule that has an occurrence in the time that `text` covers, with error E119.
    ///
    /// The text can use the names, and takes the schedule's zone if it has none. It is checked when
    /// the schedule is parsed, and is not stored with it.
    ///
    /// ```
    /// # use const_schedule::{Options, OwnedSchedule};
    /// let options = Options::new().never_during("nyse_hours");
    /// assert!(OwnedSchedule::parse_with("TZ=Europe/London 0 13 * * *", &options).is_ok());
    /// assert!(OwnedSchedule::parse_with("TZ=Europe/London 0 14 * * *", &options).is_err());
    /// ```
    #[must_use]
    pub fn never_during(self, text: impl Into<String>) -> Self {
        Self {
            never_during: Some(text.into()),
            ..self
        }
    }

    /// Leaves an event that has an error out of its calendar, with warning W112. Otherwise one
    /// such event refuses the whole file.
    #[must_use]
    pub fn skip_broken_events(self) -> Self {
        Self {
            skips_broken_events: true,
            ..self
        }
    }

    /// Limits what the text can cost, for a server that parses what its customers type.
    ///
    /// A text of over 4 KB is error E120. One that would take long to read, or to answer any query,
    /// is error E123. The limits count steps, so they are the same on every machine.
    ///
    /// ```
    /// # use const_schedule::{Options, OwnedSchedule};
    /// let options = Options::new().untrusted();
    /// assert!(OwnedSchedule::parse_with("0 9 * * MON-FRI except us_holidays", &options).is_ok());
    /// assert!(OwnedSchedule::parse_with("retime[M-F ::+[97] >=2030]", &options).is_err());
    /// ```
    #[must_use]
    pub fn untrusted(self) -> Self {
        Self {
            is_untrusted: true,
            ..self
        }
    }

    /// Whether `text` may use one of the names.
    pub(crate) fn defines_a_word_of(&self, text: &str) -> bool {
        let is_there = |definition: &Definition| text.contains(&definition.name);
        self.definitions.iter().any(is_there)
    }

    pub(crate) fn request(&self) -> Request<'_> {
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
            names: Names {
                definitions: &self.definitions,
                items: &[],
            },
            never_during: self.never_during.as_deref(),
            skips_broken_events: self.skips_broken_events,
            step_limit: self.is_untrusted.then_some(UNTRUSTED_STEPS),
            ..Request::alone(zones)
        }
    }
}
