//! Instants as Unix milliseconds, read and written in a schedule's zone.

use alloc::string::String;

use schedule_engine::{Milli, Tables, WallTick};
use schedule_model::cut_to_millis;
use schedule_model::instant_text;

use crate::Compiled;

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
