//! Which of the times that the clocks skip still fire.

use crate::{Form, GapRule, Group, Pool, WallTick};

impl Form<'_> {
    /// Whether a search at the end of the gap `start..end` has to take in the gap's times.
    ///
    /// If one of them fires, so does the gap's end, and finding one that is skipped does no harm.
    /// Only a mix of rules needs a search here, so for other constants this folds away.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn heeds_gap(&self, pool: &Pool<'_>, start: WallTick, end: WallTick) -> bool {
        let has_other_rule = self.has_gap_rule(GapRule::Skip) || self.has_gap_rule(GapRule::Shift);
        match *self {
            Self::Stride { .. } | Self::Groups(&[_]) | Self::Elapsed(_) => !has_other_rule,
            Self::Groups(groups) => {
                !has_other_rule
                    || self.has_gap_rule(GapRule::End)
                        && first_of_groups(groups, GapRule::End, *pool, start, end).is_some()
            }
        }
    }

    /// Whether any of its times has this rule.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn has_gap_rule(&self, rule: GapRule) -> bool {
        match *self {
            Self::Stride { dst, .. } | Self::Groups(&[Group { dst, .. }]) => dst.gap.is(rule),
            Self::Groups(mut groups) => {
                while let [group, rest @ ..] = groups {
                    if group.dst.gap.is(rule) {
                        return true;
                    }
                    groups = rest;
                }
                false
            }
            Self::Elapsed(_) => false,
        }
    }

    /// The first time in `start..end`, a gap or its rest, that has this rule.
    pub const fn first_in_gap(
        &self,
        rule: GapRule,
        pool: Pool<'_>,
        start: WallTick,
        end: WallTick,
    ) -> Option<WallTick> {
        match *self {
            Self::Stride { stride, dst } if dst.gap.is(rule) => {
                match stride.first_from(start.clamped().get()) {
                    Some(found) if found < end.get() => Some(WallTick::new(found)),
                    _ => None,
                }
            }
            Self::Groups(groups) => first_of_groups(groups, rule, pool, start, end),
            Self::Stride { .. } | Self::Elapsed(_) => None,
        }
    }
}

#[cold]
#[inline(never)]
const fn first_of_groups(
    mut groups: &[Group],
    rule: GapRule,
    pool: Pool<'_>,
    start: WallTick,
    end: WallTick,
) -> Option<WallTick> {
    let mut first = end;
    while let [group, rest @ ..] = groups {
        if group.dst.gap.is(rule)
            && let Some(found) = group.first_from(&pool, start.clamped().split())
        {
            first = first.at_most(found.joined());
        }
        groups = rest;
    }
    if first.is(end) { None } else { Some(first) }
}
