//! What a schedule carries beside its tables. No query reads it.

use core::fmt;

use crate::engine::WallClock;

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
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &'static [Self] =
        &[Self::Schyntax, Self::Cron, Self::Quartz, Self::Guira, Self::Retime];

    /// The name that the macro's `dialect` argument takes.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Schyntax => "schyntax",
            Self::Cron => "cron",
            Self::Quartz => "quartz",
            Self::Guira => "guira",
            Self::Retime => "retime",
        }
    }

    /// The dialect with this name, in any letter case.
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|dialect| dialect.name().eq_ignore_ascii_case(name))
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The values of an options block. Lengths are milliseconds, with 0 for absent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OptionValues {
    /// `jitter`.
    pub jitter: u64,
    /// `stagger`.
    pub stagger: u64,
    /// `window`.
    pub window: u64,
    /// `max`.
    pub max: u64,
    /// The upper end of `@every a-b`.
    pub longest_interval: u64,
    /// `from`, in milliseconds from year 1.
    pub from: Option<i64>,
    /// `until`, in milliseconds from year 1.
    pub until: Option<i64>,
}

/// A schedule's text and options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct About<'a> {
    /// The canonical text.
    pub text: &'a str,
    /// Its dialect.
    pub dialect: Dialect,
    /// The IANA name of its zone, if it names one.
    pub zone: Option<&'a str>,
    /// Its options.
    pub options: OptionValues,
    /// Its tags, joined by `+`.
    pub tags: &'a str,
    /// Which of its instants have no offset.
    pub wall_clock: WallClock,
}

impl OptionValues {
    /// An empty options block.
    pub const NONE: Self = Self {
        jitter: 0,
        stagger: 0,
        window: 0,
        max: 0,
        longest_interval: 0,
        from: None,
        until: None,
    };
}
