//! The queries that every schedule answers.

use core::time::Duration;

use schedule_engine::civil::Date;

use crate::occurrences::{After, Before, Between};
use crate::source::{HasSource, Source};
use crate::spans::{OpenSeconds, Spans};
use crate::time_point::{Answer, AsTimePoint};
use crate::timeline::Timeline;
use crate::{Days, Dialect, RunOptions, fast_path};

/// The queries of [`Schedule`](crate::Schedule), `OwnedSchedule` and the types that
/// [`schedule!`](crate::schedule) declares, and of a reference, `Box`, `Rc` or `Arc` to one. Other
/// types cannot implement it.
///
/// Each takes whatever [`TimePoint`](crate::TimePoint) you hold, and answers in the same type and
/// zone. That zone never changes the answer: a schedule is in UTC unless it names its own.
/// Schedules cover the years 1 to 9999, and an instant outside them gives `None` or `false`. No
/// query allocates or panics.
///
/// ```
/// use const_schedule::{Matcher, schedule};
///
/// fn seconds_to_wait(schedule: &impl Matcher, now: i64) -> Option<i64> {
///     Some(schedule.next(now)? - now)
/// }
/// assert_eq!(seconds_to_wait(&schedule!("*/5 * * * *"), 100), Some(200));
/// ```
pub trait Matcher: HasSource {
    /// Whether it fires in the second that holds `time`.
    ///
    /// ```
    /// # use const_schedule::{Matcher, UnixMillis, schedule};
    /// let hourly = schedule!("@hourly");
    /// assert!(hourly.matches(3600));
    /// assert!(hourly.matches(UnixMillis(3_600_999)));
    /// assert!(!hourly.matches(3601));
    /// ```
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn matches<T: AsTimePoint>(&self, time: T) -> bool {
        fast_path::matches(self, time.as_time_point())
    }

    /// The first occurrence strictly after `time`.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// assert_eq!(schedule!("@hourly").next(3600), Some(7200));
    /// ```
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next<T: AsTimePoint>(&self, time: T) -> Option<Answer<T>> {
        fast_path::next(self, time.as_time_point())
    }

    /// The last occurrence at or before `time`.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// assert_eq!(schedule!("@hourly").previous(3600), Some(3600));
    /// assert_eq!(schedule!("@hourly").previous(3599), Some(0));
    /// ```
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn previous<T: AsTimePoint>(&self, time: T) -> Option<Answer<T>> {
        fast_path::previous(self, time.as_time_point())
    }

    /// The occurrences strictly after `time`, nearest first.
    ///
    /// On this and the other iterators of occurrences, `nth`, `nth_back`, `count` and `last` give
    /// what stepping would, but do not step.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// assert!(schedule!("@hourly").after(0).take(2).eq([3600, 7200]));
    /// assert_eq!(schedule!("@hourly").after(0).nth(999_999), Some(3_600_000_000));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn after<T: AsTimePoint>(&self, time: T) -> After<'_, Self, Answer<T>> {
        After::new(self, time.into_time_point())
    }

    /// The occurrences strictly before `time`, nearest first.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// assert!(schedule!("@hourly").before(7200).take(2).eq([3600, 0]));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn before<T: AsTimePoint>(&self, time: T) -> Before<'_, Self, Answer<T>> {
        Before::new(self, time.into_time_point())
    }

    /// The occurrences `t` with `start <= t < end`, from either end, in the zone of `start`.
    ///
    /// The range may reach outside the years 1 to 9999.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// assert!(schedule!("@hourly").between(0, 7200).rev().eq([3600, 0]));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn between<T: AsTimePoint>(&self, start: T, end: T) -> Between<'_, Self, Answer<T>> {
        Between::new(self, start.into_time_point(), end.as_time_point())
    }

    /// How many occurrences [`between`](Self::between) would give, without visiting them.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// assert_eq!(schedule!("0 0 29 2 *").count_between(i64::MIN, i64::MAX), 2424);
    /// ```
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count_between<T: AsTimePoint>(&self, start: T, end: T) -> u64 {
        let (start, end) = (start.as_time_point(), end.as_time_point());
        let timeline = Timeline::new::<T::Owned>(self);
        timeline.count(timeline.ceiling(start), timeline.ceiling(end))
    }

    /// The first whole second after `time` at which [`matches`](Self::matches) differs from what
    /// it is at `time`: when it next closes if it is open, and otherwise when it next opens.
    ///
    /// The end of year 9999 is no change, so a schedule that stays open gives `None`.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// let nine_to_five = schedule!("* * 9-16 * * *");
    /// assert_eq!(nine_to_five.next_change(0), Some(9 * 3600));
    /// assert_eq!(nine_to_five.next_change(9 * 3600), Some(17 * 3600));
    /// ```
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_change<T: AsTimePoint>(&self, time: T) -> Option<Answer<T>> {
        fast_path::next_change(self, time.as_time_point())
    }

    /// The runs of consecutive seconds that [match](Self::matches), cut to `start..end`, in the
    /// zone of `start`.
    ///
    /// The range may reach outside the years 1 to 9999.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// const HOUR: i64 = 3600;
    /// let nine_to_five = schedule!("* * 9-16 * * *");
    /// let spans = nine_to_five.spans_between(12 * HOUR, 48 * HOUR);
    /// assert!(spans.eq([12 * HOUR..17 * HOUR, 33 * HOUR..41 * HOUR]));
    /// ```
    #[inline]
    fn spans_between<T: AsTimePoint>(&self, start: T, end: T) -> Spans<'_, Self, Answer<T>> {
        Spans::new(self, start.into_time_point(), end.into_time_point())
    }

    /// The earliest instant by which it has been open for `open_for` since `time`, if it ever has.
    /// It is open in each second that [matches](Self::matches).
    ///
    /// The answer is exact to the nanosecond, and is rounded up for a type that is coarser.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// # use std::time::Duration;
    /// const HOUR: i64 = 3600;
    /// let nine_to_five = schedule!("* * 9-16 * * *");
    /// let a_days_work = Duration::from_hours(8);
    /// assert_eq!(nine_to_five.deadline(9 * HOUR, a_days_work), Some(17 * HOUR));
    /// assert_eq!(nine_to_five.deadline(10 * HOUR, a_days_work), Some((24 + 10) * HOUR));
    /// ```
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deadline<T: AsTimePoint>(&self, time: T, open_for: Duration) -> Option<Answer<T>> {
        OpenSeconds::new::<T::Owned>(self).deadline(time.into_time_point(), open_for)
    }

    /// The latest instant from which it is open for `open_for` before `time`, if it ever has been.
    /// It is [`deadline`](Self::deadline) backwards.
    ///
    /// The answer is exact to the nanosecond, and is rounded down for a type that is coarser.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// # use std::time::Duration;
    /// const HOUR: i64 = 3600;
    /// let nine_to_five = schedule!("* * 9-16 * * *");
    /// let a_days_work = Duration::from_hours(8);
    /// assert_eq!(nine_to_five.latest_start((24 + 10) * HOUR, a_days_work), Some(10 * HOUR));
    /// ```
    #[must_use]
    fn latest_start<T: AsTimePoint>(&self, time: T, open_for: Duration) -> Option<Answer<T>> {
        OpenSeconds::new::<T::Owned>(self).latest_start(time.into_time_point(), open_for)
    }

    /// Whether it fires at any time on a date of its own zone. A date that does not exist gives
    /// `false`.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// let second_monday = schedule!("(month (day (nth 2 mon)))");
    /// assert!(second_monday.fires_on(2030, 1, 14));
    /// assert!(!second_monday.fires_on(2030, 1, 7));
    /// ```
    #[must_use]
    fn fires_on(&self, year: i32, month: u32, day: u32) -> bool {
        let date = Date {
            year: year.try_into().unwrap_or(0),
            month,
            day,
        };
        date.to_day().is_some_and(|day| self.days().has(day))
    }

    /// The dates on which it fires, for arithmetic with working days.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// let date = |day| chrono::NaiveDate::from_ymd_opt(2030, 1, day).unwrap();
    /// assert_eq!(schedule!("days(mon..fri)").days().add(date(4), 1), Some(date(7)));
    /// ```
    #[must_use]
    #[inline(always)]
    fn days(&self) -> Days<'_, Self> {
        Days(self)
    }

    /// The last year for which all of its calendars are complete, or `None` if it has no calendar.
    ///
    /// It still fires after that year, but not as it should on the holidays that are missing. See
    /// [calendars](crate::_documentation::calendars#where-a-calendar-ends).
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// assert_eq!(schedule!("0 9 * * * except holidays(IN)").known_until(), Some(2035));
    /// assert_eq!(schedule!("0 9 * * *").known_until(), None);
    /// ```
    #[must_use]
    fn known_until(&self) -> Option<i32> {
        Some(self.__source().about().known_years?.last as i32)
    }

    /// As [`known_until`](Self::known_until), the first year.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// assert_eq!(schedule!("days(mon..fri) except nyse_holidays").known_from(), Some(2000));
    /// ```
    #[must_use]
    fn known_from(&self) -> Option<i32> {
        Some(self.__source().about().known_years?.first as i32)
    }

    /// Its options block, and the range of `@every 1h-2h`.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// assert_eq!(schedule!("@daily {max:3}").options().max(), Some(3));
    /// ```
    #[must_use]
    fn options(&self) -> RunOptions<'_> {
        RunOptions::new(&self.__source().about())
    }

    /// The language that it is written in.
    ///
    /// ```
    /// # use const_schedule::{Dialect, Matcher, schedule};
    /// assert_eq!(schedule!("hours(9)").dialect(), Dialect::Schyntax);
    /// ```
    #[must_use]
    fn dialect(&self) -> Dialect {
        self.__source().about().dialect
    }

    /// The IANA name of its zone, if it names one.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// assert_eq!(schedule!("TZ=asia/seoul @daily").time_zone(), Some("Asia/Seoul"));
    /// ```
    #[must_use]
    fn time_zone(&self) -> Option<&str> {
        self.__source().about().zone
    }

    /// The schedule read in a chrono zone, such as `Local`. One that names its own zone keeps that.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// let daily = schedule!("0 9 * * *");
    /// let india = chrono::FixedOffset::east_opt(5 * 3600 + 1800).unwrap();
    /// assert_eq!(daily.in_chrono_zone(india).next(0), Some(3 * 3600 + 1800));
    /// ```
    #[cfg(feature = "chrono")]
    #[must_use]
    fn in_chrono_zone<Tz: chrono::TimeZone>(
        &self,
        zone: Tz,
    ) -> impl Matcher + Clone + core::fmt::Debug {
        crate::in_zone::InZone::new(self, move |tick| {
            crate::time_point::chrono_offset(&zone, tick)
        })
    }

    /// The schedule read in a jiff zone. One that names its own zone keeps that.
    ///
    /// ```
    /// # use const_schedule::{Matcher, schedule};
    /// let daily = schedule!("0 9 * * *");
    /// let tokyo = jiff::tz::TimeZone::get("Asia/Tokyo")?;
    /// assert_eq!(daily.in_jiff_zone(tokyo).next(0), Some(24 * 3600));
    /// # Ok::<(), jiff::Error>(())
    /// ```
    #[cfg(feature = "jiff")]
    #[must_use]
    fn in_jiff_zone(&self, zone: jiff::tz::TimeZone) -> impl Matcher + Clone + core::fmt::Debug {
        crate::in_zone::InZone::new(self, move |tick| {
            crate::time_point::jiff_offset(&zone, tick)
        })
    }
}
