//! Intervals of elapsed time, to the millisecond. No zone bends them.

use super::Stride;
use crate::civil::{LAST_MILLI, LAST_TICK};
use crate::constant::{earlier, later, some};

/// The milliseconds `first + k * step` that lie in `from..=until`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Elapsed {
    /// The first occurrence, or its distance from a start that is not yet known.
    pub first: i64,
    /// The interval, or [`Elapsed::ONCE`].
    pub step: i64,
    /// The earliest millisecond allowed.
    pub from: i64,
    /// The latest millisecond allowed.
    pub until: i64,
}

impl Elapsed {
    /// A step so long that the second occurrence never comes.
    pub const ONCE: i64 = 2 * LAST_MILLI;

    /// The occurrences in `from..=until`.
    #[inline]
    pub const fn within(self, from: i64, until: i64) -> Option<Stride> {
        let (from, until) = (later(later(from, self.from), 0), earlier(until, self.until));
        Stride::within(self.first, self.step, from, earlier(until, LAST_MILLI))
    }

    /// The occurrences that, rounded up to a second, lie in the ticks `from..=until`.
    #[inline]
    const fn rounded_within(self, from: i64, until: i64) -> Option<Stride> {
        self.within(from * 1000 - 999, until * 1000)
    }

    pub(super) const fn first_from(self, tick: i64) -> Option<i64> {
        Some(round_up(some!(self.rounded_within(tick, LAST_TICK)).first))
    }

    pub(super) const fn last_until(self, tick: i64) -> Option<i64> {
        Some(round_up(some!(self.rounded_within(0, tick)).last))
    }

    pub(super) const fn contains(self, tick: i64) -> bool {
        self.rounded_within(tick, tick).is_some()
    }

    /// How many ticks in `from..to` an occurrence rounds up to.
    pub(super) const fn count(self, from: i64, to: i64) -> u64 {
        match self.rounded_within(from, to - 1) {
            None => 0,
            Some(part) if part.step < 1000 => {
                (round_up(part.last) - round_up(part.first)) as u64 + 1
            }
            Some(part) => part.len(),
        }
    }
}

const fn round_up(millis: i64) -> i64 {
    (millis as u64).div_ceil(1000) as i64
}
