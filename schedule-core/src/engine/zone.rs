//! One time zone's offsets, for all years.

use crate::civil::{Year, is_leap, join, split, weekday};
use crate::constant::{get, load, partition_point};

/// A zone's listed transitions, and the yearly rule that continues them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zone<'a> {
    /// Ascending entries made by [`Zone::entry`]. The first is at tick 0.
    pub history: &'a [u8],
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

const OFFSET_BITS: u32 = 20;

impl Zone<'_> {
    /// The history entry that says: from `tick` on, the offset is `offset`.
    pub const fn entry(tick: i64, offset: i32) -> [u8; 8] {
        (tick << OFFSET_BITS | (offset + (1 << (OFFSET_BITS - 1))) as i64).to_le_bytes()
    }

    /// The seconds that wall clocks are ahead of UTC at `tick`, which is in range.
    pub const fn offset_at(&self, tick: i64) -> i32 {
        self.segment(tick).offset
    }

    #[inline]
    pub(super) const fn segment(&self, tick: i64) -> Segment {
        if tick < self.rule_from { self.listed_segment(tick) } else { self.ruled_segment(tick) }
    }

    #[inline]
    const fn ruled_segment(&self, tick: i64) -> Segment {
        let year = Year::of(split(tick).0);
        let (leap, new_year) = (is_leap(year.number) as u32, join(year.start, 0));
        let changes =
            u64::from_le_bytes(load(self.rule, (leap * 7 + weekday(year.start)) as usize * 8));
        let (first, second, now) =
            (changes as u32, (changes >> 32) as u32, (tick - new_year) as u32);
        // The third of the year is a coin toss, so it selects and does not branch.
        let (past_first, past_second) = (now >= first, now >= second);
        let start = if past_second { second } else { first * past_first as u32 };
        let end = if past_first { second } else { first };
        let end = if past_second { (365 + leap) * 86_400 } else { end };
        Segment {
            start: new_year + start as i64,
            end: new_year + end as i64,
            offset: if past_first == past_second { self.outer_offset } else { self.inner_offset },
            previous_offset: if past_second { self.inner_offset } else { self.outer_offset },
        }
    }

    #[inline]
    const fn listed_segment(&self, tick: i64) -> Segment {
        let (entries, _) = self.history.as_chunks::<8>();
        // Most queries are about the present, which is after the last entry.
        let begun = match entries.last() {
            Some(last) if decode(last).0 <= tick => entries.len(),
            _ => partition_point!(entries, |entry| decode(entry).0 <= tick),
        };
        let (start, offset) = decode(&load(self.history, begun.saturating_sub(1) * 8));
        Segment {
            start,
            end: if let Some(next) = get(entries, begun) { decode(next).0 } else { self.rule_from },
            offset,
            previous_offset: decode(&load(self.history, begun.saturating_sub(2) * 8)).1,
        }
    }
}

/// The tick and offset of a history entry.
#[inline(always)]
const fn decode(entry: &[u8; 8]) -> (i64, i32) {
    let entry = i64::from_le_bytes(*entry);
    (entry >> OFFSET_BITS, (entry as i32 & ((1 << OFFSET_BITS) - 1)) - (1 << (OFFSET_BITS - 1)))
}
