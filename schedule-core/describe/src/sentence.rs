//! Times and days joined into one sentence.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_model::{DayRule, Group};

use super::days;
use super::time_list::{self, Reading};
use super::times::{self, Days, TimePhrase};
use super::words::EVERY_DAY;

/// The sentence of a group that has no time or no day.
pub(super) const NEVER: &str = "never";

/// A sentence for each group. Those that never fire go unsaid, unless all are such.
pub(super) fn of_groups(groups: &[Group]) -> Vec<String> {
    let mut sentences: Vec<_> = groups.iter().map(of_group).collect();
    sentences.retain(|sentence| sentence != NEVER);
    if sentences.is_empty() {
        sentences.push(NEVER.into());
    }
    sentences
}

fn of_group(group: &Group) -> String {
    let rule = group.day_rule();
    let days = Days::of(&rule);
    let times = match &group.times {
        Some(times) => time_list::describe(times, days, Reading::Occurrences),
        None => times::describe(group.clock, days),
    };
    of(times, &rule)
}

pub(super) fn of(times: TimePhrase, rule: &DayRule) -> String {
    if rule.as_constant() == Some(false) {
        return NEVER.into();
    }
    let days = days::describe(rule);
    match times {
        TimePhrase::Never => NEVER.into(),
        TimePhrase::AllDay(times) => all_day(times, &days),
        TimePhrase::Shifted(times) => shifted(times, &days),
        TimePhrase::Overnight(times) => overnight(&times, &days),
        TimePhrase::Listed(times) if days.starts_with("on ") || days.starts_with("every ") => {
            format!("{times} {days}")
        }
        TimePhrase::Listed(times) | TimePhrase::Pattern(times) => format!("{times}, {days}"),
    }
}

/// After times that run round the clock, "every day" adds nothing.
fn all_day(times: String, days: &str) -> String {
    match days.strip_prefix("every day") {
        Some("") => times,
        Some(rest) if rest.starts_with(" in ") || rest.starts_with(" from ") => times + rest,
        _ if days.starts_with("on ") => format!("{times} {days}"),
        _ => format!("{times}, {days}"),
    }
}

/// The days come first, so that "the next day" has one to follow.
fn overnight(times: &str, days: &str) -> String {
    let lacks_preposition = days.starts_with(char::is_uppercase);
    let preposition = if lacks_preposition { "on " } else { "" };
    format!("{preposition}{days}, {times}")
}

/// A comma keeps the days from being read as part of "from minute 1".
fn shifted(times: String, days: &str) -> String {
    if days == EVERY_DAY {
        times
    } else {
        format!("{times}, {days}")
    }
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
