//! From text to the engine's tables, for the macro and the run-time parser alike.
//!
//! ```text
//! text -> dialects -> model -> lower -> tables -> analysis
//!                        \-> describe
//! ```
//!
//! Imports run one way, from later stages to earlier ones. [`compile`] joins the stages. The
//! command and `schedule-build` use only [`tools`].

pub mod analysis;
mod arithmetic;
mod bit_sets;
mod budget;
mod describe;
pub mod diagnostic;
mod dialects;
pub mod instant_text;
mod lower;
mod model;
mod pipeline;
mod pooling;
mod series;
mod set_op;
mod sorting;
#[cfg(test)]
mod testing;
pub mod tools;
pub mod zones;

pub use self::dialects::{Definition, Origin};
pub use self::pipeline::{Compiled, Refusal, Request, Start, compile, says_never_fires};
