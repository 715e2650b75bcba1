//! What to say when an operator leaves nothing, or takes nothing away.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_model::diagnostic::{Fix, Lead, Report, Span, code};
use schedule_model::{Combination, Group, Movement, Operand};

use super::union::Union;
use crate::conflict::{Conflict, quoted};
use crate::products::product::Product;
use crate::times::grid::Grid;

/// `earlier` spans the operands of an `and` that come before `last`.
pub(super) fn nothing_in_common(earlier: Span, last: Span, report: &Report<'_>) -> Conflict {
    let (a, b) = (quoted(earlier, report), quoted(last, report));
    let operator = Span::new(earlier.end, last.start);
    let lead = Lead::purpose("'and' keeps only the times that both have. For the times of either");
    Conflict {
        remedy: Some((lead, Fix::replace(operator, " or "))),
        ..Conflict::new(
            format!("{a} and {b} have no time in common"),
            [earlier, last],
        )
    }
}

pub(super) fn all_removed(kept: Span, removers: &[Span], report: &Report<'_>) -> Conflict {
    let names: Vec<String> = removers.iter().map(|&span| quoted(span, report)).collect();
    let verb = if names.len() > 1 { "remove" } else { "removes" };
    let reason = format!(
        "{} {verb} every occurrence of {}",
        names.join(" and "),
        quoted(kept, report)
    );
    Conflict::new(reason, [&[kept], removers].concat())
}

/// `whole` spans the operand and its movement.
pub(super) fn all_dropped(
    whole: Span,
    moved: Span,
    movement: &Movement,
    report: &Report<'_>,
) -> Conflict {
    let text = quoted(moved, report);
    match movement {
        Movement::Nth(positions) => {
            let fewest = positions.iter().map(|n| n.unsigned_abs()).min();
            let reason = format!("no month has {} days of {text}", fewest.unwrap_or(1));
            Conflict::new(reason, [whole])
        }
        Movement::ShiftIn(_, target) | Movement::Roll(_, target) => {
            let onto = quoted(target.span, report);
            let reason = format!("no day of {text} can move onto {onto} within a year");
            Conflict::new(reason, [moved, target.span])
        }
        Movement::Shift(_) => {
            let reason = format!("every day of {text} leaves the years 1 to 9999");
            Conflict::new(reason, [whole])
        }
    }
}

pub(super) fn outside_bounds(span: Span, report: &Report<'_>) -> Conflict {
    let reason = format!("no time lies within the bounds of {}", quoted(span, report));
    Conflict::new(reason, [span])
}

pub(super) fn empty_name(name: &str, span: Span) -> Conflict {
    Conflict::new(format!("`{name}` has no occurrence"), [span])
}

/// Warns of an operand of `except` that takes nothing away.
pub(super) fn warn_of_idle(removed: &Operand, report: &mut Report<'_>) {
    let groups = match &removed.kind {
        // A calendar may well have no day that matters to one schedule.
        Combination::Named { .. } => return,
        _ if removed.has_place() => return,
        Combination::Groups(groups) => &groups[..],
        _ => &[],
    };
    let message = format_args!("{} removes nothing", quoted(removed.span, report));
    let warning = report
        .warning(code::IDLE_EXCEPT, removed.span, message)
        .label("no occurrence lies in this");
    if let [group] = groups
        && group.times.is_none()
        && group.clock.count() == 1
        && group.clock.first() == 0
        && !group.implied_zeros[0]
    {
        warning.help("it covers only midnight; for whole days, leave the time out or make it '*'");
    }
}

/// Warns if `operand` names single minutes, and `and` has filled them with the `seconds` of a range.
pub(super) fn warn_of_whole_minutes(operand: &Operand, seconds: &Union, report: &mut Report<'_>) {
    let Combination::Groups(groups) = &operand.kind else {
        return;
    };
    let names_single_minutes = |group: &Group| {
        let minutes = group.clock.minutes;
        group.implied_zeros == [false, false, true] && minutes & (minutes << 1) == 0
    };
    let has_whole_minute = |product: &Product| {
        let minutes = product.times.to_grid().0;
        minutes.as_flattened().contains(&Grid::WHOLE_MINUTE)
    };
    if !groups.iter().all(names_single_minutes) || !seconds.products().iter().any(has_whole_minute)
    {
        return;
    }
    let span = operand.span;
    let lead = "for once in each of its minutes, give the second";
    let warning = report
        .warning(
            code::WHOLE_MINUTES,
            span,
            "this fires in all 60 seconds of a minute",
        )
        .label("it covers whole minutes, and 'and' keeps every second of the other side in them")
        .help(lead);
    if let [group] = &groups[..] {
        let (start, end) = (group.span.start, group.span.end);
        warning
            .guess(lead, Fix::insert(end, " seconds(0)"))
            .guess(lead, Fix::insert(start, "0 "));
    }
}
