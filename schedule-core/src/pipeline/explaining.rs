//! What `schedule explain` says of a schedule.

use alloc::vec::Vec;

use schedule_engine::civil::{LAST_DAY, MOST_DAYS_IN_YEAR};
use schedule_engine::{Range, Tick, WallTick};
use schedule_lower::Change;
use schedule_model::diagnostic::Span;
use schedule_model::{Body, Calendar, Operand};

use super::Compiled;

impl Compiled {
    /// Its model, and where that is in the text that was compiled.
    #[must_use]
    pub fn body(&self) -> (&Body, Span) {
        (&self.body, self.body_span)
    }

    /// Its calendars, with the years for which each is complete.
    #[must_use]
    pub fn calendars(&self) -> Vec<Calendar> {
        self.body
            .operand()
            .map(Operand::calendars)
            .unwrap_or_default()
    }

    /// What its operators remove or move in the year after a Unix time.
    #[must_use]
    pub fn changes(&self, unix_seconds: i64) -> Vec<Change> {
        let Body::WallClock(whole) = &self.body else {
            return Vec::new();
        };
        let (tables, calendar) = (self.tables(), self.calendar());
        let from = Tick::from_unix_saturating(unix_seconds).clamped();
        let today = calendar.day_at(from);
        let days = Range {
            start: today,
            end: LAST_DAY.min(today + MOST_DAYS_IN_YEAR - 1) + 1,
        };
        let instant = |day, second| {
            calendar
                .first_showing(WallTick::on(day, second).first_milli())
                .rounded_down()
        };
        let mut changes = schedule_lower::changes(whole, self.place(), days);
        changes.retain(|change| {
            instant(change.day, change.last) >= from.next().max(tables.from)
                && instant(change.day, change.first) <= tables.until
        });
        changes
    }
}
