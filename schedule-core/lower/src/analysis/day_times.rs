//! The times of a day on which several groups fire.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use schedule_engine::bit_ops::bits_below;
use schedule_engine::{Gaps, MILLIS_PER_SECOND, Run, Stride, TimeOfDay, Times};
use schedule_model::Clock;

use super::summary::Summary;
use crate::times::time_set::TimeSet;

/// Names a set of times, so that days can be compared cheaply.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct TimeSetId(usize);

/// Every set of times met so far.
#[derive(Default)]
pub(super) struct TimeSets {
    ids: BTreeMap<TimeSet, TimeSetId>,
    summaries: Vec<Summary>,
}

impl TimeSets {
    pub fn id(&mut self, set: TimeSet) -> TimeSetId {
        *self.ids.entry(set).or_insert_with_key(|set| {
            self.summaries.push(summarise(set));
            TimeSetId(self.summaries.len() - 1)
        })
    }

    pub fn summary(&self, id: TimeSetId) -> Summary {
        self.summaries[id.0]
    }
}

fn summarise(set: &TimeSet) -> Summary {
    let millis = |seconds: u32| i64::from(seconds) * MILLIS_PER_SECOND;
    match set {
        TimeSet::Clock(clock) => Summary {
            first: millis(clock.first()),
            last: millis(clock.last()),
            gaps: clock.spacing().map(|spacing| Gaps {
                min: millis(*spacing.start()) as u64,
                max: millis(*spacing.end()) as u64,
            }),
        },
        TimeSet::Runs(runs) => {
            let mut whole = summarise_run(&runs[0]);
            for run in &runs[1..] {
                whole = summarise_run(run).after(Some(whole));
            }
            whole
        }
    }
}

fn summarise_run(run: &Run) -> Summary {
    Summary::of_seconds(Stride {
        first: run.first.into(),
        last: run.last.into(),
        step: run.step.into(),
    })
}

/// All of these times, whose runs are in `runs`.
pub(super) fn union(all: &[Times], runs: &[Run]) -> Option<TimeSet> {
    // The usual lone sets need no table of the day.
    match *all {
        [
            Times::Clock {
                hours,
                minutes,
                seconds,
            },
        ] => Some(TimeSet::Clock(Clock {
            hours: hours.into(),
            minutes,
            seconds,
        })),
        [Times::Once(only)] => Some(TimeSet::only(only)),
        _ => TimeSet::union(all.iter().map(|&times| (times, runs))),
    }
}

/// Those of these times that lie in the seconds `from..=until`, which may reach outside the day.
pub(super) fn union_within(all: &[Times], runs: &[Run], from: i64, until: i64) -> Option<TimeSet> {
    let mut hours = [[0; 60]; 24];
    for (hour, words) in (0..).zip(&mut hours) {
        for times in all {
            times.mark_hour(runs, hour, words);
        }
    }
    TimeSet::tabulate(|hour, minute| {
        let minute_start = i64::from(TimeOfDay::seconds(hour, minute, 0));
        let before = |second: i64| bits_below((second - minute_start).clamp(0, 60) as u32);
        hours[hour as usize][minute as usize] & before(until + 1) & !before(from)
    })
}
