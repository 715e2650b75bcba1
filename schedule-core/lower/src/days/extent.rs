//! The first and last day of a set, which a group stores beside it.

use schedule_engine::civil::{LAST_DAY, Month, weekday};
use schedule_engine::{MonthDayMask, WeekdayMask};
use schedule_model::bit_sets::bits;
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::series::SeriesBuf;
use schedule_model::set_op::SetOp;

use crate::days::combine::combine;
use crate::days::day_set::DaySet;
use crate::tables::form_buf::FormBuf;

/// Two days between which, inclusive, all members of a set lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Extent {
    pub first: u32,
    pub last: u32,
}

impl Extent {
    const WHOLE_CALENDAR: Self = Self {
        first: 0,
        last: LAST_DAY,
    };

    /// `None` if the set has no member for any start.
    pub fn of(set: &DaySet, budget: &mut Budget) -> Result<Option<Self>, TooIntricate> {
        let Some(estimate) = Self::estimate(set) else {
            return Ok(None);
        };
        // Only in a compound can members rule each other out.
        if !matches!(set, DaySet::Compound(..)) {
            return Ok(Some(estimate));
        }
        let leaves = set.leaves();
        let needs_start = |leaf| matches!(leaf, &DaySet::Started(..) | &DaySet::Ranked { .. });
        if leaves.iter().copied().any(needs_start) {
            return Ok(Some(estimate));
        }

        let mut scratch = FormBuf::default();
        let days = scratch.add_days(set);
        let mut members_in = |month: Month| {
            budget.spend(leaves.len())?;
            Ok(days.month_mask(&scratch.pool(), month))
        };
        let months = Month::of(estimate.first).index..=Month::of(estimate.last).index;
        let Some(earliest) = first_occupied(months.clone(), &mut members_in)? else {
            return Ok(None);
        };
        let latest = first_occupied(months.rev(), &mut members_in)?;
        Ok(latest.map(|latest| earliest.covering(latest)))
    }

    /// From the form alone, and so perhaps too wide.
    pub fn estimate(set: &DaySet) -> Option<Self> {
        match set {
            DaySet::Weekly(WeekdayMask::NONE) => None,
            DaySet::Days(days) => Some(Self {
                first: days.view().first_from(0)?,
                last: days.view().last_until(LAST_DAY)?,
            }),
            DaySet::Listed(bits) => Some(Self {
                first: bits.first_from(0)?,
                last: bits.last()?,
            }),
            DaySet::Months(months) => {
                let last = Month::new(months.view().last_until(Month::of(LAST_DAY).index)?);
                let first = Month::new(months.view().first_from(0)?);
                Some(Self {
                    first: first.start,
                    last: last.end() - 1,
                })
            }
            DaySet::Started(_, variants) if variants.iter().all(SeriesBuf::is_empty) => None,
            DaySet::Compound(SetOp::Intersection, sets) => {
                let mut common = Self::WHOLE_CALENDAR;
                for set in sets {
                    common = common.overlap(Self::estimate(set)?)?;
                }
                Some(common)
            }
            DaySet::Compound(SetOp::Union, sets) => sets
                .iter()
                .filter_map(Self::estimate)
                .reduce(Self::covering),
            _ => Some(Self::WHOLE_CALENDAR),
        }
    }

    fn overlap(self, other: Self) -> Option<Self> {
        let first = self.first.max(other.first);
        let last = self.last.min(other.last);
        (first <= last).then_some(Self { first, last })
    }

    fn covering(self, other: Self) -> Self {
        Self {
            first: self.first.min(other.first),
            last: self.last.max(other.last),
        }
    }
}

/// The extent of the members in the first of `months` that has any.
fn first_occupied(
    months: impl Iterator<Item = u32>,
    mut members_in: impl FnMut(Month) -> Result<MonthDayMask, TooIntricate>,
) -> Result<Option<Extent>, TooIntricate> {
    for month in months.map(Month::new) {
        let members = members_in(month)?;
        if !members.is_empty() {
            return Ok(Some(Extent {
                first: month.start + members.bits().trailing_zeros(),
                last: month.start + members.bits().ilog2(),
            }));
        }
    }
    Ok(None)
}

/// A simpler set with the same members within this one's extent.
pub(crate) fn simplify_within_extent(set: DaySet) -> DaySet {
    match set {
        DaySet::Days(series) => match as_weekdays(&series) {
            Some(weekdays) => DaySet::Weekly(weekdays),
            None => DaySet::Days(series),
        },
        DaySet::Compound(SetOp::Intersection, mut sets) => {
            // The extent says all that one run of days does.
            sets.retain(|set| !is_one_run(set));
            combine(SetOp::Intersection, sets)
        }
        set => set,
    }
}

/// The weekdays of a series that is one run of days, or one piece that repeats weekly.
fn as_weekdays(series: &SeriesBuf) -> Option<WeekdayMask> {
    match series.pieces() {
        [piece] if piece.period == 1 => Some(WeekdayMask::ALL),
        [piece] if piece.period == 7 => {
            let first_week = piece.start..piece.start + 7;
            let members = first_week.filter(|&day| series.contains(day));
            Some(WeekdayMask::from_numbers(bits(members.map(weekday))))
        }
        _ => None,
    }
}

fn is_one_run(set: &DaySet) -> bool {
    matches!(set, DaySet::Days(series) if series.pieces().len() == 1 && series.is_plain())
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use schedule_engine::civil::Unit;

    use super::*;

    const SUNDAYS: DaySet = DaySet::Weekly(WeekdayMask::SUNDAY);

    fn days(start: u32, end: u32) -> DaySet {
        DaySet::Days(SeriesBuf::range(start, end))
    }

    fn both(a: DaySet, b: DaySet) -> DaySet {
        DaySet::Compound(SetOp::Intersection, vec![a, b])
    }

    fn extent(set: &DaySet) -> Option<[u32; 2]> {
        let extent = Extent::of(set, &mut Budget::unlimited()).unwrap()?;
        Some([extent.first, extent.last])
    }

    #[test]
    fn a_leaf_shows_its_extent() {
        assert_eq!(extent(&DaySet::constant(false)), None);
        assert_eq!(extent(&SUNDAYS), Some([0, LAST_DAY]));
        assert_eq!(extent(&days(3, 9)), Some([3, 8]));
        assert_eq!(
            extent(&DaySet::Months(SeriesBuf::of([1, 3]))),
            Some([31, 119])
        );
        assert_eq!(
            extent(&DaySet::Started(Unit::Week, vec![SeriesBuf::default()])),
            None
        );
    }

    #[test]
    fn a_compound_is_searched_from_both_ends_at_a_cost() {
        let set = both(days(28, 62), SUNDAYS);
        assert_eq!(extent(&set), Some([34, 55]));
        assert!(Extent::of(&set, &mut Budget::new(8)).is_ok());
        assert!(Extent::of(&set, &mut Budget::new(7)).is_err());
        assert_eq!(extent(&both(days(0, 6), SUNDAYS)), None);
        assert_eq!(extent(&both(days(6, 7), SUNDAYS)), Some([6, 6]));
        let union = DaySet::Compound(SetOp::Union, vec![days(70, 80), days(3, 9)]);
        assert_eq!(extent(&union), Some([3, 79]));
    }

    #[test]
    fn what_needs_a_start_is_not_searched() {
        let started = DaySet::Started(Unit::Day, vec![SeriesBuf::of([1])]);
        assert_eq!(extent(&both(days(28, 62), started)), Some([28, 61]));
    }

    #[test]
    fn a_set_need_not_repeat_its_extent() {
        let every = |period| DaySet::Days(SeriesBuf::every(6, 99, period, 1));
        assert_eq!(simplify_within_extent(days(3, 5)), DaySet::constant(true));
        assert_eq!(simplify_within_extent(every(7)), SUNDAYS);
        assert_eq!(simplify_within_extent(every(8)), every(8));
        assert_eq!(
            simplify_within_extent(both(days(3, 50), every(8))),
            every(8)
        );
        assert!(!is_one_run(&DaySet::Days(SeriesBuf::of([1, 3]))));
    }
}
