//! Lists, numbers, dates and times in English.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::phrase::Word::{self, And, Comma, Day, Every, OfTheMonth, On, To};
use super::phrase::{Phrase, say};
use schedule_engine::civil::{Date, MONTH_NAMES, WEEKDAY_NAMES};
use schedule_engine::{DayTime, GapRule, MonthMask, Offset, TimeOfDay, WeekdayMask};
use schedule_model::bit_sets::ones;
use schedule_model::{Cycle, DstOptions, Moment, MonthDay, Period, Spanned};

/// What week 0 is called.
pub(super) const BEFORE_WEEK_1: &str = "any days before week 1";

pub(super) fn every_day() -> Phrase {
    say![Every, Day]
}

pub(super) fn no_day() -> Phrase {
    say![On, "no day"]
}

/// "a, b and c".
pub(super) fn list(items: &[impl Into<Phrase> + Clone], conjunction: Word) -> Phrase {
    match items {
        [] => "none".into(),
        [only] => only.clone().into(),
        [most @ .., last] => {
            let most = Phrase::join(most.iter().cloned().map(Into::into), Comma);
            say![most, conjunction, last.clone()]
        }
    }
}

/// "run" or "runs", to go with `count`.
pub(super) fn plural(noun: &str, count: u64) -> String {
    if count == 1 {
        noun.into()
    } else {
        format!("{noun}s")
    }
}

/// "1st", "12th", "22nd".
pub(super) fn ordinal(number: u32) -> String {
    let suffix = match number % 10 {
        _ if matches!(number % 100, 11..=13) => "th",
        1 => "st",
        2 => "nd",
        3 => "rd",
        _ => "th",
    };
    format!("{number}{suffix}")
}

/// "last", "2nd-last".
pub(super) fn ordinal_from_end(number: u32) -> String {
    if number == 1 {
        "last".into()
    } else {
        format!("{}-last", ordinal(number))
    }
}

/// "1st to 3rd and last", for ascending positions of which -1 is the last.
pub(super) fn ordinals(positions: &[i32]) -> Phrase {
    let (from_end, from_start) =
        positions.split_at(positions.partition_point(|&position| position < 0));
    let distance = |position: &i32| position.unsigned_abs();
    let mut names = spans(from_start.iter().map(distance), ordinal);
    names.extend(
        from_end
            .iter()
            .map(distance)
            .map(ordinal_from_end)
            .map(Phrase::from),
    );
    list(&names, And)
}

/// "every day", "every other day", "every 3rd day".
pub(super) fn every_nth(step: u32, noun: impl Into<Phrase>) -> Phrase {
    match step {
        1 => say![Every, noun],
        2 => say![Every, "other", noun],
        _ => say![Every, ordinal(step), noun],
    }
}

/// Ascending values, with three or more in a row as "a to c".
pub(super) fn spans(
    values: impl IntoIterator<Item = u32>,
    name: impl Fn(u32) -> String,
) -> Vec<Phrase> {
    let name = |value| Phrase::from(name(value));
    let mut values = values.into_iter().peekable();
    let mut spans = Vec::new();
    while let Some(first) = values.next() {
        let mut last = first;
        while let Some(next) = values.next_if_eq(&(last + 1)) {
            last = next;
        }
        match last - first {
            0 => spans.push(name(first)),
            1 => spans.extend([name(first), name(last)]),
            _ => spans.push(say![name(first), To, name(last)]),
        }
    }
    spans
}

/// "minutes 5 and 20 to 30". Bit `n` of `mask`, which is not empty, is the number `n`.
pub(super) fn numbered(noun: &str, mask: u64) -> Phrase {
    let noun = plural(noun, mask.count_ones().into());
    let numbers = spans(ones(mask), |number| number.to_string());
    say![noun, list(&numbers, And)]
}

/// The step of three or more evenly spaced values that are not neighbours.
pub(super) fn even_step(mut values: impl Iterator<Item = u32>) -> Option<u32> {
    let first = values.next()?;
    let second = values.next()?;
    let step = second - first;
    let mut previous = second;
    for value in values {
        if value - previous != step {
            return None;
        }
        previous = value;
    }
    let has_third = previous > second;
    (step > 1 && has_third).then_some(step)
}

/// The names at the indices that are members, in order. Only a set that is one span goes round the
/// end: "Friday to Monday".
fn cyclic_names(names: &[&str], is_member: impl Fn(u32) -> bool) -> Vec<Phrase> {
    let length = names.len() as u32;
    let starting_at = |start: u32| {
        let members = (start..start + length).filter(|index| is_member(index % length));
        spans(members, |index| names[(index % length) as usize].into())
    };
    let last_gap = (0..length).rfind(|&index| !is_member(index));
    let after_last_gap = starting_at(last_gap.map_or(0, |gap| gap + 1));
    if after_last_gap.len() == 1 {
        after_last_gap
    } else {
        starting_at(0)
    }
}

/// Whether some names are a single "a to c".
pub(super) fn is_one_span(names: &[Phrase]) -> bool {
    matches!(names, [only] if only.has(&To))
}

pub(super) fn weekdays(mask: WeekdayMask) -> Vec<Phrase> {
    cyclic_names(&WEEKDAY_NAMES, |index| mask.contains(index))
}

pub(super) fn months(mask: MonthMask) -> Vec<Phrase> {
    cyclic_names(&MONTH_NAMES, |index| mask.contains(index + 1))
}

pub(super) fn of_the(cycle: Cycle) -> Phrase {
    match cycle {
        Cycle::Month => OfTheMonth.into(),
        Cycle::Year => "of the year".into(),
    }
}

/// The name of a month from 1 to 12.
pub(super) fn month_name(month: u32) -> &'static str {
    MONTH_NAMES[month as usize - 1]
}

/// "January 5".
pub(super) fn month_day(date: MonthDay) -> Word {
    Word::MonthAndDay(format!("{} {}", month_name(date.month), date.day))
}

/// "January 5, 2026".
pub(super) fn date(day: u32) -> String {
    let Date { year, month, day } = Date::of(day);
    format!("{} {day}, {year}", month_name(month))
}

/// The finest field of a time that is written out.
#[derive(Clone, Copy)]
pub(super) enum Precision {
    Minutes,
    Seconds,
}

impl Precision {
    /// The least that shows all of `time`.
    pub fn needed_for(time: TimeOfDay) -> Self {
        if time.second == 0 {
            Self::Minutes
        } else {
            Self::Seconds
        }
    }
}

pub(super) fn time_of_day(time: TimeOfDay, precision: Precision) -> String {
    match precision {
        Precision::Minutes => format!("{:02}:{:02}", time.hour, time.minute),
        Precision::Seconds => time.to_string(),
    }
}

/// "January 5, 2026 at 09:30 UTC+01:00", or as much of that as the moment gives.
pub(super) fn moment(moment: Moment) -> String {
    let DayTime { day, second } = moment.wall.rounded_down().split();
    let date = date(day);
    if moment.date_only {
        return date;
    }
    let time = TimeOfDay::of(second);
    let time = match moment.wall.fraction() {
        0 => time_of_day(time, Precision::needed_for(time)),
        millis => format!("{}.{millis:03}", time_of_day(time, Precision::Seconds)),
    };
    match moment.offset {
        None => format!("{date} at {time}"),
        Some(offset) => format!("{date} at {time} {}", offset_name(offset)),
    }
}

/// "from June 1, 2030 through June 30, 2030", or the half of that which is given.
pub(super) fn bounds(
    from: Option<Spanned<Moment>>,
    until: Option<Spanned<Moment>>,
) -> Option<String> {
    let from = from.map(|from| format!("from {}", moment(from.value)));
    let until = until.map(|until| format!("through {}", moment(until.value)));
    from.into_iter()
        .chain(until)
        .reduce(|from, until| format!("{from} {until}"))
}

/// What the options `gap` and `overlap` do, if either is given.
pub(super) fn clock_changes(options: DstOptions) -> Option<String> {
    let skipped = options.gap.map(|rule| match rule {
        GapRule::End => "times that the clocks skip fired once as they resume",
        GapRule::Shift => "times that the clocks skip moved later by as much as they skip",
        GapRule::Skip => "times that the clocks skip left out",
    });
    let repeated = options.repeats.map(|repeats| {
        if repeats {
            "times that the clocks repeat fired twice"
        } else {
            "times that the clocks repeat fired the first time only"
        }
    });
    let both: Vec<_> = skipped.into_iter().chain(repeated).collect();
    (!both.is_empty()).then(|| format!("with {}", both.join(" and ")))
}

/// What a schedule counts from, which may not be known yet.
pub(super) fn origin(start: Option<Moment>) -> String {
    start.map_or_else(|| "the start".into(), moment)
}

/// Days are counted from the start's date, whatever its time.
pub(super) fn counting_from(start: Option<Moment>) -> String {
    let date = start.map(|start| Moment {
        date_only: true,
        ..start
    });
    format!("counting from {}", origin(date))
}

fn offset_name(offset: Offset) -> String {
    if offset == Offset::UTC {
        return "UTC".into();
    }
    let sign = if offset < Offset::UTC { '-' } else { '+' };
    let distance = TimeOfDay::of(offset.seconds().unsigned_abs());
    format!("UTC{sign}{}", time_of_day(distance, Precision::Minutes))
}

/// "1 hour 30 minutes".
pub(super) fn duration(period: Period) -> String {
    let mut parts = Vec::new();
    for (count, unit) in period.parts() {
        parts.push(format!("{count} {}", plural(unit.name, count as u64)));
    }
    parts.join(" ")
}

/// "1 to 2 hours", "30 minutes to 1 hour".
pub(super) fn duration_range(shortest: Period, longest: Period) -> String {
    let from: Vec<_> = shortest.parts().collect();
    let to: Vec<_> = longest.parts().collect();
    match (&from[..], &to[..]) {
        ([(count, unit)], [(_, longest_unit)]) if unit.name == longest_unit.name => {
            format!("{count} to {}", duration(longest))
        }
        _ => format!("{} to {}", duration(shortest), duration(longest)),
    }
}

/// A duration after "every": "hour", not "1 hour".
pub(super) fn interval(period: Period) -> String {
    let parts: Vec<_> = period.parts().collect();
    match parts[..] {
        [(1, unit)] => unit.name.into(),
        _ => duration(period),
    }
}

#[cfg(test)]
mod tests {
    use schedule_model::bit_sets::bits;

    use super::*;

    #[test]
    fn the_teens_of_every_hundred_end_in_th() {
        let expected = ["1st", "11th", "22nd", "103rd", "113th"];
        assert_eq!([1, 11, 22, 103, 113].map(ordinal), expected);
    }

    #[test]
    fn it_takes_three_values_to_make_a_span_or_a_step() {
        assert_eq!(
            numbered("week", bits([1, 2, 4, 5, 6])),
            "weeks 1, 2 and 4 to 6"
        );
        assert_eq!(even_step([1, 4, 7].into_iter()), Some(3));
        for values in [&[1, 4][..], &[1, 2, 3], &[1, 4, 7, 9]] {
            assert_eq!(even_step(values.iter().copied()), None);
        }
    }

    #[test]
    fn only_a_single_span_of_names_goes_round_the_end() {
        let said = |numbers| months(MonthMask::from_numbers(numbers));
        assert_eq!(said(bits([1, 11, 12])), ["November to January"]);
        assert_eq!(said(bits([1, 12])), ["January", "December"]);
        assert_eq!(
            said(bits([1, 2, 6, 12])),
            ["January", "February", "June", "December"]
        );
    }

    #[test]
    fn a_moment_is_as_precise_as_it_needs_to_be() {
        let said = |text| moment(Moment::parse(text).unwrap());
        assert_eq!(said("2030-06-01T09:30:00Z"), "June 1, 2030 at 09:30 UTC");
        assert_eq!(
            said("2030-06-01T09:30:00.05-03:30"),
            "June 1, 2030 at 09:30:00.050 UTC-03:30"
        );
    }
}
