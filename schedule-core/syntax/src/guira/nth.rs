//! The day rule for an `nth`, which depends on what it counts and inside what.

use alloc::boxed::Box;
use core::ops::RangeInclusive;

use schedule_engine::bit_ops::has_bit;
use schedule_engine::civil::{LAST_YEAR, MOST_DAYS_IN_YEAR, Unit};
use schedule_engine::{MonthDayMask, MonthMask, WeekdayMask};
use schedule_model::series::{END, SeriesBuf};
use schedule_model::{CountFrom, Cycle, DayRule};

/// From 1 for Monday, as `n` counts them. A [`WeekdayMask`] counts from 0.
const DAYS_OF_WEEK: RangeInclusive<u32> = 1..=7;
const DAYS_OF_MONTH: RangeInclusive<u32> = 1..=31;
const MONTHS_OF_YEAR: RangeInclusive<u32> = 1..=12;
/// Week 0 is the days before the week of the first Thursday.
const WEEKS_OF_MONTH: RangeInclusive<u32> = 0..=5;
const WEEKS_OF_YEAR: RangeInclusive<u32> = 0..=53;

/// The selector that a condition belongs to, and the one around that.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub unit: Unit,
    pub parent: Option<Unit>,
}

impl Scope {
    /// A number that `n` stays below.
    pub fn positions_end(self) -> u32 {
        if self.parent.is_some() {
            MOST_DAYS_IN_YEAR + 1
        } else if self.unit == Unit::Year {
            LAST_YEAR + 1
        } else {
            END
        }
    }
}

/// The units at `positions` among those for which `among` holds.
pub(super) fn rule(positions: SeriesBuf, among: DayRule, scope: Scope) -> DayRule {
    let Some(parent) = scope.parent else {
        return DayRule::Counted {
            unit: scope.unit,
            positions,
            among: Box::new(among),
        };
    };
    let cycle = if parent == Unit::Month {
        Cycle::Month
    } else {
        Cycle::Year
    };
    // Where a unit's number alone decides its position, the answer is a mask.
    match (parent, scope.unit) {
        (Unit::Week, _) => {
            let from_one = select(DAYS_OF_WEEK, &positions, &among);
            let from_zero = from_one >> 1;
            DayRule::Weekdays(WeekdayMask::from_numbers(from_zero))
        }
        (_, Unit::Month) => {
            let months = select(MONTHS_OF_YEAR, &positions, &among);
            DayRule::Months(MonthMask::from_numbers(months))
        }
        (_, Unit::Week) => {
            let weeks = match cycle {
                Cycle::Month => WEEKS_OF_MONTH,
                Cycle::Year => WEEKS_OF_YEAR,
            };
            let numbers = select(weeks, &positions, &among);
            DayRule::Weeks { cycle, numbers }
        }
        (Unit::Month, _) if among == DayRule::ALWAYS => {
            let days = select(DAYS_OF_MONTH, &positions, &among);
            DayRule::MonthDays(MonthDayMask::from_numbers(days))
        }
        _ => DayRule::Nth {
            cycle,
            count_from: CountFrom::Start,
            positions,
            among: Box::new(among),
        },
    }
}

/// The `numbers` at `positions` among those for which `among` holds. Bit `n` is number `n`.
fn select(numbers: RangeInclusive<u32>, positions: &SeriesBuf, among: &DayRule) -> u64 {
    let mut selected = 0;
    let mut position = 0;
    for number in numbers.filter(|&number| holds_for(among, number)) {
        // Week 0 is at position 0, so that week 1 is still the first.
        if number > 0 {
            position += 1;
        }
        if positions.contains(position) {
            selected |= 1 << number;
        }
    }
    selected
}

/// Whether a rule made of masks over one kind of unit holds for the unit with this number.
fn holds_for(rule: &DayRule, number: u32) -> bool {
    match rule {
        DayRule::Weekdays(weekdays) => weekdays.contains(number - DAYS_OF_WEEK.start()),
        DayRule::Months(months) => months.contains(number),
        DayRule::Weeks { numbers, .. } => has_bit(*numbers, number),
        DayRule::All(rules) => rules.iter().all(|rule| holds_for(rule, number)),
        DayRule::Any(rules) => rules.iter().any(|rule| holds_for(rule, number)),
        DayRule::Not(rule) => !holds_for(rule, number),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use schedule_model::bit_sets::bits;

    use super::*;

    fn inside(parent: Unit, unit: Unit) -> Scope {
        let parent = Some(parent);
        Scope { unit, parent }
    }

    #[test]
    fn the_second_weekend_day_is_a_mask_in_a_week_but_not_in_a_month() {
        let weekend = WeekdayMask::MONDAY_TO_FRIDAY.complement();
        let second_in = |parent| {
            let among = DayRule::Weekdays(weekend);
            rule(SeriesBuf::of([2]), among, inside(parent, Unit::Day))
        };
        let sunday = DayRule::Weekdays(WeekdayMask::SUNDAY);
        assert_eq!(second_in(Unit::Week), sunday);
        let counted = DayRule::nth_weekday(weekend, CountFrom::Start, SeriesBuf::of([2]));
        assert_eq!(second_in(Unit::Month), counted);
    }

    #[test]
    fn a_month_has_weeks_zero_to_five() {
        let scope = inside(Unit::Month, Unit::Week);
        let expected = DayRule::Weeks {
            cycle: Cycle::Month,
            numbers: bits([0, 1, 5]),
        };
        let positions = SeriesBuf::of([0, 1, 5, 6]);
        assert_eq!(rule(positions, DayRule::ALWAYS, scope), expected);
    }
}
