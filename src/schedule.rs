//! A schedule over constant tables.

use core::fmt;
use core::time::Duration;

use schedule_engine::{
    Gaps, HAS_SHORTCUTS, Metadata, Milli, Shortcut, ShortcutRef, Tables, Tick, Zone,
};

use crate::CivilTime;
#[cfg(doc)]
use crate::Matcher;
use crate::fast_path::Unix;
use crate::source::{Source, matcher};

/// A schedule made by [`schedule!`](crate::schedule). Its queries are those of [`Matcher`].
///
/// Queries on a `const` are specialised to its tables. In a `static` or an array they work
/// the same, through the general engine. It displays as its canonical text, and with `{:#}` as
/// text that also holds its dialect and start.
///
/// ```
/// use const_schedule::{Matcher, Schedule, schedule};
///
/// static JOBS: [Schedule; 2] = [schedule!("hours(12)"), schedule!("*/5  * * * *")];
///
/// assert_eq!(JOBS.iter().filter_map(|job| job.next(0)).min(), Some(300));
/// assert_eq!(JOBS[1].to_string(), "*/5 * * * *");
/// ```
#[derive(Clone, Copy)]
pub struct Schedule {
    tables: Tables<'static>,
    facts: &'static Facts,
    start: Option<Milli>,
    shortcut: Option<&'static (Shortcut, &'static [u8])>,
    search: Option<Search>,
}

/// The general search forwards.
///
/// Over a constant the optimiser sees through the pointer, and inlines and folds the search. Through
/// a reference it cannot, which is the point: nothing would fold there, and the whole engine at each
/// call would slow the shortcut down. Small targets do without, so that they cannot link it by mistake.
type Search = fn(&Tables<'static>, Tick) -> Option<Tick>;

#[cfg_attr(not(debug_assertions), inline(always))]
fn search(tables: &Tables<'static>, tick: Tick) -> Option<Tick> {
    tables.first_from(tick)
}

/// What the macro worked out beside the tables.
#[doc(hidden)]
#[derive(Debug)]
pub struct Facts {
    pub metadata: Metadata<'static>,
    /// `None` while they depend on a start that is still to come; `Some(None)` if there are none.
    pub gaps: Option<Option<Gaps>>,
    pub description: &'static str,
}

impl Schedule {
    #[doc(hidden)]
    #[must_use]
    pub const fn __new(
        tables: Tables<'static>,
        facts: &'static Facts,
        start: Option<Milli>,
    ) -> Self {
        Self {
            tables,
            facts,
            start,
            shortcut: None,
            search: if HAS_SHORTCUTS { Some(search) } else { None },
        }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __with_shortcut(mut self, shortcut: &'static (Shortcut, &'static [u8])) -> Self {
        if HAS_SHORTCUTS {
            self.shortcut = Some(shortcut);
        }
        self
    }

    #[inline(always)]
    const fn own_shortcut(&self) -> Option<ShortcutRef<'_>> {
        match self.shortcut {
            Some((shortcut, uneven)) if HAS_SHORTCUTS => Some(ShortcutRef {
                shortcut,
                uneven,
                bytes: self.tables.pool.bytes,
                zone: match &self.tables.zone {
                    Some(zone) => Some(zone.steady),
                    None => None,
                },
            }),
            _ => None,
        }
    }

    #[inline(always)]
    const fn shown_zone(&self) -> Option<&Zone<'static>> {
        match &self.tables.zone {
            Some(zone) => Some(zone),
            None => self.facts.metadata.shown_zone.as_ref(),
        }
    }

    #[inline(always)]
    const fn in_unix_seconds(&self) -> Unix<'_> {
        Unix {
            shortcut: self.own_shortcut(),
            tables: &self.tables,
        }
    }

    /// [`Matcher::matches`] for Unix seconds, as a `const fn`.
    ///
    /// ```
    /// # use const_schedule::schedule;
    /// const _: () = assert!(schedule!("days(thu)").matches_unix(0));
    /// ```
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn matches_unix(&self, seconds: i64) -> bool {
        self.in_unix_seconds().matches(seconds)
    }

    /// [`Matcher::next`] for Unix seconds, as a `const fn`.
    ///
    /// ```
    /// # use const_schedule::schedule;
    /// const FIRST: Option<i64> = schedule!("hours(12)").next_unix(0);
    /// assert_eq!(FIRST, Some(43_200));
    /// ```
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn next_unix(&self, seconds: i64) -> Option<i64> {
        self.in_unix_seconds().next(seconds)
    }

    /// [`Matcher::previous`] for Unix seconds, as a `const fn`.
    ///
    /// ```
    /// # use const_schedule::schedule;
    /// const LAST: Option<i64> = schedule!("hours(12)").previous_unix(0);
    /// assert_eq!(LAST, Some(-43_200));
    /// ```
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn previous_unix(&self, seconds: i64) -> Option<i64> {
        self.in_unix_seconds().previous(seconds)
    }

    /// What a clock in its zone shows at a Unix time.
    ///
    /// It is `None` outside the years 1 to 9999. A schedule with `from` does not hold its zone's
    /// earlier history, so it may also be `None` for an instant before that.
    ///
    /// ```
    /// # use const_schedule::{CivilTime, schedule};
    /// let seoul = schedule!("TZ=Asia/Seoul @daily");
    /// assert_eq!(seoul.to_civil(0), CivilTime::new(1970, 1, 1, 9, 0, 0));
    /// ```
    #[must_use]
    #[inline]
    pub const fn to_civil(&self, seconds: i64) -> Option<CivilTime> {
        CivilTime::in_zone_of(self.shown_zone(), seconds)
    }

    /// The Unix time at which a clock in its zone first shows `time`, or has jumped over it.
    ///
    /// It is `None` where [`to_civil`](Self::to_civil) would be.
    ///
    /// ```
    /// # use const_schedule::{CivilTime, schedule};
    /// let seoul = schedule!("TZ=Asia/Seoul @daily");
    /// assert_eq!(seoul.to_unix(CivilTime::new(1970, 1, 1, 9, 0, 0).unwrap()), Some(0));
    /// ```
    #[must_use]
    #[inline]
    pub const fn to_unix(&self, time: CivilTime) -> Option<i64> {
        time.to_unix_in_zone_of(self.shown_zone())
    }

    /// The shortest time from one occurrence to the next; `None` if there are fewer than two.
    ///
    /// It is exact, and in wall-clock time: a daily schedule's gap is 24 hours in any zone.
    ///
    /// ```
    /// # use const_schedule::{Schedule, schedule};
    /// const POLL: Schedule = schedule!("*/7 * * * *");
    /// const _: () = assert!(POLL.min_gap().unwrap().as_secs() == 4 * 60);
    /// ```
    #[must_use]
    pub const fn min_gap(&self) -> Option<Duration> {
        if let Some(gaps) = self.gaps() {
            Some(Duration::from_millis(gaps.min))
        } else {
            None
        }
    }

    /// The longest time from one occurrence to the next, measured as [`min_gap`](Self::min_gap) is.
    ///
    /// ```
    /// # use const_schedule::{Schedule, schedule};
    /// const LEAP_DAY: Schedule = schedule!("0 0 29 2 *");
    /// const _: () = assert!(LEAP_DAY.max_gap().unwrap().as_secs() == 2921 * 86_400);
    /// ```
    #[must_use]
    pub const fn max_gap(&self) -> Option<Duration> {
        if let Some(gaps) = self.gaps() {
            Some(Duration::from_millis(gaps.max))
        } else {
            None
        }
    }

    /// For a schedule that the macro left without a start.
    #[inline(always)]
    pub(crate) const fn started(&self, start: Milli) -> Self {
        Self {
            tables: self.tables.started(start),
            facts: self.facts,
            start: Some(start),
            shortcut: None,
            search: self.search,
        }
    }

    const fn gaps(&self) -> Option<Gaps> {
        match self.facts.gaps {
            Some(known) => known,
            None => self.tables.gaps_since_start(),
        }
    }

    /// When it fires, in English. The wording may improve from one release to the next.
    ///
    /// ```
    /// # use const_schedule::schedule;
    /// let lunch = schedule!("hours(12), dates(!12/25)");
    /// assert_eq!(lunch.describe(), "At 12:00 every day except December 25 (UTC)");
    /// ```
    #[cfg(feature = "describe")]
    #[must_use]
    pub const fn describe(&self) -> &'static str {
        self.facts.description
    }
}

impl Source for Schedule {
    #[inline(always)]
    fn tables(&self) -> Tables<'_> {
        self.tables
    }

    #[inline(always)]
    fn shortcut(&self) -> Option<ShortcutRef<'_>> {
        self.own_shortcut()
    }

    #[inline(always)]
    fn first_from(&self, tick: Tick) -> Option<Tick> {
        if HAS_SHORTCUTS {
            self.search?(&self.tables, tick)
        } else {
            self.tables.first_from(tick)
        }
    }

    #[inline]
    fn about(&self) -> Metadata<'_> {
        self.facts.metadata
    }

    #[inline]
    fn start(&self) -> Option<Milli> {
        self.start
    }

    #[cfg(feature = "scheduler")]
    fn restarted(&self, start: Milli) -> crate::source::Restarted {
        // A start that the macro was given is part of the tables.
        if self.facts.gaps.is_some() || self.elapsed().is_some() {
            return Ok(None);
        }
        Ok(Some(alloc::sync::Arc::new(self.started(start))))
    }
}

matcher!(Schedule);

impl fmt::Display for Schedule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::standalone::display(self, f)
    }
}

impl fmt::Debug for Schedule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Schedule")
            .field(&self.facts.metadata.text)
            .finish()
    }
}
