//! A list of times and ranges of times, in English.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::{SECONDS_PER_DAY, TimeOfDay};
use schedule_model::{Period, TimeItem, TimeList, TimeValues};

use super::phrase::Word::{self, And, Every, ForOneMinute};
use super::phrase::{Phrase, say};
use super::times::{Days, MAX_LISTED_EVEN_TIMES, SECONDS_PER_HOUR, SECONDS_PER_MINUTE, TimePhrase};
use super::words::{Precision, interval, list, time_of_day};

const WHOLE_DAY: TimeValues = TimeValues::Range {
    start: 0,
    end: SECONDS_PER_DAY,
};

/// What is said of a list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    /// When it fires.
    Occurrences,
    /// The time that it takes up, where it is as good to name a minute by its first second.
    Moments,
    /// The time that it takes up, which for a time without seconds is a minute.
    Cover,
}

pub(super) fn describe(times: &TimeList, days: Days, reading: Reading) -> TimePhrase {
    let (excluded, included): (Vec<&TimeItem>, Vec<&TimeItem>) =
        times.items.iter().partition(|item| item.is_excluded);
    let is_all_day = included.iter().all(|item| item.values == WHOLE_DAY);
    let wording = Wording {
        reading,
        names_next_day: days == Days::Some,
    };
    let mut said = match reading {
        _ if !is_all_day => wording.items(&included),
        Reading::Occurrences => say![Every, "second"],
        Reading::Moments | Reading::Cover => "at any time".into(),
    };
    if !excluded.is_empty() {
        // An excluded time is one second, and is left out on whichever day it falls.
        let wording = Wording {
            reading: Reading::Moments,
            names_next_day: false,
        };
        // In its parentheses, this is no `Except` that could take in what follows.
        said = said.then(say!["except", wording.items(&excluded)].in_parentheses());
    }

    let is_overnight = included.iter().any(|item| runs_past_midnight(item.values));
    if is_overnight && days == Days::Some {
        TimePhrase::Overnight(said)
    } else if is_all_day
        || is_overnight
        || included.iter().any(|item| is_round_the_clock(item.values))
    {
        TimePhrase::AllDay(said)
    } else if included.iter().all(|item| few_times(item.values).is_some()) {
        TimePhrase::Listed(said)
    } else {
        TimePhrase::Pattern(said)
    }
}

/// Whether any of them falls on the day after their own.
pub(super) fn runs_past_midnight(values: TimeValues) -> bool {
    match values {
        TimeValues::One(_) => false,
        TimeValues::Steps { last, .. } => last >= SECONDS_PER_DAY,
        TimeValues::Range { end, .. } => end > SECONDS_PER_DAY,
    }
}

/// Whether they are steps from midnight that keep their distance across the next.
fn is_round_the_clock(values: TimeValues) -> bool {
    matches!(values, TimeValues::Steps { first: 0, last, step } if last + step == SECONDS_PER_DAY)
        && few_times(values).is_none()
}

/// The times, if they read better one by one.
fn few_times(values: TimeValues) -> Option<impl Iterator<Item = u32>> {
    let (first, last, step) = match values {
        TimeValues::One(time) => (time, time, 1),
        TimeValues::Steps { first, last, step } => (first, last, step),
        TimeValues::Range { .. } => return None,
    };
    let is_few = (last - first) / step < MAX_LISTED_EVEN_TIMES && !runs_past_midnight(values);
    is_few.then(|| (first..=last).step_by(step as usize))
}

#[derive(Clone, Copy)]
struct Wording {
    reading: Reading,
    /// Whether it matters on which day a time after midnight falls.
    names_next_day: bool,
}

impl Wording {
    /// Single times come first, then the ranges and steps as they were written.
    fn items(self, items: &[&TimeItem]) -> Phrase {
        let mut phrases = Vec::new();
        for lasts_a_minute in [false, true] {
            let alike = items
                .iter()
                .filter(|item| self.lasts_a_minute(item) == lasts_a_minute);
            let mut times: Vec<_> = alike
                .filter_map(|item| few_times(item.values))
                .flatten()
                .collect();
            times.sort();
            times.dedup();
            let names: Vec<_> = times.into_iter().map(time).collect();
            if !names.is_empty() {
                phrases.push(say![length(lasts_a_minute), "at", list(&names, And)]);
            }
        }
        let mut follows_range = false;
        for item in items.iter().filter(|item| few_times(item.values).is_none()) {
            let is_range = matches!(item.values, TimeValues::Range { .. });
            let lead = if is_range && !follows_range && self.reading == Reading::Occurrences {
                say![Every, "second"]
            } else {
                length(self.lasts_a_minute(item)).into()
            };
            phrases.push(lead.then(self.values(item.values)));
            follows_range = is_range;
        }
        list(&phrases, And)
    }

    fn lasts_a_minute(self, item: &TimeItem) -> bool {
        self.reading == Reading::Cover && covers_minutes(item)
    }

    fn values(self, values: TimeValues) -> Phrase {
        let next_day =
            (self.names_next_day && runs_past_midnight(values)).then_some("the next day");
        match values {
            TimeValues::One(only) => say!["at", time(only)],
            TimeValues::Steps { step, .. } if is_round_the_clock(values) => every(step),
            TimeValues::Steps { first, last, step } => {
                say![every(step), "from", time(first), "to", time(last), next_day]
            }
            TimeValues::Range { start, end } => say![range(start, end), next_day],
        }
    }
}

/// Whether each of its times covers more than its own second.
pub(super) fn covers_minutes(item: &TimeItem) -> bool {
    item.implies_seconds && !matches!(item.values, TimeValues::Range { .. })
}

/// What goes before times that each last a minute.
pub(super) fn length(lasts_a_minute: bool) -> Option<Word> {
    lasts_a_minute.then_some(ForOneMinute)
}

/// "from 09:00 until 17:00", which leaves out its end.
pub(super) fn range(start: u32, end: u32) -> String {
    if end == SECONDS_PER_DAY {
        format!("from {} until midnight", time(start))
    } else {
        format!("from {} until {}", time(start), time(end))
    }
}

fn time(seconds: u32) -> String {
    let time = TimeOfDay::of(seconds % SECONDS_PER_DAY);
    time_of_day(time, Precision::needed_for(time))
}

/// "every 90 minutes", in one unit.
fn every(step: u32) -> Phrase {
    let interval = if step > SECONDS_PER_MINUTE && !step.is_multiple_of(SECONDS_PER_MINUTE) {
        format!("{step} seconds")
    } else if step > SECONDS_PER_HOUR && !step.is_multiple_of(SECONDS_PER_HOUR) {
        format!("{} minutes", step / SECONDS_PER_MINUTE)
    } else {
        interval(Period::from_seconds(step))
    };
    say![Every, interval]
}

#[cfg(test)]
mod tests {
    use crate::testing::described;

    #[test]
    fn days_come_first_if_times_run_into_the_next() {
        assert_eq!(
            described("times(22:00..<06:00) days(fri)"),
            "On Friday, every second from 22:00 until 06:00 the next day (UTC)"
        );
        assert_eq!(
            described("times(22:00..<06:00)"),
            "Every second from 22:00 until 06:00 (UTC)"
        );
    }

    #[test]
    fn a_step_names_its_ends_unless_it_runs_round_the_clock() {
        assert_eq!(described("times(*%90m)"), "Every 90 minutes (UTC)");
        assert_eq!(
            described("times(*%7m)"),
            "Every 7 minutes from 00:00 to 23:55, every day (UTC)"
        );
    }
}
