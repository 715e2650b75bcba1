//! Comparing days and times with a bound.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use schedule_engine::civil::Unit;
use schedule_engine::{MonthDayMask, MonthMask, WallTick, WeekdayMask};
use schedule_model::bit_sets::bits;
use schedule_model::series::{END, SeriesBuf};
use schedule_model::{Bound, Clock, DayMark, DayRule};

/// All the seconds of a minute.
pub(super) const WHOLE_MINUTE: u64 = Clock::ALWAYS.seconds;

/// Which end of its window a bound is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Start,
    End,
}

/// Some days that have the same times inside a bound.
pub(super) struct Part<'a> {
    pub days: DayRule,
    /// The bound, if it falls on these days. Otherwise all their times are inside.
    cut_by: Option<&'a Bound>,
    side: Side,
}

impl Part<'_> {
    /// The seconds of a minute that are inside the bound.
    pub fn seconds_in(&self, hour: u32, minute: u32) -> u64 {
        match self.cut_by {
            Some(bound) => seconds_inside(bound, self.side, hour, minute),
            None => WHOLE_MINUTE,
        }
    }
}

/// The days wholly inside a bound, and those on which it falls.
pub(super) fn parts(bound: Option<&Bound>, side: Side) -> Vec<Part<'_>> {
    let whole_days = |days| Part {
        days,
        cut_by: None,
        side,
    };
    let Some(bound) = bound else {
        return vec![whole_days(DayRule::ALWAYS)];
    };
    let DayComparison { same, later } = DayComparison::with(bound);
    let inside = match side {
        Side::Start => later,
        Side::End => DayRule::any([same.clone(), later]).negated(),
    };
    if bound.time != [None; 3] {
        let cut = Part {
            days: same,
            cut_by: Some(bound),
            side,
        };
        vec![whole_days(inside), cut]
    } else if bound.inclusive {
        // Whole days stay one rule, which keeps their period.
        vec![whole_days(DayRule::any([inside, same]))]
    } else {
        vec![whole_days(inside)]
    }
}

/// The days whose given fields equal a bound's, and those that compare later.
pub(super) struct DayComparison {
    pub same: DayRule,
    pub later: DayRule,
}

impl DayComparison {
    pub fn with(bound: &Bound) -> Self {
        if let Some(days) = bound.dated() {
            return Self::with_units(Unit::Day, days.start, days.end);
        }
        let mut comparison = Self {
            same: DayRule::ALWAYS,
            later: DayRule::NEVER,
        };
        if let Some(year) = bound.year {
            comparison = comparison.then(Self::with_units(Unit::Year, year - 1, year));
        }
        if let Some(month) = bound.month {
            comparison = comparison.then(Self::with_month(month));
        }
        if let Some(day) = &bound.day {
            comparison = comparison.then(Self::with_day(day));
        }
        comparison
    }

    /// Lets a finer field decide among the days that are the same so far.
    fn then(self, finer: Self) -> Self {
        Self {
            same: DayRule::all([self.same.clone(), finer.same]),
            later: DayRule::any([self.later, DayRule::all([self.same, finer.later])]),
        }
    }

    fn with_units(unit: Unit, start: u32, end: u32) -> Self {
        Self {
            same: DayRule::Dated(unit, SeriesBuf::range(start, end)),
            later: DayRule::Dated(unit, SeriesBuf::range(end, END)),
        }
    }

    fn with_month(month: u32) -> Self {
        Self {
            same: DayRule::Months(MonthMask::only(month)),
            later: DayRule::Months(MonthMask::from_numbers(numbers_above(month))),
        }
    }

    fn with_day(mark: &DayMark) -> Self {
        match mark {
            DayMark::OfMonth(day) => Self {
                same: DayRule::MonthDays(MonthDayMask::only(*day)),
                later: DayRule::MonthDays(MonthDayMask::from_numbers(numbers_above(*day))),
            },
            DayMark::OfWeek(day) => Self {
                same: DayRule::Weekdays(WeekdayMask::from_sunday_first(bits([*day]))),
                later: DayRule::Weekdays(WeekdayMask::from_sunday_first(bits(day + 1..7))),
            },
            DayMark::Picked(rule) => Self {
                same: rule.clone(),
                later: DayRule::After(rule.clone().into()),
            },
        }
    }
}

/// A word with a bit for each number above `value`.
fn numbers_above(value: u32) -> u64 {
    u64::MAX << (value + 1)
}

/// The seconds of a minute that are inside a bound, on a day on which it falls.
fn seconds_inside(bound: &Bound, side: Side, hour: u32, minute: u32) -> u64 {
    let [given_hour, given_minute, given_second] = bound.time;
    let order = compare(hour, given_hour).then(compare(minute, given_minute));
    let (same, later) = match (order, given_second) {
        (Ordering::Less, _) => (0, 0),
        (Ordering::Greater, _) => (0, WHOLE_MINUTE),
        (Ordering::Equal, None) => (WHOLE_MINUTE, 0),
        (Ordering::Equal, Some(second)) => (1 << second, numbers_above(second)),
    };
    let inside = match (side, bound.inclusive) {
        (Side::Start, true) => same | later,
        (Side::Start, false) => later,
        (Side::End, true) => !later,
        (Side::End, false) => !(same | later),
    };
    inside & WHOLE_MINUTE
}

/// A field that the bound does not give is equal to anything.
fn compare(value: u32, given: Option<u32>) -> Ordering {
    given.map_or(Ordering::Equal, |given| value.cmp(&given))
}

/// The stretch of a day that a bound's time names.
pub(super) struct NamedTime {
    /// Its first second. A field that is not given counts as 0.
    pub second: u32,
    /// The seconds in a unit of the finest field that is given, if any is.
    pub length: Option<u32>,
}

impl NamedTime {
    pub fn of(bound: &Bound) -> Self {
        let mut time = Self {
            second: 0,
            length: None,
        };
        for (value, unit) in bound.time.into_iter().zip(Clock::UNITS) {
            if let Some(value) = value {
                time.second += value * unit;
                time.length = Some(unit);
            }
        }
        time
    }
}

/// The ticks `start..end` that a bound names.
pub(super) struct NamedTicks {
    pub start: WallTick,
    pub end: WallTick,
}

impl NamedTicks {
    /// `None` if the bound recurs, or names more than one stretch.
    pub fn of(bound: &Bound) -> Option<Self> {
        if !bound.is_contiguous() {
            return None;
        }
        let days = bound.dated()?;
        let time = NamedTime::of(bound);
        let start = WallTick::on(days.start, time.second);
        let end = match time.length {
            Some(length) => start.plus_seconds(length.into()),
            None => WallTick::midnight(days.end),
        };
        Some(Self { start, end })
    }
}

/// The first tick inside a start bound, or the first past an end bound, if there is just one.
pub(super) fn edge(bound: &Bound, side: Side) -> Option<WallTick> {
    let named = NamedTicks::of(bound)?;
    Some(match (side, bound.inclusive) {
        (Side::Start, true) | (Side::End, false) => named.start,
        (Side::Start, false) | (Side::End, true) => named.end,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::day_of;
    use crate::testing::{bound, occurrences};

    #[test]
    fn a_bound_cuts_its_own_minute() {
        let inside = |text, side, minute| seconds_inside(&bound(text), side, 6, minute);
        assert_eq!(inside(">=6:30:20", Side::Start, 30), bits(20..60));
        assert_eq!(inside(">6:30:20", Side::Start, 30), bits(21..60));
        assert_eq!(inside("<=6:30:20", Side::End, 30), bits(0..=20));
        assert_eq!(inside("<6:30:20", Side::End, 30), bits(0..20));
        assert_eq!(inside(">6:30:20", Side::Start, 29), 0);
        assert_eq!(inside(">6:30:20", Side::Start, 31), WHOLE_MINUTE);
    }

    #[test]
    fn days_are_compared_by_the_fields_that_are_given() {
        for (text, first) in [
            ("12 >=3/15", "2030-03-15 12:00:00"),
            ("/1 12 >3/15", "2030-04-01 12:00:00"),
            ("12 >/15", "2030-01-16 12:00:00"),
            ("12 >W", "2030-01-03 12:00:00"),
            ("12 >=W", "2030-01-02 12:00:00"),
            ("12 <M", "2030-01-06 12:00:00"),
            ("12 >Th-[1]", "2030-03-29 12:00:00"),
            ("12 >=2031/*/5", "2031-01-05 12:00:00"),
            ("12 >=2030/1/5 13", "2030-01-06 12:00:00"),
        ] {
            assert_eq!(occurrences(text), [first], "{text}");
        }
    }

    #[test]
    fn an_edge_is_one_end_of_what_the_bound_names() {
        let new_year = |year| Some(WallTick::midnight(day_of(year, 1, 1)));
        assert_eq!(edge(&bound(">=2030"), Side::Start), new_year(2030));
        assert_eq!(edge(&bound(">2030"), Side::Start), new_year(2031));
        assert_eq!(edge(&bound("<2030"), Side::End), new_year(2030));
        assert_eq!(
            edge(&bound("<=2030/12/31 23:59:59"), Side::End),
            new_year(2031)
        );
        assert_eq!(edge(&bound(">=6"), Side::Start), None);
        assert_eq!(edge(&bound(">=2030 6"), Side::Start), None);
    }
}
