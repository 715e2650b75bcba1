//! Groups before they are stored, and merging those that share their days or their times.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::Dst;
use schedule_model::set_op::SetOp;
use schedule_model::{Clock, Group};

use crate::days::combine::combine;
use crate::days::day_set::DaySet;
use crate::times::time_set::TimeSet;

/// Up to this many operands, a union that does not simplify is quicker to search as groups.
const MOST_SEPARATE_OPERANDS: usize = 8;

/// Some days times some times of day.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Product {
    pub days: DaySet,
    pub times: TimeSet,
    pub dst: Dst,
}

impl Product {
    /// Its times on other days.
    pub fn on(&self, days: DaySet) -> Self {
        Self {
            days,
            times: self.times.clone(),
            dst: self.dst,
        }
    }
}

/// Which times of a group are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aspect {
    Occurrences,
    /// With every implied 0 read as a wildcard.
    Cover,
}

impl Aspect {
    /// The clock of a group that has no list of times.
    pub fn clock(self, group: &Group) -> Clock {
        let mut fields = group.clock.fields();
        for (index, values) in fields.iter_mut().enumerate() {
            if self == Self::Cover && group.implied_zeros[index] {
                *values = Clock::ALWAYS.fields()[index];
            }
        }
        Clock::new(fields)
    }
}

/// The same occurrences, in as few products as merging finds.
pub(crate) fn merge(mut products: Vec<Product>) -> Vec<Product> {
    // A merge of one kind can make way for one of the other.
    while products.len() > 1 {
        let count_before = products.len();
        products = merge_same_times(merge_same_days(products));
        if products.len() >= count_before {
            break;
        }
    }
    products
}

fn merge_same_days(products: Vec<Product>) -> Vec<Product> {
    let mut by_days = BTreeMap::<_, Vec<_>>::new();
    for Product { days, times, dst } in products {
        by_days.entry((days, dst)).or_default().push(times);
    }
    let mut merged = Vec::with_capacity(by_days.len());
    for ((days, dst), sets) in by_days {
        if let Some(times) = union_of_times(sets) {
            merged.push(Product { days, times, dst });
        }
    }
    merged
}

pub(crate) fn union_of_times(mut sets: Vec<TimeSet>) -> Option<TimeSet> {
    if sets.len() == 1 {
        return sets.pop();
    }
    TimeSet::union_of(&sets)
}

fn merge_same_times(products: Vec<Product>) -> Vec<Product> {
    let mut by_times = BTreeMap::<_, Vec<_>>::new();
    for Product { days, times, dst } in products {
        by_times.entry((times, dst)).or_default().push(days);
    }
    let mut merged = Vec::with_capacity(by_times.len());
    for ((times, dst), sets) in by_times {
        let sets = match combine(SetOp::Union, sets) {
            DaySet::Compound(SetOp::Union, sets) if sets.len() <= MOST_SEPARATE_OPERANDS => sets,
            set => vec![set],
        };
        for days in sets {
            merged.push(Product {
                days,
                times: times.clone(),
                dst,
            });
        }
    }
    merged
}

#[cfg(test)]
mod tests {
    use schedule_engine::WeekdayMask;
    use schedule_model::series::SeriesBuf;

    use super::*;

    fn weekly(weekdays: u8, hours: u64) -> Product {
        Product {
            days: DaySet::Weekly(WeekdayMask::from_bits(weekdays)),
            times: TimeSet::Clock(Clock {
                hours,
                ..Clock::MIDNIGHT
            }),
            dst: Dst::ONCE,
        }
    }

    #[test]
    fn merging_goes_on_while_it_helps() {
        let products = vec![weekly(0b01, 0b01), weekly(0b10, 0b01), weekly(0b11, 0b10)];
        assert_eq!(merge(products), [weekly(0b11, 0b11)]);
    }

    #[test]
    fn a_product_that_repeats_stays_apart_from_one_that_does_not() {
        let repeating = Product {
            dst: Dst::at_gap_end(true),
            ..weekly(1, 1)
        };
        assert_eq!(merge(vec![repeating, weekly(1, 1)]).len(), 2);
    }

    #[test]
    fn only_a_long_union_becomes_one_group() {
        let in_month = |month| Product {
            days: DaySet::Months(SeriesBuf::of([month])),
            ..weekly(1, 1)
        };
        assert_eq!(merge((0..8).map(in_month).collect()).len(), 8);
        assert_eq!(merge((0..9).map(in_month).collect()).len(), 1);
    }
}
