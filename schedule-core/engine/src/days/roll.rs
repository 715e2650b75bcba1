//! The ways to move a date onto a day of a schedule.

use crate::civil::Month;

/// Which way a date moves if a schedule does not fire on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Roll {
    /// To the next day on which it fires. Finance calls this *following*.
    Next,
    /// To the previous one, which finance calls *preceding*.
    Previous,
    /// To the nearer of those two. If they are as near, to the next.
    Nearest,
    /// To the next, unless that is in another month. Then to the previous.
    ModifiedNext,
    /// To the previous, unless that is in another month. Then to the next.
    ModifiedPrevious,
}

impl Roll {
    /// What follows `roll` in a schedule.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Next => "next",
            Self::Previous => "previous",
            Self::Nearest => "nearest",
            Self::ModifiedNext => "modified next",
            Self::ModifiedPrevious => "modified previous",
        }
    }
}

/// Where `day` goes, given the nearest days before and after it that it can move onto.
#[inline]
pub fn rolled(
    roll: Roll,
    day: u32,
    previous: impl FnOnce() -> Option<u32>,
    next: impl FnOnce() -> Option<u32>,
) -> Option<u32> {
    let is_in_month = |&other: &u32| Month::of(other).index == Month::of(day).index;
    match roll {
        Roll::Next => next(),
        Roll::Previous => previous(),
        Roll::Nearest => match (previous(), next()) {
            (Some(earlier), Some(later)) if day - earlier < later - day => Some(earlier),
            (earlier, later) => later.or(earlier),
        },
        Roll::ModifiedNext => next().filter(is_in_month).or_else(previous),
        Roll::ModifiedPrevious => previous().filter(is_in_month).or_else(next),
    }
}
