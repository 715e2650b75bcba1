//! A job that is kept in the store, and the line of text that defines it there.

use alloc::format;
use alloc::string::String;
use std::time::SystemTime;

use schedule_engine::Milli;

use super::{FleetError, record_of};
use crate::time_point::Sealed;
use crate::tokio::backend::{Edit, Entry};
use crate::tokio::clock::random_seed;
use crate::tokio::line::{LineReader, LineWriter};
use crate::tokio::record::{Record, Revision};
use crate::{OwnedSchedule, Trigger};

const VERSION: u32 = 1;

/// A job that is kept in the store and not in code. See [`Fleet::put`](super::Fleet::put).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StoredJob {
    id: String,
    kind: String,
    schedule: OwnedSchedule,
    payload: String,
}

impl StoredJob {
    /// A job with an empty payload. The id and the kind can be any text.
    ///
    /// The kind picks its [handler](crate::tokio::Scheduler::handle).
    #[must_use]
    pub fn new(
        id: impl Into<String>,
        kind: impl Into<String>,
        schedule: impl Into<OwnedSchedule>,
    ) -> Self {
        Self {
            id: id.into(),
            kind: kind.into(),
            schedule: schedule.into(),
            payload: String::new(),
        }
    }

    /// Sets the text that each run gets from [`Context::payload`](crate::tokio::Context::payload).
    #[must_use]
    pub fn with_payload(self, payload: impl Into<String>) -> Self {
        let payload = payload.into();
        Self { payload, ..self }
    }

    /// Its id.
    #[must_use]
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Its kind.
    #[must_use]
    pub fn kind(&self) -> &str {
        &self.kind
    }

    /// Its schedule.
    #[must_use]
    pub fn schedule(&self) -> &OwnedSchedule {
        &self.schedule
    }

    /// Its payload.
    #[must_use]
    pub fn payload(&self) -> &str {
        &self.payload
    }

    /// As `edit_of`, for a store that makes the edit in a transaction of the user's.
    #[doc(hidden)]
    pub fn __edit_of(&self, entry: Option<Entry>) -> Result<Option<Edit>, FleetError> {
        self.edit_of(
            entry,
            SystemTime::now().milli().ok_or_else(FleetError::no_clock)?,
        )
    }

    /// What makes `entry` this job, unless it is that already.
    pub(super) fn edit_of(
        &self,
        entry: Option<Entry>,
        now: Milli,
    ) -> Result<Option<Edit>, FleetError> {
        let old = entry.as_ref().map(record_of).transpose()?;
        let saved_start = old.as_ref().and_then(|old| old.state.start());
        let restarted = saved_start.and_then(|start| self.schedule.unless_given_start_from(start));
        let first = Revision {
            origin: random_seed(),
            edits: 0,
        };
        let mut definition = Definition {
            revision: old.as_ref().and_then(|old| old.revision).unwrap_or(first),
            kind: self.kind.clone(),
            schedule: format!("{:#}", restarted.as_ref().unwrap_or(&self.schedule)),
            payload: self.payload.clone(),
        };
        let (old_text, old_definition) =
            entry.map(|entry| (entry.record, entry.definition)).unzip();
        if old_definition.flatten() == Some(definition.to_text()) {
            return Ok(None);
        }
        definition.revision.edits = definition.revision.edits.wrapping_add(1);

        // This is the schedule as the replicas will read it.
        let schedule = definition
            .parse()
            .map_err(|cause| FleetError::about(&self.id, cause))?;
        let mut trigger = Trigger::new(schedule, &self.id, random_seed());
        if let Some(old) = &old {
            trigger = trigger.resume(old.state.without_start());
        }
        trigger.begin(now);
        let record = Record {
            state: trigger.state(),
            revision: Some(definition.revision),
            ..old.unwrap_or(Record::new(trigger.state()))
        };
        Ok(Some(Edit {
            old: old_text,
            new: record.to_text(),
            definition: Some(definition.to_text()),
        }))
    }

    /// `None` if the entry is that of a job in code.
    pub(super) fn of_entry(entry: &Entry) -> Result<Option<Self>, FleetError> {
        let read = |text| {
            let definition = Definition::from_text(text)?;
            let job = Self::new(&entry.id, &definition.kind, definition.parse()?);
            Ok(job.with_payload(definition.payload))
        };
        let job = entry.definition.as_deref().map(read).transpose();
        job.map_err(|cause: String| FleetError::about(&entry.id, cause))
    }
}

/// A stored job without its id. Every later release must read it. Errors are for the user.
pub(super) struct Definition {
    pub revision: Revision,
    pub kind: String,
    schedule: String,
    pub payload: String,
}

impl Definition {
    pub fn parse(&self) -> Result<OwnedSchedule, String> {
        self.schedule.parse().map_err(|error: crate::ParseError| {
            let fault = &error.errors()[0];
            let help = fault
                .help()
                .map(|help| format!("; {help}"))
                .unwrap_or_default();
            format!(
                "its schedule cannot be read here: {}{help}",
                fault.message()
            )
        })
    }

    fn to_text(&self) -> String {
        let mut line = LineWriter::default();
        self.revision.write(line.add("version", VERSION));
        line.add_text("kind", &self.kind)
            .add_text("schedule", &self.schedule)
            .add_text("payload", &self.payload)
            .finish()
    }

    pub fn from_text(text: &str) -> Result<Self, String> {
        let damaged =
            |cause| format!("its definition is damaged: {cause}; put it again, or delete it");
        let mut line = LineReader::new(text).map_err(damaged)?;
        match line.parsed("version").map_err(damaged)? {
            VERSION => Self::read(&mut line).map_err(damaged),
            version => Err(format!(
                "its definition has format version {version}, and this release reads {VERSION}"
            )),
        }
    }

    fn read(line: &mut LineReader<'_>) -> Result<Self, String> {
        Ok(Self {
            revision: Revision::read(line)?,
            kind: line.text("kind")?,
            schedule: line.text("schedule")?,
            payload: line.text("payload")?,
        })
    }
}
