//! Sets of seconds of the day, each with one representation.

use alloc::vec::Vec;
use core::array::from_fn;

use schedule_engine::{Run, TimeOfDay, Times};
use schedule_model::Clock;
use schedule_model::bit_sets::{bits, ones};
use schedule_model::pooling;

use crate::times::grid::Grid;

/// It is not empty, and equal sets compare equal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TimeSet {
    Clock(Clock),
    /// Never one that a clock could say.
    Runs(Vec<Run>),
}

impl TimeSet {
    pub const ALWAYS: Self = Self::Clock(Clock::ALWAYS);

    pub(crate) fn only(second: u32) -> Self {
        Self::Clock(Clock::at(second))
    }

    /// Its members, ascending.
    #[cfg(feature = "icalendar")]
    pub(crate) fn seconds(&self) -> Vec<u32> {
        let of_run = |run: &Run| (run.first..=run.last).step_by(run.step as usize);
        match self {
            Self::Clock(clock) => clock.times().collect(),
            Self::Runs(runs) => runs.iter().flat_map(of_run).collect(),
        }
    }

    /// The seconds that `seconds_in` gives for each hour and minute, unless there are none.
    pub fn tabulate(seconds_in: impl Fn(u32, u32) -> u64) -> Option<Self> {
        let grid = from_fn(|hour| from_fn(|minute| seconds_in(hour as u32, minute as u32)));
        Self::of_grid(&Grid(grid))
    }

    /// The union of sets in table form, each with the runs that it points into.
    pub fn union<'a>(sets: impl IntoIterator<Item = (Times, &'a [Run])>) -> Option<Self> {
        let mut grid = [[0; 60]; 24];
        for (times, runs) in sets {
            for (hour, words) in (0..).zip(&mut grid) {
                times.mark_hour(runs, hour, words);
            }
        }
        Self::of_grid(&Grid(grid))
    }

    pub(crate) fn to_grid(&self) -> Grid {
        let mut grid = Grid::EMPTY;
        self.add_to(&mut grid);
        grid
    }

    pub(crate) fn union_of<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Option<Self> {
        let mut grid = Grid::EMPTY;
        sets.into_iter().for_each(|set| set.add_to(&mut grid));
        Self::of_grid(&grid)
    }

    fn add_to(&self, grid: &mut Grid) {
        match self {
            Self::Clock(clock) => {
                for hour in ones(clock.hours) {
                    for minute in ones(clock.minutes) {
                        grid.0[hour as usize][minute as usize] |= clock.seconds;
                    }
                }
            }
            Self::Runs(runs) => {
                for &run in runs {
                    grid.add_run(run);
                }
            }
        }
    }

    /// The seconds that are in both, unless there are none.
    pub(crate) fn intersection(&self, other: &Self) -> Option<Self> {
        if *other == Self::ALWAYS {
            return Some(self.clone());
        }
        self.merged(other, |ours, theirs| ours & theirs)
    }

    /// The seconds that are not in `other`, unless there are none.
    pub(crate) fn difference(&self, other: &Self) -> Option<Self> {
        if *other == Self::ALWAYS {
            return None;
        }
        self.merged(other, |ours, theirs| ours & !theirs)
    }

    fn merged(&self, other: &Self, merged: fn(u64, u64) -> u64) -> Option<Self> {
        let mut grid = self.to_grid();
        grid.merge(&other.to_grid(), merged);
        Self::of_grid(&grid)
    }

    /// What an operation on it costs in a budget.
    pub(crate) fn cost(&self) -> usize {
        let seconds_one_by_one = match self {
            Self::Clock(clock) if clock.seconds != Grid::WHOLE_MINUTE => clock.count(),
            Self::Clock(_) => 0,
            Self::Runs(runs) => {
                let stepped = runs.iter().filter(|run| run.step > 1);
                let steps: u32 = stepped.map(|run| (run.last - run.first) / run.step).sum();
                steps + runs.len() as u32
            }
        };
        Grid::COST + seconds_one_by_one as usize
    }

    pub(crate) fn of_grid(Grid(grid): &Grid) -> Option<Self> {
        let hours = bits((0..24).filter(|&hour| grid[hour as usize] != [0; 60]));
        // If it is a clock, its first hour shows the minutes, and its first minute the seconds.
        let first_hour = &grid[ones(hours).next()? as usize];
        let minutes = bits((0..60).filter(|&minute| first_hour[minute as usize] != 0));
        let seconds = first_hour[minutes.trailing_zeros() as usize];
        let is_clock = ones(minutes).all(|minute| first_hour[minute as usize] == seconds)
            && ones(hours).all(|hour| grid[hour as usize] == *first_hour);
        if is_clock {
            return Some(Self::Clock(Clock {
                hours,
                minutes,
                seconds,
            }));
        }
        Some(Self::Runs(runs_in(grid, hours)))
    }

    pub(crate) fn to_runs(&self) -> Vec<Run> {
        match self {
            Self::Clock(clock) => runs_in(&self.to_grid().0, clock.hours),
            Self::Runs(runs) => runs.clone(),
        }
    }

    /// Every second from its first to its last.
    #[cfg(feature = "tools")]
    pub(crate) fn hull(&self) -> Run {
        let (first, last) = match self {
            Self::Clock(clock) => (clock.first(), clock.last()),
            Self::Runs(runs) => (runs[0].first, runs[runs.len() - 1].last),
        };
        Run {
            first,
            last,
            step: 1,
        }
    }

    /// The set as one run, if it is evenly spaced.
    pub fn as_run(&self) -> Option<Run> {
        match self {
            Self::Runs(runs) => match runs[..] {
                [only] => Some(only),
                _ => None,
            },
            Self::Clock(clock) => {
                let (step, longest) = clock.spacing().unwrap_or(1..=1).into_inner();
                (step == longest).then(|| Run {
                    first: clock.first(),
                    last: clock.last(),
                    step,
                })
            }
        }
    }

    /// The table form, which points into `pool` if it has to.
    pub fn to_times(&self, pool: &mut Vec<Run>) -> Times {
        match (self.as_run(), self) {
            (Some(run), _) if run.first == run.last => Times::Once(run.first),
            (Some(run), _) => Times::Run(run),
            (None, Self::Clock(clock)) => Times::Clock {
                hours: clock.hours as u32,
                minutes: clock.minutes,
                seconds: clock.seconds,
            },
            (None, Self::Runs(runs)) => Times::Runs(pooling::append(pool, runs.iter().copied())),
        }
    }
}

/// The runs of a grid that has times in these `hours`.
fn runs_in(grid: &[[u64; 60]; 24], hours: u64) -> Vec<Run> {
    let mut runs = Vec::new();
    for hour in ones(hours) {
        for (minute, &seconds) in (0..).zip(&grid[hour as usize]) {
            add_minute(&mut runs, TimeOfDay::seconds(hour, minute, 0), seconds);
        }
    }
    runs
}

/// Adds some seconds of the minute that begins at `start`, which is later than all so far.
fn add_minute(runs: &mut Vec<Run>, start: u32, seconds: u64) {
    if let Some(run) = runs.last_mut()
        && seconds == Grid::WHOLE_MINUTE
        && run.step == 1
        && run.last + 1 == start
    {
        run.last += 60;
        return;
    }
    for second in ones(seconds) {
        add_to_runs(runs, start + second);
    }
}

/// Adds a second that is later than all so far. A run's second member sets its step.
fn add_to_runs(runs: &mut Vec<Run>, second: u32) {
    match runs.last_mut() {
        Some(run) if run.first == run.last || run.last + run.step == second => {
            run.step = second - run.last;
            run.last = second;
        }
        _ => runs.push(Run::only(second)),
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use schedule_engine::Slice;

    use super::*;

    fn set(seconds: &[u32]) -> TimeSet {
        TimeSet::union(seconds.iter().map(|&second| (Times::Once(second), &[][..]))).unwrap()
    }

    #[test]
    fn a_set_is_a_clock_wherever_it_can_be() {
        let clock = Clock::new([bits([1, 2]), bits([0, 10]), bits([5])]);
        assert_eq!(set(&[3605, 4205, 7205, 7805]), TimeSet::Clock(clock));
        let tabulated = TimeSet::tabulate(|hour, minute| clock.seconds_in(hour, minute));
        assert_eq!(tabulated, Some(TimeSet::Clock(clock)));
        assert_eq!(TimeSet::tabulate(|_, _| 0), None);
    }

    #[test]
    fn any_other_set_is_the_longest_runs_from_its_start() {
        let run = Run {
            first: 10,
            last: 150,
            step: 70,
        };
        assert_eq!(
            set(&[10, 80, 150, 151]),
            TimeSet::Runs(vec![run, Run::only(151)])
        );
    }

    #[test]
    fn a_set_takes_the_simplest_table_form() {
        let times = |seconds| set(seconds).to_times(&mut Vec::new());
        let run = |first, last, step| Times::Run(Run { first, last, step });
        assert_eq!(times(&[7]), Times::Once(7));
        assert_eq!(times(&[0, 30, 60, 90]), run(0, 90, 30));
        assert_eq!(times(&[10, 3610, 7210]), run(10, 7210, 3600));
        assert_eq!(times(&[10, 3611]), run(10, 3611, 3601));
        assert_eq!(
            times(&[0, 1, 3]),
            Times::Clock {
                hours: 1,
                minutes: 1,
                seconds: 0b1011
            }
        );
        assert_eq!(times(&[0, 1, 63]), Times::Runs(Slice { at: 0, len: 2 }));
    }
}
