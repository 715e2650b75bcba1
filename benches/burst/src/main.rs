//! One row of the table of bursts. `scripts/burst` prints the whole table.

mod database;
#[cfg(feature = "current")]
mod graphile;
mod schedulers;

use std::time::Duration;

use crate::database::Database;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

const REPLICAS: usize = 3;
const USAGE: &str = "usage: schedule-burst (plain | retries | graphile) JOBS LABEL";

#[derive(Default)]
struct Figures {
    start_up: Option<Duration>,
    burst: Duration,
    transactions: i64,
    /// The most that a job which runs every second was late.
    lateness: Option<Duration>,
    idle_transactions_per_second: Option<f64>,
}

#[tokio::main]
async fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [contender, jobs, label] = &arguments[..] else {
        return Err(USAGE.into());
    };
    let jobs: i64 = jobs.parse()?;
    let database = Database::create().await?;
    let figures = match contender.as_str() {
        "plain" => schedulers::plain(&database, jobs).await?,
        #[cfg(feature = "current")]
        "retries" => schedulers::with_retries(&database, jobs).await?,
        #[cfg(feature = "current")]
        "graphile" => graphile::measure(&database, jobs).await?,
        _ => return Err(USAGE.into()),
    };
    let seconds = |time: Duration| format!("{:.2}", time.as_secs_f64());
    let idle = figures.idle_transactions_per_second;
    println!(
        "| {jobs} | {label} | {} | {} | {:.3} | {} | {} |",
        figures.start_up.map(seconds).unwrap_or_default(),
        seconds(figures.burst),
        figures.transactions as f64 / jobs as f64,
        figures.lateness.map(seconds).unwrap_or_default(),
        idle.map(|rate| format!("{rate:.0}")).unwrap_or_default(),
    );
    Ok(())
}
