//! The time that a group or a window takes up, in English: "on December 25", "from 12:00 until 13:00".

use alloc::vec::Vec;

use schedule_engine::SECONDS_PER_DAY;
use schedule_model::bit_sets::ones;
use schedule_model::{Clock, DayRule, Group, Window};

use super::clauses::Statement;
use super::grain::Grain;
use super::phrase::Word::{self, And, Day, Every, On};
use super::phrase::{Phrase, say};
use super::sentence;
use super::time_list::{self, Reading};
use super::times::{self, Days, SECONDS_PER_HOUR, TimePhrase};
use super::words::{every_nth, list};
use super::{days, window};

/// `sifted` is the alignment of the occurrences that are held against the cover. Where they all
/// fall on whole minutes, "at 09:00" says as much as "for one minute at 09:00".
pub(super) fn of_groups(groups: &[Group], sifted: Grain) -> Statement {
    let phrases: Vec<_> = groups
        .iter()
        .filter_map(|group| of_group(group, sifted))
        .collect();
    if phrases.is_empty() {
        return Statement::simple("at no time".into());
    }
    Statement::either(phrases)
}

pub(super) fn of_window(window: &Window, sifted: Grain) -> Statement {
    let mut widened = window.clone();
    widened.group.clock = covered_clock(&window.group);
    if sifted > Grain::Second && window.group.implied_zeros[2] {
        widened.group.clock.seconds = window.group.clock.seconds;
    }
    Statement::compound(window::describe(&widened))
}

/// `None` if it takes up no time.
fn of_group(group: &Group, sifted: Grain) -> Option<Statement> {
    let rule = group.day_rule();
    let days = Days::of(&rule);
    let covered = covered_clock(group);
    let tells_seconds = sifted == Grain::Second;
    let times = match &group.times {
        Some(times) if tells_seconds => time_list::describe(times, days, Reading::Cover),
        Some(times) => time_list::describe(times, days, Reading::Moments),
        None if covered == Clock::ALWAYS => return whole_days(&rule),
        None if is_whole_hours(covered) => TimePhrase::AllDay(hours(covered.hours, days)),
        None => {
            let length = time_list::length(tells_seconds && covered.seconds != group.clock.seconds);
            times::describe(group.clock, days).map(|times| say![length, times])
        }
    };
    let sentence = sentence::of(times.without_every_day(), &rule)?;
    Some(match days {
        Days::Every => Statement::simple(sentence),
        Days::Some => Statement::compound(sentence),
    })
}

/// The clock with each implied 0 as a wildcard.
fn covered_clock(group: &Group) -> Clock {
    Clock::new(core::array::from_fn(|index| {
        let source = if group.implied_zeros[index] {
            Clock::ALWAYS
        } else {
            group.clock
        };
        source.fields()[index]
    }))
}

fn is_whole_hours(clock: Clock) -> bool {
    clock.hours != 0
        && clock
            == Clock {
                hours: clock.hours,
                ..Clock::ALWAYS
            }
}

fn whole_days(rule: &DayRule) -> Option<Statement> {
    if rule.as_constant() == Some(false) {
        return None;
    }
    Some(Statement::simple(with_preposition(days::phrase(rule))))
}

/// After "never" or "only", "every 14 days" would say how often, and not on which days.
fn with_preposition(days: Phrase) -> Phrase {
    match days.words() {
        [Every, Day, rest @ ..] => say![On, "any day", rest],
        [Every, Word::Days(step), rest @ ..] => say![On, every_nth(*step, Day), rest],
        [Every, ..] => say![On, days],
        _ => days,
    }
}

/// "from 09:00 until 12:00 and from 13:00 until 17:00". Bit `n` of `mask` is hour `n`.
fn hours(mask: u64, days: Days) -> Phrase {
    let mut ranges: Vec<(u32, u32)> = Vec::new();
    for start in ones(mask).map(|hour| hour * SECONDS_PER_HOUR) {
        match ranges.last_mut() {
            Some((_, end)) if *end == start => *end += SECONDS_PER_HOUR,
            _ => ranges.push((start, start + SECONDS_PER_HOUR)),
        }
    }
    if days == Days::Every
        && let [(0, morning_end), .., (_, evening_end @ SECONDS_PER_DAY)] = &mut ranges[..]
    {
        *evening_end = *morning_end;
        ranges.remove(0);
    }
    let phrases: Vec<_> = ranges
        .into_iter()
        .map(|(start, end)| time_list::range(start, end))
        .collect();
    list(&phrases, And)
}
