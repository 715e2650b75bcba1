//! The names of the languages.

use core::fmt;

/// A schedule language.
///
/// ```
/// # use const_schedule::Dialect;
/// assert_eq!(Dialect::from_name("Quartz"), Some(Dialect::Quartz));
/// assert_eq!(Dialect::Quartz.name(), "quartz");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// `hours(12), days(mon..fri)`
    Schyntax,
    /// `0 12 * * MON-FRI`, with the extensions of Chronex.
    Cron,
    /// `0 0 12 ? * 2-6`: seconds first, an optional year last, and Sunday as 1.
    Quartz,
    /// `(day (not (or sat sun)))`
    Guira,
    /// `M-F noon`
    Retime,
    /// `0 0 12 * * 1-5`: seconds first, Sunday as 0 or 7, and both day fields have to match.
    Spring,
    /// `cron(0 12 ? * 2-6 *)`, `rate(5 minutes)` or `at(2030-06-01T12:00:00)`.
    Aws,
    /// `Mon..Fri 12:00`: a calendar event of a systemd timer.
    Systemd,
    /// `RRULE:FREQ=WEEKLY;BYDAY=MO`, or a whole iCalendar file. It needs the feature `icalendar`.
    Rrule,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &'static [Self] = &[
        Self::Schyntax,
        Self::Cron,
        Self::Quartz,
        Self::Guira,
        Self::Retime,
        Self::Spring,
        Self::Aws,
        Self::Systemd,
        Self::Rrule,
    ];

    /// The name that the macro's `dialect` argument takes.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Schyntax => "schyntax",
            Self::Cron => "cron",
            Self::Quartz => "quartz",
            Self::Guira => "guira",
            Self::Retime => "retime",
            Self::Spring => "spring",
            Self::Aws => "aws",
            Self::Systemd => "systemd",
            Self::Rrule => "rrule",
        }
    }

    /// The dialect with this name, in any letter case.
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|dialect| dialect.name().eq_ignore_ascii_case(name))
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
