//! The set of `n` for which a comparison holds, found without trying each `n`.
//!
//! The difference of the two sides is walked a [`Line`] at a time. Its [`Trend`] says how little
//! of it needs walking: the stretch where it can cross zero, and one period of the rest.

use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::Range;
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::series::{Membership, SeriesBuf};

use super::formula::{Comparison, Relation};
use super::line::{FOREVER, Line, steps_until_negative};
use super::trend::{APERIODIC, Trend};

/// The `n` below `end` for which `comparison` holds.
pub(super) fn solve(
    comparison: &Comparison,
    end: u32,
    budget: &mut Budget,
) -> Result<SeriesBuf, TooIntricate> {
    let difference = Trend::of(&comparison.left).minus(Trend::of(&comparison.right));
    let mut solutions = SeriesBuf::default();
    for (start, end, period) in stretches(difference, end) {
        solutions.tabulate(Range { start, end }, period, budget, |n, budget| {
            budget.spend(difference.cost)?;
            Ok(answer_at(comparison, n))
        })?;
    }
    Ok(solutions)
}

/// Divides `0..end` around the place where `difference` can cross zero. Each part has its start,
/// its end, and the period with which the answer repeats there.
fn stretches(difference: Trend, end: u32) -> Vec<(u32, u32, u64)> {
    if difference.slope == 0 {
        return vec![(0, end, difference.period)];
    }
    // A difference crosses zero where its negation does.
    let rising = if difference.slope < 0 {
        difference.negated()
    } else {
        difference
    };
    let first_crossing = (-rising.high).div_euclid(rising.slope);
    let last_crossing = (-rising.low).div_euclid(rising.slope);
    let crossing_start = first_crossing.clamp(0, end.into()) as u32;
    let crossing_end = (last_crossing + 1).clamp(0, end.into()) as u32;

    // Away from the crossing, only a division by zero can change the answer.
    let settled_period = if rising.can_be_undefined {
        rising.period
    } else {
        1
    };
    vec![
        (0, crossing_start, settled_period),
        (crossing_start, crossing_end, APERIODIC),
        (crossing_end, end, settled_period),
    ]
}

/// Whether a comparison holds at `n`, and until when that stays so.
fn answer_at(comparison: &Comparison, n: u32) -> Membership {
    let difference = Line::of(&comparison.left, n).minus(Line::of(&comparison.right, n));
    let Some(value) = difference.value else {
        return Membership {
            is_member: false,
            until: n + difference.length,
        };
    };
    let is_member = match comparison.relation {
        Relation::Equal => value == 0,
        Relation::Greater => value > 0,
    };
    let slope = difference.slope;
    let steps_until_change = if value > 0 {
        steps_until_negative(value - 1, slope)
    } else if value < 0 {
        steps_until_negative(-value - 1, -slope)
    } else {
        match comparison.relation {
            Relation::Equal if slope != 0 => 1,
            Relation::Greater if slope > 0 => 1,
            _ => FOREVER,
        }
    };
    let until = n + difference.length.min(steps_until_change);
    Membership { is_member, until }
}

#[cfg(test)]
mod tests {
    use schedule_model::diagnostic::Report;
    use schedule_model::series::END;

    use super::*;
    use crate::cursor::Cursor;
    use crate::guira::{arithmetic, tree};

    /// Solves on a budget far too small to try each `n` until [`END`].
    fn solutions(text: &str, end: u32) -> Result<SeriesBuf, TooIntricate> {
        let mut report = Report::new(text);
        let node = tree::parse(Cursor::new(text), &mut report).unwrap();
        let comparison = arithmetic::comparison(&node, &mut report).unwrap();
        solve(&comparison, end, &mut Budget::new(2000))
    }

    fn below_ten(text: &str) -> Vec<u32> {
        solutions(text, 10).unwrap().members().collect()
    }

    #[test]
    fn sides_cross_from_above_or_below() {
        assert_eq!(below_ten("(gt n 7)"), [8, 9]);
        assert_eq!(below_ten("(gt 3 n)"), [0, 1, 2]);
        assert_eq!(below_ten("(eq (sum n n) 6)"), [3]);
        assert!(below_ten("(eq (sum n n) 7)").is_empty());
    }

    #[test]
    fn nothing_holds_where_a_divisor_is_zero() {
        assert_eq!(below_ten("(eq 0 (mod 6 n))"), [1, 2, 3, 6]);
        assert_eq!(below_ten("(gt n (mod 0 (mod n 2)))"), [1, 3, 5, 7, 9]);
    }

    #[test]
    fn the_work_grows_with_the_period_not_with_the_end() {
        let weekly = SeriesBuf::every(2, END, 7, 1);
        assert_eq!(solutions("(eq (mod n 7) 2)", END), Ok(weekly));
        let long_period = "(eq (mod n 2) (mod n 1000003))";
        assert_eq!(solutions(long_period, END), Err(TooIntricate));
    }
}
