//! Names of weekdays and of noon and midnight, and their shortenings.

use schedule_engine::WeekdayMask;
use schedule_engine::civil::WEEKDAY_NAMES;
use schedule_model::bit_sets::bits;

use crate::names::abbreviates;

const MIDNIGHT: Name = Name::Hour(0);
const NOON: Name = Name::Hour(12);

// As a `WeekdayMask` and `WEEKDAY_NAMES` number them.
const MONDAY: u32 = 0;
const TUESDAY: u32 = 1;
const WEDNESDAY: u32 = 2;
const THURSDAY: u32 = 3;
const FRIDAY: u32 = 4;
const SATURDAY: u32 = 5;
const SUNDAY: u32 = 6;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Name {
    /// One weekday, from Sunday = 1.
    Weekday(u32),
    Weekdays(WeekdayMask),
    Hour(u32),
    /// It could be either of these.
    Ambiguous(&'static str),
    Unknown,
}

/// What `m` stands for, which depends on where it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LoneM {
    Monday,
    Midnight,
}

pub(super) fn look_up(word: &str, lone_m: LoneM) -> Name {
    match word.to_ascii_lowercase().as_str() {
        "m" if lone_m == LoneM::Midnight => MIDNIGHT,
        "mn" => MIDNIGHT,
        "md" => NOON,
        "mi" | "mid" => Name::Ambiguous("`midnight` or `midday`"),
        "t" => Name::Ambiguous("`Tu` or `Th`"),
        "s" => Name::Ambiguous("`Sa` or `Su`"),
        "mwf" => weekdays([MONDAY, WEDNESDAY, FRIDAY]),
        "tt" => weekdays([TUESDAY, THURSDAY]),
        "ss" => weekdays([SATURDAY, SUNDAY]),
        _ => look_up_beginning(word),
    }
}

fn weekdays(days: impl IntoIterator<Item = u32>) -> Name {
    Name::Weekdays(WeekdayMask::from_numbers(bits(days)))
}

fn look_up_beginning(word: &str) -> Name {
    for (day, name) in (MONDAY..=SUNDAY).zip(WEEKDAY_NAMES) {
        if abbreviates(word, name) {
            return Name::Weekday(number_from_sunday(day));
        }
    }
    if abbreviates(word, "midnight") {
        MIDNIGHT
    } else if abbreviates(word, "noon") || abbreviates(word, "midday") {
        NOON
    } else {
        Name::Unknown
    }
}

/// retime's number for a weekday: Sunday is 1, Monday is 2.
fn number_from_sunday(day: u32) -> u32 {
    if day == SUNDAY { 1 } else { day + 2 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_beginning_is_enough_if_only_one_name_has_it() {
        assert_eq!(look_up("SU", LoneM::Monday), Name::Weekday(1));
        assert_eq!(look_up("satur", LoneM::Monday), Name::Weekday(7));
        assert_eq!(look_up("midd", LoneM::Monday), NOON);
        assert!(matches!(look_up("s", LoneM::Monday), Name::Ambiguous(_)));
        assert_eq!(look_up("mondays", LoneM::Monday), Name::Unknown);
    }

    #[test]
    fn only_m_depends_on_its_place() {
        assert_eq!(look_up("m", LoneM::Monday), Name::Weekday(2));
        assert_eq!(look_up("m", LoneM::Midnight), MIDNIGHT);
        assert_eq!(look_up("mo", LoneM::Midnight), Name::Weekday(2));
    }
}
