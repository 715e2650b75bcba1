//! All that the macro, the `schedule` command and `schedule-build` use of this crate.
//!
//! Instants here are Unix milliseconds, and days count from 0001-01-01.

#[cfg(feature = "bundled-zones")]
mod files;
#[cfg(feature = "bundled-zones")]
mod generated;
#[cfg(feature = "tools")]
mod lines;
#[cfg(feature = "tools")]
mod local_clock;
#[cfg(feature = "tools")]
mod notes;

#[cfg(feature = "bundled-zones")]
pub use self::files::{Legacy, decode, read_file};
#[cfg(feature = "bundled-zones")]
pub use self::generated::{doc_code, doc_prose, text_with_start};
#[cfg(feature = "tools")]
pub use self::lines::Line;
#[cfg(feature = "tools")]
pub use self::local_clock::LocalClock;
#[cfg(feature = "tools")]
pub use self::notes::notes;
pub use super::diagnostic::printable;
pub use super::dialects::{MAX_CALENDAR, coarsen_guira};
pub use super::instant_text::format_duration;
#[cfg(feature = "tools")]
pub use super::lower::{Change, Fate};
pub use super::model::cut_to_millis;
#[cfg(feature = "bundled-zones")]
pub use super::pipeline::compile_for_a_build;
#[cfg(feature = "bundled-zones")]
pub use super::zones::bundled as bundled_zones;
#[cfg(feature = "system-zones")]
pub use super::zones::system as system_zones;
pub use super::{Compiled, Definition, Origin, Refusal, says_never_fires};
pub use crate::engine::civil;
