//! `schedule-postgres`, and its table as `pg_dump` gave it.
//!
//! ```sh
//! scripts/with-postgres cargo test --package schedule-released --features postgres -- --include-ignored
//! ```

use const_schedule::tokio::Scheduler;
use schedule_postgres::tokio_postgres::tls::{MakeTlsConnect, TlsConnect};
use schedule_postgres::tokio_postgres::{Client, Config, NoTls, Socket};
use schedule_postgres::{InvalidTableName, PostgresStore};

use super::{jobs, written};
use crate::scheduler::stores::assert_compares_and_swaps;

const TABLE: &str = include_str!("table.sql");

async fn connect(config: &Config) -> Client {
    let (client, connection) = config.connect(NoTls).await.unwrap();
    tokio::spawn(connection);
    client
}

/// Replaces the database that an earlier run of the test left.
async fn empty_database(test: &str) -> (Config, Client) {
    let settings = std::env::var("SCHEDULE_POSTGRES").expect("SCHEDULE_POSTGRES is not set");
    let mut config: Config = settings.parse().unwrap();
    let server = connect(&config).await;
    let name = format!("second_release_{test}");
    server.batch_execute(&format!("DROP DATABASE IF EXISTS {name} (FORCE)")).await.unwrap();
    server.batch_execute(&format!("CREATE DATABASE {name}")).await.unwrap();
    config.dbname(name);
    let client = connect(&config).await;
    (config, client)
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn jobs_carry_on_from_their_rows_with_only_the_documented_rights() {
    let (mut config, admin) = empty_database("rows").await;
    admin.batch_execute(TABLE).await.unwrap();
    admin.batch_execute(
        "DROP ROLE IF EXISTS second_release_app;
         CREATE ROLE second_release_app;
         GRANT SELECT, INSERT, UPDATE ON schedule_jobs TO second_release_app",
    ).await.unwrap();
    config.options("-c role=second_release_app");
    jobs::assert_carry_on(PostgresStore::new(config.clone(), NoTls), written::JITTER_DUE_IN_TABLE).await;
    assert_compares_and_swaps(PostgresStore::new(config, NoTls)).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn the_table_has_any_name_and_schema() {
    let (mut config, admin) = empty_database("named").await;
    admin.batch_execute(TABLE).await.unwrap();
    admin.batch_execute(
        r#"CREATE SCHEMA billing;
           ALTER TABLE schedule_jobs SET SCHEMA billing;
           ALTER TABLE billing.schedule_jobs RENAME TO "Our.Jobs""#,
    ).await.unwrap();
    config.options("-c search_path=billing");
    let store = PostgresStore::new(config, NoTls).with_table("Our.Jobs").unwrap();
    jobs::assert_carry_on(store, written::JITTER_DUE_IN_TABLE).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_new_table_has_the_documented_columns() {
    let (config, admin) = empty_database("new").await;
    assert_compares_and_swaps(PostgresStore::new(config, NoTls)).await;
    let row = admin.query_one("SELECT id, record FROM schedule_jobs WHERE key = sha256('a')", &[]).await.unwrap();
    assert_eq!((row.get(0), row.get(1)), ("a", "two"));
}

/// With the bounds that the release asked of a connector.
fn unconnected_store<Tls>(tls: Tls) -> PostgresStore
where
    Tls: MakeTlsConnect<Socket> + Clone + Send + Sync + 'static,
    Tls::Stream: Send,
    Tls::TlsConnect: Send,
    <Tls::TlsConnect as TlsConnect<Socket>>::Future: Send,
{
    PostgresStore::new("user=app dbname=app".parse().unwrap(), tls)
}

#[test]
fn a_store_is_made_with_no_server_and_no_runtime() {
    assert!(Scheduler::new().with_store(unconnected_store(NoTls)).jobs().is_empty());
    for name in ["", "a\0b", &"a".repeat(64)] {
        let store: Result<PostgresStore, InvalidTableName> = unconnected_store(NoTls).with_table(name);
        assert!(store.is_err());
    }
}
