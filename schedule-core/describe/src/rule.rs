//! An RRULE in English.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::WallTick;
use schedule_engine::civil::WEEKDAY_NAMES;
use schedule_model::{Cycle, DayRule, Frequency, Moment, Rule, Skip};

use super::phrase::Word::{Comma, Every};
use super::phrase::{Phrase, say};
use super::times::{self, Days, TimePhrase};
use super::words::{date, every_nth, moment, numbered, ordinals};
use super::{days, sentence};

/// `origin` is what it counts from, if that is known.
pub(super) fn describe(rule: &Rule, origin: Option<Moment>) -> Phrase {
    let mut parts = Vec::from([match origin {
        Some(origin) => pattern(rule, origin.wall.rounded_down()),
        None => pattern_without_origin(rule),
    }]);
    let has_week_start = !rule.week_numbers.is_empty()
        || (rule.frequency == Frequency::Weekly
            && (rule.interval > 1 || !rule.positions.is_empty()));
    if rule.week_start != 0 && has_week_start {
        let name = WEEKDAY_NAMES[rule.week_start as usize];
        parts.push(format!("with weeks that begin on {name}").into());
    }
    parts.extend(rule.skip.map(|skip| match skip {
        Skip::Backward => "or on the last day of a month that is too short".into(),
        Skip::Forward => "or on the day after a month that is too short".into(),
    }));
    let mut bounds = Vec::new();
    bounds.extend(rule.count.map(|count| match count {
        1 => "once".into(),
        _ => format!("{count} times"),
    }));
    bounds.extend(origin.map(|origin| format!("from {}", said_origin(rule, origin))));
    bounds.extend(rule.until.map(|until| format!("through {}", moment(until))));
    if !bounds.is_empty() {
        parts.push(bounds.join(" ").into());
    }
    Phrase::join(parts, Comma)
}

/// Its time of day says nothing where that is the rule's only one.
fn said_origin(rule: &Rule, origin: Moment) -> String {
    let wall = origin.wall.rounded_down();
    if rule.frequency >= Frequency::Daily && rule.time_fields == [None; 3] {
        date(wall.split().day)
    } else {
        let offset = None;
        moment(Moment { offset, ..origin })
    }
}

fn period_name(frequency: Frequency) -> &'static str {
    ["second", "minute", "hour", "day", "week", "month", "year"][frequency as usize]
}

fn pattern(rule: &Rule, origin: WallTick) -> Phrase {
    let clock = rule.clock(origin);
    let mut days = rule.candidate_days(origin.split().day);
    let mut positions = &rule.positions[..];
    let cycle = match rule.frequency {
        Frequency::Monthly => Some(Cycle::Month),
        Frequency::Yearly if rule.week_numbers.is_empty() => Some(Cycle::Year),
        _ => None,
    };
    // With one time a day, positions are those of days.
    if let Some(cycle) = cycle.filter(|_| clock.count() == 1 && !positions.is_empty()) {
        days = DayRule::at_positions(cycle, positions, &days);
        positions = &[];
    }

    let period = period_name(rule.frequency);
    let every = say![Every, format!("{} {period}s", rule.interval)];
    let times = times::describe(clock, Days::of(&days));
    let is_every_day = days.as_constant() == Some(true);
    let sentence = |times| sentence::of(times, &days).unwrap_or_else(sentence::never);
    let said = match (rule.frequency, times) {
        (_, times) if rule.interval == 1 => sentence(times),
        (Frequency::Daily, TimePhrase::Listed(times)) if is_every_day => say![times, every],
        (frequency, _) if frequency < Frequency::Daily && rule.time_fields == [None; 3] => {
            sentence(TimePhrase::AllDay(every))
        }
        (_, times) => {
            let lead = if rule.frequency == Frequency::Daily {
                "on"
            } else {
                "in"
            };
            let periods = every_nth(rule.interval, period);
            say![sentence(times), Comma, lead, periods]
        }
    };
    say![said, weeks(rule), picks(positions, period)]
}

/// Nothing can be said of the fields that it takes from its start.
fn pattern_without_origin(rule: &Rule) -> Phrase {
    let period = period_name(rule.frequency);
    let mut said = every_nth(rule.interval, period);
    let days = rule.listed_days();
    if days.as_constant() != Some(true) {
        said = say![said, Comma, days::phrase(&days)];
    }
    for (noun, field) in ["hour", "minute", "second"]
        .into_iter()
        .zip(rule.time_fields)
    {
        said = said.then(field.map(|values| say![Comma, "at", numbered(noun, values)]));
    }
    say![said, weeks(rule), picks(&rule.positions, period)]
}

fn weeks(rule: &Rule) -> Option<Phrase> {
    let numbers = &rule.week_numbers;
    (!numbers.is_empty()).then(|| say![Comma, "in the", ordinals(numbers), "week of the year"])
}

fn picks(positions: &[i32], period: &str) -> Option<Phrase> {
    let which = ordinals(positions);
    (!positions.is_empty()).then(|| say![Comma, "but only the", which, "of those in each", period])
}
