//! Times that a gap removed, and that fire as much later as the gap is long.
//!
//! They fall among the ordinary times of the stretch after the gap. One that meets an ordinary time
//! fires once with it.

use crate::const_ops::some;
use crate::form::group::Pass;
use crate::zone::Segment;
use crate::zone::search::Step;
use crate::{Form, GapRule, Group, Pool, Tick, WallTick};

impl Segment {
    /// The instants from `start` to just before this one are those that a gap's times shift to.
    #[inline(always)]
    pub(crate) const fn shifted_end(self) -> Tick {
        let gap_length = self.offset.seconds() - self.previous_offset.seconds();
        self.start.plus_seconds(gap_length as i64).at_most(self.end)
    }
}

impl Form<'_> {
    /// Whether a shifted time may fire at `tick`, which lies in `segment`.
    #[inline(always)]
    pub(crate) const fn may_shift_to(&self, segment: Segment, tick: Tick) -> bool {
        tick.is_before(segment.shifted_end()) && self.has_gap_rule(GapRule::Shift)
    }

    /// The outcome of a search from `tick`, given that of the ordinary times.
    #[cold]
    #[inline(never)]
    pub(crate) const fn ahead_with_shifted(
        self,
        pool: Pool<'_>,
        segment: Segment,
        tick: Tick,
        ordinary: Step,
    ) -> Step {
        let [from, end] = [
            tick.on_clock(segment.previous_offset),
            segment.shifted_end().on_clock(segment.previous_offset),
        ];
        let Some(shifted) = self.first_in_gap(GapRule::Shift, pool, from, end) else {
            return ordinary;
        };
        let shifted = shifted.instant(segment.previous_offset);
        match ordinary {
            Step::Found(found) => Step::Found(found.at_most(shifted)),
            Step::Resume(_) => Step::Found(shifted),
        }
    }

    /// The outcome of a search back from `tick`, given that of the ordinary times.
    #[cold]
    #[inline(never)]
    pub(crate) const fn back_with_shifted(
        self,
        pool: Pool<'_>,
        segment: Segment,
        tick: Tick,
        ordinary: Step,
    ) -> Step {
        let until = tick.at_most(segment.shifted_end().previous());
        let shifted = match self.last_shifting(&pool, until.on_clock(segment.previous_offset)) {
            Some(wall) => wall.instant(segment.previous_offset),
            None => return ordinary,
        };
        match ordinary {
            _ if shifted.is_before(segment.start) => ordinary,
            Step::Found(found) => Step::Found(found.at_least(shifted)),
            Step::Resume(_) => Step::Found(shifted),
        }
    }

    /// The last time until `until` that would be shifted if it were in a gap.
    const fn last_shifting(&self, pool: &Pool<'_>, until: WallTick) -> Option<WallTick> {
        if !until.is_in_range() {
            return None;
        }
        let Self::Groups(mut groups) = *self else {
            return self.last_until(pool, until, Pass::Unzoned);
        };
        let mut last = WallTick::FIRST.previous();
        while let [group, rest @ ..] = groups {
            if let Some(found) = last_if_shifting(group, pool, until) {
                last = last.at_least(found);
            }
            groups = rest;
        }
        if last.is_in_range() { Some(last) } else { None }
    }
}

const fn last_if_shifting(group: &Group, pool: &Pool<'_>, until: WallTick) -> Option<WallTick> {
    if !group.dst.gap.is(GapRule::Shift) {
        return None;
    }
    Some(some!(group.last_until(pool, until.split())).joined())
}
