//! Sets of days, months or years that are periodic piece by piece.
//!
//! A list of dates, "every 14th day from here" and "only the 2,000,000th day" each
//! take a few words this way, and a search in any of them takes no walk.

use crate::civil::Month;
use crate::const_ops::{get, last_of_first, max, min, partition_point, remainder, some};
use crate::{MonthDayMask, Slice};

/// The numbers `start..end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Range {
    /// The first number.
    pub start: u32,
    /// One past the last.
    pub end: u32,
}

/// A stretch of a series in which one pattern repeats. It has a member.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Piece {
    /// Where the pattern begins.
    pub start: u32,
    /// One past where it ends.
    pub end: u32,
    /// The pattern's length.
    pub period: u32,
    /// The pattern's members, as ascending ranges.
    pub ranges: Slice,
}

impl Piece {
    /// Where `index` falls in the pattern.
    const fn phase(&self, index: u32) -> u32 {
        remainder(index - self.start, self.period)
    }
}

/// Ascending pieces that do not overlap.
#[derive(Clone, Copy, Debug)]
pub struct Series<'a> {
    /// The pieces.
    pub pieces: &'a [Piece],
    /// The array that their patterns point into.
    pub ranges: &'a [Range],
}

impl Series<'_> {
    /// Some consecutive members, beginning with the first member from `index`.
    pub const fn run_from(self, index: u32) -> Option<Range> {
        let mut at = partition_point!(self.pieces, |piece| piece.end <= index);
        loop {
            let piece = some!(get(self.pieces, at));
            let index = max(index, piece.start);
            if piece.period == 1 {
                return Some(Range {
                    start: index,
                    end: piece.end,
                });
            }
            let pattern = piece.ranges.of(self.ranges);
            let phase = piece.phase(index);
            let passed = partition_point!(pattern, |range| range.end <= phase);
            let mut cycle_start = index - phase;
            let range = match get(pattern, passed) {
                Some(range) => range,
                None => {
                    cycle_start += piece.period;
                    some!(pattern.first())
                }
            };
            if cycle_start + range.start < piece.end {
                return Some(Range {
                    start: max(index, cycle_start + range.start),
                    end: min(piece.end, cycle_start + range.end),
                });
            }
            at += 1;
        }
    }

    /// The first member from `index`.
    #[inline]
    pub const fn first_from(self, index: u32) -> Option<u32> {
        Some(some!(self.run_from(index)).start)
    }

    /// The last member until `index`.
    pub const fn last_until(self, index: u32) -> Option<u32> {
        let mut pieces_begun = partition_point!(self.pieces, |piece| piece.start <= index);
        loop {
            let piece = some!(last_of_first(self.pieces, pieces_begun));
            let index = min(index, piece.end - 1);
            let pattern = piece.ranges.of(self.ranges);
            let phase = piece.phase(index);
            let ranges_begun = partition_point!(pattern, |range| range.start <= phase);
            let cycle_start = index - phase;
            if let Some(range) = last_of_first(pattern, ranges_begun) {
                return Some(min(index, cycle_start + range.end - 1));
            }
            if cycle_start > piece.start {
                return Some(cycle_start - piece.period + some!(pattern.last()).end - 1);
            }
            pieces_begun -= 1;
        }
    }

    /// Whether `index` is a member.
    #[inline]
    pub const fn contains(self, index: u32) -> bool {
        matches!(self.first_from(index), Some(found) if found == index)
    }

    /// For a series of days, its members in `month`.
    pub const fn month_mask(self, month: Month) -> MonthDayMask {
        let mut mask = MonthDayMask::NONE;
        let mut day = month.start;
        while day < month.end()
            && let Some(run) = self.run_from(day)
        {
            mask = mask.or(month.days_in(run.start, run.end));
            day = run.end;
        }
        mask
    }

    /// How many members lie in `from..to`, which is not backwards.
    pub(crate) fn count(self, from: u32, to: u32) -> u32 {
        let passed = self.pieces.partition_point(|piece| piece.end <= from);
        let rest = Self {
            pieces: self.pieces.get(passed..).unwrap_or_default(),
            ..self
        };
        rest.count_before(to) - rest.count_before(from)
    }

    /// How many members are less than `index`.
    pub const fn count_before(self, index: u32) -> u32 {
        let mut count = 0;
        let mut pieces = self.pieces;
        while let [piece, later_pieces @ ..] = pieces
            && piece.start < index
        {
            let end = min(index, piece.end);
            let whole_cycles = (end - piece.start) / max(piece.period, 1);
            let mut pattern = piece.ranges.of(self.ranges);
            while let [range, later_ranges @ ..] = pattern {
                let in_last_cycle = min(piece.phase(end), range.end).saturating_sub(range.start);
                count += whole_cycles * (range.end - range.start) + in_last_cycle;
                pattern = later_ranges;
            }
            pieces = later_pieces;
        }
        count
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 2 and 3; then from 10 to 25, the second, fourth and fifth of each six.
    const SERIES: Series<'static> = Series {
        pieces: &[
            Piece {
                start: 2,
                end: 4,
                period: 1,
                ranges: Slice { at: 0, len: 1 },
            },
            Piece {
                start: 10,
                end: 26,
                period: 6,
                ranges: Slice { at: 1, len: 2 },
            },
            Piece {
                start: 30,
                end: 36,
                period: 6,
                ranges: Slice { at: 1, len: 1 },
            },
        ],
        ranges: &[
            Range { start: 0, end: 1 },
            Range { start: 1, end: 2 },
            Range { start: 3, end: 5 },
        ],
    };
    const MEMBERS: [u32; 11] = [2, 3, 11, 13, 14, 17, 19, 20, 23, 25, 31];

    #[test]
    fn every_query_agrees_with_the_list_of_members() {
        for index in 0..40 {
            let (before, from) = MEMBERS.split_at(MEMBERS.partition_point(|&m| m < index));
            let until = MEMBERS.into_iter().rfind(|&member| member <= index);
            assert_eq!(SERIES.first_from(index), from.first().copied(), "{index}");
            assert_eq!(SERIES.last_until(index), until, "{index}");
            assert_eq!(SERIES.contains(index), MEMBERS.contains(&index), "{index}");
            assert_eq!(SERIES.count_before(index) as usize, before.len(), "{index}");
        }
    }

    #[test]
    fn a_run_ends_with_its_range_or_its_piece() {
        assert_eq!(SERIES.run_from(12), Some(Range { start: 13, end: 15 }));
        assert_eq!(SERIES.run_from(24), Some(Range { start: 25, end: 26 }));
    }

    #[test]
    fn day_0_is_the_first_of_the_first_month() {
        let in_january = MEMBERS[..10].iter().map(|day| day + 1);
        assert!(SERIES.month_mask(Month::new(0)).iter().eq(in_january));
        assert!(SERIES.month_mask(Month::new(1)).iter().eq([1]));
    }
}
