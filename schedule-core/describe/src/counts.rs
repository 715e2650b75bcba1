//! Day rules that count, in English: within each month or year, or from the schedule's start.

use alloc::vec::Vec;

use schedule_engine::WeekdayMask;
use schedule_engine::civil::{DAYS_IN_WEEK, LAST_DAY, LAST_YEAR, Unit};
use schedule_model::series::SeriesBuf;
use schedule_model::{CountFrom, Cycle, DayRule};

use super::calendar::{self, LAST_OF_MONTH};
use super::phrase::Word::{And, Every, From, In, On};
use super::phrase::{Phrase, say};
use super::positions::{Naming, Positions};
use super::words::{BEFORE_WEEK_1, every_day, every_nth, list, no_day, of_the};

/// The units at `positions` among those for which a rule holds.
pub(super) struct Count<'a> {
    pub positions: &'a SeriesBuf,
    pub among: &'a DayRule,
    /// What one of those units is called.
    pub noun: Phrase,
}

impl Count<'_> {
    /// "on the 2nd Monday of the month".
    pub fn within_cycle(&self, cycle: Cycle, count_from: CountFrom) -> Phrase {
        if (cycle, count_from) == (Cycle::Month, CountFrom::End)
            && let Some(days) = self.days_before_last_weekday()
        {
            return calendar::before_last_weekday(days);
        }
        let limit = self.most_days_in(cycle);
        let naming = match count_from {
            CountFrom::End => Naming::FromEnd,
            CountFrom::Start if cycle == Cycle::Year && self.counts_all() => {
                if let Some(step) = self.step_in_whole_weeks(limit) {
                    return say![In, every_nth(step, "week"), From, "January 1 of each year"];
                }
                Naming::Numbered
            }
            CountFrom::Start => Naming::FromStart,
        };
        match self.describe_positions(naming, limit) {
            None => no_day(),
            Some(days) if days == every_day() => days,
            Some(days) => say![on(days), of_the(cycle)],
        }
    }

    /// "in every other week from week 1".
    pub fn since_start(&self, unit: Unit) -> Phrase {
        let units_in_calendar = match unit {
            Unit::Day => LAST_DAY,
            Unit::Week => LAST_DAY / DAYS_IN_WEEK,
            Unit::Month => LAST_YEAR * 12,
            Unit::Year => LAST_YEAR,
        };
        let naming = if self.counts_all() {
            Naming::Numbered
        } else {
            Naming::FromStart
        };
        let mut parts = Vec::<Phrase>::new();
        if unit == Unit::Week && self.positions.contains(0) {
            parts.push(BEFORE_WEEK_1.into());
        }
        parts.extend(self.describe_positions(naming, units_in_calendar));
        if parts.is_empty() {
            no_day()
        } else if unit == Unit::Day {
            on(list(&parts, And))
        } else {
            say![In, list(&parts, And)]
        }
    }

    /// How far back a single position lies, in a count that sets out from the last weekday.
    fn days_before_last_weekday(&self) -> Option<u32> {
        let last_weekday = DayRule::NearestWeekday(LAST_OF_MONTH);
        if *self.among != DayRule::After(last_weekday.into()).negated() {
            return None;
        }
        let mut positions = self.positions.members();
        match (positions.next(), positions.next()) {
            (Some(only), None) => only.checked_sub(1),
            _ => None,
        }
    }

    fn counts_all(&self) -> bool {
        self.among.as_constant() == Some(true)
    }

    /// No cycle has more days that count.
    fn most_days_in(&self, cycle: Cycle) -> u32 {
        let per_week = match *self.among {
            DayRule::Weekdays(mask) => mask.len(),
            _ => WeekdayMask::ALL.len(),
        };
        // A weekday comes at most 5 times in a month, and 53 times in a year.
        match cycle {
            Cycle::Month => (5 * per_week).min(31),
            Cycle::Year => (53 * per_week).min(366),
        }
    }

    /// The `n` of positions that are the first seven days out of every `n` weeks, up to `limit`.
    fn step_in_whole_weeks(&self, limit: u32) -> Option<u32> {
        let [piece] = self.positions.pieces() else {
            return None;
        };
        let is_whole_weeks = piece.period.is_multiple_of(DAYS_IN_WEEK)
            && *self.positions == SeriesBuf::every(1, limit + 1, piece.period, DAYS_IN_WEEK);
        is_whole_weeks.then_some(piece.period / DAYS_IN_WEEK)
    }

    fn describe_positions(&self, naming: Naming, limit: u32) -> Option<Phrase> {
        let positions = Positions {
            series: self.positions,
            noun: &self.noun,
            naming,
            limit,
        };
        positions.describe()
    }
}

/// "on the 3rd day", but "every 3rd day".
fn on(days: Phrase) -> Phrase {
    if days.begins_with(&Every) {
        days
    } else {
        say![On, days]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn count<'a>(positions: &'a SeriesBuf, among: &'a DayRule, noun: &str) -> Count<'a> {
        Count {
            positions,
            among,
            noun: noun.into(),
        }
    }

    #[test]
    fn a_month_can_have_a_fifth_sunday_but_no_sixth() {
        let sundays = DayRule::Weekdays(WeekdayMask::SUNDAY);
        let nth = |position| {
            let positions = SeriesBuf::of([position]);
            count(&positions, &sundays, "Sunday").within_cycle(Cycle::Month, CountFrom::Start)
        };
        assert_eq!(nth(5), "on the 5th Sunday of the month");
        assert_eq!(nth(6), "on no day");
    }

    #[test]
    fn seven_days_in_fourteen_are_every_other_week() {
        let positions = SeriesBuf::every(1, 367, 14, 7);
        assert_eq!(
            count(&positions, &DayRule::ALWAYS, "day").within_cycle(Cycle::Year, CountFrom::Start),
            "in every other week from January 1 of each year"
        );
    }

    #[test]
    fn only_weeks_have_a_position_0() {
        let zero = SeriesBuf::of([0]);
        let said = |unit, noun| count(&zero, &DayRule::ALWAYS, noun).since_start(unit);
        assert_eq!(said(Unit::Week, "week"), "in any days before week 1");
        assert_eq!(said(Unit::Day, "day"), "on no day");
    }
}
