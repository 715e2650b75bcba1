//! The days that a recurring rule picks in one kind of year.

use schedule_engine::MonthDayMask;
use schedule_engine::bit_ops::has_bit;
use schedule_model::set_op::SetOp;
use schedule_model::{Cycle, DayRule};

use super::year::{NO_DAYS, Row, YearLayout, combine_rows, from_start};
use super::{nth, ranges};

const THURSDAY: u32 = 3;
const SATURDAY: u32 = 5;
const SUNDAY: u32 = 6;

/// Whether years with the same months can differ in the days that `rule` picks.
pub(super) fn depends_on_weekdays(rule: &DayRule) -> bool {
    rule.mentions(&|rule| {
        matches!(
            rule,
            DayRule::Weekdays(_) | DayRule::Weeks { .. } | DayRule::NearestWeekday(_)
        )
    })
}

pub(super) fn evaluate(rule: &DayRule, year: &YearLayout) -> Row {
    match rule {
        DayRule::Weekdays(weekdays) => year.weekdays(*weekdays),
        DayRule::Months(months) => {
            year.by_month(|month| whole_month_if(months.contains(month as u32 + 1)))
        }
        DayRule::MonthDays(days) => year.by_month(|_| *days),
        DayRule::LeapYears => year.by_month(|_| whole_month_if(year.is_leap)),
        DayRule::Nth {
            cycle,
            count_from,
            positions,
            among,
        } => nth::pick(evaluate(among, year), *cycle, *count_from, positions),
        DayRule::Weeks { cycle, numbers } => weeks(year, *cycle, *numbers),
        DayRule::Stretch(cycle, range) => ranges::stretch(year, *cycle, *range),
        DayRule::Annual(range) => ranges::annual(year, *range),
        DayRule::NearestWeekday(day) => year.by_month(|month| nearest_weekday(year, month, *day)),
        DayRule::After(rule) => {
            let marks = evaluate(rule, year);
            year.by_month(|month| after_first(marks[month]))
        }
        DayRule::All(rules) => combine(rules, SetOp::Intersection, year),
        DayRule::Any(rules) => combine(rules, SetOp::Union, year),
        DayRule::Not(rule) => year.complement(&evaluate(rule, year)),
        // These do not recur, and are evaluated as series.
        DayRule::Dated(..) | DayRule::Counted { .. } | DayRule::Easter(_) => NO_DAYS,
        #[cfg(feature = "holidays")]
        DayRule::OfPlace(_) => NO_DAYS,
    }
}

fn whole_month_if(holds: bool) -> MonthDayMask {
    if holds {
        MonthDayMask::ALL
    } else {
        MonthDayMask::NONE
    }
}

fn combine(rules: &[DayRule], op: SetOp, year: &YearLayout) -> Row {
    let Some((first, rest)) = rules.split_first() else {
        return year.by_month(|_| whole_month_if(op.neutral()));
    };
    let mut row = evaluate(first, year);
    for rule in rest {
        row = combine_rows(row, &evaluate(rule, year), op);
    }
    row
}

/// The days after the first of `days`; none if there is no first.
fn after_first(days: MonthDayMask) -> MonthDayMask {
    match days.iter().next() {
        Some(first) => MonthDayMask::first_days(first).complement(),
        None => MonthDayMask::NONE,
    }
}

/// The days of the weeks that have a bit in `numbers`.
fn weeks(year: &YearLayout, cycle: Cycle, numbers: u64) -> Row {
    year.by_day(cycle, |month, day| {
        let first_weekday = match cycle {
            Cycle::Month => year.first_weekday(month),
            Cycle::Year => year.kind.first_weekday(),
        };
        // Week 1 holds the first Thursday, so a cycle that begins later in a week has a week 0.
        let first_week = u32::from(first_weekday <= THURSDAY);
        let since_first_monday = first_weekday + day as u32 - 1;
        has_bit(numbers, first_week + since_first_monday / 7)
    })
}

/// The Monday to Friday nearest `day` that is in the same month, if the month has such a `day`.
fn nearest_weekday(year: &YearLayout, month: usize, day: i32) -> MonthDayMask {
    let length = year.month_length(month) as i32;
    let day = from_start(day, length);
    if !(1..=length).contains(&day) {
        return MonthDayMask::NONE;
    }
    let nearest = match (year.first_weekday(month) + day as u32 - 1) % 7 {
        SATURDAY if day == 1 => day + 2,
        SATURDAY => day - 1,
        SUNDAY if day == length => day - 2,
        SUNDAY => day + 1,
        _ => day,
    };
    MonthDayMask::only(nearest as u32)
}

#[cfg(test)]
mod tests {
    use alloc::vec;
    use alloc::vec::Vec;

    use schedule_engine::{MonthMask, WeekdayMask};

    use super::*;

    /// June 2024 begins on a Saturday and ends on a Sunday.
    fn in_june(rule: DayRule) -> Vec<u32> {
        evaluate(&rule, &YearLayout::of_year(2024))[5]
            .iter()
            .collect()
    }

    #[test]
    fn the_nearest_weekday_stays_in_its_month() {
        for (day, nearest) in [(1, 3), (8, 7), (9, 10), (12, 12), (-1, 28)] {
            assert_eq!(in_june(DayRule::NearestWeekday(day)), [nearest]);
        }
        assert_eq!(in_june(DayRule::NearestWeekday(31)), [0_u32; 0]);
    }

    #[test]
    fn week_1_holds_the_first_thursday() {
        let week = |cycle, number: u32| DayRule::Weeks {
            cycle,
            numbers: 1 << number,
        };
        assert_eq!(in_june(week(Cycle::Month, 0)), [1, 2]);
        assert_eq!(in_june(week(Cycle::Month, 1)), [3, 4, 5, 6, 7, 8, 9]);
        assert_eq!(in_june(week(Cycle::Year, 22)), [1, 2]);
        let from_thursday = evaluate(&week(Cycle::Year, 1), &YearLayout::of_year(2026));
        assert!(from_thursday[0].iter().eq(1..=4));
    }

    #[test]
    fn nothing_comes_after_a_day_that_the_month_lacks() {
        let after = |day| DayRule::After(DayRule::MonthDays(MonthDayMask::only(day)).into());
        assert_eq!(in_june(after(28)), [29, 30]);
        assert_eq!(in_june(after(31)), [0_u32; 0]);
    }

    #[test]
    fn rules_combine_day_by_day() {
        let june = DayRule::Months(MonthMask::only(6));
        let sundays = DayRule::Weekdays(WeekdayMask::SUNDAY);
        let all = DayRule::All(vec![june.clone(), DayRule::LeapYears, sundays.clone()]);
        assert_eq!(in_june(all), [2, 9, 16, 23, 30]);
        let any = DayRule::Any(vec![DayRule::Not(june.into()), sundays]);
        assert_eq!(in_june(any), [2, 9, 16, 23, 30]);
        assert_eq!(in_june(DayRule::ALWAYS).len(), 30);
    }
}
