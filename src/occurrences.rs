//! The iterators.

use core::iter::FusedIterator;

use schedule_engine::Point;

use crate::timeline::{Position, Timeline};
use crate::{Matcher, TimePoint};

/// The occurrences in a range, from either end. See [`Matcher::between`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Between<'a, M: ?Sized, T> {
    timeline: Timeline<'a, M>,
    like: T,
    /// What is left is `front..back`.
    front: Position,
    back: Position,
    /// The occurrence just before `front`, once one has been taken.
    latest: Option<Point>,
}

impl<'a, M: Matcher + ?Sized, T: TimePoint> Between<'a, M, T> {
    #[inline(always)]
    pub(crate) fn new(schedule: &'a M, start: T, end: &T) -> Self {
        let timeline = Timeline::new::<T>(schedule);
        Self {
            front: timeline.ceiling(&start),
            back: timeline.ceiling(end),
            timeline,
            like: start,
            latest: None,
        }
    }

    /// `back`, but no later than the end of the calendar.
    #[inline(always)]
    fn end(&self) -> Position {
        self.back.min(self.timeline.end())
    }

    fn can_hold(&self, position: Position) -> bool {
        self.timeline.convert(position, &self.like).is_some()
    }

    // A type may lack one end of the calendar, and stepping stops at what it cannot hold.

    /// Where stepping forwards would stop.
    fn end_of_held(&self) -> Position {
        let end = self.end();
        if end <= self.front || self.can_hold(end.previous()) {
            return end;
        }
        Position::partition_point(self.front, end, |position| self.can_hold(position))
    }

    /// Where stepping backwards would stop, if the type can hold what is just before `back`.
    fn start_of_held(&self) -> Position {
        if self.can_hold(self.front) {
            return self.front;
        }
        Position::partition_point(self.front, self.back, |position| !self.can_hold(position))
    }

    fn count_in(&self, from: Position, to: Position) -> usize {
        usize::try_from(self.timeline.count(from, to)).unwrap_or(usize::MAX)
    }
}

impl<M: Matcher + ?Sized, T: TimePoint> Iterator for Between<'_, M, T> {
    type Item = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<T> {
        let found = self.timeline.advance(self.front, &mut self.latest)?;
        if found >= self.back {
            return None;
        }
        self.front = found.next();
        self.timeline.convert(found, &self.like)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nth(&mut self, n: usize) -> Option<T> {
        if n < self.timeline.shortest_leap() {
            for _ in 0..n {
                self.next()?;
            }
            return self.next();
        }
        self.latest = None;
        let Some(found) = self.timeline.nth(self.front, self.end(), n as u64) else {
            self.back = self.front;
            return None;
        };
        self.front = found.next();
        self.timeline.convert(found, &self.like)
    }

    fn count(mut self) -> usize {
        /// Many ranges hold only a few, and those are quicker to step through.
        const STEPS: usize = 4;
        for taken in 0..STEPS {
            if self.next().is_none() {
                return taken;
            }
        }
        self.count_in(self.front, self.end_of_held())
            .saturating_add(STEPS)
    }

    fn last(mut self) -> Option<T> {
        self.back = self.end_of_held();
        self.next_back()
    }
}

impl<M: Matcher + ?Sized, T: TimePoint> DoubleEndedIterator for Between<'_, M, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_back(&mut self) -> Option<T> {
        if self.back <= self.front {
            return None;
        }
        let found = self.timeline.last_until(self.back.previous())?;
        if found < self.front {
            return None;
        }
        self.back = found;
        self.timeline.convert(found, &self.like)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nth_back(&mut self, n: usize) -> Option<T> {
        /// A leap backwards takes about this many counts.
        const COUNTS: usize = 4;
        // The first is always a step, since it may be one that the type cannot hold.
        let mut found = self.next_back()?;
        if n < COUNTS * self.timeline.shortest_leap() {
            for _ in 0..n {
                found = self.next_back()?;
            }
            return Some(found);
        }
        let found = self.timeline.nth_back(self.front, self.back, n as u64 - 1);
        self.back = found.unwrap_or(self.front);
        self.timeline.convert(found?, &self.like)
    }
}

/// The occurrences after an instant, nearest first. See [`Matcher::after`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct After<'a, M: ?Sized, T>(Between<'a, M, T>);

impl<'a, M: Matcher + ?Sized, T: TimePoint> After<'a, M, T> {
    #[inline(always)]
    pub(crate) fn new(schedule: &'a M, time: T) -> Self {
        let timeline = Timeline::new::<T>(schedule);
        let (front, back) = match timeline.floor(&time) {
            Some(floor) => (floor.next(), Position::AFTER_ALL),
            None => (Position::FIRST, Position::FIRST),
        };
        Self(Between {
            timeline,
            like: time,
            front,
            back,
            latest: None,
        })
    }
}

impl<M: Matcher + ?Sized, T: TimePoint> Iterator for After<'_, M, T> {
    type Item = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<T> {
        self.0.next()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nth(&mut self, n: usize) -> Option<T> {
        self.0.nth(n)
    }

    fn count(self) -> usize {
        self.0.count()
    }

    fn last(self) -> Option<T> {
        self.0.last()
    }
}

/// The occurrences before an instant, nearest first. See [`Matcher::before`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Before<'a, M: ?Sized, T>(Between<'a, M, T>);

impl<'a, M: Matcher + ?Sized, T: TimePoint> Before<'a, M, T> {
    #[inline(always)]
    pub(crate) fn new(schedule: &'a M, time: T) -> Self {
        let timeline = Timeline::new::<T>(schedule);
        let back = if time.tick().is_some() {
            timeline.ceiling(&time)
        } else {
            Position::FIRST
        };
        Self(Between {
            timeline,
            like: time,
            front: Position::FIRST,
            back,
            latest: None,
        })
    }
}

impl<M: Matcher + ?Sized, T: TimePoint> Iterator for Before<'_, M, T> {
    type Item = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<T> {
        self.0.next_back()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nth(&mut self, n: usize) -> Option<T> {
        self.0.nth_back(n)
    }

    fn count(self) -> usize {
        self.0.count_in(self.0.start_of_held(), self.0.back)
    }

    fn last(mut self) -> Option<T> {
        self.0.front = self.0.start_of_held();
        self.0.next()
    }
}

impl<M: Matcher + ?Sized, T: TimePoint> FusedIterator for Between<'_, M, T> {}
impl<M: Matcher + ?Sized, T: TimePoint> FusedIterator for After<'_, M, T> {}
impl<M: Matcher + ?Sized, T: TimePoint> FusedIterator for Before<'_, M, T> {}

// Derived, these would ask for `M: Clone`.
impl<M: ?Sized, T: Clone> Clone for Between<'_, M, T> {
    fn clone(&self) -> Self {
        Self {
            timeline: self.timeline.clone(),
            like: self.like.clone(),
            ..*self
        }
    }
}

impl<M: ?Sized, T: Clone> Clone for After<'_, M, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<M: ?Sized, T: Clone> Clone for Before<'_, M, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
