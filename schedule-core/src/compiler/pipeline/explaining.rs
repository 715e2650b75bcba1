//! What `schedule explain` says of a schedule.

use alloc::string::String;
use alloc::vec::Vec;

use super::Compiled;
use crate::compiler::analysis;
use crate::compiler::lower::{self, Change, Place};
use crate::compiler::model::Body;
use crate::engine::civil::{LAST_DAY, MOST_DAYS_IN_YEAR};
use crate::engine::{Range, Tick, WallTick};

impl Compiled {
    /// Notes on what may surprise its author, with the clock changes of the year after a Unix time.
    #[must_use]
    pub fn surprises(&self, unix_seconds: i64) -> Vec<String> {
        let from = Tick::from_unix_saturating(unix_seconds).clamped();
        analysis::surprises(&self.body, &self.tables(), from)
    }

    /// What its operators remove or move in the year after a Unix time.
    #[must_use]
    pub fn changes(&self, unix_seconds: i64) -> Vec<Change> {
        let Body::Combined(whole) = &self.body else {
            return Vec::new();
        };
        let tables = self.tables();
        let from = Tick::from_unix_saturating(unix_seconds).clamped();
        let today = tables.day_at(from);
        let days = Range {
            start: today,
            end: LAST_DAY.min(today + MOST_DAYS_IN_YEAR - 1) + 1,
        };
        let instant = |day, second| {
            tables
                .first_showing(WallTick::on(day, second).first_milli())
                .rounded_down()
        };
        let mut changes = lower::changes(whole, Place::new(&tables, self.start()), days);
        changes.retain(|change| {
            instant(change.day, change.last) >= from.next().max(tables.from)
                && instant(change.day, change.first) <= tables.until
        });
        changes
    }
}
