//! What only the macro, the `schedule` command and `schedule-build` use.

#[cfg(feature = "bundled-zones")]
mod files;
#[cfg(feature = "bundled-zones")]
mod generated;
#[cfg(feature = "tools")]
mod lines;

#[cfg(feature = "tools")]
pub use schedule_lower::{Change, Fate};
#[cfg(feature = "tools")]
pub use schedule_syntax::{MAX_CALENDAR, interval_fix};

#[cfg(feature = "bundled-zones")]
pub use self::files::{Legacy, decode, read_file};
#[cfg(feature = "bundled-zones")]
pub use self::generated::{doc_code, doc_prose};
#[cfg(feature = "tools")]
pub use self::lines::Line;
