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

/// Folds `step` over the groups, starting from `best`.
///
/// The first group is spelled out, and without a zone three more, so that each of a short
/// constant list is specialised. No optimiser would unroll a loop with so large a body.
macro_rules! fold_groups {
    ($step:ident, $best:expr, $groups:ident, $pool:ident, $tick:ident, $pass:ident) => {{
        #[inline(never)]
        const fn rest(
            mut groups: &[Group],
            pool: Pool<'_>,
            tick: i64,
            pass: Pass,
            mut best: Best,
        ) -> Best {
            while let [group, later @ ..] = groups {
                (groups, best) = (later, $step(group, &pool, tick, pass, best));
            }
            best
        }
        let (mut groups, mut best) = ($groups, $best);
        macro_rules! spell_out_one {
            () => {
                if let [group, later @ ..] = groups {
                    (groups, best) = (later, $step(group, $pool, $tick, $pass, best));
                }
            };
        }
        spell_out_one!();
        if matches!($pass, Pass::Unzoned) {
            spell_out_one!();
            spell_out_one!();
            spell_out_one!();
        }
        if groups.is_empty() { best } else { rest(groups, *$pool, $tick, $pass, best) }
    }};
}

/// The best tick so far, or one that is out of range.
type Best = i64;

#[inline(always)]
const fn earliest(group: &Group, pool: &Pool<'_>, tick: i64, pass: Pass, best: Best) -> Best {
    let (day, second) = split(tick);
    if pass.admits(group.repeats)
        && let Some(found) = group.first_from(pool, day, second)
    {
        earlier(best, found.tick)
    } else {
        best
    }
}

#[inline(always)]
const fn latest(group: &Group, pool: &Pool<'_>, tick: i64, pass: Pass, best: Best) -> Best {
    let (day, second) = split(tick);
    if pass.admits(group.repeats)
        && let Some(found) = group.last_until(pool, day, second)
    {
        later(best, found.tick)
    } else {
        best
    }
}

#[inline(always)]
const fn exact(group: &Group, pool: &Pool<'_>, tick: i64, pass: Pass, best: Best) -> Best {
    if pass.admits(group.repeats) && group.contains(pool, tick) { tick } else { best }
}

/// Which of the clock's passes over some times a query is about.
#[derive(Clone, Copy)]
pub(super) enum Pass {
    /// Without a zone there is only one.
    Unzoned,
    Zoned {
        is_second: bool,
    },
}

impl Pass {
    /// On a second pass, only what repeats counts.
    #[inline(always)]
    const fn admits(self, repeats: bool) -> bool {
        repeats || !matches!(self, Self::Zoned { is_second: true })
    }
}

impl Form<'_> {
    /// The first occurrence from `tick`, which is 0 to one past the last tick.
    #[inline(always)]
    pub(super) const fn first_from(&self, pool: &Pool<'_>, tick: i64, pass: Pass) -> Option<i64> {
        match *self {
            Self::Stride { stride, repeats } if pass.admits(repeats) => stride.first_from(tick),
            Self::Stride { .. } => None,
            Self::Groups(groups) => {
                match fold_groups!(earliest, i64::MAX, groups, pool, tick, pass) {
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
        match *self {
            Self::Stride { stride, repeats } if pass.admits(repeats) => stride.last_until(tick),
            Self::Stride { .. } => None,
            Self::Groups(groups) => match fold_groups!(latest, -1, groups, pool, tick, pass) {
                ..0 => None,
                found => Some(found),
            },
            Self::Elapsed(elapsed) => elapsed.last_until(tick),
        }
    }

    /// Whether `tick`, which is in range, is an occurrence.
    #[inline(always)]
    pub(super) const fn contains(&self, pool: &Pool<'_>, tick: i64, pass: Pass) -> bool {
        match *self {
            Self::Stride { stride, repeats } => pass.admits(repeats) && stride.contains(tick),
            Self::Groups(groups) => fold_groups!(exact, -1, groups, pool, tick, pass) >= 0,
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
