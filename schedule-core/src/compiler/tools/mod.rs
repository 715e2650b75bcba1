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

#[cfg(feature = "tools")]
pub use schedule_backend::lower::{Change, Fate};
pub use schedule_common::diagnostic::printable;
pub use schedule_common::instant_text::format_duration;
pub use schedule_common::model::cut_to_millis;
#[cfg(feature = "bundled-zones")]
pub use schedule_common::zones::bundled as bundled_zones;
#[cfg(feature = "system-zones")]
pub use schedule_common::zones::system as system_zones;
pub use schedule_dialects::{MAX_CALENDAR, coarsen_guira};
pub use schedule_engine::civil;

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
#[cfg(feature = "bundled-zones")]
pub use super::pipeline::compile_for_a_build;
pub use super::{Compiled, Definition, Origin, Refusal, says_never_fires};
