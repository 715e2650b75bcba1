//! A schedule as a set of dates, with arithmetic on them.

use core::ops::Range;

use schedule_engine::civil::LAST_DAY;
use schedule_engine::{Milli, Offset, Roll, WallTick, rolled};

use crate::source::{HasSource, Source};
use crate::timeline::{Position, Timeline};
use crate::{CalendarDate, UnixMillis};

/// The dates of a schedule's zone on which it fires. [`Matcher::days`](crate::Matcher::days) gives it.
///
/// A date outside the years 1 to 9999 is none of them, and cannot be moved.
///
/// ```
/// use chrono::NaiveDate;
/// use const_schedule::{Matcher, Roll, Schedule, schedule};
///
/// const OPEN: Schedule = schedule!("days(mon..fri) except target_holidays");
/// let april = |day| NaiveDate::from_ymd_opt(2030, 4, day).unwrap();
///
/// assert!(!OPEN.days().contains(april(19))); // Good Friday
/// assert_eq!(OPEN.days().add(april(18), 2), Some(april(24)));
/// assert_eq!(OPEN.days().roll(april(19), Roll::Previous), Some(april(18)));
/// assert_eq!(OPEN.days().count(april(15)..april(29)), 8);
/// ```
#[derive(Debug)]
pub struct Days<'a, M: ?Sized>(pub(crate) &'a M);

// Derived, these would ask for `M: Copy`.
impl<M: ?Sized> Clone for Days<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: ?Sized> Copy for Days<'_, M> {}

impl<M: crate::Matcher + ?Sized> Days<'_, M> {
    /// Whether the schedule fires at any time on `date`.
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn contains(self, date: impl CalendarDate) -> bool {
        match day_of(&date) {
            Some(day) => self.has(day),
            None => false,
        }
    }

    /// The `count`-th of these days after `date`, or before it if `count` is negative.
    ///
    /// `date` itself is never counted, so one working day after a Saturday is Monday, as it is with
    /// `shift 1 in`. A count of 0 gives `date`, whether or not it is one of the days.
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add<D: CalendarDate>(self, date: D, count: i32) -> Option<D> {
        let day = day_of(&date)?;
        let found = match count {
            0 => day,
            _ if count.unsigned_abs() > LAST_DAY => return None,
            1.. => self.nth_after(day, count as u32 - 1)?,
            _ => self.nth_before(day, count.unsigned_abs() - 1)?,
        };
        date.moved_to(found, found as i32 - day as i32)
    }

    /// `date` if it is one of these days, and otherwise the one that `roll` leads to.
    #[must_use]
    #[inline]
    pub fn roll<D: CalendarDate>(self, date: D, roll: Roll) -> Option<D> {
        let day = day_of(&date)?;
        if self.has(day) {
            return Some(date);
        }
        let found = rolled(
            roll,
            day,
            || self.nth_before(day, 0),
            || self.nth_after(day, 0),
        )?;
        date.moved_to(found, found as i32 - day as i32)
    }

    /// How many of these days lie in a range, which leaves out its end. It is 0 if that is not
    /// after its start.
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn count<D: CalendarDate>(self, dates: Range<D>) -> u64 {
        let within = |date: D| date.day().clamp(0, LAST_DAY as i32 + 1) as u32;
        let (from, to) = (within(dates.start), within(dates.end));
        if let Some((days, bytes)) = self.0.__source().whole_days()
            && let Some(count) = days.count(bytes, from, to)
        {
            return count.into();
        }
        Search(self.0).count(from, to)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn has(self, day: u32) -> bool {
        if let Some((days, bytes)) = self.0.__source().whole_days()
            && let Some(fires) = days.contains(bytes, day)
        {
            return fires;
        }
        Search(self.0).has(day)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nth_after(self, day: u32, n: u32) -> Option<u32> {
        if let Some((days, bytes)) = self.0.__source().whole_days()
            && let Some(found) = days.nth_from(bytes, day + 1, n)
        {
            return Some(found);
        }
        Search(self.0).nth_after(day, n)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nth_before(self, day: u32, n: u32) -> Option<u32> {
        if let Some((days, bytes)) = self.0.__source().whole_days()
            && let Some(found) = days.nth_until(bytes, day.checked_sub(1)?, n)
        {
            return Some(found);
        }
        Search(self.0).nth_before(day, n)
    }
}

#[inline(always)]
fn day_of(date: &impl CalendarDate) -> Option<u32> {
    Some(date.day() as u32).filter(|&day| day <= LAST_DAY)
}

/// The same questions for any schedule, answered from one occurrence of each day.
struct Search<'a, M: ?Sized>(&'a M);

impl<M: HasSource + ?Sized> Search<'_, M> {
    fn timeline(&self) -> Timeline<'_, M> {
        Timeline::new::<UnixMillis>(self.0)
    }

    fn start_of(&self, day: u32) -> Position {
        let midnight = WallTick::midnight(day).first_milli();
        let start = UnixMillis::from_engine(self.0.__source().first_showing(midnight));
        self.timeline().ceiling(&start)
    }

    fn day_at(&self, position: Position) -> Option<u32> {
        let UnixMillis(millis) = self.timeline().convert(position, &UnixMillis(0))?;
        let in_utc = Milli::from_unix_saturating(millis)
            .rounded_down()
            .on_clock(Offset::UTC);
        // No offset reaches a day.
        let latest = (in_utc.split().day + 1).min(LAST_DAY + 1);
        let day = (0..=latest)
            .rev()
            .find(|&day| self.start_of(day) <= position)?;
        (day <= LAST_DAY).then_some(day)
    }

    fn first_from(&self, day: u32) -> Option<u32> {
        self.day_at(self.timeline().advance(self.start_of(day), &mut None)?)
    }

    fn last_before(&self, day: u32) -> Option<u32> {
        let end = Some(self.start_of(day)).filter(|&end| end > Position::FIRST)?;
        self.day_at(self.timeline().last_until(end.previous())?)
    }

    #[inline(never)]
    fn has(&self, day: u32) -> bool {
        self.timeline()
            .count(self.start_of(day), self.start_of(day + 1))
            > 0
    }

    #[inline(never)]
    fn nth_after(&self, day: u32, n: u32) -> Option<u32> {
        (0..=n).try_fold(day, |day, _| self.first_from(day + 1))
    }

    #[inline(never)]
    fn nth_before(&self, day: u32, n: u32) -> Option<u32> {
        (0..=n).try_fold(day, |day, _| self.last_before(day))
    }

    #[inline(never)]
    fn count(&self, from: u32, to: u32) -> u64 {
        let days = core::iter::successors(self.first_from(from), |day| self.first_from(day + 1));
        days.take_while(|&day| day < to).count() as u64
    }
}
