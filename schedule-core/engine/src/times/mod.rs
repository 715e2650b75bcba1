//! Sets of seconds of the day. None is empty.

pub(crate) mod order;
pub(crate) mod run;
pub(crate) mod time_of_day;

use crate::bit_ops::{bits_below, has_bit, highest, ones, pick};
use crate::const_ops::{get, last_of_first, max, min, partition_point, unlikely};
use crate::{Run, Slice, TimeOfDay};

/// The seconds of the day at which a group fires.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Times {
    /// One second.
    Once(u32),
    /// Evenly spaced seconds.
    Run(Run),
    /// Every combination of these hours, minutes and seconds.
    Clock {
        /// Bit `h` is hour `h`.
        hours: u32,
        /// Bit `m` is minute `m`.
        minutes: u64,
        /// Bit `s` is second `s`.
        seconds: u64,
    },
    /// Anything else, as ascending runs in the pool.
    Runs(Slice),
}

impl Times {
    /// The first second of the day.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn first(self, runs: &[Run]) -> u32 {
        match self {
            Self::Once(only) => only,
            Self::Run(run) => run.first,
            Self::Clock {
                hours,
                minutes,
                seconds,
            } => TimeOfDay::seconds(
                hours.trailing_zeros(),
                minutes.trailing_zeros(),
                seconds.trailing_zeros(),
            ),
            Self::Runs(slice) => match slice.of(runs).first() {
                Some(run) => run.first,
                None => 0,
            },
        }
    }

    /// The last second of the day.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn last(self, runs: &[Run]) -> u32 {
        match self {
            Self::Once(only) => only,
            Self::Run(run) => run.last,
            Self::Clock {
                hours,
                minutes,
                seconds,
            } => TimeOfDay::seconds(highest(hours as u64), highest(minutes), highest(seconds)),
            Self::Runs(slice) => match slice.of(runs).last() {
                Some(run) => run.last,
                None => 0,
            },
        }
    }

    /// The first member from `second`, if that lies between the ends; otherwise anything.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn round_up(self, runs: &[Run], second: u32) -> u32 {
        match self {
            Self::Once(only) => only,
            Self::Run(run) => run.round_up(second),
            Self::Clock {
                hours,
                minutes,
                seconds,
            } => round_up_on_clock(hours as u64, minutes, seconds, second),
            Self::Runs(slice) => match run_reaching(slice.of(runs), second) {
                Some(run) => run.round_up(max(second, run.first)),
                None => 0,
            },
        }
    }

    /// The last member until `second`, if that lies between the ends; otherwise anything.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn round_down(self, runs: &[Run], second: u32) -> u32 {
        match self {
            Self::Once(only) => only,
            Self::Run(run) => run.round_down(second),
            Self::Clock {
                hours,
                minutes,
                seconds,
            } => round_down_on_clock(hours as u64, minutes, seconds, second),
            Self::Runs(slice) => {
                let runs = slice.of(runs);
                let begun = partition_point!(runs, |run| run.first <= second);
                match last_of_first(runs, begun) {
                    Some(run) => run.round_down(min(second, run.last)),
                    None => 0,
                }
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn contains(self, runs: &[Run], second: u32) -> bool {
        match self {
            Self::Once(only) => second == only,
            Self::Run(run) => run.contains(second),
            Self::Clock {
                hours,
                minutes,
                seconds,
            } => {
                let time = TimeOfDay::of(second);
                // One second in the minute is usual, and rules most instants out by itself.
                if seconds.is_power_of_two() && time.second != seconds.trailing_zeros() {
                    return false;
                }
                unlikely();
                // `&`, not `&&`, which would be two more branches.
                has_bit(seconds, time.second)
                    & has_bit(minutes, time.minute)
                    & has_bit(hours as u64, time.hour)
            }
            Self::Runs(slice) => {
                matches!(run_reaching(slice.of(runs), second), Some(run) if run.contains(second))
            }
        }
    }

    /// How many members are less than `second`, which is at most 86,400.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn count_before(self, runs: &[Run], second: u32) -> u32 {
        match self {
            Self::Once(only) => u32::from(only < second),
            Self::Run(run) => run.count_before(second),
            Self::Clock {
                hours,
                minutes,
                seconds,
            } => {
                let time = TimeOfDay::of(second);
                let finest_first = [
                    (seconds, time.second),
                    (minutes, time.minute),
                    (hours.into(), time.hour),
                ];
                let mut count = 0;
                let mut members_per_value = 1;
                for (field, value) in finest_first {
                    let in_this_value = if has_bit(field, value) { count } else { 0 };
                    let earlier_values = (field & bits_below(value)).count_ones();
                    count = earlier_values * members_per_value + in_this_value;
                    members_per_value *= field.count_ones();
                }
                count
            }
            Self::Runs(slice) => slice
                .of(runs)
                .iter()
                .map(|run| run.count_before(second))
                .sum(),
        }
    }

    /// Sets the bit of each member in `hour`, one word to a minute.
    pub fn mark_hour(self, runs: &[Run], hour: u32, words: &mut [u64; 60]) {
        match self {
            Self::Once(only) => mark_run(Run::only(only), hour, words),
            Self::Run(run) => mark_run(run, hour, words),
            Self::Clock {
                hours,
                minutes,
                seconds,
            } => {
                if has_bit(hours.into(), hour) {
                    for minute in ones(minutes) {
                        words[minute as usize] |= seconds;
                    }
                }
            }
            Self::Runs(slice) => {
                let runs = slice.of(runs);
                let hour_of = |second| TimeOfDay::of(second).hour;
                let ended = runs.partition_point(|run| hour_of(run.last) < hour);
                for run in runs[ended..]
                    .iter()
                    .take_while(|run| hour_of(run.first) <= hour)
                {
                    mark_run(*run, hour, words);
                }
            }
        }
    }
}

fn mark_run(run: Run, hour: u32, words: &mut [u64; 60]) {
    let from = max(run.first, TimeOfDay::seconds(hour, 0, 0));
    let until = min(run.last, TimeOfDay::seconds(hour, 59, 59));
    if from > until {
        return;
    }
    if run.step == 1 {
        for minute in from / 60..=until / 60 {
            let before = |second: u32| bits_below(min(second.saturating_sub(minute * 60), 60));
            words[minute as usize % 60] |= before(until + 1) & !before(from);
        }
        return;
    }
    for second in (run.round_up(from)..=until).step_by(run.step as usize) {
        let time = TimeOfDay::of(second);
        words[time.minute as usize] |= 1 << time.second;
    }
}

/// The first run that does not end before `second`.
pub(crate) const fn run_reaching(runs: &[Run], second: u32) -> Option<&Run> {
    get(runs, partition_point!(runs, |run| run.last < second))
}

/// Counts up like an odometer: a field that has run out carries into the next, and a field that
/// jumps resets the finer ones.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn round_up_on_clock(hours: u64, minutes: u64, seconds: u64, from: u32) -> u32 {
    // With one second in the minute, adding to `from` does that field's carry.
    let has_one_second = seconds.is_power_of_two();
    let first_second = seconds.trailing_zeros();
    let to_carry = if has_one_second {
        59 - first_second % 60
    } else {
        0
    };
    let whole_minutes = (from + to_carry) / 60;
    let from_hour = whole_minutes / 60;
    let from_minute = whole_minutes % 60;

    let second = if has_one_second {
        first_second
    } else {
        value_from(seconds, from % 60)
    };
    let minute = value_from(minutes, from_minute + (second == CARRY) as u32);
    let hour = value_from(hours, from_hour + (minute == CARRY) as u32);

    let is_same_hour = hour == from_hour;
    let is_same_minute = is_same_hour & (minute == from_minute);
    let minute = pick(is_same_hour, minute, minutes.trailing_zeros());
    let second = if has_one_second {
        second
    } else {
        pick(is_same_minute, second, first_second)
    };
    TimeOfDay::seconds(hour, minute, second)
}

/// As [`round_up_on_clock`], with each value counted from 1 so that 0 can mean a borrow.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn round_down_on_clock(hours: u64, minutes: u64, seconds: u64, until: u32) -> u32 {
    let has_one_second = seconds.is_power_of_two();
    let last_second = highest(seconds) + 1;
    let to_borrow = if has_one_second {
        seconds.trailing_zeros()
    } else {
        0
    };
    let whole_minutes = until.saturating_sub(to_borrow) / 60;
    let until_hour = whole_minutes / 60 + 1;
    let until_minute = whole_minutes % 60 + 1;

    let second = if has_one_second {
        last_second
    } else {
        value_until(seconds, until % 60 + 1)
    };
    let minute = value_until(minutes, until_minute - (second == BORROW) as u32);
    let hour = value_until(hours, until_hour - (minute == BORROW) as u32);

    let is_same_hour = hour == until_hour;
    let is_same_minute = is_same_hour & (minute == until_minute);
    let minute = pick(is_same_hour, minute, highest(minutes) + 1);
    let second = if has_one_second {
        second
    } else {
        pick(is_same_minute, second, last_second)
    };
    TimeOfDay::seconds(hour, minute, second).wrapping_sub(TimeOfDay::seconds(1, 1, 1))
}

const CARRY: u32 = 60;
const BORROW: u32 = 0;

/// The first value of a field from `value`, or [`CARRY`] if there is none.
#[inline(always)]
const fn value_from(field: u64, value: u32) -> u32 {
    let with_stop = field | (u64::MAX << CARRY);
    value + (with_stop >> (value % 64)).trailing_zeros()
}

/// The last value of a field until `value`, both counted from 1; or [`BORROW`] if there is none.
#[inline(always)]
const fn value_until(field: u64, value: u32) -> u32 {
    let with_stop = (field << 1) | 1;
    value - (with_stop << (63 - value % 64)).leading_zeros()
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    const RUNS: [Run; 2] = [
        Run {
            first: 3590,
            last: 3610,
            step: 10,
        },
        Run {
            first: 7199,
            last: 86_399,
            step: 39_600,
        },
    ];

    /// Checks every query, at every second of the day, against the list of members.
    fn assert_members(times: Times, members: &[u32]) {
        let first = members[0];
        let last = members[members.len() - 1];
        assert_eq!((times.first(&RUNS), times.last(&RUNS)), (first, last));
        for second in 0..=86_400 {
            let before = members.partition_point(|&member| member < second);
            let until = members.partition_point(|&member| member <= second);
            assert_eq!(
                times.count_before(&RUNS, second) as usize,
                before,
                "{second}"
            );
            assert_eq!(times.contains(&RUNS, second), until > before, "{second}");
            if (first..=last).contains(&second) {
                assert_eq!(times.round_up(&RUNS, second), members[before], "{second}");
                assert_eq!(
                    times.round_down(&RUNS, second),
                    members[until - 1],
                    "{second}"
                );
            }
        }
        for (n, &member) in (0..).zip(members) {
            assert_eq!(times.nth(&RUNS, n), member);
        }
        let mut span_end = 86_400;
        for second in (0..86_400).rev() {
            if members.binary_search(&second).is_err() {
                span_end = second;
            }
            assert_eq!(times.span_end(&RUNS, second), span_end, "{second}");
        }
        let mut marked = Vec::new();
        for hour in 0..24 {
            let mut words = [0; 60];
            times.mark_hour(&RUNS, hour, &mut words);
            for (minute, word) in (0..).zip(words) {
                marked.extend(ones(word).map(|second| TimeOfDay::seconds(hour, minute, second)));
            }
        }
        assert_eq!(marked, members);
    }

    #[test]
    fn one_second_one_run_and_several_runs() {
        assert_members(Times::Once(3600), &[3600]);
        assert_members(Times::Run(RUNS[0]), &[3590, 3600, 3610]);
        let (first, last) = (3590, 7300);
        assert_members(
            Times::Run(Run {
                first,
                last,
                step: 1,
            }),
            &Vec::from_iter(first..=last),
        );
        let both = Times::Runs(Slice { at: 0, len: 2 });
        assert_members(both, &[3590, 3600, 3610, 7199, 46_799, 86_399]);
    }

    #[test]
    fn a_clock_carries_and_borrows_between_its_fields() {
        let mask = |values: &[u32]| values.iter().map(|value| 1 << value).sum::<u64>();
        let all = Vec::from_iter(0..60);
        for (hours, minutes, seconds) in [
            (&[0, 9, 10, 23][..], &[0, 1, 59][..], &[0, 7, 59][..]),
            (&[3, 17], &[20, 45], &[10, 50]),
            (&[3, 4, 17], &[0, 20, 59], &[30]),
            (&[3, 4, 23], &[0, 1, 20, 59], &all),
            (&[3, 4, 23], &all, &all),
        ] {
            let mut members = Vec::new();
            for &hour in hours {
                for &minute in minutes {
                    members.extend(
                        seconds
                            .iter()
                            .map(|second| hour * 3600 + minute * 60 + second),
                    );
                }
            }
            let hours = mask(hours) as u32;
            let clock = Times::Clock {
                hours,
                minutes: mask(minutes),
                seconds: mask(seconds),
            };
            assert_members(clock, &members);
        }
    }
}
