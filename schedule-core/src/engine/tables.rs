//! A whole compiled schedule: a form, in a zone, between bounds.

use super::form::Pass;
use super::zoned::{first_showing, search};
use super::{Form, Pool, Zone};
use crate::civil::{LAST_TICK, Point, in_range, split};
use crate::constant::{earlier, later, some};

/// Everything that a query reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tables<'a> {
    /// The occurrences.
    pub form: Form<'a>,
    /// The arrays that the form points into.
    pub pool: Pool<'a>,
    /// The zone whose wall clock the form is about; UTC if none.
    pub zone: Option<Zone<'a>>,
    /// The first tick allowed.
    pub from: i64,
    /// The last tick allowed.
    pub until: i64,
}

// Debug builds share one copy of each query: there, inlining only costs compile time.
impl<'a> Tables<'a> {
    /// Tables in UTC that never fire.
    pub const EMPTY: Self =
        Self { form: Form::Groups(&[]), pool: Pool::EMPTY, zone: None, from: 0, until: LAST_TICK };

    /// The zone that bends the occurrences, which elapsed time has none of.
    #[inline(always)]
    const fn bending_zone(&self) -> Option<&Zone<'a>> {
        if matches!(self.form, Form::Elapsed(_)) { None } else { self.zone.as_ref() }
    }

    /// The first occurrence from `tick`, which is 0 to one past the last tick.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn first_from(&self, tick: i64) -> Option<i64> {
        let tick = if self.from == 0 { tick } else { later(tick, self.from) };
        let found = some!(match self.bending_zone() {
            None => self.form.first_from(&self.pool, tick, Pass::Unzoned),
            Some(zone) => search!(self.step_ahead(zone, tick)),
        });
        if self.until == LAST_TICK || found <= self.until { Some(found) } else { None }
    }

    /// The first occurrence after a point in range. A lone group goes by its day and second.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn first_after(&self, point: Point) -> Option<Point> {
        match (self.form, &self.zone, self.from, self.until) {
            (Form::Groups([only]), None, 0, LAST_TICK) => {
                only.first_from(&self.pool, point.day, point.second + 1)
            }
            _ => Some(Point::at(some!(self.first_from(point.tick + 1)))),
        }
    }

    /// The occurrence after a known one, which is quicker to find than the first after any point.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn following(&self, known: Point) -> Option<Point> {
        let found = match (self.form, &self.zone) {
            (Form::Stride { stride, .. }, None) if known.tick >= stride.last => return None,
            (Form::Stride { stride, .. }, None) => Point::at(known.tick + stride.step),
            (Form::Groups([only]), None) => some!(only.following(&self.pool, known)),
            _ => Point::at(some!(self.first_from(known.tick + 1))),
        };
        if self.until == LAST_TICK || found.tick <= self.until { Some(found) } else { None }
    }

    /// The last occurrence until `tick`, which is in range.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn last_until(&self, tick: i64) -> Option<i64> {
        if self.until < 0 {
            return None;
        }
        let tick = if self.until == LAST_TICK { tick } else { earlier(tick, self.until) };
        let found = some!(match self.bending_zone() {
            None => self.form.last_until(&self.pool, tick, Pass::Unzoned),
            Some(zone) => search!(self.step_back(zone, tick)),
        });
        if self.from == 0 || found >= self.from { Some(found) } else { None }
    }

    /// Whether `tick` is an occurrence.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn contains(&self, tick: i64) -> bool {
        if tick < self.from || tick > self.until {
            return false;
        }
        match self.bending_zone() {
            None => self.form.contains(&self.pool, tick, Pass::Unzoned),
            Some(zone) => self.holds_in(zone.segment(tick), tick),
        }
    }

    /// How many occurrences lie in the ticks `from..to`.
    pub fn count(&self, from: i64, to: i64) -> u64 {
        let (from, to) = (from.max(self.from), to.min(self.until + 1));
        match self.bending_zone() {
            None => self.form.count(&self.pool, from, to, false),
            Some(zone) => self.count_in(|tick| zone.segment(tick), from, to),
        }
    }

    /// The first millisecond at which the zone's clocks show `wall`, or have jumped over it.
    pub fn first_showing(&self, wall: i64) -> i64 {
        self.zone.map_or(wall, |zone| first_showing(|tick| zone.segment(tick), wall))
    }

    /// The zone's offset at `tick`, or at the nearest tick that is in range.
    pub const fn offset_at(&self, tick: i64) -> i32 {
        match &self.zone {
            Some(zone) => zone.offset_at(later(earlier(tick, LAST_TICK), 0)),
            None => 0,
        }
    }

    /// The day that the zone's calendar shows at `tick`, or the nearest that is in range.
    pub const fn day_at(&self, tick: i64) -> u32 {
        split(later(earlier(tick + self.offset_at(tick) as i64, LAST_TICK), 0)).0
    }

    /// Each change of the zone's offset that bends the schedule: its tick, and the offsets before and after.
    pub fn offset_changes(&self) -> impl Iterator<Item = (i64, i32, i32)> + use<'a> {
        let zone = self.bending_zone().copied();
        let first = zone.map(|zone| zone.segment(0));
        core::iter::successors(first, move |last| {
            zone.filter(|_| in_range(last.end)).map(|zone| zone.segment(last.end))
        })
        .filter(|segment| segment.offset != segment.previous_offset)
        .map(|segment| (segment.start, segment.previous_offset, segment.offset))
    }

    /// The same occurrences as wall-clock times, with no zone or bounds.
    pub const fn on_wall_clock(&self) -> Self {
        Self { zone: None, from: 0, until: LAST_TICK, ..*self }
    }
}
