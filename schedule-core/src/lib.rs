//! The compiler behind [`const-schedule`](https://docs.rs/const-schedule): from text to the tables
//! that the [`engine`] answers queries from, for the macro and the run-time parser alike.
//!
//! ```text
//! text -> syntax -> model -> lower -> tables -> analysis
//!                     \-> describe
//! ```
//!
//! Each stage is a crate in this one's folder, and [`compile`] joins them.
//!
//! Depend on `const-schedule`. Nothing here is stable, except where that re-exports it.

#![no_std]

extern crate alloc;
#[cfg(feature = "bundled-zones")]
extern crate std;

mod pipeline;
pub mod tools;

pub use schedule_engine as engine;
pub use schedule_lower::analysis;
pub use schedule_model as model;
pub use schedule_model::{diagnostic, instant_text, zones};
pub use schedule_syntax::{Definition, Item, Names, Request, Start};

pub use self::pipeline::{
    Compiled, NEVER_DURING, Refusal, UNTRUSTED_STEPS, compile, says_never_fires,
};
