//! What a scheduler reports.

use alloc::string::String;
use alloc::sync::Arc;
use core::fmt;
use std::time::SystemTime;

use schedule_engine::text::Printable;

use super::Context;

/// Something that did not go to plan. See [`Scheduler::on_event`](super::Scheduler::on_event).
///
/// It displays as a sentence that names the job. The wording may change from one release to the
/// next.
#[derive(Clone, Debug)]
pub struct Event {
    pub(super) id: Arc<str>,
    pub(super) kind: EventKind,
    pub(super) scheduled: Option<SystemTime>,
    pub(super) message: String,
}

/// What an [`Event`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EventKind {
    /// A schedule that was parsed at run time has a warning, or cannot count from its saved start.
    /// The job was accepted.
    Warning,
    /// The handler returned an error.
    Failed,
    /// The handler panicked.
    Panicked,
    /// The run took longer than its [timeout](super::JobOptions::timeout), and was dropped.
    TimedOut,
    /// The run was dropped at the [deadline of a
    /// shutdown](super::Scheduler::with_shutdown_timeout).
    Aborted,
    /// One or more occurrences were not run, by the job's policy or its `window`.
    Skipped,
    /// A run began more than its [grace period](super::JobOptions::grace) after it was due.
    Late,
    /// The store did not answer, or its record is damaged or gone.
    StoreFailed,
}

impl Event {
    /// The job's id.
    #[must_use]
    pub fn id(&self) -> &str {
        &self.id
    }

    /// What happened.
    #[must_use]
    pub fn kind(&self) -> EventKind {
        self.kind
    }

    /// The occurrence that it is about, if any; of several, the first.
    #[must_use]
    pub fn scheduled(&self) -> Option<SystemTime> {
        self.scheduled
    }

    /// The details, such as the handler's error or the panic's message.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self.kind {
            EventKind::Warning => "has a warning",
            EventKind::Failed => "failed",
            EventKind::Panicked => "panicked",
            EventKind::TimedOut => "timed out",
            EventKind::Aborted => "was aborted",
            EventKind::Skipped => "was skipped",
            EventKind::Late => "is late",
            EventKind::StoreFailed => "has a fault in its store",
        };
        write!(f, "job `{}` {what}: {}", Printable(&self.id), self.message)
    }
}

/// A handler's panic. See [`Scheduler::on_panic`](super::Scheduler::on_panic).
#[derive(Clone, Debug)]
pub struct JobPanic {
    pub(super) context: Context,
    pub(super) message: String,
}

impl JobPanic {
    /// The run that panicked.
    #[must_use]
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// The panic's message, if it had one as text; otherwise empty.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for JobPanic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "job `{}` panicked: {}",
            Printable(self.context.id()),
            self.message
        )
    }
}
