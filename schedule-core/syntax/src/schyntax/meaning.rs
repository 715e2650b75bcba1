//! The times or days that one argument names, apart from any `!`.

use alloc::vec::Vec;

use schedule_engine::civil::{LAST_YEAR, Unit};
use schedule_engine::{MonthDayMask, MonthMask, WeekdayMask};
use schedule_model::bit_sets::{bits, wrapping_steps};
use schedule_model::series::{END, SeriesBuf};
use schedule_model::{CountFrom, Cycle, DayRange, DayRule, MonthDay};

use super::argument::Argument;
use super::field::Field;
use super::value::{DateValue, Value};
use crate::kind::Kind;

/// The number of the last day of a month or year, however long that is.
const LAST_OF_CYCLE: i32 = -1;

const JANUARY_1: MonthDay = MonthDay { month: 1, day: 1 };
const DECEMBER_31: MonthDay = MonthDay { month: 12, day: 31 };

/// A numeric argument with both its ends. `*` and `5%2` leave one open, which is then `last`.
fn numeric_range(field: Field, argument: &Argument, last: i32) -> DayRange<i32> {
    let given_from = argument.from.and_then(Value::as_number);
    let from = given_from.unwrap_or(field.kind().first as i32);
    let to = if argument.is_single_value() {
        from
    } else {
        argument.to.and_then(Value::as_number).unwrap_or(last)
    };
    DayRange {
        from,
        to,
        half_open: argument.half_open,
        step: argument.step.unwrap_or(1),
    }
}

/// The values of a field whose cycle always has the same length. Bit `n` is the value `n`.
pub(super) fn cyclic_mask(field: Field, argument: &Argument) -> u64 {
    let Kind { first, last, .. } = field.kind();
    let range = numeric_range(field, argument, last as i32);
    let mut to = range.to as u32;
    if range.half_open {
        to = if to == first { last } else { to - 1 };
    }
    wrapping_steps(first, last, range.from as u32, to, range.step)
}

/// The days that it names, if the field is one of days.
pub(super) fn days(field: Field, argument: &Argument) -> Option<DayRule> {
    let mask = || cyclic_mask(field, argument);
    Some(match field {
        // Sunday is number 1, and has to be in bit 0.
        Field::DaysOfWeek => DayRule::Weekdays(WeekdayMask::from_sunday_first(mask() >> 1)),
        Field::DaysOfMonth => numbered_days(field, Cycle::Month, argument),
        Field::DaysOfYear => numbered_days(field, Cycle::Year, argument),
        Field::Dates => dates(argument),
        Field::Easter => easter(argument),
        Field::Months => DayRule::Months(MonthMask::from_numbers(mask())),
        Field::Years => years(argument),
        Field::Hours | Field::Minutes | Field::Seconds | Field::Times => return None,
    })
}

fn years(argument: &Argument) -> DayRule {
    let range = numeric_range(Field::Years, argument, LAST_YEAR as i32);
    let first = range.from as u32;
    let last = range.to as u32 - u32::from(range.half_open);
    if (first, last, range.step) == (1, LAST_YEAR, 1) {
        return DayRule::ALWAYS;
    }
    // Year 1 has index 0.
    DayRule::Dated(Unit::Year, SeriesBuf::every(first - 1, last, range.step, 1))
}

fn easter(argument: &Argument) -> DayRule {
    if argument.is_wildcard() {
        return DayRule::ALWAYS;
    }
    let range = numeric_range(Field::Easter, argument, Field::Easter.kind().last as i32);
    let last = range.to - i32::from(range.half_open);
    DayRule::Easter((range.from..=last).step_by(range.step as usize).collect())
}

/// Days of the month or of the year.
fn numbered_days(field: Field, cycle: Cycle, argument: &Argument) -> DayRule {
    let range = numeric_range(field, argument, LAST_OF_CYCLE);
    let Some(mut positions) = fixed_positions(range, field.kind().last as i32) else {
        return DayRule::Stretch(cycle, range);
    };
    let count_from = if range.from < 0 {
        CountFrom::End
    } else {
        CountFrom::Start
    };
    if cycle == Cycle::Month && count_from == CountFrom::Start {
        return DayRule::MonthDays(MonthDayMask::from_numbers(bits(positions)));
    }
    positions.sort();
    DayRule::nth_day(cycle, count_from, SeriesBuf::of(positions))
}

/// The days of a range as a list, if the length of the cycle plays no part in them.
///
/// They count from the same end of the cycle as the range's first day does.
fn fixed_positions(range: DayRange<i32>, longest_cycle: i32) -> Option<Vec<u32>> {
    let DayRange {
        from,
        to,
        half_open,
        step,
    } = range;
    let end = if half_open {
        to
    } else if from > 0 && to == LAST_OF_CYCLE {
        // Days that a shorter cycle lacks do no harm.
        longest_cycle + 1
    } else {
        to + 1
    };
    let counts_from_one_end = (from > 0) == (end > 0);
    if counts_from_one_end && from < end {
        let days = (from..end).step_by(step as usize);
        return Some(days.map(i32::unsigned_abs).collect());
    }
    // Where a longer step lands in the next cycle would depend on the length of this one.
    let wraps = to > 0 && from > to;
    if wraps && step == 1 {
        let days = (1..end).chain(from..=longest_cycle);
        return Some(days.map(i32::unsigned_abs).collect());
    }
    None
}

fn dates(argument: &Argument) -> DayRule {
    let from = match argument.from.and_then(Value::as_date) {
        Some(from) => from,
        None if argument.step.is_none() => return DayRule::ALWAYS,
        None => DateValue {
            year: None,
            date: JANUARY_1,
        },
    };
    let to = if argument.is_single_value() {
        Some(from)
    } else {
        argument.to.and_then(Value::as_date)
    };
    let step = argument.step.unwrap_or(1);

    let Some(first_day) = from.to_day() else {
        return DayRule::Annual(DayRange {
            from: from.date,
            to: to.map_or(DECEMBER_31, |to| to.date),
            half_open: argument.half_open,
            step,
        });
    };
    let end = match to.and_then(DateValue::to_day) {
        Some(day) if argument.half_open => day,
        Some(day) => day + 1,
        None => END,
    };
    DayRule::Dated(Unit::Day, SeriesBuf::every(first_day, end, step, 1))
}

#[cfg(test)]
mod tests {
    use schedule_engine::civil::year_start;

    use super::*;
    use crate::schyntax::testing::groups;

    fn rule(text: &str) -> DayRule {
        groups(text)[0].day_rule()
    }

    #[test]
    fn a_range_of_times_wraps_and_a_step_alone_runs_to_the_end() {
        assert_eq!(groups("h(22..2%2)")[0].clock.hours, bits([22, 0, 2]));
        assert_eq!(groups("h(22..<0)")[0].clock.hours, bits([22, 23]));
        assert_eq!(groups("h(19%2)")[0].clock.hours, bits([19, 21, 23]));
    }

    #[test]
    fn days_are_listed_unless_the_length_of_the_month_matters() {
        let around_the_first = MonthDayMask::from_numbers(bits([30, 31, 1]));
        assert_eq!(rule("dom(30..<2)"), DayRule::MonthDays(around_the_first));
        let last_two = DayRule::nth_day(Cycle::Month, CountFrom::End, SeriesBuf::of([1, 2]));
        assert_eq!(rule("dom(-2..-1)"), last_two);
        for text in ["dom(5..-2)", "dom(5..<-1)", "dom(25..5%2)"] {
            assert!(matches!(rule(text), DayRule::Stretch(..)), "{text}");
        }
    }

    #[test]
    fn years_count_from_0_and_may_leave_out_an_end() {
        let years =
            |start, end, step| DayRule::Dated(Unit::Year, SeriesBuf::every(start, end, step, 1));
        assert_eq!(rule("years(2030)"), years(2029, 2030, 1));
        assert_eq!(rule("years(2030..)"), years(2029, 9999, 1));
        assert_eq!(rule("years(..<2030)"), years(0, 2029, 1));
        assert_eq!(rule("years(2030%2)"), years(2029, 9999, 2));
    }

    #[test]
    fn months_wrap_and_offsets_from_easter_are_one_ascending_list() {
        let winter = MonthMask::from_numbers(bits([11, 1]));
        assert_eq!(rule("months(November..<3%2)"), DayRule::Months(winter));
        let offsets = DayRule::Easter([-2, 0, 1].into());
        assert_eq!(rule("easter(1, -2..<2%2) easter(0)"), offsets);
    }

    #[test]
    fn a_step_over_dates_starts_again_each_year_unless_it_has_a_year() {
        let each_year = DayRange {
            from: JANUARY_1,
            to: DECEMBER_31,
            half_open: false,
            step: 3,
        };
        assert_eq!(rule("dates(*%3)"), DayRule::Annual(each_year));
        let endless = SeriesBuf::every(year_start(2030), END, 3, 1);
        assert_eq!(
            rule("dates(2030/1/1%3)"),
            DayRule::Dated(Unit::Day, endless)
        );
    }
}
