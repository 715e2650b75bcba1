//! The days that an item of the weekday field selects.

use schedule_engine::WeekdayMask;
use schedule_engine::civil::DAYS_IN_WEEK;
use schedule_model::DayRule;
use schedule_model::bit_sets::{bits, ones, wrapping_steps};
use schedule_model::diagnostic::Report;
use schedule_model::series::SeriesBuf;

use super::item::{Ends, Item, Values};
use super::steps::check_restarting;
use crate::kind::WEEKDAY;

/// After a weekday's name, the numbers in brackets are positions in the month, not steps.
pub(super) fn rule(item: &Item, report: &mut Report<'_>) -> DayRule {
    if !item.is_named {
        let weekdays = if check_restarting(WEEKDAY, item, report) {
            mask_of(item.numbers(WEEKDAY))
        } else {
            WeekdayMask::NONE
        };
        return DayRule::Weekdays(weekdays);
    }
    let weekdays = named_weekdays(item);
    if item.steps.is_empty() {
        return DayRule::Weekdays(weekdays);
    }
    let positions = positions(item, most_in_a_month(weekdays), report);
    DayRule::nth_weekday(weekdays, item.count_from, positions)
}

/// From a word with retime's weekday `n` in bit `n`, which leaves bit 0 unused.
fn mask_of(numbers: u64) -> WeekdayMask {
    WeekdayMask::from_sunday_first(numbers >> WEEKDAY.first)
}

fn named_weekdays(item: &Item) -> WeekdayMask {
    match item.values {
        Values::Weekdays(weekdays) => weekdays,
        Values::One(day) => mask_of(bits([day])),
        _ => {
            let Ends { from, to } = item.ends(WEEKDAY);
            mask_of(wrapping_steps(WEEKDAY.first, WEEKDAY.last, from, to, 1))
        }
    }
}

/// How many days of one month can fall on these weekdays.
fn most_in_a_month(weekdays: WeekdayMask) -> u32 {
    let mut most = 0;
    for first_weekday in 0..DAYS_IN_WEEK {
        most = most.max(weekdays.in_month_from(first_weekday).len());
    }
    most
}

/// The numbers in an item's brackets, less those above `most`, which it reports.
fn positions(item: &Item, most: u32, report: &mut Report<'_>) -> SeriesBuf {
    // A word sorts them and drops repeats.
    let mut positions = 0;
    for position in &item.steps {
        if position.amount <= most {
            positions |= 1 << position.amount;
        } else {
            let message = format_args!("no month has {} such days", position.amount);
            WEEKDAY
                .error(position.span, message, report)
                .label(format_args!("expected 1 to {most}"));
        }
    }
    SeriesBuf::of(ones(positions))
}

#[cfg(test)]
mod tests {
    use schedule_model::CountFrom;

    use super::*;
    use crate::retime::list::item_of;

    fn read(text: &str) -> DayRule {
        rule(&item_of(WEEKDAY, text), &mut Report::new(text))
    }

    #[test]
    fn brackets_are_steps_after_a_number_and_positions_after_a_name() {
        assert_eq!(read("2-6+[2]"), read("MWF"));
        assert_eq!(read("sat-sun"), read("SS"));
        let positions = SeriesBuf::of([1, 3]);
        let expected = DayRule::nth_weekday(WeekdayMask::SUNDAY, CountFrom::End, positions);
        assert_eq!(read("sun-[3,1]"), expected);
    }

    #[test]
    fn the_longest_month_limits_the_positions() {
        assert_eq!(most_in_a_month(WeekdayMask::SUNDAY), 5);
        assert_eq!(most_in_a_month(WeekdayMask::MONDAY_TO_FRIDAY), 23);
        assert_eq!(most_in_a_month(WeekdayMask::ALL), 31);
    }
}
