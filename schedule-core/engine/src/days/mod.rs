//! The forms of a set of days.

pub(crate) mod bitmap;
pub(crate) mod by_month;
pub(crate) mod calendar;
pub(crate) mod listing;
pub(crate) mod masks;
pub(crate) mod roll;
pub(crate) mod search;
pub(crate) mod series;

use crate::civil::Unit;
use crate::{Calendar, Listing, Slice, WeekdayMask};

/// The days on which a group fires. Each [`Slice`] points into the [`Pool`](crate::Pool).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Days {
    /// Every day.
    Every,
    /// Some weekdays; at least one.
    Weekly(WeekdayMask),
    /// Days that depend on the kind of year.
    Calendar(Calendar),
    /// Many days that follow no pattern.
    Listing(Listing),
    /// A series of days.
    Series(Slice),
    /// A series of whole months.
    Months(Slice),
    /// The days in all of these rules.
    All(Slice),
    /// The days in any of these rules.
    Any(Slice),
    /// A series counted from the start.
    ///
    /// With `n` variants, variant `i` is for starts in a unit whose index is `i`
    /// modulo `n`, and is written as if that index were `n + i`.
    Started {
        /// What is counted.
        unit: Unit,
        /// The rules to choose from, each a series.
        variants: Slice,
    },
    /// The years of a series that are at given positions in it, counted from the start.
    Ranked {
        /// The series of positions.
        positions: Slice,
        /// The series of years, from 0.
        among: Slice,
        /// Whether all other years are meant.
        negated: bool,
    },
}
