//! Runs the replicas, kills and freezes them, and restarts the database under them.

use std::collections::{BTreeMap, VecDeque};
use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant, SystemTime};

use const_schedule::tokio::Store;
use tokio::time::sleep;

use crate::record::{Progress, unix_millis};
use crate::replica::{Life, PATIENCE, Replica};
use crate::worker::job_ids;
use crate::{Result, leases};

const REPLICAS: usize = 3;

/// What a run of the test holds the replicas to.
#[derive(Clone, Copy, PartialEq)]
pub enum Promise {
    AtMostOnce,
    AtLeastOnce,
}

impl Promise {
    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::AtMostOnce, Self::AtLeastOnce];
        all.into_iter().find(|promise| promise.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::AtMostOnce => "at-most-once",
            Self::AtLeastOnce => "at-least-once",
        }
    }
}

pub struct Plan<'a> {
    pub promise: Promise,
    pub store_name: &'a str,
    pub folder: &'a Path,
    pub length: Duration,
    /// Restarts the store's server, if it has one.
    pub restart_program: Option<String>,
}

pub struct History {
    pub lives: Vec<Life>,
    /// Each job's record once every replica has gone.
    pub final_records: BTreeMap<String, String>,
    pub restarts: usize,
}

pub async fn run(plan: &Plan<'_>, store: &impl Store) -> Result<History> {
    let mut replicas = VecDeque::new();
    for number in 0..REPLICAS {
        replicas.push_back(Replica::start(plan, number)?);
    }
    wait_until_jobs_catch_up(store).await?;

    let end = Instant::now() + plan.length;
    let (killed, restarts) = tokio::join!(
        keep_killing(plan, &mut replicas, end),
        keep_restarting(plan, end)
    );
    let mut lives = killed?;
    let restarts = restarts?;

    wait_until_jobs_catch_up(store).await?;
    for replica in replicas {
        lives.push(replica.stop().await?);
    }
    let mut final_records = BTreeMap::new();
    for id in job_ids() {
        let record = store
            .load(&id)
            .await?
            .ok_or_else(|| format!("{id} has no record"))?;
        final_records.insert(id, record);
    }
    Ok(History {
        lives,
        final_records,
        restarts,
    })
}

async fn keep_killing(
    plan: &Plan<'_>,
    replicas: &mut VecDeque<Replica>,
    end: Instant,
) -> Result<Vec<Life>> {
    let mut lives = Vec::new();
    while Instant::now() < end {
        sleep(Duration::from_secs(1)).await;
        wait_for_claims().await;
        let oldest = replicas.pop_front().ok_or("there is no replica")?;
        lives.push(oldest.kill()?);
        let number = lives.len() + replicas.len();
        replicas.push_back(Replica::start(plan, number)?);
        if plan.promise == Promise::AtLeastOnce {
            // By now its runs have begun. It wakes after the others have taken them over.
            sleep(leases::RUN_LENGTH / 2).await;
            replicas[0].freeze(leases::LEASE * 5 / 2).await?;
        }
    }
    Ok(lives)
}

async fn keep_restarting(plan: &Plan<'_>, end: Instant) -> Result<usize> {
    let Some(program) = &plan.restart_program else {
        return Ok(0);
    };
    let modes = ["immediate", "fast"];
    let mut restarts = 0;
    while restarts < modes.len() || Instant::now() < end {
        sleep(Duration::from_secs(4)).await;
        wait_for_claims().await;
        let mut restart = Command::new(program);
        restart.arg(modes[restarts % modes.len()]);
        let status = tokio::task::spawn_blocking(move || restart.status()).await??;
        if !status.success() {
            return Err(format!("restarting the database ended with {status}").into());
        }
        restarts += 1;
    }
    Ok(restarts)
}

/// Sleeps until just after a second begins. At any other time a crash would interrupt nothing.
async fn wait_for_claims() {
    let to_next_second = 1000 - unix_millis(SystemTime::now()) as u64 % 1000;
    let offset = RandomState::new().hash_one(()) % 50;
    sleep(Duration::from_millis(to_next_second + offset)).await;
}

async fn wait_until_jobs_catch_up(store: &impl Store) -> Result<()> {
    let now = unix_millis(SystemTime::now());
    let began = Instant::now();
    for id in job_ids() {
        loop {
            let loaded = store.load(&id).await;
            if let Ok(Some(record)) = &loaded {
                let progress = Progress::of(record)?;
                if progress.runs > 0 && progress.handled_until >= now {
                    break;
                }
            }
            if began.elapsed() > PATIENCE {
                return Err(format!("{id} is stuck before {now}: {loaded:?}").into());
            }
            sleep(Duration::from_millis(100)).await;
        }
    }
    Ok(())
}
