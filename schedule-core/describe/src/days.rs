//! Day rules in English, and how the phrases of rules within rules are joined.
//!
//! Each phrase carries its own preposition.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::slice;

use schedule_engine::WeekdayMask;
use schedule_engine::civil::Unit;
use schedule_model::DayRule;
use schedule_model::series::SeriesBuf;

use super::calendar::{self, MAX_EXCEPTED_DAYS};
use super::counts::Count;
use super::words::{EVERY_DAY, NO_DAY, is_one_span, list, months, weekdays, without_on};
use super::{choices, dated, easter};

/// The days of a sentence: "on the 1st of the month", "every day except December 25".
pub(super) fn describe(rule: &DayRule) -> String {
    let text = phrase(rule);
    if begins_with_span_of_weekdays(rule, &text) {
        without_on(&text).into()
    } else if text.starts_with("in ") || text.starts_with("from ") {
        format!("{EVERY_DAY} {text}")
    } else {
        text
    }
}

/// "Monday to Friday" needs no "on" at the head of the days.
fn begins_with_span_of_weekdays(rule: &DayRule, text: &str) -> bool {
    match rule {
        DayRule::Weekdays(mask) => {
            let names = weekdays(*mask);
            is_one_span(&names) && without_on(text).starts_with(&names.concat())
        }
        DayRule::All(rules) => rules
            .iter()
            .any(|rule| begins_with_span_of_weekdays(rule, text)),
        _ => false,
    }
}

/// A rule as it would stand within a sentence: "in June", "on Monday to Friday".
pub(super) fn phrase(rule: &DayRule) -> String {
    if let Some(holds) = rule.as_constant() {
        let text = if holds { EVERY_DAY } else { NO_DAY };
        return text.into();
    }
    match rule {
        DayRule::Easter(offsets) => easter::describe(offsets),
        DayRule::Weekdays(mask) => calendar::weekdays(*mask),
        DayRule::Months(mask) => calendar::months(*mask),
        DayRule::MonthDays(mask) => calendar::month_days(*mask),
        DayRule::LeapYears => "in leap years".into(),
        DayRule::Nth {
            cycle,
            count_from,
            positions,
            among,
        } => count(Unit::Day, positions, among).within_cycle(*cycle, *count_from),
        DayRule::Weeks { cycle, numbers } => calendar::weeks(*cycle, *numbers),
        DayRule::Stretch(cycle, range) => calendar::stretch(*cycle, *range),
        DayRule::Annual(range) => calendar::annual(*range),
        DayRule::NearestWeekday(day) => calendar::nearest_weekday(*day),
        DayRule::After(rule) => format!("later in the month than {}", without_on(&phrase(rule))),
        DayRule::Dated(Unit::Year, series) => dated::years(series),
        DayRule::Dated(Unit::Month, series) => dated::months(series),
        DayRule::Dated(_, series) => dated::dates(series),
        DayRule::Counted {
            unit,
            positions,
            among,
        } => count(*unit, positions, among).since_start(*unit),
        DayRule::Any(rules) => any_of(rules),
        DayRule::All(rules) => all_of(rules),
        DayRule::Not(_) => all_of(slice::from_ref(rule)),
    }
}

fn count<'a>(unit: Unit, positions: &'a SeriesBuf, among: &'a DayRule) -> Count<'a> {
    Count {
        positions,
        among,
        noun: noun(unit, among),
    }
}

/// What is counted: "day", "Monday", "weekday", "leap year".
fn noun(unit: Unit, among: &DayRule) -> String {
    let name = match unit {
        Unit::Day => "day",
        Unit::Week => "week",
        Unit::Month => "month",
        Unit::Year => "year",
    };
    match *among {
        _ if among.as_constant() == Some(true) => name.into(),
        DayRule::Weekdays(WeekdayMask::MONDAY_TO_FRIDAY) => "weekday".into(),
        DayRule::Weekdays(mask) if mask.len() == 1 => weekdays(mask).concat(),
        DayRule::Months(mask) if mask.len() == 1 => months(mask).concat(),
        DayRule::LeapYears => "leap year".into(),
        _ => format!("{name} (counting only {})", without_on(&phrase(among))),
    }
}

/// A phrase as part of a larger one, in brackets if it has parts of its own.
fn nested(rule: &DayRule) -> String {
    let text = phrase(rule);
    let has_choices = matches!(rule, DayRule::All(_) | DayRule::Any(_)) && text.contains(" or ");
    let has_clause = [" except ", " when ", ", if "]
        .iter()
        .any(|word| text.contains(word));
    if has_choices || has_clause {
        format!("({text})")
    } else {
        text
    }
}

/// A phrase that is one of several choices or a further condition, where a list means "or".
fn choice(rule: &DayRule) -> String {
    // A mask with one member, or with all but one, is not said as a list.
    match *rule {
        DayRule::Weekdays(mask) if mask.len() > 1 && mask.complement().len() > 1 => {
            format!("on {}", list(&weekdays(mask), "or"))
        }
        DayRule::Months(mask) if mask.len() > 1 && mask.complement().len() > 1 => {
            format!("in {}", list(&months(mask), "or"))
        }
        _ => nested(rule),
    }
}

fn names_dates_or_years(rule: &DayRule) -> bool {
    matches!(rule, DayRule::Annual(_) | DayRule::Dated(..))
}

fn any_of(rules: &[DayRule]) -> String {
    let mut phrases = choices::phrases(rules, choice);
    phrases.retain(|phrase| phrase != NO_DAY);
    if phrases.is_empty() {
        return NO_DAY.into();
    }
    // "In 2010 and 2022 and later" would have one "and" too many.
    let is_open =
        |phrase: &String| phrase.ends_with(" and later") || phrase.ends_with(" and earlier");
    if rules.iter().all(names_dates_or_years) && !phrases.iter().any(is_open) {
        for preposition in ["on ", "in "] {
            if let Some(text) = under_one_preposition(preposition, &phrases) {
                return text;
            }
        }
    }
    phrases.join(" or ")
}

/// "on May 1 and June 2", if every phrase begins with that preposition.
fn under_one_preposition(preposition: &str, phrases: &[String]) -> Option<String> {
    let mut objects = Vec::new();
    for phrase in phrases {
        objects.push(phrase.strip_prefix(preposition)?.into());
    }
    Some(format!("{preposition}{}", list(&objects, "and")))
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

/// The order in which rules of one breadth are said.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Other,
    Weekdays,
    DatesOrYears,
}

fn rank(rule: &DayRule) -> Rank {
    match rule {
        DayRule::Weekdays(_) => Rank::Weekdays,
        _ if names_dates_or_years(rule) => Rank::DatesOrYears,
        _ => Rank::Other,
    }
}

/// Whether a rule is shorter said by what it leaves out.
fn is_exception(rule: &DayRule) -> bool {
    match rule {
        DayRule::Weekdays(mask) => mask.complement().len() == 1,
        DayRule::MonthDays(mask) => mask.complement().len() <= MAX_EXCEPTED_DAYS,
        _ => false,
    }
}

fn counts_to_nothing(rule: &DayRule) -> bool {
    matches!(
        rule,
        DayRule::Nth { positions, .. } | DayRule::Counted { positions, .. } if positions.is_empty()
    )
}

/// The days first, then the larger units that they have to be in, their weekday and the exceptions.
fn all_of(rules: &[DayRule]) -> String {
    if rules.iter().any(counts_to_nothing) {
        return NO_DAY.into();
    }
    let mut required = Vec::new();
    let mut excluded = Vec::new();
    for rule in rules {
        match rule {
            DayRule::Not(inner) => excluded.push(DayRule::clone(inner)),
            _ if is_exception(rule) => excluded.push(rule.clone().negated()),
            _ => required.push(rule),
        }
    }
    required.sort_by_key(|rule| (breadth(rule), rank(rule)));
    let weekday_condition = take_weekday_condition(&mut required);
    let mut text = requirements(&required);
    if let Some(mask) = weekday_condition {
        text += &format!(", if {}", calendar::one_of_weekdays(mask));
    }

    let excluded = match DayRule::any(excluded) {
        DayRule::Any(rules) => rules,
        only => vec![only],
    };
    if excluded.is_empty() {
        return text;
    }
    let mut exceptions = Vec::new();
    for phrase in choices::phrases(&excluded, nested) {
        exceptions.push(without_on(&phrase).into());
    }
    let comma = if required.is_empty() { "" } else { "," };
    format!("{text}{comma} except {}", list(&exceptions, "and"))
}

/// Removes the weekdays, if they only sift the days that another rule picks.
fn take_weekday_condition(rules: &mut Vec<&DayRule>) -> Option<WeekdayMask> {
    let (index, mask) = rules
        .iter()
        .enumerate()
        .find_map(|(index, rule)| match rule {
            DayRule::Weekdays(mask) => Some((index, *mask)),
            _ => None,
        })?;
    let picks_days = |rule: &&DayRule| match rank(rule) {
        _ if breadth(rule) > Unit::Day => false,
        Rank::Other => true,
        Rank::Weekdays => false,
        // "On Monday from June 1 to August 31" is plain as it is.
        Rank::DatesOrYears => !phrase(rule).starts_with("from "),
    };
    rules.iter().any(picks_days).then(|| {
        rules.remove(index);
        mask
    })
}

/// Rules that all have to hold, finest first.
fn requirements(rules: &[&DayRule]) -> String {
    let (mut text, rules_said) = match *rules {
        [] => return EVERY_DAY.into(),
        [only] => return phrase(only),
        [&DayRule::MonthDays(days), &DayRule::Months(months), ..] => {
            (calendar::days_of_months(days, months), 2)
        }
        [first @ DayRule::Any(_), second, ..] if breadth(second) > Unit::Day => {
            let text = phrase(first);
            // The comma shows that what follows applies to each choice.
            let comma = if text.contains(" or ") { "," } else { "" };
            (text + comma, 1)
        }
        [first, ..] => (nested(first), 1),
    };
    for index in rules_said..rules.len() {
        text = with_requirement(&text, rules[index - 1], rules[index]);
    }
    text
}

/// Whether it is of a kind that can run on from one month or year into the next.
fn is_range_of_days(rule: &DayRule) -> bool {
    matches!(
        rule,
        DayRule::Stretch(..) | DayRule::Annual(_) | DayRule::Dated(Unit::Day, _)
    )
}

/// Adds `rule` to a text that ends with the phrase of `previous`.
fn with_requirement(text: &str, previous: &DayRule, rule: &DayRule) -> String {
    let is_broader = breadth(rule) > breadth(previous);
    let addition = nested(rule);
    // "of the month" and "in June" make "of June".
    if is_broader
        && let DayRule::Months(months) = *rule
        && let Some(days) = text.strip_suffix("the month")
    {
        return format!("{days}{}", calendar::month_list(months));
    }
    // "on June 1" and "in 2030" make "on June 1, 2030", and "in June" makes "in June 2030".
    if matches!(previous, DayRule::Months(months) if months.len() == 1)
        && let DayRule::Dated(Unit::Year, years) = rule
        && years.members().take(2).count() == 1
        && let Some(year) = addition.strip_prefix("in ")
    {
        let ends_with_day = text.ends_with(|last: char| last.is_ascii_digit());
        let comma = if ends_with_day { "," } else { "" };
        return format!("{text}{comma} {year}");
    }
    // "To January 5 in 2030" would seem to say when the range ends.
    let ends_with_range = previous.mentions(&is_range_of_days) && text.contains("from ");
    let follows_directly = if is_broader {
        !ends_with_range
    } else {
        text.starts_with("on ") && addition.starts_with("from ")
    };
    if follows_directly {
        format!("{text} {addition}")
    } else if text.contains(" when it falls ") {
        format!("{text} and {}", choice(rule))
    } else {
        format!("{text} when it falls {}", choice(rule))
    }
}

#[cfg(test)]
mod tests {
    use schedule_engine::{MonthDayMask, MonthMask};
    use schedule_model::{CountFrom, Cycle, DayRange, MonthDay};

    use super::*;

    const SUNDAYS: DayRule = DayRule::Weekdays(WeekdayMask::SUNDAY);
    const JUNE: DayRule = DayRule::Months(MonthMask::only(6));
    const FIRSTS: DayRule = DayRule::MonthDays(MonthDayMask::only(1));

    fn date(month: u32, day: u32) -> DayRule {
        let date = MonthDay { month, day };
        DayRule::Annual(DayRange {
            from: date,
            to: date,
            half_open: false,
            step: 1,
        })
    }

    #[test]
    fn days_come_before_larger_units_and_exceptions_come_last() {
        let rule = DayRule::all([date(6, 2).negated(), JUNE, SUNDAYS, FIRSTS]);
        assert_eq!(describe(&rule), "on June 1, if a Sunday, except June 2");
    }

    #[test]
    fn a_named_month_takes_the_place_of_the_month() {
        let last_day = DayRule::nth_day(Cycle::Month, CountFrom::End, SeriesBuf::of([1]));
        assert_eq!(
            describe(&DayRule::all([JUNE, last_day])),
            "on the last day of June"
        );
        assert_eq!(describe(&JUNE), "every day in June");
    }

    #[test]
    fn particular_months_are_not_said_as_dates() {
        let said = |series| phrase(&DayRule::Dated(Unit::Month, series));
        let june_2030 = 2029 * 12 + 5;
        assert_eq!(said(SeriesBuf::of([june_2030])), "in June 2030");
        assert_eq!(
            said(SeriesBuf::every(june_2030, june_2030 + 13, 3, 1)),
            "in every 3rd month from June 2030 to June 2031"
        );
    }

    #[test]
    fn only_dates_share_a_preposition() {
        assert_eq!(
            describe(&DayRule::any([date(5, 1), date(6, 2)])),
            "on May 1 and June 2"
        );
        assert_eq!(
            describe(&DayRule::any([date(5, 1), SUNDAYS])),
            "on May 1 or on Sunday"
        );
    }
}
