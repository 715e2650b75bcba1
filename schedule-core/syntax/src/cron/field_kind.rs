//! The values that each field takes.

use schedule_engine::SECONDS_PER_DAY;
use schedule_engine::civil::{LAST_YEAR, MONTH_NAMES, WEEKDAY_NAMES};
use schedule_model::diagnostic::code;

use super::Variant;
use crate::names::find_name;

const SUNDAY_FIRST: [&str; 7] = {
    let mut names = WEEKDAY_NAMES;
    names.rotate_right(1);
    names
};

/// Usual short forms of weekdays that are not three letters, with their place in [`SUNDAY_FIRST`].
const LONGER_SHORT_FORMS: [(&str, u32); 3] = [("Tues", 2), ("Thur", 4), ("Thurs", 4)];

#[derive(Clone, Copy)]
pub(super) struct FieldKind {
    /// As Chronex names it in a diagnostic.
    pub name: &'static str,
    pub code: &'static str,
    pub first: u32,
    /// The value after which a range wraps.
    pub last: u32,
    /// The highest that may be written, which for cron's weekdays is a second Sunday.
    pub highest: u32,
    /// The values that `*` runs between. `5/2` runs to the same end.
    pub wildcard: (u32, u32),
    /// The names of the values from `first` on.
    pub names: &'static [&'static str],
    /// The length of one value, where that is fixed.
    pub seconds: Option<u32>,
    /// Whether a step may follow nothing, or in a day field `?`, in place of `*`.
    pub has_loose_steps: bool,
}

impl FieldKind {
    const fn new(name: &'static str, code: &'static str, first: u32, last: u32) -> Self {
        Self {
            name,
            code,
            first,
            last,
            highest: last,
            wildcard: (first, last),
            names: &[],
            seconds: None,
            has_loose_steps: false,
        }
    }

    const fn lasting(self, seconds: u32) -> Self {
        Self {
            seconds: Some(seconds),
            ..self
        }
    }

    #[inline(always)]
    pub fn in_variant(&self, variant: Variant) -> Self {
        Self {
            has_loose_steps: variant.has_quartz_forms(),
            ..*self
        }
    }

    /// How many values it has.
    pub fn cycle(&self) -> u32 {
        self.last - self.first + 1
    }

    pub fn is_of_days(&self) -> bool {
        matches!(self.code, code::DAY_OF_MONTH | code::DAY_OF_WEEK)
    }

    /// The value that a word names.
    pub fn value_of(&self, word: &str) -> Option<u32> {
        let longer_form = || {
            let mut forms = LONGER_SHORT_FORMS
                .iter()
                .filter(|_| self.code == code::DAY_OF_WEEK);
            forms
                .find(|(form, _)| form.eq_ignore_ascii_case(word))
                .map(|&(_, index)| index)
        };
        let value = self.first + find_name(word, self.names).or_else(longer_form)?;
        // Where the week runs from Monday, the name of Sunday is its end.
        Some(if value < self.wildcard.0 {
            self.highest
        } else {
            value
        })
    }
}

pub(super) const SECOND: FieldKind = FieldKind::new("second", code::SECOND, 0, 59).lasting(1);
pub(super) const MINUTE: FieldKind = FieldKind::new("minute", code::MINUTE, 0, 59).lasting(60);
pub(super) const HOUR: FieldKind = FieldKind::new("hour", code::HOUR, 0, 23).lasting(3600);
pub(super) const DAY_OF_MONTH: FieldKind =
    FieldKind::new("dayOfMonth", code::DAY_OF_MONTH, 1, 31).lasting(SECONDS_PER_DAY);
pub(super) const MONTH: FieldKind = FieldKind {
    names: &MONTH_NAMES,
    ..FieldKind::new("month", code::MONTH, 1, 12)
};
pub(super) const WEEKDAY: FieldKind = FieldKind {
    names: &SUNDAY_FIRST,
    highest: 7,
    ..FieldKind::new("dayOfWeek", code::DAY_OF_WEEK, 0, 6)
};
/// Spring's steps run from Monday to Sunday, though it takes 0 for Sunday too.
pub(super) const SPRING_WEEKDAY: FieldKind = FieldKind {
    wildcard: (1, 7),
    ..WEEKDAY
};
pub(super) const WEEKDAY_FROM_1: FieldKind = FieldKind {
    first: 1,
    last: 7,
    wildcard: (1, 7),
    ..WEEKDAY
};
pub(super) const YEAR: FieldKind = FieldKind::new("year", code::YEAR, 1970, LAST_YEAR);
