//! A schedule read in a zone that the caller has only at run time.

use core::fmt;

use schedule_engine::{InSampledZone, Metadata, Milli, Offset, Point, Tables, Tick, WallMilli};

use crate::Matcher;
use crate::source::{Source, in_either_zone, matcher};

pub(crate) struct InZone<'a, M: ?Sized, F> {
    schedule: &'a M,
    /// None if the schedule has a zone of its own.
    in_zone: Option<InSampledZone<'a, F>>,
}

impl<'a, M: Matcher + ?Sized, F: Fn(Tick) -> Offset> InZone<'a, M, F> {
    pub fn new(schedule: &'a M, offset_at: F) -> Self {
        let source = schedule.__source();
        let in_zone = (!source.has_zone())
            .then(|| InSampledZone::new(source.tables(), source.about().floating, offset_at));
        Self { schedule, in_zone }
    }

    fn in_zone(&self) -> Option<&InSampledZone<'a, F>> {
        self.in_zone.as_ref()
    }
}

impl<M: Matcher + ?Sized, F: Fn(Tick) -> Offset> Source for InZone<'_, M, F> {
    fn has_zone(&self) -> bool {
        true
    }

    in_either_zone!(schedule);
}

matcher!(InZone<'_, M, F> where M: Matcher + ?Sized, F: Fn(Tick) -> Offset);

// Derived, this would ask for `M: Clone`.
impl<M: ?Sized, F: Clone> Clone for InZone<'_, M, F> {
    fn clone(&self) -> Self {
        Self {
            schedule: self.schedule,
            in_zone: self.in_zone.clone(),
        }
    }
}

impl<M: Matcher + ?Sized, F> fmt::Debug for InZone<'_, M, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("InZone")
            .field(&self.schedule.__source().about().text)
            .finish()
    }
}
