//! Queries in a zone of which only the offset at an instant can be asked.

use crate::zone::Segment;
use crate::zone::search::{MAX_SHIFT, first_showing, search};
use crate::{Floating, Form, Milli, Offset, Tables, Tick, WallMilli};

/// Offsets are sampled this many seconds apart. Two changes that cancel out in between go unseen.
const SAMPLE_INTERVAL: i64 = MAX_SHIFT + 1;

/// A zone as a function from instant to offset.
#[derive(Clone, Debug)]
struct SampledZone<F>(F);

impl<F: Fn(Tick) -> Offset> SampledZone<F> {
    fn offset_at(&self, tick: Tick) -> Offset {
        (self.0)(tick)
    }

    /// A segment that holds `tick`, cut off where the samples end.
    fn segment(&self, tick: Tick) -> Segment {
        let offset = self.offset_at(tick);
        let sample = |intervals: i64| tick.plus_seconds(intervals * SAMPLE_INTERVAL).clamped();
        let end = self.last_alike(tick, offset, sample(1)).next();

        // A change before `near` still matters, because its overlap may reach past `near`.
        let near = sample(-1);
        let far = sample(-2);
        let mut start = self.last_alike(tick, offset, near);
        if start == near {
            start = self.last_alike(near, offset, far);
        }
        if start == far {
            return Segment {
                start: near,
                end,
                offset,
                previous_offset: offset,
            };
        }
        Segment {
            start,
            end,
            offset,
            previous_offset: self.offset_at(start.previous()),
        }
    }

    /// The last tick with `offset` on the way from `known`, which has it, to `goal`.
    fn last_alike(&self, mut known: Tick, offset: Offset, mut goal: Tick) -> Tick {
        if self.offset_at(goal) == offset {
            return goal;
        }
        while goal.seconds_since(known).abs() > 1 {
            let middle = known.plus_seconds(goal.seconds_since(known) / 2);
            if self.offset_at(middle) == offset {
                known = middle;
            } else {
                goal = middle;
            }
        }
        known
    }
}

/// Tables read in a zone that is given as a function from instant to offset.
#[derive(Clone, Debug)]
pub struct InSampledZone<'a, F> {
    tables: Tables<'a>,
    zone: SampledZone<F>,
}

impl<'a, F: Fn(Tick) -> Offset> InSampledZone<'a, F> {
    /// Reads `tables`, which have no zone, in the zone of `offset_at`.
    pub fn new(mut tables: Tables<'a>, floating: Floating, offset_at: F) -> Self {
        let zone = SampledZone(offset_at);
        floating.place(&mut tables, |wall| {
            first_showing(|tick| zone.segment(tick), wall)
        });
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
    pub fn first_from(&self, tick: Tick) -> Option<Tick> {
        let tables = &self.tables;
        if self.is_elapsed() {
            return tables.first_from(tick);
        }
        let found = search!(step_ahead, tables, self.zone, tick.max(tables.from));
        found.filter(|&found| found <= tables.until)
    }

    /// As [`Tables::last_until`].
    pub fn last_until(&self, tick: Tick) -> Option<Tick> {
        let tables = &self.tables;
        if self.is_elapsed() {
            return tables.last_until(tick);
        }
        let found = search!(step_back, tables, self.zone, tick.min(tables.until));
        found.filter(|&found| found >= tables.from)
    }

    /// As [`Tables::contains`].
    pub fn contains(&self, tick: Tick) -> bool {
        let tables = &self.tables;
        if self.is_elapsed() {
            return tables.contains(tick);
        }
        (tables.from..=tables.until).contains(&tick)
            && tables
                .form
                .contains_in(&tables.pool, self.zone.segment(tick), tick)
    }

    /// As [`Tables::count`].
    pub fn count(&self, from: Tick, to: Tick) -> u64 {
        let tables = &self.tables;
        if self.is_elapsed() {
            return tables.count(from, to);
        }
        let (from, to) = tables.bounded(from, to);
        tables
            .form
            .count_in(&tables.pool, |tick| self.zone.segment(tick), from, to)
    }

    /// As [`Tables::nth`].
    pub fn nth(&self, from: Tick, to: Tick, n: u64) -> Option<Tick> {
        let tables = &self.tables;
        if self.is_elapsed() {
            return tables.nth(from, to, n);
        }
        let (from, to) = tables.bounded(from, to);
        if n >= to.get().abs_diff(from.get()) {
            return None;
        }
        tables
            .form
            .nth_in(&tables.pool, |tick| self.zone.segment(tick), from, to, n)
    }

    /// As [`Tables::span_end`].
    pub fn span_end(&self, from: Tick, limit: Tick) -> Tick {
        let tables = &self.tables;
        if self.is_elapsed() {
            return tables.span_end(from, limit);
        }
        let (from, limit) = tables.bounded(from, limit);
        tables
            .form
            .span_end_in(&tables.pool, |tick| self.zone.segment(tick), from, limit)
    }

    /// As [`Tables::first_showing`].
    pub fn first_showing(&self, wall: WallMilli) -> Milli {
        first_showing(|tick| self.zone.segment(tick), wall)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::zone::example::{AUTUMN, SPRING, ZONE};
    use crate::{Elapsed, Group, Run, Times};

    fn offset_at(tick: Tick) -> Offset {
        ZONE.segment(tick).offset
    }

    #[test]
    fn a_change_is_found_to_the_second_from_either_side() {
        let zone = SampledZone(offset_at);
        assert_eq!(
            zone.segment(AUTUMN.plus_seconds(-SAMPLE_INTERVAL)).end,
            AUTUMN
        );
        for seconds in [0, 1, SAMPLE_INTERVAL, 2 * SAMPLE_INTERVAL - 1] {
            let segment = zone.segment(AUTUMN.plus_seconds(seconds));
            assert_eq!(segment.start, AUTUMN);
            assert_eq!(segment.previous_offset, offset_at(SPRING));
        }
    }

    #[test]
    fn answers_are_those_of_the_compiled_zone() {
        let half_hourly = [Group::daily(Times::Run(Run {
            first: 0,
            last: 84_600,
            step: 1800,
        }))];
        let from = SPRING.plus_seconds(-1800);
        let until = AUTUMN.plus_seconds(5400);
        let interval = Elapsed {
            first: from.first_milli(),
            step: 1_800_000,
            from: from.first_milli(),
            until: until.first_milli(),
        };
        for tables in [
            Tables {
                form: Form::Groups(&half_hourly),
                from,
                until,
                ..Tables::EMPTY
            },
            Tables {
                form: Form::Elapsed(interval),
                ..Tables::EMPTY
            },
        ] {
            let compiled = Tables {
                zone: Some(ZONE),
                ..tables
            };
            let sampled = InSampledZone::new(tables, Floating::NONE, offset_at);
            for change in [SPRING, AUTUMN] {
                for tick in (-12..=12).map(|step| change.plus_seconds(step * 900)) {
                    assert_eq!(sampled.first_from(tick), compiled.first_from(tick));
                    assert_eq!(sampled.last_until(tick), compiled.last_until(tick));
                    assert_eq!(sampled.contains(tick), compiled.contains(tick));
                    assert_eq!(
                        sampled.count(Tick::FIRST, tick),
                        compiled.count(Tick::FIRST, tick)
                    );
                    let wall = tick.first_milli().on_clock(Offset::UTC);
                    assert_eq!(sampled.first_showing(wall), compiled.first_showing(wall));
                }
            }
        }
    }
}
