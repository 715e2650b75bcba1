//! The rules for gaps and overlaps, one segment of a zone at a time.
//!
//! Times that a gap removes fire once, at the first instant of the segment after
//! it, unless their rule is to be shifted or skipped. While clocks go over the same times
//! again, only what repeats fires.

use crate::form::group::Pass;
use crate::zone::Segment;
use crate::{Form, Milli, Offset, Pool, Tick, WallMilli, WallTick};

/// In seconds, more than any offset, and than any one change of offset.
pub(crate) const MAX_SHIFT: i64 = 26 * 3600;

/// The outcome of searching one segment.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    Found(Tick),
    /// Search again from this tick. Out of range, it means that there is nothing to find.
    Resume(Tick),
}

const GIVE_UP: Step = Step::Resume(Tick::FIRST.previous());

/// Takes steps from a tick until one finds something. It is a macro so that it
/// serves both compiled zones in a `const fn` and zones behind a closure.
macro_rules! search {
    ($step:ident, $tables:expr, $zone:expr, $tick:expr) => {{
        let mut tick: $crate::Tick = $tick;
        loop {
            if !tick.is_in_range() {
                break None;
            }
            match $tables.form.$step(&$tables.pool, $zone.segment(tick), tick) {
                $crate::zone::search::Step::Found(found) => break Some(found),
                $crate::zone::search::Step::Resume(from) => tick = from,
            }
        }
    }};
}
pub(crate) use search;

impl Segment {
    /// The instants from `start` to just before this one show times that were shown before.
    #[inline(always)]
    const fn overlap_end(self) -> Tick {
        let set_back_by = self.previous_offset.seconds() - self.offset.seconds();
        self.start.plus_seconds(set_back_by as i64)
    }

    #[inline(always)]
    const fn is_repeating_at(self, tick: Tick) -> bool {
        tick.is_before(self.overlap_end())
    }

    #[inline(always)]
    pub(crate) const fn pass_at(self, tick: Tick) -> Pass {
        Pass::Zoned {
            is_second: self.is_repeating_at(tick),
        }
    }

    /// The first instant of the pass that holds `tick`, within this segment.
    #[inline(always)]
    const fn pass_start(self, tick: Tick) -> Tick {
        if self.is_repeating_at(tick) {
            self.start
        } else {
            self.start.at_least(self.overlap_end())
        }
    }

    /// The instant after that pass.
    #[inline(always)]
    pub(crate) const fn pass_end(self, tick: Tick) -> Tick {
        if self.is_repeating_at(tick) {
            self.end.at_most(self.overlap_end())
        } else {
            self.end
        }
    }

    #[inline(always)]
    const fn ends_gap_at(self, tick: Tick) -> bool {
        tick.is(self.start) & (self.offset.seconds() > self.previous_offset.seconds())
    }
}

impl Form<'_> {
    /// Whether times that a gap removed may fire at `tick`.
    #[inline(always)]
    pub(crate) const fn makes_up_at(&self, pool: &Pool<'_>, segment: Segment, tick: Tick) -> bool {
        let gap_start = tick.on_clock(segment.previous_offset);
        segment.ends_gap_at(tick) && self.heeds_gap(pool, gap_start, tick.on_clock(segment.offset))
    }

    /// The earliest wall-clock time that fires at `tick`.
    #[inline(always)]
    const fn earliest_wall(&self, pool: &Pool<'_>, segment: Segment, tick: Tick) -> WallTick {
        tick.on_clock(if self.makes_up_at(pool, segment, tick) {
            segment.previous_offset
        } else {
            segment.offset
        })
    }

    /// Searches from `tick` to the end of its pass.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn step_ahead(&self, pool: &Pool<'_>, segment: Segment, tick: Tick) -> Step {
        let ordinary = self.ordinary_step_ahead(pool, segment, tick);
        if self.may_shift_to(segment, tick) {
            self.ahead_with_shifted(*pool, segment, tick, ordinary)
        } else {
            ordinary
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn ordinary_step_ahead(&self, pool: &Pool<'_>, segment: Segment, tick: Tick) -> Step {
        let end = segment.pass_end(tick);
        let from = self
            .earliest_wall(pool, segment, tick)
            .at_least(WallTick::FIRST)
            .at_most(WallTick::END);
        match self.first_from(pool, from, segment.pass_at(tick)) {
            Some(found) if found.instant(segment.offset).is_before(end) => {
                // A time in the gap would be before `tick`, which is the gap's end.
                Step::Found(found.instant(segment.offset).at_least(tick))
            }
            // The next segment may go back over times before `from`, which were not searched.
            _ if end.seconds_since(tick) <= MAX_SHIFT => Step::Resume(end),
            Some(found) => {
                let at_any_offset = found.instant(Offset::UTC).plus_seconds(-MAX_SHIFT);
                Step::Resume(end.at_least(at_any_offset))
            }
            None => GIVE_UP,
        }
    }

    /// Searches from `tick` back to the start of its pass.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn step_back(&self, pool: &Pool<'_>, segment: Segment, tick: Tick) -> Step {
        let start = segment.pass_start(tick);
        let until = tick.on_clock(segment.offset).at_most(WallTick::LAST);
        let found = if until.is_before(WallTick::FIRST) {
            None
        } else {
            self.last_until(pool, until, segment.pass_at(tick))
        };
        let ordinary = match found {
            Some(found) if !found.is_before(self.earliest_wall(pool, segment, start)) => {
                Step::Found(found.instant(segment.offset).at_least(start))
            }
            // The pass before may have shown times after `until`, or admit other groups.
            _ if start.is_after(segment.start) || tick.seconds_since(start) <= MAX_SHIFT => {
                Step::Resume(start.previous())
            }
            Some(found) => {
                let at_any_offset = found.instant(Offset::UTC).plus_seconds(MAX_SHIFT);
                Step::Resume(start.previous().at_most(at_any_offset))
            }
            None => GIVE_UP,
        };
        match found {
            // What was found is in the gap, or among the times that the gap's are shifted to.
            Some(found)
                if !found.instant(segment.previous_offset).is_before(start)
                    && self
                        .may_shift_to(segment, found.instant(segment.offset).at_least(start)) =>
            {
                self.back_with_shifted(*pool, segment, tick, ordinary)
            }
            _ => ordinary,
        }
    }

    /// Whether `tick`, which lies in `segment`, is an occurrence.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn contains_in(&self, pool: &Pool<'_>, segment: Segment, tick: Tick) -> bool {
        if self.makes_up_at(pool, segment, tick) || self.may_shift_to(segment, tick) {
            let step = self.step_ahead(pool, segment, tick);
            return matches!(step, Step::Found(found) if found.is(tick));
        }
        let wall = tick.on_clock(segment.offset);
        wall.is_in_range() && self.contains(pool, wall, segment.pass_at(tick))
    }
}

/// The first instant at which clocks show `wall`, or have jumped over it.
pub(crate) fn first_showing(segment_at: impl Fn(Tick) -> Segment, wall: WallMilli) -> Milli {
    let at_any_offset = wall
        .instant(Offset::UTC)
        .rounded_down()
        .plus_seconds(-MAX_SHIFT);
    let mut segment = segment_at(at_any_offset.clamped());
    while wall.instant(segment.offset) >= segment.end.first_milli() && segment.end.is_in_range() {
        segment = segment_at(segment.end);
    }
    let instant = wall.instant(segment.offset);
    // The start of the calendar is no jump, so an instant may lie before it.
    if segment.start == Tick::FIRST {
        instant
    } else {
        instant.max(segment.start.first_milli())
    }
}

/// The instant of an inclusive upper bound. A second's last millisecond means "before the
/// next second", so that a day's end is still its end when clocks go back at midnight.
pub fn last_showing(first_showing: impl Fn(WallMilli) -> Milli, wall: WallMilli) -> Milli {
    let ends_its_second = wall.next().fraction() == 0;
    if ends_its_second {
        first_showing(wall.next()).previous()
    } else {
        first_showing(wall)
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::zone::example::{AUTUMN, SPRING, ZONE};
    use crate::{Dst, GapRule, Group, Run, Stride, Tables, Times, Zone};

    /// Checks every query in the hours around a change. Occurrences are minutes from the change.
    fn assert_fires_at(group: Group, change: Tick, minutes: &[i64]) {
        let groups = [Group {
            first_day: 800_000,
            last_day: 800_200,
            ..group
        }];
        assert_form_fires_at(Form::Groups(&groups), change, minutes);
    }

    fn assert_form_fires_at(form: Form<'_>, change: Tick, minutes: &[i64]) {
        let tables = Tables {
            form,
            zone: Some(ZONE),
            ..Tables::EMPTY
        };
        let expected: Vec<_> = minutes
            .iter()
            .map(|at| change.plus_seconds(at * 60))
            .collect();
        let window = change.plus_seconds(-7200)..change.plus_seconds(7200);
        for tick in (-7200..7200).map(|seconds| change.plus_seconds(seconds)) {
            let before = expected.partition_point(|&found| found < tick);
            let ahead = tables
                .first_from(tick)
                .filter(|found| window.contains(found));
            let behind = tables
                .last_until(tick)
                .filter(|found| window.contains(found));
            assert_eq!(ahead, expected.get(before).copied());
            assert_eq!(
                behind,
                expected.iter().copied().rfind(|&found| found <= tick)
            );
            assert_eq!(tables.contains(tick), expected.contains(&tick));
            assert_eq!(tables.count(window.start, tick), before as u64);
        }
    }

    /// 01:40, 02:10, 02:40 and 03:10.
    const AROUND_THE_CHANGE: Group = Group::daily(Times::Run(Run {
        first: 6000,
        last: 11_400,
        step: 1800,
    }));

    #[test]
    fn what_a_gap_removes_fires_once_at_its_end() {
        assert_fires_at(AROUND_THE_CHANGE, SPRING, &[-20, 0, 10]);
        assert_fires_at(Group::daily(Times::Once(11_400)), SPRING, &[10]);
    }

    #[test]
    fn a_gap_ends_with_an_occurrence_only_for_times_that_are_not_skipped() {
        let dst = Dst::AS_SHOWN;
        let skipping = Group {
            dst,
            ..AROUND_THE_CHANGE
        };
        assert_fires_at(skipping, SPRING, &[-20, 10]);
        for (second, minutes) in [(10_799, &[-20, 0, 10][..]), (12_000, &[-20, 10, 20])] {
            let mixed = [skipping, Group::daily(Times::Once(second))];
            assert_form_fires_at(Form::Groups(&mixed), SPRING, minutes);
        }
        let [first, last] = [6000, 11_400].map(|second| WallTick::on(800_000, second).get());
        let stride = Stride {
            first,
            last,
            step: 1800,
        };
        assert_form_fires_at(Form::Stride { stride, dst }, SPRING, &[-20, 10]);
    }

    #[test]
    fn shifted_times_fall_among_the_others_and_fire_once() {
        let dst = Dst {
            repeats: false,
            gap: GapRule::Shift,
        };
        let shifting = |times| Group {
            dst,
            ..Group::daily(times)
        };
        assert_fires_at(shifting(AROUND_THE_CHANGE.times), SPRING, &[-20, 10, 40]);
        assert_fires_at(shifting(Times::Once(7200)), SPRING, &[0]);
        assert_fires_at(shifting(Times::Once(14_400)), SPRING, &[60]);
        let at = |second| Group::daily(Times::Once(second));
        let mixed = [
            shifting(Times::Once(9000)),
            at(9600),
            at(12_000),
            at(13_200),
        ];
        assert_form_fires_at(Form::Groups(&mixed), SPRING, &[0, 20, 30, 40]);

        let [first, last] = [6000, 13_500].map(|second| WallTick::on(800_000, second).get());
        let stride = Stride {
            first,
            last,
            step: 1500,
        };
        let minutes = [-20, 5, 20, 30, 45, 55];
        assert_form_fires_at(Form::Stride { stride, dst }, SPRING, &minutes);
    }

    #[test]
    fn an_overlap_fires_twice_only_for_what_repeats() {
        assert_fires_at(AROUND_THE_CHANGE, AUTUMN, &[-80, -50, -20, 70]);
        let repeating = Group {
            dst: Dst::at_gap_end(true),
            ..AROUND_THE_CHANGE
        };
        assert_fires_at(repeating, AUTUMN, &[-80, -50, -20, 10, 40, 70]);
    }

    #[test]
    fn a_search_leaps_over_segments_with_nothing_in_them() {
        let groups = [Group {
            first_day: 800_100,
            last_day: 800_100,
            ..Group::daily(Times::Once(0))
        }];
        let tables = Tables {
            form: Form::Groups(&groups),
            zone: Some(ZONE),
            ..Tables::EMPTY
        };
        let only = WallTick::midnight(800_100).instant(Offset::new(3600));
        assert_eq!(tables.first_from(Tick::FIRST), Some(only));
        assert_eq!(tables.last_until(Tick::LAST), Some(only));
        assert_eq!(tables.first_from(only.next()), None);
        assert_eq!(tables.last_until(only.previous()), None);
    }

    #[test]
    fn a_leap_leaves_room_for_an_offset_of_many_hours() {
        let groups = [Group {
            first_day: 800_100,
            last_day: 800_100,
            ..Group::daily(Times::Once(0))
        }];
        for hours in [-12, 14] {
            let offsets = [Offset::UTC, Offset::new(hours * 3600)];
            let tables = Tables {
                form: Form::Groups(&groups),
                zone: Some(Zone {
                    offsets: &offsets,
                    ..ZONE
                }),
                ..Tables::EMPTY
            };
            let only = WallTick::midnight(800_100).instant(offsets[1]);
            assert_eq!(tables.first_from(Tick::FIRST), Some(only));
            assert_eq!(tables.last_until(Tick::LAST), Some(only));
        }
    }

    #[test]
    fn a_written_time_is_placed_at_the_end_of_a_gap_and_on_the_first_pass() {
        let place = |wall| first_showing(|tick| ZONE.segment(tick), wall);
        let half_past_two = |day| WallTick::on(day, 9000).first_milli();
        assert_eq!(place(half_past_two(800_000)), SPRING.first_milli());
        assert_eq!(
            place(half_past_two(800_200)),
            AUTUMN.plus_seconds(-1800).first_milli()
        );

        let just_before_three = WallTick::on(800_200, 10_799).last_milli();
        assert_eq!(
            last_showing(place, just_before_three),
            AUTUMN.plus_seconds(3599).last_milli()
        );
    }
}
