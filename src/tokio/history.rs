//! How runs ended.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use core::fmt;
use std::time::SystemTime;

use schedule_engine::Milli;

use super::clock::system_time;
use super::line::{LineReader, LineWriter};

/// How many runs the history of a job has at most.
pub const KEPT_RUNS: usize = 100;
/// How many characters of an error it keeps.
const LONGEST_MESSAGE: usize = 1000;

/// One attempt at a run, once it has ended.
///
/// See [`Fleet::history`](super::Fleet::history) and
/// [`Scheduler::on_run_end`](super::Scheduler::on_run_end).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub(super) id: Arc<str>,
    pub(super) logged: LoggedRun,
}

/// How an attempt at a [`Run`] ended. It displays as its name in snake case, such as `timed_out`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RunOutcome {
    /// The handler returned, and not with an error.
    Succeeded,
    /// The handler returned an error.
    Failed,
    /// The handler panicked.
    Panicked,
    /// It took longer than its [timeout](super::JobOptions::timeout).
    TimedOut,
    /// Its scheduler stopped before it did.
    Aborted,
    /// Its [lease](super::JobOptions::lease) ran out, most likely because its process died.
    Lost,
}

impl Run {
    /// The job's id.
    #[must_use]
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The occurrence that it was for, as in [`Context::scheduled`](super::Context::scheduled).
    #[must_use]
    pub fn scheduled(&self) -> SystemTime {
        from_unix(self.logged.scheduled)
    }

    /// When it began.
    #[must_use]
    pub fn started(&self) -> SystemTime {
        from_unix(self.logged.started)
    }

    /// When it ended. If its process died, this is when another one found that out.
    #[must_use]
    pub fn ended(&self) -> SystemTime {
        from_unix(self.logged.ended)
    }

    /// Which attempt it was. The first is 1.
    #[must_use]
    pub fn attempt(&self) -> u32 {
        self.logged.attempt
    }

    /// The [name of the process](super::Scheduler::with_replica_name) that ran it.
    #[must_use]
    pub fn replica(&self) -> &str {
        &self.logged.replica
    }

    /// How it ended.
    #[must_use]
    pub fn outcome(&self) -> RunOutcome {
        self.logged.outcome
    }

    /// What went wrong, or nothing if it succeeded. The history keeps the first 1,000 characters.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.logged.message
    }
}

fn from_unix(millis: i64) -> SystemTime {
    system_time(Milli::from_unix_saturating(millis))
}

impl RunOutcome {
    const ALL: [Self; 6] = [
        Self::Succeeded,
        Self::Failed,
        Self::Panicked,
        Self::TimedOut,
        Self::Aborted,
        Self::Lost,
    ];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Succeeded => "succeeded",
            Self::Failed => "failed",
            Self::Panicked => "panicked",
            Self::TimedOut => "timed_out",
            Self::Aborted => "aborted",
            Self::Lost => "lost",
        }
    }
}

impl fmt::Display for RunOutcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A run as a store keeps it. The times are in Unix milliseconds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(
    missing_docs,
    reason = "each field is the method of `Run` with its name"
)]
pub struct LoggedRun {
    /// How many runs went into the job's history before it.
    pub number: u64,
    pub scheduled: i64,
    pub started: i64,
    pub ended: i64,
    pub attempt: u32,
    pub replica: String,
    pub outcome: RunOutcome,
    pub message: String,
}

impl LoggedRun {
    /// The outcome that displays as `name`.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn outcome_named(name: &str) -> Result<RunOutcome, String> {
        let mut all = RunOutcome::ALL.into_iter();
        all.find(|outcome| outcome.name() == name)
            .ok_or_else(|| format!("{name:?} is not the outcome of a run"))
    }

    pub(super) fn for_history(&self, number: u64) -> Self {
        Self {
            number,
            replica: self.replica.clone(),
            message: self.message.chars().take(LONGEST_MESSAGE).collect(),
            ..*self
        }
    }

    pub(super) fn to_text(&self) -> String {
        LineWriter::default()
            .add("number", self.number)
            .add("scheduled", self.scheduled)
            .add("started", self.started)
            .add("ended", self.ended)
            .add("attempt", self.attempt)
            .add_text("replica", &self.replica)
            .add("outcome", self.outcome)
            .add_text("message", &self.message)
            .finish()
    }

    pub(super) fn from_text(text: &str) -> Result<Self, String> {
        let mut line = LineReader::new(text)?;
        Ok(Self {
            number: line.parsed("number")?,
            scheduled: line.parsed("scheduled")?,
            started: line.parsed("started")?,
            ended: line.parsed("ended")?,
            attempt: line.parsed("attempt")?,
            replica: line.text("replica")?,
            outcome: Self::outcome_named(line.value("outcome")?)?,
            message: line.text("message")?,
        })
    }
}
