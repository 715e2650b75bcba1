//! The times of each day of a year, for a union of groups. Years that are alike share the work.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use schedule_engine::civil::{Year, YearKind};
use schedule_engine::{Group, MonthDayMask, Pool, SECONDS_PER_DAY, Times, WallTick};
use schedule_model::budget::{Budget, TooIntricate};

use super::day_times::{self, TimeSetId, TimeSets};
use super::summary::Summary;
use super::year_classes::{Phases, WallBounds, YearClasses, year_of};
use crate::times::time_set::TimeSet;

/// What it costs in a [`Budget`] to add one group's times to a day, and to store one run.
const UNION_COST: usize = 360;
const RUN_COST: usize = 16;

/// The indices of the groups that fire on a day.
type Firing = Vec<u16>;

/// The occurrences of one year.
#[derive(Default)]
pub(super) struct Diary {
    /// Each day that has times, counted from 0, with those times.
    pub days: Vec<(u32, TimeSetId)>,
    /// From the start of the year.
    pub summary: Option<Summary>,
}

pub(super) struct YearByYear<'a> {
    groups: &'a [Group],
    pool: Pool<'a>,
    bounds: WallBounds,
    classes: YearClasses,
    diaries: Vec<Diary>,
    /// Indices of diaries, by phases and then by kind of year.
    known_years: BTreeMap<Phases, [Option<usize>; YearKind::COUNT]>,
    known_days: BTreeMap<Firing, Option<TimeSetId>>,
}

impl<'a> YearByYear<'a> {
    pub fn new(groups: &'a [Group], pool: Pool<'a>, bounds: WallBounds) -> Self {
        Self {
            groups,
            pool,
            bounds,
            classes: YearClasses::new(groups, &pool, bounds),
            diaries: Vec::new(),
            known_years: BTreeMap::new(),
            known_days: BTreeMap::new(),
        }
    }

    /// Whether each year depends on its kind alone.
    #[cfg(feature = "equivalence")]
    pub fn is_perpetual(&self) -> bool {
        self.classes.is_perpetual()
    }

    /// Consecutive years in which every gap occurs.
    pub fn years_with_every_gap(&self) -> RangeInclusive<u32> {
        self.classes.sample_with_every_gap().unwrap_or_else(|| {
            let first_day = self
                .groups
                .iter()
                .map(|group| group.first_day)
                .min()
                .unwrap_or(0);
            let last_day = self
                .groups
                .iter()
                .map(|group| group.last_day)
                .max()
                .unwrap_or(0);
            let first = WallTick::midnight(first_day).max(self.bounds.from);
            let last = WallTick::midnight(last_day).min(self.bounds.until);
            year_of(first)..=year_of(last)
        })
    }

    pub fn diary(&self, index: usize) -> &Diary {
        &self.diaries[index]
    }

    /// Where the year's diary is. Years that are alike get the same index.
    pub fn diary_index(
        &mut self,
        year: Year,
        sets: &mut TimeSets,
        budget: &mut Budget,
    ) -> Result<usize, TooIntricate> {
        budget.spend(self.classes.cost())?;
        let phases = self.classes.phases(year, &self.pool);
        let kind = self.classes.kind(year);
        if let Some(index) = phases
            .as_ref()
            .and_then(|phases| self.known_years.get(phases)?[kind])
        {
            return Ok(index);
        }
        let diary = self.list(year, sets, budget)?;
        let index = self.diaries.len();
        self.diaries.push(diary);
        if let Some(phases) = phases {
            self.known_years.entry(phases).or_default()[kind] = Some(index);
        }
        Ok(index)
    }

    fn list(
        &mut self,
        year: Year,
        sets: &mut TimeSets,
        budget: &mut Budget,
    ) -> Result<Diary, TooIntricate> {
        let mut diary = Diary::default();
        // By day of the month. The vectors are emptied and used again.
        let mut firing_on: [Firing; 32] = Default::default();
        // Most days are like the one before, which spares looking them up.
        let mut last_firing = Firing::new();
        let mut last_times = None;

        for month in (1..=12).map(|number| year.month(number)) {
            budget.spend(self.groups.len() + self.pool.rules.len())?;
            let mut with_any = MonthDayMask::NONE;
            for (index, group) in (0..).zip(self.groups) {
                let days = group.month_mask(&self.pool, month);
                for day_of_month in days.iter() {
                    firing_on[day_of_month as usize].push(index);
                }
                with_any = with_any.or(days);
            }
            for day_of_month in with_any.iter() {
                let day = month.start + day_of_month - 1;
                let firing = &mut firing_on[day_of_month as usize];
                budget.spend(firing.len())?;
                if *firing != last_firing {
                    last_times = self.times_of_a_whole_day(firing, sets, budget)?;
                    last_firing.clone_from(firing);
                }
                if let Some(times) = self.cut_to_bounds(day, last_times, firing, sets) {
                    let day_of_year = day - year.start;
                    let summary = sets.summary(times).days_later(day_of_year);
                    diary.days.push((day_of_year, times));
                    diary.summary = Some(summary.after(diary.summary));
                }
                firing.clear();
            }
        }
        Ok(diary)
    }

    fn times_of_a_whole_day(
        &mut self,
        firing: &Firing,
        sets: &mut TimeSets,
        budget: &mut Budget,
    ) -> Result<Option<TimeSetId>, TooIntricate> {
        if let Some(&known) = self.known_days.get(firing) {
            return Ok(known);
        }
        let set = day_times::union(&self.times_of(firing), self.pool.runs);
        let runs = if let Some(TimeSet::Runs(runs)) = &set {
            runs.len()
        } else {
            0
        };
        budget.spend(UNION_COST * firing.len() + RUN_COST * runs)?;
        let id = set.map(|set| sets.id(set));
        self.known_days.insert(firing.clone(), id);
        Ok(id)
    }

    /// Those of a day's times that the bounds allow.
    fn cut_to_bounds(
        &self,
        day: u32,
        whole: Option<TimeSetId>,
        firing: &Firing,
        sets: &mut TimeSets,
    ) -> Option<TimeSetId> {
        const LAST_SECOND: i64 = SECONDS_PER_DAY as i64 - 1;
        let from = self.bounds.from.seconds_since(WallTick::midnight(day));
        let until = self.bounds.until.seconds_since(WallTick::midnight(day));
        if from <= 0 && until >= LAST_SECOND {
            return whole;
        }
        if from > LAST_SECOND || until < 0 {
            return None;
        }
        let part = day_times::union_within(&self.times_of(firing), self.pool.runs, from, until)?;
        Some(sets.id(part))
    }

    fn times_of(&self, firing: &Firing) -> Vec<Times> {
        firing
            .iter()
            .map(|&index| self.groups[usize::from(index)].times)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use schedule_engine::Form;

    use super::*;
    use crate::analysis::example;

    /// How many different diaries the years 2030 to 2999 need.
    fn diaries(text: &str) -> usize {
        let schedule = example(text);
        let tables = schedule.tables();
        let Form::Groups(groups) = tables.form else {
            panic!("{text} has no groups")
        };
        let mut years = YearByYear::new(groups, tables.pool, WallBounds::of(&tables));
        let mut sets = TimeSets::default();
        for year in (2030..3000).map(Year::new) {
            years
                .diary_index(year, &mut sets, &mut Budget::unlimited())
                .unwrap();
        }
        years.diaries.len()
    }

    #[test]
    fn years_that_are_alike_share_a_diary() {
        assert_eq!(diaries("0 0 1 * *"), 3);
        assert_eq!(diaries("0 0 * * MON#2"), YearKind::COUNT);
        // The year of the first date, and then each kind of year in both phases.
        assert_eq!(diaries("h(1,2) dates(2030/1/1%2)"), 1 + 3 * 2);
    }
}
