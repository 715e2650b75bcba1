//! Random RRULEs, of every combination of parts that RFC 5545 allows.

use chrono::{Datelike, NaiveDate, TimeDelta, Weekday};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::recurrence::{Frequency, Recurrence};
use crate::month_length;

/// Often an hour in which clocks change.
pub(super) fn hours() -> impl Strategy<Value = i64> + Clone {
    prop_oneof![3 => select(&[0, 1, 2, 2, 2, 3, 23][..]), 1 => 0..24_i64]
}

/// Minutes or seconds. They are often round, so that a shifted time meets a real one.
pub(super) fn sixtieths() -> impl Strategy<Value = i64> + Clone {
    prop_oneof![4 => select(&[0, 0, 0, 15, 30, 45, 59][..]), 1 => 0..60_i64]
}

/// A BY list, which is given with this chance.
fn list<S: Strategy>(chance: f64, items: S) -> impl Strategy<Value = Vec<S::Value>> {
    (prop::bool::weighted(chance), vec(items, 1..5))
        .prop_map(|(is_given, items)| if is_given { items } else { Vec::new() })
}

/// From either end: often near the `own`-th of `count`, and often at the ends.
fn positions(own: u32, count: u32, most: i64) -> impl Strategy<Value = i64> {
    let near = (-1..2_i64, any::<bool>()).prop_map(move |(distance, is_from_end)| {
        let position = (i64::from(own) + distance).clamp(1, count.into());
        position - if is_from_end { i64::from(count) + 1 } else { 0 }
    });
    prop_oneof![
        3 => near,
        1 => select(vec![1, -1, most, -most, most - 1]),
        1 => 1..=most,
        1 => -most..0,
    ]
}

fn weekdays() -> impl Strategy<Value = Weekday> {
    (0..7_u8).prop_map(|day| day.try_into().unwrap())
}

fn frequencies(has_times: bool) -> impl Strategy<Value = Frequency> {
    use Frequency::{Daily, Hourly, Minutely, Monthly, Secondly, Weekly, Yearly};
    let mut all = [Daily, Weekly, Monthly, Yearly].repeat(2);
    if has_times {
        all.extend([Daily, Hourly, Hourly, Minutely, Minutely, Secondly]);
    }
    select(all)
}

/// Its lists often hold the days around `near`. A rule about dates has no times.
pub(super) fn recurrences(near: NaiveDate, has_times: bool) -> impl Strategy<Value = Recurrence> {
    let intervals = prop_oneof![
        8 => Just(1),
        6 => 2..5_i64,
        3 => select(&[5, 7, 12, 15, 25, 30, 45, 90][..]),
        1 => 1..1000_i64,
    ];
    let month = i64::from(near.month());
    let numbers = prop_oneof![
        4 => Just(0),
        3 => positions(near.day().div_ceil(7), 5, 5),
        1 => positions(near.ordinal().div_ceil(7), 53, 53),
    ];
    let close_days = (-1..2_i64).prop_map(move |days| (near + TimeDelta::days(days)).weekday());
    let days = (
        list(0.25, prop_oneof![Just(month), 1..13_i64]),
        list(0.35, positions(near.iso_week().week(), 53, 53)),
        list(0.15, positions(near.ordinal(), 365, 366)),
        list(0.25, positions(near.day(), month_length(near), 31)),
        list(0.45, (numbers, prop_oneof![close_days, weekdays()])),
    );
    let times = (
        list(0.3, hours()),
        list(0.25, sixtieths()),
        list(0.15, sixtieths()),
    );
    let set_positions = list(
        0.25,
        prop_oneof![4 => positions(2, 4, 6), 1 => positions(2, 4, 366)],
    );
    let week_starts = prop_oneof![Just(Weekday::Mon), weekdays()];
    (
        frequencies(has_times),
        intervals,
        week_starts,
        days,
        times,
        set_positions,
    )
        .prop_map(
            move |(frequency, interval, week_start, days, times, positions)| {
                let (months, week_numbers, year_days, month_days, weekdays) = days;
                let recurrence = Recurrence {
                    frequency,
                    interval,
                    week_start,
                    months,
                    week_numbers,
                    year_days,
                    month_days,
                    weekdays,
                    times: if has_times {
                        times.into()
                    } else {
                        Default::default()
                    },
                    positions,
                };
                recurrence.without_forbidden_parts()
            },
        )
}

fn code(weekday: Weekday) -> String {
    weekday.to_string()[..2].to_uppercase()
}

impl Recurrence {
    fn without_forbidden_parts(mut self) -> Self {
        use Frequency::{Daily, Monthly, Weekly, Yearly};
        if self.frequency != Yearly {
            self.week_numbers.clear();
        }
        if matches!(self.frequency, Daily | Weekly | Monthly) {
            self.year_days.clear();
        }
        if self.frequency == Weekly {
            self.month_days.clear();
        }
        let has_numbers = self.frequency >= Monthly && self.week_numbers.is_empty();
        let counts_in_year = self.frequency == Yearly && self.months.is_empty();
        for (number, _) in &mut self.weekdays {
            if !has_numbers {
                *number = 0;
            } else if !counts_in_year {
                // No month has a sixth.
                *number %= 6;
            }
        }
        // BYSETPOS needs another BY part.
        if self.lists().len() == 1 {
            self.positions.clear();
        }
        self
    }

    fn lists(&self) -> Vec<String> {
        let numbers = |list: &[i64]| list.iter().map(i64::to_string).collect::<Vec<_>>();
        let weekdays = self.weekdays.iter().map(|&(number, weekday)| match number {
            0 => code(weekday),
            _ => format!("{number}{}", code(weekday)),
        });
        [
            ("MONTH", numbers(&self.months)),
            ("WEEKNO", numbers(&self.week_numbers)),
            ("YEARDAY", numbers(&self.year_days)),
            ("MONTHDAY", numbers(&self.month_days)),
            ("DAY", weekdays.collect()),
            ("HOUR", numbers(&self.times[0])),
            ("MINUTE", numbers(&self.times[1])),
            ("SECOND", numbers(&self.times[2])),
            ("SETPOS", numbers(&self.positions)),
        ]
        .into_iter()
        .filter(|(_, items)| !items.is_empty())
        .map(|(name, items)| format!("BY{name}={}", items.join(",")))
        .collect()
    }

    /// Each as `NAME=value`.
    pub(super) fn parts(&self) -> Vec<String> {
        let mut parts = vec![format!("FREQ={:?}", self.frequency).to_uppercase()];
        if self.interval != 1 {
            parts.push(format!("INTERVAL={}", self.interval));
        }
        if self.week_start != Weekday::Mon {
            parts.push(format!("WKST={}", code(self.week_start)));
        }
        parts.extend(self.lists());
        parts
    }
}
