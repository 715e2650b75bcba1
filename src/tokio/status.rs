//! A job as a scheduler lists it.

use alloc::sync::Arc;
use std::time::SystemTime;

use super::clock::system_time;
use crate::TriggerState;

/// A job at one moment. See [`Scheduler::jobs`](super::Scheduler::jobs) and
/// [`Fleet::status`](super::Fleet::status).
#[derive(Clone, Debug)]
pub struct JobStatus {
    pub(super) id: Arc<str>,
    pub(super) next_run: Option<SystemTime>,
    pub(super) is_paused: bool,
    pub(super) is_running: bool,
    pub(super) state: TriggerState,
}

impl JobStatus {
    pub(super) fn of_state(
        id: Arc<str>,
        state: TriggerState,
        is_paused: bool,
        is_running: bool,
    ) -> Self {
        Self {
            id,
            next_run: state.next_due().filter(|_| !is_paused).map(system_time),
            is_paused,
            is_running,
            state,
        }
    }

    /// The job's id.
    #[must_use]
    pub fn id(&self) -> &str {
        &self.id
    }

    /// When its next run is due, with stagger and jitter; `None` if it is paused or finished.
    #[must_use]
    pub fn next_run(&self) -> Option<SystemTime> {
        self.next_run
    }

    /// Whether it is paused, or its definition is disabled.
    #[must_use]
    pub fn is_paused(&self) -> bool {
        self.is_paused
    }

    /// Whether a run is going on in this process. For a fleet, whether any run holds a lease.
    #[must_use]
    pub fn is_running(&self) -> bool {
        self.is_running
    }

    /// Its trigger's state.
    #[must_use]
    pub fn state(&self) -> TriggerState {
        self.state
    }
}
