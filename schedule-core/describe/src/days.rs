//! Day rules in English, and how the phrases of rules within rules are joined.
//!
//! Each phrase carries its own preposition.

use alloc::vec;
use alloc::vec::Vec;
use core::slice;

use schedule_engine::WeekdayMask;
use schedule_engine::civil::Unit;
use schedule_model::DayRule;
#[cfg(feature = "holidays")]
use schedule_model::places::PlaceDays;
use schedule_model::series::SeriesBuf;

use super::calendar::{self, MAX_EXCEPTED_DAYS};
use super::counts::Count;
use super::phrase::Word::{
    self, And, AndEarlier, AndLater, Comma, Day, Except, From, If, In, OfTheMonth, On, Or,
    WhenItFalls,
};
use super::phrase::{Phrase, say};
use super::words::{every_day, list, months, no_day, weekdays};
use super::{choices, dated, easter};

/// The days of a sentence: "on the 1st of the month", "every day except December 25".
pub(super) fn describe(rule: &DayRule) -> Phrase {
    let said = phrase(rule);
    match said.words() {
        // "Monday to Friday" needs no "on" at the head of the days.
        [On, Word::Weekdays(mask, _), ..] if requires_weekdays(rule, *mask) => said.without_on(),
        [In | From, ..] => say![every_day(), said],
        _ => said,
    }
}

fn requires_weekdays(rule: &DayRule, mask: WeekdayMask) -> bool {
    match rule {
        DayRule::All(rules) => rules.iter().any(|rule| requires_weekdays(rule, mask)),
        _ => *rule == DayRule::Weekdays(mask),
    }
}

/// A rule as it would stand within a sentence: "in June", "on Monday to Friday".
pub(super) fn phrase(rule: &DayRule) -> Phrase {
    if let Some(holds) = rule.as_constant() {
        return if holds { every_day() } else { no_day() };
    }
    match rule {
        DayRule::Easter(offsets) => easter::describe(offsets),
        #[cfg(feature = "holidays")]
        DayRule::OfPlace(days) => say![
            On,
            alloc::format!("the {}s of {}", noun_of(*days), name_of(*days))
        ],
        DayRule::Weekdays(mask) => calendar::weekdays(*mask),
        DayRule::Months(mask) => calendar::months(*mask),
        DayRule::MonthDays(mask) => calendar::month_days(*mask),
        DayRule::LeapYears => say![In, "leap years"],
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
        DayRule::After(rule) => say!["later in the month than", phrase(rule).without_on()],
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

#[cfg(feature = "holidays")]
pub(super) fn noun_of(days: PlaceDays) -> &'static str {
    if days.are_workdays {
        "workday"
    } else {
        "holiday"
    }
}

/// "Bayern (DE-BY)".
#[cfg(feature = "holidays")]
pub(super) fn name_of(PlaceDays { place, .. }: PlaceDays) -> alloc::string::String {
    let is_subdivision = place.code.contains('-');
    let own = place.name.split_once(", ").filter(|_| is_subdivision);
    alloc::format!(
        "{} ({})",
        own.map_or(place.name, |(own, _)| own),
        place.code
    )
}

fn count<'a>(unit: Unit, positions: &'a SeriesBuf, among: &'a DayRule) -> Count<'a> {
    Count {
        positions,
        among,
        noun: noun(unit, among),
    }
}

/// What is counted: "day", "Monday", "weekday", "leap year".
fn noun(unit: Unit, among: &DayRule) -> Phrase {
    let name = match unit {
        Unit::Day => Phrase::from(Day),
        Unit::Week => "week".into(),
        Unit::Month => "month".into(),
        Unit::Year => "year".into(),
    };
    match *among {
        _ if among.as_constant() == Some(true) => name,
        DayRule::Weekdays(WeekdayMask::MONDAY_TO_FRIDAY) => "weekday".into(),
        DayRule::Weekdays(mask) if mask.len() == 1 => list(&weekdays(mask), And),
        DayRule::Months(mask) if mask.len() == 1 => list(&months(mask), And),
        DayRule::LeapYears => say!["leap", "year"],
        _ => name.then(say!["counting only", phrase(among).without_on()].in_parentheses()),
    }
}

/// A phrase as part of a larger one, in brackets if it has parts of its own.
fn nested(rule: &DayRule) -> Phrase {
    let said = phrase(rule);
    let has_choices = matches!(rule, DayRule::All(_) | DayRule::Any(_)) && said.has(&Or);
    let has_clause = [Except, WhenItFalls, If].iter().any(|word| said.has(word));
    if has_choices || has_clause {
        said.in_parentheses()
    } else {
        said
    }
}

/// A phrase that is one of several choices or a further condition, where a list means "or".
fn choice(rule: &DayRule) -> Phrase {
    // A mask with one member, or with all but one, is not said as a list.
    match *rule {
        DayRule::Weekdays(mask) if mask.len() > 1 && mask.complement().len() > 1 => {
            say![On, calendar::weekday_list(mask, Or)]
        }
        DayRule::Months(mask) if mask.len() > 1 && mask.complement().len() > 1 => {
            say![In, list(&months(mask), Or)]
        }
        _ => nested(rule),
    }
}

fn names_dates_or_years(rule: &DayRule) -> bool {
    matches!(rule, DayRule::Annual(_) | DayRule::Dated(..))
}

fn any_of(rules: &[DayRule]) -> Phrase {
    let mut phrases = choices::phrases(rules, choice);
    phrases.retain(|phrase| *phrase != no_day());
    if phrases.is_empty() {
        return no_day();
    }
    // "In 2010 and 2022 and later" would have one "and" too many.
    let is_open = |phrase: &Phrase| matches!(phrase.words(), [.., AndLater | AndEarlier]);
    if rules.iter().all(names_dates_or_years) && !phrases.iter().any(is_open) {
        // "On May 1 and June 2", if all begin with one preposition.
        for preposition in [On, In] {
            let objects = phrases.iter().map(|phrase| phrase.after(&preposition));
            if let Some(objects) = objects.collect::<Option<Vec<_>>>() {
                return say![preposition, list(&objects, And)];
            }
        }
    }
    Phrase::join(phrases, Or)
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
fn all_of(rules: &[DayRule]) -> Phrase {
    if rules.iter().any(counts_to_nothing) {
        return no_day();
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
    let mut said = requirements(&required);
    if let Some(mask) = weekday_condition {
        said = say![said, Comma, If, calendar::one_of_weekdays(mask)];
    }

    let excluded = match DayRule::any(excluded) {
        DayRule::Any(rules) => rules,
        only => vec![only],
    };
    if excluded.is_empty() {
        return said;
    }
    let phrases = choices::phrases(&excluded, nested).into_iter();
    let exceptions: Vec<_> = phrases.map(Phrase::without_on).collect();
    let comma = (!required.is_empty()).then_some(Comma);
    say![said, comma, Except, list(&exceptions, And)]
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
        Rank::DatesOrYears => !phrase(rule).begins_with(&From),
    };
    rules.iter().any(picks_days).then(|| {
        rules.remove(index);
        mask
    })
}

/// Rules that all have to hold, finest first.
fn requirements(rules: &[&DayRule]) -> Phrase {
    let (mut said, rules_said) = match *rules {
        [] => return every_day(),
        [only] => return phrase(only),
        [&DayRule::MonthDays(days), &DayRule::Months(months), ..] => {
            (calendar::days_of_months(days, months), 2)
        }
        [first @ DayRule::Any(_), second, ..] if breadth(second) > Unit::Day => {
            let said = phrase(first);
            // The comma shows that what follows applies to each choice.
            let comma = said.has(&Or).then_some(Comma);
            (said.then(comma), 1)
        }
        [first, ..] => (nested(first), 1),
    };
    for index in rules_said..rules.len() {
        said = with_requirement(said, rules[index - 1], rules[index]);
    }
    said
}

/// Whether it is of a kind that can run on from one month or year into the next.
fn is_range_of_days(rule: &DayRule) -> bool {
    matches!(
        rule,
        DayRule::Stretch(..) | DayRule::Annual(_) | DayRule::Dated(Unit::Day, _)
    )
}

/// Adds `rule` to a phrase that ends with that of `previous`.
fn with_requirement(said: Phrase, previous: &DayRule, rule: &DayRule) -> Phrase {
    let is_broader = breadth(rule) > breadth(previous);
    let addition = nested(rule);
    // "of the month" and "in June" make "of June".
    if is_broader
        && let DayRule::Months(months) = *rule
        && let Some(days) = said.before(&OfTheMonth)
    {
        return say![days, "of", calendar::month_list(months)];
    }
    // "on June 1" and "in 2030" make "on June 1, 2030", and "in June" makes "in June 2030".
    if matches!(previous, DayRule::Months(months) if months.len() == 1)
        && let DayRule::Dated(Unit::Year, years) = rule
        && years.members().take(2).count() == 1
        && let Some(year) = addition.after(&In)
    {
        let ends_with_day = matches!(said.words(), [.., Word::MonthAndDay(_)]);
        return say![said, ends_with_day.then_some(Comma), year];
    }
    // "To January 5 in 2030" would seem to say when the range ends.
    let ends_with_range = previous.mentions(&is_range_of_days) && said.has(&From);
    let follows_directly = if is_broader {
        !ends_with_range
    } else {
        said.begins_with(&On) && addition.begins_with(&From)
    };
    if follows_directly {
        say![said, addition]
    } else if said.has(&WhenItFalls) {
        say![said, And, choice(rule)]
    } else {
        say![said, WhenItFalls, choice(rule)]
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
