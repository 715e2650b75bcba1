//! Evenly spaced seconds of a day.

use crate::bit_ops::pick;
use crate::const_ops::{quotient, remainder, unlikely};

/// The seconds `first`, `first + step`, and so on up to and including `last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run {
    /// The first member.
    pub first: u32,
    /// The last member.
    pub last: u32,
    /// The distance between members, at least 1.
    pub step: u32,
}

// Callers round first and look at the ends afterwards, which spares a branch. So the arithmetic
// wraps, and for a second outside the ends the answer means nothing.
impl Run {
    /// The run of one second.
    pub const fn only(second: u32) -> Self {
        Self {
            first: second,
            last: second,
            step: 1,
        }
    }

    /// The first member from `second`, if that lies between the ends.
    #[inline(always)]
    pub(crate) const fn round_up(self, second: u32) -> u32 {
        second.wrapping_add(remainder(self.last.wrapping_sub(second), self.step))
    }

    /// The last member until `second`, if that lies between the ends.
    #[inline(always)]
    pub(crate) const fn round_down(self, second: u32) -> u32 {
        second.wrapping_sub(remainder(second.wrapping_sub(self.first), self.step))
    }

    #[inline(always)]
    pub(crate) const fn contains(self, second: u32) -> bool {
        let elapsed = second.wrapping_sub(self.first);
        if remainder(elapsed, self.step) != 0 {
            return false;
        }
        unlikely();
        elapsed <= self.last - self.first
    }

    #[inline(always)]
    pub(crate) fn count_before(self, second: u32) -> u32 {
        let end = pick(second > self.last, self.last + 1, second);
        let elapsed = pick(end > self.first, end.wrapping_sub(self.first), 0);
        quotient(elapsed + self.step - 1, self.step)
    }
}
