//! The expressions, their names and their ranges.

use schedule_engine::SECONDS_PER_DAY;
use schedule_engine::civil::LAST_YEAR;
use schedule_model::diagnostic::code;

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

/// How diagnostics speak of a field.
pub(super) struct Terms {
    pub code: &'static str,
    /// What a diagnostic gives as its field.
    pub key: &'static str,
    /// What one value is called.
    pub noun: &'static str,
    /// What a value may be.
    pub expected: &'static str,
}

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
        for &(field, spellings) in &NAMES {
            if spellings
                .iter()
                .any(|known| known.eq_ignore_ascii_case(name))
            {
                return Some(field);
            }
        }
        None
    }

    /// The first value, counting forward.
    pub fn first(self) -> u32 {
        match self {
            Self::Hours | Self::Minutes | Self::Seconds | Self::Easter | Self::Times => 0,
            Self::DaysOfWeek
            | Self::DaysOfMonth
            | Self::DaysOfYear
            | Self::Dates
            | Self::Months
            | Self::Years => 1,
        }
    }

    /// The last value, in the longest month or year.
    pub fn last(self) -> u32 {
        match self {
            Self::Hours => 23,
            Self::Minutes | Self::Seconds => 59,
            Self::DaysOfWeek => 7,
            Self::DaysOfMonth => 31,
            Self::DaysOfYear | Self::Dates | Self::Easter => 366,
            Self::Months => 12,
            Self::Years => LAST_YEAR,
            Self::Times => SECONDS_PER_DAY - 1,
        }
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

    pub fn terms(self) -> Terms {
        match self {
            Self::Hours => Terms {
                code: code::HOUR,
                key: "hour",
                noun: "hour",
                expected: "0 to 23",
            },
            Self::Minutes => Terms {
                code: code::MINUTE,
                key: "minute",
                noun: "minute",
                expected: "0 to 59",
            },
            Self::Seconds => Terms {
                code: code::SECOND,
                key: "second",
                noun: "second",
                expected: "0 to 59",
            },
            Self::DaysOfWeek => Terms {
                code: code::DAY_OF_WEEK,
                key: "dayOfWeek",
                noun: "day of the week",
                expected: "1 (Sunday) to 7 (Saturday), or a name",
            },
            Self::DaysOfMonth => Terms {
                code: code::DAY_OF_MONTH,
                key: "dayOfMonth",
                noun: "day of the month",
                expected: "1 to 31, or -31 to -1",
            },
            Self::DaysOfYear => Terms {
                code: code::DAY_OF_YEAR,
                key: "dayOfYear",
                noun: "day of the year",
                expected: "1 to 366, or -366 to -1",
            },
            Self::Dates => Terms {
                code: code::DATE,
                key: "date",
                noun: "date",
                expected: "month/day or year/month/day",
            },
            Self::Months => Terms {
                code: code::MONTH,
                key: "month",
                noun: "month",
                expected: "1 to 12, or a name",
            },
            Self::Years => Terms {
                code: code::YEAR,
                key: "year",
                noun: "year",
                expected: "0001 to 9999",
            },
            Self::Easter => Terms {
                code: code::DATE,
                key: "easter",
                noun: "offset from Easter",
                expected: "days from Easter Sunday, -366 to 366",
            },
            Self::Times => Terms {
                code: code::SYNTAX,
                key: "time",
                noun: "time of day",
                expected: "a time such as 9:30 or 17:45:30",
            },
        }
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
