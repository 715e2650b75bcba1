//! The crash test, which `scripts/replicas` runs.
//!
//! Three replicas share a store, and each writes a journal of its store calls and runs. They are
//! killed and started again, and then the journals must account for every occurrence.

mod audit;
mod chaos;
mod journal;
mod leases;
mod record;
mod replica;
mod witness;
mod worker;

use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use const_schedule::tokio::{FileStore, FleetStore, StoreError};
use schedule_postgres::tokio_postgres::config::Host;
use schedule_postgres::tokio_postgres::{Config, NoTls};
use schedule_postgres::{PostgresStore, SqlxStore};
use sqlx::postgres::{PgConnectOptions, PgPool};

use crate::chaos::{Plan, Promise};
use crate::record::unix_millis;

type Result<T> = std::result::Result<T, StoreError>;

const USAGE: &str =
    "usage: schedule-replicas (at-most-once | at-least-once) (file | postgres | sqlx) SECONDS";

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    match run().await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

async fn run() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
    match arguments[..] {
        ["worker", promise, store_name, folder, journal] => {
            let promise = Promise::named(promise).ok_or(USAGE)?;
            let part = Part::Worker(promise, Path::new(journal));
            part.play_on(store_name, Path::new(folder)).await
        }
        [promise, store_name, seconds] => {
            test(Promise::named(promise).ok_or(USAGE)?, store_name, seconds).await
        }
        _ => Err(USAGE.into()),
    }
}

async fn test(promise: Promise, store_name: &str, seconds: &str) -> Result<()> {
    let seconds: u16 = match seconds.parse() {
        Ok(seconds @ 10..) => seconds,
        _ => return Err(format!("SECONDS must be from 10 to 65535, not {seconds:?}").into()),
    };
    let mut folder = tempfile::tempdir()?;
    let path = folder.path();
    let restart_program = (store_name != "file").then(|| variable("SCHEDULE_POSTGRES_RESTART"));
    let plan = Plan {
        promise,
        store_name,
        folder: path,
        length: Duration::from_secs(seconds.into()),
        restart_program: restart_program.transpose()?,
    };
    let verdict = Part::Judge(&plan).play_on(store_name, path).await;
    if verdict.is_err() {
        eprintln!("the journals are in {}", path.display());
        folder.disable_cleanup(true);
    }
    verdict
}

/// What this process is in the test.
enum Part<'a> {
    /// A replica, with the path of its journal.
    Worker(Promise, &'a Path),
    Judge(&'a Plan<'a>),
}

impl Part<'_> {
    async fn play_on(self, store_name: &str, folder: &Path) -> Result<()> {
        match store_name {
            "file" => self.play(FileStore::new(folder.join("store"))).await,
            "postgres" => self.play(PostgresStore::new(settings()?, NoTls)).await,
            "sqlx" => self.play(SqlxStore::new(pool(&settings()?)?)).await,
            _ => Err(USAGE.into()),
        }
    }

    async fn play(self, store: impl FleetStore) -> Result<()> {
        match self {
            Self::Worker(Promise::AtMostOnce, journal) => worker::run(store, journal).await,
            Self::Worker(Promise::AtLeastOnce, journal) => leases::work(store, journal).await,
            Self::Judge(plan) => judge(plan, Arc::new(store)).await,
        }
    }
}

async fn judge(plan: &Plan<'_>, store: Arc<impl FleetStore>) -> Result<()> {
    if plan.promise == Promise::AtLeastOnce {
        leases::put_jobs(Arc::clone(&store)).await?;
    }
    let began = unix_millis(SystemTime::now());
    let history = chaos::run(plan, &store).await?;
    let kills = history
        .lives
        .iter()
        .filter(|life| life.end == replica::End::Killed)
        .count();
    println!(
        "{}, {}, {:?}, {kills} kills, {} restarts",
        plan.promise.name(),
        plan.store_name,
        plan.length,
        history.restarts
    );
    if plan.promise == Promise::AtLeastOnce {
        println!("{}", leases::audit(&history, began)?);
        return Ok(());
    }
    let report = audit::audit(&history)?;
    println!("{report}");
    report.verdict(worker::JOBS * plan.length.as_secs() as usize)
}

fn settings() -> Result<Config> {
    Ok(variable("SCHEDULE_POSTGRES")?.parse()?)
}

fn pool(settings: &Config) -> Result<PgPool> {
    let ([Host::Tcp(host)], &[port]) = (settings.get_hosts(), settings.get_ports()) else {
        return Err("SCHEDULE_POSTGRES must have one host and its port".into());
    };
    let options = PgConnectOptions::new()
        .host(host)
        .port(port)
        .username(settings.get_user().unwrap_or_default())
        .password(str::from_utf8(settings.get_password().unwrap_or_default())?)
        .database(settings.get_dbname().unwrap_or_default());
    Ok(PgPool::connect_lazy_with(options))
}

fn variable(name: &str) -> Result<String> {
    std::env::var(name).map_err(|_| format!("{name} is not set: use scripts/replicas").into())
}
