//! A whole compiled schedule: a form, in a zone, between bounds.

pub(crate) mod dialect;
pub(crate) mod leaps;
pub(crate) mod metadata;
pub(crate) mod start;
pub(crate) mod whole_days;

use crate::const_ops::some;
use crate::form::group::Pass;
use crate::zone::Segment;
use crate::zone::search::{first_showing, search};
use crate::{
    Form, HAS_SHORTCUTS, Milli, Offset, OffsetChange, Point, Pool, Tick, WallMilli, WallTick, Zone,
};

/// Everything that a query reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tables<'a> {
    /// The occurrences.
    pub form: Form<'a>,
    /// The arrays that the form points into.
    pub pool: Pool<'a>,
    /// The zone whose wall clock the form is about; UTC if none.
    pub zone: Option<Zone<'a>>,
    /// The first instant allowed.
    pub from: Tick,
    /// The last instant allowed.
    pub until: Tick,
}

impl<'a> Tables<'a> {
    /// Tables in UTC that never fire.
    pub const EMPTY: Self = Self {
        form: Form::Groups(&[]),
        pool: Pool::EMPTY,
        zone: None,
        from: Tick::FIRST,
        until: Tick::LAST,
    };

    /// The zone that moves the occurrences, which elapsed time has none of.
    #[inline(always)]
    pub(crate) const fn effective_zone(&self) -> Option<&Zone<'a>> {
        if matches!(self.form, Form::Elapsed(_)) {
            None
        } else {
            self.zone.as_ref()
        }
    }

    // Asking these first lets the work for a bound fold away in a constant that has none.

    #[inline(always)]
    pub(crate) const fn has_from(&self) -> bool {
        !self.from.is(Tick::FIRST)
    }

    #[inline(always)]
    pub(crate) const fn has_until(&self) -> bool {
        !self.until.is(Tick::LAST)
    }

    /// The first occurrence from `tick`, which is in range or just past it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn first_from(&self, tick: Tick) -> Option<Tick> {
        let tick = if self.has_from() {
            tick.at_least(self.from)
        } else {
            tick
        };
        let found = match self.effective_zone() {
            None => {
                let found = self
                    .form
                    .first_from(&self.pool, in_utc(tick), Pass::Unzoned);
                some!(found).instant(Offset::UTC)
            }
            Some(zone) => match self.steady_first_from(zone.steady, tick) {
                Some(found) => found,
                None if HAS_SHORTCUTS => some!(self.first_by_segment(tick)),
                None => some!(search!(step_ahead, self, zone, tick)),
            },
        };
        if self.has_until() && found.is_after(self.until) {
            None
        } else {
            Some(found)
        }
    }

    /// The occurrence after a known one, which is quicker to find than the first after any point.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn following(&self, known: Point) -> Option<Point> {
        let found = match (self.form, &self.zone) {
            (Form::Stride { stride, .. }, None) => {
                if !in_utc(known.tick).is_before(WallTick::new(stride.last)) {
                    return None;
                }
                Point::at(known.tick.plus_seconds(stride.step))
            }
            (Form::Groups([only]), None) => {
                Point::in_utc(some!(only.following(&self.pool, known.utc)))
            }
            _ => Point::at(some!(self.first_from(known.tick.next()))),
        };
        if self.has_until() && found.tick.is_after(self.until) {
            None
        } else {
            Some(found)
        }
    }

    /// The last occurrence until `tick`, which is in range.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn last_until(&self, tick: Tick) -> Option<Tick> {
        if self.until.is_before(Tick::FIRST) {
            return None;
        }
        let tick = if self.has_until() {
            tick.at_most(self.until)
        } else {
            tick
        };
        let found = match self.effective_zone() {
            None => {
                let found = self
                    .form
                    .last_until(&self.pool, in_utc(tick), Pass::Unzoned);
                some!(found).instant(Offset::UTC)
            }
            Some(zone) => match self.steady_last_until(zone.steady, tick) {
                Some(found) => found,
                None if HAS_SHORTCUTS => some!(self.last_by_segment(tick)),
                None => some!(search!(step_back, self, zone, tick)),
            },
        };
        if self.has_from() && found.is_before(self.from) {
            None
        } else {
            Some(found)
        }
    }

    /// Whether `tick` is an occurrence.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn contains(&self, tick: Tick) -> bool {
        if tick.is_before(self.from) || tick.is_after(self.until) {
            return false;
        }
        let offset = match self.effective_zone() {
            None => Offset::UTC,
            Some(zone) => match zone.steady.at(tick) {
                Some(offset) => offset,
                None if HAS_SHORTCUTS => return self.contains_by_segment(tick),
                None => return self.form.contains_in(&self.pool, zone.segment(tick), tick),
            },
        };
        self.form
            .contains(&self.pool, tick.on_clock(offset), Pass::Unzoned)
    }

    /// The first instant at which the zone's clocks show `wall`, or have jumped over it.
    pub fn first_showing(&self, wall: WallMilli) -> Milli {
        match self.zone {
            Some(zone) => first_showing(|tick| zone.segment(tick), wall),
            None => wall.instant(Offset::UTC),
        }
    }

    /// The zone's offset at `tick`, or at the nearest tick that is in range.
    pub const fn offset_at(&self, tick: Tick) -> Offset {
        match &self.zone {
            Some(zone) => zone.segment(tick.clamped()).offset,
            None => Offset::UTC,
        }
    }

    /// The day that the zone's calendar shows at `tick`, or the nearest that is in range.
    pub const fn day_at(&self, tick: Tick) -> u32 {
        tick.on_clock(self.offset_at(tick)).clamped().split().day
    }

    /// Each change of the zone's offset that moves the occurrences, oldest first.
    pub fn offset_changes(&self) -> impl Iterator<Item = OffsetChange> + use<'a> {
        self.offset_changes_from(Tick::FIRST)
    }

    /// Those of [`Tables::offset_changes`] that are not before `from`.
    pub fn offset_changes_from(&self, from: Tick) -> impl Iterator<Item = OffsetChange> + use<'a> {
        let zone = self.effective_zone().copied();
        let segment_at = move |tick: Tick| Some(zone.filter(|_| tick.is_in_range())?.segment(tick));
        let next = move |segment: &Segment| segment_at(segment.end);
        core::iter::successors(segment_at(from.at_least(Tick::FIRST)), next)
            .filter(move |segment| {
                segment.offset != segment.previous_offset && segment.start >= from
            })
            .map(|segment| OffsetChange {
                at: segment.start,
                before: segment.previous_offset,
                after: segment.offset,
            })
    }

    /// The first time from `from` that the form has, whatever the zone and the bounds.
    pub const fn first_on_wall_clock(&self, from: WallTick) -> Option<WallTick> {
        self.form.first_from(&self.pool, from, Pass::Unzoned)
    }
}

#[inline(always)]
pub(crate) const fn in_utc(tick: Tick) -> WallTick {
    tick.on_clock(Offset::UTC)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::zone::example::{AUTUMN, SPRING, SUMMER, ZONE};
    use crate::{Elapsed, Group, Run, Stride, Times};

    const EVERY_TEN_SECONDS: [Form<'static>; 2] = [
        Form::Stride {
            stride: Stride {
                first: 0,
                last: 100,
                step: 10,
            },
            dst: crate::Dst::ONCE,
        },
        Form::Groups(&[Group {
            last_day: 0,
            ..Group::daily(Times::Run(Run {
                first: 0,
                last: 100,
                step: 10,
            }))
        }]),
    ];

    #[test]
    fn both_bounds_are_inclusive_in_every_query() {
        let bounds = [
            (20, 40),
            (0, 40),
            (20, Tick::LAST.get()),
            (0, Tick::LAST.get()),
        ];
        for form in EVERY_TEN_SECONDS {
            for (from, until) in bounds {
                let tables = Tables {
                    form,
                    from: Tick::new(from),
                    until: Tick::new(until),
                    ..Tables::EMPTY
                };
                let all = || {
                    (from..=until.min(100))
                        .filter(|at| at % 10 == 0)
                        .map(Tick::new)
                };
                for tick in (0..120).map(Tick::new) {
                    let after = all().find(|&found| found > tick).map(Point::at);
                    let is_occurrence = all().any(|found| found == tick);
                    assert_eq!(tables.first_from(tick.next()).map(Point::at), after);
                    assert_eq!(tables.last_until(tick), all().rfind(|&found| found <= tick));
                    assert_eq!(tables.contains(tick), is_occurrence);
                    assert!(!is_occurrence || tables.following(Point::at(tick)) == after);
                }
                assert_eq!(tables.count(Tick::FIRST, Tick::END), all().count() as u64);
            }
        }
    }

    #[test]
    fn an_upper_bound_before_the_calendar_leaves_nothing() {
        let until = Tick::FIRST.previous();
        for form in EVERY_TEN_SECONDS {
            assert_eq!(
                Tables {
                    form,
                    until,
                    ..Tables::EMPTY
                }
                .last_until(Tick::LAST),
                None
            );
        }
    }

    #[test]
    fn a_zone_moves_the_calendar_but_not_elapsed_time() {
        let zoned = Tables {
            zone: Some(ZONE),
            ..Tables::EMPTY
        };
        let changes = [
            OffsetChange {
                at: SPRING,
                before: Offset::UTC,
                after: SUMMER,
            },
            OffsetChange {
                at: AUTUMN,
                before: SUMMER,
                after: Offset::UTC,
            },
        ];
        assert!(zoned.offset_changes().eq(changes));
        assert_eq!(zoned.day_at(SPRING.plus_seconds(21 * 3600 - 1)), 800_000);
        assert_eq!(zoned.day_at(SPRING.plus_seconds(21 * 3600)), 800_001);

        let first = SPRING.next().first_milli();
        let once = Elapsed {
            first,
            step: Elapsed::ONCE,
            from: Milli::FIRST,
            until: Milli::LAST,
        };
        let elapsed = Tables {
            form: Form::Elapsed(once),
            ..zoned
        };
        assert_eq!(elapsed.first_from(Tick::FIRST), Some(SPRING.next()));
        assert_eq!(elapsed.offset_changes().count(), 0);
    }
}
