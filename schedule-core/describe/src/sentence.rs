//! Times and days joined into one sentence.

use alloc::vec::Vec;

use schedule_model::{DayRule, Group};

use super::days;
use super::phrase::Word::{self, Comma, Day, Every, From, In, On};
use super::phrase::{Phrase, say};
use super::time_list::{self, Reading};
use super::times::{self, Days, TimePhrase};

/// A sentence for each group. Those that never fire go unsaid, unless all are such.
pub(super) fn of_groups(groups: &[Group]) -> Vec<Phrase> {
    let mut sentences: Vec<_> = groups.iter().filter_map(of_group).collect();
    if sentences.is_empty() {
        sentences.push(never());
    }
    sentences
}

pub(super) fn never() -> Phrase {
    "never".into()
}

fn of_group(group: &Group) -> Option<Phrase> {
    let rule = group.day_rule();
    let days = Days::of(&rule);
    let times = match &group.times {
        Some(times) => time_list::describe(times, days, Reading::Occurrences),
        None => times::describe(group.clock, days),
    };
    of(times, &rule)
}

/// `None` if there is no time or no day.
pub(super) fn of(times: TimePhrase, rule: &DayRule) -> Option<Phrase> {
    if rule.as_constant() == Some(false) {
        return None;
    }
    let days = days::describe(rule);
    Some(match (times, days.words()) {
        (TimePhrase::Never, _) => return None,
        // After times that run round the clock, "every day" adds nothing.
        (TimePhrase::AllDay(times) | TimePhrase::Shifted(times), [Every, Day]) => times,
        (TimePhrase::AllDay(times), [Every, Day, rest @ ..]) if matches!(rest[0], In | From) => {
            say![times, rest]
        }
        (TimePhrase::AllDay(times), [On, ..]) | (TimePhrase::Listed(times), [On | Every, ..]) => {
            say![times, days]
        }
        // The days come first, so that "the next day" has one to follow.
        (TimePhrase::Overnight(times), [Word::Weekdays(..), ..]) => say![On, days, Comma, times],
        (TimePhrase::Overnight(times), _) => say![days, Comma, times],
        (
            TimePhrase::AllDay(times)
            | TimePhrase::Shifted(times)
            | TimePhrase::Listed(times)
            | TimePhrase::Pattern(times),
            _,
        ) => say![times, Comma, days],
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::described;

    #[test]
    fn every_day_is_said_only_where_it_adds_something() {
        assert_eq!(described("0 9 * * *"), "At 09:00 every day (UTC)");
        assert_eq!(described("* * * * *"), "Every minute (UTC)");
        assert_eq!(described("* * * 6 *"), "Every minute in June (UTC)");
    }

    #[test]
    fn a_comma_stands_in_for_a_missing_preposition() {
        assert_eq!(described("0 9 * * 1"), "At 09:00 on Monday (UTC)");
        assert_eq!(described("0 9 * * 1-5"), "At 09:00, Monday to Friday (UTC)");
    }
}
