//! What a handler is told about its run.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicBool, Ordering};
use std::time::SystemTime;

use tokio::sync::Notify;

use crate::{Matcher, TriggerState};

/// What all runs of a job share.
#[derive(Debug)]
pub(super) struct Identity {
    pub id: Arc<str>,
    pub tags: Vec<String>,
    pub metadata: BTreeMap<String, String>,
    /// That of a stored job.
    pub kind: Option<Arc<str>>,
    pub payload: Box<str>,
}

impl Identity {
    pub fn new(id: Arc<str>, schedule: &impl Matcher) -> Self {
        Self {
            id,
            tags: schedule.options().tags().map(String::from).collect(),
            metadata: BTreeMap::new(),
            kind: None,
            payload: Box::default(),
        }
    }
}

/// Tells the runs of one `run_until` that it is stopping.
#[derive(Debug, Default)]
pub(super) struct ShutdownSignal {
    has_begun: AtomicBool,
    waiters: Notify,
}

impl ShutdownSignal {
    /// Says whether this is the first call.
    pub fn begin(&self) -> bool {
        let had_begun = self.has_begun.swap(true, Ordering::SeqCst);
        self.waiters.notify_waiters();
        !had_begun
    }

    pub fn has_begun(&self) -> bool {
        self.has_begun.load(Ordering::SeqCst)
    }
}

/// What a handler is told about its run. See [`Scheduler`](super::Scheduler) for an example.
#[derive(Clone, Debug)]
pub struct Context {
    pub(super) identity: Arc<Identity>,
    pub(super) scheduled: SystemTime,
    pub(super) attempt: u32,
    pub(super) state: TriggerState,
    pub(super) shutdown: Arc<ShutdownSignal>,
}

impl Context {
    /// The job's id.
    #[must_use]
    pub fn id(&self) -> &str {
        &self.identity.id
    }

    /// The occurrence that this run is for, before stagger and jitter.
    ///
    /// After [`run_now`](super::Scheduler::run_now), it is the time at which the run was claimed,
    /// or with a fleet, asked for. Every attempt at one run has the same [`id`](Self::id) and
    /// scheduled time, so the two can serve as a key for doing the work only once.
    #[must_use]
    pub fn scheduled(&self) -> SystemTime {
        self.scheduled
    }

    /// Which attempt at the run this is. The first is 1, and [retries](super::JobOptions::retries)
    /// count on from there.
    #[must_use]
    pub fn attempt(&self) -> u32 {
        self.attempt
    }

    /// The kind of a stored job, or `None` for a job that was added in code.
    #[must_use]
    pub fn kind(&self) -> Option<&str> {
        self.identity.kind.as_deref()
    }

    /// The payload of a stored job. It is empty for a job that was added in code.
    #[must_use]
    pub fn payload(&self) -> &str {
        &self.identity.payload
    }

    /// The tags of the expression's options block.
    #[must_use]
    pub fn tags(&self) -> &[String] {
        &self.identity.tags
    }

    /// The metadata, if the job was registered from a definition.
    #[must_use]
    pub fn metadata(&self) -> &BTreeMap<String, String> {
        &self.identity.metadata
    }

    /// The trigger's state, with this run counted and the next one planned.
    ///
    /// A job has a state before its first run too, so saving only this is not enough for a
    /// restart. A [`Store`](super::Store) is given every change.
    #[must_use]
    pub fn state(&self) -> TriggerState {
        self.state
    }

    /// Whether the scheduler has begun to shut down, and is waiting for this run.
    #[must_use]
    pub fn is_shutting_down(&self) -> bool {
        self.shutdown.has_begun()
    }

    /// Completes once the scheduler has begun to shut down. It is cancel-safe.
    ///
    /// ```
    /// # use const_schedule::{schedule, tokio::Scheduler};
    /// # async fn reindex() {}
    /// Scheduler::new().add("reindex", schedule!("@daily"), |context| async move {
    ///     tokio::select! {
    ///         () = reindex() => {}
    ///         () = context.shutting_down() => println!("left for next time"),
    ///     }
    /// })?;
    /// # Ok::<(), const_schedule::tokio::RegisterError>(())
    /// ```
    pub async fn shutting_down(&self) {
        // Made first, so that a signal just after the check is not lost.
        let signalled = self.shutdown.waiters.notified();
        if !self.is_shutting_down() {
            signalled.await;
        }
    }
}
