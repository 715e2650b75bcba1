//! What a schedule carries beside its tables. No query reads it.

use crate::{Dialect, Floating, Milli};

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

/// A schedule's text and options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Metadata<'a> {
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
    pub floating: Floating,
}
