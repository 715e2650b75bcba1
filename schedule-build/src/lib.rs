//! For build scripts: turns JSON files into
//! [`const-schedule`](https://docs.rs/const-schedule) code.
//!
//! - [`Constants`] makes a constant of each trigger definition, so that a bad line in a config
//!   file fails the build.
//! - [`Suites`] makes a test of each case in a `tests.json`.
//!
//! Both read UTF-8, with or without a byte-order mark, and UTF-16. Both write `schedule!` calls,
//! so the crate that includes the output depends on `const-schedule`.

mod constants;
mod definitions;
mod error;
mod files;
mod ignored_keys;
mod json_syntax;
mod names;
mod rust;
mod suites;

pub use crate::constants::Constants;
pub use crate::error::Error;
pub use crate::suites::Suites;

/// What the `schedule` command and the fuzzer share with this crate. None of it is stable.
#[doc(hidden)]
pub mod __private {
    pub use crate::constants::generate as constants;
    pub use crate::definitions::{Defaults, Definitions, Entry, parse as definitions};
    pub use crate::files::{decode, read};
    pub use crate::ignored_keys::IgnoredKey;
    pub use crate::suites::generate as suites;
}
