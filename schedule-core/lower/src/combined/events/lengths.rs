//! Where an instance ends on the wall clock, which may change while it lasts.

use alloc::vec::Vec;

use schedule_engine::{Offset, SECONDS_PER_DAY, Tables, Tick, WallTick};
use schedule_model::budget::TooIntricate;
use schedule_model::{End, Event, Instance, Length, Moment, instant_of};

use crate::LISTED_DAYS;
use crate::combined::Place;
use crate::combined::stretches::Stretches;
use crate::combined::union::Union;
use crate::days::evaluator::DayEvaluator;
use crate::products::product::Product;
use crate::tables::store::store;

/// Changes of the clocks are gone through one by one, and so only until then.
const END_OF_CHANGES: WallTick = WallTick::midnight(LISTED_DAYS.end);
/// What looking for the instances around one change costs in a budget.
const CHANGE_COST: usize = 16;

impl Place<'_> {
    fn instant(self, moment: Moment) -> Tick {
        let wall = moment.wall.rounded_down();
        moment.offset.map_or_else(
            || instant_of(wall, &self.calendar()),
            |offset| wall.instant(offset),
        )
    }

    /// How long the instance at `start` lasts, if that is said.
    fn length(self, start: Option<Moment>, end: End) -> Option<Length> {
        let longest = WallTick::END.get() as u64;
        let (on_clock, elapsed) = match (start, end) {
            (_, End::Unsaid) | (None, End::At(_)) => return None,
            (Some(start), End::At(end))
                if start.date_only || self.tick(start) >= END_OF_CHANGES =>
            {
                (
                    self.tick(end).seconds_since(self.tick(start)).max(0) as u64,
                    0,
                )
            }
            (Some(start), End::At(end)) => (
                0,
                self.instant(end).seconds_since(self.instant(start)).max(0) as u64,
            ),
            (Some(start), End::After(length)) if start.date_only => (length.total(), 0),
            // A day in UTC is always as long.
            (Some(start), End::After(length)) if start.offset.is_some() => (0, length.total()),
            (_, End::After(length)) => (length.on_clock, length.elapsed),
        };
        Some(Length {
            on_clock: on_clock.min(longest),
            elapsed: elapsed.min(longest),
        })
        .filter(|length| length.total() > 0)
    }

    /// How long an instance of `event` lasts.
    pub(super) fn length_in(self, event: &Event, instance: Option<Instance>) -> Length {
        let own = instance.and_then(|instance| self.length(Some(instance.start), instance.end));
        let start = instance.map(|instance| instance.start).or(event.start);
        let is_a_date = start.is_some_and(|start| start.date_only);
        let on_clock = if is_a_date { SECONDS_PER_DAY.into() } else { 1 };
        own.or_else(|| self.length(event.start, event.end))
            .unwrap_or(Length {
                on_clock,
                elapsed: 0,
            })
    }

    /// What the clock shows as an instance ends. If it has gone back to that, all the times that it
    /// had shown before are covered too.
    pub(super) fn end_of(self, start: Moment, length: Length) -> WallTick {
        let wall = self.tick(start).plus_seconds(length.on_clock as i64);
        if length.elapsed == 0 || self.zone.is_none() || wall >= END_OF_CHANGES {
            return wall.plus_seconds(length.elapsed as i64);
        }
        let from = if length.on_clock == 0 {
            self.instant(start)
        } else {
            instant_of(wall, &self.calendar())
        };
        let end = from.plus_seconds(length.elapsed as i64).clamped();
        let calendar = self.calendar();
        let recent = from
            .next()
            .max(end.plus_seconds(-i64::from(SECONDS_PER_DAY)));
        let changes = calendar
            .offset_changes_from(recent)
            .take_while(|change| change.at <= end);
        changes
            .map(|change| change.at.on_clock(change.before))
            .fold(end.on_clock(calendar.offset_at(end)), WallTick::max)
    }
}

/// Mends the `cover` of some `instances`, which is as if the clocks never changed. The instances
/// are equally long, so only the last one to begin before a change can end its part of the cover.
/// One that begins in a gap stays as it is.
pub(super) fn across_changes(
    cover: Vec<Product>,
    instances: &Union,
    length: Length,
    place: Place<'_>,
    evaluator: &mut DayEvaluator,
) -> Result<Vec<Product>, TooIntricate> {
    if length.elapsed == 0 || place.zone.is_none() {
        return Ok(cover);
    }
    let form = store(instances.products().to_vec(), &mut evaluator.budget)?;
    let starts = Tables {
        form: form.form(),
        pool: form.pool(),
        ..Tables::EMPTY
    };
    let first_from = |wall: WallTick| {
        Some(
            starts
                .first_from(wall.clamped().instant(Offset::UTC))?
                .on_clock(Offset::UTC),
        )
    };
    let (total, margin) = (length.total() as i64, i64::from(SECONDS_PER_DAY));
    let (mut added, mut removed) = (Vec::new(), Vec::new());
    let mut next = first_from(WallTick::FIRST);
    let calendar = place.calendar();
    let from = next.map_or(Tick::LAST, |first| {
        first.plus_seconds(-margin).clamped().instant(Offset::UTC)
    });
    for change in calendar.offset_changes_from(from) {
        let (old, new) = (
            change.at.on_clock(change.before),
            change.at.on_clock(change.after),
        );
        let near = old.min(new).plus_seconds(-total)..old.plus_seconds(-(length.on_clock as i64));
        if next.is_some_and(|next| next < near.start) {
            next = first_from(near.start);
        }
        let Some(first) = next.filter(|_| old < END_OF_CHANGES) else {
            break;
        };
        evaluator.budget.spend(CHANGE_COST)?;
        if first >= near.end {
            continue;
        }
        evaluator.budget.spend_if_strict(64 * CHANGE_COST)?;
        let last = starts
            .last_until(near.end.previous().instant(Offset::UTC))
            .map_or(first, |last| last.on_clock(Offset::UTC));
        let (plain_end, end) = (
            last.plus_seconds(total),
            place.end_of(Moment::at(last.first_milli(), None), length),
        );
        added.push(plain_end..end);
        removed.push(
            end..first_from(last.next()).map_or(plain_end, |following| following.min(plain_end)),
        );
    }
    if added
        .iter()
        .chain(&removed)
        .all(|stretch| stretch.is_empty())
    {
        return Ok(cover);
    }
    let removed = Union::new(Stretches::new(removed).into_products(), evaluator)?;
    let left = Union::new(cover, evaluator)?
        .without(&removed, evaluator)?
        .left;
    Ok([left.into_products(), Stretches::new(added).into_products()].concat())
}
