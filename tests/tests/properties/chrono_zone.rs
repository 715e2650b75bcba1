//! A jiff zone as one of chrono's, which has none of its own that changes.

use chrono::{FixedOffset, MappedLocalTime, NaiveDate, NaiveDateTime, NaiveTime, Offset, TimeZone};
use schedule_naive::offset;

#[derive(Clone, Debug)]
pub struct ChronoZone {
    zone: jiff::tz::TimeZone,
    current: FixedOffset,
}

impl ChronoZone {
    pub fn new(zone: jiff::tz::TimeZone) -> Self {
        Self {
            zone,
            current: chrono::Utc.fix(),
        }
    }
}

impl Offset for ChronoZone {
    fn fix(&self) -> FixedOffset {
        self.current
    }
}

impl TimeZone for ChronoZone {
    type Offset = Self;

    fn from_offset(offset: &Self) -> Self {
        offset.clone()
    }

    fn offset_from_utc_datetime(&self, utc: &NaiveDateTime) -> Self {
        let seconds = offset(&self.zone, utc.and_utc().timestamp());
        Self {
            zone: self.zone.clone(),
            current: FixedOffset::east_opt(seconds as i32).unwrap(),
        }
    }

    fn offset_from_utc_date(&self, utc: &NaiveDate) -> Self {
        self.offset_from_utc_datetime(&utc.and_time(NaiveTime::MIN))
    }

    fn offset_from_local_datetime(&self, _: &NaiveDateTime) -> MappedLocalTime<Self> {
        unreachable!("a zone is only asked for its offset at an instant")
    }

    fn offset_from_local_date(&self, _: &NaiveDate) -> MappedLocalTime<Self> {
        unreachable!("a zone is only asked for its offset at an instant")
    }
}
