//! The rules for gaps and overlaps, one segment of a zone at a time.
//!
//! Times that a gap removes fire once, at the first instant of the segment after
//! it. While clocks go over the same times again, only what repeats fires.

use super::Tables;
use super::form::Pass;
use super::zone::Segment;
use crate::civil::{LAST_TICK, in_range};
use crate::constant::{earlier, later};

/// More than any offset, and than any one change of offset.
pub(super) const MAX_SHIFT: i64 = 26 * 3600;

/// The outcome of searching one segment.
pub(super) enum Step {
    Found(i64),
    /// Search again from this tick. Out of range, it means that there is nothing to find.
    Resume(i64),
}

/// Takes `Step`s from `tick` until one finds something. A macro, so that it
/// serves both compiled zones in a `const fn` and zones behind a closure.
macro_rules! search {
    ($tables:ident.$step:ident($zone:expr, $tick:expr)) => {{
        let mut tick = $tick;
        loop {
            if !$crate::civil::in_range(tick) {
                break None;
            }
            match $tables.$step($zone.segment(tick), tick) {
                $crate::engine::zoned::Step::Found(found) => break Some(found),
                $crate::engine::zoned::Step::Resume(from) => tick = from,
            }
        }
    }};
}
pub(super) use search;

impl Segment {
    /// The instants from `start` to just before this one show times that were shown before.
    #[inline(always)]
    const fn overlap_end(self) -> i64 {
        self.start + (self.previous_offset - self.offset) as i64
    }

    #[inline(always)]
    const fn ends_gap_at(self, tick: i64) -> bool {
        (tick == self.start) & (self.offset > self.previous_offset)
    }

    /// The earliest wall-clock time that fires at `tick`.
    #[inline(always)]
    const fn earliest_wall(self, tick: i64) -> i64 {
        tick + if self.ends_gap_at(tick) { self.previous_offset } else { self.offset } as i64
    }
}

impl Tables<'_> {
    #[inline(always)]
    pub(super) const fn step_ahead(&self, segment: Segment, tick: i64) -> Step {
        let repeated = tick < segment.overlap_end();
        let end = if repeated { earlier(segment.end, segment.overlap_end()) } else { segment.end };
        let wall = earlier(later(segment.earliest_wall(tick), 0), LAST_TICK + 1);
        match self.form.first_from(&self.pool, wall, Pass::Zoned { is_second: repeated }) {
            Some(found) if found - (segment.offset as i64) < end => {
                Step::Found(later(found - segment.offset as i64, tick))
            }
            // The next segment may go back over times before this one.
            _ if end - tick <= MAX_SHIFT => Step::Resume(end),
            Some(found) => Step::Resume(later(end, found - MAX_SHIFT)),
            None => Step::Resume(-1),
        }
    }

    #[inline(always)]
    pub(super) const fn step_back(&self, segment: Segment, tick: i64) -> Step {
        let repeated = tick < segment.overlap_end();
        let start =
            if repeated { segment.start } else { later(segment.start, segment.overlap_end()) };
        let wall = earlier(tick + segment.offset as i64, LAST_TICK);
        let found = if wall < 0 {
            None
        } else {
            self.form.last_until(&self.pool, wall, Pass::Zoned { is_second: repeated })
        };
        match found {
            Some(found) if found >= segment.earliest_wall(start) => {
                Step::Found(later(found - segment.offset as i64, start))
            }
            _ if start > segment.start || tick - start <= MAX_SHIFT => Step::Resume(start - 1),
            Some(found) => Step::Resume(earlier(start - 1, found + MAX_SHIFT)),
            None => Step::Resume(-1),
        }
    }

    #[inline(always)]
    pub(super) const fn holds_in(&self, segment: Segment, tick: i64) -> bool {
        if segment.ends_gap_at(tick) {
            return matches!(self.step_ahead(segment, tick), Step::Found(found) if found == tick);
        }
        let wall = tick + segment.offset as i64;
        in_range(wall)
            && self.form.contains(
                &self.pool,
                wall,
                Pass::Zoned { is_second: tick < segment.overlap_end() },
            )
    }

    /// How many occurrences lie in `from..to`, which is in range.
    pub(super) fn count_in(
        &self,
        segment_at: impl Fn(i64) -> Segment,
        mut from: i64,
        to: i64,
    ) -> u64 {
        let mut total = 0;
        while from < to {
            let segment = segment_at(from);
            if segment.ends_gap_at(from) {
                total += u64::from(self.holds_in(segment, from));
                from += 1;
            }
            let repeated = from < segment.overlap_end();
            let end = to.min(segment.end).min(if repeated { segment.overlap_end() } else { to });
            let wall = |tick: i64| (tick + i64::from(segment.offset)).clamp(0, LAST_TICK + 1);
            total += self.form.count(&self.pool, wall(from), wall(end), repeated);
            from = end;
        }
        total
    }
}

/// The first millisecond at which clocks show `wall`, or have jumped over it.
pub(super) fn first_showing(segment_at: impl Fn(i64) -> Segment, wall: i64) -> i64 {
    let mut tick = (wall.div_euclid(1000) - MAX_SHIFT).clamp(0, LAST_TICK);
    loop {
        let segment = segment_at(tick);
        let instant = wall - i64::from(segment.offset) * 1000;
        if instant < segment.end * 1000 || segment.end > LAST_TICK {
            return if segment.start == 0 { instant } else { instant.max(segment.start * 1000) };
        }
        tick = segment.end;
    }
}

/// The instant of an inclusive upper bound. A second's last millisecond means "before the
/// next second", so that a day's end is still its end when clocks go back at midnight.
pub(crate) fn last_showing(first_showing: impl Fn(i64) -> i64, wall: i64) -> i64 {
    if wall % 1000 == 999 { first_showing(wall + 1) - 1 } else { first_showing(wall) }
}
