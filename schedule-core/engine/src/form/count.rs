//! Counting the occurrences of groups.

use crate::civil::Month;
use crate::form::union::{RecentAnswers, Union};
use crate::{DayTime, Group, Pool, SECONDS_PER_DAY, Times};

impl Group {
    /// How many occurrences lie in `from..to`, which is not empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn count(&self, pool: &Pool<'_>, from: DayTime, to: DayTime) -> u64 {
        // A day's only time is either over or still to come, so it makes a matter of whole days.
        if let Times::Once(only) = self.times {
            let [from, to] = [from, to].map(|time| time.day + u32::from(time.second > only));
            return self.count_days(pool, from, to).into();
        }
        let on_whole_days = u64::from(self.count_days(pool, from.day, to.day))
            * u64::from(self.times.len(pool.runs));
        on_whole_days + u64::from(self.earlier_that_day(pool, to))
            - u64::from(self.earlier_that_day(pool, from))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count_days(&self, pool: &Pool<'_>, from: u32, to: u32) -> u32 {
        self.days
            .count(pool, from.max(self.first_day), to.min(self.last_day + 1))
    }

    /// Occurrences from midnight to just before `time`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn earlier_that_day(&self, pool: &Pool<'_>, time: DayTime) -> u32 {
        u32::from(self.fires_on(pool, time.day)) * self.times.count_before(pool.runs, time.second)
    }
}

impl Union<'_> {
    /// How many occurrences lie in `from..to`, which is not empty.
    #[inline(never)]
    pub(crate) fn count(&self, from: DayTime, to: DayTime) -> u64 {
        if self.are_all_apart() {
            return self
                .admitted()
                .map(|group| group.count(&self.pool, from, to))
                .sum();
        }
        self.on_days(from.day, to.day) + self.earlier_that_day(to) - self.earlier_that_day(from)
    }

    /// Occurrences on the whole days `from..to`.
    fn on_days(&self, from: u32, to: u32) -> u64 {
        let first_day = self.admitted().map(|group| group.first_day).min();
        let last_day = self.admitted().map(|group| group.last_day).max();
        let from = from.max(first_day.unwrap_or(0));
        let to = to.min(last_day.unwrap_or(0) + 1);
        let mut recent = RecentAnswers::new();
        let mut total = 0;
        for month in Month::covering(from, to) {
            let mut uncounted = month.days_in(from, to);
            while let Some(day) = uncounted.iter().next() {
                let (firing, alike) = self.class_of(month, day);
                let per_day =
                    recent.get_or_insert(firing, || self.times_before(&firing, SECONDS_PER_DAY));
                total += u64::from(uncounted.and(alike).len() * per_day);
                uncounted = uncounted.and(alike.complement());
            }
        }
        total
    }

    /// Occurrences from midnight to just before `time`.
    fn earlier_that_day(&self, time: DayTime) -> u64 {
        if time.second == 0 {
            return 0;
        }
        self.times_before(&self.firing_on(time.day), time.second)
            .into()
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::form::group::Pass;
    use crate::{Days, Form, Run, WeekdayMask};

    fn count(groups: &[Group], from: (u32, u32), to: (u32, u32)) -> u64 {
        let [from, to] = [from, to].map(|(day, second)| DayTime { day, second });
        Form::Groups(groups).count(&Pool::EMPTY, from.joined(), to.joined(), Pass::Unzoned)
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
