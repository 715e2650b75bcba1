//! What [`const-schedule`](https://docs.rs/const-schedule) makes of a schedule's model: its tables,
//! facts about those, and its description.
//!
//! Depend on that crate. Nothing here is stable.

#![no_std]
#![allow(
    missing_docs,
    missing_debug_implementations,
    clippy::missing_errors_doc,
    reason = "items are public for the other stages, and not for users"
)]

extern crate alloc;

pub mod analysis;
pub mod describe;
pub mod lower;
