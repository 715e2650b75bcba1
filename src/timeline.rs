//! Between the caller's time type and the engine's.

use schedule_engine::{Elapsed, Milli, Point, SECONDS_PER_DAY, Tick};

use crate::source::{HasSource, Source};
use crate::time_point::{NANOS_PER_MILLI, TimePoint};

/// A schedule's occurrences at the precision that a query works in: milliseconds where the schedule
/// has them and the caller can hold them, and otherwise seconds.
#[derive(Debug)]
pub(crate) struct Timeline<'a, S: ?Sized> {
    schedule: &'a S,
    /// The interval, if the precision is milliseconds.
    fine: Option<Elapsed>,
}

/// An instant on a [`Timeline`], which alone knows its precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position(i64);

impl Position {
    pub const FIRST: Self = Self(0);
    pub const AFTER_ALL: Self = Self(i64::MAX);

    /// The first of `from..to` that fails a test which all before it pass, or else `to`.
    pub fn partition_point(mut from: Self, mut to: Self, passes: impl Fn(Self) -> bool) -> Self {
        while from < to {
            let middle = Self(from.0.midpoint(to.0));
            if passes(middle) {
                from = middle.next();
            } else {
                to = middle;
            }
        }
        from
    }

    #[inline(always)]
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }

    #[inline(always)]
    pub fn previous(self) -> Self {
        Self(self.0 - 1)
    }

    #[inline(always)]
    fn of_tick(tick: Tick) -> Self {
        Self(tick.get())
    }

    #[inline(always)]
    fn of_milli(milli: Milli) -> Self {
        Self(milli.get())
    }

    #[inline(always)]
    fn tick(self) -> Tick {
        Tick::new(self.0)
    }

    #[inline(always)]
    fn milli(self) -> Milli {
        Milli::new(self.0)
    }
}

/// The schedule's interval, if it is one and `T` can show where in a second it fires.
#[inline(always)]
pub(crate) fn fine_interval<T: TimePoint>(schedule: &(impl HasSource + ?Sized)) -> Option<Elapsed> {
    if T::HAS_FRACTIONS {
        schedule.__source().elapsed()
    } else {
        None
    }
}

// Derived, this would ask for `S: Clone`.
impl<S: ?Sized> Clone for Timeline<'_, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'a, S: HasSource + ?Sized> Timeline<'a, S> {
    #[inline(always)]
    pub fn new<T: TimePoint>(schedule: &'a S) -> Self {
        let fine = fine_interval::<T>(schedule);
        Self { schedule, fine }
    }

    /// The position that holds `time`, unless that is outside the years 1 to 9999.
    #[inline(always)]
    pub fn floor(&self, time: &impl TimePoint) -> Option<Position> {
        Some(match self.fine {
            Some(_) => Position::of_milli(time.milli()?),
            None => Position::of_tick(time.tick()?),
        })
    }

    /// The first position that is not before `time`, or else one past the last.
    #[inline(always)]
    pub fn ceiling(&self, time: &impl TimePoint) -> Position {
        let dropped_nanos = match self.fine {
            Some(_) => time.nanos() % NANOS_PER_MILLI,
            None => time.nanos(),
        };
        match self.floor(time) {
            Some(floor) if dropped_nanos > 0 => floor.next(),
            Some(floor) => floor,
            None if time.unix_seconds() < 0 => Position::FIRST,
            None => self.end(),
        }
    }

    /// A position as the same kind of time as `like`.
    #[inline(always)]
    pub fn convert<T: TimePoint>(&self, position: Position, like: &T) -> Option<T> {
        match self.fine {
            Some(_) => like.at_milli(position.milli()),
            None => like.at(position.tick().to_unix(), 0),
        }
    }

    /// The first occurrence from `from`. `latest` remembers the occurrence just before `from`, from
    /// which the next is quicker to find.
    #[inline(always)]
    pub fn advance(&self, from: Position, latest: &mut Option<Point>) -> Option<Position> {
        if let Some(fine) = self.fine {
            return fine.first_from(from.milli()).map(Position::of_milli);
        }
        let found = match *latest {
            Some(known) => self.schedule.__source().following(known)?,
            None => Point::at(self.schedule.__source().first_from(from.tick())?),
        };
        *latest = Some(found);
        Some(Position::of_tick(found.tick))
    }

    #[inline(always)]
    pub fn last_until(&self, until: Position) -> Option<Position> {
        match self.fine {
            Some(fine) => fine.last_until(until.milli()).map(Position::of_milli),
            None => self
                .schedule
                .__source()
                .last_until(until.tick())
                .map(Position::of_tick),
        }
    }

    /// Whether an occurrence lies in this second.
    #[inline(always)]
    pub fn fires_in(&self, tick: Tick) -> bool {
        match self.fine {
            Some(fine) => fine.within(tick.first_milli(), tick.last_milli()).is_some(),
            None => self.schedule.__source().contains(tick),
        }
    }

    /// The position after the calendar's last.
    #[inline(always)]
    pub fn end(&self) -> Position {
        match self.fine {
            Some(_) => Position::of_milli(Milli::END),
            None => Position::of_tick(Tick::END),
        }
    }

    /// From how many occurrences on a leap over them is quicker than steps.
    #[inline(always)]
    pub fn shortest_leap(&self) -> usize {
        if self.schedule.__source().tables().has_ranks() {
            8
        } else {
            96
        }
    }

    /// The occurrence in `from..to` that has `n` others before it.
    #[inline(always)]
    pub fn nth(&self, from: Position, to: Position, n: u64) -> Option<Position> {
        match self.fine {
            Some(fine) => {
                let part = fine.within(from.milli(), to.previous().milli())?;
                part.nth_from(part.first, n).map(Position)
            }
            None => self
                .schedule
                .__source()
                .nth(from.tick(), to.tick(), n)
                .map(Position::of_tick),
        }
    }

    /// The occurrence in `from..to` that has `n` others after it. Ever longer stretches are
    /// counted, back from `to`, until one holds it.
    pub fn nth_back(&self, from: Position, mut to: Position, mut n: u64) -> Option<Position> {
        const FIRST_LENGTH: i64 = 7 * SECONDS_PER_DAY as i64;
        const MOST_GROWTH: u64 = 16;
        let mut length = FIRST_LENGTH;
        while from < to && n < from.0.abs_diff(to.0) {
            let start = from.max(Position(to.0 - length));
            let count = self.count(start, to);
            if count > n {
                return self.nth(start, to, count - 1 - n);
            }
            n -= count;
            to = start;
            length *= (n / count.max(1)).min(MOST_GROWTH) as i64 + 1 + i64::from(count == 0);
        }
        None
    }

    #[inline(always)]
    pub fn count(&self, from: Position, to: Position) -> u64 {
        match self.fine {
            Some(fine) => fine
                .within(from.milli(), to.previous().milli())
                .map_or(0, |part| part.len()),
            None => self.schedule.__source().count(from.tick(), to.tick()),
        }
    }
}
