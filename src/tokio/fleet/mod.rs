//! Managing the jobs of all replicas through their store.

mod error;
mod following;
#[cfg(feature = "parse")]
mod loading;
#[cfg(feature = "parse")]
mod stored;
#[cfg(feature = "parse")]
mod stored_job;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::fmt;
use std::time::SystemTime;

use schedule_engine::Milli;

pub use self::error::FleetError;
pub(super) use self::following::follow;
#[cfg(feature = "parse")]
pub(super) use self::loading::{Handlers, Kind};
#[cfg(feature = "parse")]
pub use self::stored_job::StoredJob;
use super::backend::{Answering, Backend, Edit, Entry};
use super::clock::Clock;
use super::record::{OpenRun, Record};
use super::store::{AnyStore, in_time};
use super::{JobStatus, Run, Store};

/// A job that runs many times a second can get in between a read and a write, but not for ever.
const MOST_TRIES: usize = 100;

/// A [`Store`] that a [`Fleet`] can use: [`FileStore`](super::FileStore), and the stores of
/// `schedule-postgres`. Other types cannot provide what it needs.
#[diagnostic::on_unimplemented(
    message = "a fleet cannot be kept in `{Self}`",
    note = "use `FileStore`, or a store of the crate `schedule-postgres`"
)]
pub trait FleetStore: Store {}

impl<S: FleetStore> FleetStore for Arc<S> {}

/// Manages the jobs of all the replicas that share a store.
///
/// It works in any process, with or without a scheduler. Each scheduler that was made
/// [`with_fleet`](super::Scheduler::with_fleet) follows a change within two seconds. Clones share
/// the store.
///
/// ```no_run
/// use const_schedule::OwnedSchedule;
/// use const_schedule::tokio::{FileStore, Fleet, StoredJob};
///
/// # async fn example() -> Result<(), Box<dyn std::error::Error>> {
/// let fleet = Fleet::new(FileStore::new("state"));
/// let schedule: OwnedSchedule = "TZ=Europe/Berlin 0 6 1 * *".parse()?;
/// fleet.put(StoredJob::new("tenant:42/invoice", "invoice", schedule).with_payload("42")).await?;
/// fleet.run_now("tenant:42/invoice").await?;
/// for run in fleet.history("tenant:42/invoice").await? {
///     println!("{:?}: {}", run.scheduled(), run.outcome());
/// }
/// # Ok(())
/// # }
/// ```
#[derive(Clone)]
pub struct Fleet {
    pub(super) store: Arc<dyn AnyStore>,
    clock: Clock,
}

impl Fleet {
    /// A fleet in this store, on the system's clock.
    #[must_use]
    pub fn new(store: impl FleetStore) -> Self {
        Self {
            store: Arc::new(store),
            clock: Clock::new(SystemTime::now),
        }
    }

    /// Replaces the wall clock, for tests. Give the schedulers the same one.
    #[must_use]
    pub fn with_clock(self, now: impl Fn() -> SystemTime + Send + Sync + 'static) -> Self {
        let clock = Clock::new(now);
        Self { clock, ..self }
    }

    /// Stops every replica from running a job by its schedule, until it is resumed.
    ///
    /// Once this returns, no further occurrence or retry is claimed. A run that has begun goes on.
    ///
    /// # Errors
    ///
    /// If there is no such job, or the store fails. A job in code exists once a scheduler that
    /// has it has been running.
    pub async fn pause(&self, id: &str) -> Result<(), FleetError> {
        self.change_record(id, |record, _| record.is_paused = true)
            .await
    }

    /// Lets a paused job run again, from its next occurrence. What has passed is not made up.
    ///
    /// # Errors
    ///
    /// As for [`pause`](Self::pause).
    pub async fn resume(&self, id: &str) -> Result<(), FleetError> {
        let resume = |record: &mut Record, now| {
            if core::mem::take(&mut record.is_paused) {
                record.state = record.state.carrying_on_from(now);
            }
        };
        self.change_record(id, resume).await
    }

    /// Has one replica run a job once more, even if it is paused.
    ///
    /// The run holds a lease and gets the job's retries. It does not count for `max`, and does not
    /// move the next. Requests that are made before it begins count as one.
    ///
    /// # Errors
    ///
    /// As for [`pause`](Self::pause).
    pub async fn run_now(&self, id: &str) -> Result<(), FleetError> {
        let is_request = |run: &OpenRun| run.attempt == 1 && run.holder.is_none();
        let request = |record: &mut Record, now| {
            if !record.open.iter().any(is_request) {
                record.open.push(OpenRun::new(now, true));
            }
        };
        self.change_record(id, request).await
    }

    /// Removes a job with its state and its history, and says whether there was one.
    ///
    /// A run that holds a lease is stopped. A job that was added in code begins afresh in the
    /// replicas that still have it.
    ///
    /// # Errors
    ///
    /// If the store fails.
    pub async fn delete(&self, id: &str) -> Result<bool, FleetError> {
        self.ask(|backend| backend.delete(id)).await
    }

    /// A job as the store has it, if it has one with this id.
    ///
    /// # Errors
    ///
    /// If the store fails, or the job's record is damaged.
    pub async fn status(&self, id: &str) -> Result<Option<JobStatus>, FleetError> {
        let entry = self.ask(|backend| backend.entry(id)).await?;
        entry.as_ref().map(status_of).transpose()
    }

    /// The last 100 attempts at a job's runs that have ended, newest first.
    ///
    /// # Errors
    ///
    /// If the store fails.
    pub async fn history(&self, id: &str) -> Result<Vec<Run>, FleetError> {
        let mut logged = self.ask(|backend| backend.history(id)).await?;
        logged.sort_by_key(|run| Reverse((run.started, run.number)));
        let id = Arc::<str>::from(id);
        let run = |logged| Run {
            id: id.clone(),
            logged,
        };
        Ok(logged.into_iter().map(run).collect())
    }

    async fn change_record(
        &self,
        id: &str,
        change: impl Fn(&mut Record, Milli),
    ) -> Result<(), FleetError> {
        let edit = |entry: Option<Entry>, now| {
            let entry = entry.ok_or_else(|| FleetError::not_found(id))?;
            let before = record_of(&entry)?;
            let mut record = before.clone();
            change(&mut record, now);
            // The writer stays, so that a replica can still know a write whose answer it lost.
            Ok((record != before).then(|| Edit {
                old: Some(entry.record),
                new: record.to_text(),
                definition: None,
            }))
        };
        self.edit(id, edit).await
    }

    /// Makes the edit that `make` gives for the job as it is, if there is one to make.
    async fn edit(
        &self,
        id: &str,
        make: impl Fn(Option<Entry>, Milli) -> Result<Option<Edit>, FleetError>,
    ) -> Result<(), FleetError> {
        for _ in 0..MOST_TRIES {
            let entry = self.ask(|backend| backend.entry(id)).await?;
            let now = self.clock.now().ok_or_else(FleetError::no_clock)?;
            let Some(edit) = make(entry, now)? else {
                return Ok(());
            };
            if self.ask(|backend| backend.edit(id, &edit)).await? {
                return Ok(());
            }
        }
        Err(FleetError::about(id, "its record keeps changing"))
    }

    async fn ask<'a, T>(
        &'a self,
        question: impl FnOnce(&'a dyn Backend) -> Answering<'a, T>,
    ) -> Result<T, FleetError> {
        in_time(question(
            self.store.backend().ok_or_else(FleetError::no_backend)?,
        ))
        .await
        .map_err(FleetError::__of_store)
    }
}

impl fmt::Debug for Fleet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fleet").finish_non_exhaustive()
    }
}

fn record_of(entry: &Entry) -> Result<Record, FleetError> {
    Record::from_text(&entry.record).map_err(|cause| FleetError::about(&entry.id, cause))
}

fn status_of(entry: &Entry) -> Result<JobStatus, FleetError> {
    let record = record_of(entry)?;
    let id = entry.id.as_str().into();
    Ok(JobStatus::of_state(
        id,
        record.state,
        record.is_paused,
        record.has_lease(),
    ))
}
