//! The proleptic Gregorian calendar, years 1 to 9999, in 32-bit arithmetic.
//!
//! A *day* counts from 0001-01-01, which was a Monday. A *tick* counts seconds
//! from that day's midnight. Neither is negative, so division needs no sign fix.

/// Seconds in a day.
pub const DAY: i64 = 86_400;
/// The last year that a schedule can fire in.
pub const LAST_YEAR: u32 = 9999;
/// The day 9999-12-31.
pub const LAST_DAY: u32 = year_start(LAST_YEAR + 1) - 1;
/// The last second of [`LAST_DAY`].
pub const LAST_TICK: i64 = (LAST_DAY as i64 + 1) * DAY - 1;
/// The last millisecond of [`LAST_DAY`].
pub const LAST_MILLI: i64 = LAST_TICK * 1000 + 999;
/// The tick at which Unix time is zero.
pub const UNIX_EPOCH: i64 = year_start(1970) as i64 * DAY;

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
pub const WEEKDAY_NAMES: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/// Whether `year` has a February 29.
#[inline]
pub const fn is_leap(year: u32) -> bool {
    // A multiple of 100 is a multiple of 400 exactly if it is one of 16.
    year & (3 + 12 * year.is_multiple_of(25) as u32) == 0
}

/// The day that is January 1 of `year`.
#[inline]
pub const fn year_start(year: u32) -> u32 {
    let before = year - 1;
    before * 365 + before / 4 - before / 100 + before / 400
}

/// Days of the year before the first of `month`; month 13 gives the year's length.
#[inline]
pub const fn days_before(month: u32, leap: bool) -> u32 {
    let as_if_february_had_30 = (367 * month - 362) / 12;
    if month <= 2 { as_if_february_had_30 } else { as_if_february_had_30 - 2 + leap as u32 }
}

/// The number of days in `month`, 1 to 12.
#[inline]
pub const fn month_length(month: u32, leap: bool) -> u32 {
    if month == 2 { 28 + leap as u32 } else { 30 + ((month + month / 8) & 1) }
}

/// The weekday of `day`, with Monday as 0.
#[inline(always)]
pub const fn weekday(day: u32) -> u32 {
    // `day % 7` in one multiplication: the top bits are the fraction of `day / 7`, in eighths.
    day.wrapping_mul(u32::MAX / 7 + 1) >> 29
}

/// A tick's day and second of the day.
#[inline(always)]
pub const fn split(tick: i64) -> (u32, u32) {
    // 86,400 is 128 * 675, and a tick over 128 fits in 32 bits.
    let day = (tick >> 7) as u32 / 675;
    (day, (tick as u32).wrapping_sub(day.wrapping_mul(DAY as u32)))
}

/// The day that starts at `tick`, if one in range does.
#[inline(always)]
pub const fn day_starting_at(tick: i64) -> Option<u32> {
    // Multiplying by the inverse of 675 divides its multiples exactly, and makes all else huge.
    let day = (tick as u64).wrapping_mul(INVERSE_OF_675).rotate_right(7);
    if day <= LAST_DAY as u64 { Some(day as u32) } else { None }
}

/// Modulo 2 to the 64th.
const INVERSE_OF_675: u64 = 0x54f_43e3_2d21_c10b;

/// The tick of a second of a day.
#[inline(always)]
pub const fn join(day: u32, second: u32) -> i64 {
    day as i64 * DAY + second as i64
}

/// Whether a tick lies in years 1 to 9999.
#[inline(always)]
pub const fn in_range(tick: i64) -> bool {
    tick as u64 <= LAST_TICK as u64
}

/// A tick together with its day and second. Whichever a caller does not use is optimised
/// away, so one that has or wants a date is spared the way through ticks.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    /// The tick.
    pub tick: i64,
    /// Its day.
    pub day: u32,
    /// Its second of the day.
    pub second: u32,
}

impl Point {
    /// The point at `tick`.
    #[inline(always)]
    pub const fn at(tick: i64) -> Self {
        let (day, second) = split(tick);
        Self { tick, day, second }
    }

    /// The point at a second of a day.
    #[inline(always)]
    pub const fn on(day: u32, second: u32) -> Self {
        Self { tick: join(day, second), day, second }
    }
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
        Self { number, start: year_start(number) }
    }

    /// The year that holds `day`.
    #[inline]
    pub const fn of(day: u32) -> Self {
        // Counted from year 1, every long year and long century ends its cycle.
        let quarters = 4 * day + 3;
        let in_century = (quarters % 146_097) | 3;
        Self {
            number: quarters / 146_097 * 100 + in_century / 1461 + 1,
            start: day - in_century % 1461 / 4,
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
        let class = is_leap(self.number) as u32 + 2 * is_leap(self.number - 1) as u32;
        YearKind(class * 7 + weekday(self.start))
    }

    /// One of its months, 1 to 12.
    #[inline]
    pub const fn month(self, number: u32) -> Month {
        let leap = is_leap(self.number);
        Month {
            index: (self.number - 1) * 12 + number - 1,
            start: self.start + days_before(number, leap),
            length: month_length(number, leap),
        }
    }
}

/// The weekday of January 1, and whether the year or the one before is a leap year.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct YearKind(pub u32);

impl YearKind {
    /// How many kinds there are.
    pub const COUNT: usize = 21;

    /// The weekday of January 1, with Monday as 0.
    pub const fn first_weekday(self) -> u32 {
        self.0 % 7
    }

    /// Whether the year has a February 29.
    pub const fn is_leap(self) -> bool {
        self.0 / 7 == 1
    }

    /// Whether the year before had one.
    pub const fn follows_leap(self) -> bool {
        self.0 / 7 == 2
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
        let leap = is_leap(year.number);
        let ordinal = day - year.start;
        let padding = if ordinal < days_before(3, leap) { 0 } else { 2 - leap as u32 };
        year.month((12 * (ordinal + padding) + 373) / 367)
    }

    /// The day after its last.
    #[inline]
    pub const fn end(self) -> u32 {
        self.start + self.length
    }

    /// One bit for each of its days in `from..to`, the first in bit 0.
    #[inline]
    pub const fn mask(self, from: u32, to: u32) -> u32 {
        self.mask_before(to) & !self.mask_before(from)
    }

    const fn mask_before(self, day: u32) -> u32 {
        let count = day.saturating_sub(self.start);
        (1 << if count < self.length { count } else { self.length }) - 1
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
        Self { year: month.index / 12 + 1, month: month.index % 12 + 1, day: day - month.start + 1 }
    }

    /// The day of this date, if there is such a date.
    pub const fn to_day(self) -> Option<u32> {
        if self.year < 1 || self.year > LAST_YEAR || self.month < 1 || self.month > 12 {
            return None;
        }
        let month = Year::new(self.year).month(self.month);
        if self.day < 1 || self.day > month.length {
            None
        } else {
            Some(month.start + self.day - 1)
        }
    }
}

impl core::fmt::Display for Date {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_day_has_the_date_that_counting_gives() {
        let mut day = 0;
        for year in 1..=LAST_YEAR {
            let february =
                if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) { 29 } else { 28 };
            for (month, length) in (1..).zip([31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
            {
                for date in (1..=length).map(|day| Date { year, month, day }) {
                    assert_eq!((Date::of(day), date.to_day()), (date, Some(day)));
                    assert_eq!((weekday(day), day_starting_at(join(day, 0))), (day % 7, Some(day)));
                    assert_eq!(day_starting_at(join(day, 1 + day % 86_399)), None);
                    day += 1;
                }
                assert_eq!(Date { year, month, day: length + 1 }.to_day(), None);
            }
        }
        assert_eq!(day, LAST_DAY + 1);
    }

    #[test]
    fn unix_time_began_on_a_thursday() {
        assert_eq!(UNIX_EPOCH, 62_135_596_800);
        assert_eq!(weekday(split(UNIX_EPOCH).0), 3);
        assert_eq!(split(LAST_TICK), (LAST_DAY, 86_399));
    }
}
