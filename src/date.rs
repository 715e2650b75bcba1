//! The types of date that [`Days`](crate::Days) takes.

/// A date with no time and no zone. Other types cannot implement it.
///
/// | Type | Feature |
/// |---|---|
/// | chrono's `NaiveDate` | `chrono` |
/// | jiff's `civil::Date` | `jiff` |
/// | time's `Date` | `time` |
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a date that a schedule can be asked about",
    note = "pass chrono's `NaiveDate`, jiff's `civil::Date` or time's `Date`, with that feature on"
)]
pub trait CalendarDate: Sealed + Copy {}

pub trait Sealed: Sized {
    /// Days since 0001-01-01, or any negative number for an earlier date.
    fn day(&self) -> i32;

    /// The date of `day`, which is in the years 1 to 9999 and is `distance` days after this one.
    fn moved_to(&self, day: u32, distance: i32) -> Option<Self>;
}

#[cfg(feature = "jiff")]
mod jiff {
    use jiff::civil::Date;
    use schedule_engine::civil;

    impl super::CalendarDate for Date {}

    impl super::Sealed for Date {
        #[inline]
        fn day(&self) -> i32 {
            match self.year() {
                ..1 => -1,
                year => civil::year_start(year as u32) as i32 + i32::from(self.day_of_year()) - 1,
            }
        }

        #[inline]
        fn moved_to(&self, day: u32, _: i32) -> Option<Self> {
            let civil::Date { year, month, day } = civil::Date::of(day);
            Self::new(year as i16, month as i8, day as i8).ok()
        }
    }
}

#[cfg(feature = "time")]
mod time {
    use time::Date;

    /// The Julian day of 0001-01-01.
    const FIRST_DAY: i32 = 1_721_426;

    impl super::CalendarDate for Date {}

    impl super::Sealed for Date {
        #[inline]
        fn day(&self) -> i32 {
            self.to_julian_day() - FIRST_DAY
        }

        #[inline]
        fn moved_to(&self, day: u32, _: i32) -> Option<Self> {
            Self::from_julian_day(day as i32 + FIRST_DAY).ok()
        }
    }
}
