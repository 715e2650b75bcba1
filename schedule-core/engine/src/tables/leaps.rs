//! The queries of whole tables that pass over many occurrences at once.

use crate::form::group::Pass;
use crate::tables::in_utc;
use crate::zone::leaps::wall_or_end;
use crate::zone::search::MAX_SHIFT;
use crate::{Form, Group, Offset, Pool, SECONDS_PER_DAY, Tables, Tick, Times, WallTick, Zone};

impl Tables<'_> {
    /// `from..to` within the bounds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn bounded(&self, from: Tick, to: Tick) -> (Tick, Tick) {
        (from.max(self.from), to.min(self.until.next()))
    }

    /// How many occurrences lie in `from..to`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn count(&self, from: Tick, to: Tick) -> u64 {
        let (from, to) = self.bounded(from, to);
        if from >= to {
            return 0;
        }
        let (from, to) = match self.effective_zone() {
            None => (in_utc(from), in_utc(to)),
            Some(zone) if self.form.is_clear_of_changes(&self.pool, zone, from) => (
                wall_or_end(from, self.offset_for_counting(zone, from)),
                wall_or_end(to, self.offset_for_counting(zone, to)),
            ),
            Some(_) => return self.count_by_segment(from, to),
        };
        self.form.count(&self.pool, from, to, Pass::Unzoned)
    }

    /// The occurrence in `from..to` that has `n` others before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nth(&self, from: Tick, to: Tick, n: u64) -> Option<Tick> {
        let (from, to) = self.bounded(from, to);
        if from >= to || n >= to.seconds_since(from) as u64 {
            return None;
        }
        let zone = self.effective_zone();
        let (offset, wall_to) = match zone {
            None => (Offset::UTC, in_utc(to)),
            Some(zone) if self.form.is_clear_of_changes(&self.pool, zone, from) => (
                self.offset_for_counting(zone, from),
                wall_or_end(to.plus_seconds(MAX_SHIFT), Offset::UTC),
            ),
            Some(_) => return self.nth_by_segment(from, to, n),
        };
        let wall = self
            .form
            .nth(
                &self.pool,
                wall_or_end(from, offset),
                wall_to,
                n,
                Pass::Unzoned,
            )
            .ok()?;
        let guess = wall.instant(offset);
        let Some(zone) = zone else { return Some(guess) };
        // Only for a time that the clocks skip or repeat could the guess be across a change.
        Some(wall.instant(zone.offset_at(guess.clamped()))).filter(|&found| found < to)
    }

    /// The first tick after the occurrence `from` that is none, or `limit` if that is sooner.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span_end(&self, from: Tick, limit: Tick) -> Tick {
        let limit = limit.min(self.until.next());
        match self.effective_zone() {
            None => {
                let end =
                    self.form
                        .span_end(&self.pool, in_utc(from), in_utc(limit), Pass::Unzoned);
                limit.min(end.instant(Offset::UTC))
            }
            Some(zone) => self.form.span_end_in(
                &self.pool,
                #[inline(always)]
                |tick| zone.segment(tick),
                from,
                limit,
            ),
        }
    }

    /// Whether [`Tables::nth`] takes much the same short time for any `n`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn has_ranks(&self) -> bool {
        match self.form {
            Form::Groups([only]) => only.days.has_ranks(),
            Form::Groups(_) => false,
            Form::Stride { .. } | Form::Elapsed(_) => true,
        }
    }

    /// An offset that puts `tick` between the same two occurrences as its own does, in a zone
    /// whose changes they are clear of. Mostly either of the rule's two will do.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offset_for_counting(&self, zone: &Zone<'_>, tick: Tick) -> Offset {
        let (lesser, shift) = zone.rule_offsets();
        let earliest = tick.on_clock(lesser).split().second;
        if zone.rule.is_empty()
            || self
                .form
                .may_fire_in(&self.pool, earliest..earliest + shift)
        {
            zone.offset_at(tick.at_most(Tick::LAST))
        } else {
            lesser
        }
    }

    // These take the tables by value, so that a constant is written out only on the way to them.

    #[inline(never)]
    fn count_by_segment(self, from: Tick, to: Tick) -> u64 {
        let Some(zone) = &self.zone else { return 0 };
        self.form
            .count_in(&self.pool, |tick| zone.segment(tick), from, to)
    }

    #[inline(never)]
    fn nth_by_segment(self, from: Tick, to: Tick, n: u64) -> Option<Tick> {
        let zone = self.zone.as_ref()?;
        self.form
            .nth_in(&self.pool, |tick| zone.segment(tick), from, to, n)
    }
}

impl Form<'_> {
    /// Whether the clocks never skip or repeat one of its times from `from` on. Its occurrences
    /// are then those of the wall clock, one for one, and no segment needs a visit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_clear_of_changes(&self, pool: &Pool<'_>, zone: &Zone<'_>, from: Tick) -> bool {
        let Some([first, second]) = zone.changing_times() else {
            return from.seconds_since(zone.last_listed_change()) > 2 * MAX_SHIFT;
        };
        from >= zone.rule_from && !self.may_fire_in(pool, first) && !self.may_fire_in(pool, second)
    }

    /// Whether it may fire in these seconds of some day. They can run over midnight.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn may_fire_in(&self, pool: &Pool<'_>, seconds: core::ops::Range<u32>) -> bool {
        let (start, end) = (seconds.start, seconds.end);
        match *self {
            Self::Stride { stride, .. } => {
                let is_daily_or_rarer = WallTick::new(stride.step).as_midnight().is_some();
                let time = Times::Once(WallTick::new(stride.first).split().second);
                !is_daily_or_rarer || has_any_around_midnight(time, pool, start, end)
            }
            Self::Groups([only]) => has_any_around_midnight(only.times, pool, start, end),
            Self::Groups([a, b]) => {
                has_any_around_midnight(a.times, pool, start, end)
                    || has_any_around_midnight(b.times, pool, start, end)
            }
            Self::Groups(groups) => any_fires_in(groups, *pool, start, end),
            Self::Elapsed(_) => true,
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn has_any_around_midnight(times: Times, pool: &Pool<'_>, start: u32, end: u32) -> bool {
    times.first_in(pool.runs, start, end).is_some()
        || times
            .first_in(pool.runs, 0, end.saturating_sub(SECONDS_PER_DAY))
            .is_some()
}

fn any_fires_in(groups: &[Group], pool: Pool<'_>, start: u32, end: u32) -> bool {
    groups
        .iter()
        .any(|group| has_any_around_midnight(group.times, &pool, start, end))
}
