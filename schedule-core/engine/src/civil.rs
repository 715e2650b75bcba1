//! The proleptic Gregorian calendar, years 1 to 9999, in 32-bit arithmetic.
//!
//! A *day* counts from 0001-01-01, which was a Monday.

use crate::MonthDayMask;
use crate::const_ops::min;

/// The last year that a schedule can fire in.
pub const LAST_YEAR: u32 = 9999;
/// The day 9999-12-31.
pub const LAST_DAY: u32 = year_start(LAST_YEAR + 1) - 1;
/// The days in a week.
pub const DAYS_IN_WEEK: u32 = 7;
/// The days in a leap year.
pub const MOST_DAYS_IN_YEAR: u32 = 366;
/// The days in four years, one of them a leap year.
pub const DAYS_IN_4_YEARS: u32 = 4 * 365 + 1;
const DAYS_IN_400_YEARS: u32 = 400 * 365 + 97;

/// English month names, January first.
pub const MONTH_NAMES: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
/// English weekday names, Monday first.
pub const WEEKDAY_NAMES: [&str; 7] = [
    "Monday",
    "Tuesday",
    "Wednesday",
    "Thursday",
    "Friday",
    "Saturday",
    "Sunday",
];

/// Whether `year` has a February 29.
#[inline]
pub const fn is_leap(year: u32) -> bool {
    // A multiple of 25 has to divide by 16, which makes it one of 400. Any other, by 4.
    let low_bits = 0b11 + 0b1100 * year.is_multiple_of(25) as u32;
    year & low_bits == 0
}

/// The day that is January 1 of `year`.
#[inline]
pub const fn year_start(year: u32) -> u32 {
    let before = year - 1;
    before * 365 + before / 4 - before / 100 + before / 400
}

/// Days of the year before the first of `month`; month 13 gives the year's length.
#[inline]
pub const fn days_before(month: u32, is_leap: bool) -> u32 {
    // With a February of 30 days, the months lie on one line that rises by 367 in 12.
    let as_if_february_had_30 = (367 * month - 362) / 12;
    if month <= 2 {
        as_if_february_had_30
    } else {
        as_if_february_had_30 - 2 + is_leap as u32
    }
}

/// The number of days in `month`, 1 to 12.
#[inline]
pub const fn month_length(month: u32, is_leap: bool) -> u32 {
    if month == 2 {
        return 28 + is_leap as u32;
    }
    // Odd months are long until July, and even ones from August.
    30 + (month + month / 8) % 2
}

/// The weekday of `day`, with Monday as 0.
#[inline(always)]
pub const fn weekday(day: u32) -> u32 {
    // `day % 7` in one multiplication: the top bits are the fraction of `day / 7`, in eighths.
    const ONE_SEVENTH: u32 = u32::MAX / 7 + 1;
    day.wrapping_mul(ONE_SEVENTH) >> 29
}

/// A calendar year.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Year {
    /// Its number.
    pub number: u32,
    /// The day that is its January 1.
    pub start: u32,
}

impl Year {
    /// The year with this number.
    #[inline]
    pub const fn new(number: u32) -> Self {
        Self {
            number,
            start: year_start(number),
        }
    }

    /// The year that holds `day`.
    #[inline]
    pub const fn of(day: u32) -> Self {
        // In quarter days, an average century and an average year have whole lengths. Counting from
        // a day's last quarter gives the odd day to the last of each four, where it belongs.
        const LAST_QUARTER: u32 = 3;
        let quarters = 4 * day + LAST_QUARTER;
        let centuries = quarters / DAYS_IN_400_YEARS;
        let in_century = (quarters % DAYS_IN_400_YEARS) | LAST_QUARTER;
        let day_of_year = in_century % DAYS_IN_4_YEARS / 4;
        Self {
            number: centuries * 100 + in_century / DAYS_IN_4_YEARS + 1,
            start: day - day_of_year,
        }
    }

    /// The day after its December 31.
    #[inline]
    pub const fn end(self) -> u32 {
        self.start + 365 + is_leap(self.number) as u32
    }

    /// All that a recurring day rule can know about this year.
    #[inline]
    pub const fn kind(self) -> YearKind {
        let leap_class = is_leap(self.number) as u32 + 2 * is_leap(self.number - 1) as u32;
        YearKind(leap_class * 7 + weekday(self.start))
    }

    /// One of its months, 1 to 12.
    #[inline]
    pub const fn month(self, number: u32) -> Month {
        let is_leap = is_leap(self.number);
        Month {
            index: (self.number - 1) * 12 + number - 1,
            start: self.start + days_before(number, is_leap),
            length: month_length(number, is_leap),
        }
    }
}

/// The weekday of January 1, plus 7 in a leap year, or 14 in the year after one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct YearKind(pub u32);

impl YearKind {
    /// How many kinds there are.
    pub const COUNT: usize = 21;

    /// The weekday of January 1, with Monday as 0.
    pub const fn first_weekday(self) -> u32 {
        self.0 % 7
    }

    /// The kind without its weekday: 1 in a leap year, 2 in the year after one, and otherwise 0.
    pub const fn leap_class(self) -> u32 {
        self.0 / 7
    }

    /// Whether the year has a February 29.
    pub const fn is_leap(self) -> bool {
        self.leap_class() == 1
    }

    /// Whether the year before had one.
    pub const fn follows_leap(self) -> bool {
        self.leap_class() == 2
    }
}

/// A calendar month.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Month {
    /// Months since January of year 1.
    pub index: u32,
    /// The day that is its first.
    pub start: u32,
    /// Its number of days.
    pub length: u32,
}

impl Month {
    /// The month with this index.
    #[inline]
    pub const fn new(index: u32) -> Self {
        Year::new(index / 12 + 1).month(index % 12 + 1)
    }

    /// The month that holds `day`.
    #[inline]
    pub const fn of(day: u32) -> Self {
        let year = Year::of(day);
        let is_leap = is_leap(year.number);
        let day_of_year = day - year.start;
        // The line of `days_before`, read the other way, after padding February to 30 days.
        let padding = if day_of_year < days_before(3, is_leap) {
            0
        } else {
            2 - is_leap as u32
        };
        year.month((12 * (day_of_year + padding) + 373) / 367)
    }

    /// The months that hold the days `from..to`.
    pub fn covering(from: u32, to: u32) -> impl Iterator<Item = Self> {
        let first = Self::of(from.min(LAST_DAY)).index;
        (first..)
            .map(Self::new)
            .take_while(move |month| month.start < to)
    }

    /// The day after its last.
    #[inline]
    pub const fn end(self) -> u32 {
        self.start + self.length
    }

    /// All of its days.
    #[inline(always)]
    pub const fn whole(self) -> MonthDayMask {
        MonthDayMask::first_days(self.length)
    }

    /// Its days that lie in `from..to`.
    #[inline]
    pub const fn days_in(self, from: u32, to: u32) -> MonthDayMask {
        self.days_before(to)
            .and(self.days_before(from).complement())
    }

    const fn days_before(self, day: u32) -> MonthDayMask {
        MonthDayMask::first_days(min(day.saturating_sub(self.start), self.length))
    }
}

/// What a relative schedule counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unit {
    /// Days.
    Day,
    /// Weeks from Monday to Sunday.
    Week,
    /// Calendar months.
    Month,
    /// Calendar years.
    Year,
}

impl Unit {
    /// The index, from 0 in year 1, of the unit that is number 1 for a schedule started on `day`.
    pub const fn first_counted(self, day: u32) -> u32 {
        match self {
            Self::Day => day,
            // The week of the first Thursday on or after the day.
            Self::Week => (day + 3) / 7,
            Self::Month => Month::of(day).index,
            Self::Year => Year::of(day).number - 1,
        }
    }

    /// How many days make this unit, or for months and years, how many months.
    pub const fn scale(self) -> u32 {
        match self {
            Self::Day | Self::Month => 1,
            Self::Week => 7,
            Self::Year => 12,
        }
    }
}

/// A calendar date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    /// 1 to 9999.
    pub year: u32,
    /// 1 to 12.
    pub month: u32,
    /// 1 to 31.
    pub day: u32,
}

impl Date {
    /// The date of `day`.
    pub const fn of(day: u32) -> Self {
        let month = Month::of(day);
        Self {
            year: month.index / 12 + 1,
            month: month.index % 12 + 1,
            day: day - month.start + 1,
        }
    }

    /// The day of this date, if there is such a date.
    pub const fn to_day(self) -> Option<u32> {
        if self.year < 1 || self.year > LAST_YEAR || self.month < 1 || self.month > 12 {
            return None;
        }
        let month = Year::new(self.year).month(self.month);
        if self.day < 1 || self.day > month.length {
            return None;
        }
        Some(month.start + self.day - 1)
    }
}

impl core::fmt::Display for Date {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

/// The day of a date that a test knows to be valid.
#[cfg(test)]
pub(crate) fn day_of(year: u32, month: u32, day: u32) -> u32 {
    Date { year, month, day }.to_day().unwrap()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_day_has_the_date_that_counting_gives() {
        let mut day = 0;
        for year in 1..=LAST_YEAR {
            let is_long = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
            let february = if is_long { 29 } else { 28 };
            let lengths = [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
            for (month, length) in (1..).zip(lengths) {
                for date in (1..=length).map(|day| Date { year, month, day }) {
                    assert_eq!(Date::of(day), date);
                    assert_eq!(date.to_day(), Some(day));
                    assert_eq!(weekday(day), day % 7);
                    day += 1;
                }
                assert_eq!(
                    Date {
                        year,
                        month,
                        day: length + 1
                    }
                    .to_day(),
                    None
                );
            }
            assert_eq!(Year::new(year).end(), day);
        }
        assert_eq!(day, LAST_DAY + 1);
    }

    #[test]
    fn a_field_out_of_range_is_no_date() {
        for (year, month, day) in [(0, 1, 1), (10_000, 1, 1), (1, 0, 1), (1, 13, 1), (1, 1, 0)] {
            assert_eq!(Date { year, month, day }.to_day(), None);
        }
    }

    #[test]
    fn unix_time_began_on_a_thursday() {
        assert_eq!(weekday(day_of(1970, 1, 1)), 3);
    }

    #[test]
    fn a_years_kind_is_its_first_weekday_and_its_place_after_a_leap_year() {
        let describe = |number| {
            let kind = Year::new(number).kind();
            (kind.first_weekday(), kind.is_leap(), kind.follows_leap())
        };
        assert_eq!(describe(2024), (0, true, false));
        assert_eq!(describe(2025), (2, false, true));
        assert_eq!(describe(2101), (5, false, false));
    }

    #[test]
    fn a_range_of_days_is_cut_to_the_month() {
        let february = Year::new(2024).month(2);
        assert!(february.days_in(0, day_of(2024, 2, 3)).iter().eq([1, 2]));
        assert!(
            february
                .days_in(day_of(2024, 2, 28), LAST_DAY)
                .iter()
                .eq([28, 29])
        );
        assert!(february.days_in(february.end(), LAST_DAY).is_empty());
        assert!(Month::covering(february.start, february.end()).eq([february]));
    }

    #[test]
    fn a_start_after_thursday_counts_from_the_next_week() {
        assert_eq!(
            [7, 10, 11, 13].map(|day| Unit::Week.first_counted(day)),
            [1, 1, 2, 2]
        );
        assert_eq!(Unit::Month.first_counted(day_of(2, 3, 31)), 14);
        assert_eq!(Unit::Year.first_counted(day_of(2, 3, 31)), 1);
    }

    #[test]
    fn a_date_is_shown_with_leading_zeros() {
        let date = Date::of(day_of(33, 4, 5));
        assert_eq!(alloc::format!("{date}"), "0033-04-05");
    }
}
