//! One item of a field's list, and the values that it stands for.

use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::WeekdayMask;
use schedule_engine::bit_ops::bits_below;
use schedule_model::CountFrom;
use schedule_model::bit_sets::wrapping_steps;
use schedule_model::diagnostic::Span;

use crate::kind::Kind;

/// What an item has before its steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Values {
    All,
    /// Before a step, this may be 0 in a field that starts at 1.
    One(u32),
    Range {
        from: u32,
        to: u32,
    },
    /// The last so many values.
    Last(u32),
    /// Several weekdays under one name, such as `MWF`.
    Weekdays(WeekdayMask),
}

/// A number as it was written.
#[derive(Clone, Copy)]
pub(super) struct Quantity {
    pub span: Span,
    pub amount: u32,
    /// Whether it was written as weeks alone. Its amount is still in days.
    pub in_weeks: bool,
}

pub(super) struct Item {
    pub span: Span,
    pub values: Values,
    /// Whether it starts with a name.
    pub is_named: bool,
    /// The end for steps written `-[...]`, and otherwise the start.
    pub count_from: CountFrom,
    pub steps: Vec<Quantity>,
}

/// The first and last value that an item's steps range over. If `from` is greater, they wrap.
pub(super) struct Ends {
    pub from: u32,
    pub to: u32,
}

impl Item {
    /// Its value, if it is just one and has no steps.
    pub fn single_value(&self) -> Option<u32> {
        match self.values {
            Values::One(value) if self.steps.is_empty() => Some(value),
            _ => None,
        }
    }

    pub fn ends(&self, kind: Kind) -> Ends {
        let from = match self.values {
            Values::One(from) | Values::Range { from, .. } => from,
            Values::Last(count) => kind.nth_last(count),
            Values::All | Values::Weekdays(_) => kind.first,
        };
        let to = match self.values {
            Values::Range { to, .. } => to,
            _ => self.single_value().unwrap_or(kind.last),
        };
        Ends { from, to }
    }

    /// The lengths of its steps. An item without any takes every value between its ends.
    pub fn step_lengths(&self) -> Vec<u32> {
        if self.steps.is_empty() {
            return vec![1];
        }
        self.steps.iter().map(|step| step.amount).collect()
    }

    /// Whether it steps forward from `*` or from one value, with no last value to stop at.
    pub fn is_open_ended(&self) -> bool {
        self.count_from == CountFrom::Start && matches!(self.values, Values::All | Values::One(_))
    }

    /// Whether this step of days starts again with the year, not with the month.
    pub fn counts_through_year(&self, step: &Quantity) -> bool {
        step.in_weeks && self.is_open_ended()
    }

    /// Whether this step of days picks seven in a row each time, not one.
    pub fn picks_whole_weeks(&self, step: &Quantity) -> bool {
        self.counts_through_year(step) && matches!(self.values, Values::All | Values::One(0))
    }

    /// Its values in a field whose cycle always has the same length. Bit `n` is the value `n`.
    pub fn numbers(&self, kind: Kind) -> u64 {
        let mut numbers = 0;
        for step in self.step_lengths() {
            numbers |= self.numbers_of_step(kind, step);
        }
        numbers
    }

    /// As [`Self::numbers`], for one of its steps.
    pub fn numbers_of_step(&self, kind: Kind, step: u32) -> u64 {
        let Ends { mut from, to } = self.ends(kind);
        if self.count_from == CountFrom::End {
            // Counting back from `to` is counting forward from the value where that would stop.
            let distance = (to + kind.cycle() - from) % kind.cycle();
            from += distance % step;
            if from > kind.last {
                from -= kind.cycle();
            }
        }
        let numbers = wrapping_steps(kind.first, kind.last, from, to, step);
        // A step may count from 0 in a field that has no such value.
        numbers & !bits_below(kind.first)
    }
}

#[cfg(test)]
mod tests {
    use schedule_model::bit_sets::bits;

    use super::*;
    use crate::kind::{HOUR, MONTH};

    fn stepped(values: Values, count_from: CountFrom, amount: u32) -> Item {
        let span = Span::default();
        let step = Quantity {
            span,
            amount,
            in_weeks: false,
        };
        Item {
            span,
            values,
            is_named: false,
            count_from,
            steps: vec![step],
        }
    }

    #[test]
    fn steps_cross_midnight_from_either_end() {
        let night = Values::Range { from: 23, to: 6 };
        let forward = stepped(night, CountFrom::Start, 3);
        assert_eq!(forward.numbers(HOUR), bits([23, 2, 5]));
        let backward = stepped(night, CountFrom::End, 3);
        assert_eq!(backward.numbers(HOUR), bits([0, 3, 6]));
    }

    #[test]
    fn zero_starts_a_step_without_being_a_month() {
        let item = stepped(Values::One(0), CountFrom::Start, 4);
        assert_eq!(item.numbers(MONTH), bits([4, 8, 12]));
    }
}
