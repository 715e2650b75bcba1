//! One time zone's offsets, for all years.

pub(crate) mod dst;
pub(crate) mod floating;
pub(crate) mod gap;
pub(crate) mod leaps;
pub(crate) mod sampled;
pub(crate) mod search;
pub(crate) mod shifted;
pub(crate) mod steady;

use core::ops::Range;

use crate::civil::{Year, is_leap, weekday};
use crate::const_ops::{get, load, partition_point, some};
use crate::zone::search::MAX_SHIFT;
use crate::{Offset, SECONDS_PER_DAY, SteadyOffsets, Tick, WallTick};

/// A zone's listed changes of offset, and the yearly rule that continues them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zone<'a> {
    /// Ascending entries made by [`Zone::history_entry`]. Before the first, its offset is taken to hold.
    pub history: &'a [u8],
    /// The offsets that the entries name.
    pub offsets: &'a [Offset],
    /// The New Year at which the rule takes over; [`Tick::END`] if there is none.
    pub rule_from: Tick,
    /// Entries made by [`Zone::rule_entry`], in the order of [`Zone::rule_index`]. Each of the
    /// two changes is at the same time of day in all of them.
    pub rule: &'a [u8],
    /// The offset around New Year under the rule.
    pub outer_offset: Offset,
    /// The offset between the year's two changes.
    pub inner_offset: Offset,
    /// The same offsets again, where they are quick to read.
    pub steady: SteadyOffsets<'a>,
}

/// The instants `start..end`, which share an offset. The next segment may share it too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Segment {
    pub start: Tick,
    pub end: Tick,
    pub offset: Offset,
    /// The offset just before `start`.
    pub previous_offset: Offset,
}

/// A moment at which the clocks are changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OffsetChange {
    /// The first instant with the new offset.
    pub at: Tick,
    /// The old offset.
    pub before: Offset,
    /// The new offset.
    pub after: Offset,
}

/// Five bytes of tick, and the index of an offset.
type HistoryEntry = [u8; 6];

/// Two `u32`.
type RuleEntry = [u8; 8];

impl Zone<'_> {
    /// How many entries a rule has.
    pub const RULE_ENTRIES: usize = 14;

    /// The entry that says: from `tick` on, the offset is the one with this index.
    pub const fn history_entry(tick: Tick, offset_index: u8) -> HistoryEntry {
        let [a, b, c, d, e, ..] = tick.get().to_le_bytes();
        [a, b, c, d, e, offset_index]
    }

    /// The entry for a year whose two changes are this many seconds after its New Year in UTC.
    pub const fn rule_entry(first: u32, second: u32) -> RuleEntry {
        (first as u64 | ((second as u64) << 32)).to_le_bytes()
    }

    /// Which entry of a rule serves a year: by the weekday of January 1, common years first.
    #[inline(always)]
    pub const fn rule_index(year: Year) -> usize {
        (is_leap(year.number) as u32 * 7 + weekday(year.start)) as usize
    }

    /// The zone without the history that no query from `from` on reads.
    #[must_use]
    pub fn without_history_before(self, from: Tick) -> Self {
        // A query about a date looks some days back, and a segment needs the offset before it.
        let needed_from = from.plus_seconds(-4 * MAX_SHIFT);
        let (entries, _): (&[HistoryEntry], _) = self.history.as_chunks();
        let begun = entries.partition_point(|entry| tick_of(entry) <= needed_from);
        Self {
            history: entries[begun.saturating_sub(1)..].as_flattened(),
            ..self
        }
    }

    /// The offset at `tick`, which is in range, unless the history for it was left out.
    #[inline]
    pub const fn known_offset_at(self, tick: Tick) -> Option<Offset> {
        if tick.is_before(tick_of(&self.entry(0))) {
            None
        } else {
            Some(self.segment(tick).offset)
        }
    }

    /// As [`Tables::first_showing`](crate::Tables::first_showing), in seconds, unless the history
    /// for it was left out or it is out of range.
    #[inline]
    pub const fn known_first_showing(self, wall: WallTick) -> Option<Tick> {
        let at_any_offset = wall.instant(Offset::UTC).plus_seconds(-MAX_SHIFT).clamped();
        some!(self.known_offset_at(at_any_offset));
        let mut segment = self.segment(at_any_offset);
        let mut instant = wall.instant(segment.offset);
        while !instant.is_before(segment.end) && segment.end.is_in_range() {
            segment = self.segment(segment.end);
            instant = wall.instant(segment.offset).at_least(segment.start);
        }
        if instant.is_in_range() {
            Some(instant)
        } else {
            None
        }
    }

    /// The segment that holds `tick`, which is in range.
    #[inline]
    pub(crate) const fn segment(self, tick: Tick) -> Segment {
        if tick.is_before(self.rule_from) {
            self.listed_segment(tick)
        } else {
            self.ruled_segment(tick)
        }
    }

    /// The offset at `tick`, which is in range.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn offset_at(self, tick: Tick) -> Offset {
        if let Some(offset) = self.steady.at(tick) {
            offset
        } else if tick.is_before(self.rule_from) {
            self.segment(tick).offset
        } else {
            self.ruled_segment(tick).offset
        }
    }

    /// The lesser of the rule's two offsets, and how many seconds more the other is.
    #[inline(always)]
    pub(crate) fn rule_offsets(self) -> (Offset, u32) {
        let (outer, inner) = (self.outer_offset, self.inner_offset);
        (outer.min(inner), outer.seconds().abs_diff(inner.seconds()))
    }

    /// The seconds of the day that the rule's two changes skip or repeat, if there is a rule. They
    /// are the same every year, and may run over midnight.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn changing_times(self) -> Option<[Range<u32>; 2]> {
        let changes = u64::from_le_bytes(*self.rule.first_chunk()?);
        let (lesser, length) = self.rule_offsets();
        let times = |since_new_year: u32| {
            let start = since_new_year.wrapping_add_signed(lesser.seconds()) % SECONDS_PER_DAY;
            start..start + length
        };
        Some([times(changes as u32), times((changes >> 32) as u32)])
    }

    /// The start of the history's last segment.
    #[inline(always)]
    pub(crate) fn last_listed_change(self) -> Tick {
        self.history.last_chunk().map_or(Tick::FIRST, tick_of)
    }

    /// The rule cuts each year in three: before, between and after its two changes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn ruled_segment(self, tick: Tick) -> Segment {
        let year = Year::of(tick.on_clock(Offset::UTC).split().day);
        let new_year = WallTick::midnight(year.start).instant(Offset::UTC);
        let entry: RuleEntry = load(self.rule, Self::rule_index(year) * size_of::<RuleEntry>());
        let changes = u64::from_le_bytes(entry);
        let year_length = (365 + is_leap(year.number) as u32) * SECONDS_PER_DAY;
        let edges = [0, changes as u32, (changes >> 32) as u32, year_length];
        // The offset before each edge.
        let offsets = [
            self.outer_offset,
            self.outer_offset,
            self.inner_offset,
            self.outer_offset,
        ];

        // Which part of the year it is cannot be predicted, so it is an index and not a branch.
        let now = tick.seconds_since(new_year) as u32;
        let part = (now >= edges[1]) as usize + (now >= edges[2]) as usize;
        Segment {
            start: new_year.plus_seconds(edges[part] as i64),
            end: new_year.plus_seconds(edges[part + 1] as i64),
            offset: offsets[part + 1],
            previous_offset: offsets[part],
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn listed_segment(self, tick: Tick) -> Segment {
        let (entries, _): (&[HistoryEntry], _) = self.history.as_chunks();
        // Most queries are about the present, which is after the last entry.
        let begun = match entries.last() {
            Some(last) if !tick_of(last).is_after(tick) => entries.len(),
            _ => partition_point!(entries, |entry| !tick_of(entry).is_after(tick)),
        };
        let begun = if begun == 0 { 1 } else { begun };
        let current = self.entry(begun - 1);
        let previous = self.entry(begun.saturating_sub(2));
        Segment {
            start: if begun == 1 {
                Tick::FIRST
            } else {
                tick_of(&current)
            },
            end: match get(entries, begun) {
                Some(next) => tick_of(next),
                None => self.rule_from,
            },
            offset: self.offset_of(&current),
            previous_offset: self.offset_of(&previous),
        }
    }

    #[inline(always)]
    const fn entry(self, index: usize) -> HistoryEntry {
        load(self.history, index * size_of::<HistoryEntry>())
    }

    #[inline(always)]
    const fn offset_of(self, &[.., index]: &HistoryEntry) -> Offset {
        match get(self.offsets, index as usize) {
            Some(offset) => *offset,
            None => Offset::UTC,
        }
    }
}

#[inline(always)]
const fn tick_of(&[a, b, c, d, high, _]: &HistoryEntry) -> Tick {
    Tick::new(u32::from_le_bytes([a, b, c, d]) as i64 | ((high as i64) << 32))
}

/// A zone for tests, an hour ahead of UTC from [`SPRING`](example::SPRING) to
/// [`AUTUMN`](example::AUTUMN), and otherwise level with it.
#[cfg(test)]
pub(crate) mod example {
    use super::*;

    /// 02:00 becomes 03:00.
    pub const SPRING: Tick = WallTick::on(800_000, 2 * 3600).instant(Offset::UTC);
    /// 03:00 becomes 02:00.
    pub const AUTUMN: Tick = WallTick::on(800_200, 2 * 3600).instant(Offset::UTC);
    pub const SUMMER: Offset = Offset::new(3600);

    pub const ZONE: Zone<'static> = Zone {
        history: [
            Zone::history_entry(Tick::FIRST, 0),
            Zone::history_entry(SPRING, 1),
            Zone::history_entry(AUTUMN, 0),
        ]
        .as_flattened(),
        offsets: &[Offset::UTC, SUMMER],
        rule_from: Tick::END,
        rule: &[],
        outer_offset: Offset::UTC,
        inner_offset: Offset::UTC,
        steady: SteadyOffsets::NONE,
    };
}

#[cfg(test)]
mod tests {
    use super::example::{AUTUMN, SPRING, SUMMER, ZONE};
    use super::*;

    const UTC: Offset = Offset::UTC;

    fn assert_segment(zone: Zone<'_>, start: Tick, end: Tick, offsets: [Offset; 2]) {
        let [previous_offset, offset] = offsets;
        let expected = Segment {
            start,
            end,
            offset,
            previous_offset,
        };
        assert_eq!(zone.segment(start), expected);
        assert_eq!(zone.segment(end.previous()), expected);
    }

    #[test]
    fn the_history_is_cut_at_each_entry() {
        assert_segment(ZONE, Tick::FIRST, SPRING, [UTC, UTC]);
        assert_segment(ZONE, SPRING, AUTUMN, [UTC, SUMMER]);
        assert_segment(ZONE, AUTUMN, Tick::END, [SUMMER, UTC]);
    }

    #[test]
    fn the_rule_cuts_a_year_by_its_own_entry() {
        let new_year = |year| WallTick::midnight(Year::new(year).start).instant(UTC);
        // 3000 begins on a Wednesday, and 3004, a leap year, on a Sunday.
        let mut rule = [[0; 8]; Zone::RULE_ENTRIES];
        rule[2] = Zone::rule_entry(1000, 2000);
        rule[7 + 6] = Zone::rule_entry(3000, 4000);
        let rule = rule.as_flattened();
        let zone = Zone {
            rule_from: new_year(3000),
            rule,
            inner_offset: SUMMER,
            ..ZONE
        };

        assert_segment(zone, AUTUMN, new_year(3000), [SUMMER, UTC]);
        for (year, first_change) in [(3000, 1000), (3004, 3000)] {
            let first = new_year(year).plus_seconds(first_change);
            let second = first.plus_seconds(1000);
            assert_segment(zone, new_year(year), first, [UTC, UTC]);
            assert_segment(zone, first, second, [UTC, SUMMER]);
            assert_segment(zone, second, new_year(year + 1), [SUMMER, UTC]);
        }
    }
}
