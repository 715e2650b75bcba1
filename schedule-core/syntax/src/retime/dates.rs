//! The days that an item of the year, month or day field selects.

use schedule_engine::civil::{DAYS_IN_WEEK, MOST_DAYS_IN_YEAR, Unit};
use schedule_engine::{MonthDayMask, MonthMask};
use schedule_model::bit_sets::bits;
use schedule_model::series::SeriesBuf;
use schedule_model::{CountFrom, Cycle, DayRange, DayRule};

use super::item::{Ends, Item, Quantity, Values};
use crate::kind::{DAY, Kind, MONTH, YEAR};

pub(super) fn rule(kind: Kind, item: &Item) -> DayRule {
    if kind == MONTH {
        DayRule::Months(MonthMask::from_numbers(item.numbers(MONTH)))
    } else if item.values == Values::All && item.steps.is_empty() {
        DayRule::ALWAYS
    } else if kind == YEAR {
        let steps = item.step_lengths();
        DayRule::any(steps.into_iter().map(|step| years(item, step)))
    } else {
        days(item)
    }
}

fn years(item: &Item, step: u32) -> DayRule {
    let Ends { from, to } = item.ends(YEAR);
    let first = match item.values {
        // These count from year 0, which does not exist.
        Values::All | Values::One(0) => step,
        _ if item.count_from == CountFrom::End => from + (to - from) % step,
        _ => from,
    };
    // Year 1 has index 0, so `to` is the index just past the last year.
    let indices = SeriesBuf::every(first - 1, to, step, 1);
    DayRule::Dated(Unit::Year, indices)
}

fn days(item: &Item) -> DayRule {
    if let Values::Last(count) = item.values {
        let positions = SeriesBuf::range(1, count + 1);
        DayRule::nth_day(Cycle::Month, CountFrom::End, positions)
    } else if item.steps.is_empty() {
        month_days(item.numbers(DAY))
    } else {
        DayRule::any(item.steps.iter().map(|step| stepped_days(item, step)))
    }
}

fn stepped_days(item: &Item, step: &Quantity) -> DayRule {
    let Ends { from, to } = item.ends(DAY);
    if item.picks_whole_weeks(step) {
        return through_year(1, step.amount, DAYS_IN_WEEK);
    }
    if item.counts_through_year(step) {
        return through_year(from, step.amount, 1);
    }
    // A step that meets the end of the month depends on the month's length, so it is no mask.
    match item.count_from {
        CountFrom::End if to == DAY.last => {
            let positions = SeriesBuf::every(1, DAY.last + 1, step.amount, 1);
            let counted_back = DayRule::nth_day(Cycle::Month, CountFrom::End, positions);
            DayRule::all([month_days(bits(from..=to)), counted_back])
        }
        CountFrom::Start if from > to => {
            let into_next_month = DayRange {
                from: from as i32,
                to: to as i32,
                half_open: false,
                step: step.amount,
            };
            DayRule::Stretch(Cycle::Month, into_next_month)
        }
        _ => month_days(item.numbers_of_step(DAY, step.amount)),
    }
}

/// `width` days out of every `step`, from the year's day `first` to its end.
fn through_year(first: u32, step: u32, width: u32) -> DayRule {
    let positions = SeriesBuf::every(first, MOST_DAYS_IN_YEAR + 1, step, width);
    DayRule::nth_day(Cycle::Year, CountFrom::Start, positions)
}

fn month_days(numbers: u64) -> DayRule {
    DayRule::MonthDays(MonthDayMask::from_numbers(numbers))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::retime::list::item_of;

    fn read(kind: Kind, text: &str) -> DayRule {
        rule(kind, &item_of(kind, text))
    }

    #[test]
    fn years_step_from_zero_or_back_from_the_end_of_a_range() {
        let leap_like = SeriesBuf::every(3, YEAR.last, 4, 1);
        assert_eq!(read(YEAR, "+[4]"), DayRule::Dated(Unit::Year, leap_like));
        assert_eq!(read(YEAR, "2030-2037-[3]"), read(YEAR, "2031-2037+[3]"));
    }

    #[test]
    fn days_count_through_the_month_and_weeks_through_the_year() {
        assert_eq!(read(DAY, "3+[14]"), month_days(bits([3, 17, 31])));
        assert_eq!(read(DAY, "3+[2w]"), through_year(3, 14, 1));
        assert_eq!(read(DAY, "+[2w]"), through_year(1, 14, 7));
    }

    #[test]
    fn a_step_that_meets_the_end_of_the_month_is_no_mask() {
        assert_eq!(read(DAY, "1-30-[10]"), month_days(bits([10, 20, 30])));
        assert!(matches!(read(DAY, "1-31-[10]"), DayRule::Nth { .. }));
        assert!(matches!(read(DAY, "25-5+[2]"), DayRule::Stretch(..)));
    }
}
