//! All that the `schedule` command and `schedule-build` use of this crate.
//!
//! Instants here are Unix milliseconds, and days count from 0001-01-01.

#[cfg(feature = "bundled-zones")]
mod files;
#[cfg(feature = "bundled-zones")]
mod generated;
mod lines;
mod notes;

use alloc::string::String;

#[cfg(feature = "bundled-zones")]
pub use self::files::{Legacy, decode, read_file};
#[cfg(feature = "bundled-zones")]
pub use self::generated::{doc_code, doc_prose, text_with_start};
pub use self::lines::Line;
pub use self::notes::notes;
pub use super::diagnostic::printable;
pub use super::dialects::{MAX_CALENDAR, coarsen_guira};
use super::instant_text;
pub use super::instant_text::format_duration;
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
use crate::engine::{Milli, Tables, WallTick};

/// The calendar and clock of a schedule's zone.
#[derive(Clone, Copy, Debug)]
pub struct LocalClock<'a>(Tables<'a>);

impl<'a> LocalClock<'a> {
    /// The clock of a schedule that names no zone.
    pub const UTC: Self = Self(Tables::EMPTY);

    /// The clock of this schedule.
    #[must_use]
    pub fn of(schedule: &'a Compiled) -> Self {
        Self(schedule.tables())
    }

    /// Whether an instant lies in the years 1 to 9999.
    #[must_use]
    pub fn covers(instant: i64) -> bool {
        Milli::from_unix_saturating(instant).is_in_range()
    }

    /// Reads RFC 3339; or a date, or a date and time, on this clock. It is rounded down to a
    /// millisecond.
    #[must_use]
    pub fn parse(&self, text: &str) -> Option<i64> {
        instant_text::parse(&cut_to_millis(text), &self.0).map(Milli::to_unix)
    }

    /// As [`LocalClock::parse`], but a date stands for its last millisecond.
    #[must_use]
    pub fn parse_end(&self, text: &str) -> Option<i64> {
        instant_text::parse_end(&cut_to_millis(text), &self.0).map(Milli::to_unix)
    }

    /// RFC 3339, with this clock's offset.
    #[must_use]
    pub fn format(&self, instant: i64) -> String {
        let instant = Milli::from_unix_saturating(instant);
        instant_text::format(instant, self.0.offset_at(instant.rounded_down()))
    }

    /// The day that the calendar shows at an instant.
    #[must_use]
    pub fn day(&self, instant: i64) -> u32 {
        self.0
            .day_at(Milli::from_unix_saturating(instant).rounded_down())
    }

    /// The instant at which a day begins.
    #[must_use]
    pub fn midnight(&self, day: u32) -> i64 {
        self.0
            .first_showing(WallTick::midnight(day).first_milli())
            .to_unix()
    }
}
