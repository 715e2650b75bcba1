//! Ranges of days that recur each month or year, and may run on into the next.

use schedule_engine::MonthDayMask;
use schedule_engine::civil::{days_before, month_length};
use schedule_model::{Cycle, DayRange, MonthDay};

use super::year::{NO_DAYS, Row, YearLayout, from_start};

/// The days of a [`DayRule::Stretch`](schedule_model::DayRule::Stretch).
pub(super) fn stretch(year: &YearLayout, cycle: Cycle, range: DayRange<i32>) -> Row {
    year.by_day(cycle, |month, day| {
        let length = cycle_length(year, cycle, month);
        let previous_length = previous_cycle_length(year, cycle, month);
        let is_before_end = day + i32::from(range.half_open) <= from_start(range.to, length);
        let is_in_step = |since_start: i32| since_start % range.step as i32 == 0;

        let start = from_start(range.from, length);
        if day >= start && (is_before_end || wraps(range, length)) && is_in_step(day - start) {
            return true;
        }
        // The day may also belong to the range that began in the cycle before.
        let previous_start = from_start(range.from, previous_length) - previous_length;
        wraps(range, previous_length) && is_before_end && is_in_step(day - previous_start)
    })
}

fn cycle_length(year: &YearLayout, cycle: Cycle, month: usize) -> i32 {
    match cycle {
        Cycle::Month => year.month_length(month) as i32,
        Cycle::Year => year_length(year.is_leap),
    }
}

fn previous_cycle_length(year: &YearLayout, cycle: Cycle, month: usize) -> i32 {
    match cycle {
        Cycle::Month => year.month_length((month + 11) % 12) as i32,
        Cycle::Year => year_length(year.kind.follows_leap()),
    }
}

fn year_length(is_leap: bool) -> i32 {
    365 + i32::from(is_leap)
}

/// Whether a range that begins in a cycle of this length ends in the next.
fn wraps(range: DayRange<i32>, cycle_length: i32) -> bool {
    match (range.from.is_positive(), range.to.is_positive()) {
        (true, false) => false,
        (false, true) => from_start(range.from, cycle_length) > range.to,
        _ => range.from > range.to,
    }
}

/// The days of a [`DayRule::Annual`](schedule_model::DayRule::Annual).
pub(super) fn annual(year: &YearLayout, range: DayRange<MonthDay>) -> Row {
    let DayRange {
        from,
        to,
        half_open,
        step,
    } = range;
    let start_in = |is_leap| days_through(from.month, from.day - 1, is_leap) + 1;
    let start = start_in(year.is_leap);
    let end = days_through(to.month, to.day - u32::from(half_open), year.is_leap);

    let mut row = NO_DAYS;
    if from > to {
        let follows_leap = year.kind.follows_leap();
        let previous_start = start_in(follows_leap) - year_length(follows_leap);
        mark(&mut row, year, previous_start, end, step);
        mark(&mut row, year, start, year_length(year.is_leap), step);
    } else {
        mark(&mut row, year, start, end, step);
    }
    row
}

/// The days of the year up to and including a date. February 29 of a common year thus falls
/// between two days: a range from it begins on March 1, and one to it ends on February 28.
fn days_through(month: u32, day: u32, is_leap: bool) -> i32 {
    (days_before(month, is_leap) + day.min(month_length(month, is_leap))) as i32
}

/// Adds every `step`-th day of the year from `first` to `last`. Day 1 is January 1, and earlier
/// days only set the step.
fn mark(row: &mut Row, year: &YearLayout, first: i32, last: i32, step: u32) {
    let mut month = 0;
    for day in (first..=last).step_by(step as usize) {
        if day < 1 {
            continue;
        }
        let day = day as u32;
        while day > year.days_before(month + 1) {
            month += 1;
        }
        row[month] = row[month].or(MonthDayMask::only(day - year.days_before(month)));
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    fn range<Day>(from: Day, to: Day, step: u32) -> DayRange<Day> {
        DayRange {
            from,
            to,
            half_open: false,
            step,
        }
    }

    fn date(month: u32, day: u32) -> MonthDay {
        MonthDay { month, day }
    }

    fn dates(row: Row) -> Vec<MonthDay> {
        let mut dates = Vec::new();
        for (month, days) in (1..).zip(row) {
            dates.extend(days.iter().map(|day| date(month, day)));
        }
        dates
    }

    fn in_march(range: DayRange<i32>) -> Vec<u32> {
        stretch(&YearLayout::of_year(2023), Cycle::Month, range)[2]
            .iter()
            .collect()
    }

    #[test]
    fn a_stretch_counts_from_either_end() {
        assert_eq!(in_march(range(3, 9, 3)), [3, 6, 9]);
        assert_eq!(
            in_march(DayRange {
                half_open: true,
                ..range(3, 9, 3)
            }),
            [3, 6]
        );
        assert_eq!(in_march(range(5, 5, 1)), [5]);
        assert_eq!(in_march(range(-3, -2, 1)), [29, 30]);
        assert_eq!(in_march(range(29, -2, 1)), [29, 30]);
        assert_eq!(in_march(range(30, -5, 1)), [0_u32; 0]);
        assert_eq!(in_march(range(-2, 30, 1)), [30]);
    }

    #[test]
    fn a_stretch_keeps_its_step_into_the_next_cycle() {
        assert_eq!(in_march(range(26, 6, 4)), [2, 6, 26, 30]);
        assert_eq!(in_march(range(-2, 3, 3)), [2, 30]);
        let after_leap = stretch(&YearLayout::of_year(2025), Cycle::Year, range(364, 5, 4));
        assert_eq!(dates(after_leap), [date(1, 2), date(12, 30)]);
    }

    #[test]
    fn an_annual_range_keeps_its_step_over_new_year() {
        let row = annual(
            &YearLayout::of_year(2025),
            range(date(12, 28), date(1, 6), 7),
        );
        assert_eq!(dates(row), [date(1, 4), date(12, 28)]);
        let row = annual(
            &YearLayout::of_year(2025),
            range(date(12, 28), date(1, 6), 3),
        );
        assert_eq!(
            dates(row),
            [date(1, 3), date(1, 6), date(12, 28), date(12, 31)]
        );
        let row = annual(
            &YearLayout::of_year(2024),
            range(date(12, 31), date(1, 1), 1),
        );
        assert_eq!(dates(row), [date(1, 1), date(12, 31)]);
    }

    #[test]
    fn a_missing_leap_day_lies_between_its_neighbours() {
        let in_2023 = |range| dates(annual(&YearLayout::of_year(2023), range));
        assert_eq!(in_2023(range(date(2, 29), date(2, 29), 1)), []);
        assert_eq!(in_2023(range(date(2, 28), date(2, 29), 1)), [date(2, 28)]);
        let half_open = DayRange {
            half_open: true,
            ..range(date(2, 29), date(3, 2), 1)
        };
        assert_eq!(in_2023(half_open), [date(3, 1)]);
    }
}
