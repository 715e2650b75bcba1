//! PostgreSQL [stores](const_schedule::tokio::Store), so that schedulers on several machines can
//! share their jobs. [`PostgresStore`] uses `tokio-postgres`. `SqlxStore` uses a pool of sqlx, and
//! needs the feature `sqlx`, which is on by default.
//!
//! ```
//! use const_schedule::tokio::{Fleet, Scheduler};
//! use schedule_postgres::PostgresStore;
//! use schedule_postgres::tokio_postgres::NoTls;
//!
//! let config = "host=localhost user=app dbname=app".parse()?;
//! let fleet = Fleet::new(PostgresStore::new(config, NoTls));
//! let scheduler = Scheduler::new().with_fleet(&fleet);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Both work through a pooler such as `PgBouncer` in transaction mode, and need PostgreSQL 12 or later.
//!
//! # The tables
//!
//! A store creates the tables that it needs when it first uses them. If its role may not do that,
//! the error has the SQL for an administrator to run, and so does
//! [`setup_sql`](PostgresStore::setup_sql). A store that has seen its tables never creates them
//! again: if one is dropped, calls fail until it is back.
//!
//! A scheduler with no fleet uses only this table, and needs only `SELECT`, `INSERT` and `UPDATE`
//! on it.
//!
//! ```sql
//! CREATE TABLE schedule_jobs (
//!     key bytea PRIMARY KEY, -- SHA-256 of the job's id in UTF-8
//!     id text NOT NULL,      -- For people: the id's start, escaped to ASCII
//!     record text NOT NULL
//! );
//! ```
//!
//! A fleet keeps that table as it is, adds three beside it, and also needs `DELETE` on all four.
//!
//! | Table | What it has |
//! |---|---|
//! | `schedule_jobs_fleet` | The stored jobs |
//! | `schedule_jobs_deleted` | A hash of each id that was deleted, for ten minutes, to tell the replicas |
//! | `schedule_jobs_runs` | The last 100 attempts of each job |
//!
//! You can query the last of these. In `replica` and `message`, each `%` and each byte that is not
//! printable ASCII is written as `%` and two hex digits.
//!
//! ```sql
//! SELECT id, scheduled, started, ended, attempt, replica, outcome, message
//! FROM schedule_jobs_runs
//! WHERE outcome <> 'succeeded'
//! ORDER BY started DESC;
//! ```
//!
//! # Durability
//!
//! A claim is on the server's disk before its job runs, even where `synchronous_commit` is `off`.
//! A failover to an asynchronous standby, or a restored backup, can still forget claims, and their
//! occurrences may then run again.
//!
//! While a synchronous standby is gone, commits wait and no job runs. At most eight commits of one
//! store wait on the server, however long that lasts.

mod database;
mod fleet;
mod hosts;
mod pool;
mod records;
mod shared;
#[cfg(feature = "sqlx")]
mod sqlx_store;
mod store;
mod table_name;
mod tables;
mod transaction;
mod values;

#[cfg(feature = "sqlx")]
pub use sqlx_store::SqlxStore;
pub use store::PostgresStore;
pub use table_name::InvalidTableName;
/// The client whose `Config` and TLS traits [`PostgresStore::new`] takes.
pub use tokio_postgres;
