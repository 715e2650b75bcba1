use core::ops::Range;

use chrono::{DateTime, Datelike, NaiveDate, NaiveTime, Offset, TimeZone, Timelike};
use schedule_core::civil::{LAST_DAY, Point, UNIX_EPOCH, year_start};

use super::{Sealed, TimePoint};

impl<Tz: TimeZone> TimePoint for DateTime<Tz> {}

/// In these years every fourth is a leap year, which makes a day's year one division.
const REGULAR_YEARS: Range<u32> = 1901..2100;
const REGULAR_DAYS: Range<u32> = year_start(REGULAR_YEARS.start)..year_start(REGULAR_YEARS.end);

/// January 1 of each, from which chrono makes another day with no arithmetic on the year.
static NEW_YEARS: [NaiveDate; (REGULAR_YEARS.end - REGULAR_YEARS.start) as usize] = {
    let (mut dates, mut index) = ([NaiveDate::MIN; 199], 0);
    while index < dates.len() {
        dates[index] =
            NaiveDate::from_yo_opt(REGULAR_YEARS.start as i32 + index as i32, 1).unwrap();
        index += 1;
    }
    dates
};

// Going by year and day of the year is several times as fast as `timestamp` and `from_timestamp`.
impl<Tz: TimeZone> Sealed for DateTime<Tz> {
    #[inline(always)]
    fn unix_seconds(&self) -> i64 {
        match self.point() {
            Some(point) => point.tick - UNIX_EPOCH,
            None => self.timestamp(),
        }
    }

    #[inline(always)]
    fn nanos(&self) -> u32 {
        self.timestamp_subsec_nanos().min(999_999_999)
    }

    #[inline(always)]
    fn at(&self, unix_seconds: i64, millis: u32) -> Option<Self> {
        in_zone_of(self, Point::at(unix_seconds + UNIX_EPOCH), millis)
    }

    #[inline(always)]
    fn point(&self) -> Option<Point> {
        let (date, time) = (self.naive_utc().date(), self.naive_utc().time());
        let day = match date.year() as u32 {
            year if REGULAR_YEARS.contains(&year) => {
                REGULAR_DAYS.start + (year - REGULAR_YEARS.start) * 1461 / 4 + date.ordinal0()
            }
            _ => Some(irregular_day(date)).filter(|&day| day <= LAST_DAY)?,
        };
        Some(Point::on(day, time.num_seconds_from_midnight()))
    }

    #[inline(always)]
    fn at_point(&self, point: Point) -> Option<Self> {
        in_zone_of(self, point, 0)
    }
}

#[inline(always)]
fn in_zone_of<Tz: TimeZone>(
    like: &DateTime<Tz>,
    Point { day, second, .. }: Point,
    millis: u32,
) -> Option<DateTime<Tz>> {
    let date = if REGULAR_DAYS.contains(&day) {
        let quarters = 4 * (day - REGULAR_DAYS.start) + 3;
        NEW_YEARS.get((quarters / 1461) as usize)?.with_ordinal(quarters % 1461 / 4 + 1)?
    } else {
        irregular_date(day)?
    };
    let time = NaiveTime::from_num_seconds_from_midnight_opt(second, millis * 1_000_000)?;
    Some(like.timezone().from_utc_datetime(&date.and_time(time)))
}

#[cold]
fn irregular_day(date: NaiveDate) -> u32 {
    (date.num_days_from_ce() - 1) as u32
}

#[cold]
fn irregular_date(day: u32) -> Option<NaiveDate> {
    NaiveDate::from_num_days_from_ce_opt(day as i32 + 1)
}

pub(crate) fn offset(zone: &impl TimeZone, tick: i64) -> i32 {
    DateTime::from_timestamp(tick - UNIX_EPOCH, 0)
        .map_or(0, |utc| zone.offset_from_utc_datetime(&utc.naive_utc()).fix().local_minus_utc())
}
