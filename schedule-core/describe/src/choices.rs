//! The rules of a union in the order of the calendar, with places in the month said together.

use alloc::vec::Vec;
use core::cmp::Reverse;

use schedule_engine::WeekdayMask;
use schedule_model::bit_sets::{bits, ones};
use schedule_model::{CountFrom, Cycle, DayRule, MonthDay};

use super::calendar::{self, LAST_OF_MONTH};
use super::phrase::Word::{And, OfTheMonth, On};
use super::phrase::{Phrase, say};
use super::words::{list, ordinal, ordinal_from_end, weekdays};

/// A weekday comes at most this often in a month.
const MAX_WEEKDAY_POSITION: u32 = 5;

/// Where a rule stands in a list.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Order {
    MonthDays,
    CountedFromStart(Option<u32>),
    CountedFromEnd(Reverse<Option<u32>>),
    Annual(MonthDay),
    Dated(Option<u32>),
    Other,
    Weekdays,
}

fn order(rule: &DayRule) -> Order {
    match rule {
        DayRule::MonthDays(_) => Order::MonthDays,
        DayRule::Nth {
            count_from,
            positions,
            ..
        } => {
            let first = positions.members().next();
            match count_from {
                CountFrom::Start => Order::CountedFromStart(first),
                CountFrom::End => Order::CountedFromEnd(Reverse(first)),
            }
        }
        DayRule::Annual(range) => Order::Annual(range.from),
        DayRule::Dated(_, series) => Order::Dated(series.members().next()),
        DayRule::Weekdays(_) => Order::Weekdays,
        _ => Order::Other,
    }
}

/// The phrases of `rules`, each once. `say` gives that of a rule which stands by itself.
pub(super) fn phrases(rules: &[DayRule], say: fn(&DayRule) -> Phrase) -> Vec<Phrase> {
    let mut ordered: Vec<_> = rules.iter().collect();
    ordered.sort_by_key(|rule| order(rule));

    let mut places = Places::default();
    let mut phrases = Vec::new();
    for rule in ordered {
        if places.gather(rule) {
            continue;
        }
        let phrase = say(rule);
        match as_place(rule, &phrase) {
            Some(place) if matches!(rule, DayRule::MonthDays(_)) => {
                places.dates = Some(place);
            }
            Some(place) => places.days.push(place),
            None => phrases.push(phrase),
        }
    }
    if let Some(phrase) = places.phrase() {
        phrases.insert(0, phrase);
    }
    phrases.dedup();
    phrases
}

/// "the last day", from "on the last day of the month".
fn as_place(rule: &DayRule, phrase: &Phrase) -> Option<Phrase> {
    let is_simple = matches!(
        rule,
        DayRule::MonthDays(_) | DayRule::Nth { .. } | DayRule::NearestWeekday(_)
    );
    let place = phrase.after(&On)?.before(&OfTheMonth)?;
    is_simple.then_some(place)
}

/// Places that share one "of the month".
#[derive(Default)]
struct Places {
    /// "the 1st and 15th".
    dates: Option<Phrase>,
    /// Other days that are in words already.
    days: Vec<Phrase>,
    /// By weekday, from Monday.
    weekdays: [WeekdayPositions; 7],
    /// The days whose nearest weekday is meant.
    nearest: Vec<i32>,
}

/// Bit `n` is the `n`-th such weekday.
#[derive(Default)]
struct WeekdayPositions {
    from_start: u64,
    from_end: u64,
}

impl Places {
    /// Takes a rule that can share its noun with others, and tells whether it was one.
    fn gather(&mut self, rule: &DayRule) -> bool {
        match rule {
            DayRule::NearestWeekday(day) if *day != LAST_OF_MONTH => {
                self.nearest.push(*day);
                true
            }
            DayRule::Nth {
                cycle: Cycle::Month,
                count_from,
                positions,
                among,
            } => match **among {
                DayRule::Weekdays(mask) if mask.len() == 1 => {
                    let possible = 1..=MAX_WEEKDAY_POSITION;
                    let added = bits(possible.filter(|&position| positions.contains(position)));
                    let gathered = &mut self.weekdays[mask.numbers().trailing_zeros() as usize];
                    match count_from {
                        CountFrom::Start => gathered.from_start |= added,
                        CountFrom::End => gathered.from_end |= added,
                    }
                    added != 0
                }
                _ => false,
            },
            _ => false,
        }
    }

    fn phrase(mut self) -> Option<Phrase> {
        let mut places = self.days;
        places.dedup();
        for (weekday, positions) in (0..).zip(&self.weekdays) {
            places.extend(positions.phrase(WeekdayMask::only(weekday)));
        }
        // These come last, or "nearest" would seem to govern what follows.
        if !self.nearest.is_empty() {
            self.nearest.sort_by_key(|&day| (day < 0, day));
            self.nearest.dedup();
            places.push(calendar::weekdays_nearest(&self.nearest));
        }
        if let Some(dates) = self.dates {
            // "The 2nd and the last Friday" would be read as two Fridays.
            let noun = (!places.is_empty()).then_some("day");
            places.insert(0, dates.then(noun));
        }
        (!places.is_empty()).then(|| say![On, list(&places, And), OfTheMonth])
    }
}

impl WeekdayPositions {
    /// "the 1st, 3rd and last Monday".
    fn phrase(&self, weekday: WeekdayMask) -> Option<Phrase> {
        let mut ordinals: Vec<_> = ones(self.from_end).map(ordinal_from_end).collect();
        ordinals.reverse();
        ordinals.splice(..0, ones(self.from_start).map(ordinal));
        let name = list(&weekdays(weekday), And);
        (!ordinals.is_empty()).then(|| say!["the", list(&ordinals, And), name])
    }
}
