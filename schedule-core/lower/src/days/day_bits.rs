//! A stretch of the calendar with a bit for each day.

use alloc::vec::Vec;
use core::array::from_fn;
use core::iter;

use schedule_engine::bit_ops::has_bit;
use schedule_engine::civil::{Month, weekday};
use schedule_engine::{MonthDayMask, Range, WeekdayMask};
use schedule_model::series::SeriesBuf;
use schedule_model::set_op::SetOp;

const WORD: u32 = u64::BITS;

/// Some of the days of a frame. It says nothing about the days outside.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct DayBits {
    frame: Range,
    /// Bit 0 is the frame's first day. No bit past its last is set.
    words: Vec<u64>,
}

impl DayBits {
    pub fn empty(frame: Range) -> Self {
        let length = frame.end.saturating_sub(frame.start);
        Self {
            frame,
            words: alloc::vec![0; length.div_ceil(WORD) as usize],
        }
    }

    /// The days that fall on `weekdays`.
    pub fn weekly(frame: Range, weekdays: WeekdayMask) -> Self {
        let word_from = |day: u32| {
            let week = u64::from(weekdays.in_month_from(weekday(day)).bits() & 0x7f);
            (0..WORD).step_by(7).fold(0, |word, at| word | (week << at))
        };
        // Seven words are a whole number of weeks.
        let cycle: [u64; 7] = from_fn(|index| word_from(frame.start + index as u32 * WORD));
        let mut bits = Self::empty(frame).complement();
        for (word, pattern) in bits.words.iter_mut().zip(cycle.iter().cycle()) {
            *word &= pattern;
        }
        bits
    }

    /// The members of a series that has only plain runs.
    pub fn of_runs(frame: Range, series: &SeriesBuf) -> Self {
        let mut bits = Self::empty(frame);
        for piece in series.pieces() {
            let (mut day, end) = (piece.start.max(frame.start), piece.end.min(frame.end));
            while day < end {
                let index = day - frame.start;
                let count = (end - day).min(WORD - index % WORD);
                bits.words[(index / WORD) as usize] |=
                    (u64::MAX >> (WORD - count)) << (index % WORD);
                day += count;
            }
        }
        bits
    }

    /// All of `days` that are in the frame.
    pub fn range(frame: Range, days: Range) -> Self {
        Self::of_runs(frame, &SeriesBuf::range(days.start, days.end))
    }

    /// The days that `members_in` gives for each month.
    pub fn by_month(frame: Range, mut members_in: impl FnMut(Month) -> MonthDayMask) -> Self {
        let mut bits = Self::empty(frame);
        for month in Month::covering(frame.start, frame.end) {
            let members = members_in(month).and(month.days_in(frame.start, frame.end));
            let before_frame = frame.start.saturating_sub(month.start);
            let days = u64::from(members.bits() >> before_frame);
            let index = month.start + before_frame - frame.start;
            let (word, shift) = ((index / WORD) as usize, index % WORD);
            bits.words[word] |= days << shift;
            if shift > 0 && days >> (WORD - shift) != 0 {
                bits.words[word + 1] |= days >> (WORD - shift);
            }
        }
        bits
    }

    pub fn frame(&self) -> Range {
        self.frame
    }

    /// The number of words stored.
    pub fn size(&self) -> usize {
        self.words.len()
    }

    fn index_of(&self, day: u32) -> Option<u32> {
        (self.frame.start <= day && day < self.frame.end).then(|| day - self.frame.start)
    }

    pub fn contains(&self, day: u32) -> bool {
        self.index_of(day)
            .is_some_and(|index| has_bit(self.words[(index / WORD) as usize], index % WORD))
    }

    /// Adds `day`, if it is in the frame.
    pub fn insert(&mut self, day: u32) {
        if let Some(index) = self.index_of(day) {
            self.words[(index / WORD) as usize] |= 1 << (index % WORD);
        }
    }

    /// Adds or removes `day`, if it is in the frame.
    pub fn set(&mut self, day: u32, is_member: bool) {
        if let Some(index) = self.index_of(day) {
            let word = &mut self.words[(index / WORD) as usize];
            *word = (*word & !(1 << (index % WORD))) | (u64::from(is_member) << (index % WORD));
        }
    }

    /// The members in `month`, which lies in the frame.
    pub fn month_mask(&self, month: Month) -> MonthDayMask {
        let index = month.start - self.frame.start;
        let word = |offset| self.words.get((index / WORD) as usize + offset).copied();
        let both = u128::from(word(0).unwrap_or(0)) | (u128::from(word(1).unwrap_or(0)) << WORD);
        MonthDayMask::from_bits((both >> (index % WORD)) as u32 & month.whole().bits())
    }

    /// The first member from `day`.
    pub fn first_from(&self, day: u32) -> Option<u32> {
        self.scan(day, 0)
    }

    /// The first day of the frame from `day` whose bit differs from those of `passed_over`.
    fn scan(&self, day: u32, passed_over: u64) -> Option<u32> {
        let index = day.saturating_sub(self.frame.start);
        let mut at = index / WORD;
        let mut word = (self.words.get(at as usize)? ^ passed_over) & (u64::MAX << (index % WORD));
        while word == 0 {
            at += 1;
            word = self.words.get(at as usize)? ^ passed_over;
        }
        Some(self.frame.start + at * WORD + word.trailing_zeros())
    }

    pub fn last(&self) -> Option<u32> {
        let at = self.words.iter().rposition(|&word| word != 0)?;
        Some(self.frame.start + at as u32 * WORD + self.words[at].ilog2())
    }

    /// Each stretch of consecutive members, ascending.
    pub fn runs(&self) -> impl Iterator<Item = Range> {
        let run_from = |day| {
            let start = self.first_from(day)?;
            let end = self.scan(start, u64::MAX).unwrap_or(self.frame.end);
            Some(Range { start, end })
        };
        iter::successors(run_from(0), move |run| run_from(run.end))
    }

    /// The members, ascending.
    pub fn members(&self) -> impl Iterator<Item = u32> {
        self.runs().flat_map(|run| run.start..run.end)
    }

    /// `other` has the same frame.
    pub fn combine(&mut self, other: &Self, op: SetOp) {
        for (word, other_word) in self.words.iter_mut().zip(&other.words) {
            *word = op.apply(*word, *other_word);
        }
    }

    /// The members moved by one day, later or earlier. One that leaves the frame is dropped.
    pub fn moved_by_a_day(&self, is_later: bool) -> Self {
        let word = |index: usize| self.words.get(index).copied().unwrap_or(0);
        let moved = |index: usize| match is_later {
            true => (word(index) << 1) | (word(index.wrapping_sub(1)) >> (WORD - 1)),
            false => (word(index) >> 1) | (word(index + 1) << (WORD - 1)),
        };
        let mut bits = Self::range(self.frame, self.frame);
        for (index, word) in bits.words.iter_mut().enumerate() {
            *word &= moved(index);
        }
        bits
    }

    pub fn count(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    pub fn complement(&self) -> Self {
        let mut words: Vec<u64> = self.words.iter().map(|word| !word).collect();
        let spare_bits = words.len() as u32 * WORD - (self.frame.end - self.frame.start);
        if let Some(last) = words.last_mut() {
            *last &= u64::MAX >> spare_bits;
        }
        Self { words, ..*self }
    }

    /// The members that lie in `days`.
    pub fn to_series(&self, days: Range) -> SeriesBuf {
        let mut series = SeriesBuf::default();
        for run in self.runs().take_while(|run| run.start < days.end) {
            series.push_run(run.start.max(days.start), run.end.min(days.end));
        }
        series
    }
}
