//! Giving a relative schedule its start, without an allocator.

use crate::civil::LAST_DAY;
use crate::const_ops::{max, min, some};
use crate::{Elapsed, Form, MILLIS_PER_DAY, Milli, Tables, Tick, WallTick};

/// The shortest and longest time between consecutive occurrences, in milliseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gaps {
    /// The shortest.
    pub min: u64,
    /// The longest.
    pub max: u64,
}

impl Gaps {
    /// The gaps of occurrences that are all this many milliseconds apart.
    pub const fn even(millis: u64) -> Self {
        Self {
            min: millis,
            max: millis,
        }
    }
}

impl Tables<'_> {
    /// A relative schedule's tables, once it has this start.
    #[inline]
    pub const fn started(mut self, start: Milli) -> Self {
        if !start.is_in_range() {
            self.form = Form::Groups(&[]);
        } else if let Form::Elapsed(elapsed) = self.form {
            let delay = elapsed.first.millis_since(Milli::FIRST);
            self.form = Form::Elapsed(Elapsed {
                first: start.plus_millis(delay),
                ..elapsed
            });
        } else {
            self.pool.start_day = self.day_at(start.rounded_down());
        }
        self
    }

    /// The gaps of [started](Tables::started) tables, which fire at an interval or at midnights.
    pub const fn gaps_since_start(&self) -> Option<Gaps> {
        if let Form::Elapsed(elapsed) = self.form {
            let all = some!(elapsed.all());
            return if all.len() > 1 {
                Some(Gaps::even(all.step as u64))
            } else {
                None
            };
        }
        let mut day = self.day_at(some!(self.first_from(Tick::FIRST)));
        let last_day = self.day_at(some!(self.last_until(Tick::LAST)));
        let mut shortest = LAST_DAY;
        let mut longest = 0;
        while day < last_day
            && let Some(next) = self.first_on_wall_clock(WallTick::midnight(day + 1))
        {
            let gap = next.split().day - day;
            shortest = min(shortest, gap);
            longest = max(longest, gap);
            day += gap;
        }
        if longest == 0 {
            return None;
        }
        let per_day = MILLIS_PER_DAY as u64;
        Some(Gaps {
            min: shortest as u64 * per_day,
            max: longest as u64 * per_day,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Days, Group, Times, WeekdayMask};

    fn after_a_second(step: i64) -> Tables<'static> {
        let first = Milli::new(1000);
        let elapsed = Elapsed {
            first,
            step,
            from: Milli::FIRST,
            until: Milli::LAST,
        };
        Tables {
            form: Form::Elapsed(elapsed),
            ..Tables::EMPTY
        }
    }

    #[test]
    fn an_interval_counts_from_a_start_in_the_calendar() {
        let first = |start| after_a_second(1000).started(start).first_from(Tick::FIRST);
        assert_eq!(first(Milli::new(5000)), Some(Tick::new(6)));
        assert_eq!(first(Milli::FIRST.previous()), None);
        assert_eq!(
            after_a_second(1000).gaps_since_start(),
            Some(Gaps::even(1000))
        );
        assert_eq!(after_a_second(Elapsed::ONCE).gaps_since_start(), None);
    }

    #[test]
    fn days_count_from_the_day_of_the_start() {
        let started = Tables::EMPTY.started(Milli::new(3 * MILLIS_PER_DAY - 1));
        assert_eq!(started.pool.start_day, 2);
    }

    #[test]
    fn gaps_between_days_stop_at_the_upper_bound() {
        let days = Days::Weekly(WeekdayMask::MONDAY_TO_FRIDAY);
        let workdays = [Group {
            days,
            ..Group::daily(Times::Once(0))
        }];
        let gaps_until = |day: i64| {
            let until = Tick::new(day * 86_400);
            let tables = Tables {
                form: Form::Groups(&workdays),
                until,
                ..Tables::EMPTY
            };
            tables
                .gaps_since_start()
                .map(|gaps| [gaps.min, gaps.max].map(|gap| gap / 86_400_000))
        };
        assert_eq!(
            [0, 6, 7].map(gaps_until),
            [None, Some([1, 1]), Some([1, 3])]
        );
    }
}
