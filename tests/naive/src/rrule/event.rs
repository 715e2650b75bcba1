//! The instances of an event, and the time that they cover.
//!
//! A time on the wall clock is counted as a Unix time is.

use std::cell::RefCell;
use std::rc::Rc;

use chrono::{NaiveDate, NaiveTime};
use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::recurrence::Recurrence;
use crate::dst::Rule;
use crate::meaning::{Meaning, Occurrences, remembered};
use crate::seconds::Seconds;
use crate::{DAY, LAST, civil, offset};

/// From the year 2200, all lengths are on the clock.
pub(super) const END_OF_CHANGES: i64 = 7_258_118_400;

pub(crate) fn midnight(date: NaiveDate) -> i64 {
    date.and_time(NaiveTime::MIN).and_utc().timestamp()
}

/// The latest time that the clock shows within some elapsed seconds from `start`, as an end.
fn end_after(start: i64, length: i64, zone: &TimeZone) -> i64 {
    if start >= END_OF_CHANGES || offset(zone, start - DAY) == offset(zone, start + length + DAY) {
        return start + length;
    }
    let from = Rule::ICALENDAR.instants(zone, start)[0];
    let changes = zone
        .following(Timestamp::from_second(from).unwrap())
        .map(|change| change.timestamp().as_second());
    let before_changes = changes
        .take_while(|&at| at <= from + length)
        .map(|at| at + offset(zone, at - 1));
    before_changes.fold(from + length + offset(zone, from + length), i64::max)
}

/// A value of UNTIL, EXDATE or RDATE.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Moment {
    Date(NaiveDate),
    Wall(i64),
    Instant(i64),
}

impl Moment {
    pub fn wall(self, zone: &TimeZone) -> i64 {
        match self {
            Self::Date(date) => midnight(date),
            Self::Wall(wall) => wall,
            Self::Instant(time) => time + offset(zone, time),
        }
    }

    /// How an instance stands to it. All of a date's instances are at it.
    fn compare(self, wall: i64, zone: &TimeZone) -> std::cmp::Ordering {
        match self {
            Self::Date(date) => wall.div_euclid(DAY).cmp(&midnight(date).div_euclid(DAY)),
            Self::Wall(own) => wall.cmp(&own),
            // No offset is as much as a day.
            Self::Instant(time) if (wall - time).abs() > DAY => wall.cmp(&time),
            Self::Instant(time) => Rule::ICALENDAR.instants(zone, wall)[0].cmp(&time),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum End {
    Never,
    Count(usize),
    Until(Moment),
}

#[derive(Clone, Debug)]
pub(crate) struct Event {
    pub zone: TimeZone,
    pub start: i64,
    /// The seconds that each instance covers.
    pub length: i64,
    /// Whether those are elapsed seconds, and not seconds on the clock.
    pub is_elapsed: bool,
    pub rule: Option<(Recurrence, End)>,
    pub added: Vec<Moment>,
    pub removed: Vec<Moment>,
}

impl Event {
    /// The instances of its rule on a date, as if the rule had no end.
    pub fn pattern_on(&self, date: NaiveDate) -> Vec<i64> {
        let start = civil(self.start);
        let Some((recurrence, _)) = self.rule.as_ref().filter(|_| date >= start.date()) else {
            return Vec::new();
        };
        let midnight = midnight(date);
        let seconds = recurrence.seconds_on(date, start).into_iter();
        let walls = seconds.map(|second| midnight + second);
        walls.filter(|&wall| wall >= self.start).collect()
    }

    /// `counts` has how many instances come before each day from the first, as far as is known.
    fn count_before(&self, date: NaiveDate, most: usize, counts: &mut Vec<usize>) -> usize {
        let first = civil(self.start).date();
        let distance = (date - first).num_days().max(0) as usize;
        while counts.len() <= distance && counts[counts.len() - 1] < most {
            let day = first + chrono::Days::new(counts.len() as u64 - 1);
            counts.push(counts[counts.len() - 1] + self.pattern_on(day).len());
        }
        counts.get(distance).map_or(most, |&count| count.min(most))
    }

    fn instances_on(&self, date: NaiveDate, counts: &mut Vec<usize>) -> Seconds {
        let midnight = midnight(date);
        let mut walls = self.pattern_on(date);
        match self.rule {
            None => walls.push(self.start),
            Some((_, End::Never)) => {}
            Some((_, End::Count(count))) => {
                walls.truncate(count - self.count_before(date, count, counts));
            }
            Some((_, End::Until(until))) => {
                walls.retain(|&wall| until.compare(wall, &self.zone).is_le());
            }
        }
        walls.extend(self.added.iter().map(|added| added.wall(&self.zone)));
        walls.retain(|&wall| {
            let removes = |removed: &Moment| removed.compare(wall, &self.zone).is_eq();
            (midnight..midnight + DAY).contains(&wall)
                && wall <= LAST
                && !self.removed.iter().any(removes)
        });
        if walls.is_empty() {
            return Seconds::default();
        }
        walls.into_iter().map(|wall| wall - midnight).collect()
    }

    pub fn meaning(self) -> Meaning {
        let (length, is_elapsed, zone) = (self.length, self.is_elapsed, self.zone.clone());
        let added: Vec<_> = self.added.iter().map(|added| added.wall(&zone)).collect();
        let has_rule = self.rule.is_some();
        let end_of = move |start| {
            let is_skipped = || Rule::AS_SHOWN.instants(&zone, start).is_empty();
            match is_elapsed.then(|| end_after(start, length, &zone)) {
                // A rule's instance in a gap lasts as long on the clock.
                Some(end)
                    if end == start + length
                        || !has_rule
                        || added.contains(&start)
                        || !is_skipped() =>
                {
                    end
                }
                _ => start + length,
            }
        };
        let counts = RefCell::new(vec![0]);
        let instances = remembered(move |date| self.instances_on(date, &mut counts.borrow_mut()));
        let starts = Rc::clone(&instances);
        Meaning::new(
            move |date| Occurrences::new(Rule::ICALENDAR, instances(date)),
            move |date| {
                let mut covered: Vec<std::ops::Range<i64>> = Vec::new();
                for days_back in (0..=length / DAY + 2).rev() {
                    for second in starts(date - chrono::Days::new(days_back as u64)).iter() {
                        let start = second - days_back * DAY;
                        // What the one before has covered need not be gone over again.
                        let done = covered.last().map_or(0, |last| last.end.max(0));
                        let end = end_of(midnight(date) + start) - midnight(date);
                        covered.push(start.max(done)..DAY.min(end).max(done));
                    }
                }
                covered.into_iter().flatten().collect()
            },
        )
    }
}
