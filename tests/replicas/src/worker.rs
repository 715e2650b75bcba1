//! What runs inside a replica whose jobs have no retries.

use std::io;
use std::path::Path;
use std::sync::Arc;

use const_schedule::tokio::{Context, JobOptions, Scheduler, Store};
use const_schedule::{Missed, Schedule, schedule};

use crate::Result;
use crate::journal::{Entry, Journal};
use crate::record::unix_millis;
use crate::witness::Witness;

pub const JOBS: usize = 100;

pub const EVERY_SECOND: Schedule = schedule!("* * * * * *");

pub fn job_ids() -> impl Iterator<Item = String> {
    (0..JOBS).map(|number| format!("job-{number}"))
}

pub async fn run(store: impl Store, journal: &Path) -> Result<()> {
    let journal = Arc::new(Journal::create(journal)?);
    let events = Arc::clone(&journal);
    let scheduler = Scheduler::new()
        .with_store(Witness {
            store,
            journal: Arc::clone(&journal),
        })
        .on_event(move |event| events.note(event.id(), Entry::Event(event.to_string())));
    for id in job_ids() {
        let journal = Arc::clone(&journal);
        let handler = move |context: Context| {
            let journal = Arc::clone(&journal);
            async move {
                let occurrence = unix_millis(context.scheduled());
                journal.note(context.id(), Entry::Ran { occurrence });
            }
        };
        scheduler.add_with(
            id,
            EVERY_SECOND,
            JobOptions::new().missed(Missed::FireAll),
            handler,
        )?;
    }
    run_until_input_closes(&scheduler).await;
    Ok(())
}

/// So that no replica outlives the test.
pub async fn run_until_input_closes(scheduler: &Scheduler) {
    let input_closed = tokio::task::spawn_blocking(|| io::copy(&mut io::stdin(), &mut io::sink()));
    scheduler.run_until(input_closed).await;
}
