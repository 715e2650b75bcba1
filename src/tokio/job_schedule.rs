//! One type for the schedules of all jobs.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::panic::AssertUnwindSafe;
use std::time::SystemTime;

use schedule_engine::{InSampledZone, Metadata, Milli, Offset, Point, Tables, Tick, WallMilli};

use crate::source::{SharedMatcher, Source, in_either_zone, matcher};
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
        fn share(self, now: super::SystemTime) -> super::SharedMatcher;
    }
}

impl<M: Matcher + Send + Sync + 'static> JobSchedule for M {}

impl<M: Matcher + Send + Sync + 'static> sealed::Sealed for M {
    fn share(self, _now: SystemTime) -> SharedMatcher {
        Arc::new(self)
    }
}

impl JobSchedule for Relative {}

impl sealed::Sealed for Relative {
    fn share(self, now: SystemTime) -> SharedMatcher {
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
    matcher: SharedMatcher,
    zone: Option<CallersZone>,
    tried_start: Option<Milli>,
}

impl AnySchedule {
    pub fn new(schedule: impl JobSchedule, zone: Option<CallersZone>, now: SystemTime) -> Self {
        let matcher = schedule.share(now);
        let zone = zone.filter(|_| !matcher.__source().has_zone());
        Self {
            matcher,
            zone,
            tried_start: None,
        }
    }

    /// Makes a relative schedule count from a saved start. A trigger does that itself for an
    /// interval. After an error it keeps its own start, and the same one is not tried again.
    pub fn move_start(&mut self, start: Milli) -> Result<(), String> {
        let is_new = self.tried_start.replace(start) != Some(start);
        if is_new
            && self
                .matcher
                .__source()
                .start()
                .is_some_and(|own| own != start)
            && let Some(restarted) = self.matcher.__source().restarted(start)?
        {
            self.matcher = restarted;
        }
        Ok(())
    }

    pub fn warnings(&self) -> Vec<String> {
        self.matcher.__source().unreported_warnings()
    }

    fn in_zone(&self) -> Option<InSampledZone<'_, &OffsetAt>> {
        let offset_at: &OffsetAt = &**self.zone.as_ref()?.0;
        Some(InSampledZone::new(
            self.matcher.__source().tables(),
            self.matcher.__source().about().floating,
            offset_at,
        ))
    }
}

impl Source for AnySchedule {
    fn has_zone(&self) -> bool {
        self.zone.is_some() || self.matcher.__source().has_zone()
    }

    in_either_zone!(matcher);
}

matcher!(AnySchedule);
