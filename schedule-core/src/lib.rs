//! The compiler behind [`const-schedule`](https://docs.rs/const-schedule): from text to the tables
//! that the [`engine`] answers queries from.
//!
//! Depend on that crate. Nothing here is stable, except where it re-exports it.

#![no_std]

extern crate alloc;
#[cfg(feature = "bundled-zones")]
extern crate std;

pub mod compiler;

pub use schedule_engine as engine;
