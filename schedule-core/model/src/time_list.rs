//! Times of day as a list of values and ranges, which three independent fields cannot say.

use alloc::vec::Vec;

use crate::diagnostic::Span;

/// The times of the included items, less those of the excluded ones. With no included item, every
/// second of the day is.
#[derive(Clone, Debug)]
pub struct TimeList {
    pub span: Span,
    pub items: Vec<TimeItem>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimeItem {
    /// An exclusion goes by the time of day alone, whichever day the time falls on.
    pub is_excluded: bool,
    pub values: TimeValues,
    /// Whether its seconds are 0 only because they are not given, so that each time covers a minute.
    pub implies_seconds: bool,
}

/// Seconds from the midnight that begins the group's day. The first is within that day, and the
/// last within 24 hours of it, so perhaps on the day after.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeValues {
    One(u32),
    /// `last` is one of them.
    Steps {
        first: u32,
        last: u32,
        step: u32,
    },
    /// Every second from `start` to just before `end`, which is later.
    Range {
        start: u32,
        end: u32,
    },
}
