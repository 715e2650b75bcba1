//! The traits that the release added to a type, and those of its new types. These are checked by
//! compiling.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;
use std::sync::Arc;

use const_schedule::tokio::{
    Event, EventKind, FileStore, JobSchedule, JobStatus, Outcome, Store, StoreError, Ticker,
};
use const_schedule::{
    AsTimePoint, CivilTime, Matcher, OwnedSchedule, Relative, Schedule, Spans, TimePoint, Trigger,
    UnixMillis, ZoneData, schedule,
};
use jiff::ZonedDateTime;
use serde::Serialize;

schedule! { struct Daily = "@daily"; }

trait Shareable: Debug + Send + Sync + Unpin + 'static {}
impl<T: Debug + Send + Sync + Unpin + 'static> Shareable for T {}

trait Plain: Shareable + Clone + UnwindSafe + RefUnwindSafe {}
impl<T: Shareable + Clone + UnwindSafe + RefUnwindSafe> Plain for T {}

macro_rules! implements {
    ($($type:ty: [$($bounds:tt)+];)+) => {$(
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            check::<$type>()
        };
    )+};
}

implements! {
    Schedule: [Serialize + Into<OwnedSchedule> + JobSchedule];
    &'static Schedule: [JobSchedule];
    Relative: [JobSchedule];
    Daily: [JobSchedule];
    OwnedSchedule: [From<Schedule> + JobSchedule];
    Box<Schedule>: [Matcher + JobSchedule];
    Arc<OwnedSchedule>: [Matcher + JobSchedule];
    Rc<Daily>: [Matcher];
    Trigger<Arc<OwnedSchedule>>: [Plain];
    Ticker<Box<OwnedSchedule>>: [Shareable];

    CivilTime: [Plain + Copy + Ord + Hash + Display];
    ZoneData<'static>: [Plain + Copy + Eq];
    Spans<'static, Schedule, i64>: [Plain + FusedIterator<Item = Range<i64>>];
    Spans<'static, OwnedSchedule, UnixMillis>: [Plain + FusedIterator<Item = Range<UnixMillis>>];

    i64: [AsTimePoint<Owned = i64>];
    ZonedDateTime: [AsTimePoint<Owned = ZonedDateTime>];
    &'static ZonedDateTime: [AsTimePoint<Owned = ZonedDateTime>];
    time::UtcDateTime: [TimePoint];

    Event: [Plain + Display];
    EventKind: [Plain + Copy + Eq + Hash];
    JobStatus: [Plain];
    FileStore: [Plain + Store];
    Arc<FileStore>: [Store];
    (): [Outcome];
    Result<u32, String>: [Outcome];
    Result<(), Box<dyn Error>>: [Outcome];
    Result<(), StoreError>: [Outcome];
}

#[cfg(feature = "postgres")]
implements! {
    schedule_postgres::PostgresStore: [Shareable + Store];
    schedule_postgres::InvalidTableName: [Plain + Eq + Error];
}

/// `StoreError` is this very type.
const _: fn(StoreError) -> Box<dyn Error + Send + Sync> = |error| error;
