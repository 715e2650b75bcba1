//! Evenly spaced numbers: the form of any schedule that is a plain modulus.

use crate::WallTick;
use crate::const_ops::{max_i64, min_i64};

/// The numbers `first`, `first + step`, and so on up to and including `last`. None is negative.
///
/// It has no unit of its own: a [`Form`](crate::Form) counts seconds with it, and an
/// [`Elapsed`](crate::Elapsed) milliseconds.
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
        let from = max_i64(from, origin);
        if until < from {
            return None;
        }
        let last = until - remainder(until - origin, step);
        if last < from {
            return None;
        }
        Some(Self {
            first: from + remainder(last - from, step),
            last,
            step,
        })
    }

    /// How many members there are.
    #[expect(clippy::len_without_is_empty, reason = "a stride is never empty")]
    #[inline]
    pub const fn len(self) -> u64 {
        ((self.last - self.first) / self.step) as u64 + 1
    }

    /// The first member from a second that is not negative.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn first_from(self, second: i64) -> Option<i64> {
        if second > self.last {
            return None;
        }
        // A stride that starts with the calendar has no earlier step to rule out.
        let starts_with_calendar = self.first < self.step;
        let second = if starts_with_calendar {
            second
        } else {
            max_i64(second, self.first)
        };
        Some(self.last - round_down(self.last - second, self.step))
    }

    /// The member from `number` that has `n` others before it.
    #[inline(always)]
    pub fn nth_from(self, number: i64, n: u64) -> Option<i64> {
        let first = self.first_from(number)?;
        let distance = n.checked_mul(self.step as u64)?;
        (distance <= (self.last - first) as u64).then(|| first + distance as i64)
    }

    /// The last member until a second of the calendar.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn last_until(self, second: i64) -> Option<i64> {
        if second < self.first {
            return None;
        }
        let ends_with_calendar = self.last + self.step > WallTick::LAST.get();
        let second = if ends_with_calendar {
            second
        } else {
            min_i64(second, self.last)
        };
        Some(self.first + round_down(second - self.first, self.step))
    }

    #[inline(always)]
    pub(crate) const fn contains(self, number: i64) -> bool {
        let elapsed = number - self.first;
        // Read as unsigned, a negative number is huge, so one comparison tests both ends.
        let is_between_ends = elapsed as u64 <= (self.last - self.first) as u64;
        is_between_ends & (remainder(elapsed, self.step) == 0)
    }

    /// How many members lie in `from..to`.
    #[inline]
    pub(crate) const fn count(self, from: i64, to: i64) -> u64 {
        match Self::within(self.first, self.step, from, min_i64(to - 1, self.last)) {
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
#[cfg_attr(not(debug_assertions), inline(always))]
const fn remainder(value: i64, step: i64) -> i64 {
    if !cfg!(target_pointer_width = "64") {
        return remainder_by_parts(value as u64, step as u64) as i64;
    }
    match (value as u64).checked_rem(step as u64) {
        Some(remainder) => remainder as i64,
        None => 0,
    }
}

/// `value % step` in 32-bit divisions, for a value below 2⁵⁶.
///
/// Cortex-M has no 64-bit division, and the library routine for it is 700 bytes. This is division
/// on paper with a byte for a digit, so a remainder with one more byte has to fit in 32 bits.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn remainder_by_parts(value: u64, step: u64) -> u64 {
    const LOW_BITS: u32 = 24;
    if step == 0 || step >= 1 << LOW_BITS {
        return remainder_by_subtraction(value, step);
    }
    let step = step as u32;
    let mut rest = (value >> LOW_BITS) as u32 % step;
    let mut shift = LOW_BITS;
    while shift > 0 {
        shift -= 8;
        let digit = (value as u32 >> shift) & 0xff;
        rest = ((rest << 8) | digit) % step;
    }
    rest as u64
}

/// Takes away each doubling of `step` that fits, the largest first.
const fn remainder_by_subtraction(mut value: u64, step: u64) -> u64 {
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
    use crate::Milli;

    #[test]
    fn a_stride_is_cut_to_members_inside_its_bounds() {
        assert_eq!(
            Stride::within(3, 10, 14, 42),
            Some(Stride {
                first: 23,
                last: 33,
                step: 10
            })
        );
        assert_eq!(
            Stride::within(3, 10, 0, 3),
            Some(Stride {
                first: 3,
                last: 3,
                step: 10
            })
        );
        assert_eq!(Stride::within(3, 10, 14, 22), None);
        assert_eq!(Stride::within(30, 10, 0, 29), None);
    }

    #[test]
    fn every_query_agrees_with_the_list_of_members() {
        for members in [[3, 13, 23], [10, 20, 30], [25, 35, 45]] {
            let stride = Stride {
                first: members[0],
                last: members[2],
                step: 10,
            };
            for number in 0..70 {
                let from = members.into_iter().find(|&member| member >= number);
                let until = members.into_iter().rfind(|&member| member <= number);
                let before = members.partition_point(|&member| member < number);
                assert_eq!(stride.first_from(number), from);
                assert_eq!(stride.last_until(number), until);
                assert_eq!(stride.contains(number), from == Some(number));
                assert_eq!(stride.count(0, number), before as u64);
            }
        }
    }

    #[test]
    fn the_remainder_for_small_processors_is_the_remainder() {
        let last_second = WallTick::LAST.get() as u64;
        let last_milli = Milli::LAST.get() as u64;
        for step in [
            1,
            7,
            300,
            86_400,
            (1 << 24) - 1,
            1 << 24,
            126_230_400,
            last_milli,
        ] {
            for value in [0, 1, step - 1, step, step + 1, last_second, last_milli] {
                assert_eq!(
                    remainder_by_parts(value, step),
                    value % step,
                    "{value} % {step}"
                );
            }
        }
        assert_eq!(remainder_by_subtraction(u64::MAX, 1 << 40), (1 << 40) - 1);
    }
}
