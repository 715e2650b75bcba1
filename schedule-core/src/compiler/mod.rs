//! From text to the engine's tables, for the macro and the run-time parser alike.
//!
//! ```text
//! text -> dialects -> model -> lower -> tables -> analysis
//!                        \-> describe
//! ```
//!
//! The stages are in `schedule-dialects` and `schedule-backend`, and [`compile`] joins them. The
//! command and `schedule-build` use only [`tools`].

mod pipeline;
pub mod tools;

pub use schedule_backend::analysis;
pub use schedule_common::{diagnostic, instant_text, zones};
pub use schedule_dialects::{Definition, Origin};

pub use self::pipeline::{Compiled, Refusal, Request, Start, compile, says_never_fires};
