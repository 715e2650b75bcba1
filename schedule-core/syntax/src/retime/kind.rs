//! The kinds of field: what each is called, and which values it takes.

use core::fmt::Display;

use schedule_engine::civil::{DAYS_IN_WEEK, LAST_YEAR};
use schedule_model::diagnostic::{Draft, Report, Span, code};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Kind {
    /// The code of an error in its values.
    code: &'static str,
    /// Its name as the field of a diagnostic.
    pub key: &'static str,
    /// Its name in a sentence.
    pub noun: &'static str,
    pub first: u32,
    pub last: u32,
}

pub(super) const YEAR: Kind = Kind {
    code: code::YEAR,
    key: "year",
    noun: "year",
    first: 1,
    last: LAST_YEAR,
};
pub(super) const MONTH: Kind = Kind {
    code: code::MONTH,
    key: "month",
    noun: "month",
    first: 1,
    last: 12,
};
pub(super) const DAY: Kind = Kind {
    code: code::DAY_OF_MONTH,
    key: "dayOfMonth",
    noun: "day",
    first: 1,
    last: 31,
};
/// Sunday is 1.
pub(super) const WEEKDAY: Kind = Kind {
    code: code::DAY_OF_WEEK,
    key: "dayOfWeek",
    noun: "weekday",
    first: 1,
    last: DAYS_IN_WEEK,
};
pub(super) const HOUR: Kind = Kind {
    code: code::HOUR,
    key: "hour",
    noun: "hour",
    first: 0,
    last: 23,
};
pub(super) const MINUTE: Kind = Kind {
    code: code::MINUTE,
    key: "minute",
    noun: "minute",
    first: 0,
    last: 59,
};
pub(super) const SECOND: Kind = Kind {
    code: code::SECOND,
    key: "second",
    noun: "second",
    first: 0,
    last: 59,
};
pub(super) const TIME: [Kind; 3] = [HOUR, MINUTE, SECOND];

impl Kind {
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

pub(super) fn report_no_last_year(span: Span, report: &mut Report<'_>) {
    YEAR.error(span, "years cannot be counted from the end", report)
        .label("there is no last year");
}
