//! The model in English.
//!
//! Everything said has to be true, so a step is only called "every 7 minutes" if it keeps to
//! that across the hour; otherwise its values are listed.
//!
//! This file says what stands around the body: the start, the bounds, the zone and the options.
//! `sentence` joins what `times` and `days` say of one group, and `combined` puts operands together.
//! Each part is a `phrase` until the whole is printed.
//!
//! Depend on [`const-schedule`](https://docs.rs/const-schedule). Nothing here is stable.

#![no_std]
#![allow(
    missing_docs,
    missing_debug_implementations,
    clippy::missing_errors_doc,
    reason = "items are public for the other stages, and not for users"
)]

extern crate alloc;

mod calendar;
mod choices;
mod clauses;
mod combined;
mod counts;
mod cover;
mod dated;
mod days;
mod easter;
#[cfg(feature = "icalendar")]
mod events;
mod grain;
mod movement;
mod phrase;
mod positions;
#[cfg(feature = "icalendar")]
mod rule;
mod sentence;
mod stretches;
#[cfg(test)]
mod testing;
mod time_list;
mod times;
mod window;
mod words;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_model::{Body, Combination, Moment, Operand, Settings};

use self::phrase::Word::{And, Open, Semicolon};
use self::phrase::{Phrase, say};
use self::words::{
    clock_changes, counting_from, duration, duration_range, interval, list, moment, origin, plural,
};

/// `start` is on the clock of the schedule's zone.
pub fn describe(
    body: &Body,
    settings: &Settings,
    zone: Option<&str>,
    start: Option<Moment>,
) -> String {
    let phrase = describe_body(body, settings, start);
    let mut text = phrase.to_string();
    let is_combined = body.operand().is_some_and(|whole| !whole.is_expression());
    if (is_combined || body.groups().is_some()) && body.is_relative(settings) {
        text += &format!(", {}", counting_from(start));
    }

    // An interval has named `from` already, as its origin.
    let from = settings
        .from
        .filter(|_| !matches!(body, Body::Every { .. }));
    if let Some(bounds) = words::bounds(from, settings.until) {
        let has_several_parts = is_combined || phrase.has(&Semicolon);
        text += if has_several_parts { "; all " } else { ", " };
        text += &bounds;
    }
    if depends_on_zone(body, settings, start) {
        let of_names = body.operand().map(zones_of_names).unwrap_or_default();
        text += &format!(
            " ({}{})",
            zone.map_or("UTC", zone_in_words),
            of_names.concat()
        );
    }
    if let Some(rules) = clock_changes(settings.dst) {
        text += &format!(", {rules}");
    }
    let effects = trigger_effects(settings);
    if !effects.is_empty() {
        text += &format!("; a trigger {}", list(&effects, And));
    }
    let parentheses = phrase
        .words()
        .iter()
        .take_while(|word| **word == Open)
        .count();
    if let Some(first) = text.get_mut(parentheses..=parentheses) {
        first.make_ascii_uppercase();
    }
    text
}

/// "; `nyse_hours` is in `America/New_York`", for each name that has zones of its own.
fn zones_of_names(operand: &Operand) -> Vec<String> {
    let mut said = Vec::new();
    let mut add = |text: String| {
        if !said.contains(&text) {
            said.push(text);
        }
    };
    match &operand.kind {
        Combination::Named { name, operand, .. } => {
            let mut zones: Vec<_> = operand
                .all_zones()
                .iter()
                .map(|zone| zone.name.clone())
                .collect();
            zones.sort();
            zones.dedup();
            if !zones.is_empty() {
                add(format!("; {name} is in {}", list(&zones, And)));
            }
        }
        _ => operand
            .parts()
            .into_iter()
            .flat_map(zones_of_names)
            .for_each(add),
    }
    said
}

/// A zone that is only a rule has no name that reads as English.
fn zone_in_words(name: &str) -> &str {
    if name.starts_with('<') {
        "in a zone of its own"
    } else {
        name
    }
}

fn describe_body(body: &Body, settings: &Settings, start: Option<Moment>) -> Phrase {
    match body {
        Body::WallClock(operand) => match &operand.kind {
            Combination::Groups(groups) => {
                Phrase::join(sentence::of_groups(groups), say![Semicolon, And])
            }
            Combination::Window(window) => window::describe(window),
            #[cfg(feature = "icalendar")]
            Combination::Events(own) => events::occurrences(own, start).sentence(),
            _ => combined::occurrences(operand).sentence(),
        },
        Body::Every { shortest, longest } => {
            let from = settings.from.map(|from| from.value);
            let origin = origin(from.or(start));
            match *longest {
                None => format!("every {} after {origin}", interval(*shortest)).into(),
                Some(longest) => {
                    let range = duration_range(*shortest, longest);
                    format!("every {range}, at random, after {origin}").into()
                }
            }
        }
        Body::Once(instant) => format!("once, on {}", moment(*instant)).into(),
        Body::After(delay) => format!("once, {} after {}", duration(*delay), origin(start)).into(),
    }
}

/// Whether any time is given without an offset of its own.
fn depends_on_zone(body: &Body, settings: &Settings, start: Option<Moment>) -> bool {
    let once = match body {
        Body::WallClock(_) => return true,
        Body::Once(instant) => Some(*instant),
        Body::Every { .. } | Body::After(_) => None,
    };
    let from = settings.from.map(|from| from.value);
    let until = settings.until.map(|until| until.value);
    let mut moments = [once, start, from, until].into_iter().flatten();
    moments.any(|moment| moment.offset.is_none())
}

/// What a trigger does beyond the scheduled times.
fn trigger_effects(settings: &Settings) -> Vec<String> {
    let mut effects = Vec::new();
    if let Some(stagger) = settings.stagger {
        let longest = duration(stagger.value);
        effects.push(format!("adds a fixed delay of up to {longest}"));
    }
    if let Some(jitter) = settings.jitter
        && jitter.value.0 > 0
    {
        let longest = duration(jitter.value);
        effects.push(format!("adds a random delay of up to {longest}"));
    }
    if let Some(window) = settings.window {
        let lateness = duration(window.value);
        effects.push(format!("skips a run that is over {lateness} late"));
    }
    if let Some(max) = settings.max {
        effects.push(format!("stops after {max} {}", plural("run", max)));
    }
    effects
}

#[cfg(test)]
mod tests {
    use super::testing::described;

    #[test]
    fn bounds_apply_to_all_groups_and_dead_groups_go_unsaid() {
        assert_eq!(
            described("{h(1)} {h(2, !2)} {h(3)} {until:2030-06-01}"),
            "At 01:00 every day; and at 03:00 every day; all through June 1, 2030 (UTC)"
        );
    }

    #[test]
    fn an_interval_names_its_origin_once_and_its_zone_only_if_that_matters() {
        assert_eq!(described("@every 1h"), "Every hour after the start");
        assert_eq!(
            described("@every 1h {from:2030-06-01, max:1}"),
            "Every hour after June 1, 2030 (UTC); a trigger stops after 1 run"
        );
    }
}
