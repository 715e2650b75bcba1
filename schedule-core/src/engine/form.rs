//! The forms that a set of instants can take, and queries on them in wall-clock time.

use super::{Elapsed, Group, Pool, Stride, count};
use crate::constant::{earlier, later};

/// A schedule's occurrences, before its zone and bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form<'a> {
    /// Evenly spaced wall-clock times.
    Stride {
        /// The times.
        stride: Stride,
        /// Whether they fire again when clocks go back.
        repeats: bool,
    },
    /// A union of groups; none if the schedule never fires.
    Groups(&'a [Group]),
    /// An interval in elapsed time.
    Elapsed(Elapsed),
}

/// Runs `body` for each group that counts. The first four are spelled out, so that a
/// short constant list folds even where the optimiser does not unroll loops.
macro_rules! for_each_group {
    ($groups:expr, $repeated:expr, |$group:ident| $body:block) => {{
        let mut rest: &[Group] = $groups;
        while let [$group, later @ ..] = rest {
            if $group.repeats || !$repeated $body
            rest = later;
        }
    }};
}

// In each query, `repeated` says that the clock is passing these times for the
// second time, so that only what repeats counts.
impl Form<'_> {
    /// The first occurrence from `tick`, which is 0 to one past the last tick.
    #[inline(always)]
    pub(super) const fn first_from(
        &self,
        pool: &Pool<'_>,
        tick: i64,
        repeated: bool,
    ) -> Option<i64> {
        match *self {
            Self::Stride { stride, repeats } if repeats || !repeated => stride.first_from(tick),
            Self::Stride { .. } => None,
            Self::Groups([only]) if only.repeats || !repeated => only.first_from(pool, tick),
            Self::Groups(groups) => {
                let mut best = i64::MAX;
                for_each_group!(groups, repeated, |group| {
                    if let Some(found) = group.first_from(pool, tick) {
                        best = earlier(best, found);
                    }
                });
                if best == i64::MAX { None } else { Some(best) }
            }
            Self::Elapsed(elapsed) => elapsed.first_from(tick),
        }
    }

    /// The last occurrence until `tick`, which is in range.
    #[inline(always)]
    pub(super) const fn last_until(
        &self,
        pool: &Pool<'_>,
        tick: i64,
        repeated: bool,
    ) -> Option<i64> {
        match *self {
            Self::Stride { stride, repeats } if repeats || !repeated => stride.last_until(tick),
            Self::Stride { .. } => None,
            Self::Groups([only]) if only.repeats || !repeated => only.last_until(pool, tick),
            Self::Groups(groups) => {
                let mut best = -1;
                for_each_group!(groups, repeated, |group| {
                    if let Some(found) = group.last_until(pool, tick) {
                        best = later(best, found);
                    }
                });
                if best < 0 { None } else { Some(best) }
            }
            Self::Elapsed(elapsed) => elapsed.last_until(tick),
        }
    }

    /// Whether `tick`, which is in range, is an occurrence.
    #[inline(always)]
    pub(super) const fn contains(&self, pool: &Pool<'_>, tick: i64, repeated: bool) -> bool {
        match *self {
            Self::Stride { stride, repeats } => (repeats || !repeated) && stride.contains(tick),
            Self::Groups(groups) => {
                for_each_group!(groups, repeated, |group| {
                    if group.contains(pool, tick) {
                        return true;
                    }
                });
                false
            }
            Self::Elapsed(elapsed) => elapsed.contains(tick),
        }
    }

    /// How many occurrences lie in `from..to`, which is in range.
    pub(super) fn count(&self, pool: &Pool<'_>, from: i64, to: i64, repeated: bool) -> u64 {
        match *self {
            _ if from >= to => 0,
            Self::Stride { stride, repeats } if repeats || !repeated => stride.count(from, to),
            Self::Stride { .. } => 0,
            Self::Groups(groups) => count::in_groups(groups, pool, from, to, repeated),
            Self::Elapsed(elapsed) => elapsed.count(from, to),
        }
    }
}
