//! chrono's `DateTime`, by year and day of the year.
//!
//! That is several times as fast as going through `timestamp` and `from_timestamp`.

use core::ops::Range;

use chrono::{DateTime, Datelike, NaiveDate, NaiveTime, Offset as _, TimeZone, Timelike};
use schedule_engine::civil::{DAYS_IN_4_YEARS, LAST_DAY, year_start};
use schedule_engine::{DayTime, Offset, Point, Tick};

use super::{Sealed, TimePoint};
use crate::date::{self, CalendarDate};

impl<Tz: TimeZone> TimePoint for DateTime<Tz> {}

/// In these years every fourth is a leap year, which makes a day's year one division.
const REGULAR_YEARS: Range<u32> = 1901..2100;
const REGULAR_DAYS: Range<u32> = year_start(REGULAR_YEARS.start)..year_start(REGULAR_YEARS.end);
const REGULAR_YEAR_COUNT: usize = (REGULAR_YEARS.end - REGULAR_YEARS.start) as usize;

/// January 1 of each, from which chrono makes another day with no arithmetic on the year.
static NEW_YEARS: [NaiveDate; REGULAR_YEAR_COUNT] = {
    let mut dates = [NaiveDate::MIN; REGULAR_YEAR_COUNT];
    let mut index = 0;
    while index < dates.len() {
        let year = REGULAR_YEARS.start as i32 + index as i32;
        dates[index] = NaiveDate::from_yo_opt(year, 1).unwrap();
        index += 1;
    }
    dates
};

impl<Tz: TimeZone> Sealed for DateTime<Tz> {
    const HAS_DATE: bool = true;

    #[inline(always)]
    fn unix_seconds(&self) -> i64 {
        match self.point() {
            Some(point) => point.tick.to_unix(),
            None => self.timestamp(),
        }
    }

    #[inline(always)]
    fn nanos(&self) -> u32 {
        self.timestamp_subsec_nanos().min(999_999_999)
    }

    #[inline(always)]
    fn at_nanos(&self, unix_seconds: i64, nanos: u32) -> Option<Self> {
        let point = Point::at(Tick::UNIX_EPOCH.plus_seconds(unix_seconds));
        in_zone_of(self, point.utc, nanos)
    }

    #[inline(always)]
    fn point(&self) -> Option<Point> {
        let utc = self.naive_utc();
        let day = day_of(utc.date())?;
        Some(Point::in_utc(DayTime {
            day,
            second: utc.time().num_seconds_from_midnight(),
        }))
    }

    #[inline(always)]
    fn at_point(&self, point: Point) -> Option<Self> {
        let today = self.naive_utc().date();
        let later = point.utc.day.wrapping_sub(day_of(today)?);
        let date = date::Sealed::moved_to(&today, point.utc.day, later as i32)?;
        let time = NaiveTime::from_num_seconds_from_midnight_opt(point.utc.second, 0)?;
        Some(self.timezone().from_utc_datetime(&date.and_time(time)))
    }
}

impl CalendarDate for NaiveDate {}

impl date::Sealed for NaiveDate {
    #[inline(always)]
    fn day(&self) -> i32 {
        let year = self.year() as u32;
        if !REGULAR_YEARS.contains(&year) {
            return irregular_day_of(*self) as i32;
        }
        let in_earlier_years = (year - REGULAR_YEARS.start) * DAYS_IN_4_YEARS / 4;
        (REGULAR_DAYS.start + in_earlier_years + self.ordinal0()) as i32
    }

    #[inline(always)]
    fn moved_to(&self, day: u32, distance: i32) -> Option<Self> {
        // Most answers are in the same year, where chrono has only the day to change.
        match self.with_ordinal(self.ordinal().wrapping_add_signed(distance)) {
            Some(date) => Some(date),
            None => date_of(day),
        }
    }
}

#[inline(always)]
fn in_zone_of<Tz: TimeZone>(like: &DateTime<Tz>, utc: DayTime, nanos: u32) -> Option<DateTime<Tz>> {
    let date = date_of(utc.day)?;
    let time = NaiveTime::from_num_seconds_from_midnight_opt(utc.second, nanos)?;
    Some(like.timezone().from_utc_datetime(&date.and_time(time)))
}

/// The engine's day, unless the date is outside the years 1 to 9999.
#[inline(always)]
fn day_of(date: NaiveDate) -> Option<u32> {
    Some(date::Sealed::day(&date) as u32).filter(|&day| day <= LAST_DAY)
}

#[inline(always)]
fn date_of(day: u32) -> Option<NaiveDate> {
    if !REGULAR_DAYS.contains(&day) {
        return irregular_date_of(day);
    }
    // A year is a whole number of quarter days. Counting from a day's last quarter gives the leap
    // day to the fourth year.
    let quarters = 4 * (day - REGULAR_DAYS.start) + 3;
    let new_year = NEW_YEARS.get((quarters / DAYS_IN_4_YEARS) as usize)?;
    new_year.with_ordinal(quarters % DAYS_IN_4_YEARS / 4 + 1)
}

/// A date before year 1 wraps to a day far out of range.
#[cold]
fn irregular_day_of(date: NaiveDate) -> u32 {
    (date.num_days_from_ce() - 1) as u32
}

#[cold]
fn irregular_date_of(day: u32) -> Option<NaiveDate> {
    NaiveDate::from_num_days_from_ce_opt(day as i32 + 1)
}

pub(crate) fn offset(zone: &impl TimeZone, tick: Tick) -> Offset {
    let Some(utc) = DateTime::from_timestamp(tick.to_unix(), 0) else {
        return Offset::UTC;
    };
    Offset::new(
        zone.offset_from_utc_datetime(&utc.naive_utc())
            .fix()
            .local_minus_utc(),
    )
}
