//! Whether two schedules fire at the same instants.

use alloc::collections::BTreeSet;

use super::almanac::{Almanac, TimeSets};
use super::{outline, wall_bounds};
use crate::about::About;
use crate::civil::{LAST_TICK, LAST_YEAR, Year};
use crate::engine::{Form, Group, Tables};
use crate::numbers::Budget;

/// Whether two schedules have the same zone, the same options and the same occurrences.
#[must_use]
pub fn are_equivalent(a: (&Tables<'_>, &About<'_>), b: (&Tables<'_>, &About<'_>)) -> bool {
    let tags = |about: &About<'_>| {
        about.tags.split('+').map(alloc::string::String::from).collect::<BTreeSet<_>>()
    };
    a.1.zone == b.1.zone
        && a.1.options == b.1.options
        && tags(a.1) == tags(b.1)
        && (a.0 == b.0 || fire_alike(a.0, b.0))
}

fn fire_alike(a: &Tables<'_>, b: &Tables<'_>) -> bool {
    let ends = |tables: &Tables<'_>| (tables.first_from(0), tables.last_until(LAST_TICK));
    if ends(a) != ends(b) {
        return false;
    }
    let alike_on_wall = match (a.form, b.form) {
        (Form::Groups(ours), Form::Groups(theirs)) => have_same_days((a, ours), (b, theirs)),
        _ => return are_same_stride(a, b) && repeat_alike(a, b),
    };
    alike_on_wall && repeat_alike(a, b)
}

/// For tables with the same first and last second, of which one is evenly spaced.
fn are_same_stride(a: &Tables<'_>, b: &Tables<'_>) -> bool {
    let shape = |tables: &Tables<'_>| {
        let outline = outline(tables, &mut { Budget::UNLIMITED }).ok()??;
        // Wall-clock steps are not steps of elapsed time once the offset changes between them.
        let is_bent = tables
            .offset_changes()
            .any(|(tick, ..)| tables.count(0, tick) > 0 && tables.first_from(tick).is_some());
        Some((outline.first % 1000, outline.gaps, is_bent))
    };
    shape(a) == shape(b)
}

fn have_same_days(a: (&Tables<'_>, &[Group]), b: (&Tables<'_>, &[Group])) -> bool {
    let (from, until) = wall_bounds(a.0);
    let (mut ours, mut theirs) =
        (Almanac::new(a.1, a.0.pool, from, until), Almanac::new(b.1, b.0.pool, from, until));
    let years =
        if ours.is_perpetual() && theirs.is_perpetual() { 2001..=2028 } else { 1..=LAST_YEAR };
    let (mut sets, mut compared, mut budget) =
        (TimeSets::default(), BTreeSet::new(), Budget::UNLIMITED);
    years.map(Year::new).all(|year| {
        let pages = ours
            .page(year, &mut sets, &mut budget)
            .ok()
            .zip(theirs.page(year, &mut sets, &mut budget).ok());
        pages.is_some_and(|(a, b)| {
            !compared.insert((a, b)) || ours.pages[a].days == theirs.pages[b].days
        })
    })
}

/// For tables with the same wall-clock times: whether the same ones fire again when clocks go back.
fn repeat_alike(a: &Tables<'_>, b: &Tables<'_>) -> bool {
    let uniform_choice = |tables: &Tables<'_>| match tables.form {
        Form::Stride { repeats, .. } => Some(repeats),
        Form::Groups(groups) => groups
            .iter()
            .all(|group| group.repeats == groups[0].repeats)
            .then(|| groups.iter().all(|group| group.repeats)),
        Form::Elapsed(_) => None,
    };
    if uniform_choice(a).is_some() && uniform_choice(a) == uniform_choice(b) {
        return true;
    }
    a.offset_changes().all(|(start, before, after)| {
        let end = start + i64::from(before - after);
        let within =
            |tables: &Tables<'_>, tick: i64| tables.first_from(tick).filter(|&found| found < end);
        let mut tick = start;
        while tick < end {
            match (within(a, tick), within(b, tick)) {
                (ours, theirs) if ours != theirs => return false,
                (ours, _) => tick = ours.map_or(end, |found| found + 1),
            }
        }
        true
    })
}
