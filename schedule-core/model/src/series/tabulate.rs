//! Making a series from a test for membership.

use alloc::vec::Vec;

use schedule_engine::Range;

use super::buffer::{END, SeriesBuf};
use super::lookup::Membership;
use super::pattern::Pattern;
use crate::budget::{Budget, TooIntricate};

/// What storing a range costs in a [`Budget`], which thereby caps a table's size too.
const RANGE_COST: usize = 128;

impl SeriesBuf {
    /// The numbers that pass `test`, whose answers repeat with `period`.
    pub fn repeating(period: u32, test: impl Fn(u32) -> bool) -> Self {
        let mut series = Self::default();
        let whole = Range { start: 0, end: END };
        series.tabulate_without_limit(whole, period.into(), |index| Membership {
            is_member: test(index),
            until: index + 1,
        });
        series
    }

    /// Appends a stretch of a set that repeats with `period` there.
    pub fn tabulate(
        &mut self,
        stretch: Range,
        period: u64,
        budget: &mut Budget,
        mut probe: impl FnMut(u32, &mut Budget) -> Result<Membership, TooIntricate>,
    ) -> Result<(), TooIntricate> {
        let period = period.min(u64::from(END)) as u32;
        let mut ranges: Vec<Range> = Vec::new();
        let mut start = stretch.start;
        let mut index = start;
        while index < stretch.end.min(start + period) {
            budget.spend(1)?;
            let Membership { is_member, until } = probe(index, budget)?;
            if is_member {
                // A piece starts on a member, so its period is read from the first one.
                if ranges.is_empty() {
                    start = index;
                }
                let end = until.min(stretch.end).min(start + period);
                let range = Range {
                    start: index - start,
                    end: end - start,
                };
                match ranges.last_mut() {
                    Some(last) if last.end == range.start => last.end = range.end,
                    _ => {
                        budget.spend(RANGE_COST)?;
                        ranges.push(range);
                    }
                }
            }
            index = until;
        }
        self.push_pattern(start, stretch.end, Pattern { period, ranges });
        Ok(())
    }

    /// As [`SeriesBuf::tabulate`], for a result that is known to be small.
    pub(super) fn tabulate_without_limit(
        &mut self,
        stretch: Range,
        period: u64,
        probe: impl Fn(u32) -> Membership,
    ) {
        let budget = &mut Budget::unlimited();
        // An unlimited budget cannot run out.
        let _ = self.tabulate(stretch, period, budget, |index, _| Ok(probe(index)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_period_is_read_from_its_first_member() {
        let weekends = SeriesBuf::repeating(7, |day| day % 7 >= 5);
        assert_eq!(weekends, SeriesBuf::every(5, END, 7, 2));
        assert!(SeriesBuf::repeating(7, |_| false).is_empty());
    }

    #[test]
    fn each_probe_and_each_range_is_paid_for() {
        let tabulate_within = |steps| {
            let stretch = Range { start: 0, end: 100 };
            let probe = |index, _: &mut Budget| {
                Ok(Membership {
                    is_member: index < 2,
                    until: index + 1,
                })
            };
            SeriesBuf::default().tabulate(stretch, 5, &mut Budget::new(steps), probe)
        };
        let cost = 5 + RANGE_COST as u64;
        assert_eq!(tabulate_within(cost), Ok(()));
        assert_eq!(tabulate_within(cost - 1), Err(TooIntricate));
    }
}
