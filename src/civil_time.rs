//! A date and time of day as fields, which is how a clock chip holds them.

use core::fmt;

use schedule_engine::civil::{Date, Year, weekday};
use schedule_engine::{DayTime, Offset, Tick, TimeOfDay, WallTick, Zone};

use crate::fast_path::to_unix;

/// A date and time of day in the years 1 to 9999, with no zone.
///
/// It is not an instant. [`to_unix`](Self::to_unix) and [`from_unix`](Self::from_unix) take it as
/// UTC, and [`Schedule::to_unix`](crate::Schedule::to_unix) and
/// [`Schedule::to_civil`](crate::Schedule::to_civil) as a time in the schedule's zone.
///
/// ```
/// use const_schedule::{CivilTime, Matcher, schedule};
///
/// let now = CivilTime::new(2030, 12, 24, 15, 0, 0).unwrap();
/// let next = schedule!("hours(12), dates(!12/25)").next(now.to_unix()).unwrap();
/// let alarm = CivilTime::from_unix(next).unwrap();
/// assert_eq!((alarm.day(), alarm.hour()), (26, 12));
/// assert_eq!(alarm.to_string(), "2030-12-26T12:00:00");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CivilTime {
    year: u16,
    month: u8,
    day: u8,
    hour: u8,
    minute: u8,
    second: u8,
}

impl CivilTime {
    /// The time with these fields, if there is one. Months and days count from 1.
    #[must_use]
    #[inline]
    pub const fn new(
        year: u16,
        month: u8,
        day: u8,
        hour: u8,
        minute: u8,
        second: u8,
    ) -> Option<Self> {
        let date = Date {
            year: year as u32,
            month: month as u32,
            day: day as u32,
        };
        if date.to_day().is_none() || hour > 23 || minute > 59 || second > 59 {
            return None;
        }
        Some(Self {
            year,
            month,
            day,
            hour,
            minute,
            second,
        })
    }

    /// What a clock in UTC shows at a Unix time, if that is in the years 1 to 9999.
    #[must_use]
    #[inline]
    pub const fn from_unix(seconds: i64) -> Option<Self> {
        match Tick::from_unix(seconds) {
            Some(tick) => Self::of(tick.on_clock(Offset::UTC)),
            None => None,
        }
    }

    /// The Unix time at which a clock in UTC shows it.
    #[must_use]
    #[inline]
    pub const fn to_unix(self) -> i64 {
        self.wall().instant(Offset::UTC).to_unix()
    }

    /// From 1 to 9999.
    #[must_use]
    pub const fn year(self) -> u16 {
        self.year
    }

    /// From 1 to 12.
    #[must_use]
    pub const fn month(self) -> u8 {
        self.month
    }

    /// From 1 to 31.
    #[must_use]
    pub const fn day(self) -> u8 {
        self.day
    }

    /// From 0 to 23.
    #[must_use]
    pub const fn hour(self) -> u8 {
        self.hour
    }

    /// From 0 to 59.
    #[must_use]
    pub const fn minute(self) -> u8 {
        self.minute
    }

    /// From 0 to 59.
    #[must_use]
    pub const fn second(self) -> u8 {
        self.second
    }

    /// From 1 for Monday to 7 for Sunday, as in ISO 8601.
    #[must_use]
    #[inline]
    pub const fn weekday(self) -> u8 {
        weekday(self.wall().split().day) as u8 + 1
    }

    #[inline]
    pub(crate) const fn in_zone_of(zone: Option<&Zone<'_>>, seconds: i64) -> Option<Self> {
        let Some(tick) = Tick::from_unix(seconds) else {
            return None;
        };
        let offset = match zone {
            Some(zone) => zone.known_offset_at(tick),
            None => Some(Offset::UTC),
        };
        match offset {
            Some(offset) => Self::of(tick.on_clock(offset)),
            None => None,
        }
    }

    #[inline]
    pub(crate) const fn to_unix_in_zone_of(self, zone: Option<&Zone<'_>>) -> Option<i64> {
        match zone {
            Some(zone) => to_unix(zone.known_first_showing(self.wall())),
            None => Some(self.to_unix()),
        }
    }

    #[inline]
    const fn of(wall: WallTick) -> Option<Self> {
        if !wall.is_in_range() {
            return None;
        }
        let DayTime { day, second } = wall.split();
        let (date, time) = (Date::of(day), TimeOfDay::of(second));
        Some(Self {
            year: date.year as u16,
            month: date.month as u8,
            day: date.day as u8,
            hour: time.hour as u8,
            minute: time.minute as u8,
            second: time.second as u8,
        })
    }

    #[inline]
    pub(crate) const fn wall(self) -> WallTick {
        let month = Year::new(self.year as u32).month(self.month as u32);
        let second = TimeOfDay::seconds(self.hour as u32, self.minute as u32, self.second as u32);
        WallTick::on(month.start + self.day as u32 - 1, second)
    }
}

/// As ISO 8601 writes it.
impl fmt::Display for CivilTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let DayTime { day, second } = self.wall().split();
        write!(f, "{}T{}", Date::of(day), TimeOfDay::of(second))
    }
}

impl fmt::Debug for CivilTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
