//! Evenly spaced instants: the form of any schedule that is a plain modulus.

use crate::constant::{earlier, later};

/// The ticks `first`, `first + step`, and so on up to and including `last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stride {
    /// The first member.
    pub first: i64,
    /// The last member.
    pub last: i64,
    /// The distance between members, at least 1.
    pub step: i64,
}

impl Stride {
    /// The members of `origin + k * step`, for `k >= 0`, that lie in `from..=until`.
    #[inline]
    pub const fn within(origin: i64, step: i64, from: i64, until: i64) -> Option<Self> {
        let from = later(from, origin);
        if until < from {
            return None;
        }
        let last = until - remainder(until - origin, step);
        if last < from {
            return None;
        }
        Some(Self { first: from + remainder(last - from, step), last, step })
    }

    /// How many members there are.
    #[expect(clippy::len_without_is_empty, reason = "a stride is never empty")]
    pub const fn len(self) -> u64 {
        ((self.last - self.first) / self.step) as u64 + 1
    }

    #[inline(always)]
    pub(super) const fn first_from(self, tick: i64) -> Option<i64> {
        if tick > self.last {
            return None;
        }
        // A stride that starts with time itself has no earlier grid point to rule out.
        let tick = if self.first < self.step { tick } else { later(tick, self.first) };
        Some(self.last - round_down(self.last - tick, self.step))
    }

    #[inline(always)]
    pub(super) const fn last_until(self, tick: i64) -> Option<i64> {
        if tick < self.first {
            return None;
        }
        let open_ended = self.last + self.step > crate::civil::LAST_TICK;
        let tick = if open_ended { tick } else { earlier(tick, self.last) };
        Some(self.first + round_down(tick - self.first, self.step))
    }

    #[inline(always)]
    pub(super) const fn contains(self, tick: i64) -> bool {
        let elapsed = tick - self.first;
        (elapsed as u64 <= (self.last - self.first) as u64) & (remainder(elapsed, self.step) == 0)
    }

    /// How many members lie in `from..to`.
    pub(super) const fn count(self, from: i64, to: i64) -> u64 {
        match Self::within(self.first, self.step, from, earlier(to - 1, self.last)) {
            Some(part) => part.len(),
            None => 0,
        }
    }
}

#[inline(always)]
const fn round_down(value: i64, step: i64) -> i64 {
    value - remainder(value, step)
}

/// `value % step` for a value that is not negative.
#[inline(always)]
const fn remainder(value: i64, step: i64) -> i64 {
    let (value, step) = (value as u64, step as u64);
    let result = if cfg!(target_pointer_width = "64") {
        value.checked_rem(step)
    } else {
        Some(remainder_by_parts(value, step))
    };
    if let Some(result) = result { result as i64 } else { 0 }
}

/// Cortex-M has no 64-bit division, and the library routine for it is 700 bytes.
#[inline(always)]
const fn remainder_by_parts(value: u64, step: u64) -> u64 {
    if step == 0 || step >= 1 << 24 {
        return long_division(value, step);
    }
    let step = step as u32;
    let mut rest = (value >> 24) as u32 % step;
    let mut shift = 24;
    while shift > 0 {
        shift -= 8;
        rest = (rest << 8 | (value as u32 >> shift) & 0xff) % step;
    }
    rest as u64
}

const fn long_division(mut value: u64, step: u64) -> u64 {
    let mut shift = step.leading_zeros() % 64 + 1;
    while shift > 0 {
        shift -= 1;
        if let Some(rest) = value.checked_sub(step << shift) {
            value = rest;
        }
    }
    value
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::civil::{LAST_MILLI, LAST_TICK};

    #[test]
    fn the_remainder_for_small_processors_is_the_remainder() {
        for step in [1, 7, 300, 86_400, (1 << 24) - 1, 1 << 24, 126_230_400, LAST_MILLI as u64] {
            for value in [0, 1, step - 1, step, step + 1, LAST_TICK as u64, LAST_MILLI as u64] {
                assert_eq!(remainder_by_parts(value, step), value % step, "{value} % {step}");
            }
        }
    }
}
