//! Stored jobs and their history.

use std::time::Duration;

use const_schedule::schedule;
use const_schedule::tokio::{Context, Fleet, JobOptions, RunOutcome, Scheduler, Store, StoredJob};

use crate::database::{Database, connect};

const ODD: &str = "a'; DROP TABLE x; --\0\n%41 \\ 日本";

fn job(id: &str) -> StoredJob {
    StoredJob::new(id, "bill", schedule!("TZ=Asia/Seoul 0 9 29 2 *")).with_payload(ODD)
}

async fn page(fleet: &Fleet, prefix: &str, after: Option<&str>) -> Vec<StoredJob> {
    let page = fleet.list(prefix, after, 3).await.unwrap();
    page.into_iter().map(|(job, _)| job).collect()
}

async fn until(mut holds: impl AsyncFnMut() -> bool) {
    let waiting = async {
        while !holds().await {
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
    };
    tokio::time::timeout(Duration::from_secs(60), waiting)
        .await
        .expect("it never happens");
}

async fn a_job_lives_and_leaves_nothing(database: &Database, fleet: Fleet) {
    let scheduler = Scheduler::new()
        .with_fleet(&fleet)
        .with_replica_name("one")
        .on_event(|_| {});
    let options = JobOptions::new()
        .retries(1)
        .retry_delay(Duration::from_millis(10));
    let fail_once = |context: Context| async move {
        if context.attempt() == 1 {
            Err(context.payload().to_owned())
        } else {
            Ok(())
        }
    };
    scheduler.handle_with("bill", options, fail_once).unwrap();
    let manage = async {
        fleet.put(job(ODD)).await.unwrap();
        assert_eq!(fleet.get(ODD).await.unwrap(), Some(job(ODD)));
        fleet.pause(ODD).await.unwrap();
        assert!(fleet.status(ODD).await.unwrap().unwrap().is_paused());
        fleet.run_now(ODD).await.unwrap();
        until(async || fleet.history(ODD).await.unwrap().len() == 2).await;

        let history = fleet.history(ODD).await.unwrap();
        let runs: Vec<_> = history
            .iter()
            .map(|run| (run.attempt(), run.outcome(), run.message()))
            .collect();
        assert_eq!(
            runs,
            [(2, RunOutcome::Succeeded, ""), (1, RunOutcome::Failed, ODD)]
        );
        let rows = "SELECT concat_ws(' ', attempt, replica, outcome) FROM schedule_jobs_runs \
            WHERE scheduled <= started AND started <= ended ORDER BY started";
        assert_eq!(
            database.texts(rows).await,
            ["1 one failed", "2 one succeeded"]
        );

        assert!(fleet.delete(ODD).await.unwrap());
        until(async || scheduler.jobs().is_empty()).await;
    };
    scheduler.run_until(manage).await;
    let left = "SELECT 'record' FROM schedule_jobs UNION ALL SELECT 'job' FROM schedule_jobs_fleet \
        UNION ALL SELECT 'run' FROM schedule_jobs_runs";
    assert_eq!(database.texts(left).await, [""; 0]);
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_job_lives_on_tokio_postgres_in_any_encoding() {
    let database = Database::with_encoding("life", "LATIN1").await;
    a_job_lives_and_leaves_nothing(&database, Fleet::new(database.store())).await;
}

#[cfg(feature = "sqlx")]
#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_job_lives_on_sqlx() {
    let database = Database::new("life_sqlx").await;
    let store = schedule_postgres::SqlxStore::new(database.pool());
    a_job_lives_and_leaves_nothing(&database, Fleet::new(store)).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn pages_follow_the_order_of_ids() {
    let fleet = Fleet::new(Database::new("pages").await.store());
    for id in ["b/é", "a/1", "b/Z", "c", "b/a", "b/%"] {
        fleet.put(job(id)).await.unwrap();
    }
    assert_eq!(
        page(&fleet, "b/", None).await,
        ["b/%", "b/Z", "b/a"].map(job)
    );
    assert_eq!(page(&fleet, "b/", Some("b/a")).await, [job("b/é")]);
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_put_shares_the_fate_of_its_transaction() {
    let database = Database::new("put_in").await;
    let store = database.store();
    let mut client = connect(&database.config).await;
    let transaction = client.transaction().await.unwrap();
    store.put_in(&transaction, job("dropped")).await.unwrap();
    transaction.rollback().await.unwrap();
    let transaction = client.transaction().await.unwrap();
    store.put_in(&transaction, job("kept")).await.unwrap();
    transaction.commit().await.unwrap();
    assert_eq!(page(&Fleet::new(store), "", None).await, [job("kept")]);
}

#[cfg(feature = "sqlx")]
#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_replica_follows_a_put_that_commits_after_later_ones() {
    let pool = Database::new("put_in_sqlx").await.pool();
    let store = std::sync::Arc::new(schedule_postgres::SqlxStore::new(pool.clone()));
    let fleet = Fleet::new(store.clone());
    let scheduler = Scheduler::new().with_fleet(&fleet);
    scheduler.handle("bill", |_| async {}).unwrap();
    let manage = async {
        fleet.put(job("first")).await.unwrap();
        let mut transaction = pool.begin().await.unwrap();
        store.put_in(&mut transaction, job("slow")).await.unwrap();
        fleet.put(job("quick")).await.unwrap();
        until(async || scheduler.state("quick").is_some()).await;
        assert!(scheduler.state("slow").is_none());
        transaction.commit().await.unwrap();
        until(async || scheduler.state("slow").is_some()).await;
    };
    scheduler.run_until(manage).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_role_that_cannot_migrate_gets_sql_that_does_it() {
    let database = Database::new("migration").await;
    database
        .run(
            "DROP ROLE IF EXISTS schedule_test_app; CREATE ROLE schedule_test_app;
            REVOKE CREATE ON SCHEMA public FROM PUBLIC;
            CREATE TABLE schedule_jobs (key bytea PRIMARY KEY, id text NOT NULL, record text NOT NULL);
            INSERT INTO schedule_jobs VALUES (sha256('old'), 'old', 'its record');
            GRANT SELECT, INSERT, UPDATE ON schedule_jobs TO schedule_test_app",
        )
        .await;
    let fleet = Fleet::new(database.store_with("role=schedule_test_app"));
    let message = fleet.put(job("new")).await.unwrap_err().to_string();
    let (_, sql) = message.split_once("to run: ").expect(&message);

    database.run(sql).await;
    fleet.put(job("new")).await.unwrap();
    assert!(fleet.delete("new").await.unwrap());
    assert_eq!(
        database.store().load("old").await.unwrap().as_deref(),
        Some("its record")
    );
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn the_tables_go_in_the_schema_that_is_given() {
    let database = Database::new("with_schema").await;
    database.run(r#"CREATE SCHEMA "My ""jobs""""#).await;
    let store = database.store().with_schema("My \"jobs\"").unwrap();
    Fleet::new(store).put(job("job")).await.unwrap();
    let schemas = "SELECT schemaname::text FROM pg_tables WHERE tablename LIKE 'schedule%'";
    assert_eq!(database.texts(schemas).await, ["My \"jobs\""; 4]);
}
