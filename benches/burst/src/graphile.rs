//! As many empty jobs through three workers of `graphile_worker`, with its batching turned on.

use std::time::{Duration, Instant};

use graphile_worker::{
    IntoTaskHandlerResult, LocalQueueConfig, TaskHandler, WorkerContext, WorkerOptions,
};
use schedule_postgres::tokio_postgres::Config;
use schedule_postgres::tokio_postgres::config::Host;
use serde::{Deserialize, Serialize};
use tokio::task::JoinSet;

use crate::database::Database;
use crate::{Figures, REPLICAS, Result};

#[derive(Deserialize, Serialize)]
struct Empty {}

impl TaskHandler for Empty {
    const IDENTIFIER: &'static str = "empty";

    async fn run(self, _: WorkerContext) -> impl IntoTaskHandlerResult {}
}

/// Putting the jobs in the queue is left out of the time.
pub async fn measure(database: &Database, jobs: i64) -> Result<Figures> {
    let mut workers = Vec::new();
    for _ in 0..REPLICAS {
        let options = WorkerOptions::default()
            .database_url(&url(&database.config)?)
            .concurrency(24)
            .local_queue(LocalQueueConfig::default().with_size(500))
            .complete_job_batch_delay(Duration::from_millis(5))
            .define_job::<Empty>();
        workers.push(options.init().await?);
    }
    let insert = format!(
        "INSERT INTO graphile_worker._private_jobs (task_id, payload) \
         SELECT id, '{{}}' FROM graphile_worker._private_tasks, generate_series(1, {jobs}); \
         ANALYZE graphile_worker._private_jobs"
    );
    database.run(&insert).await?;

    let before = database.transactions().await?;
    let began = Instant::now();
    let mut running = JoinSet::new();
    for worker in workers {
        running.spawn(async move { worker.run().await });
    }
    database
        .until("NOT EXISTS (SELECT FROM graphile_worker._private_jobs)")
        .await?;
    let burst = began.elapsed();
    running.shutdown().await;
    Ok(Figures {
        burst,
        transactions: database.final_transactions().await? - before,
        ..Figures::default()
    })
}

fn url(config: &Config) -> Result<String> {
    let ([Host::Tcp(host)], [port]) = (config.get_hosts(), config.get_ports()) else {
        return Err("SCHEDULE_POSTGRES must have one host and its port".into());
    };
    let user = config.get_user().unwrap_or_default();
    let password = str::from_utf8(config.get_password().unwrap_or_default())?;
    let name = config.get_dbname().unwrap_or_default();
    Ok(format!("postgres://{user}:{password}@{host}:{port}/{name}"))
}
