//! What a schedule carries beside its tables. No query reads it.

use crate::{Dialect, Floating, Milli, Range, Zone};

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
    /// `from`.
    pub from: Option<Milli>,
    /// `until`.
    pub until: Option<Milli>,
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

/// What a canonical text is made of, and so what `{:#}` has to add to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextLayout {
    /// The bytes between the zone and the options block.
    pub body: Range,
    /// Whether the body is read in its own dialect when none is asked for.
    pub shows_dialect: bool,
    /// Whether the body has taken in the start, as `@once +20m` does by becoming an instant.
    pub shows_start: bool,
}

/// The years for which some calendars lack no day. There are none if `first` is after `last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KnownYears {
    /// The first.
    pub first: u32,
    /// The last.
    pub last: u32,
}

impl KnownYears {
    /// Whether `year` is one of them.
    pub const fn contains(self, year: u32) -> bool {
        self.first <= year && year <= self.last
    }
}

/// A schedule's text and options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Metadata<'a> {
    /// The canonical text.
    pub text: &'a str,
    /// The parts of that text.
    pub layout: TextLayout,
    /// Its dialect.
    pub dialect: Dialect,
    /// The IANA name of its zone, if it names one.
    pub zone: Option<&'a str>,
    /// That zone, if the tables are in UTC because its operands have several.
    pub shown_zone: Option<Zone<'a>>,
    /// Its options.
    pub options: OptionValues,
    /// Its tags, joined by `+`.
    pub tags: &'a str,
    /// Which of its instants have no offset.
    pub floating: Floating,
    /// `None` if it has no calendar.
    pub known_years: Option<KnownYears>,
}
