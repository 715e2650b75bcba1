//! What a scheduler reports.

use alloc::string::String;
use alloc::sync::Arc;
use core::fmt::{self, Write};
use std::time::SystemTime;

use schedule_engine::text::{Printable, shown};

use super::Context;

/// Something that did not go to plan. See [`Scheduler::on_event`](super::Scheduler::on_event).
///
/// It displays as a sentence that names the job, on one line but for the excerpt in a warning.
/// The wording may change from one release to the
/// next.
#[derive(Clone, Debug)]
pub struct Event {
    /// `None` if it is about no one job.
    id: Option<Arc<str>>,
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
    /// The store did not answer, or its record is damaged or gone. Only a few of these are
    /// reported in any five seconds.
    StoreFailed,
    /// A run's [lease](super::JobOptions::lease) ran out. Either its process died, or it could not
    /// reach the store and was stopped.
    LeaseLost,
    /// A run has used up its [retries](super::JobOptions::retries).
    GaveUp,
    /// A run is still going, and has kept the next one waiting for over the grace period.
    StillRunning,
    /// The job has been handled until a time that is still far off, so it waits. Or this process's
    /// clock jumped ahead and back.
    WrongClock,
    /// A run lies outside [the years that its calendars know](crate::Matcher::known_until), so it may
    /// fall on a holiday. It is made all the same. A job reports this once for each such year.
    UnknownYear,
}

impl Event {
    pub(super) fn new(
        id: &Arc<str>,
        kind: EventKind,
        scheduled: Option<SystemTime>,
        message: String,
    ) -> Self {
        Self {
            id: Some(id.clone()),
            scheduled,
            ..Self::general(kind, message)
        }
    }

    pub(super) fn general(kind: EventKind, message: String) -> Self {
        Self {
            id: None,
            kind,
            scheduled: None,
            message,
        }
    }

    /// The job's id. It is empty if the event is about the whole fleet, or the clock.
    #[must_use]
    pub fn id(&self) -> &str {
        self.id.as_deref().unwrap_or_default()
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
            EventKind::LeaseLost => "lost its lease",
            EventKind::GaveUp => "gave up",
            EventKind::StillRunning => "is still running",
            EventKind::WrongClock => "found a wrong clock",
            EventKind::UnknownYear => "runs outside its calendars",
        };
        match &self.id {
            Some(id) => write!(f, "job `{}` {what}: ", Printable(id))?,
            None => write!(f, "the scheduler {what}: ")?,
        }
        match self.kind {
            // Its lines are ours, and the user's text in them is already made printable.
            EventKind::Warning => f.write_str(&self.message),
            _ => OneLine(&self.message).fmt(f),
        }
    }
}

/// Displays all of a text, with nothing that could begin another line of a log or steer a terminal.
pub(super) struct OneLine<'a>(pub &'a str);

impl fmt::Display for OneLine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .chars()
            .try_for_each(|character| f.write_char(shown(character)))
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
            OneLine(&self.message)
        )
    }
}
