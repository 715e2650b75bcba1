use chrono::{DateTime, Datelike, NaiveDate, NaiveTime, Offset, TimeZone, Timelike};
use schedule_core::civil::{LAST_YEAR, UNIX_EPOCH, Year, join, split, year_start};

use super::{Sealed, TimePoint};

impl<Tz: TimeZone> TimePoint for DateTime<Tz> {}

// Going by year and day of the year is several times as fast as `timestamp` and `from_timestamp`.
impl<Tz: TimeZone> Sealed for DateTime<Tz> {
    #[inline(always)]
    fn unix_seconds(&self) -> i64 {
        let utc = self.naive_utc();
        match utc.year() as u32 {
            year @ 1..=LAST_YEAR => {
                join(year_start(year) + utc.ordinal0(), utc.num_seconds_from_midnight())
                    - UNIX_EPOCH
            }
            _ if utc.year() < 1 => i64::MIN,
            _ => i64::MAX,
        }
    }

    #[inline(always)]
    fn nanos(&self) -> u32 {
        self.timestamp_subsec_nanos().min(999_999_999)
    }

    #[inline(always)]
    fn at(&self, unix_seconds: i64, millis: u32) -> Option<Self> {
        let (day, second) = split(unix_seconds + UNIX_EPOCH);
        let year = Year::of(day);
        let date = NaiveDate::from_yo_opt(year.number as i32, day - year.start + 1)?;
        let time = NaiveTime::from_num_seconds_from_midnight_opt(second, millis * 1_000_000)?;
        Some(self.timezone().from_utc_datetime(&date.and_time(time)))
    }
}

pub(crate) fn offset(zone: &impl TimeZone, tick: i64) -> i32 {
    DateTime::from_timestamp(tick - UNIX_EPOCH, 0)
        .map_or(0, |utc| zone.offset_from_utc_datetime(&utc.naive_utc()).fix().local_minus_utc())
}
