//! The kinds of field that the dialects share: what each is called, and which values it takes.

use core::fmt::Display;

use schedule_engine::civil::{DAYS_IN_WEEK, LAST_YEAR};
use schedule_model::diagnostic::{Draft, Report, Span, code};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Kind {
    /// The code of an error in its values.
    pub code: &'static str,
    /// Its name as the field of a diagnostic.
    pub key: &'static str,
    /// Its name in a sentence.
    pub noun: &'static str,
    pub first: u32,
    pub last: u32,
}

pub(super) const YEAR: Kind = Kind::new(code::YEAR, "year", 1, LAST_YEAR);
pub(super) const MONTH: Kind = Kind::new(code::MONTH, "month", 1, 12);
pub(super) const DAY: Kind = Kind::new(code::DAY_OF_MONTH, "dayOfMonth", 1, 31).called("day");
/// Sunday is 1.
pub(super) const WEEKDAY: Kind =
    Kind::new(code::DAY_OF_WEEK, "dayOfWeek", 1, DAYS_IN_WEEK).called("weekday");
pub(super) const HOUR: Kind = Kind::new(code::HOUR, "hour", 0, 23);
pub(super) const MINUTE: Kind = Kind::new(code::MINUTE, "minute", 0, 59);
pub(super) const SECOND: Kind = Kind::new(code::SECOND, "second", 0, 59);
pub(super) const TIME: [Kind; 3] = [HOUR, MINUTE, SECOND];

impl Kind {
    pub const fn new(code: &'static str, key: &'static str, first: u32, last: u32) -> Self {
        Self {
            code,
            key,
            noun: key,
            first,
            last,
        }
    }

    pub const fn called(self, noun: &'static str) -> Self {
        Self { noun, ..self }
    }

    /// How many values it has.
    pub fn cycle(self) -> u32 {
        self.last - self.first + 1
    }

    /// The value that is `count`-th from the end, where 1 is the last.
    pub fn nth_last(self, count: u32) -> u32 {
        self.last + 1 - count
    }

    /// Reports an error in a value of this field.
    pub fn error<'r>(
        self,
        span: Span,
        message: impl Display,
        report: &'r mut Report<'_>,
    ) -> &'r mut Draft {
        report.error(self.code, span, message).field(self.key)
    }
}
