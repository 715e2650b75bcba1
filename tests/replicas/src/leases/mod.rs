//! Stored jobs with retries, which have to complete whatever happens to their replicas.

mod audit;

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use const_schedule::Missed;
use const_schedule::tokio::{Context, Fleet, FleetStore, JobOptions, Scheduler, StoredJob};

pub use self::audit::audit;
use crate::Result;
use crate::journal::{Entry, Journal};
use crate::record::unix_millis;
use crate::worker::{EVERY_SECOND, job_ids, run_until_input_closes};

pub const LEASE: Duration = Duration::from_secs(1);
pub const RUN_LENGTH: Duration = Duration::from_millis(300);
const STEPS: u32 = 3;
const KIND: &str = "work";

pub async fn put_jobs(store: impl FleetStore) -> Result<()> {
    let fleet = Fleet::new(store);
    for id in job_ids() {
        fleet.put(StoredJob::new(id, KIND, EVERY_SECOND)).await?;
    }
    Ok(())
}

/// What runs inside a replica.
pub async fn work(store: impl FleetStore, journal: &Path) -> Result<()> {
    let journal = Arc::new(Journal::create(journal)?);
    let events = Arc::clone(&journal);
    let scheduler = Scheduler::new()
        .with_fleet(&Fleet::new(store))
        .on_event(move |event| events.note(event.id(), Entry::Event(event.to_string())));
    let options = JobOptions::new()
        .missed(Missed::FireAll)
        .retries(20)
        .retry_delay(Duration::from_millis(20))
        .lease(LEASE);
    scheduler.handle_with(KIND, options, move |context| {
        run(context, Arc::clone(&journal))
    })?;
    run_until_input_closes(&scheduler).await;
    Ok(())
}

async fn run(context: Context, journal: Arc<Journal>) {
    let (occurrence, attempt) = (unix_millis(context.scheduled()), context.attempt());
    for _ in 0..STEPS {
        // The process can be frozen at any instruction. Only being polled again shows that the
        // lease was held when the clock was read.
        let at = unix_millis(SystemTime::now());
        tokio::time::sleep(RUN_LENGTH / STEPS).await;
        journal.note(
            context.id(),
            Entry::Held {
                occurrence,
                attempt,
                at,
            },
        );
    }
    journal.note(context.id(), Entry::Ran { occurrence });
}
