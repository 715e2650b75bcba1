//! Day rules in English. Each phrase carries its own preposition.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::positions;
use super::words::{even_step, every_nth, list, month_day, months, ordinal, spans, weekdays};
use crate::civil::{LAST_DAY, LAST_YEAR, Unit};
use crate::model::{Cycle, DayRule, MonthDay};
use crate::numbers::ones;

/// The days of a sentence: "on the 1st of the month", "every day except December 25".
pub(super) fn describe(rule: &DayRule) -> String {
    let text = phrase(rule);
    match text.strip_prefix("on ") {
        Some(span)
            if matches!(rule, DayRule::Weekdays(_))
                && span.contains(" to ")
                && !span.contains(" and ") =>
        {
            span.into()
        }
        _ if text.starts_with("in ") || text.starts_with("from ") => format!("every day {text}"),
        _ => text,
    }
}

fn cycle_name(cycle: Cycle) -> &'static str {
    if cycle == Cycle::Month { "month" } else { "year" }
}

pub(super) fn phrase(rule: &DayRule) -> String {
    if let Some(holds) = rule.as_constant() {
        return if holds { "every day" } else { "on no day" }.into();
    }
    match rule {
        DayRule::Weekdays(mask) if mask.count_ones() == 6 => {
            format!("every day except {}", weekdays(mask ^ DayRule::ALL_WEEKDAYS).concat())
        }
        DayRule::Weekdays(mask) => format!("on {}", list(&weekdays(*mask), "and")),
        DayRule::Months(mask) if mask.count_ones() == 11 => {
            format!("in every month but {}", months(mask ^ DayRule::ALL_MONTHS).concat())
        }
        DayRule::Months(mask) => format!("in {}", list(&months(*mask), "and")),
        DayRule::MonthDays(mask) => month_days(*mask),
        DayRule::LeapYears => "in leap years".into(),
        DayRule::Nth { cycle, from_end, positions, among } => {
            let per_week =
                if let DayRule::Weekdays(mask) = **among { mask.count_ones() } else { 7 };
            let limit =
                if *cycle == Cycle::Month { 31.min(5 * per_week) } else { 366.min(53 * per_week) };
            let days = positions::among(positions, &noun(Unit::Day, among), *from_end, limit);
            days.map_or_else(
                || "on no day".into(),
                |days| format!("on {days} of the {}", cycle_name(*cycle)),
            )
        }
        DayRule::Weeks { cycle, numbers } => weeks(*cycle, *numbers),
        DayRule::Stretch { cycle, from, to, half_open, step } => {
            let is_in_next = (*from < 0 && *to > 0) || ((*from > 0) == (*to > 0) && from > to);
            let end = if is_in_next {
                format!("the next {}", numbered_day(*to))
            } else {
                format!("the {}", numbered_day(*to))
            };
            stretch(
                &format!("the {} of the {}", numbered_day(*from), cycle_name(*cycle)),
                &end,
                *half_open,
                *step,
            )
        }
        DayRule::Annual { from, to, half_open: false, .. } if from == to => {
            format!("on {}", month_day(*from))
        }
        DayRule::Annual { from, to, half_open, step } => {
            stretch(&month_day(*from), &month_day(*to), *half_open, *step)
        }
        DayRule::NearestWeekday(-1) => "on the last weekday of the month".into(),
        DayRule::NearestWeekday(day) => {
            format!("on the weekday nearest the {} of the month", numbered_day(*day))
        }
        DayRule::After(rule) => format!("later in the month than {}", bare(&phrase(rule))),
        DayRule::Dated(Unit::Year, series) => format!("in {}", positions::years(series)),
        DayRule::Dated(_, series) => positions::dates(series),
        DayRule::Counted { unit, positions, among } => {
            let limit = [LAST_DAY, LAST_DAY / 7, LAST_YEAR * 12, LAST_YEAR][*unit as usize];
            let units = positions::among(positions, &noun(*unit, among), false, limit);
            let week_zero = (*unit == Unit::Week && positions.contains(0))
                .then(|| "any days before the 1st week".into());
            let parts: Vec<_> = week_zero.into_iter().chain(units).collect();
            if parts.is_empty() {
                "on no day".into()
            } else {
                format!("{} {}", if *unit == Unit::Day { "on" } else { "in" }, list(&parts, "and"))
            }
        }
        DayRule::Any(rules) => alternatives(rules, "or"),
        DayRule::All(rules) => conjunction(rules),
        DayRule::Not(_) => conjunction(core::slice::from_ref(rule)),
    }
}

/// A phrase without its "on".
pub(super) fn bare(phrase: &str) -> &str {
    phrase.strip_prefix("on ").unwrap_or(phrase)
}

/// A phrase as part of a larger one, in brackets if it has parts of its own.
fn nested(rule: &DayRule) -> String {
    let text = phrase(rule);
    if matches!(rule, DayRule::All(_) | DayRule::Any(_)) && text.contains(" or ")
        || text.contains(" except ")
        || text.contains(" when ")
    {
        format!("({text})")
    } else {
        text
    }
}

fn numbered_day(day: i32) -> String {
    match day {
        -1 => "last day".into(),
        ..0 => format!("{}-last day", ordinal(day.unsigned_abs())),
        _ => format!("{} day", ordinal(day.unsigned_abs())),
    }
}

fn stretch(from: &str, to: &str, half_open: bool, step: u32) -> String {
    let rhythm = if step == 1 { String::new() } else { every_nth(step, "day") + " " };
    format!("{rhythm}from {from} {} {to}", if half_open { "until the day before" } else { "to" })
}

fn month_days(mask: u64) -> String {
    let others = mask ^ DayRule::ALL_MONTH_DAYS;
    match even_step(ones(mask)).filter(|_| mask.count_ones() > 6) {
        Some(step) => format!(
            "on {} from the {} to the {} of the month",
            every_nth(step, "day"),
            ordinal(mask.trailing_zeros()),
            ordinal(mask.ilog2())
        ),
        None if others.count_ones() <= 3 => {
            format!("every day except {}", bare(&month_days(others)))
        }
        None => format!("on the {} of the month", list(&spans(ones(mask), ordinal), "and")),
    }
}

fn weeks(cycle: Cycle, numbers: u64) -> String {
    let numbered = numbers & !1;
    let weeks = match even_step(ones(numbered)).filter(|_| numbered.count_ones() > 5) {
        _ if numbered == 0 => None,
        Some(step) => Some(format!(
            "{} from week {} to {}",
            every_nth(step, "week"),
            numbered.trailing_zeros(),
            numbered.ilog2()
        )),
        None => Some(super::times::values("week", numbered)),
    };
    let parts: Vec<_> = (numbers & 1 == 1)
        .then(|| "any days before week 1".to_string())
        .into_iter()
        .chain(weeks)
        .collect();
    if parts.is_empty() {
        "on no day".into()
    } else {
        format!("in {} of the {}", list(&parts, "and"), cycle_name(cycle))
    }
}

/// What is counted: "day", "Monday", "weekday", "leap year".
fn noun(unit: Unit, among: &DayRule) -> String {
    let name = ["day", "week", "month", "year"][unit as usize];
    match *among {
        _ if among.as_constant() == Some(true) => name.into(),
        DayRule::Weekdays(0x1f) => "weekday".into(),
        DayRule::Weekdays(mask) if (1..=2).contains(&mask.count_ones()) => {
            list(&weekdays(mask), "or")
        }
        DayRule::Months(mask) if (1..=2).contains(&mask.count_ones()) => list(&months(mask), "or"),
        DayRule::LeapYears => "leap year".into(),
        _ => format!("{name} (counting only those {})", phrase(among)),
    }
}

fn alternatives(rules: &[DayRule], conjunction: &str) -> String {
    let mut phrases: Vec<_> = rules.iter().map(nested).collect();
    // Plain dates share one "on".
    let is_date =
        |rule: &DayRule| matches!(rule, DayRule::Annual { .. } | DayRule::Dated(Unit::Day, _));
    if rules.iter().all(is_date) && phrases.iter().all(|phrase| phrase.starts_with("on ")) {
        phrases[1..].iter_mut().for_each(|phrase| *phrase = bare(phrase).into());
        return list(&phrases, "and");
    }
    phrases.join(&format!(" {conjunction} "))
}

/// Whether a rule picks whole weeks, months or years, and how large.
fn breadth(rule: &DayRule) -> Unit {
    match rule {
        DayRule::Weeks { .. } => Unit::Week,
        DayRule::Months(_) => Unit::Month,
        DayRule::LeapYears => Unit::Year,
        DayRule::Dated(unit, _) | DayRule::Counted { unit, .. } => *unit,
        DayRule::Any(rules) => rules.iter().map(breadth).min().unwrap_or(Unit::Day),
        _ => Unit::Day,
    }
}

/// The days first, then the larger units that they have to be in, then the exceptions.
fn conjunction(rules: &[DayRule]) -> String {
    let (mut wanted, mut excluded) = (Vec::new(), Vec::new());
    for rule in rules {
        match rule {
            DayRule::Not(rule) => excluded.push((**rule).clone()),
            DayRule::Weekdays(mask) if mask.count_ones() == 6 => {
                excluded.push(rule.clone().negated())
            }
            DayRule::MonthDays(mask) if mask.count_ones() >= 28 => {
                excluded.push(rule.clone().negated())
            }
            _ => wanted.push(rule),
        }
    }
    wanted.sort_by_key(|rule| {
        (
            breadth(rule),
            matches!(rule, DayRule::Annual { .. } | DayRule::Dated(..)),
            matches!(rule, DayRule::Weekdays(_)),
        )
    });
    let mut text = match wanted[..] {
        [] => "every day".into(),
        [&DayRule::MonthDays(days), &DayRule::Months(months), ..]
            if days.is_power_of_two() && months.is_power_of_two() =>
        {
            wanted.remove(0);
            format!("on {}", month_day(MonthDay { month: months.ilog2(), day: days.ilog2() }))
        }
        [only] => phrase(only),
        [first, second, ..] if breadth(second) > Unit::Day && matches!(first, DayRule::Any(_)) => {
            phrase(first) + ","
        }
        [first, ..] => nested(first),
    };
    for rule in wanted.iter().skip(1) {
        let more = nested(rule);
        text = match (rule, text.strip_suffix("the month")) {
            (DayRule::Months(_), Some(days)) => format!("{days}{}", &more["in ".len()..]),
            _ if breadth(rule) > Unit::Day
                || (more.starts_with("from ") && text.starts_with("on ")) =>
            {
                format!("{text} {more}")
            }
            _ if text.contains(" when it falls ") => format!("{text} and {more}"),
            _ => format!("{text} when it falls {more}"),
        };
    }
    match DayRule::any(excluded) {
        none if none.as_constant() == Some(false) => text,
        exceptions => {
            let exceptions = if let DayRule::Any(rules) = &exceptions {
                alternatives(rules, "and")
            } else {
                nested(&exceptions)
            };
            format!(
                "{text}{} except {}",
                if wanted.is_empty() { "" } else { "," },
                bare(&exceptions)
            )
        }
    }
}
