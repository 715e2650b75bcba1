//! How coarse an operand's times are, which decides how simply a combination can be said.

use schedule_model::{Clock, Combination, Group, Operand, TimeItem, TimeList, TimeValues};

use super::time_list::covers_minutes;
use super::times::SECONDS_PER_MINUTE;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Grain {
    Second,
    Minute,
    Hour,
    Day,
    /// What an event that has an end may cover. No occurrence is aligned to it.
    #[cfg(feature = "icalendar")]
    Any,
}

impl Grain {
    /// The largest unit for which all finer fields, of the hours, minutes and seconds, are marked.
    fn above(marked: [bool; 3]) -> Self {
        match marked {
            [true, true, true] => Self::Day,
            [_, true, true] => Self::Hour,
            [_, _, true] => Self::Minute,
            _ => Self::Second,
        }
    }
}

/// A unit at whose start each occurrence falls.
pub(super) fn alignment(operand: &Operand) -> Grain {
    let finest = match &operand.kind {
        Combination::Groups(groups) => groups.iter().map(group_alignment).min(),
        Combination::Window(window) if window.stepped_times.is_empty() => {
            Some(group_alignment(&window.group))
        }
        Combination::Window(window) => {
            Some(group_alignment(&window.group).min(group_width(&window.group)))
        }
        #[cfg(feature = "icalendar")]
        Combination::Events(events) => Some(super::events::alignment(events)),
        _ => sources(operand).iter().map(alignment).min(),
    };
    finest.unwrap_or(Grain::Day)
}

/// The most that one occurrence covers.
pub(super) fn width(operand: &Operand) -> Grain {
    let widest = match &operand.kind {
        Combination::Groups(groups) => groups.iter().map(group_width).max(),
        Combination::Window(window) => Some(group_width(&window.group)),
        Combination::And(all) => all.iter().map(width).min(),
        #[cfg(feature = "icalendar")]
        Combination::Events(events) => Some(super::events::width(events)),
        _ => sources(operand).iter().map(width).max(),
    };
    widest.unwrap_or(Grain::Second)
}

/// Whether its form shows that it covers each day wholly or not at all.
pub(super) fn is_whole_days(operand: &Operand) -> bool {
    match &operand.kind {
        Combination::Groups(groups) => groups.iter().all(|group| group_width(group) == Grain::Day),
        Combination::Window(_) => false,
        #[cfg(feature = "icalendar")]
        Combination::Events(events) => super::events::are_whole_days(events),
        Combination::Scoped(scope, inner) => {
            let mut bounds = scope.from.iter().chain(&scope.until);
            bounds.all(|bound| bound.value.date_only) && is_whole_days(inner)
        }
        Combination::Moved(moved, _) => is_whole_days(moved),
        _ => operand.parts().into_iter().all(is_whole_days),
    }
}

/// Whether its times are ranges, in which it fires every second.
pub(super) fn is_continuous(operand: &Operand) -> bool {
    let is_range =
        |item: &TimeItem| item.is_excluded || matches!(item.values, TimeValues::Range { .. });
    let has_only_ranges = |group: &Group| match &group.times {
        Some(times) => times.items.iter().all(is_range),
        None => group.clock.seconds == Clock::ALWAYS.seconds,
    };
    match &operand.kind {
        Combination::Groups(groups) => groups.iter().all(has_only_ranges),
        Combination::Window(_) => false,
        #[cfg(feature = "icalendar")]
        Combination::Events(_) => false,
        Combination::And(all) => all.iter().any(is_continuous),
        _ => sources(operand).iter().all(is_continuous),
    }
}

/// The operands from which its times of day come.
fn sources(operand: &Operand) -> &[Operand] {
    match &operand.kind {
        Combination::Groups(_) | Combination::Window(_) => &[],
        #[cfg(feature = "icalendar")]
        Combination::Events(_) => &[],
        Combination::Or(all) | Combination::And(all) => all,
        Combination::Named { operand: only, .. }
        | Combination::Scoped(_, only)
        | Combination::InZone(_, only)
        | Combination::Except { kept: only, .. }
        | Combination::Moved(only, _) => core::slice::from_ref(only),
    }
}

fn group_alignment(group: &Group) -> Grain {
    match &group.times {
        Some(times) => Grain::above([false, false, is_on_whole_minutes(times)]),
        None => Grain::above(
            group
                .clock
                .fields()
                .map(|field| field == Clock::MIDNIGHT.hours),
        ),
    }
}

fn group_width(group: &Group) -> Grain {
    match &group.times {
        Some(times) => Grain::above([false, false, times.items.iter().any(covers_minutes)]),
        None => Grain::above(group.implied_zeros),
    }
}

fn is_on_whole_minutes(times: &TimeList) -> bool {
    let is_whole = |seconds: u32| seconds.is_multiple_of(SECONDS_PER_MINUTE);
    let mut included = times
        .items
        .iter()
        .filter(|item| !item.is_excluded)
        .peekable();
    included.peek().is_some()
        && included.all(|item| match item.values {
            TimeValues::One(time) => is_whole(time),
            TimeValues::Steps { first, step, .. } => is_whole(first) && is_whole(step),
            TimeValues::Range { .. } => false,
        })
}
