//! The times of a day in order: which is the n-th, and where consecutive ones end.

use crate::bit_ops::{bits_below, nth_one};
use crate::const_ops::quotient;
use crate::times::run_reaching;
use crate::{Run, SECONDS_PER_DAY, TimeOfDay, Times};

impl Times {
    /// How many members there are.
    #[inline(always)]
    pub fn len(self, runs: &[Run]) -> u32 {
        self.count_before(runs, SECONDS_PER_DAY)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_whole_day(self) -> bool {
        const LAST_SECOND: u32 = SECONDS_PER_DAY - 1;
        matches!(
            self,
            Self::Run(Run {
                first: 0,
                last: LAST_SECOND,
                step: 1
            })
        )
    }

    /// The first member in `from..to`.
    #[inline(always)]
    pub(crate) fn first_in(self, runs: &[Run], from: u32, to: u32) -> Option<u32> {
        let from = from.max(self.first(runs));
        if from >= to || from > self.last(runs) {
            return None;
        }
        Some(self.round_up(runs, from)).filter(|&found| found < to)
    }

    /// The member that has `n` others before it. There must be one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn nth(self, runs: &[Run], n: u32) -> u32 {
        match self {
            Self::Once(only) => only,
            Self::Run(run) => run.first + n * run.step,
            Self::Clock {
                hours,
                minutes,
                seconds,
            } => {
                let whole_minutes = quotient(n, seconds.count_ones());
                let whole_hours = quotient(whole_minutes, minutes.count_ones());
                TimeOfDay::seconds(
                    nth_one(hours.into(), whole_hours),
                    nth_one(minutes, whole_minutes - whole_hours * minutes.count_ones()),
                    nth_one(seconds, n - whole_minutes * seconds.count_ones()),
                )
            }
            Self::Runs(slice) => nth_in_runs(slice.of(runs), n),
        }
    }

    /// The first second from `second` that is no member, which may be the 86,400th.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn span_end(self, runs: &[Run], second: u32) -> u32 {
        match self {
            Self::Once(only) => second + u32::from(second == only),
            Self::Run(run) => end_in_run(run, second),
            Self::Clock {
                hours,
                minutes,
                seconds,
            } => end_on_clock(hours.into(), minutes, seconds, second),
            Self::Runs(slice) => end_in_runs(slice.of(runs), second),
        }
    }
}

fn nth_in_runs(runs: &[Run], mut n: u32) -> u32 {
    for run in runs {
        match n.checked_sub(run.count_before(SECONDS_PER_DAY)) {
            Some(left) => n = left,
            None => return run.first + n * run.step,
        }
    }
    0
}

#[inline(always)]
fn end_in_run(run: Run, second: u32) -> u32 {
    if run.step == 1 && (run.first..=run.last).contains(&second) {
        run.last + 1
    } else {
        second + u32::from(run.step != 1 && run.contains(second))
    }
}

fn end_in_runs(runs: &[Run], mut second: u32) -> u32 {
    while let Some(&run) = run_reaching(runs, second)
        && end_in_run(run, second) > second
    {
        second = end_in_run(run, second);
    }
    second
}

/// Goes to the end of the consecutive values of the finest field that lacks any, until that is no
/// member: the field may go on from 0.
fn end_on_clock(hours: u64, minutes: u64, seconds: u64, mut second: u32) -> u32 {
    const FULL: u64 = bits_below(60);
    loop {
        let time = TimeOfDay::of(second);
        let hours_left = (hours >> (time.hour % 64)).trailing_ones();
        let minutes_left = (minutes >> time.minute).trailing_ones();
        let seconds_left = (seconds >> time.second).trailing_ones();
        second = if hours_left == 0 || minutes_left == 0 || seconds_left == 0 {
            return second;
        } else if seconds != FULL {
            second + seconds_left
        } else if minutes != FULL {
            TimeOfDay::seconds(time.hour, time.minute + minutes_left, 0)
        } else {
            TimeOfDay::seconds(time.hour + hours_left, 0, 0)
        };
    }
}
