//! jiff's instants.

use jiff::tz::TimeZone;
use jiff::{Timestamp, ZonedDateTime};
use schedule_engine::{Offset, Tick};

use super::argument::AnswerTo;
use super::{AsTimePoint, Sealed, TimePoint};

impl TimePoint for Timestamp {}

// Before 1970, jiff rounds seconds towards zero and makes the fraction negative.
impl Sealed for Timestamp {
    #[inline]
    fn unix_seconds(&self) -> i64 {
        self.as_second() - i64::from(self.subsec_nanosecond() < 0)
    }

    #[inline]
    fn nanos(&self) -> u32 {
        self.subsec_nanosecond().rem_euclid(1_000_000_000) as u32
    }

    #[inline]
    fn at_nanos(&self, unix_seconds: i64, nanos: u32) -> Option<Self> {
        Self::new(unix_seconds, nanos as i32).ok()
    }
}

impl TimePoint for ZonedDateTime {}

impl AnswerTo<&Self> for ZonedDateTime {}

#[diagnostic::do_not_recommend]
impl AsTimePoint for &ZonedDateTime {
    type Owned = ZonedDateTime;

    #[inline]
    fn as_time_point(&self) -> &ZonedDateTime {
        self
    }

    #[inline]
    fn into_time_point(self) -> ZonedDateTime {
        self.clone()
    }
}

impl Sealed for ZonedDateTime {
    #[inline]
    fn unix_seconds(&self) -> i64 {
        self.timestamp().unix_seconds()
    }

    #[inline]
    fn nanos(&self) -> u32 {
        self.timestamp().nanos()
    }

    #[inline]
    fn at_nanos(&self, unix_seconds: i64, nanos: u32) -> Option<Self> {
        Some(Self::new(
            self.timestamp().at_nanos(unix_seconds, nanos)?,
            self.time_zone().clone(),
        ))
    }
}

pub(crate) fn offset(zone: &TimeZone, tick: Tick) -> Offset {
    // jiff's instants end about a day before the calendar does.
    let instant = Timestamp::from_second(tick.to_unix()).unwrap_or(Timestamp::MAX);
    Offset::new(zone.to_offset(instant).seconds())
}
