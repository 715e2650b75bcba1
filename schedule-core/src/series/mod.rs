//! Sets of days, months or years that are periodic piece by piece.
//!
//! A list of dates, "every 14th day from here" and "only the 2,000,000th day" each
//! take a few words this way, and a search in any of them takes no walk.

#[cfg(feature = "compile")]
mod algebra;
#[cfg(feature = "compile")]
mod buffer;

#[cfg(feature = "compile")]
pub(crate) use buffer::{END, SeriesBuf};

use crate::civil::Month;
use crate::constant::{Slice, get, max, min, partition_point, some};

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
    const fn phase(&self, index: u32) -> u32 {
        if let Some(phase) = (index - self.start).checked_rem(self.period) { phase } else { 0 }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Series<'a> {
    pub pieces: &'a [Piece],
    pub ranges: &'a [Range],
}

impl Series<'_> {
    /// Some consecutive members, beginning with the first member from `index`.
    pub(crate) const fn run_from(self, index: u32) -> Option<Range> {
        let pieces = self.pieces;
        let mut at = partition_point!(pieces, |piece| piece.end <= index);
        loop {
            let piece = some!(get(pieces, at));
            let index = max(index, piece.start);
            if piece.period == 1 {
                return Some(Range { start: index, end: piece.end });
            }
            let (ranges, phase) = (piece.ranges.of(self.ranges), piece.phase(index));
            let passed = partition_point!(ranges, |range| range.end <= phase);
            let (base, range) = match get(ranges, passed) {
                Some(range) => (index - phase, range),
                None => (index - phase + piece.period, some!(ranges.first())),
            };
            if base + range.start < piece.end {
                return Some(Range {
                    start: max(index, base + range.start),
                    end: min(piece.end, base + range.end),
                });
            }
            at += 1;
        }
    }

    #[inline]
    pub(crate) const fn first_from(self, index: u32) -> Option<u32> {
        Some(some!(self.run_from(index)).start)
    }

    pub(crate) const fn last_until(self, index: u32) -> Option<u32> {
        let pieces = self.pieces;
        let mut at = partition_point!(pieces, |piece| piece.start <= index);
        loop {
            at = some!(at.checked_sub(1));
            let piece = some!(get(pieces, at));
            let index = min(index, piece.end - 1);
            let (ranges, phase) = (piece.ranges.of(self.ranges), piece.phase(index));
            let begun = partition_point!(ranges, |range| range.start <= phase);
            let base = index - phase;
            if let Some(range) = get(ranges, begun.wrapping_sub(1)) {
                return Some(min(index, base + range.end - 1));
            }
            if base > piece.start {
                return Some(base - piece.period + some!(ranges.last()).end - 1);
            }
        }
    }

    #[inline]
    pub(crate) const fn contains(self, index: u32) -> bool {
        matches!(self.first_from(index), Some(found) if found == index)
    }

    /// One bit for each day of `month` that is a member.
    pub(crate) const fn month_mask(self, month: Month) -> u32 {
        let (mut mask, mut day) = (0, month.start);
        while day < month.end()
            && let Some(run) = self.run_from(day)
        {
            mask |= month.mask(run.start, run.end);
            day = run.end;
        }
        mask
    }

    /// How many members are less than `index`.
    pub(crate) const fn count_before(self, index: u32) -> u32 {
        let (mut count, mut pieces) = (0, self.pieces);
        while let [piece, later @ ..] = pieces
            && piece.start < index
        {
            let end = min(index, piece.end);
            let (phase, mut ranges) = (piece.phase(end), piece.ranges.of(self.ranges));
            let cycles = (end - piece.start) / max(piece.period, 1);
            while let [range, later @ ..] = ranges {
                count += cycles * (range.end - range.start)
                    + min(phase, range.end).saturating_sub(range.start);
                ranges = later;
            }
            pieces = later;
        }
        count
    }
}
