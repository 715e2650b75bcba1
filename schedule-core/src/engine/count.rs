//! Counting the occurrences of groups that may overlap, without an allocator.
//!
//! Days on which the same groups fire have the same count, so each month is split
//! into such classes of days, and each class is counted once.

use super::bit_ops::{bits_below, has_bit};
use super::civil::Month;
use super::group::Pass;
use super::{DayTime, Group, MonthDayMask, Pool, SECONDS_PER_DAY, TimeOfDay};

/// The most groups that a schedule can have. Counting keeps a bit for each on the stack.
pub const MAX_GROUPS: usize = 1024;

/// How many occurrences lie in `from..to`, which is not empty.
pub(super) fn in_groups(
    groups: &[Group],
    pool: &Pool<'_>,
    from: DayTime,
    to: DayTime,
    pass: Pass,
) -> u64 {
    let union = Union { groups, pool, pass };
    union.on_days(from.day, to.day) + union.earlier_that_day(to) - union.earlier_that_day(from)
}

/// Some of the groups, with one bit for each.
#[derive(Clone, Copy, PartialEq)]
struct GroupSet([u64; MAX_GROUPS / 64]);

impl GroupSet {
    const NONE: Self = Self([0; MAX_GROUPS / 64]);

    fn insert(&mut self, index: usize) {
        self.0[index / 64] |= 1 << (index % 64);
    }

    fn contains(&self, index: usize) -> bool {
        has_bit(self.0[index / 64], index as u32 % 64)
    }
}

/// The counts of a whole day for the classes that were met last.
struct RecentCounts {
    entries: [(GroupSet, u64); 8],
    newest: usize,
}

impl RecentCounts {
    fn new() -> Self {
        Self {
            entries: [(GroupSet::NONE, 0); 8],
            newest: 0,
        }
    }

    fn get_or_insert(&mut self, firing: GroupSet, work_out: impl FnOnce() -> u64) -> u64 {
        if let Some(&(_, count)) = self.entries.iter().find(|(known, _)| *known == firing) {
            return count;
        }
        let count = work_out();
        self.newest = (self.newest + 1) % self.entries.len();
        self.entries[self.newest] = (firing, count);
        count
    }
}

struct Union<'a> {
    groups: &'a [Group],
    pool: &'a Pool<'a>,
    pass: Pass,
}

impl Union<'_> {
    /// The groups that count on this pass, with their indices.
    fn admitted(&self) -> impl Iterator<Item = (usize, &Group)> + Clone {
        self.groups
            .iter()
            .enumerate()
            .filter(|(_, group)| self.pass.admits(group.dst))
    }

    /// Occurrences on the whole days `from..to`.
    fn on_days(&self, from: u32, to: u32) -> u64 {
        if let [only] = self.groups
            && self.pass.admits(only.dst)
        {
            let from = from.max(only.first_day);
            let to = to.min(only.last_day + 1);
            let per_day = only.times.count_before(self.pool.runs, SECONDS_PER_DAY);
            return u64::from(only.days.count(self.pool, from, to)) * u64::from(per_day);
        }
        let mut recent = RecentCounts::new();
        let mut total = 0;
        for month in Month::covering(from, to) {
            let mut uncounted = month.days_in(from, to);
            while let Some(day) = uncounted.iter().next() {
                let (firing, alike) = self.class_of(month, day);
                let per_day =
                    recent.get_or_insert(firing, || self.times_before(&firing, SECONDS_PER_DAY));
                total += u64::from(uncounted.and(alike).len()) * per_day;
                uncounted = uncounted.and(alike.complement());
            }
        }
        total
    }

    /// The groups that fire on one day of `month`, and all its days on which just those do.
    fn class_of(&self, month: Month, day: u32) -> (GroupSet, MonthDayMask) {
        let mut firing = GroupSet::NONE;
        let mut alike = MonthDayMask::ALL;
        for (index, group) in self.admitted() {
            let days = group.month_mask(self.pool, month);
            if days.contains(day) {
                firing.insert(index);
                alike = alike.and(days);
            } else {
                alike = alike.and(days.complement());
            }
        }
        (firing, alike)
    }

    /// Occurrences from midnight to just before `time`.
    fn earlier_that_day(&self, time: DayTime) -> u64 {
        // This also keeps the day after the calendar's last from being looked up.
        if time.second == 0 {
            return 0;
        }
        let mut firing = GroupSet::NONE;
        for (index, group) in self.admitted() {
            if group.fires_on(self.pool, time.day) {
                firing.insert(index);
            }
        }
        self.times_before(&firing, time.second)
    }

    /// How many seconds before `end` any of these groups fires at.
    fn times_before(&self, firing: &GroupSet, end: u32) -> u64 {
        let runs = self.pool.runs;
        let firing = self.admitted().filter(|(index, _)| firing.contains(*index));
        let all_times = firing.map(|(_, group)| group.times);
        if all_times.clone().nth(1).is_none() {
            return all_times
                .map(|only| u64::from(only.count_before(runs, end)))
                .sum();
        }
        let mut total = 0;
        for hour in 0..=TimeOfDay::of(end - 1).hour {
            let mut words = [0; 60];
            for times in all_times.clone() {
                times.mark_hour(runs, hour, &mut words);
            }
            for (minute, word) in (0..).zip(words) {
                let seconds_left = end.saturating_sub(TimeOfDay::seconds(hour, minute, 0));
                total += u64::from((word & bits_below(seconds_left.min(60))).count_ones());
            }
        }
        total
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::engine::{Days, Run, Times, WeekdayMask};

    fn count(groups: &[Group], from: (u32, u32), to: (u32, u32)) -> u64 {
        let [from, to] = [from, to].map(|(day, second)| DayTime { day, second });
        in_groups(groups, &Pool::EMPTY, from, to, Pass::Unzoned)
    }

    #[test]
    fn a_second_that_two_groups_share_counts_once() {
        let half_hourly = Group::daily(Times::Run(Run {
            first: 0,
            last: 7200,
            step: 1800,
        }));
        let on_sundays = Group {
            days: Days::Weekly(WeekdayMask::SUNDAY),
            ..Group::daily(Times::Run(Run {
                first: 3600,
                last: 3659,
                step: 59,
            }))
        };
        let both = [half_hourly, on_sundays];
        assert_eq!(count(&both, (0, 0), (70, 0)), 70 * 5 + 10);
        assert_eq!(count(&both, (6, 1), (6, 3659)), 2);
        assert_eq!(count(&both, (6, 1), (6, 3660)), 3);
        assert_eq!(count(&both, (5, 7200), (7, 1)), 1 + 6 + 1);
    }

    #[test]
    fn a_lone_group_is_cut_to_its_first_and_last_day() {
        let group = Group {
            first_day: 10,
            last_day: 19,
            ..Group::daily(Times::Once(5))
        };
        assert_eq!(count(&[group], (0, 0), (100, 0)), 10);
        assert_eq!(count(&[group], (12, 6), (15, 6)), 3);
    }

    #[test]
    fn more_classes_than_are_remembered_and_more_groups_than_a_word_holds() {
        let from_day = |day| Group {
            first_day: day,
            ..Group::daily(Times::Once(day))
        };
        let groups: Vec<_> = (0..70).map(from_day).collect();
        assert_eq!(count(&groups, (0, 0), (70, 0)), (1..=70).sum());
    }
}
