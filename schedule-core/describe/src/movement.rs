//! The operators that move or count whole days, in English.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::WeekdayMask;
use schedule_model::{Combination, DayRule, Group, Movement, Operand, Roll};

use super::clauses::{Clause, Statement};
use super::combined::{any_cover, covered, occurrences};
use super::days;
use super::grain::{Grain, is_whole_days};
use super::phrase::Phrase;
use super::phrase::Word::{Every, Or};
use super::time_list::runs_past_midnight;
use super::words::{is_one_span, list, ordinal, ordinals, plural, weekdays};

pub(super) fn added_to(statement: Statement, movement: &Movement) -> Statement {
    let said = match movement {
        Movement::Nth(positions) => return statement.with(Clause::Only, nth(positions)),
        Movement::Shift(days) => {
            let count = days.unsigned_abs();
            let direction = if *days < 0 { "earlier" } else { "later" };
            format!("moved {count} {} {direction}", plural("day", count.into()))
        }
        Movement::ShiftIn(days, target) => {
            let which = match *days {
                1 => "next".into(),
                -1 => "previous".into(),
                days if days < 0 => format!("{} preceding", ordinal(days.unsigned_abs())),
                _ => format!("{} following", ordinal(days.unsigned_abs())),
            };
            format!("moved to the {which} {}", day_of(target))
        }
        Movement::Roll(roll, target) => {
            let (which, otherwise) = match roll {
                Roll::ModifiedNext => ("next", ", or to the previous one to stay in its month"),
                Roll::ModifiedPrevious => ("previous", ", or to the next one to stay in its month"),
                _ => (roll.name(), ""),
            };
            format!(
                "moved if necessary to the {which} {}{otherwise}",
                day_of(target)
            )
        }
    };
    statement.with(Clause::Moved, said)
}

/// "on the 1st and last such day of each month".
fn nth(positions: &[i32]) -> String {
    let mut positions = positions.to_vec();
    positions.sort();
    positions.dedup();
    format!("on the {} such day of each month", ordinals(&positions))
}

/// What a day on which `target` fires is called, to follow "the next".
fn day_of(target: &Operand) -> String {
    if let Some(noun) = plain_day_of(target) {
        return noun;
    }
    if let Combination::Except { kept, removed, .. } = &target.kind
        && removed.iter().all(is_whole_days)
        && let Some(noun) = plain_day_of(kept)
    {
        let removed = any_cover(removed, Grain::Day).nested();
        return format!("{noun} that does not fall {removed}");
    }
    if is_whole_days(target) {
        counting_only(&covered(target, Grain::Day).sentence())
    } else {
        format!(
            "day of another schedule ({})",
            occurrences(target).sentence()
        )
    }
}

/// As [`day_of`], for a name or for groups whose times play no part.
fn plain_day_of(target: &Operand) -> Option<String> {
    let groups = match &target.kind {
        Combination::Named { name, .. } => return Some(format!("day of {name}")),
        Combination::Groups(groups) if groups.iter().all(fires_on_just_its_days) => groups,
        _ => return None,
    };
    Some(match DayRule::any(groups.iter().map(Group::day_rule)) {
        rule if rule.as_constant() == Some(true) => "day".into(),
        #[cfg(feature = "holidays")]
        DayRule::OfPlace(days) => format!(
            "{} of {}",
            super::days::noun_of(days),
            super::days::name_of(days)
        ),
        DayRule::Weekdays(WeekdayMask::MONDAY_TO_FRIDAY) => "weekday".into(),
        DayRule::Weekdays(mask) => {
            let names: Vec<_> = weekdays(mask);
            let lead = if is_one_span(&names) { "day from " } else { "" };
            format!("{lead}{}", list(&names, Or))
        }
        rule => counting_only(&days::phrase(&rule)),
    })
}

fn fires_on_just_its_days(group: &Group) -> bool {
    let mut items = group.times.iter().flat_map(|times| &times.items);
    group.clock.count() > 0
        && items.all(|item| !item.is_excluded && !runs_past_midnight(item.values))
}

fn counting_only(days: &Phrase) -> String {
    let lead = if days.begins_with(&Every) {
        ""
    } else {
        "those "
    };
    format!("day (counting only {lead}{days})")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_are_said_in_the_order_of_the_month() {
        assert_eq!(
            nth(&[-1, 3, 1, 2, -2, 1]),
            "on the 1st to 3rd, 2nd-last and last such day of each month"
        );
    }
}
