//! A zone's offset in one load, for the instants that are far from any change of it.
//!
//! From one such instant to another, occurrences are simply those of the wall clock. So a query
//! reads the offset, searches once, and reads the offset again at its answer.

use crate::civil::year_start;
use crate::const_ops::{get, some};
use crate::form::group::Pass;
use crate::zone::search::search;
use crate::{Offset, Tables, Tick, WallTick};

/// Whether the target gets the tables that only save time. Smaller ones keep their flash.
pub const HAS_SHORTCUTS: bool = cfg!(target_pointer_width = "64");

/// Made of [`SteadyOffsets::page`], one for each [`SteadyOffsets::PAGE_SECONDS`]. It may be empty.
///
/// All its offsets are whole minutes, and lie within [`SteadyOffsets::MOST_SPREAD`] of each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SteadyOffsets<'a>(&'a [u8]);

/// The first slot that is not steady, how many are not, and the minutes of the offset after and
/// before those; each in two bytes.
type Page = [u8; 8];

const PAGE_BITS: u32 = 23;
const SLOT_BITS: u32 = 8;

impl<'a> SteadyOffsets<'a> {
    /// No instant is known to be steady.
    pub const NONE: Self = Self(&[]);
    /// Where the first page begins: the Monday before 1970.
    pub const ORIGIN: Tick = WallTick::midnight(year_start(1970) - 3).instant(Offset::UTC);
    /// About 97 days, so that few pages have two changes.
    pub const PAGE_SECONDS: i64 = 1 << PAGE_BITS;
    /// Enough to reach 2100.
    pub const PAGES: usize = 490;
    /// In seconds.
    pub const MOST_SPREAD: i64 = 2 * 3600;
    /// How many seconds a steady instant is from any change. An answer is first placed with the
    /// wrong offset, which takes up one spread, and the other keeps it out of a gap or an overlap.
    pub const MARGIN: i64 = 2 * Self::MOST_SPREAD + 1;

    /// The table of these pages, if the target is to have it.
    pub const fn new(pages: &'a [u8]) -> Self {
        if HAS_SHORTCUTS {
            Self(pages)
        } else {
            Self::NONE
        }
    }

    /// What it was made of.
    pub const fn pages(self) -> &'a [u8] {
        self.0
    }

    /// A page that is steady but for some of its seconds, which may reach outside it.
    pub fn page(unsteady: core::ops::Range<i64>, before: Offset, after: Offset) -> Page {
        let [start, end] =
            [unsteady.start, unsteady.end].map(|second| second.clamp(0, Self::PAGE_SECONDS) as u32);
        let first_slot = start >> SLOT_BITS;
        let slots = end.div_ceil(1 << SLOT_BITS) - first_slot;
        let minutes = |offset: Offset| (offset.seconds() / 60) as u16;
        let fields = [
            first_slot as u16,
            slots as u16,
            minutes(after),
            minutes(before),
        ];
        core::array::from_fn(|index| fields[index / 2].to_le_bytes()[index % 2])
    }

    /// The offset at `tick`, if that is steady.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn at(self, tick: Tick) -> Option<Offset> {
        if !HAS_SHORTCUTS {
            return None;
        }
        // An earlier tick wraps to a huge number, and is past the last page.
        let elapsed = tick.seconds_since(Self::ORIGIN) as u64;
        let (pages, _): (&[Page], _) = self.0.as_chunks();
        let page = some!(get(pages, (elapsed >> PAGE_BITS) as usize));
        let slot = (elapsed as u32 % (1 << PAGE_BITS)) >> SLOT_BITS;
        let since_unsteady = slot.wrapping_sub(field(page, 0) as u32);
        if since_unsteady < field(page, 1) as u32 {
            return None;
        }
        // The side of the change cannot be predicted, so its sign is an index and not a branch.
        let is_before = (since_unsteady >> 31) as usize;
        Some(Offset::new(field(page, 2 + is_before) as i16 as i32 * 60))
    }

    /// The instant that shows `wall`, if that is steady. `near` is any of the table's offsets.
    #[inline(always)]
    pub(crate) const fn instant(self, wall: WallTick, near: Offset) -> Option<Tick> {
        Some(wall.instant(some!(self.at(wall.instant(near)))))
    }
}

#[inline(always)]
const fn field(page: &Page, index: usize) -> u16 {
    let (fields, _) = page.as_chunks();
    u16::from_le_bytes(fields[index])
}

// `None` from these leaves the question to the search by segments.
impl Tables<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn steady_first_from(
        &self,
        steady: SteadyOffsets<'_>,
        tick: Tick,
    ) -> Option<Tick> {
        let offset = some!(steady.at(tick));
        let found = self
            .form
            .first_from(&self.pool, tick.on_clock(offset), Pass::Unzoned);
        steady.instant(some!(found), offset)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn steady_last_until(
        &self,
        steady: SteadyOffsets<'_>,
        tick: Tick,
    ) -> Option<Tick> {
        let offset = some!(steady.at(tick));
        let found = self
            .form
            .last_until(&self.pool, tick.on_clock(offset), Pass::Unzoned);
        steady.instant(some!(found), offset)
    }
}

// Beside steady offsets that search is rare, so all schedules share one copy of it. These take the
// tables by value, so that a constant is written out only on the way to them.
impl Tables<'_> {
    #[cold]
    #[inline(never)]
    pub(crate) const fn first_by_segment(self, tick: Tick) -> Option<Tick> {
        let zone = some!(self.zone);
        search!(step_ahead, self, zone, tick)
    }

    #[cold]
    #[inline(never)]
    pub(crate) const fn last_by_segment(self, tick: Tick) -> Option<Tick> {
        let zone = some!(self.zone);
        search!(step_back, self, zone, tick)
    }

    #[cold]
    #[inline(never)]
    pub(crate) const fn contains_by_segment(self, tick: Tick) -> bool {
        matches!(self.zone, Some(zone) if self.form.contains_in(&self.pool, zone.segment(tick), tick))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::civil::weekday;

    #[test]
    fn the_pages_begin_on_a_monday_and_reach_2100() {
        let origin = SteadyOffsets::ORIGIN.on_clock(Offset::UTC);
        let length = SteadyOffsets::PAGES as i64 * SteadyOffsets::PAGE_SECONDS;
        assert_eq!(weekday(origin.split().day), 0);
        assert!(origin.plus_seconds(length).split().day > year_start(2100));
    }

    #[test]
    #[cfg(target_pointer_width = "64")]
    fn a_page_has_no_offset_in_the_slots_that_its_unsteady_seconds_touch() {
        let (before, after) = (Offset::new(-5 * 3600), Offset::new(1800));
        let page = SteadyOffsets::page(300..513, before, after);
        let at = |second| SteadyOffsets::new(&page).at(SteadyOffsets::ORIGIN.plus_seconds(second));
        let last = SteadyOffsets::PAGE_SECONDS - 1;
        assert_eq!([0, 255].map(at), [Some(before); 2]);
        assert_eq!([768, last].map(at), [Some(after); 2]);
        assert_eq!([-1, 256, 767, last + 1].map(at), [None; 4]);
    }
}
