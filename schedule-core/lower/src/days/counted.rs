//! Rules that count from the schedule's start.
//!
//! With the start known they become plain series. Without it, a count of days can
//! depend only on the start's weekday and a count of months on its month, so each
//! case is worked out ahead, and `starting_at` has only to pick one and move it.
//!
//! An *origin* is the index of the unit that is number 1.

use alloc::vec::Vec;

use schedule_engine::civil::{Unit, is_leap};
use schedule_model::DayRule;
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::series::{END, SeriesBuf};
use schedule_model::set_op::SetOp;

use crate::days::dated::days_of_units;
use crate::days::day_set::{DaySet, weekday_series};
use crate::days::polarity::Polarity;

const YEARS_IN_LEAP_CYCLE: u32 = 400;

/// The parts of a [`DayRule::Counted`].
#[derive(Clone, Copy)]
pub(crate) struct Count<'a> {
    pub unit: Unit,
    pub positions: &'a SeriesBuf,
    pub among: &'a DayRule,
}

impl Count<'_> {
    pub fn starting_on(
        self,
        day: u32,
        polarity: Polarity,
        budget: &mut Budget,
    ) -> Result<DaySet, TooIntricate> {
        let units = self.units_from(self.unit.first_counted(day), polarity, budget)?;
        Ok(days_of_units(self.unit, units))
    }

    /// If so, there are too many cases to work out ahead.
    pub fn depends_on_start_year(self) -> bool {
        self.among
            .mentions(&|rule| matches!(rule, DayRule::LeapYears | DayRule::Dated(..)))
    }

    /// Leaves the counting of years to each query.
    pub fn ranked(self, polarity: Polarity, budget: &mut Budget) -> Result<DaySet, TooIntricate> {
        let negated = polarity == Polarity::Negated;
        let among = units_where(self.among, self.unit, 0, budget)?;
        if among.is_empty() || self.positions.view().first_from(1).is_none() {
            return Ok(DaySet::constant(negated));
        }
        Ok(DaySet::Ranked {
            positions: self.positions.clone(),
            among,
            negated,
        })
    }

    /// The variants that [`Days::Started`](schedule_engine::Days::Started) describes.
    pub fn for_any_start(
        self,
        polarity: Polarity,
        budget: &mut Budget,
    ) -> Result<DaySet, TooIntricate> {
        let cases = match self.unit {
            Unit::Day => 7,
            Unit::Month => 12,
            Unit::Week | Unit::Year => 1,
        };
        let mut variants = Vec::new();
        for origin in cases..2 * cases {
            variants.push(self.units_from(origin, polarity, budget)?);
        }
        Ok(DaySet::Started(self.unit, variants))
    }

    /// The units that it picks; or if negated, the others that are not before the start.
    fn units_from(
        self,
        origin: u32,
        polarity: Polarity,
        budget: &mut Budget,
    ) -> Result<SeriesBuf, TooIntricate> {
        let picked = self.picked(origin, budget)?;
        if polarity == Polarity::Plain {
            return Ok(picked);
        }
        let since_start = SeriesBuf::range(self.week_zero(origin).unwrap_or(origin), END);
        picked
            .complement()
            .combine(&since_start, SetOp::Intersection, budget)
    }

    fn picked(self, origin: u32, budget: &mut Budget) -> Result<SeriesBuf, TooIntricate> {
        let among = units_where(self.among, self.unit, origin, budget)?;
        let picked = among.select(origin, self.positions, budget)?;
        if let Some(week) = self.week_zero(origin)
            && among.contains(week)
            && self.positions.contains(0)
        {
            return picked.combine(&SeriesBuf::of([week]), SetOp::Union, budget);
        }
        Ok(picked)
    }

    /// A start late in its week leaves a few days before week 1, which are week 0.
    fn week_zero(self, origin: u32) -> Option<u32> {
        if self.unit == Unit::Week {
            origin.checked_sub(1)
        } else {
            None
        }
    }
}

/// The units for which `rule` holds. It speaks of no other kind of unit.
fn units_where(
    rule: &DayRule,
    unit: Unit,
    origin: u32,
    budget: &mut Budget,
) -> Result<SeriesBuf, TooIntricate> {
    let mut combine = |rules: &[DayRule], op| {
        let mut parts = Vec::with_capacity(rules.len());
        for rule in rules {
            parts.push(units_where(rule, unit, origin, budget)?);
        }
        SeriesBuf::combine_all(parts, op, budget)
    };
    Ok(match rule {
        DayRule::All(rules) => combine(rules, SetOp::Intersection)?,
        DayRule::Any(rules) => combine(rules, SetOp::Union)?,
        DayRule::Not(rule) => units_where(rule, unit, origin, budget)?.complement(),
        DayRule::Weekdays(weekdays) => weekday_series(*weekdays),
        DayRule::Months(months) => {
            SeriesBuf::repeating(12, |index| months.contains(index % 12 + 1))
        }
        DayRule::LeapYears => SeriesBuf::repeating(YEARS_IN_LEAP_CYCLE, |index| is_leap(index + 1)),
        DayRule::Dated(_, series) => series.clone(),
        DayRule::Counted {
            positions, among, ..
        } => Count {
            unit,
            positions,
            among,
        }
        .picked(origin, budget)?,
        // No dialect counts from the start among the other rules.
        _ => SeriesBuf::default(),
    })
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use schedule_engine::{MonthMask, WeekdayMask};

    use super::*;

    fn variants(
        unit: Unit,
        positions: &[u32],
        among: &DayRule,
        polarity: Polarity,
    ) -> Vec<SeriesBuf> {
        let positions = &SeriesBuf::of(positions.iter().copied());
        let count = Count {
            unit,
            positions,
            among,
        };
        assert!(!count.depends_on_start_year());
        match count.for_any_start(polarity, &mut Budget::unlimited()) {
            Ok(DaySet::Started(_, variants)) => variants,
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn days_have_a_variant_for_each_weekday_and_months_for_each_month() {
        let workdays = DayRule::Weekdays(WeekdayMask::MONDAY_TO_FRIDAY);
        let second = variants(Unit::Day, &[0, 2], &workdays, Polarity::Plain);
        assert_eq!(
            second,
            [8, 9, 10, 11, 14, 15, 15].map(|day| SeriesBuf::of([day]))
        );

        let march = DayRule::Months(MonthMask::only(3));
        let first = variants(Unit::Month, &[1], &march, Polarity::Plain);
        assert_eq!(first[..3], vec![SeriesBuf::of([14]); 3]);
        assert_eq!(first[3..], vec![SeriesBuf::of([26]); 9]);
    }

    #[test]
    fn only_weeks_have_a_number_0() {
        let plain = |unit, positions| variants(unit, positions, &DayRule::ALWAYS, Polarity::Plain);
        assert_eq!(plain(Unit::Week, &[0, 2]), [SeriesBuf::of([0, 2])]);
        assert_eq!(plain(Unit::Week, &[2]), [SeriesBuf::of([2])]);
        assert_eq!(plain(Unit::Year, &[0, 2]), [SeriesBuf::of([2])]);
        let all_but_2 = |unit| variants(unit, &[2], &DayRule::ALWAYS, Polarity::Negated);
        assert!(all_but_2(Unit::Week)[0].members().take(3).eq([0, 1, 3]));
        assert!(all_but_2(Unit::Year)[0].members().take(3).eq([1, 3, 4]));
    }

    #[test]
    fn leap_years_are_ranked_unless_none_is_picked() {
        let ranked = |position, polarity| {
            let positions = &SeriesBuf::of([position]);
            let count = Count {
                unit: Unit::Year,
                positions,
                among: &DayRule::LeapYears,
            };
            count.ranked(polarity, &mut Budget::unlimited()).unwrap()
        };
        assert_eq!(ranked(0, Polarity::Plain), DaySet::constant(false));
        assert_eq!(ranked(0, Polarity::Negated), DaySet::constant(true));
        let DaySet::Ranked { among, .. } = ranked(1, Polarity::Plain) else {
            panic!("not ranked");
        };
        assert!(among.members().take(2).eq([3, 7]));
    }
}
