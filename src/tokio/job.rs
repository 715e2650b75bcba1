//! What goes into a scheduler with a job, and what comes out.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::sync::Arc;
use core::fmt;
use std::time::SystemTime;

use crate::{Missed, ParseError, TriggerDefinition, TriggerState};

/// What all runs of a job share.
#[derive(Debug)]
pub(super) struct Identity {
    pub definition: TriggerDefinition,
    pub tags: alloc::vec::Vec<String>,
}

/// What a handler is told about its run. See [`Scheduler`](super::Scheduler) for an example.
#[derive(Clone, Debug)]
pub struct Context {
    pub(super) identity: Arc<Identity>,
    pub(super) scheduled: SystemTime,
    pub(super) state: TriggerState,
}

impl Context {
    /// The job's id.
    #[must_use]
    pub fn id(&self) -> &str {
        self.identity.definition.id()
    }

    /// The occurrence that this run is for, before stagger and jitter.
    #[must_use]
    pub fn scheduled(&self) -> SystemTime {
        self.scheduled
    }

    /// The tags of the expression's options block.
    #[must_use]
    pub fn tags(&self) -> &[String] {
        &self.identity.tags
    }

    /// The definition's metadata.
    #[must_use]
    pub fn metadata(&self) -> &BTreeMap<String, String> {
        self.identity.definition.metadata()
    }

    /// The trigger's state with this run counted, to be saved for [`JobOptions::resume`].
    #[must_use]
    pub fn state(&self) -> TriggerState {
        self.state
    }
}

/// How a job is run. See [`Scheduler::register_with`](super::Scheduler::register_with).
#[derive(Clone, Debug, Default)]
pub struct JobOptions {
    pub(super) missed: Missed,
    pub(super) may_overlap: bool,
    pub(super) saved: Option<TriggerState>,
}

impl JobOptions {
    /// One run at a time, firing once for missed occurrences, from a fresh state.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets what to do about missed occurrences, including those that pass during a run.
    #[must_use]
    pub fn missed(self, missed: Missed) -> Self {
        Self { missed, ..self }
    }

    /// Sets whether a run may begin while an earlier one of the same job is still going.
    #[must_use]
    pub fn overlap(self, may_overlap: bool) -> Self {
        Self { may_overlap, ..self }
    }

    /// Carries on from a saved state. A relative schedule keeps the start that it had.
    #[must_use]
    pub fn resume(self, saved: TriggerState) -> Self {
        Self { saved: Some(saved), ..self }
    }
}

/// Why a job was not registered.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RegisterError {
    /// A job with this id is registered already.
    DuplicateId(String),
    /// The expression of the job with this id is not valid.
    Expression(String, ParseError),
}

impl fmt::Display for RegisterError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DuplicateId(id) => write!(f, "a job with the id `{id}` is registered already"),
            Self::Expression(id, error) => write!(f, "job `{id}`: {error}"),
        }
    }
}

impl core::error::Error for RegisterError {}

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
        write!(f, "job `{}` panicked: {}", self.context.id(), self.message)
    }
}
