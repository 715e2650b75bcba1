//! The days and times that an RRULE has in any of its periods.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use schedule_engine::civil::{DAYS_IN_WEEK, Date, weekday};
use schedule_engine::{MonthDayMask, MonthMask, WallTick, WeekdayMask};

use super::{Clock, CountFrom, Cycle, DayRule, Frequency, Rule};
use crate::series::SeriesBuf;

impl Rule {
    /// The times of day: the BY lists, and for a field that is finer than the frequency and has none,
    /// the origin's value.
    pub fn clock(&self, origin: WallTick) -> Clock {
        let of_origin = Clock::at(origin.split().second).fields();
        let frequencies = [Frequency::Hourly, Frequency::Minutely, Frequency::Secondly];
        Clock::new(core::array::from_fn(|index| {
            let all = Clock::ALWAYS.fields()[index];
            let is_finer = frequencies[index] < self.frequency;
            let unsaid = if is_finer { of_origin[index] } else { all };
            self.time_fields[index].unwrap_or(unsaid) & all
        }))
    }

    /// The days before INTERVAL, BYWEEKNO and BYSETPOS pick among them.
    pub fn candidate_days(&self, first_day: u32) -> DayRule {
        DayRule::all([self.listed_days(), self.days_like_the_first(first_day)])
    }

    /// The last day of each of its months that is too short for one of its days.
    pub fn ends_of_short_months(&self, first_day: u32) -> DayRule {
        let first = Date::of(first_day);
        let latest = self.month_days.last().map_or(first.day as i32, |&day| day);
        let is_once_a_year = self.frequency == Frequency::Yearly && self.month_days.is_empty();
        let months = self
            .months
            .or(is_once_a_year.then(|| MonthMask::only(first.month)));
        let earlier_ends: Vec<_> = (28..latest).collect();
        DayRule::all([
            months.map_or(DayRule::ALWAYS, DayRule::Months),
            DayRule::at_positions(Cycle::Month, &[-1], &DayRule::ALWAYS),
            DayRule::at_positions(Cycle::Month, &earlier_ends, &DayRule::ALWAYS),
        ])
    }

    /// The days that pass BYMONTH, BYYEARDAY, BYMONTHDAY and BYDAY.
    pub fn listed_days(&self) -> DayRule {
        let mut rules = vec![self.months.map_or(DayRule::ALWAYS, DayRule::Months)];
        for (cycle, days) in [
            (Cycle::Year, &self.year_days),
            (Cycle::Month, &self.month_days),
        ] {
            if !days.is_empty() {
                rules.push(DayRule::at_positions(cycle, days, &DayRule::ALWAYS));
            }
        }
        if !self.weekdays.is_empty() {
            let counts_in_year = self.frequency == Frequency::Yearly && self.months.is_none();
            let cycle = if counts_in_year {
                Cycle::Year
            } else {
                Cycle::Month
            };
            rules.push(DayRule::any((0..DAYS_IN_WEEK).map(|day| {
                let items = self.weekdays.iter().filter(|item| item.day == day);
                let ordinals: Vec<i32> = items.map(|item| item.ordinal).collect();
                let all = DayRule::Weekdays(WeekdayMask::only(day));
                if ordinals.contains(&0) {
                    all
                } else {
                    DayRule::at_positions(cycle, &ordinals, &all)
                }
            })));
        }
        DayRule::all(rules)
    }

    /// What a rule that does not say which days of its period it means takes from its first day.
    fn days_like_the_first(&self, first_day: u32) -> DayRule {
        if !self.year_days.is_empty() || !self.month_days.is_empty() || !self.weekdays.is_empty() {
            return DayRule::ALWAYS;
        }
        let date = Date::of(first_day);
        let same_weekday = DayRule::Weekdays(WeekdayMask::only(weekday(first_day)));
        let same_day = DayRule::MonthDays(MonthDayMask::only(date.day));
        match self.frequency {
            Frequency::Yearly if !self.week_numbers.is_empty() => same_weekday,
            Frequency::Yearly if self.months.is_none() => {
                DayRule::all([same_day, DayRule::Months(MonthMask::only(date.month))])
            }
            Frequency::Yearly | Frequency::Monthly => same_day,
            Frequency::Weekly => same_weekday,
            _ => DayRule::ALWAYS,
        }
    }
}

impl DayRule {
    /// The days at these positions, from either end, among those of a cycle for which a rule holds.
    pub fn at_positions(cycle: Cycle, positions: &[i32], among: &Self) -> Self {
        let from_one_end = |(count_from, sign): (CountFrom, i32)| {
            let own = positions
                .iter()
                .filter(|position| position.signum() == sign);
            let own: BTreeSet<u32> = own.map(|position| position.unsigned_abs()).collect();
            (!own.is_empty()).then(|| Self::Nth {
                cycle,
                count_from,
                positions: SeriesBuf::of(own),
                among: Box::new(among.clone()),
            })
        };
        Self::any(
            [(CountFrom::Start, 1), (CountFrom::End, -1)]
                .into_iter()
                .filter_map(from_one_end),
        )
    }
}
