//! Counts, n-th occurrences and ends of spans, across the segments of a zone.
//!
//! `segment_at` gives the segment that holds a tick, so compiled and sampled zones share all this.

use crate::form::group::Pass;
use crate::zone::Segment;
use crate::zone::search::{MAX_SHIFT, Step};
use crate::{Form, Offset, Pool, Tick, WallTick};

/// What a clock with this offset shows, kept in range or just past it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn wall_or_end(tick: Tick, offset: Offset) -> WallTick {
    tick.on_clock(offset)
        .at_least(WallTick::FIRST)
        .at_most(WallTick::END)
}

impl Form<'_> {
    /// How many occurrences lie in `from..to`, which is in range.
    pub(crate) fn count_in(
        &self,
        pool: &Pool<'_>,
        segment_at: impl Fn(Tick) -> Segment,
        from: Tick,
        to: Tick,
    ) -> u64 {
        let count = |from, to, _, pass| Err(self.count(pool, from, to, pass));
        let outcome = self.walk(pool, segment_at, from..to, u64::MAX, count);
        outcome.err().unwrap_or_default()
    }

    /// The occurrence in `from..to`, which is in range, that has `n` others before it.
    pub(crate) fn nth_in(
        &self,
        pool: &Pool<'_>,
        segment_at: impl Fn(Tick) -> Segment,
        from: Tick,
        to: Tick,
        n: u64,
    ) -> Option<Tick> {
        let select = |from, to, n, pass| self.nth(pool, from, to, n, pass);
        self.walk(pool, segment_at, from..to, n, select).ok()
    }

    /// Asks `select` about one pass after another. It answers as [`Form::nth`] does, and so does this.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk(
        &self,
        pool: &Pool<'_>,
        segment_at: impl Fn(Tick) -> Segment,
        ticks: core::ops::Range<Tick>,
        n: u64,
        select: impl Fn(WallTick, WallTick, u64, Pass) -> Result<WallTick, u64>,
    ) -> Result<Tick, u64> {
        let mut from = ticks.start;
        let mut passed = 0;
        while from < ticks.end && from.is_in_range() {
            let segment = segment_at(from);
            // Shifted times may meet ordinary ones, so there each is looked for.
            if self.may_shift_to(segment, from) {
                let end = ticks.end.min(segment.shifted_end());
                from = match self.step_ahead(pool, segment, from) {
                    Step::Found(found) if found < end && passed == n => return Ok(found),
                    Step::Found(found) if found < end => {
                        passed += 1;
                        found.next()
                    }
                    _ => end,
                };
                continue;
            }
            // All that a gap removes is one occurrence.
            if self.makes_up_at(pool, segment, from) {
                if self.contains_in(pool, segment, from) {
                    if passed == n {
                        return Ok(from);
                    }
                    passed += 1;
                }
                from = from.next();
            }
            let end = ticks.end.min(segment.pass_end(from));
            let [wall_from, wall_end] = [from, end].map(|tick| wall_or_end(tick, segment.offset));
            from = match select(wall_from, wall_end, n - passed, segment.pass_at(from)) {
                Ok(found) => return Ok(found.instant(segment.offset)),
                // After one empty pass there may be thousands, which a search leaps over.
                Err(0) if from < end && end < ticks.end => {
                    match self.step_ahead(pool, segment, from) {
                        Step::Found(next) | Step::Resume(next) => next,
                    }
                }
                Err(count) => {
                    passed += count;
                    end
                }
            };
        }
        Err(passed)
    }

    /// The first tick after the occurrence `from` that is none, or any from `limit` on.
    ///
    /// The wall clock may reach the end of the calendar first. That does not count as an end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn span_end_in(
        &self,
        pool: &Pool<'_>,
        segment_at: impl Fn(Tick) -> Segment,
        from: Tick,
        limit: Tick,
    ) -> Tick {
        let mut tick = from;
        while tick < limit {
            let segment = segment_at(tick);
            if self.makes_up_at(pool, segment, tick) && self.contains_in(pool, segment, tick) {
                tick = tick.next();
                continue;
            }
            let end = limit.min(segment.pass_end(tick));
            let wall = wall_or_end(tick, segment.offset);
            let closed = if wall < WallTick::END {
                self.span_end(
                    pool,
                    wall,
                    wall_or_end(end, segment.offset),
                    segment.pass_at(tick),
                )
            } else {
                wall
            };
            if closed.instant(segment.offset) < end {
                tick = closed.instant(segment.offset);
                if self.may_shift_to(segment, tick) && self.contains_in(pool, segment, tick) {
                    tick = tick.next();
                    continue;
                }
                return if closed < WallTick::END { tick } else { limit };
            }
            tick = end;
            if self.may_fill_a_day(pool) && tick.seconds_since(from) > 2 * MAX_SHIFT {
                tick = tick.max(self.open_at_any_offset_until(pool, tick, limit));
            }
        }
        limit
    }

    /// A tick before which all from `tick` on are occurrences, whatever the clocks do.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open_at_any_offset_until(&self, pool: &Pool<'_>, tick: Tick, limit: Tick) -> Tick {
        let from = wall_or_end(tick.plus_seconds(-MAX_SHIFT), Offset::UTC);
        let limit = wall_or_end(limit.plus_seconds(MAX_SHIFT), Offset::UTC);
        // What fires on a second pass fires on any.
        let closed = self.span_end(pool, from, limit, Pass::Zoned { is_second: true });
        closed
            .min(limit)
            .instant(Offset::UTC)
            .plus_seconds(-MAX_SHIFT)
    }
}
