//! A set of days times a set of times of day.

use crate::bit_ops::pick;
use crate::civil::{LAST_DAY, Month};
use crate::const_ops::{max, min, some, unlikely};
use crate::{DayTime, Days, Dst, MonthDayMask, Pool, Times, WallTick};

/// Fires at each of `times` on each of `days` from `first_day` to `last_day`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group {
    /// The days.
    pub days: Days,
    /// The times of day.
    pub times: Times,
    /// No member of `days` before this one counts.
    pub first_day: u32,
    /// No member of `days` after this one counts.
    pub last_day: u32,
    /// What happens to its times when the clocks change.
    pub dst: Dst,
    /// Whether it is known that, on its days, no other group fires from its first time to its last.
    pub is_apart: bool,
}

/// Which of the clock's passes over some times a query is about.
#[derive(Clone, Copy)]
pub(crate) enum Pass {
    /// Without a zone there is only one.
    Unzoned,
    /// The second is after the clocks have gone back. A flag is quicker here than two variants.
    Zoned { is_second: bool },
}

impl Pass {
    /// On a second pass, only what repeats counts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn admits(self, dst: Dst) -> bool {
        dst.repeats || !matches!(self, Self::Zoned { is_second: true })
    }
}

// A test such as `last_day == LAST_DAY` changes no answer. It lets the work for a bound fold away
// in a constant that has none.
impl Group {
    /// The first occurrence from a time, whose second may be the 86,400th.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn first_from(&self, pool: &Pool<'_>, from: DayTime) -> Option<DayTime> {
        let first = self.times.first(pool.runs);
        let last = self.times.last(pool.runs);
        let is_today_over = from.second > last;
        let from_day = max(from.day + is_today_over as u32, self.first_day);
        let day = some!(self.days.first_from(pool, from_day, self.last_day));
        if day > self.last_day {
            return None;
        }
        let has_begun = (day == from.day) & (from.second > first);
        let second = if first == last {
            first
        } else {
            pick(
                has_begun,
                self.times.round_up(pool.runs, from.second),
                first,
            )
        };
        Some(DayTime { day, second })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn last_until(&self, pool: &Pool<'_>, until: DayTime) -> Option<DayTime> {
        let first = self.times.first(pool.runs);
        let last = self.times.last(pool.runs);
        let is_today_to_come = until.second < first;
        let mut until_day = some!(until.day.checked_sub(is_today_to_come as u32));
        if self.last_day != LAST_DAY {
            until_day = min(until_day, self.last_day);
        }
        let day = some!(self.days.last_until(pool, until_day, self.first_day));
        if day < self.first_day {
            return None;
        }
        let goes_on = (day == until.day) & (until.second < last);
        let second = if first == last {
            last
        } else {
            pick(
                goes_on,
                self.times.round_down(pool.runs, until.second),
                last,
            )
        };
        Some(DayTime { day, second })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn contains(&self, pool: &Pool<'_>, wall: WallTick) -> bool {
        // Most instants are at the wrong time of day, so that is settled first and by a branch.
        let Some(day) = self.day_if_at_a_time(pool, wall) else {
            return false;
        };
        unlikely();
        self.fires_on(pool, day)
    }

    /// The day of `wall`, if its time of day is one of `times`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn day_if_at_a_time(&self, pool: &Pool<'_>, wall: WallTick) -> Option<u32> {
        if let Times::Once(only) = self.times {
            return wall.plus_seconds(-(only as i64)).as_midnight();
        }
        let DayTime { day, second } = wall.split();
        if self.times.contains(pool.runs, second) {
            Some(day)
        } else {
            None
        }
    }

    /// The occurrence after a known one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn following(&self, pool: &Pool<'_>, known: DayTime) -> Option<DayTime> {
        let later_today = match self.times {
            Times::Once(_) => None,
            times if known.second >= times.last(pool.runs) => None,
            Times::Run(run) => Some(known.second + run.step),
            times => Some(times.round_up(pool.runs, known.second + 1)),
        };
        if let Some(second) = later_today {
            return Some(DayTime {
                day: known.day,
                second,
            });
        }
        let day = some!(self.days.first_from(pool, known.day + 1, self.last_day));
        if day > self.last_day {
            return None;
        }
        Some(DayTime {
            day,
            second: self.times.first(pool.runs),
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn fires_on(&self, pool: &Pool<'_>, day: u32) -> bool {
        day >= self.first_day
            && (self.last_day == LAST_DAY || day <= self.last_day)
            && self.days.contains(pool, day)
    }

    /// The days of `month` on which this fires.
    pub const fn month_mask(&self, pool: &Pool<'_>, month: Month) -> MonthDayMask {
        let allowed = month.days_in(self.first_day, self.last_day + 1);
        if allowed.is_empty() {
            return allowed;
        }
        allowed.and(self.days.month_mask(pool, month))
    }
}

#[cfg(test)]
impl Group {
    /// A group that fires every day, on the first pass only.
    pub(crate) const fn daily(times: Times) -> Self {
        Self {
            days: Days::Every,
            times,
            first_day: 0,
            last_day: LAST_DAY,
            dst: Dst::ONCE,
            is_apart: false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Run, WeekdayMask};

    const POOL: Pool<'static> = Pool::EMPTY;

    /// Seconds 100, 150 and 200 of a Friday and the Monday after it.
    const GROUP: Group = Group {
        days: Days::Weekly(WeekdayMask::MONDAY_TO_FRIDAY),
        times: Times::Run(Run {
            first: 100,
            last: 200,
            step: 50,
        }),
        first_day: 4,
        last_day: 7,
        dst: Dst::ONCE,
        is_apart: false,
    };

    const fn at(day: u32, second: u32) -> DayTime {
        DayTime { day, second }
    }

    const OCCURRENCES: [DayTime; 6] = [
        at(4, 100),
        at(4, 150),
        at(4, 200),
        at(7, 100),
        at(7, 150),
        at(7, 200),
    ];

    #[test]
    fn searches_agree_with_the_list_of_occurrences() {
        for day in 0..10 {
            for time in [0, 99, 100, 101, 150, 199, 200, 201, 86_399].map(|second| at(day, second))
            {
                let wall = time.joined();
                let from = OCCURRENCES.into_iter().find(|found| found.joined() >= wall);
                let until = OCCURRENCES
                    .into_iter()
                    .rfind(|found| found.joined() <= wall);
                assert_eq!(GROUP.first_from(&POOL, time), from, "{time:?}");
                assert_eq!(GROUP.last_until(&POOL, time), until, "{time:?}");
                assert_eq!(GROUP.contains(&POOL, wall), from == Some(time), "{time:?}");
            }
        }
    }

    #[test]
    fn following_steps_through_them_and_stops() {
        let next = |known: &DayTime| GROUP.following(&POOL, *known);
        assert!(
            core::iter::successors(Some(at(4, 100)), next)
                .take(9)
                .eq(OCCURRENCES)
        );
    }

    #[test]
    fn a_month_is_cut_to_the_first_and_last_day() {
        assert!(GROUP.month_mask(&POOL, Month::new(0)).iter().eq([5, 8]));
        assert!(GROUP.month_mask(&POOL, Month::new(1)).is_empty());
    }

    #[test]
    fn nothing_lies_beyond_the_calendar() {
        let noon = Group::daily(Times::Once(43_200));
        assert_eq!(noon.last_until(&POOL, at(0, 43_199)), None);
        assert_eq!(noon.first_from(&POOL, at(LAST_DAY, 43_201)), None);
        assert!(!noon.contains(&POOL, WallTick::FIRST));
    }
}
