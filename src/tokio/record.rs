//! The line of text that a store keeps for a job. Every later release must read it.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_engine::Milli;

use super::line::{LineReader, LineWriter};
use crate::trigger::{Stored, Version};
use crate::{TriggerState, UnixMillis};

/// The version of a record that a release without leases or fleets must leave alone. It refuses
/// this one. Any other record is written as version 1, which it can share.
const GUARDED_VERSION: u32 = 2;

/// All that the replicas share about a job.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Record {
    pub state: TriggerState,
    /// Lets a process know its own write when the store's answer was lost.
    pub writer: u64,
    /// How many runs have gone into its history.
    pub logged: u64,
    pub is_paused: bool,
    /// The definition that the state belongs to, if it is a stored job.
    pub revision: Option<Revision>,
    pub open: Vec<OpenRun>,
}

/// Tells the definitions of a stored job apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Revision {
    /// Drawn when the job is made, so that one made later with its id is another job.
    pub origin: u64,
    pub edits: u64,
}

/// A run that has been claimed or asked for, and has no final result yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct OpenRun {
    /// Drawn anew whenever it changes phase.
    pub token: u64,
    pub scheduled: Milli,
    /// The attempt that is going, or that comes next. The first is 1.
    pub attempt: u32,
    /// Whether it was asked for by hand.
    pub is_requested: bool,
    /// When the attempt began, or when it may begin.
    pub at: Milli,
    /// The length of the lease, or of the wait.
    pub millis: u64,
    pub holder: Option<Holder>,
}

/// The process that holds a run's lease.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Holder {
    pub writer: u64,
    pub name: String,
    pub renewals: u64,
}

impl Record {
    pub fn new(state: TriggerState) -> Self {
        Self {
            state,
            writer: 0,
            logged: 0,
            is_paused: false,
            revision: None,
            open: Vec::new(),
        }
    }

    pub fn has_lease(&self) -> bool {
        self.open.iter().any(|run| run.holder.is_some())
    }

    pub fn position(&self, token: u64) -> Option<usize> {
        self.open.iter().position(|run| run.token == token)
    }

    pub fn to_text(&self) -> String {
        let stored = Stored::from(self.state);
        let is_guarded = self.is_paused || self.revision.is_some() || !self.open.is_empty();
        let version = if is_guarded {
            GUARDED_VERSION
        } else {
            stored.version.0
        };
        let mut line = LineWriter::default();
        line.add("version", version).add("runs", stored.runs);
        for (key, instant) in [
            ("start", stored.start),
            ("handled_until", stored.handled_until),
            ("last_due", stored.last_due),
            ("next_scheduled", stored.next_scheduled),
            ("next_due", stored.next_due),
        ] {
            match instant {
                Some(UnixMillis(millis)) => line.add(key, millis),
                None => line.add(key, '-'),
            };
        }
        line.add_hex("writer", self.writer);
        if self.logged > 0 {
            line.add("logged", self.logged);
        }
        if self.is_paused {
            line.add("paused", true);
        }
        if let Some(revision) = self.revision {
            revision.write(&mut line);
        }
        for run in &self.open {
            run.write(&mut line);
        }
        line.finish()
    }

    /// The error is a sentence for the user.
    pub fn from_text(text: &str) -> Result<Self, String> {
        let damaged = |cause| {
            format!("its record is damaged: {cause}; restore it, or delete it to begin afresh")
        };
        let mut line = LineReader::new(text).map_err(damaged)?;
        match line.parsed("version").map_err(damaged)? {
            1..=GUARDED_VERSION => Self::read(&mut line).map_err(damaged),
            version => Err(format!(
                "its record has format version {version}, and this release reads 1 and 2"
            )),
        }
    }

    fn read(line: &mut LineReader<'_>) -> Result<Self, String> {
        let runs = line.parsed("runs")?;
        let mut instant = |key| line.optional(key).map(|millis| millis.map(UnixMillis));
        let stored = Stored {
            version: Version::CURRENT,
            runs,
            start: instant("start")?,
            handled_until: instant("handled_until")?,
            last_due: instant("last_due")?,
            next_scheduled: instant("next_scheduled")?,
            next_due: instant("next_due")?,
        };
        let state = TriggerState::try_from(stored).map_err(|error| error.to_string())?;
        let mut record = Self::new(state);
        record.writer = line.hex("writer")?;
        if line.is_at("logged") {
            record.logged = line.parsed("logged")?;
        }
        record.is_paused = line.is_at("paused") && line.parsed("paused")?;
        if line.is_at("origin") {
            record.revision = Some(Revision::read(line)?);
        }
        while line.is_at("run") {
            record.open.push(OpenRun::read(line)?);
        }
        Ok(record)
    }
}

impl Revision {
    pub fn write(self, line: &mut LineWriter) {
        line.add_hex("origin", self.origin).add("edits", self.edits);
    }

    pub fn read(line: &mut LineReader<'_>) -> Result<Self, String> {
        let (origin, edits) = (line.hex("origin")?, line.parsed("edits")?);
        Ok(Self { origin, edits })
    }
}

impl OpenRun {
    /// A first attempt that may begin at once.
    pub fn new(scheduled: Milli, is_requested: bool) -> Self {
        Self {
            token: super::clock::random_seed(),
            scheduled,
            attempt: 1,
            is_requested,
            at: scheduled,
            millis: 0,
            holder: None,
        }
    }

    fn write(&self, line: &mut LineWriter) {
        line.add_hex("run", self.token)
            .add("scheduled", self.scheduled.to_unix())
            .add("attempt", self.attempt)
            .add("requested", self.is_requested)
            .add("at", self.at.to_unix())
            .add("millis", self.millis);
        if let Some(holder) = &self.holder {
            line.add_hex("holder", holder.writer)
                .add_text("replica", &holder.name)
                .add("renewals", holder.renewals);
        }
    }

    fn read(line: &mut LineReader<'_>) -> Result<Self, String> {
        let instant = |millis| Milli::from_unix_saturating(millis).clamped();
        let mut run = Self {
            token: line.hex("run")?,
            scheduled: instant(line.parsed("scheduled")?),
            attempt: line.parsed("attempt")?,
            is_requested: line.parsed("requested")?,
            at: instant(line.parsed("at")?),
            millis: line.parsed("millis")?,
            holder: None,
        };
        if line.is_at("holder") {
            run.holder = Some(Holder {
                writer: line.hex("holder")?,
                name: line.text("replica")?,
                renewals: line.parsed("renewals")?,
            });
        }
        Ok(run)
    }
}
