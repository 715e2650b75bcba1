//! The store against a real server, whose superuser `SCHEDULE_POSTGRES` names:
//!
//! ```sh
//! scripts/with-postgres cargo test --package schedule-postgres -- --include-ignored
//! ```

mod connections;
mod database;
mod fleet;
mod proxy;
mod records;
mod tables;
