//! Random expressions, each with its meaning as plain predicates.
//!
//! Nothing here uses the library: a rule is asked about each day and each second, dates come
//! from chrono and offsets from jiff.

#![allow(clippy::missing_panics_doc, reason = "a panic here is a failed test")]

pub mod combined;
pub mod cron;
pub mod dst;
pub mod everyday;
mod group;
pub mod guira;
mod meaning;
mod movement;
pub mod retime;
pub mod rrule;
pub mod schyntax;
mod seconds;
pub mod systemd;
mod times;
mod truth;
pub mod zones;

use std::fmt;
use std::rc::Rc;

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime};
use jiff::Timestamp;
use jiff::tz::TimeZone;

use meaning::Meaning;
pub use truth::Truth;

/// The first second of year 1.
pub const FIRST: i64 = -62_135_596_800;
/// The last second of year 9999.
pub const LAST: i64 = 253_402_300_799;
/// The seconds of a day.
pub const DAY: i64 = 86_400;

/// Some text, and the values for which it holds.
pub struct Term<T> {
    text: String,
    test: Rc<dyn Fn(T) -> bool>,
}

impl<T: Copy + 'static> Term<T> {
    fn new(text: impl Into<String>, test: impl Fn(T) -> bool + 'static) -> Self {
        Self {
            text: text.into(),
            test: Rc::new(test),
        }
    }

    fn always(text: &str) -> Self {
        Self::new(text, |_| true)
    }

    fn holds(&self, value: T) -> bool {
        (self.test)(value)
    }

    fn any(terms: Vec<Self>, separator: &str) -> Self {
        Self::new(texts(&terms, separator), move |value| {
            terms.iter().any(|term| term.holds(value))
        })
    }

    fn all(terms: Vec<Self>, separator: &str) -> Self {
        Self::new(texts(&terms, separator), move |value| {
            terms.iter().all(|term| term.holds(value))
        })
    }

    fn not(self) -> Self {
        Self::new(self.text.clone(), move |value| !self.holds(value))
    }

    fn wrapped(self, before: &str, after: &str) -> Self {
        Self {
            text: format!("{before}{}{after}", self.text),
            ..self
        }
    }

    /// The same text, asked about a part of some other value.
    fn of<U: Copy + 'static>(self, part: impl Fn(U) -> T + 'static) -> Term<U> {
        Term::new(self.text.clone(), move |value| self.holds(part(value)))
    }
}

fn texts<T>(terms: &[Term<T>], separator: &str) -> String {
    terms
        .iter()
        .map(|term| term.text.as_str())
        .collect::<Vec<_>>()
        .join(separator)
}

impl<T> Clone for Term<T> {
    fn clone(&self) -> Self {
        Self {
            text: self.text.clone(),
            test: self.test.clone(),
        }
    }
}

impl<T> fmt::Debug for Term<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Every `step`-th value met by counting from `from` to `to`, round from `last` to `first`.
fn counted(text: String, (first, last): (u32, u32), from: u32, to: u32, step: u32) -> Term<u32> {
    let mut values = vec![from];
    while values[values.len() - 1] != to {
        values.push(if values[values.len() - 1] == last {
            first
        } else {
            values[values.len() - 1] + 1
        });
    }
    let values: Vec<_> = values.into_iter().step_by(step as usize).collect();
    Term::new(text, move |value| values.contains(&value))
}

fn month_length(date: NaiveDate) -> u32 {
    date.num_days_in_month().into()
}

/// The days of a date's month that pass a test.
fn in_month(date: NaiveDate, test: impl Fn(NaiveDate) -> bool) -> Vec<NaiveDate> {
    (1..=31)
        .filter_map(|day| date.with_day(day))
        .filter(|&day| test(day))
        .collect()
}

/// An expression and its meaning.
#[derive(Clone)]
pub struct Naive {
    /// The expression, without its options.
    text: String,
    /// Each as `key:value`.
    options: Vec<String>,
    /// The name of its dialect.
    pub dialect: &'static str,
    /// The date that it counts from, if it may be relative.
    pub start: Option<NaiveDate>,
    /// The names that it uses, each with its text.
    pub definitions: Vec<(String, String)>,
    /// Whether the library may leave out its occurrences outside the years 1900 to 2199.
    pub is_limited: bool,
    /// Whether its text names the zone, or has instants that were put on that zone's clock.
    pub is_tied_to_zone: bool,
    /// Whether its days depend on the number of the year.
    is_dated: bool,
    /// The most days by which `shift`, or a time past midnight, makes an occurrence later.
    days_later: i64,
    /// Whether each second of each day has to be asked about.
    is_slow: bool,
    meaning: Meaning,
}

impl fmt::Debug for Naive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{:?} in {} from {:?} with {:?}",
            self.text(),
            self.dialect,
            self.start,
            self.definitions
        )
    }
}

/// The UTC date and time of a Unix time.
pub fn civil(time: i64) -> NaiveDateTime {
    DateTime::from_timestamp(time, 0).unwrap().naive_utc()
}

/// A zone's offset at a Unix time.
pub fn offset(zone: &TimeZone, time: i64) -> i64 {
    zone.to_offset(Timestamp::from_second(time).unwrap_or(Timestamp::MAX))
        .seconds()
        .into()
}

impl Naive {
    fn new(text: String, dialect: &'static str, meaning: Meaning) -> Self {
        let mut numbers = text.split(|character: char| !character.is_ascii_digit());
        Self {
            options: Vec::new(),
            dialect,
            start: None,
            definitions: Vec::new(),
            is_limited: text.contains("easter"),
            is_tied_to_zone: false,
            is_dated: numbers.any(|digits| digits.len() == 4),
            days_later: text.contains("times(").into(),
            is_slow: false,
            meaning,
            text,
        }
    }

    /// The expression.
    pub fn text(&self) -> String {
        self.text_with(&[])
    }

    /// The expression, with further options.
    pub fn text_with(&self, options: &[String]) -> String {
        let options = [&self.options, options].concat();
        if options.is_empty() {
            self.text.clone()
        } else {
            format!("{} {{{}}}", self.text, options.join(", "))
        }
    }

    /// The occurrences in `from..to`, in order.
    pub fn occurrences(&self, zone: &TimeZone, from: i64, to: i64) -> Vec<i64> {
        let from = from.max(FIRST);
        let to = to.min(LAST + 1);
        let around = |time: i64| [time - DAY, time, time + DAY].map(|time| offset(zone, time));
        let walls = (from + around(from).into_iter().min().unwrap()).max(FIRST)
            ..(to + around(to).into_iter().max().unwrap()).min(LAST + 1);
        let mut found = Vec::new();
        for day in walls.start.div_euclid(DAY)..=(walls.end - 1).div_euclid(DAY) {
            let midnight = day * DAY;
            let occurrences = (self.meaning.occurrences)(civil(midnight).date());
            if occurrences.is_empty() {
                continue;
            }
            let offsets = [-1, 0, 1, 2].map(|days| offset(zone, midnight + days * DAY));
            let is_steady = offsets == [offsets[0]; 4];
            for (rule, seconds) in occurrences.by_rule() {
                let times = seconds.iter().map(|second| midnight + second);
                for wall in times.filter(|wall| walls.contains(wall)) {
                    if is_steady {
                        found.push(wall - offsets[0]);
                    } else {
                        found.extend(rule.instants(zone, wall));
                    }
                }
            }
        }
        found.retain(|time| (from..to).contains(time));
        found.sort();
        found.dedup();
        found
    }
}
