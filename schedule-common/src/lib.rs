//! What all stages of the compiler of [`const-schedule`](https://docs.rs/const-schedule) share: the
//! [`model`] of a schedule, [`diagnostic`]s, [`zones`], and some sets and arithmetic.
//!
//! Depend on that crate. Nothing here is stable, except where it re-exports it.

#![no_std]
#![allow(
    missing_docs,
    missing_debug_implementations,
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    reason = "items are public for the other stages, and not for users"
)]

extern crate alloc;
#[cfg(feature = "bundled-zones")]
extern crate std;

pub mod arithmetic;
pub mod bit_sets;
pub mod budget;
pub mod diagnostic;
pub mod instant_text;
pub mod model;
pub mod pooling;
pub mod series;
pub mod set_op;
pub mod sorting;
#[cfg(test)]
mod testing;
pub mod zones;
