//! The events of an iCalendar text.
//!
//! A [`Moment`] without an offset is on the schedule's wall clock. One with an offset is an instant,
//! and is put on that clock when the zone is known.

use alloc::vec::Vec;

use schedule_engine::{MonthMask, Tables, Tick, WallTick};

use super::Moment;
use crate::diagnostic::Span;

/// Fires at the instances of its rules and at those that are added, less those that are removed.
/// With no rule, its start is an instance too.
#[derive(Clone, Debug)]
pub struct Event {
    pub span: Span,
    /// DTSTART. Without one there is a rule, which counts from the schedule's start.
    pub start: Option<Moment>,
    /// Every instance lasts as long as the one at the start does.
    pub end: End,
    pub rules: Vec<Rule>,
    /// EXRULE.
    pub removed_rules: Vec<Rule>,
    /// RDATE.
    pub added: Vec<Instance>,
    /// EXDATE. A date alone removes every instance that begins on that day.
    pub removed: Vec<Moment>,
}

impl Event {
    /// The instances that no rule gives, before any is removed.
    pub fn named_instances(&self) -> impl Iterator<Item = Instance> {
        let start = self.start.filter(|_| self.rules.is_empty());
        let end = End::Unsaid;
        let first = start.map(|start| Instance { start, end });
        first.into_iter().chain(self.added.iter().copied())
    }
}

/// The instant of a time on a zone's clock. RFC 5545 reads one that the clocks skip or repeat at the
/// offset from before the change.
pub fn instant_of(wall: WallTick, calendar: &Tables<'_>) -> Tick {
    let first = calendar
        .first_showing(wall.clamped().first_milli())
        .rounded_down();
    let is_skipped = first.on_clock(calendar.offset_at(first)) != wall;
    let at_that_offset = if is_skipped { first.previous() } else { first };
    wall.instant(calendar.offset_at(at_that_offset.clamped()))
}

/// Where the cover of an instance ends. It always has at least the instance's own second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// An instance that is a date lasts for that day.
    Unsaid,
    /// Just before this.
    At(Moment),
    After(Length),
}

/// A DURATION, in seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Length {
    /// Its days and weeks, which end at the same time of day even if the clocks change.
    pub on_clock: u64,
    /// The rest, which comes after those.
    pub elapsed: u64,
}

impl Length {
    pub fn total(self) -> u64 {
        self.on_clock + self.elapsed
    }
}

/// Where an instance goes whose month is too short for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Skip {
    /// To that month's last day.
    Backward,
    /// To the first of the next month.
    Forward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instance {
    pub start: Moment,
    /// If it is not said, the instance lasts as long as its event's others.
    pub end: End,
}

/// Finest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Frequency {
    Secondly,
    Minutely,
    Hourly,
    Daily,
    Weekly,
    Monthly,
    Yearly,
}

/// An item of BYDAY.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Weekday {
    /// Its position among its like in the month or year, with -1 as the last. 0 is all of them.
    pub ordinal: i32,
    /// From 0 for Monday.
    pub day: u32,
}

/// An RRULE whose parts are in range and may stand together. A list that is not given is empty, and
/// a negative item counts from the end.
#[derive(Clone, Debug)]
pub struct Rule {
    pub span: Span,
    pub frequency: Frequency,
    /// At least 1.
    pub interval: u32,
    /// At least 1.
    pub count: Option<u64>,
    /// Inclusive. A date alone lasts to the end of that day.
    pub until: Option<Moment>,
    /// From 0 for Monday.
    pub week_start: u32,
    pub months: Option<MonthMask>,
    pub week_numbers: Vec<i32>,
    pub year_days: Vec<i32>,
    pub month_days: Vec<i32>,
    pub weekdays: Vec<Weekday>,
    /// BYHOUR, BYMINUTE and BYSECOND, each as a field of a [`Clock`](super::Clock).
    pub time_fields: [Option<u64>; 3],
    /// BYSETPOS.
    pub positions: Vec<i32>,
    /// Only for a monthly or yearly rule whose days are given by their number in the month.
    pub skip: Option<Skip>,
}

impl Rule {
    /// The rule that has only a FREQ.
    pub fn every(frequency: Frequency, span: Span) -> Self {
        Self {
            span,
            frequency,
            interval: 1,
            count: None,
            until: None,
            week_start: 0,
            months: None,
            week_numbers: Vec::new(),
            year_days: Vec::new(),
            month_days: Vec::new(),
            weekdays: Vec::new(),
            time_fields: [None; 3],
            positions: Vec::new(),
            skip: None,
        }
    }
}
