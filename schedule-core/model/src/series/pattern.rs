//! The ranges that repeat in a piece of a series.

use alloc::vec::Vec;

use schedule_engine::Range;

/// Ascending ranges within `0..period` that do not touch. The first, if any, starts at 0.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Pattern {
    pub period: u32,
    pub ranges: Vec<Range>,
}

impl Pattern {
    /// Cuts it down to its shortest period.
    pub fn shorten(&mut self) {
        let most_copies = self.whole_runs().len() as u32;
        let Some(copies) = (2..=most_copies).rfind(|&copies| self.is_made_of(copies)) else {
            return;
        };
        self.period /= copies;
        self.ranges.retain(|range| range.start < self.period);
        if let Some(last) = self.ranges.last_mut() {
            last.end = last.end.min(self.period);
        }
    }

    /// The ranges, less a first one that only continues the last from the period before.
    fn whole_runs(&self) -> &[Range] {
        match &self.ranges[..] {
            [_, .., last] if last.end == self.period => &self.ranges[1..],
            all => all,
        }
    }

    /// Where a range ends, with its continuation in the next period.
    fn end_of_run(&self, range: &Range) -> u32 {
        if range.end == self.period {
            self.period + self.ranges[0].end
        } else {
            range.end
        }
    }

    /// Whether it is this many copies of a shorter pattern.
    fn is_made_of(&self, copies: u32) -> bool {
        let runs = self.whole_runs();
        if !runs.len().is_multiple_of(copies as usize) || !self.period.is_multiple_of(copies) {
            return false;
        }
        let shift = self.period / copies;
        let from_second_copy = &runs[runs.len() / copies as usize..];
        runs.iter().zip(from_second_copy).all(|(run, copy)| {
            run.start + shift == copy.start && run.end + shift == self.end_of_run(copy)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The pattern that a picture such as `x..xx.` shows.
    fn pattern(picture: &str) -> Pattern {
        let mut ranges = Vec::new();
        let mut start = 0;
        for run in picture.split('.') {
            let end = start + run.len() as u32;
            if start < end {
                ranges.push(Range { start, end });
            }
            start = end + 1;
        }
        Pattern {
            period: picture.len() as u32,
            ranges,
        }
    }

    #[test]
    fn copies_are_cut_off_even_where_a_run_spans_two_periods() {
        for (long, short) in [
            ("x.x.x.x.", "x."),
            ("xx.x..xx.x..", "xx.x.."),
            ("xx..xxx..x", "xx..x"),
            ("x.xx.xx.x", "x.x"),
        ] {
            let mut shortened = pattern(long);
            shortened.shorten();
            assert_eq!(shortened, pattern(short), "{long}");
        }
    }

    #[test]
    fn near_copies_stay() {
        for picture in [
            "x", "x.x..", "x..xx.", "xx..x.", "x.x...", "x.x.x...", "x.xx.x.x",
        ] {
            let mut shortened = pattern(picture);
            shortened.shorten();
            assert_eq!(shortened, pattern(picture), "{picture}");
        }
    }
}
