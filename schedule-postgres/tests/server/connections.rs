//! Connecting, and what happens to connections that fail.

use std::time::Duration;

use const_schedule::tokio::Store;
use futures_util::future::try_join_all;
use native_tls::{Certificate, TlsConnector};
use postgres_native_tls::MakeTlsConnector;
use schedule_postgres::PostgresStore;
use tokio::net::TcpSocket;
use tokio::time::timeout;
use tokio_postgres::config::SslMode;
use tokio_postgres::{Config, NoTls};

use crate::database::{Database, connect};
use crate::proxy::Proxy;

/// Only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(60);

const STORES_BACKENDS: &str = "pg_stat_activity WHERE datname = current_database() \
    AND backend_type = 'client backend' AND pid <> pg_backend_pid()";

#[tokio::test]
async fn a_server_that_is_down_is_an_error_with_its_cause() {
    // Holds a port without listening on it.
    let socket = TcpSocket::new_v4().unwrap();
    socket.bind(([127, 0, 0, 1], 0).into()).unwrap();
    let mut config = Config::new();
    config
        .host("127.0.0.1")
        .port(socket.local_addr().unwrap().port())
        .password("secret");
    let store = PostgresStore::new(config, NoTls);
    let message = store.load("job").await.unwrap_err().to_string();
    assert!(message.contains("refused"), "{message}");
    assert!(!format!("{store:?}").contains("secret"));
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn it_reconnects_after_the_server_ends_its_connections() {
    let database = Database::new("reconnect").await;
    let store = database.store();
    store.swap("job", None, "one").await.unwrap();
    try_join_all((0..32).map(|_| store.load("job")))
        .await
        .unwrap();
    let sql = format!("SELECT pg_terminate_backend(pid, 60000)::text FROM {STORES_BACKENDS}");
    assert_eq!(database.texts(&sql).await, ["true"; 8]);
    // One call may come before the news does.
    let _ = store.load("job").await;
    for record in try_join_all((0..32).map(|_| store.load("job")))
        .await
        .unwrap()
    {
        assert_eq!(record.as_deref(), Some("one"));
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn one_dropped_call_closes_every_silent_connection() {
    let database = Database::new("silence").await;
    let proxy = Proxy::new(&database.config).await;
    let store = PostgresStore::new(proxy.config.clone(), NoTls);
    try_join_all((0..32).map(|_| store.load("job")))
        .await
        .unwrap();
    assert_eq!(*proxy.open.borrow(), 8);

    proxy.silence().await;
    timeout(Duration::from_millis(200), store.swap("job", None, "one"))
        .await
        .unwrap_err();
    let mut open = proxy.open.subscribe();
    timeout(PATIENCE, open.wait_for(|count| *count == 0))
        .await
        .unwrap()
        .unwrap();
    assert!(
        timeout(PATIENCE, store.swap("job", None, "two"))
            .await
            .unwrap()
            .unwrap()
    );
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn the_server_gives_up_on_a_swap_that_waits_for_a_lock() {
    let database = Database::new("lock").await;
    let store = database.store();
    store.swap("job", None, "one").await.unwrap();
    let holder = connect(&database.config).await;
    holder
        .batch_execute("BEGIN; LOCK schedule_jobs")
        .await
        .unwrap();
    let answer = timeout(PATIENCE, store.swap("job", Some("one"), "two"))
        .await
        .unwrap();
    let message = answer.unwrap_err().to_string();
    assert!(message.contains("statement timeout"), "{message}");
    holder.batch_execute("COMMIT").await.unwrap();
    assert_eq!(store.load("job").await.unwrap().as_deref(), Some("one"));
}

#[tokio::test]
#[ignore = "needs PostgreSQL, and its certificate's path in SCHEDULE_POSTGRES_CERTIFICATE"]
async fn tls_follows_the_callers_connector() {
    let database = Database::new("tls").await;
    let mut config = database.config.clone();
    config.ssl_mode(SslMode::Require);
    let path = std::env::var("SCHEDULE_POSTGRES_CERTIFICATE").unwrap();
    let certificate = Certificate::from_pem(&std::fs::read(path).unwrap()).unwrap();

    let trusting = TlsConnector::builder()
        .add_root_certificate(certificate)
        .build()
        .unwrap();
    let store = PostgresStore::new(config.clone(), MakeTlsConnector::new(trusting));
    assert!(store.swap("job", None, "one").await.unwrap());
    let sql = format!("SELECT ssl::text FROM pg_stat_ssl NATURAL JOIN {STORES_BACKENDS}");
    assert_eq!(database.texts(&sql).await, ["true"]);

    let wary = MakeTlsConnector::new(TlsConnector::new().unwrap());
    let message = PostgresStore::new(config, wary)
        .load("job")
        .await
        .unwrap_err()
        .to_string();
    assert!(message.contains("certificate"), "{message}");
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_silent_first_host_is_passed_over() {
    let database = Database::new("hosts").await;
    let silent = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let (host, port) = crate::database::address(&database.config);
    let mut config = tokio_postgres::Config::new();
    config
        .host("127.0.0.1")
        .port(silent.local_addr().unwrap().port());
    config.host(host).port(port);
    config
        .user(database.config.get_user().unwrap())
        .dbname(database.config.get_dbname().unwrap());
    config.password(database.config.get_password().unwrap_or_default());
    let store = PostgresStore::new(config, NoTls);
    let swap = tokio::time::timeout(
        std::time::Duration::from_secs(60),
        store.swap("job", None, "one"),
    );
    assert!(swap.await.expect("it waits for the silent host").unwrap());
}
