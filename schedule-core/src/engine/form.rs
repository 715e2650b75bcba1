//! The forms that a set of instants can take, and queries on them in wall-clock time.

use super::{Elapsed, Group, Pool, Stride, count};
use crate::civil::split;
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

/// Folds a query over the groups that count, with `best` as the answer so far.
///
/// The first `inlined` groups are spelled out, so that each of a short constant list is
/// specialised. No optimiser would unroll a loop with so large a body.
macro_rules! fold_groups {
    ($groups:expr, $inlined:expr, $best:ident, $step:ident($($argument:expr),*)) => {{
        #[inline(never)]
        const fn rest(mut groups: &[Group], pool: Pool<'_>, tick: i64, repeated: bool, mut $best: Best) -> Best {
            while let [group, later @ ..] = groups {
                (groups, $best) = (later, $step(group, &pool, tick, repeated, $best));
            }
            $best
        }
        let (mut groups, (pool, tick, repeated)): (&[Group], _) = ($groups, ($($argument),*));
        fold_groups!(@peel groups, $best, $step(pool, tick, repeated), true, $inlined, $inlined, $inlined);
        if groups.is_empty() { $best } else { rest(groups, *pool, tick, repeated, $best) }
    }};
    (@peel $groups:ident, $best:ident, $step:ident($pool:ident, $tick:ident, $repeated:ident), $($wanted:expr),*) => {$(
        if $wanted && let [group, later @ ..] = $groups {
            ($groups, $best) = (later, $step(group, $pool, $tick, $repeated, $best));
        }
    )*};
}

/// The best tick so far, or one that is out of range.
type Best = i64;

#[inline(always)]
const fn earliest(group: &Group, pool: &Pool<'_>, tick: i64, repeated: bool, best: Best) -> Best {
    if (group.repeats || !repeated)
        && let Some(found) = group.first_from(pool, split(tick).0, split(tick).1)
    {
        earlier(best, found.tick)
    } else {
        best
    }
}

#[inline(always)]
const fn latest(group: &Group, pool: &Pool<'_>, tick: i64, repeated: bool, best: Best) -> Best {
    if (group.repeats || !repeated)
        && let Some(found) = group.last_until(pool, split(tick).0, split(tick).1)
    {
        later(best, found.tick)
    } else {
        best
    }
}

#[inline(always)]
const fn exact(group: &Group, pool: &Pool<'_>, tick: i64, repeated: bool, best: Best) -> Best {
    if (group.repeats || !repeated) && group.contains(pool, tick) { tick } else { best }
}

/// Which of the clock's passes over some times a query is about.
#[derive(Clone, Copy)]
pub(super) enum Pass {
    /// There is no zone, so there is only one.
    Only,
    /// In a zone: whether it is the second, on which only what repeats counts.
    Repeated(bool),
}

impl Pass {
    /// Whether it is a second pass, and whether to inline several groups, which a zone's code has no room for.
    #[inline(always)]
    const fn flags(self) -> (bool, bool) {
        (matches!(self, Self::Repeated(true)), matches!(self, Self::Only))
    }
}

impl Form<'_> {
    /// The first occurrence from `tick`, which is 0 to one past the last tick.
    #[inline(always)]
    pub(super) const fn first_from(&self, pool: &Pool<'_>, tick: i64, pass: Pass) -> Option<i64> {
        let (repeated, inlined) = pass.flags();
        match *self {
            Self::Stride { stride, repeats } if repeats || !repeated => stride.first_from(tick),
            Self::Stride { .. } => None,
            Self::Groups(groups) => {
                let mut best = i64::MAX;
                match fold_groups!(groups, inlined, best, earliest(pool, tick, repeated)) {
                    i64::MAX => None,
                    found => Some(found),
                }
            }
            Self::Elapsed(elapsed) => elapsed.first_from(tick),
        }
    }

    /// The last occurrence until `tick`, which is in range.
    #[inline(always)]
    pub(super) const fn last_until(&self, pool: &Pool<'_>, tick: i64, pass: Pass) -> Option<i64> {
        let (repeated, inlined) = pass.flags();
        match *self {
            Self::Stride { stride, repeats } if repeats || !repeated => stride.last_until(tick),
            Self::Stride { .. } => None,
            Self::Groups(groups) => {
                let mut best = -1;
                match fold_groups!(groups, inlined, best, latest(pool, tick, repeated)) {
                    ..0 => None,
                    found => Some(found),
                }
            }
            Self::Elapsed(elapsed) => elapsed.last_until(tick),
        }
    }

    /// Whether `tick`, which is in range, is an occurrence.
    #[inline(always)]
    pub(super) const fn contains(&self, pool: &Pool<'_>, tick: i64, pass: Pass) -> bool {
        let (repeated, inlined) = pass.flags();
        match *self {
            Self::Stride { stride, repeats } => (repeats || !repeated) && stride.contains(tick),
            Self::Groups(groups) => {
                let mut best = -1;
                fold_groups!(groups, inlined, best, exact(pool, tick, repeated)) >= 0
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
