//! The times of each day of a year, for a union of groups.
//!
//! Most years are like an earlier one: of the same kind, with every series in the
//! same phase. Such years share a page, so ten thousand of them cost little.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::Outline;
use crate::build::TimeSet;
use crate::civil::{DAY, LAST_DAY, LAST_TICK, LAST_YEAR, Month, Year, YearKind, join, split};
use crate::engine::{Days, Gaps, Group, Pool, Run, Stride, Times};
use crate::model::Clock;
use crate::numbers::{Budget, TooIntricate, ones};

/// Numbers for sets of times, so that days can be compared by number.
#[derive(Default)]
pub(super) struct TimeSets {
    numbers: BTreeMap<TimeSet, usize>,
    outlines: Vec<Outline>,
}

impl TimeSets {
    fn number(&mut self, set: TimeSet) -> usize {
        let of_run = |run: &Run| {
            Outline::of_stride(
                Stride { first: run.first.into(), last: run.last.into(), step: run.step.into() },
                1000,
            )
        };
        let outline = match &set {
            TimeSet::Runs(runs) => {
                runs[1..].iter().map(of_run).fold(of_run(&runs[0]), Outline::then)
            }
            TimeSet::Clock(clock) => Outline {
                first: i64::from(clock.first()) * 1000,
                last: i64::from(clock.last()) * 1000,
                gaps: clock.gaps().map(|(min, max)| Gaps {
                    min: u64::from(min) * 1000,
                    max: u64::from(max) * 1000,
                }),
            },
        };
        *self.numbers.entry(set).or_insert_with(|| {
            self.outlines.push(outline);
            self.outlines.len() - 1
        })
    }
}

/// One year.
pub(super) struct Page {
    /// Each day that has times, from 0, and their number.
    pub days: Vec<(u32, usize)>,
    /// From the start of the year.
    pub outline: Option<Outline>,
}

/// A periodic piece of a series: its days, and its origin and period in its own unit.
struct Rhythm {
    days: core::ops::Range<u32>,
    origin: u32,
    period: u32,
    in_months: bool,
}

pub(super) struct Almanac<'a> {
    groups: &'a [Group],
    pool: Pool<'a>,
    bounds: (i64, i64),
    /// The years in which a bound falls, or a group or a piece of a series begins or ends.
    landmarks: Vec<u32>,
    rhythms: Vec<Rhythm>,
    by_weekday: bool,
    by_date: bool,
    is_relative: bool,
    leaves: usize,
    /// Pages by the landmarks passed and the phase of each rhythm, and then by kind of year.
    known_years: BTreeMap<Vec<u32>, [Option<usize>; YearKind::COUNT]>,
    /// Numbers of times by the groups that fire.
    known_days: BTreeMap<Vec<u16>, Option<usize>>,
    pub pages: Vec<Page>,
}

impl<'a> Almanac<'a> {
    /// Only the wall-clock ticks `from..=until` count.
    pub fn new(groups: &'a [Group], pool: Pool<'a>, from: i64, until: i64) -> Self {
        let mut almanac = Self {
            groups,
            pool,
            bounds: (from, until),
            landmarks: Vec::new(),
            rhythms: Vec::new(),
            by_weekday: false,
            by_date: false,
            is_relative: false,
            leaves: groups.len() + pool.rules.len(),
            known_years: BTreeMap::new(),
            known_days: BTreeMap::new(),
            pages: Vec::new(),
        };
        if (from, until) != (0, LAST_TICK) {
            almanac.landmarks.extend(
                [from, until].map(|tick| Year::of(split(tick.clamp(0, LAST_TICK)).0).number),
            );
        }
        groups.iter().for_each(|group| almanac.mark(group.first_day, group.last_day + 1));
        groups
            .iter()
            .map(|group| &group.days)
            .chain(pool.rules)
            .for_each(|days| almanac.survey(days));
        almanac.landmarks.sort_unstable();
        almanac.landmarks.dedup();
        almanac
    }

    fn mark(&mut self, start: u32, end: u32) {
        self.landmarks.extend(
            [start, end]
                .into_iter()
                .filter(|day| (1..=LAST_DAY).contains(day))
                .map(|day| Year::of(day).number),
        );
    }

    fn survey(&mut self, days: &Days) {
        match *days {
            Days::Every | Days::All(_) | Days::Any(_) => {}
            Days::Weekly(_) => self.by_weekday = true,
            Days::Calendar(calendar) => {
                (self.by_date, self.by_weekday) = (true, self.by_weekday || calendar.long)
            }
            Days::Started { .. } | Days::Ranked { .. } => self.is_relative = true,
            Days::Series(pieces) | Days::Months(pieces) => {
                let in_months = matches!(days, Days::Months(_));
                let day = |index: u32| {
                    if in_months { Month::new(index.min(LAST_YEAR * 12)).start } else { index }
                };
                for piece in pieces.of(self.pool.pieces) {
                    self.mark(day(piece.start), day(piece.end));
                    if piece.period > 1 {
                        self.rhythms.push(Rhythm {
                            days: day(piece.start)..day(piece.end),
                            origin: piece.start,
                            period: piece.period,
                            in_months,
                        });
                    }
                }
            }
        }
    }

    /// Whether each year depends on its kind alone.
    pub fn is_perpetual(&self) -> bool {
        self.landmarks.is_empty() && self.rhythms.is_empty() && !self.is_relative
    }

    /// Consecutive years in which every gap occurs.
    pub fn telling_years(&self) -> RangeInclusive<u32> {
        let year = |tick: i64| Year::of(split(tick.clamp(0, LAST_TICK)).0).number;
        let first = self.groups.iter().map(|group| join(group.first_day, 0)).min().unwrap_or(0);
        let last = self.groups.iter().map(|group| join(group.last_day, 0)).max().unwrap_or(0);
        match (self.is_perpetual(), self.by_date, self.by_weekday) {
            (false, ..) => year(first.max(self.bounds.0))..=year(last.min(self.bounds.1)),
            (true, false, _) => 2001..=2001,
            (true, true, false) => 2092..=2109,
            // The calendar repeats after 400 years, and no kind of year stays away for 50.
            (true, true, true) => 1601..=2050,
        }
    }

    /// The index of the year's page.
    pub fn page(
        &mut self,
        year: Year,
        sets: &mut TimeSets,
        budget: &mut Budget,
    ) -> Result<usize, TooIntricate> {
        budget.spend(self.rhythms.len())?;
        let key =
            self.landmarks.binary_search(&year.number).err().filter(|_| !self.is_relative).map(
                |passed| {
                    let running =
                        self.rhythms.iter().filter(|rhythm| rhythm.days.contains(&year.start));
                    let phases = running.map(|rhythm| {
                        (if rhythm.in_months { (year.number - 1) * 12 } else { year.start }
                            - rhythm.origin)
                            % rhythm.period
                    });
                    core::iter::once(passed as u32).chain(phases).collect::<Vec<_>>()
                },
            );
        let kind = if self.by_weekday { year.kind().0 } else { year.kind().0 / 7 } as usize;
        if let Some(page) = key.as_ref().and_then(|key| self.known_years.get(key)?[kind]) {
            return Ok(page);
        }
        let page = self.write_page(year, sets, budget)?;
        self.pages.push(page);
        if let Some(key) = key {
            self.known_years.entry(key).or_default()[kind] = Some(self.pages.len() - 1);
        }
        Ok(self.pages.len() - 1)
    }

    fn write_page(
        &mut self,
        year: Year,
        sets: &mut TimeSets,
        budget: &mut Budget,
    ) -> Result<Page, TooIntricate> {
        let mut page = Page { days: Vec::new(), outline: None };
        let mut firing: [Vec<u16>; 31] = Default::default();
        let (mut last_firing, mut last_number) = (Vec::new(), None);
        for month in (1..=12).map(|month| year.month(month)) {
            budget.spend(self.leaves)?;
            let mut any = 0;
            for (index, group) in (0..).zip(self.groups) {
                let mask = group.month_mask(&self.pool, month);
                ones(mask.into()).for_each(|day| firing[day as usize].push(index));
                any |= mask;
            }
            for offset in ones(any.into()) {
                let (day, firing) = (month.start + offset, &mut firing[offset as usize]);
                budget.spend(firing.len())?;
                if *firing != last_firing {
                    last_number = self.number_of(firing, sets, budget)?;
                    last_firing.clone_from(firing);
                }
                let (from, until) = (self.bounds.0 - join(day, 0), self.bounds.1 - join(day, 0));
                let number = if from <= 0 && until >= DAY - 1 {
                    last_number
                } else {
                    self.clipped(firing, from, until).map(|set| sets.number(set))
                };
                if let Some(number) = number {
                    page.days.push((day - year.start, number));
                    sets.outlines[number]
                        .moved(join(day - year.start, 0))
                        .append_to(&mut page.outline);
                }
                firing.clear();
            }
        }
        Ok(page)
    }

    fn number_of(
        &mut self,
        firing: &[u16],
        sets: &mut TimeSets,
        budget: &mut Budget,
    ) -> Result<Option<usize>, TooIntricate> {
        if let Some(&number) = self.known_days.get(firing) {
            return Ok(number);
        }
        let set = self.union(firing);
        budget.spend(
            360 * firing.len()
                + if let Some(TimeSet::Runs(runs)) = &set { 16 * runs.len() } else { 0 },
        )?;
        let number = set.map(|set| sets.number(set));
        self.known_days.insert(firing.into(), number);
        Ok(number)
    }

    fn union(&self, firing: &[u16]) -> Option<TimeSet> {
        let times = |index: &u16| self.groups[usize::from(*index)].times;
        match (firing.len(), firing.first().map(times)?) {
            (1, Times::Clock { hours, minutes, seconds }) => {
                Some(TimeSet::Clock(Clock { hours: hours.into(), minutes, seconds }))
            }
            (1, Times::Once(only)) => Some(TimeSet::Clock(Clock::new(
                [only / 3600, only / 60 % 60, only % 60].map(|value| 1 << value),
            ))),
            _ => TimeSet::union(firing.iter().map(|index| (times(index), self.pool.runs))),
        }
    }

    /// The times of these groups in the seconds `from..=until` of a day.
    fn clipped(&self, firing: &[u16], from: i64, until: i64) -> Option<TimeSet> {
        if from >= DAY || until < 0 {
            return None;
        }
        let mut grid = [[0; 60]; 24];
        for (hour, words) in (0..).zip(&mut grid) {
            firing.iter().for_each(|&index| {
                self.groups[usize::from(index)].times.mark_hour(self.pool.runs, hour, words)
            });
        }
        TimeSet::tabulate(|hour, minute| {
            let before = |second: i64| {
                (1_u64 << (second - i64::from(hour * 3600 + minute * 60)).clamp(0, 60)) - 1
            };
            grid[hour as usize][minute as usize] & before(until + 1) & !before(from)
        })
    }
}
