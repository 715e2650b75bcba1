//! The years that a schedule is limited to, if some of its days have to be listed one by one.

use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::Range;
use schedule_engine::civil::{LAST_DAY, year_start};
use schedule_model::series::SeriesBuf;
use schedule_model::set_op::SetOp;

use crate::days::combine::combine;
use crate::days::day_set::DaySet;
use crate::products::product::Product;

pub(crate) const FIRST_YEAR: u32 = 1900;
pub(crate) const LAST_YEAR: u32 = 2199;

pub const DAYS: Range = Range {
    start: year_start(FIRST_YEAR),
    end: year_start(LAST_YEAR + 1),
};

/// The days to work out, if a day can bear on others up to `reach` days away.
pub(crate) fn frame(reach: u32) -> Range {
    // A range of times over midnight reaches one day further.
    let margin = reach + 1;
    Range {
        start: DAYS.start.saturating_sub(margin),
        end: (DAYS.end + margin).min(LAST_DAY + 1),
    }
}

/// The products on those days that are both in the listed years and in `wanted`.
pub(crate) fn cut(products: &[Product], wanted: Range) -> Vec<Product> {
    let days = Range {
        start: wanted.start.max(DAYS.start),
        end: wanted.end.min(DAYS.end),
    };
    let mut kept = Vec::new();
    for product in products {
        let days = within(&product.days, days);
        if days != DaySet::constant(false) {
            kept.push(product.on(days));
        }
    }
    kept
}

/// The members of `set` that are among `days`.
pub(crate) fn within(set: &DaySet, days: Range) -> DaySet {
    match set {
        _ if days.start >= days.end => DaySet::constant(false),
        DaySet::Listed(bits) => DaySet::of_days(bits.to_series(days)),
        // A list is quicker to search than a compound.
        DaySet::Compound(..) => DaySet::of_days(set.bits(days).to_series(days)),
        _ if set.bits(days).last().is_none() => DaySet::constant(false),
        _ => {
            let stretch = DaySet::Days(SeriesBuf::range(days.start, days.end));
            combine(SetOp::Intersection, vec![set.clone(), stretch])
        }
    }
}
