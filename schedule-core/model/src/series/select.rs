//! Picking members of a series by their position in it.

use schedule_engine::Range;

use super::buffer::{END, SeriesBuf};
use super::lookup::Membership;
use crate::arithmetic::gcd;
use crate::budget::{Budget, TooIntricate};

/// What a search for a position costs in a [`Budget`], for each piece and range of the series.
const SEARCH_COST: usize = 8;

impl SeriesBuf {
    /// The members from `origin` on whose position among those, counted from 1, is in `positions`.
    pub fn select(
        &self,
        origin: u32,
        positions: &Self,
        budget: &mut Budget,
    ) -> Result<Self, TooIntricate> {
        let numbering = Numbering::new(self, origin);
        let mut result = Self::default();
        let mut start = origin;
        while start < END {
            let first_position = numbering.position_from(start);
            let of_members = self.repetition_at(start);
            let of_positions = positions.repetition_at(first_position.min(END - 1));

            // The result repeats when both do: after so many of our periods that their members
            // make up whole periods of the positions.
            let period_end = of_members.until.min(start + of_members.period as u32);
            let members_per_period = numbering.position_from(period_end) - first_position;
            let periods = of_positions.period / gcd(of_positions.period, members_per_period.into());
            let period = of_members.period * periods;

            let end_position = of_positions.until.max(first_position + 1);
            let end = of_members
                .until
                .min(numbering.member_at(end_position, budget)?);
            result.tabulate(Range { start, end }, period, budget, |index, budget| {
                let position = numbering.position_from(index);
                let wanted = positions.membership_at(position);
                let change = numbering.member_at(wanted.until.max(position + 1), budget)?;
                if !wanted.is_member {
                    return Ok(Membership {
                        is_member: false,
                        until: change,
                    });
                }
                let here = self.membership_at(index);
                Ok(Membership {
                    until: here.until.min(change),
                    ..here
                })
            })?;
            start = end;
        }
        Ok(result)
    }
}

/// The members of a series from `origin` on, numbered from 1.
struct Numbering<'a> {
    series: &'a SeriesBuf,
    origin: u32,
    members_before_origin: u32,
}

impl<'a> Numbering<'a> {
    fn new(series: &'a SeriesBuf, origin: u32) -> Self {
        Self {
            series,
            origin,
            members_before_origin: series.view().count_before(origin),
        }
    }

    /// The position of the first member from `index`.
    fn position_from(&self, index: u32) -> u32 {
        self.series.view().count_before(index) - self.members_before_origin + 1
    }

    /// The member at `position`, or [`END`] if there are fewer.
    fn member_at(&self, position: u32, budget: &mut Budget) -> Result<u32, TooIntricate> {
        budget.spend(self.series.size() * SEARCH_COST)?;
        let mut low = self.origin;
        let mut high = END;
        while low < high {
            let middle = low.midpoint(high);
            if self.position_from(middle + 1) > position {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        Ok(low)
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::super::testing::{assert_members, samples};
    use super::*;

    #[test]
    fn a_selection_agrees_with_counting() {
        let budget = &mut Budget::unlimited();
        for series in samples() {
            let counted: Vec<u32> = series.members().skip_while(|&i| i < 8).take(1200).collect();
            let position_of = |index| counted.partition_point(|&member| member <= index) as u32;
            for positions in samples() {
                assert_members(&series.select(8, &positions, budget).unwrap(), |i| {
                    i >= 8 && series.contains(i) && positions.contains(position_of(i))
                });
            }
        }
    }

    #[test]
    fn a_search_costs_by_the_size_of_the_series() {
        let series = SeriesBuf::of([2, 5, 9]);
        let numbering = Numbering::new(&series, 3);
        assert_eq!(numbering.member_at(2, &mut Budget::new(48)), Ok(9));
        assert_eq!(numbering.member_at(3, &mut Budget::new(48)), Ok(END));
        assert_eq!(
            numbering.member_at(2, &mut Budget::new(47)),
            Err(TooIntricate)
        );
    }
}
