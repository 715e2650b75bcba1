//! An RRULE in English.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::WallTick;
use schedule_engine::civil::WEEKDAY_NAMES;
use schedule_model::{Cycle, DayRule, Frequency, Moment, Rule};

use super::times::{self, Days, TimePhrase};
use super::words::{date, every_nth, moment, numbered, ordinals};
use super::{days, sentence};

/// `origin` is what it counts from, if that is known.
pub(super) fn describe(rule: &Rule, origin: Option<Moment>) -> String {
    let mut parts = Vec::from([match origin {
        Some(origin) => pattern(rule, origin.wall.rounded_down()),
        None => pattern_without_origin(rule),
    }]);
    let has_week_start = !rule.week_numbers.is_empty()
        || (rule.frequency == Frequency::Weekly
            && (rule.interval > 1 || !rule.positions.is_empty()));
    if rule.week_start != 0 && has_week_start {
        let name = WEEKDAY_NAMES[rule.week_start as usize];
        parts.push(format!("with weeks that begin on {name}"));
    }
    let mut bounds = Vec::new();
    bounds.extend(rule.count.map(|count| match count {
        1 => "once".into(),
        _ => format!("{count} times"),
    }));
    bounds.extend(origin.map(|origin| format!("from {}", said_origin(rule, origin))));
    bounds.extend(rule.until.map(|until| format!("through {}", moment(until))));
    if !bounds.is_empty() {
        parts.push(bounds.join(" "));
    }
    parts.join(", ")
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

fn pattern(rule: &Rule, origin: WallTick) -> String {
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
    let every = format!("every {} {period}s", rule.interval);
    let times = times::describe(clock, Days::of(&days));
    let is_every_day = days.as_constant() == Some(true);
    let mut text = match (rule.frequency, times) {
        (_, times) if rule.interval == 1 => sentence::of(times, &days),
        (Frequency::Daily, TimePhrase::Listed(times)) if is_every_day => format!("{times} {every}"),
        (frequency, _) if frequency < Frequency::Daily && rule.time_fields == [None; 3] => {
            sentence::of(TimePhrase::AllDay(every), &days)
        }
        (_, times) => {
            let lead = if rule.frequency == Frequency::Daily {
                "on"
            } else {
                "in"
            };
            let periods = every_nth(rule.interval, period);
            format!("{}, {lead} {periods}", sentence::of(times, &days))
        }
    };
    text.extend(weeks(rule));
    text.extend(picks(positions, period));
    text
}

/// Nothing can be said of the fields that it takes from its start.
fn pattern_without_origin(rule: &Rule) -> String {
    let period = period_name(rule.frequency);
    let mut text = every_nth(rule.interval, period);
    let days = rule.listed_days();
    if days.as_constant() != Some(true) {
        text += &format!(", {}", days::phrase(&days));
    }
    for (noun, field) in ["hour", "minute", "second"]
        .into_iter()
        .zip(rule.time_fields)
    {
        text.extend(field.map(|values| format!(", at {}", numbered(noun, values))));
    }
    text.extend(weeks(rule));
    text.extend(picks(&rule.positions, period));
    text
}

fn weeks(rule: &Rule) -> Option<String> {
    let numbers = &rule.week_numbers;
    (!numbers.is_empty()).then(|| format!(", in the {} week of the year", ordinals(numbers)))
}

fn picks(positions: &[i32], period: &str) -> Option<String> {
    let which = ordinals(positions);
    (!positions.is_empty()).then(|| format!(", but only the {which} of those in each {period}"))
}
