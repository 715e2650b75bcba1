//! Turning day rules into sets of days.

use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::Range;
use schedule_engine::civil::Unit;
use schedule_model::DayRule;
use schedule_model::budget::{Budget, TooIntricate};
use schedule_model::series::{END, SeriesBuf};
use schedule_model::set_op::SetOp;

use crate::days::combine::combine;
use crate::days::counted::Count;
use crate::days::dated::days_of_units;
use crate::days::day_bits::DayBits;
use crate::days::day_set::DaySet;
use crate::days::easter;
use crate::days::extent::Extent;
use crate::days::listed_years;
use crate::days::polarity::Polarity;
use crate::days::recurring::YearTable;

/// Evaluates the day rules of one schedule.
pub(crate) struct DayEvaluator {
    pub start_day: Option<u32>,
    pub budget: Budget,
    /// Set on meeting a rule that has no table form without the start.
    pub needs_start: bool,
    /// The days that a listed set is worked out for.
    pub frame: Range,
    /// Set once a set has been listed, which limits the schedule to [`listed_years::DAYS`].
    pub is_limited: bool,
}

impl DayEvaluator {
    pub fn new(start_day: Option<u32>) -> Self {
        Self {
            start_day,
            budget: Budget::for_a_stage(),
            needs_start: false,
            frame: listed_years::frame(0),
            is_limited: false,
        }
    }

    /// The frame for a set that is about to be listed.
    pub fn frame_for_listing(&mut self) -> Range {
        self.is_limited = true;
        self.frame
    }

    pub fn is_empty(&mut self, set: &DaySet) -> Result<bool, TooIntricate> {
        Ok(Extent::of(set, &mut self.budget)?.is_none())
    }

    /// The days for which all of `rules` hold.
    pub fn all_of<'a>(
        &mut self,
        rules: impl Iterator<Item = &'a DayRule> + Clone,
    ) -> Result<DaySet, TooIntricate> {
        // Recurring rules are evaluated together, which spares a table for each.
        let mut varying = rules.clone().filter(|rule| rule.as_constant().is_none());
        let are_several = varying.clone().nth(1).is_some();
        if are_several && varying.all(DayRule::is_recurring) {
            return Ok(DaySet::of_table(YearTable::of_all(rules)));
        }
        let mut sets = Vec::new();
        for rule in rules.clone() {
            sets.push(self.evaluate(rule, Polarity::Plain)?);
        }
        if rules.clone().any(DayRule::is_relative) {
            sets.push(self.days_from_start());
        }
        Ok(combine(SetOp::Intersection, sets))
    }

    /// A relative schedule does not fire before its start, even within the start's month or year.
    fn days_from_start(&self) -> DaySet {
        match self.start_day {
            Some(day) => DaySet::Days(SeriesBuf::range(day, END)),
            // A lone variant is written as if the start were day 1.
            None => DaySet::Started(Unit::Day, vec![SeriesBuf::range(1, END)]),
        }
    }

    fn evaluate(&mut self, rule: &DayRule, polarity: Polarity) -> Result<DaySet, TooIntricate> {
        match rule {
            DayRule::Not(rule) => self.evaluate(rule, polarity.flipped()),
            DayRule::Weekdays(weekdays) => Ok(DaySet::Weekly(match polarity {
                Polarity::Plain => *weekdays,
                Polarity::Negated => weekdays.complement(),
            })),
            DayRule::Dated(unit, series) => {
                let series = match polarity {
                    Polarity::Plain => series.clone(),
                    Polarity::Negated => series.complement(),
                };
                Ok(days_of_units(*unit, series))
            }
            DayRule::Easter(distances) => {
                let frame = self.frame_for_listing();
                let years = (frame.end - frame.start) as usize / 365;
                // A list is merged with others, which are then gone through month by month.
                self.budget.spend(years * (distances.len() + 12))?;
                Ok(listed(easter::days(distances, frame), polarity))
            }
            #[cfg(feature = "holidays")]
            DayRule::OfPlace(days) => {
                let days = super::places::days(*days, self.frame_for_listing());
                self.budget.spend(days.size() * 4)?;
                Ok(listed(days, polarity))
            }
            DayRule::Counted {
                unit,
                positions,
                among,
            } => self.evaluate_count(
                Count {
                    unit: *unit,
                    positions,
                    among,
                },
                polarity,
            ),
            // An empty list recurs too, but is a constant and needs no table.
            DayRule::All(rules) if rules.is_empty() || !rule.is_recurring() => {
                self.evaluate_list(rules, SetOp::Intersection, polarity)
            }
            DayRule::Any(rules) if rules.is_empty() || !rule.is_recurring() => {
                self.evaluate_list(rules, SetOp::Union, polarity)
            }
            recurring => Ok(DaySet::of_table(match polarity {
                Polarity::Plain => YearTable::of(recurring),
                Polarity::Negated => YearTable::of(recurring).complement(),
            })),
        }
    }

    fn evaluate_list(
        &mut self,
        rules: &[DayRule],
        op: SetOp,
        polarity: Polarity,
    ) -> Result<DaySet, TooIntricate> {
        let mut operands = Vec::with_capacity(rules.len());
        for rule in rules {
            operands.push(self.evaluate(rule, polarity)?);
        }
        Ok(combine(polarity.applied_to(op), operands))
    }

    fn evaluate_count(
        &mut self,
        count: Count<'_>,
        polarity: Polarity,
    ) -> Result<DaySet, TooIntricate> {
        if let Some(day) = self.start_day {
            return count.starting_on(day, polarity, &mut self.budget);
        }
        if count.depends_on_start_year() {
            self.needs_start |= count.among.is_relative();
            return count.ranked(polarity, &mut self.budget);
        }
        count.for_any_start(polarity, &mut self.budget)
    }
}

fn listed(days: DayBits, polarity: Polarity) -> DaySet {
    DaySet::Listed(match polarity {
        Polarity::Plain => days,
        Polarity::Negated => days.complement(),
    })
}

#[cfg(test)]
mod tests {
    use schedule_engine::WeekdayMask;

    use super::*;

    fn evaluate(rule: &DayRule, start_day: Option<u32>) -> DaySet {
        DayEvaluator::new(start_day)
            .all_of([rule].into_iter())
            .unwrap()
    }

    fn days(start: u32, end: u32) -> DayRule {
        DayRule::Dated(Unit::Day, SeriesBuf::range(start, end))
    }

    fn first(unit: Unit, among: DayRule) -> DayRule {
        DayRule::Counted {
            unit,
            positions: SeriesBuf::of([1]),
            among: among.into(),
        }
    }

    #[test]
    fn a_negation_reaches_the_leaves() {
        let sundays = DayRule::Weekdays(WeekdayMask::SUNDAY);
        let neither = DayRule::any([days(8, END), sundays]).negated();
        assert_eq!(
            evaluate(&neither, None),
            DaySet::Days(SeriesBuf::every(0, 8, 7, 6))
        );
        let not_both = DayRule::all([days(0, 9), days(0, 5)]).negated();
        assert_eq!(
            evaluate(&not_both, None),
            DaySet::Days(SeriesBuf::range(5, END))
        );
        let common_years = YearTable::of(&DayRule::LeapYears).complement();
        assert_eq!(
            evaluate(&DayRule::LeapYears.negated(), None),
            DaySet::Calendar(common_years)
        );
    }

    #[test]
    fn all_clauses_have_to_hold() {
        let sundays = DayRule::Weekdays(WeekdayMask::SUNDAY);
        let set = DayEvaluator::new(None).all_of([&sundays, &days(0, 7)].into_iter());
        assert_eq!(set, Ok(DaySet::Days(SeriesBuf::of([6]))));
    }

    #[test]
    fn the_first_month_begins_at_the_start() {
        let rule = first(Unit::Month, DayRule::ALWAYS);
        assert_eq!(
            evaluate(&rule, Some(40)),
            DaySet::Days(SeriesBuf::range(40, 59))
        );
    }

    #[test]
    fn a_count_among_counted_leap_years_needs_the_start() {
        let first_leap = first(Unit::Year, DayRule::LeapYears);
        let mut evaluator = DayEvaluator::new(None);
        evaluator.all_of([&first_leap].into_iter()).unwrap();
        assert!(!evaluator.needs_start);
        let nested = first(Unit::Year, first_leap);
        evaluator.all_of([&nested, &nested].into_iter()).unwrap();
        assert!(evaluator.needs_start);
    }
}
