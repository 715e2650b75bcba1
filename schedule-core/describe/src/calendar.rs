//! Day rules that hold no other rule and name places in any week, month or year, in English.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_engine::civil::month_length;
use schedule_engine::{MonthDayMask, MonthMask, WeekdayMask};
use schedule_model::bit_sets::ones;
use schedule_model::{Cycle, DayRange, MonthDay};

use super::phrase::Word::{self, And, Day, Every, Except, From, In, OfTheMonth, On, Or, To};
use super::phrase::{Phrase, say};
use super::words::{
    self, BEFORE_WEEK_1, even_step, every_day, every_nth, is_one_span, list, month_day, no_day,
    of_the, ordinal, ordinal_from_end, spans,
};

/// The most evenly spaced days, and weeks, that are named one by one.
const MAX_LISTED_EVEN_DAYS: u32 = 6;
const MAX_LISTED_EVEN_WEEKS: u32 = 5;
/// The most days of the month that follow "except".
pub(super) const MAX_EXCEPTED_DAYS: u32 = 3;
/// The day whose nearest weekday is the last weekday of the month.
pub(super) const LAST_OF_MONTH: i32 = -1;
/// No month has its last weekday before this day.
const EARLIEST_LAST_WEEKDAY: u32 = 26;
const DAYS_OF_EVERY_MONTH: MonthDayMask = MonthDayMask::first_days(28);

pub(super) fn weekdays(mask: WeekdayMask) -> Phrase {
    let others = mask.complement();
    if others.len() == 1 {
        say![every_day(), Except, weekday_list(others, And)]
    } else {
        say![On, weekday_list(mask, And)]
    }
}

pub(super) fn weekday_list(mask: WeekdayMask, conjunction: Word) -> Phrase {
    match &words::weekdays(mask)[..] {
        names @ [span] if is_one_span(names) => Word::Weekdays(mask, span.to_string()).into(),
        names => list(names, conjunction),
    }
}

/// "a Monday or Friday", to follow "if".
pub(super) fn one_of_weekdays(mask: WeekdayMask) -> Phrase {
    if mask == WeekdayMask::MONDAY_TO_FRIDAY {
        "a weekday".into()
    } else {
        say!["a", weekday_list(mask, Or)]
    }
}

/// "in June and July", "from May to August".
pub(super) fn months(mask: MonthMask) -> Phrase {
    let is_span = is_one_span(&words::months(mask)) && mask.complement().len() > 1;
    let preposition = if is_span { From } else { In };
    say![preposition, month_list(mask)]
}

pub(super) fn month_list(mask: MonthMask) -> Phrase {
    let others = mask.complement();
    if others.len() == 1 {
        say![Every, "month but", list(&words::months(others), And)]
    } else {
        list(&words::months(mask), And)
    }
}

pub(super) fn month_days(mask: MonthDayMask) -> Phrase {
    days_of(mask, OfTheMonth.into())
}

/// "on February 29", "on the 1st of January and July".
pub(super) fn days_of_months(days: MonthDayMask, months: MonthMask) -> Phrase {
    let days = without_impossible_days(days, months);
    if days.len() == 1 && months.len() == 1 {
        let date = MonthDay {
            month: months.numbers().trailing_zeros(),
            day: days.numbers().trailing_zeros(),
        };
        return say![On, month_day(date)];
    }
    days_of(days, say!["of", month_list(months)])
}

/// Drops the days that none of the months has, unless that would leave nothing to say.
fn without_impossible_days(days: MonthDayMask, months: MonthMask) -> MonthDayMask {
    let in_leap_year = true;
    let mut possible = MonthDayMask::NONE;
    for month in months.iter() {
        let whole_month = MonthDayMask::first_days(month_length(month, in_leap_year));
        possible = possible.or(days.and(whole_month));
    }
    if possible.is_empty() { days } else { possible }
}

fn days_of(days: MonthDayMask, of_months: Phrase) -> Phrase {
    if let Some(step) = even_step(days.iter())
        && days.len() > MAX_LISTED_EVEN_DAYS
    {
        let every = every_nth(step, Day);
        let first = ordinal(days.numbers().trailing_zeros());
        let last = ordinal(days.numbers().ilog2());
        return say![every, From, "the", first, To, "the", last, of_months];
    }
    let others = days.complement();
    let every_month_has_others = others.and(DAYS_OF_EVERY_MONTH) == others;
    if (1..=MAX_EXCEPTED_DAYS).contains(&others.len()) && every_month_has_others {
        return say![every_day(), Except, days_of(others, of_months).without_on()];
    }
    let ordinals = spans(days.iter(), ordinal);
    say![On, "the", list(&ordinals, And), of_months]
}

/// Bit `n` of `numbers` is week `n`.
pub(super) fn weeks(cycle: Cycle, numbers: u64) -> Phrase {
    const WEEK_0: u64 = 1;
    let mut parts = Vec::new();
    if numbers & WEEK_0 != 0 {
        parts.push(BEFORE_WEEK_1.into());
    }
    let from_week_1 = numbers & !WEEK_0;
    if let Some(step) = even_step(ones(from_week_1))
        && from_week_1.count_ones() > MAX_LISTED_EVEN_WEEKS
    {
        let every = every_nth(step, "week");
        let first = from_week_1.trailing_zeros();
        let last = from_week_1.ilog2();
        parts.push(say![every, From, format!("week {first} to {last}")]);
    } else if from_week_1 != 0 {
        parts.push(words::numbered("week", from_week_1));
    }
    if parts.is_empty() {
        no_day()
    } else {
        say![In, list(&parts, And), of_the(cycle)]
    }
}

/// "from the 25th day of the month to the next 5th day".
pub(super) fn stretch(cycle: Cycle, range: DayRange<i32>) -> Phrase {
    let DayRange { from, to, .. } = range;
    let counts_from_one_end = (from > 0) == (to > 0);
    let ends_in_next_cycle = if counts_from_one_end {
        from > to
    } else {
        from < 0
    };
    let article = if ends_in_next_cycle {
        "the next"
    } else {
        "the"
    };
    let first = say!["the", numbered_day(from), of_the(cycle)];
    between(first, say![article, numbered_day(to)], range)
}

/// "on December 25", "from June 1 to August 31".
pub(super) fn annual(range: DayRange<MonthDay>) -> Phrase {
    if range.from == range.to && !range.half_open {
        return say![On, month_day(range.from)];
    }
    between(
        month_day(range.from).into(),
        month_day(range.to).into(),
        range,
    )
}

/// A range whose ends have been put into words.
fn between<T>(from: Phrase, to: Phrase, range: DayRange<T>) -> Phrase {
    let until = if range.half_open {
        "until the day before"
    } else {
        "to"
    };
    let every = (range.step > 1).then(|| every_nth(range.step, Day));
    say![every, From, from, until, to]
}

pub(super) fn nearest_weekday(day: i32) -> Phrase {
    if day == LAST_OF_MONTH {
        return before_last_weekday(0);
    }
    say![On, weekdays_nearest(&[day]), OfTheMonth]
}

/// "the weekdays nearest the 1st and 15th". Negative days count from the end.
pub(super) fn weekdays_nearest(days: &[i32]) -> Phrase {
    let name = |&day: &i32| u32::try_from(day).map_or_else(|_| numbered_day(day), ordinal);
    let names: Vec<_> = days.iter().map(name).collect();
    let noun = words::plural("weekday", days.len() as u64);
    say!["the", noun, "nearest the", list(&names, And)]
}

/// "2 days before the last weekday of the month".
pub(super) fn before_last_weekday(days: u32) -> Phrase {
    let lead: Phrase = match days {
        0 => On.into(),
        1 => say![On, "the day before"],
        _ => format!("{days} days before").into(),
    };
    let proviso = (days >= EARLIEST_LAST_WEEKDAY).then_some("(if in the same month)");
    say![lead, "the last weekday", OfTheMonth, proviso]
}

/// "2nd day", or for -2, "2nd-last day".
fn numbered_day(day: i32) -> String {
    if day < 0 {
        format!("{} day", ordinal_from_end(day.unsigned_abs()))
    } else {
        format!("{} day", ordinal(day.unsigned_abs()))
    }
}

#[cfg(test)]
mod tests {
    use schedule_model::bit_sets::bits;

    use super::*;

    #[test]
    fn only_a_day_that_every_month_has_is_an_exception() {
        let all_but = |day| month_days(MonthDayMask::only(day).complement());
        assert_eq!(all_but(28), "every day except the 28th of the month");
        assert_eq!(
            all_but(29),
            "on the 1st to 28th, 30th and 31st of the month"
        );
    }

    #[test]
    fn a_day_that_the_month_lacks_is_said_only_if_there_is_no_other() {
        let february = |days| days_of_months(MonthDayMask::from_numbers(days), MonthMask::only(2));
        assert_eq!(february(bits([29, 30])), "on February 29");
        assert_eq!(february(bits([30])), "on February 30");
    }

    #[test]
    fn week_0_is_not_called_by_its_number() {
        assert_eq!(
            weeks(Cycle::Year, bits([0, 2])),
            "in any days before week 1 and week 2 of the year"
        );
        assert_eq!(weeks(Cycle::Year, 0), "on no day");
    }

    #[test]
    fn a_stretch_says_when_it_ends_in_the_next_cycle() {
        let said = |from, to| {
            stretch(
                Cycle::Month,
                DayRange {
                    from,
                    to,
                    half_open: false,
                    step: 1,
                },
            )
        };
        assert_eq!(
            said(5, -2),
            "from the 5th day of the month to the 2nd-last day"
        );
        assert_eq!(
            said(-1, 5),
            "from the last day of the month to the next 5th day"
        );
    }
}
