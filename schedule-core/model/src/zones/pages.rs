//! Cutting a zone into the pages of its [`SteadyOffsets`].

use alloc::vec::Vec;

use schedule_engine::{OffsetChange, SECONDS_PER_DAY, SteadyOffsets, Tables, Tick};

use super::Pages;
use crate::arithmetic::gcd;

/// No change of the clocks moves an occurrence that is this many seconds away.
const REACH: i64 = 3 * SECONDS_PER_DAY as i64;

fn page_start(page: usize) -> Tick {
    SteadyOffsets::ORIGIN.plus_seconds(page as i64 * SteadyOffsets::PAGE_SECONDS)
}

pub(super) fn of(calendar: &Tables<'_>) -> Pages {
    let end = page_start(SteadyOffsets::PAGES).plus_seconds(REACH);
    let changes: Vec<_> = calendar
        .offset_changes_from(SteadyOffsets::ORIGIN.plus_seconds(-REACH))
        .take_while(|change| change.at < end)
        .collect();
    let steady_from = match last_irregular(&changes) {
        _ if calendar.offset_at(end).seconds() % 60 != 0 => return Pages::NONE,
        Some(change) => change.plus_seconds(REACH),
        None => SteadyOffsets::ORIGIN,
    };
    let pages = (0..SteadyOffsets::PAGES).flat_map(|page| {
        let start = page_start(page);
        let earliest = start.plus_seconds(-SteadyOffsets::MARGIN);
        let latest = page_start(page + 1).plus_seconds(SteadyOffsets::MARGIN);
        let before = |tick| changes.partition_point(|change| change.at < tick);
        let unsteady = match changes[before(earliest)..before(latest)] {
            _ if start < steady_from => 0..SteadyOffsets::PAGE_SECONDS,
            [] => 0..0,
            [first @ last] | [first, .., last] => {
                let [first, last] = [first, last].map(|change| change.at.seconds_since(start));
                first - SteadyOffsets::MARGIN..last + SteadyOffsets::MARGIN
            }
        };
        let last_near = latest.previous();
        SteadyOffsets::page(
            unsteady,
            calendar.offset_at(earliest.previous()),
            calendar.offset_at(last_near),
        )
    });
    // A change can move an occurrence to its own instant, or by the offset on either side of it.
    let earliest = steady_from.plus_seconds(-REACH);
    let grain = changes
        .iter()
        .filter(|change| change.at > earliest)
        .flat_map(|change| [change.at.get(), change.before.seconds().into()])
        .chain([calendar.offset_at(end).seconds().into()])
        .map(i64::unsigned_abs)
        .fold(SECONDS_PER_DAY.into(), gcd);
    Pages {
        bytes: pages.collect(),
        steady_from,
        grain,
    }
}

/// The last change that is not in whole minutes, or from an offset far from a later one.
fn last_irregular(changes: &[OffsetChange]) -> Option<Tick> {
    let final_offset = changes.last()?.after.seconds();
    let (mut least, mut most) = (final_offset, final_offset);
    let irregular = changes.iter().rfind(|change| {
        let offset = change.before.seconds();
        (least, most) = (least.min(offset), most.max(offset));
        i64::from(most - least) > SteadyOffsets::MOST_SPREAD
            || offset % 60 != 0
            || change.at.get() % 60 != 0
    });
    irregular.map(|change| change.at)
}
