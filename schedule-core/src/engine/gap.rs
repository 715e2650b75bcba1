//! Which of the times that the clocks skip still fire.

use super::{Dst, Form, GapRule, Group, Pool, WallTick};

impl Dst {
    #[inline(always)]
    const fn fires_at_gap_end(self) -> bool {
        matches!(self.gap, GapRule::End)
    }
}

impl Form<'_> {
    /// Whether a search at the end of the gap `start..end` has to take in the gap's times.
    ///
    /// If one of them fires, so does the gap's end, and finding one that is skipped does no harm.
    /// Only a mix of rules needs a search here, so for other constants this folds away.
    #[inline(always)]
    pub(super) const fn heeds_gap(&self, pool: &Pool<'_>, start: WallTick, end: WallTick) -> bool {
        match *self {
            Self::Stride { dst, .. } | Self::Groups(&[Group { dst, .. }]) => dst.fires_at_gap_end(),
            Self::Groups(groups) => {
                !any_has_rule(groups, GapRule::Skip)
                    || any_has_rule(groups, GapRule::End)
                        && first_made_up(groups, *pool, start, end).is_some()
            }
            Self::Elapsed(_) => true,
        }
    }

    /// The first time in the gap `start..end` that fires when the gap ends.
    pub fn first_made_up(
        &self,
        pool: &Pool<'_>,
        start: WallTick,
        end: WallTick,
    ) -> Option<WallTick> {
        match *self {
            Self::Stride { stride, dst } if dst.fires_at_gap_end() => {
                let found = WallTick::new(stride.first_from(start.get())?);
                (found < end).then_some(found)
            }
            Self::Groups(groups) => first_made_up(groups, *pool, start, end),
            Self::Stride { .. } | Self::Elapsed(_) => None,
        }
    }
}

#[inline(always)]
const fn any_has_rule(mut groups: &[Group], rule: GapRule) -> bool {
    while let [group, rest @ ..] = groups {
        if group.dst.gap as u8 == rule as u8 {
            return true;
        }
        groups = rest;
    }
    false
}

#[cold]
#[inline(never)]
const fn first_made_up(
    mut groups: &[Group],
    pool: Pool<'_>,
    start: WallTick,
    end: WallTick,
) -> Option<WallTick> {
    let mut first = end;
    while let [group, rest @ ..] = groups {
        if group.dst.fires_at_gap_end()
            && let Some(found) = group.first_from(&pool, start.clamped().split())
        {
            first = first.at_most(found.joined());
        }
        groups = rest;
    }
    if first.is(end) { None } else { Some(first) }
}
