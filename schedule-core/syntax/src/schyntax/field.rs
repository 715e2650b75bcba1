//! The expressions, their names and their ranges.

use core::fmt::Display;

use schedule_engine::SECONDS_PER_DAY;
use schedule_model::diagnostic::{Draft, Report, Span, code};

use crate::kind::{DAY, HOUR, Kind, MINUTE, MONTH, SECOND, WEEKDAY, YEAR};

const DAY_OF_YEAR: Kind = Kind::new(code::DAY_OF_YEAR, "dayOfYear", 1, 366);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Field {
    Hours,
    Minutes,
    Seconds,
    DaysOfWeek,
    DaysOfMonth,
    DaysOfYear,
    Dates,
    Months,
    Years,
    Easter,
    Times,
}

/// Every spelling of each field, in any letter case.
pub(super) const NAMES: [(Field, &[&str]); 11] = [
    (
        Field::Hours,
        &["hours", "hour", "h", "hourOfDay", "hoursOfDay"],
    ),
    (
        Field::Minutes,
        &[
            "minutes",
            "minute",
            "min",
            "m",
            "minuteOfHour",
            "minutesOfHour",
        ],
    ),
    (
        Field::Seconds,
        &[
            "seconds",
            "second",
            "sec",
            "s",
            "secondOfMinute",
            "secondsOfMinute",
        ],
    ),
    (
        Field::DaysOfWeek,
        &["days", "day", "dow", "dayOfWeek", "daysOfWeek"],
    ),
    (Field::DaysOfMonth, &["dom", "dayOfMonth", "daysOfMonth"]),
    (Field::DaysOfYear, &["doy", "dayOfYear", "daysOfYear"]),
    (Field::Dates, &["dates", "date"]),
    (Field::Months, &["months", "month"]),
    (Field::Years, &["years", "year"]),
    (Field::Easter, &["easter"]),
    (Field::Times, &["times", "time"]),
];

impl Field {
    /// The fields that `times` stands in place of.
    pub const OF_CLOCK: [Self; 3] = [Self::Hours, Self::Minutes, Self::Seconds];
    /// The fields that pick days.
    pub const OF_CALENDAR: [Self; 7] = [
        Self::DaysOfWeek,
        Self::DaysOfMonth,
        Self::DaysOfYear,
        Self::Dates,
        Self::Easter,
        Self::Months,
        Self::Years,
    ];

    pub fn named(name: &str) -> Option<Self> {
        let is_name = |known: &&str| known.eq_ignore_ascii_case(name);
        let (field, _) = NAMES.iter().find(|(_, names)| names.iter().any(is_name))?;
        Some(*field)
    }

    /// Its names and its values, in the longest month or year.
    pub fn kind(self) -> Kind {
        match self {
            Self::Hours => HOUR,
            Self::Minutes => MINUTE,
            Self::Seconds => SECOND,
            Self::DaysOfWeek => WEEKDAY.called("day of the week"),
            Self::DaysOfMonth => DAY.called("day of the month"),
            Self::DaysOfYear => DAY_OF_YEAR.called("day of the year"),
            Self::Dates => Kind::new(code::DATE, "date", 1, 366),
            Self::Months => MONTH,
            Self::Years => YEAR,
            Self::Easter => Kind::new(code::DATE, "easter", 0, 366).called("offset from Easter"),
            Self::Times => Kind::new(code::SYNTAX, "time", 0, SECONDS_PER_DAY - 1),
        }
    }

    /// What a value may be.
    pub fn expected(self) -> &'static str {
        match self {
            Self::Hours => "0 to 23",
            Self::Minutes | Self::Seconds => "0 to 59",
            Self::DaysOfWeek => "1 (Sunday) to 7 (Saturday), or a name",
            Self::DaysOfMonth => "1 to 31, or -31 to -1",
            Self::DaysOfYear => "1 to 366, or -366 to -1",
            Self::Dates => "month/day or year/month/day",
            Self::Months => "1 to 12, or a name",
            Self::Years => "0001 to 9999",
            Self::Easter => "days from Easter Sunday, -366 to 366",
            Self::Times => "a time such as 9:30 or 17:45:30",
        }
    }

    /// Reports a wrong value, and says beside it what a value may be.
    pub fn error<'r>(
        self,
        span: Span,
        message: impl Display,
        report: &'r mut Report<'_>,
    ) -> &'r mut Draft {
        let error = self.kind().error(span, message, report);
        error.label(format_args!("expected {}", self.expected()))
    }

    /// How long one value lasts, in a time field.
    pub fn seconds(self) -> Option<u32> {
        match self {
            Self::Hours => Some(3600),
            Self::Minutes => Some(60),
            Self::Seconds => Some(1),
            _ => None,
        }
    }

    /// Whether it takes negative values, with -1 as the last.
    pub fn counts_from_end(self) -> bool {
        matches!(self, Self::DaysOfMonth | Self::DaysOfYear)
    }

    pub fn takes_negatives(self) -> bool {
        self.counts_from_end() || self == Self::Easter
    }

    /// Whether a range can run past the last value and on from the first.
    pub fn wraps(self) -> bool {
        !matches!(self, Self::Years | Self::Easter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_matched_whole_in_any_case() {
        assert_eq!(Field::named("DAYOFMONTH"), Some(Field::DaysOfMonth));
        assert_eq!(Field::named("m"), Some(Field::Minutes));
        assert_eq!(Field::named("mi"), None);
    }
}
