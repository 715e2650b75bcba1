//! Counting the occurrences of groups that may overlap, without an allocator.
//!
//! Days on which the same groups fire have the same count, so each month is split
//! into such classes of days, and each class is counted once.

use super::days::months;
use super::{Group, MAX_GROUPS, Pool};
use crate::civil::{DAY, Month, split};

const WHOLE_DAY: u32 = DAY as u32;

/// How many occurrences lie in `from..to`, which is not empty.
pub(super) fn in_groups(
    groups: &[Group],
    pool: &Pool<'_>,
    from: i64,
    to: i64,
    repeated: bool,
) -> u64 {
    let union = Union { groups, pool, repeated };
    let ((first_day, from_second), (last_day, to_second)) = (split(from), split(to));
    union.in_days(first_day, last_day) + union.early_on(last_day, to_second)
        - union.early_on(first_day, from_second)
}

/// One bit for each group.
#[derive(Clone, Copy, PartialEq)]
struct Firing([u64; MAX_GROUPS / 64]);

impl Firing {
    const NONE: Self = Self([0; MAX_GROUPS / 64]);

    fn insert(&mut self, index: usize) {
        self.0[index / 64] |= 1 << (index % 64);
    }

    fn among(self, groups: &[Group]) -> impl Iterator<Item = &Group> + Clone {
        groups
            .iter()
            .enumerate()
            .filter(move |(index, _)| self.0[index / 64] >> (index % 64) & 1 == 1)
            .map(|(_, group)| group)
    }
}

struct Union<'a> {
    groups: &'a [Group],
    pool: &'a Pool<'a>,
    repeated: bool,
}

impl Union<'_> {
    fn counted(&self) -> impl Iterator<Item = (usize, &Group)> {
        self.groups.iter().enumerate().filter(|(_, group)| group.repeats || !self.repeated)
    }

    /// Occurrences on the whole days `from..to`.
    fn in_days(&self, from: u32, to: u32) -> u64 {
        if let ([only], false) = (self.groups, self.repeated) {
            let days =
                only.days.count(self.pool, from.max(only.first_day), to.min(only.last_day + 1));
            return u64::from(days) * u64::from(only.times.count_before(self.pool.runs, WHOLE_DAY));
        }
        let mut recent = [(Firing::NONE, 0); 8];
        let (mut total, mut oldest) = (0, 0);
        for month in months(from, to) {
            let mut uncounted = month.mask(from, to);
            while uncounted != 0 {
                let (firing, alike) = self.class_of(month, uncounted.trailing_zeros());
                let known =
                    recent.iter().position(|(key, _)| *key == firing).unwrap_or_else(|| {
                        oldest = (oldest + 1) % recent.len();
                        recent[oldest] = (firing, self.times_before(firing, WHOLE_DAY));
                        oldest
                    });
                total += u64::from((alike & uncounted).count_ones()) * recent[known].1;
                uncounted &= !alike;
            }
        }
        total
    }

    /// The groups that fire on one day of `month`, and all its days on which just those do.
    fn class_of(&self, month: Month, bit: u32) -> (Firing, u32) {
        let (mut firing, mut alike) = (Firing::NONE, u32::MAX);
        for (index, group) in self.counted() {
            let mask = group.month_mask(self.pool, month);
            if mask >> bit & 1 == 1 {
                firing.insert(index);
                alike &= mask;
            } else {
                alike &= !mask;
            }
        }
        (firing, alike)
    }

    /// Occurrences on `day` before `second`.
    fn early_on(&self, day: u32, second: u32) -> u64 {
        if second == 0 {
            return 0;
        }
        let mut firing = Firing::NONE;
        self.counted()
            .filter(|(_, group)| group.fires_on(self.pool, day))
            .for_each(|(index, _)| firing.insert(index));
        self.times_before(firing, second)
    }

    /// The seconds before `end` at which any of these groups fires.
    fn times_before(&self, firing: Firing, end: u32) -> u64 {
        let groups = firing.among(self.groups);
        if groups.clone().nth(1).is_none() {
            return groups
                .map(|only| u64::from(only.times.count_before(self.pool.runs, end)))
                .sum();
        }
        let mut total = 0;
        for hour in 0..end.div_ceil(3600) {
            let mut words = [0; 60];
            groups
                .clone()
                .for_each(|group| group.times.mark_hour(self.pool.runs, hour, &mut words));
            for (minute_start, word) in (hour * 3600..end).step_by(60).zip(words) {
                total += u64::from((word & ((1 << (end - minute_start).min(60)) - 1)).count_ones());
            }
        }
        total
    }
}
