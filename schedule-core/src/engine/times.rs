//! Sets of seconds of the day. None is empty.

use crate::constant::{Slice, bit_from, bit_until, get, max, min, partition_point};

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

    /// The first member from `second`, which is not past the last.
    #[inline(always)]
    const fn round_up(self, second: u32) -> u32 {
        let second = max(second, self.first);
        second.wrapping_add(self.remainder(self.last.wrapping_sub(second)))
    }

    /// The last member until `second`, which is not before the first.
    #[inline(always)]
    const fn round_down(self, second: u32) -> u32 {
        let second = min(second, self.last);
        second.wrapping_sub(self.remainder(second.wrapping_sub(self.first)))
    }

    #[inline(always)]
    const fn contains(self, second: u32) -> bool {
        let elapsed = second.wrapping_sub(self.first);
        (elapsed <= self.last - self.first) & (self.remainder(elapsed) == 0)
    }

    fn count_before(self, second: u32) -> u32 {
        if second <= self.first {
            0
        } else {
            (self.round_down(second - 1) - self.first) / self.step + 1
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

    /// The first member from `second`, which is not past the last.
    #[inline(always)]
    pub(super) const fn round_up(self, runs: &[Run], second: u32) -> u32 {
        match self {
            Self::Once(only) => only,
            Self::Run(run) => run.round_up(second),
            Self::Clock { hours, minutes, seconds } => {
                // Carry from each exhausted field into the next, then reset what lies below a jump.
                let (hour, minute, second) = (second / 3600, second / 60 % 60, second % 60);
                let from_minute = minute + (second > highest(seconds)) as u32;
                let from_hour = hour + (from_minute > highest(minutes)) as u32;
                let found_hour = or_zero(bit_from(hours as u64, from_hour));
                let same_hour = found_hour == hour;
                let found_minute = or_zero(bit_from(minutes, from_minute * same_hour as u32));
                let same_minute = same_hour & (found_minute == minute);
                clock(
                    found_hour,
                    found_minute,
                    or_zero(bit_from(seconds, second * same_minute as u32)),
                )
            }
            Self::Runs(slice) => match run_reaching(slice.of(runs), second) {
                Some(run) => run.round_up(second),
                None => 0,
            },
        }
    }

    /// The last member until `second`, which is not before the first.
    #[inline(always)]
    pub(super) const fn round_down(self, runs: &[Run], second: u32) -> u32 {
        match self {
            Self::Once(only) => only,
            Self::Run(run) => run.round_down(second),
            Self::Clock { hours, minutes, seconds } => {
                let (hour, minute, second) = (second / 3600, second / 60 % 60, second % 60);
                let until_minute = minute as i32 - (second < seconds.trailing_zeros()) as i32;
                let until_hour =
                    hour.wrapping_sub((until_minute < minutes.trailing_zeros() as i32) as u32);
                let found_hour = or_zero(bit_until(hours as u64, until_hour % 64));
                let same_hour = found_hour == hour;
                let until_minute = if same_hour { until_minute as u32 % 64 } else { 59 };
                let found_minute = or_zero(bit_until(minutes, until_minute));
                let until_second = if same_hour & (found_minute == minute) { second } else { 59 };
                clock(found_hour, found_minute, or_zero(bit_until(seconds, until_second)))
            }
            Self::Runs(slice) => {
                let runs = slice.of(runs);
                let begun = partition_point!(runs, |run| run.first <= second);
                match get(runs, begun.wrapping_sub(1)) {
                    Some(run) => run.round_down(second),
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
                (seconds >> (second % 60))
                    & (minutes >> (second / 60 % 60))
                    & (hours as u64 >> (second / 3600))
                    & 1
                    == 1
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
                for second in
                    (run.round_up(start)..min(end, run.last + 1)).step_by(run.step as usize)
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

#[inline(always)]
const fn or_zero(found: Option<u32>) -> u32 {
    if let Some(found) = found { found } else { 0 }
}

/// The first run that does not end before `second`.
const fn run_reaching(runs: &[Run], second: u32) -> Option<&Run> {
    get(runs, partition_point!(runs, |run| run.last < second))
}
