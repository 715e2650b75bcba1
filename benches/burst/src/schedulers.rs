//! Three schedulers, each with its own connections, whose jobs are all due at midnight.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicI64, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant, SystemTime};

use const_schedule::tokio::{Context, JobOptions, Scheduler};
use const_schedule::{Missed, schedule};
use schedule_postgres::PostgresStore;
use schedule_postgres::tokio_postgres::NoTls;
use tokio::task::JoinSet;
use tokio::time::sleep;

use crate::database::Database;
use crate::{Figures, REPLICAS, Result};

const MIDNIGHT: Duration = Duration::from_secs(20_000 * 86_400);
/// Long enough for the server to have counted the transactions of the start.
const SETTLING: Duration = Duration::from_secs(11);
const IDLING: Duration = Duration::from_secs(3);

static LAUNCH: LazyLock<Instant> = LazyLock::new(Instant::now);
/// What the schedulers' clock showed at the launch, in Unix milliseconds.
static CLOCK_AT_LAUNCH: AtomicU64 = AtomicU64::new(0);
static RUNS: AtomicI64 = AtomicI64::new(0);
/// The scheduled time of the latest run of the job that runs every second, in Unix milliseconds.
static LAST_PULSE: AtomicU64 = AtomicU64::new(0);
static MOST_MILLIS_LATE: AtomicU64 = AtomicU64::new(0);

pub async fn plain(database: &Database, jobs: i64) -> Result<Figures> {
    let scheduler = |store| Scheduler::new().with_store(store);
    measure(database, jobs, scheduler, JobOptions::new(), "true").await
}

/// The burst is over once every run is in the history.
#[cfg(feature = "current")]
pub async fn with_retries(database: &Database, jobs: i64) -> Result<Figures> {
    use const_schedule::tokio::Fleet;

    let scheduler = |store| Scheduler::new().with_fleet(&Fleet::new(store));
    let is_recorded = format!("count(*) = {jobs} FROM schedule_jobs_runs WHERE id <> 'pulse'");
    measure(
        database,
        jobs,
        scheduler,
        JobOptions::new().retries(3),
        &is_recorded,
    )
    .await
}

async fn measure(
    database: &Database,
    jobs: i64,
    new_scheduler: impl Fn(PostgresStore) -> Scheduler,
    options: JobOptions,
    is_over: &str,
) -> Result<Figures> {
    set_clock(MIDNIGHT - Duration::from_secs(3600));
    let began = Instant::now();
    let mut schedulers = Vec::new();
    let mut running = JoinSet::new();
    for _ in 0..REPLICAS {
        let store = PostgresStore::new(database.config.clone(), NoTls);
        let scheduler = new_scheduler(store).with_clock(now).on_event(|_| {});
        for job in 0..jobs {
            scheduler.add_with(
                format!("job-{job}"),
                schedule!("@daily"),
                options.clone(),
                count_run,
            )?;
        }
        schedulers.push(scheduler.clone());
        running.spawn(async move { scheduler.run_until(std::future::pending::<()>()).await });
    }
    database
        .until(&format!("count(*) = {jobs} FROM schedule_jobs"))
        .await?;
    let start_up = began.elapsed();

    let lead = SETTLING + IDLING + Duration::from_secs(2);
    set_clock(MIDNIGHT - lead);
    let midnight = Instant::now() + lead;
    sleep(SETTLING).await;
    let before_idling = database.transactions().await?;
    sleep(IDLING).await;
    let before_burst = database.transactions().await?;

    for scheduler in &schedulers {
        let options = options.clone().missed(Missed::FireAll);
        scheduler.add_with("pulse", schedule!("* * * * * *"), options, note_lateness)?;
    }
    while RUNS.load(Relaxed) < jobs {
        if midnight.elapsed() > Duration::from_secs(600) {
            return Err("the jobs do not run".into());
        }
        sleep(Duration::from_millis(2)).await;
    }
    database.until(is_over).await?;
    let burst = midnight.elapsed();
    // A pulse that was held up has yet to run.
    while Duration::from_millis(LAST_PULSE.load(Relaxed)) < MIDNIGHT + burst {
        if midnight.elapsed() > Duration::from_secs(600) {
            return Err("the pulse does not run".into());
        }
        sleep(Duration::from_millis(10)).await;
    }
    running.shutdown().await;
    if RUNS.load(Relaxed) != jobs {
        return Err("a job ran twice".into());
    }
    let idle_transactions = (before_burst - before_idling) as f64;
    Ok(Figures {
        start_up: Some(start_up),
        burst,
        transactions: database.final_transactions().await? - before_burst,
        lateness: Some(Duration::from_millis(MOST_MILLIS_LATE.load(Relaxed))),
        idle_transactions_per_second: Some(idle_transactions / IDLING.as_secs_f64()),
    })
}

async fn count_run(_: Context) {
    RUNS.fetch_add(1, Relaxed);
}

async fn note_lateness(context: Context) {
    let lateness = now()
        .duration_since(context.scheduled())
        .unwrap_or_default();
    MOST_MILLIS_LATE.fetch_max(lateness.as_millis() as u64, Relaxed);
    let scheduled = context.scheduled().duration_since(SystemTime::UNIX_EPOCH);
    LAST_PULSE.fetch_max(scheduled.unwrap_or_default().as_millis() as u64, Relaxed);
}

fn now() -> SystemTime {
    SystemTime::UNIX_EPOCH + Duration::from_millis(CLOCK_AT_LAUNCH.load(Relaxed)) + LAUNCH.elapsed()
}

fn set_clock(since_epoch: Duration) {
    CLOCK_AT_LAUNCH.store((since_epoch - LAUNCH.elapsed()).as_millis() as u64, Relaxed);
}
