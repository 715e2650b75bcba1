//! What can stand alone in an argument, or at either end of a range.

use schedule_engine::civil::Date;
use schedule_model::MonthDay;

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
    /// The one day that it names, if it has a year.
    pub fn to_day(self) -> Option<u32> {
        let year = self.year?;
        let MonthDay { month, day } = self.date;
        Date { year, month, day }.to_day()
    }
}
