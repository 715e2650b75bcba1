//! The pipeline behind [`const-schedule`](https://docs.rs/const-schedule).
//!
//! Depend on that crate. Nothing here is stable, except where it re-exports it.
//!
//! There are two wings. The `compiler` turns text into tables, and needs an allocator. The
//! [`engine`] answers queries from tables, needs none, and knows nothing of the compiler.

#![no_std]

#[cfg(any(feature = "compile", test))]
extern crate alloc;
#[cfg(feature = "bundled-zones")]
extern crate std;

#[cfg(feature = "compile")]
pub mod compiler;
pub mod engine;
