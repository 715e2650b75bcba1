//! One type for the schedules of all jobs.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::panic::AssertUnwindSafe;
use std::time::SystemTime;

use schedule_engine::{InSampledZone, Metadata, Milli, Offset, Point, Tables, Tick, WallMilli};

use crate::source::{SharedSource, Source, in_either_zone};
use crate::{Matcher, Relative};

/// What [`Scheduler::add`](super::Scheduler::add) takes as a schedule. Other types cannot implement
/// it.
///
/// That is any [`Matcher`] that can be kept and shared, or a [`Relative`], which starts when it is
/// added.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a schedule that a job can have",
    note = "pass `schedule!(\"...\")`, or parse text into an `OwnedSchedule` first"
)]
pub trait JobSchedule: sealed::Sealed {}

mod sealed {
    pub trait Sealed {
        fn share(self, now: super::SystemTime) -> super::SharedSource;
    }
}

impl<M: Matcher + Send + Sync + 'static> JobSchedule for M {}

impl<M: Matcher + Send + Sync + 'static> sealed::Sealed for M {
    fn share(self, _now: SystemTime) -> SharedSource {
        Arc::new(self)
    }
}

impl JobSchedule for Relative {}

impl sealed::Sealed for Relative {
    fn share(self, now: SystemTime) -> SharedSource {
        Arc::new(self.starting_at(now))
    }
}

type OffsetAt = dyn Fn(Tick) -> Offset + Send + Sync;

/// A zone, as its offset at each tick. Asking it changes nothing, so a panic cannot spoil it.
pub(super) struct CallersZone(AssertUnwindSafe<Arc<OffsetAt>>);

#[cfg(any(feature = "chrono", feature = "jiff"))]
impl CallersZone {
    pub fn new(offset_at: impl Fn(Tick) -> Offset + Send + Sync + 'static) -> Self {
        Self(AssertUnwindSafe(Arc::new(offset_at)))
    }
}

impl Clone for CallersZone {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(Arc::clone(&self.0)))
    }
}

impl fmt::Debug for CallersZone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CallersZone").finish_non_exhaustive()
    }
}

#[derive(Clone)]
pub(super) struct AnySchedule {
    source: SharedSource,
    zone: Option<CallersZone>,
    tried_start: Option<Milli>,
}

impl AnySchedule {
    pub fn new(schedule: impl JobSchedule, zone: Option<CallersZone>, now: SystemTime) -> Self {
        let source = schedule.share(now);
        let zone = zone.filter(|_| !source.has_zone());
        Self {
            source,
            zone,
            tried_start: None,
        }
    }

    /// Makes a relative schedule count from a saved start. A trigger does that itself for an
    /// interval. After an error it keeps its own start, and the same one is not tried again.
    pub fn move_start(&mut self, start: Milli) -> Result<(), String> {
        let is_new = self.tried_start.replace(start) != Some(start);
        if is_new
            && self.source.start().is_some_and(|own| own != start)
            && let Some(restarted) = self.source.restarted(start)?
        {
            self.source = restarted;
        }
        Ok(())
    }

    pub fn warnings(&self) -> Vec<String> {
        self.source.unreported_warnings()
    }

    fn in_zone(&self) -> Option<InSampledZone<'_, &OffsetAt>> {
        let offset_at: &OffsetAt = &**self.zone.as_ref()?.0;
        Some(InSampledZone::new(
            self.source.tables(),
            self.source.about().floating,
            offset_at,
        ))
    }
}

impl Source for AnySchedule {
    fn has_zone(&self) -> bool {
        self.zone.is_some() || self.source.has_zone()
    }

    in_either_zone!(source);
}

impl Matcher for AnySchedule {}
