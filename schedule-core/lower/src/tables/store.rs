//! Storing products as a stride if they are evenly spaced, and otherwise as groups.

use alloc::vec::Vec;

use schedule_engine::civil::weekday;
use schedule_engine::{Form, Group, MAX_GROUPS, SECONDS_PER_DAY, Stride, WallTick, WeekdayMask};
use schedule_model::budget::{Budget, TooIntricate};

use crate::days::day_set::DaySet;
use crate::days::extent::{Extent, simplify_within_extent};
use crate::products::product::{self, Product};
use crate::tables::form_buf::FormBuf;
use crate::times::time_set::TimeSet;

/// What storing a group costs in a budget.
const GROUP_COST: usize = 4000;

/// The tables of a union of products.
pub(crate) fn store(products: Vec<Product>, budget: &mut Budget) -> Result<FormBuf, TooIntricate> {
    budget.spend_if_strict(GROUP_COST * products.len())?;
    let products = product::merge(products);
    if products.len() > MAX_GROUPS {
        return Err(TooIntricate);
    }
    let is_alone = products.len() == 1;
    let mut form = FormBuf::default();
    let mut days_of_groups = Vec::new();
    for Product { days, times, dst } in products {
        let Some(extent) = Extent::of(&days, budget)? else {
            continue;
        };
        let days = simplify_within_extent(days);
        if is_alone && let Some(stride) = as_stride(&days, &times, extent) {
            return Ok(FormBuf::of_form(Form::Stride { stride, dst }));
        }
        let group = Group {
            days: form.add_days(&days),
            times: form.add_times(&times),
            first_day: extent.first,
            last_day: extent.last,
            dst,
            is_apart: false,
        };
        form.add_group(group);
        if !is_alone {
            days_of_groups.push(days);
        }
    }
    form.add_index(days_of_groups);
    form.mark_groups_apart();
    Ok(form)
}

/// Every `step`-th day from `first`.
struct EvenDays {
    first: u32,
    step: u32,
}

/// The set as evenly spaced days, if it is that. Its extent begins on `from`.
fn as_even_days(days: &DaySet, from: u32) -> Option<EvenDays> {
    match days {
        DaySet::Weekly(WeekdayMask::ALL) => Some(EvenDays {
            first: from,
            step: 1,
        }),
        DaySet::Weekly(weekdays) if weekdays.len() == 1 => {
            let first = (from..).find(|&day| weekdays.contains(weekday(day)))?;
            Some(EvenDays { first, step: 7 })
        }
        DaySet::Days(series) => {
            let [piece] = series.pieces() else {
                return None;
            };
            let has_one_member = matches!(series.ranges_of(piece), [range] if range.end == 1);
            has_one_member.then_some(EvenDays {
                first: from,
                step: piece.period,
            })
        }
        _ => None,
    }
}

/// The product as evenly spaced ticks, if it is that.
fn as_stride(days: &DaySet, times: &TimeSet, extent: Extent) -> Option<Stride> {
    let days = as_even_days(days, extent.first)?;
    let run = times.as_run()?;
    let keeps_step_over_midnight = run.last + run.step == run.first + SECONDS_PER_DAY;
    let step = if run.first == run.last {
        i64::from(days.step) * i64::from(SECONDS_PER_DAY)
    } else if days.step == 1 && keeps_step_over_midnight {
        i64::from(run.step)
    } else {
        return None;
    };
    let first = WallTick::on(days.first, run.first);
    let last = WallTick::on(extent.last, run.last);
    Stride::within(first.get(), step, WallTick::FIRST.get(), last.get())
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use schedule_engine::Dst;
    use schedule_model::Clock;
    use schedule_model::bit_sets::bits;
    use schedule_model::series::SeriesBuf;

    use super::*;

    fn product(days: DaySet, hours: &[u32]) -> Product {
        let hours = bits(hours.iter().copied());
        Product {
            days,
            times: TimeSet::Clock(Clock {
                hours,
                ..Clock::MIDNIGHT
            }),
            dst: Dst::ONCE,
        }
    }

    /// The first member and the step, in hours.
    fn stride(products: Vec<Product>) -> Option<[i64; 2]> {
        match store(products, &mut Budget::unlimited()).unwrap().form() {
            Form::Stride { stride, .. } => Some([stride.first / 3600, stride.step / 3600]),
            _ => None,
        }
    }

    #[test]
    fn evenly_spaced_times_are_a_stride() {
        let sundays = DaySet::Weekly(WeekdayMask::SUNDAY);
        let thirds = DaySet::Days(SeriesBuf::every(2, 99, 3, 1));
        assert_eq!(
            stride(vec![product(DaySet::constant(true), &[3, 15])]),
            Some([3, 12])
        );
        assert_eq!(stride(vec![product(sundays, &[1])]), Some([145, 168]));
        assert_eq!(stride(vec![product(thirds, &[1])]), Some([49, 72]));
    }

    #[test]
    fn anything_uneven_is_groups() {
        let sundays = DaySet::Weekly(WeekdayMask::SUNDAY);
        for products in [
            vec![product(DaySet::constant(true), &[3, 14])],
            vec![product(sundays.clone(), &[3, 15])],
            vec![product(DaySet::Weekly(WeekdayMask::MONDAY_TO_FRIDAY), &[1])],
            vec![product(DaySet::Days(SeriesBuf::every(2, 99, 3, 2)), &[1])],
            vec![
                product(DaySet::constant(true), &[3]),
                product(sundays, &[4]),
            ],
        ] {
            assert_eq!(stride(products), None);
        }
    }

    #[test]
    fn the_number_of_groups_is_limited() {
        let store_distinct = |count: usize| {
            let products = (1..=count as u32).map(|day| Product {
                days: DaySet::Days(SeriesBuf::of([day])),
                times: TimeSet::Clock(Clock {
                    seconds: day.into(),
                    ..Clock::MIDNIGHT
                }),
                dst: Dst::ONCE,
            });
            store(products.collect(), &mut Budget::unlimited())
        };
        assert!(store_distinct(MAX_GROUPS).is_ok());
        assert!(store_distinct(MAX_GROUPS + 1).is_err());
    }
}
