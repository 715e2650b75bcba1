//! The seconds of a day as bits, for set operations on times.

use schedule_engine::Run;
use schedule_engine::bit_ops::bits_below;

const MINUTES_IN_DAY: usize = 24 * 60;

/// One word for each minute of each hour, with one bit for each second.
pub(crate) struct Grid(pub [[u64; 60]; 24]);

impl Grid {
    pub const WHOLE_MINUTE: u64 = bits_below(60);
    pub const EMPTY: Self = Self([[0; 60]; 24]);
    pub const FULL: Self = Self([[Self::WHOLE_MINUTE; 60]; 24]);
    /// What going through a grid costs in a budget.
    pub const COST: usize = MINUTES_IN_DAY;

    pub fn add_run(&mut self, run: Run) {
        self.update(run, |word, seconds| word | seconds);
    }

    pub fn remove_run(&mut self, run: Run) {
        self.update(run, |word, seconds| word & !seconds);
    }

    fn update(&mut self, run: Run, change: impl Fn(u64, u64) -> u64) {
        let minutes = self.0.as_flattened_mut();
        let mut second = run.first;
        while second <= run.last {
            let left_in_minute = (60 - second % 60).min(run.last - second + 1);
            let count = if run.step == 1 { left_in_minute } else { 1 };
            let word = &mut minutes[second as usize / 60];
            *word = change(*word, bits_below(count) << (second % 60));
            second += count * run.step;
        }
    }

    /// Its times some seconds later, which is less than a day: those still on the same day, and
    /// those on the next.
    pub fn delayed(&self, seconds: u32) -> [Self; 2] {
        let mut days = [Self::EMPTY; 2];
        let (minutes, rest) = (seconds as usize / 60, seconds % 60);
        let mut add = |minute: usize, seconds: u64| {
            days[minute / MINUTES_IN_DAY].0.as_flattened_mut()[minute % MINUTES_IN_DAY] |= seconds;
        };
        for (minute, &own) in self
            .0
            .as_flattened()
            .iter()
            .enumerate()
            .filter(|(_, own)| **own != 0)
        {
            add(minute + minutes, (own << rest) & Self::WHOLE_MINUTE);
            add(minute + minutes + 1, own >> (60 - rest));
        }
        days
    }

    /// Replaces each minute by what `merged` makes of it and the same minute of `other`.
    pub fn merge(&mut self, other: &Self, merged: impl Fn(u64, u64) -> u64) {
        let others = other.0.as_flattened();
        for (word, &other) in self.0.as_flattened_mut().iter_mut().zip(others) {
            *word = merged(*word, other);
        }
    }
}
