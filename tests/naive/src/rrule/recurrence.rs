//! The pattern of an RRULE, asked about one day at a time.

use chrono::{Datelike, NaiveDate, NaiveDateTime, TimeDelta, Timelike, Weekday};

use crate::{DAY, month_length};

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Frequency {
    Secondly,
    Minutely,
    Hourly,
    Daily,
    Weekly,
    Monthly,
    Yearly,
}

/// An RRULE without its COUNT or UNTIL. A list that is not given is empty.
#[derive(Clone, Debug)]
pub(crate) struct Recurrence {
    pub frequency: Frequency,
    pub interval: i64,
    pub week_start: Weekday,
    pub months: Vec<i64>,
    pub week_numbers: Vec<i64>,
    pub year_days: Vec<i64>,
    pub month_days: Vec<i64>,
    /// Each with its number, or 0.
    pub weekdays: Vec<(i64, Weekday)>,
    /// BYHOUR, BYMINUTE and BYSECOND.
    pub times: [Vec<i64>; 3],
    pub positions: Vec<i64>,
}

/// Whether a list is not given, or names the `position`-th of `count` from either end.
fn allows(list: &[i64], position: i64, count: i64) -> bool {
    list.is_empty() || list.contains(&position) || list.contains(&(position - count - 1))
}

fn new_year(year: i32) -> NaiveDate {
    NaiveDate::from_yo_opt(year, 1).unwrap()
}

fn year_length(date: NaiveDate) -> i64 {
    365 + i64::from(date.leap_year())
}

impl Recurrence {
    /// The seconds of `date` that are in the pattern, in order, even if they are before `start`.
    pub fn seconds_on(&self, date: NaiveDate, start: NaiveDateTime) -> Vec<i64> {
        if !self.has_day(date, start.date()) {
            return Vec::new();
        }
        match self.frequency {
            Frequency::Secondly => self.in_short_periods(date, start, 1),
            Frequency::Minutely => self.in_short_periods(date, start, 60),
            Frequency::Hourly => self.in_short_periods(date, start, 3600),
            _ => self.in_long_period(date, start),
        }
    }

    fn first_of_week(&self, date: NaiveDate) -> NaiveDate {
        date - TimeDelta::days(date.weekday().days_since(self.week_start).into())
    }

    /// A week belongs to the year that has four of its days.
    fn week_year(&self, date: NaiveDate) -> i32 {
        (self.first_of_week(date) + TimeDelta::days(3)).year()
    }

    fn has_week(&self, date: NaiveDate) -> bool {
        let week_1 = |year| self.first_of_week(new_year(year) + TimeDelta::days(3));
        let year = self.week_year(date);
        let weeks_to = |day: NaiveDate| (day - week_1(year)).num_weeks();
        allows(
            &self.week_numbers,
            weeks_to(date) + 1,
            weeks_to(week_1(year + 1)),
        )
    }

    fn has_weekday(&self, date: NaiveDate) -> bool {
        let (day, length) = if self.frequency == Frequency::Yearly && self.months.is_empty() {
            (date.ordinal().into(), year_length(date))
        } else {
            (i64::from(date.day()), month_length(date).into())
        };
        let numbers = [0, (day - 1) / 7 + 1, -((length - day) / 7 + 1)];
        (self.weekdays.iter())
            .any(|(number, weekday)| *weekday == date.weekday() && numbers.contains(number))
    }

    fn has_day(&self, date: NaiveDate, first: NaiveDate) -> bool {
        let names_days =
            !(self.year_days.is_empty() && self.month_days.is_empty() && self.weekdays.is_empty());
        let is_like_the_first = match self.frequency {
            Frequency::Yearly if !self.week_numbers.is_empty() => date.weekday() == first.weekday(),
            Frequency::Yearly if self.months.is_empty() => {
                (date.month(), date.day()) == (first.month(), first.day())
            }
            Frequency::Yearly | Frequency::Monthly => date.day() == first.day(),
            Frequency::Weekly => date.weekday() == first.weekday(),
            _ => true,
        };
        (names_days || is_like_the_first)
            && allows(&self.months, date.month().into(), 12)
            && allows(&self.year_days, date.ordinal().into(), year_length(date))
            && allows(
                &self.month_days,
                date.day().into(),
                month_length(date).into(),
            )
            && (self.weekdays.is_empty() || self.has_weekday(date))
            && (self.week_numbers.is_empty() || self.has_week(date))
    }

    /// A number that is one more for each period of a day or longer.
    fn period(&self, date: NaiveDate) -> i64 {
        match self.frequency {
            Frequency::Yearly if !self.week_numbers.is_empty() => self.week_year(date).into(),
            Frequency::Yearly => date.year().into(),
            Frequency::Monthly => i64::from(date.year()) * 12 + i64::from(date.month()),
            Frequency::Weekly => self
                .first_of_week(date)
                .num_days_from_ce()
                .div_euclid(7)
                .into(),
            _ => date.num_days_from_ce().into(),
        }
    }

    /// The seconds from the start of a period of `length` seconds, a day at most, to its times.
    fn times_within(&self, length: i64, start: NaiveDateTime) -> Vec<i64> {
        let fields = [
            (3600, start.hour()),
            (60, start.minute()),
            (1, start.second()),
        ];
        let mut times = vec![0];
        for (list, (unit, own)) in self.times.iter().zip(fields) {
            if unit < length {
                let own = [own.into()];
                let values = if list.is_empty() { &own[..] } else { list };
                times = (times.iter())
                    .flat_map(|time| values.iter().map(move |value| time + value * unit))
                    .collect();
            }
        }
        times.sort_unstable();
        times.dedup();
        times
    }

    /// The `times` that BYSETPOS keeps, if their period has so many more before and after them.
    fn picked(&self, times: &[i64], before: i64, after: i64) -> Vec<i64> {
        let count = before + times.len() as i64 + after;
        (before + 1..)
            .zip(times)
            .filter(|&(position, _)| allows(&self.positions, position, count))
            .map(|(_, &time)| time)
            .collect()
    }

    fn in_long_period(&self, date: NaiveDate, start: NaiveDateTime) -> Vec<i64> {
        let period = self.period(date);
        if (period - self.period(start.date())) % self.interval != 0 {
            return Vec::new();
        }
        let times = self.times_within(DAY, start);
        if self.positions.is_empty() {
            return times;
        }
        let [before, after] = [-1, 1].map(|direction| {
            let days = (1..)
                .map(|distance| date + TimeDelta::days(distance * direction))
                .take_while(|&day| self.period(day) == period)
                .filter(|&day| self.has_day(day, start.date()));
            (days.count() * times.len()) as i64
        });
        self.picked(&times, before, after)
    }

    fn in_short_periods(&self, date: NaiveDate, start: NaiveDateTime, length: i64) -> Vec<i64> {
        let times = self.picked(&self.times_within(length, start), 0, 0);
        let periods_before = (date - start.date()).num_days() * (DAY / length)
            - i64::from(start.num_seconds_from_midnight()) / length;
        let passes = |second: &i64| {
            let fields = [
                (3600, second / 3600),
                (60, second / 60 % 60),
                (1, second % 60),
            ];
            (self.times.iter().zip(fields)).all(|(list, (unit, value))| {
                unit < length || list.is_empty() || list.contains(&value)
            })
        };
        ((-periods_before).rem_euclid(self.interval)..DAY / length)
            .step_by(self.interval as usize)
            .map(|period| period * length)
            .filter(passes)
            .flat_map(|second| times.iter().map(move |time| second + time))
            .collect()
    }
}
