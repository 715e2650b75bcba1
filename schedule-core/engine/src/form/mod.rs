//! The forms that a set of occurrences can take, and queries on them in wall-clock time.

pub(crate) mod count;
pub(crate) mod elapsed;
pub(crate) mod elapsed_ticks;
pub(crate) mod group;
pub(crate) mod index;
pub(crate) mod pool;
pub(crate) mod select;
pub(crate) mod slice;
pub(crate) mod span_end;
pub(crate) mod stride;
pub(crate) mod union;

use crate::const_ops::some;
use crate::form::group::Pass;
use crate::form::index::Outcome;
use crate::form::union::Union;
use crate::{Dst, Elapsed, Group, Index, Offset, Pool, Stride, WallTick};

/// A schedule's occurrences, before its zone and bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form<'a> {
    /// Evenly spaced wall-clock times.
    Stride {
        /// The times, each the count of a [`WallTick`].
        stride: Stride,
        /// What happens to them when the clocks change.
        dst: Dst,
    },
    /// A union of groups; none if the schedule never fires.
    Groups(&'a [Group]),
    /// An interval in elapsed time. No zone applies to it, so its wall clock is UTC.
    Elapsed(Elapsed),
}

/// Passes the best time so far through `$improve` for each group, starting from `$nothing`.
///
/// Two groups are spelled out, and without a zone two more, so that each of a short
/// constant list is specialised. No optimiser would unroll a loop with so large a body.
macro_rules! best_of_groups {
    ($improve:ident, $nothing:expr, $groups:ident, $pool:ident, $wall:ident, $pass:ident) => {{
        #[inline(never)]
        const fn in_a_loop(
            mut groups: &[Group],
            pool: Pool<'_>,
            wall: WallTick,
            pass: Pass,
            mut best: WallTick,
        ) -> WallTick {
            while let [group, rest @ ..] = groups {
                best = $improve(group, &pool, wall, pass, best);
                groups = rest;
            }
            best
        }

        let mut groups = $groups;
        let mut best = $nothing;
        macro_rules! spell_out_one {
            () => {
                if let [group, rest @ ..] = groups {
                    best = $improve(group, $pool, $wall, $pass, best);
                    groups = rest;
                }
            };
        }
        spell_out_one!();
        spell_out_one!();
        if matches!($pass, Pass::Unzoned) {
            spell_out_one!();
            spell_out_one!();
        }
        if groups.is_empty() {
            best
        } else {
            in_a_loop(groups, *$pool, $wall, $pass, best)
        }
    }};
}

/// What any occurrence improves on. An `Option` would cost a branch for each group.
const AFTER_ALL: WallTick = WallTick::new(i64::MAX);
const BEFORE_ALL: WallTick = WallTick::FIRST.previous();

#[cfg_attr(not(debug_assertions), inline(always))]
const fn earliest(
    group: &Group,
    pool: &Pool<'_>,
    from: WallTick,
    pass: Pass,
    best: WallTick,
) -> WallTick {
    if pass.admits(group.dst)
        && let Some(found) = group.first_from(pool, from.split())
    {
        best.at_most(found.joined())
    } else {
        best
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
const fn latest(
    group: &Group,
    pool: &Pool<'_>,
    until: WallTick,
    pass: Pass,
    best: WallTick,
) -> WallTick {
    if pass.admits(group.dst)
        && let Some(found) = group.last_until(pool, until.split())
    {
        best.at_least(found.joined())
    } else {
        best
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
const fn exact(
    group: &Group,
    pool: &Pool<'_>,
    wall: WallTick,
    pass: Pass,
    best: WallTick,
) -> WallTick {
    if pass.admits(group.dst) && group.contains(pool, wall) {
        wall
    } else {
        best
    }
}

/// An index knows nothing of second passes, which are rare.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn has_index(groups: &[Group], pass: Pass) -> bool {
    groups.len() > Index::MOST_GROUPS_WITHOUT && !matches!(pass, Pass::Zoned { is_second: true })
}

#[inline(never)]
const fn earliest_by_index(groups: &[Group], pool: Pool<'_>, from: WallTick) -> WallTick {
    let mut best = match pool.index.listed_around(pool.bytes, from) {
        [_, Some(listed)] => listed,
        [_, None] => AFTER_ALL,
    };
    let mut groups = pool.index.unlisted(groups);
    match pool.index.first_from(groups, &pool, from.split()) {
        Outcome::Known(Some(found)) => best.at_most(found.joined()),
        Outcome::Known(None) => best,
        Outcome::Unknown => {
            while let [group, rest @ ..] = groups {
                best = earliest(group, &pool, from, Pass::Unzoned, best);
                groups = rest;
            }
            best
        }
    }
}

#[inline(never)]
const fn latest_by_index(groups: &[Group], pool: Pool<'_>, until: WallTick) -> WallTick {
    let mut best = match pool.index.listed_around(pool.bytes, until.next()) {
        [Some(listed), _] => listed,
        [None, _] => BEFORE_ALL,
    };
    let mut groups = pool.index.unlisted(groups);
    match pool.index.last_until(groups, &pool, until.split()) {
        Outcome::Known(Some(found)) => best.at_least(found.joined()),
        Outcome::Known(None) => best,
        Outcome::Unknown => {
            while let [group, rest @ ..] = groups {
                best = latest(group, &pool, until, Pass::Unzoned, best);
                groups = rest;
            }
            best
        }
    }
}

#[inline(never)]
const fn contains_by_index(groups: &[Group], pool: Pool<'_>, wall: WallTick) -> bool {
    if let [_, Some(listed)] = pool.index.listed_around(pool.bytes, wall)
        && listed.is(wall)
    {
        return true;
    }
    let mut groups = pool.index.unlisted(groups);
    if let Some(is_found) = pool.index.contains(groups, &pool, wall.split()) {
        return is_found;
    }
    while let [group, rest @ ..] = groups {
        if group.contains(&pool, wall) {
            return true;
        }
        groups = rest;
    }
    false
}

impl Form<'_> {
    /// The interval, if it is one.
    #[inline(always)]
    pub const fn as_elapsed(&self) -> Option<Elapsed> {
        match *self {
            Self::Elapsed(elapsed) => Some(elapsed),
            _ => None,
        }
    }

    /// The first occurrence from `from`, which is in range or just past it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn first_from(
        &self,
        pool: &Pool<'_>,
        from: WallTick,
        pass: Pass,
    ) -> Option<WallTick> {
        match *self {
            Self::Stride { stride, dst } if pass.admits(dst) => {
                Some(WallTick::new(some!(stride.first_from(from.get()))))
            }
            Self::Stride { .. } => None,
            Self::Groups(groups) => {
                let found = if has_index(groups, pass) {
                    earliest_by_index(groups, *pool, from)
                } else {
                    best_of_groups!(earliest, AFTER_ALL, groups, pool, from, pass)
                };
                if found.is(AFTER_ALL) {
                    None
                } else {
                    Some(found)
                }
            }
            Self::Elapsed(elapsed) => {
                let found = some!(elapsed.first_tick_from(from.instant(Offset::UTC)));
                Some(found.on_clock(Offset::UTC))
            }
        }
    }

    /// The last occurrence until `until`, which is in range.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn last_until(
        &self,
        pool: &Pool<'_>,
        until: WallTick,
        pass: Pass,
    ) -> Option<WallTick> {
        match *self {
            Self::Stride { stride, dst } if pass.admits(dst) => {
                Some(WallTick::new(some!(stride.last_until(until.get()))))
            }
            Self::Stride { .. } => None,
            Self::Groups(groups) => {
                let found = if has_index(groups, pass) {
                    latest_by_index(groups, *pool, until)
                } else {
                    best_of_groups!(latest, BEFORE_ALL, groups, pool, until, pass)
                };
                if found.is_after(BEFORE_ALL) {
                    Some(found)
                } else {
                    None
                }
            }
            Self::Elapsed(elapsed) => {
                let found = some!(elapsed.last_tick_until(until.instant(Offset::UTC)));
                Some(found.on_clock(Offset::UTC))
            }
        }
    }

    /// Whether `wall`, which is in range, is an occurrence.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn contains(&self, pool: &Pool<'_>, wall: WallTick, pass: Pass) -> bool {
        match *self {
            Self::Stride { stride, dst } => pass.admits(dst) && stride.contains(wall.get()),
            Self::Groups(groups) if has_index(groups, pass) => {
                contains_by_index(groups, *pool, wall)
            }
            Self::Groups(groups) => {
                best_of_groups!(exact, BEFORE_ALL, groups, pool, wall, pass).is_after(BEFORE_ALL)
            }
            Self::Elapsed(elapsed) => elapsed.contains_tick(wall.instant(Offset::UTC)),
        }
    }

    /// How many occurrences lie in `from..to`, which is in range.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn count(&self, pool: &Pool<'_>, from: WallTick, to: WallTick, pass: Pass) -> u64 {
        if from >= to {
            return 0;
        }
        match *self {
            Self::Stride { stride, dst } if pass.admits(dst) => stride.count(from.get(), to.get()),
            Self::Stride { .. } => 0,
            Self::Groups([only]) if pass.admits(only.dst) => {
                only.count(pool, from.split(), to.split())
            }
            Self::Groups([] | [_]) => 0,
            Self::Groups(groups) => Union {
                groups,
                pool: *pool,
                pass,
            }
            .count(from.split(), to.split()),
            Self::Elapsed(elapsed) => {
                elapsed.count_ticks(from.instant(Offset::UTC), to.instant(Offset::UTC))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Times;

    #[test]
    fn groups_past_those_that_are_spelled_out_are_searched_too() {
        let seconds = [50, 40, 30, 20, 10, 0];
        let groups = seconds.map(|second| Group::daily(Times::Once(second)));
        let form = Form::Groups(&groups);
        for pass in [Pass::Unzoned, Pass::Zoned { is_second: false }] {
            for time in seconds.map(|second| WallTick::on(0, second)) {
                assert_eq!(form.first_from(&Pool::EMPTY, time, pass), Some(time));
                assert_eq!(form.last_until(&Pool::EMPTY, time.next(), pass), Some(time));
                assert!(form.contains(&Pool::EMPTY, time, pass));
                assert!(!form.contains(&Pool::EMPTY, time.next(), pass));
            }
        }
    }

    #[test]
    fn only_what_repeats_is_seen_on_a_second_pass() {
        let time = WallTick::new(10);
        let second_pass = Pass::Zoned { is_second: true };
        for repeats in [false, true] {
            let dst = Dst::at_gap_end(repeats);
            let groups = [Group {
                dst,
                ..Group::daily(Times::Once(10))
            }];
            let stride = Stride {
                first: 10,
                last: 10,
                step: 1,
            };
            for form in [Form::Groups(&groups), Form::Stride { stride, dst }] {
                let expected = repeats.then_some(time);
                assert_eq!(form.first_from(&Pool::EMPTY, time, second_pass), expected);
                assert_eq!(form.last_until(&Pool::EMPTY, time, second_pass), expected);
                assert_eq!(form.contains(&Pool::EMPTY, time, second_pass), repeats);
                let count = form.count(&Pool::EMPTY, time, time.next(), second_pass);
                assert_eq!(count, u64::from(repeats));
            }
        }
    }
}
