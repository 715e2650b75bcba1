//! Looking at jobs and controlling them.

use alloc::vec::Vec;

use super::Scheduler;
use crate::TriggerState;
use crate::tokio::JobStatus;
use crate::tokio::job::{Job, Pause};

/// These concern one process, whatever the store. A [`Fleet`](crate::tokio::Fleet) reaches them all.
impl Scheduler {
    /// Every job, in the order of the ids.
    ///
    /// With a store, a job shows what this process last read there, which it first does in
    /// [`run_until`](Self::run_until).
    ///
    /// ```
    /// # use const_schedule::{schedule, tokio::Scheduler};
    /// let scheduler = Scheduler::new();
    /// scheduler.add("backup", schedule!("@daily"), |_| async {})?;
    /// assert!(scheduler.jobs()[0].next_run().is_some());
    /// assert!(scheduler.pause("backup"));
    /// assert!(scheduler.jobs()[0].next_run().is_none());
    /// # Ok::<(), const_schedule::tokio::RegisterError>(())
    /// ```
    #[must_use]
    pub fn jobs(&self) -> Vec<JobStatus> {
        let registry = self.shared.registry();
        let mut jobs: Vec<_> = registry
            .ids()
            .filter_map(|id| registry.status(id))
            .collect();
        drop(registry);
        jobs.sort_unstable_by(|a, b| a.id().cmp(b.id()));
        jobs
    }

    /// A job's state, which it has from the moment that it is added.
    #[must_use]
    pub fn state(&self, id: &str) -> Option<TriggerState> {
        self.shared.registry().state(id)
    }

    /// Stops running a job by its schedule. If it is resumed here, what has passed is not missed.
    ///
    /// The store knows nothing of this pause, so other replicas still run the job, or owe its runs.
    ///
    /// Like the next two, it says whether there is such a job that is not finished.
    pub fn pause(&self, id: &str) -> bool {
        self.change(id, |job| job.pause(Pause::ByRequest))
    }

    /// Runs a paused or disabled job again, from its next occurrence.
    pub fn resume(&self, id: &str) -> bool {
        self.update(|registry, _| registry.change(id, |job, _| job.unpause()) && registry.begin(id))
    }

    /// Runs a job once more, even if it is paused: now, or when a run that it may not overlap ends.
    ///
    /// That run does not count for `max`, and does not move the next. It is claimed in the store
    /// only if the job has a [lease](crate::tokio::JobOptions::lease).
    pub fn run_now(&self, id: &str) -> bool {
        self.change(id, Job::request_run)
    }

    /// Removes a job, and says whether there was one. A run that has begun goes on to its end.
    ///
    /// Its record stays in the store, so a job that is added again carries on from it.
    pub fn unregister(&self, id: &str) -> bool {
        self.update(|registry, effects| {
            let was_there = registry.state(id).is_some();
            effects.finished.extend(registry.remove(id));
            was_there
        })
    }

    fn change(&self, id: &str, change: impl FnOnce(&mut Job)) -> bool {
        self.update(|registry, _| registry.change(id, |job, _| change(job)))
    }
}
