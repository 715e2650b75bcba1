//! Combined schedules in English.
//!
//! What is said of an operand depends on its place: its occurrences, or the time that it covers.
//! A name is said as it is, and never spelled out.

use alloc::vec::Vec;

use schedule_model::zones::NamedZone;
use schedule_model::{Combination, Operand, Settings};

use super::clauses::{Clause, Statement};
use super::grain::{Grain, alignment, is_continuous, is_whole_days, width};
use super::phrase::Word::{Every, On};
use super::phrase::say;
use super::words::{clock_changes, counting_from};
use super::{cover, movement, sentence, window};

/// When an operand fires.
pub(super) fn occurrences(operand: &Operand) -> Statement {
    match &operand.kind {
        #[cfg(feature = "icalendar")]
        Combination::Events(events) => super::events::occurrences(events, None),
        Combination::Groups(groups) => {
            let sentences = sentence::of_groups(groups).into_iter();
            Statement::together(sentences.map(Statement::compound).collect())
        }
        Combination::Window(window) => Statement::compound(window::describe(window)),
        Combination::Named { name, .. } if alignment(operand) == Grain::Day => {
            Statement::compound(say!["at 00:00 on", name.as_str()])
        }
        Combination::Named { name, .. } if is_continuous(operand) => {
            Statement::simple(say![Every, "second of", name.as_str()])
        }
        Combination::Named { name, .. } => {
            Statement::simple(say!["at the times of", name.as_str()])
        }
        Combination::Scoped(scope, inner) => scoped(occurrences(inner), scope),
        Combination::InZone(zone, inner) => in_zone(occurrences(inner), zone),
        Combination::Or(all) => Statement::together(all.iter().map(occurrences).collect()),
        Combination::And(all) => common_occurrences(all),
        Combination::Except { kept, removed, .. } => {
            occurrences(kept).with(Clause::Except, any_cover(removed, alignment(kept)).nested())
        }
        Combination::Moved(moved, how) => movement::added_to(occurrences(moved), how),
    }
}

/// The time that an operand takes up, as far as it matters to occurrences aligned to `sifted`.
pub(super) fn covered(operand: &Operand, sifted: Grain) -> Statement {
    match &operand.kind {
        #[cfg(feature = "icalendar")]
        Combination::Events(events) => super::events::covered(events),
        Combination::Groups(groups) => cover::of_groups(groups, sifted),
        Combination::Window(window) => cover::of_window(window, sifted),
        Combination::Named { name, .. } if is_whole_days(operand) => {
            Statement::simple(say![On, name.as_str()])
        }
        Combination::Named { name, .. } => Statement::simple(say!["during", name.as_str()]),
        Combination::Scoped(scope, inner) => scoped(covered(inner, sifted), scope),
        // Two zones can be any number of seconds apart, but today all are whole minutes.
        Combination::InZone(zone, inner) => {
            in_zone(covered(inner, sifted.min(Grain::Minute)), zone)
        }
        Combination::Or(all) => any_cover(all, sifted),
        Combination::And(all) => match all.split_first() {
            Some((first, others)) => within(covered(first, sifted), others, sifted),
            None => Statement::simple("at any time".into()),
        },
        Combination::Except { kept, removed, .. } => {
            covered(kept, sifted).with(Clause::Except, any_cover(removed, sifted).nested())
        }
        // Which days are moved or counted can depend on any second of them.
        Combination::Moved(moved, how) => movement::added_to(covered(moved, Grain::Second), how),
    }
}

pub(super) fn any_cover(operands: &[Operand], sifted: Grain) -> Statement {
    Statement::either(
        operands
            .iter()
            .map(|operand| covered(operand, sifted))
            .collect(),
    )
}

/// The occurrences of any that lie in the covers of all.
///
/// Mostly one operand has them all, and the others only sift it: an occurrence of another that
/// lies in its cover is its own too, if it falls on the start of what one of its own covers.
fn common_occurrences(all: &[Operand]) -> Statement {
    let has_one_clock = all.iter().all(|operand| operand.all_zones().is_empty());
    let coarsest = if has_one_clock {
        Grain::Day
    } else {
        Grain::Minute
    };
    let alignments: Vec<_> = all
        .iter()
        .map(|operand| alignment(operand).min(coarsest))
        .collect();
    let has_them_all = |&index: &usize| {
        let own_width = width(&all[index]);
        let mut others = alignments[..index].iter().chain(&alignments[index + 1..]);
        others.all(|&other| other >= own_width)
    };
    match (0..all.len()).find(has_them_all) {
        Some(index) => {
            let others = all[..index].iter().chain(&all[index + 1..]);
            within(occurrences(&all[index]), others, alignments[index])
        }
        None => {
            let finest = alignments.into_iter().min().unwrap_or(Grain::Second);
            within(
                Statement::together(all.iter().map(occurrences).collect()),
                all,
                finest,
            )
        }
    }
}

fn within<'a>(
    statement: Statement,
    covers: impl IntoIterator<Item = &'a Operand>,
    sifted: Grain,
) -> Statement {
    covers.into_iter().fold(statement, |statement, operand| {
        statement.with(
            Clause::Only,
            covered(operand, sifted).with_clauses_enclosed(),
        )
    })
}

fn in_zone(statement: Statement, zone: &NamedZone) -> Statement {
    let place = match &zone.name[..] {
        rule if rule.starts_with('<') => "a zone of its own",
        name => name,
    };
    statement.with(Clause::Bounds, ["in ", place].concat())
}

fn scoped(statement: Statement, scope: &Settings) -> Statement {
    let start = scope.start.map(|start| counting_from(Some(start.value)));
    let bounds = super::words::bounds(scope.from, scope.until);
    let parts = [start, bounds, clock_changes(scope.dst)];
    let parts: Vec<_> = parts.into_iter().flatten().collect();
    statement.with(Clause::Bounds, parts.join(", "))
}
