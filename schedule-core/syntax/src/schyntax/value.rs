//! What can stand alone in an argument, or at either end of a range.

use schedule_engine::civil::{Date, MONTH_NAMES, WEEKDAY_NAMES, is_leap, month_length};
use schedule_model::MonthDay;

use super::field::Field;
use crate::names::{abbreviates, find_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    /// A negative number counts back from the end of the month or year.
    Number(i32),
    Date(DateValue),
    /// A value that has been reported as wrong.
    Invalid,
}

impl Value {
    pub fn as_number(self) -> Option<i32> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
        }
    }

    pub fn as_date(self) -> Option<DateValue> {
        match self {
            Self::Date(date) => Some(date),
            _ => None,
        }
    }
}

/// A date, which without a year comes round every year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct DateValue {
    pub year: Option<u32>,
    pub date: MonthDay,
}

impl DateValue {
    /// Without a year, February has 29 days.
    pub fn days_in_month(self) -> u32 {
        month_length(self.date.month, self.year.is_none_or(is_leap))
    }

    /// The one day that it names, if it has a year.
    pub fn to_day(self) -> Option<u32> {
        let year = self.year?;
        let MonthDay { month, day } = self.date;
        Date { year, month, day }.to_day()
    }
}

/// The abbreviations allowed besides those of two and three letters.
const LONGER_ABBREVIATIONS: [&str; 3] = ["tues", "thur", "thurs"];

/// The field that has a value called `word`, and that value.
pub(super) fn field_and_number(word: &str) -> Option<(Field, i32)> {
    match weekday_number(word) {
        Some(number) => Some((Field::DaysOfWeek, number)),
        None => find_name(word, &MONTH_NAMES).map(|index| (Field::Months, index as i32 + 1)),
    }
}

/// The weekday that `word` names, from 1 for Sunday.
fn weekday_number(word: &str) -> Option<i32> {
    let is_abbreviation = matches!(word.len(), 2 | 3)
        || LONGER_ABBREVIATIONS
            .iter()
            .any(|form| form.eq_ignore_ascii_case(word));
    let days_since_monday = WEEKDAY_NAMES.iter().position(|name| {
        abbreviates(word, name) && (is_abbreviation || word.len() == name.len())
    })?;
    let days_since_sunday = (days_since_monday + 1) % 7;
    Some(days_since_sunday as i32 + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weekdays_count_from_sunday_and_only_some_abbreviations_are_names() {
        assert_eq!(weekday_number("su"), Some(1));
        assert_eq!(weekday_number("THURS"), Some(5));
        assert_eq!(weekday_number("Saturday"), Some(7));
        assert_eq!(weekday_number("m"), None);
        assert_eq!(weekday_number("mond"), None);
    }
}
