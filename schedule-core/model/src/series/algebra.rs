//! Union, intersection and complement of series, and moving and stretching them.

use alloc::vec::Vec;

use schedule_engine::Range;

use super::buffer::{END, SeriesBuf};
use super::lookup::Membership;
use super::pattern::Pattern;
use crate::arithmetic::lcm;
use crate::budget::{Budget, TooIntricate};
use crate::set_op::SetOp;

impl SeriesBuf {
    pub fn combine(
        &self,
        other: &Self,
        op: SetOp,
        budget: &mut Budget,
    ) -> Result<Self, TooIntricate> {
        let mut result = Self::default();
        let mut start = 0;
        while start < END {
            let ours = self.repetition_at(start);
            let theirs = other.repetition_at(start);
            let end = ours.until.min(theirs.until);
            let period = lcm(ours.period, theirs.period);
            result.tabulate(Range { start, end }, period, budget, |index, _| {
                Ok(combined(
                    self.membership_at(index),
                    other.membership_at(index),
                    op,
                ))
            })?;
            start = end;
        }
        Ok(result)
    }

    /// Combines any number of series, by halves so that a long list is not quadratic.
    pub fn combine_all(
        mut parts: Vec<Self>,
        op: SetOp,
        budget: &mut Budget,
    ) -> Result<Self, TooIntricate> {
        match (parts.len(), op) {
            (0, SetOp::Union) => Ok(Self::default()),
            (0, SetOp::Intersection) => Ok(Self::range(0, END)),
            (1, _) => Ok(parts.remove(0)),
            (count, _) => {
                let later = Self::combine_all(parts.split_off(count / 2), op, budget)?;
                let earlier = Self::combine_all(parts, op, budget)?;
                earlier.combine(&later, op, budget)
            }
        }
    }

    pub fn complement(&self) -> Self {
        let mut result = Self::default();
        let mut start = 0;
        while start < END {
            let repetition = self.repetition_at(start);
            let end = repetition.until.min(END);
            result.tabulate_without_limit(Range { start, end }, repetition.period, |index| {
                let here = self.membership_at(index);
                Membership {
                    is_member: !here.is_member,
                    ..here
                }
            });
            start = end;
        }
        result
    }

    /// Every member moved by `distance`. Those that would fall below zero are dropped.
    pub fn shifted(&self, distance: i32) -> Self {
        let source = |index: u32| index.saturating_add_signed(-distance);
        // What has no end before the move has none after it.
        let target = |index: u32| match index {
            END.. => END,
            _ => index.saturating_add_signed(distance).min(END),
        };
        let mut result = Self::default();
        let mut start = distance.max(0) as u32;
        while start < END && source(start) < END {
            let repetition = self.repetition_at(source(start));
            let end = target(repetition.until);
            result.tabulate_without_limit(Range { start, end }, repetition.period, |index| {
                let here = self.membership_at(source(index));
                Membership {
                    until: target(here.until),
                    ..here
                }
            });
            start = end;
        }
        result
    }

    /// Each member `i` replaced by the `factor` numbers from `i * factor`.
    pub fn scaled(&self, factor: u32) -> Self {
        let scale = |range: &Range| Range {
            start: range.start * factor,
            end: range.end * factor,
        };
        let mut result = Self::default();
        for piece in self.pieces() {
            let pattern = Pattern {
                period: piece.period * factor,
                ranges: self.ranges_of(piece).iter().map(scale).collect(),
            };
            result.push_pattern(piece.start * factor, END.min(piece.end * factor), pattern);
        }
        result
    }
}

fn combined(a: Membership, b: Membership, op: SetOp) -> Membership {
    // A side that settles the answer alone settles it for as long as it lasts.
    let settles = |side: Membership| side.is_member != op.neutral();
    let until = match (settles(a), settles(b)) {
        (true, true) => a.until.max(b.until),
        (true, false) => a.until,
        (false, true) => b.until,
        (false, false) => a.until.min(b.until),
    };
    Membership {
        is_member: op.apply(a.is_member, b.is_member),
        until,
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::{assert_members, samples};
    use super::*;

    #[test]
    fn operations_agree_with_their_definitions() {
        let budget = &mut Budget::unlimited();
        for a in samples() {
            assert_members(&a.complement(), |i| !a.contains(i));
            assert_members(&a.shifted(-12), |i| a.contains(i + 12));
            assert_members(&a.shifted(12), |i| i >= 12 && a.contains(i - 12));
            assert_members(&a.scaled(7), |i| a.contains(i / 7));
            for b in samples() {
                assert_members(&a.combine(&b, SetOp::Intersection, budget).unwrap(), |i| {
                    a.contains(i) && b.contains(i)
                });
                assert_members(&a.combine(&b, SetOp::Union, budget).unwrap(), |i| {
                    a.contains(i) || b.contains(i)
                });
            }
        }
    }

    #[test]
    fn a_list_of_any_length_combines() {
        let combine = |parts, op| SeriesBuf::combine_all(parts, op, &mut Budget::unlimited());
        assert_eq!(combine(Vec::new(), SetOp::Union), Ok(SeriesBuf::default()));
        assert_eq!(
            combine(Vec::new(), SetOp::Intersection),
            Ok(SeriesBuf::range(0, END))
        );
        let parts = [7, 1, 4].map(|member| SeriesBuf::of([member]));
        assert_eq!(
            combine(parts.to_vec(), SetOp::Union),
            Ok(SeriesBuf::of([1, 4, 7]))
        );
    }

    #[test]
    fn a_series_without_an_end_has_none_after_a_move() {
        assert_eq!(
            SeriesBuf::range(20, END).shifted(-5),
            SeriesBuf::range(15, END)
        );
        assert_eq!(
            SeriesBuf::range(20, END).shifted(5),
            SeriesBuf::range(25, END)
        );
    }

    #[test]
    fn a_result_has_its_shortest_period() {
        let halves = [
            SeriesBuf::every(0, END, 28, 2),
            SeriesBuf::every(14, END, 28, 2),
        ];
        let union = halves[0]
            .combine(&halves[1], SetOp::Union, &mut Budget::unlimited())
            .unwrap();
        assert_eq!(union.pieces().last().unwrap().period, 14);
    }

    #[test]
    fn a_huge_result_exhausts_the_budget() {
        let evens = SeriesBuf::every(0, END, 2, 1);
        let rare = SeriesBuf::every(0, END, 1_000_003, 1);
        assert_eq!(
            evens.combine(&rare, SetOp::Union, &mut Budget::for_a_stage()),
            Err(TooIntricate)
        );
    }
}
