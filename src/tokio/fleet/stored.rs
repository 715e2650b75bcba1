//! Putting stored jobs, and looking them up.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Fleet, FleetError, StoredJob, status_of};
use crate::tokio::JobStatus;

impl Fleet {
    /// Stores a job, or edits the one that has its id.
    ///
    /// An edit keeps the job's count of runs, its pause and its history, and follows the rules for
    /// [edited schedules](crate::_documentation::job_timing#editing-a-schedule). A relative
    /// schedule counts from the start that you gave it. If you gave it none, it keeps the start
    /// that the job had.
    ///
    /// # Errors
    ///
    /// If the store fails, or the record under that id is damaged.
    pub async fn put(&self, job: StoredJob) -> Result<(), FleetError> {
        self.edit(job.id(), |entry, now| job.edit_of(entry, now))
            .await
    }

    /// The stored job with this id, if there is one.
    ///
    /// # Errors
    ///
    /// If the store fails, or the job cannot be read.
    pub async fn get(&self, id: &str) -> Result<Option<StoredJob>, FleetError> {
        let entry = self.ask(|backend| backend.entry(id)).await?;
        entry.map_or(Ok(None), |entry| StoredJob::of_entry(&entry))
    }

    /// A page of the stored jobs whose ids begin with `prefix`, in the order of their ids.
    ///
    /// It has at most `limit` jobs. For the next page, pass the last id as `after`.
    ///
    /// # Errors
    ///
    /// If the store fails, or one of the jobs cannot be read.
    ///
    /// ```
    /// # use const_schedule::tokio::{Fleet, FleetError};
    /// async fn print_all(fleet: &Fleet) -> Result<(), FleetError> {
    ///     let mut page = fleet.list("tenant:42/", None, 100).await?;
    ///     while let Some((last, _)) = page.last() {
    ///         for (job, status) in &page {
    ///             println!("{}: {:?}", job.id(), status.next_run());
    ///         }
    ///         page = fleet.list("tenant:42/", Some(last.id()), 100).await?;
    ///     }
    ///     Ok(())
    /// }
    /// ```
    pub async fn list(
        &self,
        prefix: &str,
        after: Option<&str>,
        limit: usize,
    ) -> Result<Vec<(StoredJob, JobStatus)>, FleetError> {
        let from = after
            .map(first_after)
            .unwrap_or_default()
            .max(prefix.into());
        let mut page = Vec::new();
        for entry in self.ask(|backend| backend.list(&from, limit)).await? {
            if entry.id.starts_with(prefix)
                && let Some(job) = StoredJob::of_entry(&entry)?
            {
                page.push((job, status_of(&entry)?));
            }
        }
        Ok(page)
    }
}

/// The first of all the ids that come after this one.
pub(super) fn first_after(id: &str) -> String {
    format!("{id}\0")
}
