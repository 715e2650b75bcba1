//! An owned series, and the one way to add a piece to it.

use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::civil::LAST_DAY;
use schedule_engine::{Piece, Range, Series};

use super::pattern::Pattern;
use crate::pooling;

/// No series has a member from here on. The margin lets a relative series be moved earlier.
pub const END: u32 = LAST_DAY + 64;

/// A series in normal form: each piece starts on a member and has its shortest period.
///
/// A piece with a period of 1 is a *plain run*: all of its numbers are members.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct SeriesBuf {
    pieces: Vec<Piece>,
    ranges: Vec<Range>,
}

impl SeriesBuf {
    /// The numbers `start..end`.
    pub fn range(start: u32, end: u32) -> Self {
        let mut series = Self::default();
        series.push_run(start, end.min(END));
        series
    }

    /// `width` numbers out of every `period`, from `start` to just before `end`.
    pub fn every(start: u32, end: u32, period: u32, width: u32) -> Self {
        let ranges = vec![Range {
            start: 0,
            end: width.min(period),
        }];
        let mut series = Self::default();
        series.push_pattern(start, end.min(END), Pattern { period, ranges });
        series
    }

    /// These numbers, which ascend.
    pub fn of(members: impl IntoIterator<Item = u32>) -> Self {
        let mut series = Self::default();
        for member in members {
            series.push_run(member, member + 1);
        }
        series
    }

    pub fn view(&self) -> Series<'_> {
        Series {
            pieces: &self.pieces,
            ranges: &self.ranges,
        }
    }

    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    pub fn ranges_of(&self, piece: &Piece) -> &[Range] {
        piece.ranges.of(&self.ranges)
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    /// Whether all its pieces are plain runs.
    pub fn is_plain(&self) -> bool {
        self.pieces.iter().all(|piece| piece.period == 1)
    }

    pub fn contains(&self, index: u32) -> bool {
        self.view().contains(index)
    }

    /// The members, ascending.
    pub fn members(&self) -> impl Iterator<Item = u32> + Clone {
        let view = self.view();
        core::iter::successors(view.first_from(0), move |member| {
            view.first_from(member + 1)
        })
    }

    /// The members from `index` on, as runs of consecutive ones. Two runs may touch.
    pub fn runs_from(&self, index: u32) -> impl Iterator<Item = Range> {
        let view = self.view();
        core::iter::successors(view.run_from(index), move |run| view.run_from(run.end))
    }

    /// The number of pieces and ranges stored.
    pub fn size(&self) -> usize {
        self.pieces.len() + self.ranges.len()
    }

    /// Appends all of `start..end`.
    pub fn push_run(&mut self, start: u32, end: u32) {
        if start >= end {
            return;
        }
        if let Some(last) = self.pieces.last_mut()
            && last.period == 1
            && last.end == start
        {
            last.end = end;
            return;
        }
        let ranges = pooling::append(&mut self.ranges, [Range { start: 0, end: 1 }]);
        self.pieces.push(Piece {
            start,
            end,
            period: 1,
            ranges,
        });
    }

    /// Appends a pattern that repeats through `start..end`.
    pub(super) fn push_pattern(&mut self, start: u32, end: u32, mut pattern: Pattern) {
        if start >= end || pattern.ranges.is_empty() {
            return;
        }
        pattern.shorten();
        let period = pattern.period;
        let has_no_gap = pattern.ranges[0].end == period;
        let never_repeats = period >= end - start;
        if has_no_gap {
            self.push_run(start, end);
        } else if never_repeats {
            for range in pattern.ranges {
                self.push_run(start + range.start, end.min(start + range.end));
            }
        } else {
            let start = self.absorb_last_pieces(start, &pattern);
            let ranges = pooling::append(&mut self.ranges, pattern.ranges);
            self.pieces.push(Piece {
                start,
                end,
                period,
                ranges,
            });
        }
    }

    /// Removes last pieces that a pattern at `start` would say too if it began earlier, and gives
    /// where it then begins. A set then has the same pieces, however it was put together.
    fn absorb_last_pieces(&mut self, mut start: u32, pattern: &Pattern) -> u32 {
        while let Some(index) = self.first_piece_leading_into(start, pattern) {
            let first = self.pieces[index];
            start = first.start;
            self.ranges.truncate(first.ranges.at as usize);
            self.pieces.truncate(index);
        }
        start
    }

    /// Where the last pieces begin that are whole periods of `pattern` just before `start`.
    fn first_piece_leading_into(&self, start: u32, pattern: &Pattern) -> Option<usize> {
        let last = self.pieces.last()?;
        let period_before = start.checked_sub(pattern.period)?;

        // They are either one piece with the same pattern,
        let is_same_pattern =
            last.period == pattern.period && self.ranges_of(last) == pattern.ranges;
        let is_in_step = (start - last.start).is_multiple_of(pattern.period);
        let leaves_no_member_out = last.end >= period_before + pattern.ranges.last()?.end;
        if is_same_pattern && is_in_step && leaves_no_member_out {
            return Some(self.pieces.len() - 1);
        }

        // or one period spelled out in plain runs.
        let first = self.pieces.len().checked_sub(pattern.ranges.len())?;
        let mut pairs = self.pieces[first..].iter().zip(&pattern.ranges);
        let is_spelled_out = pairs.all(|(piece, range)| {
            piece.period == 1
                && piece.start == period_before + range.start
                && piece.end == period_before + range.end
        });
        is_spelled_out.then_some(first)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `series`, and then the first two of every five numbers in `start..60`.
    fn continued(mut series: SeriesBuf, start: u32) -> SeriesBuf {
        let ranges = vec![Range { start: 0, end: 2 }];
        series.push_pattern(start, 60, Pattern { period: 5, ranges });
        series
    }

    #[test]
    fn neighbours_join_in_one_run() {
        let series = SeriesBuf::of([3, 4, 5, 9]);
        assert!(series.members().eq([3, 4, 5, 9]));
        assert_eq!(series.size(), 4);
        assert_eq!(SeriesBuf::of([3, 4, 5]), SeriesBuf::range(3, 6));
        assert_eq!(SeriesBuf::of([3, 5, 7]).size(), 6);
        assert!(SeriesBuf::range(3, 3).is_empty());
        assert_eq!(SeriesBuf::range(0, u32::MAX).pieces()[0].end, LAST_DAY + 64);
    }

    #[test]
    fn a_pattern_without_a_gap_or_a_repeat_is_a_plain_run() {
        assert_eq!(SeriesBuf::every(3, 20, 4, 9), SeriesBuf::range(3, 20));
        assert_eq!(SeriesBuf::every(3, 10, 7, 2), SeriesBuf::range(3, 5));
        assert!(!SeriesBuf::every(3, 11, 7, 2).is_plain());
        assert!(SeriesBuf::every(9, 3, 7, 2).is_empty());
    }

    #[test]
    fn a_pattern_absorbs_the_pieces_that_lead_into_it() {
        let whole = SeriesBuf::every(10, 60, 5, 2);
        assert_eq!(continued(SeriesBuf::of([10, 11, 15, 16]), 20), whole);
        assert_eq!(continued(SeriesBuf::every(10, 17, 5, 2), 20), whole);
    }

    #[test]
    fn pieces_that_differ_from_the_pattern_stay() {
        for before in [
            SeriesBuf::of([15]),
            SeriesBuf::of([16]),
            SeriesBuf::every(10, 16, 5, 2),
            SeriesBuf::every(11, 20, 5, 2),
            SeriesBuf::every(10, 20, 5, 1),
            SeriesBuf::every(10, 20, 4, 2),
        ] {
            let series = continued(before.clone(), 20);
            assert_eq!(series.pieces()[..1], *before.pieces());
        }
    }

    #[test]
    fn a_run_does_not_extend_a_pattern() {
        let mut series = SeriesBuf::every(0, 4, 2, 1);
        series.push_run(4, 6);
        assert!(series.members().eq([0, 2, 4, 5]));
    }
}
