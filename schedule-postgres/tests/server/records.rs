//! Loading and swapping.

use const_schedule::tokio::Store;
use futures_util::future::try_join_all;

use crate::database::Database;

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_swap_needs_the_current_record() {
    let database = Database::new("swap").await;
    let store = database.store();
    assert_eq!(store.load("job").await.unwrap(), None);
    assert!(!store.swap("job", Some("one"), "two").await.unwrap());
    assert!(store.swap("job", None, "one").await.unwrap());
    assert!(!store.swap("job", None, "two").await.unwrap());
    assert!(!store.swap("job", Some("one "), "two").await.unwrap());
    assert_eq!(store.load("job").await.unwrap().as_deref(), Some("one"));
    assert!(store.swap("job", Some("one"), "two").await.unwrap());
    assert_eq!(
        database.store().load("job").await.unwrap().as_deref(),
        Some("two")
    );
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn one_racer_wins_and_none_fails_whatever_the_default_isolation() {
    let database = Database::new("race").await;
    let store = database.store_with("default_transaction_isolation=serializable");
    let mut old = None;
    for round in 0..30 {
        let records: Vec<_> = (0..16).map(|racer| format!("{round} {racer}")).collect();
        let swaps = records
            .iter()
            .map(|new| store.swap("job", old.as_deref(), new));
        let answers = try_join_all(swaps).await.unwrap();
        let winners: Vec<_> = records
            .iter()
            .zip(answers)
            .filter(|(_, won)| *won)
            .collect();
        assert_eq!(winners.len(), 1);
        old = store.load("job").await.unwrap();
        assert_eq!(old.as_ref(), Some(winners[0].0));
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn any_id_works_in_any_encoding() {
    let long: String = (0..25_000).map(|number| format!("{number:04x}")).collect();
    let longer = format!("{long}!");
    let ids = [
        "", "a", "A", "a ", "a\0", "\\u{0}", "\0", "'\"; --", "$1", "é⏰", &long, &longer,
    ];
    for encoding in ["UTF8", "LATIN1", "SQL_ASCII", "EUC_JP"] {
        let database = Database::with_encoding("ids", encoding).await;
        let store = database.store();
        for (index, id) in ids.iter().enumerate() {
            assert!(store.swap(id, None, "new").await.unwrap());
            assert!(
                store
                    .swap(id, Some("new"), &index.to_string())
                    .await
                    .unwrap()
            );
        }
        for (index, id) in ids.iter().enumerate() {
            assert_eq!(store.load(id).await.unwrap(), Some(index.to_string()));
        }
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn rows_are_as_documented() {
    let database = Database::new("rows").await;
    database.store().swap("café", None, "one").await.unwrap();
    let sql = "SELECT id || ' ' || record FROM schedule_jobs \
               WHERE key = sha256(convert_to('café', 'UTF8'))";
    assert_eq!(database.texts(sql).await, [r"caf\u{e9} one"]);
}

/// Runs `body` as each write commits.
async fn at_commit(database: &Database, body: &str) {
    database.store().load("job").await.unwrap();
    let sql = format!(
        "CREATE FUNCTION hook() RETURNS trigger LANGUAGE plpgsql \
         AS $$ BEGIN {body}; RETURN NULL; END $$; \
         CREATE CONSTRAINT TRIGGER hook AFTER INSERT OR UPDATE ON schedule_jobs \
         INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION hook()"
    );
    database.run(&sql).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn commits_are_synchronous_and_a_stronger_setting_is_kept() {
    let database = Database::new("durable").await;
    database
        .run("CREATE TABLE seen (turn serial, setting text)")
        .await;
    let note = "INSERT INTO seen (setting) VALUES (current_setting('synchronous_commit'))";
    at_commit(&database, note).await;
    for setting in ["off", "remote_apply"] {
        let store = database.store_with(&format!("synchronous_commit={setting}"));
        assert!(store.swap(setting, None, "one").await.unwrap());
        assert!(store.swap(setting, Some("one"), "two").await.unwrap());
    }
    let seen = database
        .texts("SELECT setting FROM seen ORDER BY turn")
        .await;
    assert_eq!(seen, ["on", "on", "remote_apply", "remote_apply"]);
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_commit_that_fails_is_an_error() {
    let database = Database::new("commit").await;
    at_commit(&database, "RAISE 'no room'").await;
    let store = database.store();
    let message = store
        .swap("job", None, "one")
        .await
        .unwrap_err()
        .to_string();
    assert!(message.contains("no room"), "{message}");
    assert_eq!(store.load("job").await.unwrap(), None);
}

/// As when a synchronous standby is gone: no timeout ends the commit, and its backend stays.
#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn commits_that_hang_do_not_pile_up() {
    let database = Database::new("hanging").await;
    at_commit(&database, "PERFORM pg_advisory_xact_lock_shared(1)").await;
    database.run("SELECT pg_advisory_lock(1)").await;
    let store = database.store();
    for call in 0..30 {
        let id = call.to_string();
        let patience = std::time::Duration::from_millis(200);
        assert!(
            tokio::time::timeout(patience, store.swap(&id, None, "one"))
                .await
                .is_err()
        );
    }
    let committing = "SELECT pid::text FROM pg_stat_activity \
        WHERE datname = current_database() AND state = 'active' AND query = 'COMMIT'";
    let count = database.texts(committing).await.len();
    database.run("SELECT pg_advisory_unlock(1)").await;
    assert!((1..=8).contains(&count), "{count} commits wait");
}
