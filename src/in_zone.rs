//! A schedule read in a zone that the caller has only at run time.

use core::fmt;

use schedule_core::about::About;
use schedule_core::civil::Point;
use schedule_core::engine::{Probed, Tables};

use crate::Matcher;
use crate::source::Source;

pub(crate) struct InZone<'a, M: ?Sized, F> {
    schedule: &'a M,
    /// None if the schedule has a zone of its own.
    probed: Option<Probed<'a, F>>,
}

impl<'a, M: Matcher + ?Sized, F: Fn(i64) -> i32> InZone<'a, M, F> {
    /// `offset_at` takes a tick.
    pub fn new(schedule: &'a M, offset_at: F) -> Self {
        let about = schedule.about();
        Self {
            schedule,
            probed: (!schedule.has_zone())
                .then(|| Probed::new(schedule.tables(), about.wall_clock, offset_at)),
        }
    }
}

macro_rules! either {
    ($($name:ident($($argument:ident),*) -> $answer:ty;)*) => {$(
        fn $name(&self, $($argument: i64),*) -> $answer {
            match &self.probed {
                Some(probed) => probed.$name($($argument),*),
                None => self.schedule.$name($($argument),*),
            }
        }
    )*};
}

impl<M: Matcher + ?Sized, F: Fn(i64) -> i32> Source for InZone<'_, M, F> {
    fn about(&self) -> About<'_> {
        self.schedule.about()
    }

    fn start(&self) -> Option<i64> {
        self.schedule.start()
    }

    fn has_zone(&self) -> bool {
        true
    }

    fn first_after(&self, point: Point) -> Option<Point> {
        self.first_from(point.tick + 1).map(Point::at)
    }

    fn following(&self, known: Point) -> Option<Point> {
        self.first_after(known)
    }

    either! {
        tables() -> Tables<'_>;
        first_from(tick) -> Option<i64>;
        last_until(tick) -> Option<i64>;
        contains(tick) -> bool;
        count(from, to) -> u64;
        first_showing(wall) -> i64;
    }
}

impl<M: Matcher + ?Sized, F: Fn(i64) -> i32> Matcher for InZone<'_, M, F> {}

impl<M: ?Sized, F: Clone> Clone for InZone<'_, M, F> {
    fn clone(&self) -> Self {
        Self { schedule: self.schedule, probed: self.probed.clone() }
    }
}

impl<M: Matcher + ?Sized, F> fmt::Debug for InZone<'_, M, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("InZone").field(&self.schedule.about().text).finish()
    }
}
