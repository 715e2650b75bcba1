//! A schedule parsed at run time.

mod options;
#[cfg(feature = "serde")]
pub(crate) mod serde;
mod validation;
mod zone_data;

use alloc::string::String;
use core::fmt;
use core::str::FromStr;
use core::time::Duration;

use schedule_core::{Compiled, Request, Start, analysis, compile, instant_text};
use schedule_engine::{Elapsed, Metadata, Milli, Point, ShortcutRef, Tables, Tick, WholeDays};

pub use self::options::Options;
pub use self::validation::{ParseError, Validation};
pub use self::zone_data::ZoneData;
use crate::source::{Source, matcher};
use crate::time_point::Sealed;
use crate::{AsTimePoint, CivilTime, Diagnostic, Matcher, Schedule};

/// A schedule parsed at run time, by the macro's front end and for the same engine.
///
/// Its queries are those of [`Matcher`]. It displays as its canonical text. With `{:#}` that
/// also holds any dialect and start, so that it parses back, alone, to an equal schedule.
///
/// `==` is decided on meaning: the same zone, the same options and the same occurrences.
///
/// ```
/// use const_schedule::{Matcher, OwnedSchedule, schedule};
///
/// let weekly: OwnedSchedule = "0 0 * * 7".parse()?;
/// assert_eq!(weekly.next(0), Some(3 * 86_400));
/// assert_eq!(weekly, "@weekly".parse::<OwnedSchedule>()?);
/// assert_eq!(weekly, schedule!("days(sun)"));
///
/// let untidy: OwnedSchedule = " 0 9 * * mon  {window:90m,max:3}".parse()?;
/// assert_eq!(untidy.to_string(), "0 9 * * MON {max:3, window:1h30m}");
/// # Ok::<(), const_schedule::ParseError>(())
/// ```
#[derive(Clone)]
pub struct OwnedSchedule(Origin);

#[derive(Clone)]
#[expect(
    clippy::large_enum_variant,
    reason = "a box would cost each query a load"
)]
#[repr(u8)]
enum Origin {
    Parsed(Compiled),
    Constant(Schedule),
}

/// It keeps the constant's tables, so it cannot fail, and its zone stays the one that was compiled in.
///
/// ```
/// # use const_schedule::{Matcher, OwnedSchedule, schedule};
/// let configured: Option<OwnedSchedule> = None;
/// let backup = configured.unwrap_or(schedule!("TZ=Asia/Seoul @daily").into());
/// assert_eq!(backup.next(0), Some(15 * 3600));
/// ```
impl From<Schedule> for OwnedSchedule {
    fn from(constant: Schedule) -> Self {
        Self(Origin::Constant(constant))
    }
}

impl OwnedSchedule {
    /// Parses `text` with a dialect, zone or start.
    ///
    /// # Errors
    ///
    /// With every error in the text and the options. A schedule that never fires is no error:
    /// it has a warning and no occurrences.
    ///
    /// ```
    /// # use const_schedule::{Dialect, Matcher, Options, OwnedSchedule};
    /// let options = Options::new().dialect(Dialect::Retime).tz("Europe/Berlin");
    /// let payday = OwnedSchedule::parse_with("M-F-[1] noon", &options)?;
    /// assert!(payday.fires_on(2030, 8, 30));
    /// # Ok::<(), const_schedule::ParseError>(())
    /// ```
    pub fn parse_with(text: &str, options: &Options) -> Result<Self, ParseError> {
        Self::compile(text, &options.request())
    }

    pub(crate) fn compile(text: &str, request: &Request<'_>) -> Result<Self, ParseError> {
        let compiled = compile(text, request).map_err(ParseError)?;
        Ok(Self(Origin::Parsed(compiled)))
    }

    /// The errors and warnings of `text`, whether or not it is valid.
    ///
    /// ```
    /// # use const_schedule::{Options, OwnedSchedule};
    /// assert_eq!(OwnedSchedule::validate("60 25 * * *", &Options::new()).errors().len(), 2);
    /// ```
    #[must_use]
    pub fn validate(text: &str, options: &Options) -> Validation {
        match Self::parse_with(text, options) {
            Ok(schedule) => Validation::valid(schedule.warnings()),
            Err(error) => error.into(),
        }
    }

    /// What is valid in its text but may not be meant.
    ///
    /// ```
    /// # use const_schedule::OwnedSchedule;
    /// let never: OwnedSchedule = "0 0 30 2 *".parse()?;
    /// assert_eq!(never.warnings()[0].code(), "E100");
    /// # Ok::<(), const_schedule::ParseError>(())
    /// ```
    #[must_use]
    pub fn warnings(&self) -> &[Diagnostic] {
        self.compiled().map_or(&[], Compiled::warnings)
    }

    /// The database that its zone was read from, if it names a zone and there is a database.
    ///
    /// ```
    /// # use const_schedule::OwnedSchedule;
    /// let report: OwnedSchedule = "TZ=America/Vancouver 0 9 * * *".parse()?;
    /// let data = report.zone_data().unwrap();
    /// println!("release {:?}, from {:?}", data.version(), data.path());
    /// # Ok::<(), const_schedule::ParseError>(())
    /// ```
    #[must_use]
    pub fn zone_data(&self) -> Option<ZoneData<'_>> {
        match &self.0 {
            Origin::Parsed(compiled) => compiled.provenance().map(ZoneData::of),
            Origin::Constant(constant) => constant.time_zone().map(|_| ZoneData::COMPILED_IN),
        }
    }

    /// What a clock in its zone shows at a Unix time, as [`Schedule::to_civil`] gives it.
    ///
    /// ```
    /// # use const_schedule::{CivilTime, OwnedSchedule};
    /// let seoul: OwnedSchedule = "TZ=Asia/Seoul @daily".parse()?;
    /// let nine = CivilTime::new(1970, 1, 1, 9, 0, 0).unwrap();
    /// assert_eq!((seoul.to_civil(0), seoul.to_unix(nine)), (Some(nine), Some(0)));
    /// # Ok::<(), const_schedule::ParseError>(())
    /// ```
    #[must_use]
    pub fn to_civil(&self, seconds: i64) -> Option<CivilTime> {
        CivilTime::in_zone_of(self.calendar().zone.as_ref(), seconds)
    }

    /// The reverse of [`to_civil`](Self::to_civil), as [`Schedule::to_unix`] gives it.
    #[must_use]
    pub fn to_unix(&self, time: CivilTime) -> Option<i64> {
        time.to_unix_in_zone_of(self.calendar().zone.as_ref())
    }

    /// An instant on the clock of its zone, with that zone's offset. It is `None` where
    /// [`to_civil`](Self::to_civil) is.
    ///
    /// ```
    /// # use const_schedule::{Matcher, OwnedSchedule};
    /// let seoul: OwnedSchedule = "TZ=Asia/Seoul @daily".parse()?;
    /// let next = seoul.next(0).unwrap();
    /// assert_eq!(seoul.to_rfc3339(next).unwrap(), "1970-01-02T00:00:00+09:00");
    /// # Ok::<(), const_schedule::ParseError>(())
    /// ```
    #[must_use]
    pub fn to_rfc3339(&self, time: impl AsTimePoint) -> Option<String> {
        let instant = time.as_time_point().milli()?;
        self.to_civil(instant.rounded_down().to_unix())?;
        Some(instant_text::format(
            instant,
            self.calendar().offset_at(instant.rounded_down()),
        ))
    }

    /// As [`Schedule::min_gap`]. It is worked out on each call.
    ///
    /// ```
    /// # use const_schedule::OwnedSchedule;
    /// let shifts: OwnedSchedule = "0 9,17 * * *".parse()?;
    /// assert_eq!(shifts.min_gap().unwrap().as_secs(), 8 * 3600);
    /// assert_eq!(shifts.max_gap().unwrap().as_secs(), 16 * 3600);
    /// # Ok::<(), const_schedule::ParseError>(())
    /// ```
    #[must_use]
    pub fn min_gap(&self) -> Option<Duration> {
        match &self.0 {
            Origin::Parsed(compiled) => {
                analysis::gaps(&compiled.tables()).map(|gaps| Duration::from_millis(gaps.min))
            }
            Origin::Constant(constant) => constant.min_gap(),
        }
    }

    /// As [`Schedule::max_gap`]; see [`min_gap`](Self::min_gap).
    #[must_use]
    pub fn max_gap(&self) -> Option<Duration> {
        match &self.0 {
            Origin::Parsed(compiled) => {
                analysis::gaps(&compiled.tables()).map(|gaps| Duration::from_millis(gaps.max))
            }
            Origin::Constant(constant) => constant.max_gap(),
        }
    }

    /// When it fires, in English. The wording may improve from one release to the next.
    ///
    /// ```
    /// # use const_schedule::OwnedSchedule;
    /// let office: OwnedSchedule = "*/15 9-17 * * 1-5".parse()?;
    /// let english = "Every 15 minutes from 09:00 to 17:45, Monday to Friday (UTC)";
    /// assert_eq!(office.describe(), english);
    /// # Ok::<(), const_schedule::ParseError>(())
    /// ```
    #[must_use]
    pub fn describe(&self) -> String {
        match &self.0 {
            Origin::Parsed(compiled) => compiled.describe(),
            Origin::Constant(constant) => constant.describe().into(),
        }
    }

    /// Text that means the same with nothing beside it. It has a start only if it was given one.
    pub(crate) fn expand(text: &str, options: &Options) -> Result<String, ParseError> {
        let request = Request {
            start: Start::Later,
            never_during: None,
            ..options.request()
        };
        let schedule = Self::compile(text, &request)?;
        Ok(alloc::format!("{schedule:#}"))
    }

    /// The same from `start`, if it only counts from when it was parsed and can count from there.
    #[cfg(feature = "scheduler")]
    pub(crate) fn unless_given_start_from(&self, start: crate::UnixMillis) -> Option<Self> {
        let compiled = self
            .compiled()
            .filter(|compiled| compiled.starts_when_parsed())?;
        let restarted = compiled.restarted(Milli::from_unix_saturating(start.0));
        restarted
            .ok()
            .map(|compiled| Self(Origin::Parsed(compiled)))
    }

    pub(crate) fn compiled(&self) -> Option<&Compiled> {
        match &self.0 {
            Origin::Parsed(compiled) => Some(compiled),
            Origin::Constant(_) => None,
        }
    }
}

// These tables are not constant, so inlining the engine into callers would gain nothing.
impl Source for OwnedSchedule {
    #[inline(always)]
    fn tables(&self) -> Tables<'_> {
        match &self.0 {
            Origin::Parsed(compiled) => compiled.tables(),
            Origin::Constant(constant) => constant.tables(),
        }
    }

    #[inline(always)]
    fn shortcut(&self) -> Option<ShortcutRef<'_>> {
        match &self.0 {
            Origin::Parsed(compiled) => compiled.shortcut(),
            Origin::Constant(constant) => constant.shortcut(),
        }
    }

    #[inline(always)]
    fn whole_days(&self) -> Option<(WholeDays, &[u8])> {
        #[inline(never)]
        fn of_constant(constant: &Schedule) -> Option<(WholeDays, &[u8])> {
            constant.whole_days()
        }
        match &self.0 {
            Origin::Parsed(compiled) => compiled.whole_days(),
            Origin::Constant(constant) => of_constant(constant),
        }
    }

    #[inline(always)]
    fn elapsed(&self) -> Option<Elapsed> {
        match &self.0 {
            Origin::Parsed(compiled) => compiled.tables().form.as_elapsed(),
            Origin::Constant(constant) => constant.elapsed(),
        }
    }

    fn about(&self) -> Metadata<'_> {
        match &self.0 {
            Origin::Parsed(compiled) => compiled.metadata(),
            Origin::Constant(constant) => constant.about(),
        }
    }

    fn start(&self) -> Option<Milli> {
        match &self.0 {
            Origin::Parsed(compiled) => compiled.start(),
            Origin::Constant(constant) => constant.start(),
        }
    }

    fn first_from(&self, tick: Tick) -> Option<Tick> {
        self.tables().first_from(tick)
    }

    fn following(&self, known: Point) -> Option<Point> {
        self.tables().following(known)
    }

    fn last_until(&self, tick: Tick) -> Option<Tick> {
        self.tables().last_until(tick)
    }

    fn contains(&self, tick: Tick) -> bool {
        self.tables().contains(tick)
    }

    fn count(&self, from: Tick, to: Tick) -> u64 {
        self.tables().count(from, to)
    }

    fn nth(&self, from: Tick, to: Tick, n: u64) -> Option<Tick> {
        self.tables().nth(from, to, n)
    }

    fn span_end(&self, from: Tick, limit: Tick) -> Tick {
        self.tables().span_end(from, limit)
    }

    #[cfg(feature = "scheduler")]
    fn restarted(&self, start: Milli) -> crate::source::Restarted {
        match &self.0 {
            Origin::Constant(constant) => constant.restarted(start),
            Origin::Parsed(_) if self.elapsed().is_some() => Ok(None),
            Origin::Parsed(compiled) => {
                let restarted = Self(Origin::Parsed(compiled.restarted(start)?));
                Ok(Some(alloc::sync::Arc::new(restarted)))
            }
        }
    }

    #[cfg(feature = "scheduler")]
    fn unreported_warnings(&self) -> alloc::vec::Vec<String> {
        let warnings = self.warnings().iter();
        warnings.map(alloc::string::ToString::to_string).collect()
    }
}

matcher!(OwnedSchedule);

impl FromStr for OwnedSchedule {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse_with(text, &Options::new())
    }
}

macro_rules! equal_by_meaning {
    ($(($left:ty, $right:ty)),*) => {$(
        impl PartialEq<$right> for $left {
            fn eq(&self, other: &$right) -> bool {
                analysis::are_equivalent(
                    (&self.tables(), &self.about()),
                    (&other.tables(), &other.about()),
                )
            }
        }
    )*};
}
equal_by_meaning!(
    (OwnedSchedule, OwnedSchedule),
    (OwnedSchedule, Schedule),
    (Schedule, OwnedSchedule),
    (Schedule, Schedule)
);

impl Eq for OwnedSchedule {}
impl Eq for Schedule {}

impl fmt::Display for OwnedSchedule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::standalone::display(self, f)
    }
}

impl fmt::Debug for OwnedSchedule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("OwnedSchedule")
            .field(&self.about().text)
            .finish()
    }
}
