//! Between the caller's time type and the engine's numbers.

use schedule_core::civil::{LAST_MILLI, Point, UNIX_EPOCH};
use schedule_core::engine::Elapsed;

use crate::source::Source;
use crate::time_point::{TimePoint, to_tick};

/// A schedule's occurrences, in ticks or, where it has finer ones and the caller can hold them, in milliseconds.
#[derive(Debug)]
pub(crate) struct Timeline<'a, S: ?Sized> {
    source: &'a S,
    fine: Option<Elapsed>,
}

impl<S: ?Sized> Clone for Timeline<'_, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'a, S: Source + ?Sized> Timeline<'a, S> {
    #[inline(always)]
    pub fn new<T: TimePoint>(source: &'a S) -> Self {
        Self { source, fine: if T::HAS_FRACTIONS { source.elapsed() } else { None } }
    }

    /// How many units make a second.
    #[inline(always)]
    pub fn scale(&self) -> i64 {
        if self.fine.is_some() { 1000 } else { 1 }
    }

    /// The unit that holds `time`, unless that is outside the years 1 to 9999.
    #[inline(always)]
    pub fn floor(&self, time: &impl TimePoint) -> Option<i64> {
        let tick = to_tick(time.unix_seconds())?;
        Some(if self.fine.is_some() {
            tick * 1000 + i64::from(time.nanos() / 1_000_000)
        } else {
            tick
        })
    }

    /// The first unit that is not before `time`, or else one past the last.
    #[inline]
    pub fn ceiling(&self, time: &impl TimePoint) -> i64 {
        let rest = if self.fine.is_some() { time.nanos() % 1_000_000 } else { time.nanos() };
        match self.floor(time) {
            Some(floor) => floor + i64::from(rest > 0),
            None if time.unix_seconds() < 0 => 0,
            None => (LAST_MILLI + 1) / 1000 * self.scale(),
        }
    }

    /// A unit as the same kind of time as `like`.
    #[inline(always)]
    pub fn convert<T: TimePoint>(&self, unit: i64, like: &T) -> Option<T> {
        let (tick, millis) =
            if self.fine.is_some() { (unit / 1000, (unit % 1000) as u32) } else { (unit, 0) };
        like.at(tick - UNIX_EPOCH, millis)
    }

    #[inline(always)]
    pub fn first_from(&self, unit: i64) -> Option<i64> {
        match self.fine {
            Some(fine) => fine.within(unit, LAST_MILLI).map(|rest| rest.first),
            None => self.source.first_from(unit),
        }
    }

    #[inline(always)]
    pub fn next<T: TimePoint>(&self, time: &T) -> Option<T> {
        match self.fine {
            Some(_) => self.convert(self.first_from(self.floor(time)? + 1)?, time),
            None => time.at_point(self.source.first_after(time.point()?)?),
        }
    }

    /// The first occurrence from `unit`, where `known` is the occurrence just before `unit`, if that is known.
    #[inline(always)]
    pub fn advance(&self, unit: i64, known: &mut Option<Point>) -> Option<i64> {
        let found = match (self.fine, *known) {
            (Some(_), _) => return self.first_from(unit),
            (None, Some(known)) => self.source.following(known)?,
            (None, None) => Point::at(self.source.first_from(unit)?),
        };
        *known = Some(found);
        Some(found.tick)
    }

    #[inline(always)]
    pub fn last_until(&self, unit: i64) -> Option<i64> {
        match self.fine {
            Some(fine) => fine.within(0, unit).map(|past| past.last),
            None => self.source.last_until(unit),
        }
    }

    /// Whether an occurrence lies in the second that starts at `tick`.
    #[inline(always)]
    pub fn fires_in(&self, tick: i64) -> bool {
        match self.fine {
            Some(fine) => fine.within(tick * 1000, tick * 1000 + 999).is_some(),
            None => self.source.contains(tick),
        }
    }

    pub fn count(&self, from: i64, to: i64) -> u64 {
        match self.fine {
            Some(fine) => fine.within(from, to - 1).map_or(0, |part| part.len()),
            None => self.source.count(from, to),
        }
    }
}
