//! Queries in a zone of which only the offset at an instant can be asked.

use super::zone::Segment;
use super::zoned::{MAX_SHIFT, first_showing, search};
use super::{Form, Tables, WallClock};
use crate::civil::LAST_TICK;

/// Offsets are sampled this far apart. Two changes that cancel out between samples go unseen.
const SAMPLE_INTERVAL: i64 = MAX_SHIFT + 1;

/// Tables read in a zone given as a function from tick to offset.
#[derive(Clone, Debug)]
pub struct Probed<'a, F> {
    tables: Tables<'a>,
    zone: Samples<F>,
}

#[derive(Clone, Debug)]
struct Samples<F>(F);

impl<F: Fn(i64) -> i32> Samples<F> {
    fn segment(&self, tick: i64) -> Segment {
        let offset = (self.0)(tick);
        let end = self.last_alike(tick, offset, (tick + SAMPLE_INTERVAL).min(LAST_TICK)) + 1;
        // A change before `near` still matters, because its overlap may reach past `near`.
        let (near, far) = ((tick - SAMPLE_INTERVAL).max(0), (tick - 2 * SAMPLE_INTERVAL).max(0));
        let mut start = self.last_alike(tick, offset, near);
        if start == near {
            start = self.last_alike(near, offset, far);
        }
        match start {
            _ if start == far => Segment { start: near, end, offset, previous_offset: offset },
            _ => Segment { start, end, offset, previous_offset: (self.0)(start - 1) },
        }
    }

    /// The last tick with `offset` on the way from `known`, which has it, to `goal`.
    fn last_alike(&self, mut known: i64, offset: i32, mut goal: i64) -> i64 {
        if (self.0)(goal) == offset {
            return goal;
        }
        while known.abs_diff(goal) > 1 {
            let middle = known.midpoint(goal);
            if (self.0)(middle) == offset {
                known = middle;
            } else {
                goal = middle;
            }
        }
        known
    }
}

impl<'a, F: Fn(i64) -> i32> Probed<'a, F> {
    /// Reads `tables`, which have no zone, in the zone of `offset_at`.
    pub fn new(mut tables: Tables<'a>, wall: WallClock, offset_at: F) -> Self {
        let zone = Samples(offset_at);
        tables.anchor(wall, |wall| first_showing(|tick| zone.segment(tick), wall));
        Self { tables, zone }
    }

    /// The tables, with their bounds moved into the zone.
    pub fn tables(&self) -> Tables<'a> {
        self.tables
    }

    fn is_elapsed(&self) -> bool {
        matches!(self.tables.form, Form::Elapsed(_))
    }

    /// As [`Tables::first_from`].
    pub fn first_from(&self, tick: i64) -> Option<i64> {
        let tables = &self.tables;
        if self.is_elapsed() {
            return tables.first_from(tick);
        }
        search!(tables.step_ahead(self.zone, tick.max(tables.from)))
            .filter(|&found| found <= tables.until)
    }

    /// As [`Tables::last_until`].
    pub fn last_until(&self, tick: i64) -> Option<i64> {
        let tables = &self.tables;
        if self.is_elapsed() {
            return tables.last_until(tick);
        }
        search!(tables.step_back(self.zone, tick.min(tables.until)))
            .filter(|&found| found >= tables.from)
    }

    /// As [`Tables::contains`].
    pub fn contains(&self, tick: i64) -> bool {
        let tables = &self.tables;
        if self.is_elapsed() {
            return tables.contains(tick);
        }
        (tables.from..=tables.until).contains(&tick)
            && tables.holds_in(self.zone.segment(tick), tick)
    }

    /// As [`Tables::count`].
    pub fn count(&self, from: i64, to: i64) -> u64 {
        let tables = &self.tables;
        if self.is_elapsed() {
            return tables.count(from, to);
        }
        tables.count_in(
            |tick| self.zone.segment(tick),
            from.max(tables.from),
            to.min(tables.until + 1),
        )
    }

    /// As [`Tables::first_showing`].
    pub fn first_showing(&self, wall: i64) -> i64 {
        first_showing(|tick| self.zone.segment(tick), wall)
    }
}
