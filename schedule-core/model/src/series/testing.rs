//! What the tests of series share.

use alloc::vec;
use alloc::vec::Vec;

use super::{END, SeriesBuf};
use crate::budget::Budget;
use crate::set_op::SetOp;

/// Series that are empty, full, finite, periodic, and periodic in two ways.
pub(super) fn samples() -> Vec<SeriesBuf> {
    let budget = &mut Budget::unlimited();
    let weekends = SeriesBuf::every(5, END, 7, 2);
    vec![
        SeriesBuf::default(),
        SeriesBuf::range(0, END),
        SeriesBuf::range(10, 50),
        SeriesBuf::of([1, 2, 9, 300]),
        SeriesBuf::every(3, 200, 6, 1),
        SeriesBuf::every(0, END, 4, 3),
        weekends
            .combine(&SeriesBuf::every(40, END, 10, 4), SetOp::Union, budget)
            .unwrap(),
        weekends,
    ]
}

pub(super) fn assert_members(series: &SeriesBuf, expected: impl Fn(u32) -> bool) {
    for index in 0..1200 {
        assert_eq!(
            series.contains(index),
            expected(index),
            "{index} in {series:?}"
        );
    }
}
