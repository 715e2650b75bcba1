//! Sets of seconds of the day. None is empty.

use crate::constant::{Slice, get, max, min, partition_point, pick, unlikely};

/// The seconds `first`, `first + step`, and so on up to and including `last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run {
    /// The first member.
    pub first: u32,
    /// The last member.
    pub last: u32,
    /// The distance between members, at least 1.
    pub step: u32,
}

impl Run {
    #[inline(always)]
    const fn remainder(self, value: u32) -> u32 {
        if let Some(rest) = value.checked_rem(self.step) { rest } else { 0 }
    }

    /// The next step from `second`, which is a member if `second` lies between the ends.
    #[inline(always)]
    const fn round_up(self, second: u32) -> u32 {
        second.wrapping_add(self.remainder(self.last.wrapping_sub(second)))
    }

    /// The last step until `second`, which is a member if `second` lies between the ends.
    #[inline(always)]
    const fn round_down(self, second: u32) -> u32 {
        second.wrapping_sub(self.remainder(second.wrapping_sub(self.first)))
    }

    #[inline(always)]
    const fn contains(self, second: u32) -> bool {
        let elapsed = second.wrapping_sub(self.first);
        if self.remainder(elapsed) != 0 {
            return false;
        }
        unlikely();
        elapsed <= self.last - self.first
    }

    fn count_before(self, second: u32) -> u32 {
        if second <= self.first {
            0
        } else {
            (min(second - 1, self.last) - self.first) / self.step + 1
        }
    }
}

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

#[inline(always)]
const fn clock(hour: u32, minute: u32, second: u32) -> u32 {
    hour * 3600 + minute * 60 + second
}

#[inline(always)]
const fn highest(bits: u64) -> u32 {
    63 - (bits | 1).leading_zeros()
}

impl Times {
    /// The first second of the day.
    #[inline(always)]
    pub(super) const fn first(self, runs: &[Run]) -> u32 {
        match self {
            Self::Once(first) | Self::Run(Run { first, .. }) => first,
            Self::Clock { hours, minutes, seconds } => {
                clock(hours.trailing_zeros(), minutes.trailing_zeros(), seconds.trailing_zeros())
            }
            Self::Runs(slice) => match slice.of(runs).first() {
                Some(run) => run.first,
                None => 0,
            },
        }
    }

    /// The last second of the day.
    #[inline(always)]
    pub(super) const fn last(self, runs: &[Run]) -> u32 {
        match self {
            Self::Once(last) | Self::Run(Run { last, .. }) => last,
            Self::Clock { hours, minutes, seconds } => {
                clock(highest(hours as u64), highest(minutes), highest(seconds))
            }
            Self::Runs(slice) => match slice.of(runs).last() {
                Some(run) => run.last,
                None => 0,
            },
        }
    }

    /// The first member from `second`, if that lies between the ends; otherwise anything.
    #[inline(always)]
    pub(super) const fn round_up(self, runs: &[Run], second: u32) -> u32 {
        match self {
            Self::Once(only) => only,
            Self::Run(run) => run.round_up(second),
            Self::Clock { hours, minutes, seconds } => {
                // Carry from each exhausted field into the next, then reset what lies below a jump.
                let is_single = seconds.is_power_of_two();
                let whole_minutes =
                    (second + if is_single { 59 - seconds.trailing_zeros() % 60 } else { 0 }) / 60;
                let (hour, minute) = (whole_minutes / 60, whole_minutes % 60);
                let found_second = if is_single {
                    seconds.trailing_zeros()
                } else {
                    value_from(seconds, second % 60)
                };
                let found_minute = value_from(minutes, minute + (found_second == 60) as u32);
                let found_hour = value_from(hours as u64, hour + (found_minute == 60) as u32);
                let same_minute = (found_hour == hour) & (found_minute == minute);
                clock(
                    found_hour,
                    pick(found_hour == hour, found_minute, minutes.trailing_zeros()),
                    if is_single {
                        found_second
                    } else {
                        pick(same_minute, found_second, seconds.trailing_zeros())
                    },
                )
            }
            Self::Runs(slice) => match run_reaching(slice.of(runs), second) {
                Some(run) => run.round_up(max(second, run.first)),
                None => 0,
            },
        }
    }

    /// The last member until `second`, if that lies between the ends; otherwise anything.
    #[inline(always)]
    pub(super) const fn round_down(self, runs: &[Run], second: u32) -> u32 {
        match self {
            Self::Once(only) => only,
            Self::Run(run) => run.round_down(second),
            Self::Clock { hours, minutes, seconds } => {
                // As above, with each value counted from 1 so that 0 can mean a borrow.
                let is_single = seconds.is_power_of_two();
                let whole_minutes =
                    second.saturating_sub(if is_single { seconds.trailing_zeros() } else { 0 })
                        / 60;
                let (hour, minute) = (whole_minutes / 60 + 1, whole_minutes % 60 + 1);
                let found_second = if is_single {
                    highest(seconds) + 1
                } else {
                    value_until(seconds, second % 60 + 1)
                };
                let found_minute = value_until(minutes, minute - (found_second == 0) as u32);
                let found_hour = value_until(hours as u64, hour - (found_minute == 0) as u32);
                let same_minute = (found_hour == hour) & (found_minute == minute);
                let from_one = clock(
                    found_hour,
                    pick(found_hour == hour, found_minute, highest(minutes) + 1),
                    if is_single {
                        found_second
                    } else {
                        pick(same_minute, found_second, highest(seconds) + 1)
                    },
                );
                from_one.wrapping_sub(clock(1, 1, 1))
            }
            Self::Runs(slice) => {
                let runs = slice.of(runs);
                match get(runs, partition_point!(runs, |run| run.first <= second).wrapping_sub(1)) {
                    Some(run) => run.round_down(min(second, run.last)),
                    None => 0,
                }
            }
        }
    }

    #[inline(always)]
    pub(super) const fn contains(self, runs: &[Run], second: u32) -> bool {
        match self {
            Self::Once(only) => second == only,
            Self::Run(run) => run.contains(second),
            Self::Clock { hours, minutes, seconds } => {
                if seconds.is_power_of_two() && second % 60 != seconds.trailing_zeros() {
                    return false;
                }
                unlikely();
                let (hour, minute) = (second / 3600, second / 60 % 60);
                (seconds >> (second % 60)) & (minutes >> minute) & (hours as u64 >> hour) & 1 == 1
            }
            Self::Runs(slice) => {
                matches!(run_reaching(slice.of(runs), second), Some(run) if run.contains(second))
            }
        }
    }

    /// How many members are less than `second`, which is at most 86,400.
    pub(super) fn count_before(self, runs: &[Run], second: u32) -> u32 {
        match self {
            Self::Once(only) => u32::from(only < second),
            Self::Run(run) => run.count_before(second),
            Self::Clock { hours, minutes, seconds } => {
                let fields = [
                    (seconds, second % 60),
                    (minutes, second / 60 % 60),
                    (u64::from(hours), second / 3600),
                ];
                let (mut count, mut per_value) = (0, 1);
                for (bits, value) in fields {
                    let below = (bits & ((1 << value) - 1)).count_ones();
                    count = below * per_value + if bits >> value & 1 == 1 { count } else { 0 };
                    per_value *= bits.count_ones();
                }
                count
            }
            Self::Runs(slice) => slice.of(runs).iter().map(|run| run.count_before(second)).sum(),
        }
    }

    /// Sets the bit of each member in `hour`, one word to a minute.
    pub fn mark_hour(self, runs: &[Run], hour: u32, words: &mut [u64; 60]) {
        let mut mark_run = |run: Run| {
            let (start, end) = (hour * 3600, hour * 3600 + 3600);
            if start <= run.last {
                for second in (run.round_up(max(start, run.first))..min(end, run.last + 1))
                    .step_by(run.step as usize)
                {
                    words[(second / 60 % 60) as usize] |= 1 << (second % 60);
                }
            }
        };
        match self {
            Self::Once(only) => mark_run(Run { first: only, last: only, step: 1 }),
            Self::Run(run) => mark_run(run),
            Self::Runs(slice) => {
                let runs = slice.of(runs);
                let ahead = &runs[runs.partition_point(|run| run.last / 3600 < hour)..];
                ahead.iter().take_while(|run| run.first / 3600 <= hour).copied().for_each(mark_run);
            }
            Self::Clock { hours, minutes, seconds } if hours >> hour & 1 == 1 => {
                for (minute, word) in words.iter_mut().enumerate() {
                    *word |= seconds * (minutes >> minute & 1);
                }
            }
            Self::Clock { .. } => {}
        }
    }
}

/// The first value of a field from `value`, or 60 if there is none.
#[inline(always)]
const fn value_from(field: u64, value: u32) -> u32 {
    value + ((field | u64::MAX << 60) >> (value % 64)).trailing_zeros()
}

/// The last value of a field until `value`, both counted from 1; or 0 if there is none.
#[inline(always)]
const fn value_until(field: u64, value: u32) -> u32 {
    value - ((field << 1 | 1) << (63 - value % 64)).leading_zeros()
}

/// The first run that does not end before `second`.
const fn run_reaching(runs: &[Run], second: u32) -> Option<&Run> {
    get(runs, partition_point!(runs, |run| run.last < second))
}
