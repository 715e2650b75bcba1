//! The events of an iCalendar text in English.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use schedule_engine::{SECONDS_PER_DAY, WallTick};
use schedule_model::{End, Event, Frequency, Moment};

use super::clauses::Statement;
use super::grain::Grain;
use super::phrase::Word::{And, Comma, Except};
use super::phrase::{Phrase, say};
use super::rule;
use super::words::{date, list, moment, plural};

/// The most rules, or dates, that are said one by one.
const MAX_LISTED: usize = 3;

/// When they begin. `start` is the schedule's, if that is known here.
pub(super) fn occurrences(events: &[Event], start: Option<Moment>) -> Statement {
    let has_rule = |event: &&Event| !event.rules.is_empty();
    let (recurring, others): (Vec<_>, Vec<_>) = events.iter().partition(has_rule);
    let rule_count: usize = recurring.iter().map(|event| event.rules.len()).sum();
    let mut phrases = Vec::<Phrase>::new();
    if rule_count > MAX_LISTED {
        let count = recurring.len();
        let noun = plural("recurring event", count as u64);
        phrases.push(format!("at each instance of {count} {noun}").into());
    } else {
        phrases.extend(recurring.iter().flat_map(|event| of_rules(event, start)));
    }
    let added = recurring.into_iter().filter(|_| rule_count <= MAX_LISTED);
    let mut named: Vec<_> = added.chain(others).flat_map(named_instances).collect();
    named.sort_unstable_by_key(|instance| instance.wall);
    named.dedup();
    match named[..] {
        [] if phrases.is_empty() => phrases.push("never".into()),
        [] => {}
        [only] if phrases.is_empty() => phrases.push(say!["once, on", moment(only)]),
        _ => phrases.push(some_moments(&named).into()),
    }
    Statement::together(phrases.into_iter().map(Statement::compound).collect())
}

/// The time that they take up.
pub(super) fn covered(events: &[Event]) -> Statement {
    let starts = occurrences(events, None).sentence();
    let starts = say!["which begin", starts].in_parentheses();
    Statement::simple(say!["during the events of a calendar", starts])
}

fn of_rules(event: &Event, start: Option<Moment>) -> impl Iterator<Item = Phrase> {
    let mut removed = event.removed.clone();
    removed.sort_unstable_by_key(|removed| removed.wall);
    removed.dedup();
    event.rules.iter().map(move |own| {
        let exceptions = (!removed.is_empty()).then(|| say![Comma, Except, some_moments(&removed)]);
        let described = |own| rule::describe(own, event.start.or(start));
        let removed_rule = |own| say![Comma, Except, described(own).in_parentheses()];
        let said = described(own).then(exceptions);
        (event.removed_rules.iter()).fold(said, |said, own| said.then(Some(removed_rule(own))))
    })
}

/// The instances that no rule gives.
fn named_instances(event: &Event) -> Vec<Moment> {
    let key = |moment: &Moment| (moment.wall, moment.offset.is_some(), moment.date_only);
    let mut removed: Vec<_> = event.removed.iter().map(key).collect();
    removed.sort_unstable();
    let is_kept = |start: &Moment| {
        let midnight = WallTick::midnight(start.day()).first_milli();
        let keys = [key(start), (midnight, false, true)];
        keys.iter().all(|key| removed.binary_search(key).is_err())
    };
    let starts = event.named_instances().map(|instance| instance.start);
    starts.filter(is_kept).collect()
}

/// Ascending moments, of which there is at least one.
fn some_moments(moments: &[Moment]) -> String {
    match moments {
        [first, .., last] if moments.len() > MAX_LISTED => {
            let count = moments.len();
            let [first, last] = [first, last].map(|end| date(end.day()));
            if moments.iter().all(|moment| moment.date_only) {
                format!("on {count} listed days from {first} to {last}")
            } else {
                format!("at {count} listed times from {first} to {last}")
            }
        }
        _ => {
            let all: Vec<_> = moments
                .iter()
                .map(|&own| format!("on {}", moment(own)))
                .collect();
            list(&all, And).to_string()
        }
    }
}

/// A unit at whose start each of them begins.
pub(super) fn alignment(events: &[Event]) -> Grain {
    if events.iter().all(begins_on_dates) {
        Grain::Day
    } else {
        Grain::Second
    }
}

fn begins_on_dates(event: &Event) -> bool {
    event.start.is_some_and(|start| start.date_only)
        && event.added.iter().all(|added| added.start.date_only)
        && event
            .rules
            .iter()
            .all(|rule| rule.frequency >= Frequency::Daily)
}

/// Whether they cover each day wholly or not at all.
pub(super) fn are_whole_days(events: &[Event]) -> bool {
    let is_at_midnight = |end| match end {
        End::Unsaid => true,
        End::At(Moment { date_only, .. }) => date_only,
        End::After(length) => length.total() % u64::from(SECONDS_PER_DAY) == 0,
    };
    events.iter().all(|event| {
        let mut ends = event.added.iter().map(|added| added.end).chain([event.end]);
        begins_on_dates(event) && ends.all(is_at_midnight)
    })
}

/// The most that one instance covers.
pub(super) fn width(events: &[Event]) -> Grain {
    let is_an_instant = |event: &Event| {
        let is_timed = |start: Moment| !start.date_only;
        event.end == End::Unsaid
            && event.start.is_none_or(is_timed)
            && event
                .added
                .iter()
                .all(|added| added.end == End::Unsaid && is_timed(added.start))
    };
    if events.iter().all(is_an_instant) {
        Grain::Second
    } else {
        Grain::Any
    }
}
