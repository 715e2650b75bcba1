//! What one process knows of a job's record in the store. Nothing here waits.

use alloc::string::String;
use alloc::vec::Vec;
use core::time::Duration;

use tokio::time::Instant;

use super::clock::{bounded, random_seed};
use super::record::{OpenRun, Record};

const FIRST_RETRY: Duration = Duration::from_millis(100);
const LONGEST_RETRY: Duration = Duration::from_secs(5);

pub(super) struct Replica {
    pub writer: u64,
    /// The record as it was last seen. A scheduler with no store keeps its own here.
    record: Option<Record>,
    /// The same as the store has it.
    text: Option<String>,
    /// When the store last showed it. `None` if it has to be read again.
    pub read_at: Option<Instant>,
    /// For each open run of the record, since when it has been seen unchanged.
    unchanged_since: Vec<Instant>,
    pub failures: u32,
}

impl Replica {
    pub fn new() -> Self {
        Self {
            writer: random_seed(),
            record: None,
            text: None,
            read_at: None,
            unchanged_since: Vec::new(),
            failures: 0,
        }
    }

    pub fn record(&self) -> Option<&Record> {
        self.record.as_ref()
    }

    pub fn text(&self) -> Option<&String> {
        self.text.as_ref()
    }

    /// Takes in the record as it is now, and gives back the one that was known.
    pub fn see(
        &mut self,
        record: Option<Record>,
        text: Option<String>,
        now: Instant,
    ) -> Option<Record> {
        let since = |run: &OpenRun| {
            let index = self.record()?.open.iter().position(|known| known == run)?;
            Some(self.unchanged_since[index])
        };
        let open = record.iter().flat_map(|record| &record.open);
        self.unchanged_since = open.map(|run| since(run).unwrap_or(now)).collect();
        self.text = text;
        self.failures = 0;
        core::mem::replace(&mut self.record, record)
    }

    /// Each open run, and when its lease or its wait has surely run out.
    ///
    /// That goes by how long this process has seen it, so no two clocks have to agree.
    pub fn open_runs(&self) -> impl Iterator<Item = (&OpenRun, Instant)> {
        let open = self.record.iter().flat_map(|record| &record.open);
        let runs = open.zip(&self.unchanged_since);
        runs.map(|(run, &since)| (run, since + bounded(Duration::from_millis(run.millis))))
    }

    pub fn is_holder_of(&self, run: &OpenRun) -> bool {
        matches!(&run.holder, Some(holder) if holder.writer == self.writer)
    }

    /// Counts a failure, and gives the time to wait before trying again.
    pub fn back_off(&mut self) -> Duration {
        let doublings = self.failures.min(16);
        self.failures = self.failures.saturating_add(1);
        (FIRST_RETRY * (1 << doublings)).min(LONGEST_RETRY)
    }
}
