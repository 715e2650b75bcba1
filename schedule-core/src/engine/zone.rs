//! One time zone's offsets, for all years.

use crate::civil::{Year, is_leap, join, split, weekday};
use crate::constant::{get, load, partition_point};

/// A zone's listed transitions, and the yearly rule that continues them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zone<'a> {
    /// Ascending entries made by [`Zone::entry`]. The first is at tick 0.
    pub history: &'a [u8],
    /// The offsets that the entries name, in seconds.
    pub offsets: &'a [i32],
    /// The New Year, as a tick, at which the rule takes over; past the last tick if there is none.
    pub rule_from: i64,
    /// For each weekday of January 1, in common and then in leap years, the seconds
    /// from New Year (UTC) to the year's two transitions, as `u32`.
    pub rule: &'a [u8],
    /// The offset around New Year under the rule.
    pub outer_offset: i32,
    /// The offset between the year's two transitions.
    pub inner_offset: i32,
}

/// The instants `start..end`, which share an offset. The next segment may share it too.
#[derive(Clone, Copy, Debug)]
pub(super) struct Segment {
    pub start: i64,
    pub end: i64,
    pub offset: i32,
    /// The offset just before `start`.
    pub previous_offset: i32,
}

/// Five bytes of tick, and the index of an offset.
const ENTRY: usize = 6;

impl Zone<'_> {
    /// The history entry that says: from `tick` on, the offset is the one with this index.
    pub const fn entry(tick: i64, offset_index: u8) -> [u8; ENTRY] {
        let [a, b, c, d, e, ..] = tick.to_le_bytes();
        [a, b, c, d, e, offset_index]
    }

    /// The seconds that wall clocks are ahead of UTC at `tick`, which is in range.
    pub const fn offset_at(self, tick: i64) -> i32 {
        self.segment(tick).offset
    }

    #[inline]
    pub(super) const fn segment(self, tick: i64) -> Segment {
        if tick < self.rule_from { self.listed_segment(tick) } else { self.ruled_segment(tick) }
    }

    #[inline(always)]
    const fn ruled_segment(self, tick: i64) -> Segment {
        let year = Year::of(split(tick).0);
        let (leap, new_year) = (is_leap(year.number) as u32, join(year.start, 0));
        let changes =
            u64::from_le_bytes(load(self.rule, (leap * 7 + weekday(year.start)) as usize * 8));
        let edges = [0, changes as u32, (changes >> 32) as u32, (365 + leap) * 86_400];
        let offsets = [self.outer_offset, self.outer_offset, self.inner_offset, self.outer_offset];
        // Which third of the year it is cannot be predicted, so it is an index and not a branch.
        let now = (tick - new_year) as u32;
        let third = (now >= edges[1]) as usize + (now >= edges[2]) as usize;
        Segment {
            start: new_year + edges[third] as i64,
            end: new_year + edges[third + 1] as i64,
            offset: offsets[third + 1],
            previous_offset: offsets[third],
        }
    }

    #[inline(always)]
    const fn listed_segment(self, tick: i64) -> Segment {
        let (entries, _) = self.history.as_chunks::<ENTRY>();
        // Most queries are about the present, which is after the last entry.
        let begun = match entries.last() {
            Some(last) if tick_of(last) <= tick => entries.len(),
            _ => partition_point!(entries, |entry| tick_of(entry) <= tick),
        };
        let current = load(self.history, begun.saturating_sub(1) * ENTRY);
        Segment {
            start: tick_of(&current),
            end: if let Some(next) = get(entries, begun) { tick_of(next) } else { self.rule_from },
            offset: self.offset_of(&current),
            previous_offset: self.offset_of(&load(self.history, begun.saturating_sub(2) * ENTRY)),
        }
    }

    #[inline(always)]
    const fn offset_of(self, entry: &[u8; ENTRY]) -> i32 {
        if let Some(offset) = get(self.offsets, entry[5] as usize) { *offset } else { 0 }
    }
}

#[inline(always)]
const fn tick_of(&[a, b, c, d, e, _]: &[u8; ENTRY]) -> i64 {
    u32::from_le_bytes([a, b, c, d]) as i64 | (e as i64) << 32
}
