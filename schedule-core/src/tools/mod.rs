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

pub use schedule_engine::civil;
#[cfg(feature = "tools")]
pub use schedule_lower::{Change, Fate};
pub use schedule_model::cut_to_millis;
pub use schedule_model::diagnostic::printable;
pub use schedule_model::instant_text::format_duration;
#[cfg(feature = "bundled-zones")]
pub use schedule_model::zones::bundled as bundled_zones;
#[cfg(feature = "system-zones")]
pub use schedule_model::zones::system as system_zones;
#[cfg(feature = "tools")]
pub use schedule_syntax::{MAX_CALENDAR, coarsen_guira, interval_fix};

#[cfg(feature = "bundled-zones")]
pub use self::files::{Legacy, decode, read_file};
#[cfg(feature = "bundled-zones")]
pub use self::generated::{doc_code, doc_prose};
#[cfg(feature = "tools")]
pub use self::lines::Line;
#[cfg(feature = "tools")]
pub use self::local_clock::LocalClock;
#[cfg(feature = "bundled-zones")]
pub use super::pipeline::compile_for_a_build;
pub use super::{Compiled, Definition, Item, Names, Refusal, says_never_fires};
