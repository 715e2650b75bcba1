//! Stretches of wall-clock time as products.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

use schedule_engine::civil::LAST_DAY;
use schedule_engine::{DayTime, Dst, Run, SECONDS_PER_DAY, WallTick};
use schedule_model::series::{END, SeriesBuf};

use crate::days::day_set::DaySet;
use crate::products::product::Product;
use crate::times::grid::Grid;
use crate::times::time_set::TimeSet;

/// Some stretches of time, cut at each midnight.
pub(super) struct Stretches {
    pub whole_days: SeriesBuf,
    /// The other days that they touch, ascending, by their times.
    pub part_days: Vec<(TimeSet, Vec<u32>)>,
}

impl Stretches {
    /// They may overlap, and reach outside the calendar.
    pub fn new(mut all: Vec<Range<WallTick>>) -> Self {
        all.sort_by_key(|stretch| stretch.start);
        let mut whole_days = SeriesBuf::default();
        let mut runs_by_day = BTreeMap::<_, Vec<_>>::new();
        let mut add_part = |day, first, end: u32| {
            if first < end {
                let (last, step) = (end - 1, 1);
                runs_by_day
                    .entry(day)
                    .or_default()
                    .push(Run { first, last, step });
            }
        };
        for stretch in joined(all) {
            let DayTime { day, second } = stretch.start.split();
            let end = stretch.end.split();
            if day == end.day {
                add_part(day, second, end.second);
                continue;
            }
            if second > 0 {
                add_part(day, second, SECONDS_PER_DAY);
            }
            let end_day = if end.day > LAST_DAY { END } else { end.day };
            whole_days.push_run(day + u32::from(second > 0), end_day);
            add_part(end.day, 0, end.second);
        }

        let mut days_by_runs = BTreeMap::<_, Vec<_>>::new();
        for (day, runs) in runs_by_day {
            days_by_runs.entry(runs).or_default().push(day);
        }
        let as_times = |(runs, days): (Vec<Run>, _)| {
            let mut grid = Grid::EMPTY;
            for run in runs {
                grid.add_run(run);
            }
            Some((TimeSet::of_grid(&grid)?, days))
        };
        Self {
            whole_days,
            part_days: days_by_runs.into_iter().filter_map(as_times).collect(),
        }
    }

    /// All times before `first` and after `last`.
    pub fn outside(first: Option<WallTick>, last: Option<WallTick>) -> Self {
        let before = first.map(|first| WallTick::FIRST..first);
        let after = last.map(|last| last.next()..WallTick::END);
        Self::new(before.into_iter().chain(after).collect())
    }

    pub fn into_products(self) -> Vec<Product> {
        let parts = self
            .part_days
            .into_iter()
            .map(|(times, days)| (times, SeriesBuf::of(days)));
        [(TimeSet::ALWAYS, self.whole_days)]
            .into_iter()
            .chain(parts)
            .filter(|(_, days)| !days.is_empty())
            .map(|(times, days)| Product {
                days: DaySet::of_days(days),
                times,
                dst: Dst::ONCE,
            })
            .collect()
    }
}

/// Sorted stretches as ones that lie in the calendar and do not touch.
fn joined(sorted: Vec<Range<WallTick>>) -> Vec<Range<WallTick>> {
    let mut joined: Vec<Range<WallTick>> = Vec::new();
    for stretch in sorted {
        let (start, end) = (
            stretch.start.max(WallTick::FIRST),
            stretch.end.min(WallTick::END),
        );
        match joined.last_mut() {
            _ if start >= end => {}
            Some(last) if start <= last.end => last.end = last.end.max(end),
            _ => joined.push(start..end),
        }
    }
    joined
}
