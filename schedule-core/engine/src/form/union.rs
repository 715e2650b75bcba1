//! Groups that may overlap, taken a class of days at a time and without an allocator.
//!
//! Days on which the same groups fire have the same times. So a month is split into such classes,
//! and a question about a whole day is worked out once for each.

use crate::bit_ops::{bits_below, has_bit, nth_one, ones};
use crate::civil::Month;
use crate::form::group::Pass;
use crate::{Group, MonthDayMask, Pool, SECONDS_PER_DAY, TimeOfDay, Times};

/// The most groups that a schedule can have. Counting keeps a bit for each on the stack.
pub const MAX_GROUPS: usize = 1024;

/// Some of the groups, with one bit for each.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct GroupSet([u64; MAX_GROUPS / 64]);

impl GroupSet {
    const NONE: Self = Self([0; MAX_GROUPS / 64]);

    fn insert(&mut self, index: usize) {
        self.0[index % MAX_GROUPS / 64] |= 1 << (index % 64);
    }

    fn contains(&self, index: usize) -> bool {
        has_bit(self.0[index % MAX_GROUPS / 64], index as u32 % 64)
    }
}

/// The answers for the classes that were met last. For a day with no group, the answer is 0.
pub(crate) struct RecentAnswers {
    entries: [(GroupSet, u32); 8],
    newest: usize,
}

impl RecentAnswers {
    pub fn new() -> Self {
        Self {
            entries: [(GroupSet::NONE, 0); 8],
            newest: 0,
        }
    }

    pub fn get_or_insert(&mut self, firing: GroupSet, work_out: impl FnOnce() -> u32) -> u32 {
        if let Some(&(_, answer)) = self.entries.iter().find(|(known, _)| *known == firing) {
            return answer;
        }
        let answer = work_out();
        self.newest = (self.newest + 1) % self.entries.len();
        self.entries[self.newest] = (firing, answer);
        answer
    }
}

/// Groups, as one pass of the clock sees them.
#[derive(Clone, Copy)]
pub(crate) struct Union<'a> {
    pub groups: &'a [Group],
    pub pool: Pool<'a>,
    pub pass: Pass,
}

impl Union<'_> {
    /// The groups that count on this pass.
    pub fn admitted(&self) -> impl Iterator<Item = &Group> + Clone {
        self.groups
            .iter()
            .filter(|group| self.pass.admits(group.dst))
    }

    /// Whether no two groups' times ever interleave.
    pub fn are_all_apart(&self) -> bool {
        self.admitted().all(|group| group.is_apart)
    }

    /// The groups that fire on one day of `month`, and all its days on which just those do.
    pub fn class_of(&self, month: Month, day: u32) -> (GroupSet, MonthDayMask) {
        let mut firing = GroupSet::NONE;
        let mut alike = MonthDayMask::ALL;
        for (index, group) in self.admitted().enumerate() {
            let days = group.month_mask(&self.pool, month);
            if days.contains(day) {
                firing.insert(index);
                alike = alike.and(days);
            } else {
                alike = alike.and(days.complement());
            }
        }
        (firing, alike)
    }

    /// The groups that fire on `day`.
    pub fn firing_on(&self, day: u32) -> GroupSet {
        let mut firing = GroupSet::NONE;
        for (index, group) in self.admitted().enumerate() {
            if group.fires_on(&self.pool, day) {
                firing.insert(index);
            }
        }
        firing
    }

    /// The times of each of these groups.
    pub fn times_of(&self, firing: &GroupSet) -> impl Iterator<Item = Times> + Clone {
        let indexed = self.admitted().enumerate();
        indexed.filter_map(|(index, group)| firing.contains(index).then_some(group.times))
    }

    /// How many seconds before `end` any of these groups fires at.
    pub fn times_before(&self, firing: &GroupSet, end: u32) -> u32 {
        if self.times_of(firing).nth(1).is_none() {
            let only = self.times_of(firing).next();
            return only.map_or(0, |times| times.count_before(self.pool.runs, end));
        }
        let mut total = 0;
        for hour in self.busy_hours(firing, 0, end) {
            for (minute, word) in (0..).zip(self.hour(firing, hour)) {
                if word != 0 {
                    let seconds_left = end.saturating_sub(TimeOfDay::seconds(hour, minute, 0));
                    total += (word & bits_below(seconds_left.min(60))).count_ones();
                }
            }
        }
        total
    }

    /// The second from `from` on, at which any of these groups fires, with `n` others before it.
    pub fn nth_time(&self, firing: &GroupSet, from: u32, mut n: u32) -> Option<u32> {
        for hour in self.busy_hours(firing, from, SECONDS_PER_DAY) {
            for (minute, word) in (0..).zip(self.hour(firing, hour)) {
                let minute_start = TimeOfDay::seconds(hour, minute, 0);
                let word = word & !bits_below(from.saturating_sub(minute_start).min(60));
                match n.checked_sub(word.count_ones()) {
                    Some(left) => n = left,
                    None => return Some(minute_start + nth_one(word, n)),
                }
            }
        }
        None
    }

    /// The hours in which any of these groups fires at a second of `from..to`.
    fn busy_hours(&self, firing: &GroupSet, from: u32, to: u32) -> impl Iterator<Item = u32> {
        let mut hours = 0;
        for times in self.times_of(firing) {
            let mut from = from;
            while let Some(found) = times.first_in(self.pool.runs, from, to) {
                let hour = TimeOfDay::of(found).hour;
                hours |= 1 << hour;
                from = TimeOfDay::seconds(hour + 1, 0, 0);
            }
        }
        ones(hours)
    }

    /// A bit for each second of an hour at which any of these groups fires, a word to a minute.
    fn hour(&self, firing: &GroupSet, hour: u32) -> [u64; 60] {
        let mut words = [0; 60];
        for times in self.times_of(firing) {
            times.mark_hour(self.pool.runs, hour, &mut words);
        }
        words
    }
}
