//! A new database for one measurement.

use std::time::{Duration, Instant};

use schedule_postgres::tokio_postgres::{Client, Config, NoTls};

use crate::Result;

const NAME: &str = "schedule_burst";
const PATIENCE: Duration = Duration::from_secs(600);

pub struct Database {
    pub config: Config,
    inside: Client,
    /// Connected to another database, so that its questions are not counted.
    outside: Client,
}

impl Database {
    pub async fn create() -> Result<Self> {
        let settings = std::env::var("SCHEDULE_POSTGRES")
            .map_err(|_| "SCHEDULE_POSTGRES is not set: use scripts/with-postgres")?;
        let mut config: Config = settings.parse()?;
        let outside = connect(&config).await?;
        for statement in [
            format!("DROP DATABASE IF EXISTS {NAME} (FORCE)"),
            format!("CREATE DATABASE {NAME}"),
            // So that every contender's commits last.
            format!("ALTER DATABASE {NAME} SET synchronous_commit = on"),
        ] {
            outside.batch_execute(&statement).await?;
        }
        config.dbname(NAME);
        let inside = connect(&config).await?;
        Ok(Self {
            config,
            inside,
            outside,
        })
    }

    /// A connection reports its transactions within ten seconds, and when it closes.
    pub async fn transactions(&self) -> Result<i64> {
        let sql = "SELECT xact_commit + xact_rollback FROM pg_stat_database WHERE datname = $1";
        Ok(self.outside.query_one(sql, &[&NAME]).await?.get(0))
    }

    /// Closes every connection first.
    pub async fn final_transactions(&self) -> Result<i64> {
        let sql = "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1";
        self.outside.execute(sql, &[&NAME]).await?;
        self.transactions().await
    }

    #[cfg(feature = "current")]
    pub async fn run(&self, sql: &str) -> Result<()> {
        Ok(self.inside.batch_execute(sql).await?)
    }

    /// Waits until the condition, in SQL, is true. Its tables need not exist yet.
    pub async fn until(&self, condition: &str) -> Result<()> {
        let began = Instant::now();
        loop {
            let answer = self
                .inside
                .query_one(&format!("SELECT {condition}"), &[])
                .await;
            if answer.as_ref().is_ok_and(|row| row.get(0)) {
                return Ok(());
            }
            if began.elapsed() > PATIENCE {
                return Err(format!("`{condition}` never holds: {answer:?}").into());
            }
            // Asking takes the server's time, so a long wait asks less often.
            tokio::time::sleep((began.elapsed() / 20).max(Duration::from_millis(10))).await;
        }
    }
}

async fn connect(config: &Config) -> Result<Client> {
    let (client, driver) = config.connect(NoTls).await?;
    tokio::spawn(driver);
    Ok(client)
}
