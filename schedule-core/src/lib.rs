//! The pipeline behind [`const-schedule`](https://docs.rs/const-schedule).
//!
//! Depend on that crate. Nothing here is stable, except where it re-exports it.
//!
//! ```text
//! text -> dialects -> model -> build -> engine (tables and queries) -> analysis
//!                        \-> describe
//! ```
//!
//! Without feature `compile`, only the engine is built, and it needs no allocator.

#![no_std]

#[cfg(feature = "compile")]
extern crate alloc;
#[cfg(feature = "system-zones")]
extern crate std;

pub mod about;
pub mod civil;
mod constant;
pub mod engine;
mod series;

pub use constant::Slice;
pub use series::{Piece, Range};

#[cfg(feature = "compile")]
pub mod analysis;
#[cfg(feature = "compile")]
mod build;
#[cfg(feature = "compile")]
pub mod compile;
#[cfg(feature = "compile")]
mod describe;
#[cfg(feature = "compile")]
pub mod diagnostic;
#[cfg(feature = "compile")]
pub mod dialects;
#[cfg(feature = "compile")]
pub mod instant;
#[cfg(feature = "compile")]
mod model;
#[cfg(feature = "compile")]
mod numbers;
#[cfg(feature = "compile")]
pub mod zones;
