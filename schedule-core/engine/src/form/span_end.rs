//! Where a span ends on the wall clock. A *span* is a run of consecutive occurrences.
//!
//! Each search starts at some time and gives the first from there that is no occurrence. If there
//! is none before a `limit`, it may give any time from the limit on.

use crate::civil::{DAYS_IN_WEEK, Month};
use crate::form::elapsed_ticks::ElapsedTicks;
use crate::form::group::Pass;
use crate::form::union::{RecentAnswers, Union};
use crate::{
    DayTime, Days, Form, Group, Offset, Pool, Run, SECONDS_PER_DAY, Times, WallTick, WeekdayMask,
};

impl Days {
    /// A day before which the set goes on repeating the week that starts on `day`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn weekly_until(&self, day: u32) -> u32 {
        match *self {
            Self::Every | Self::Weekly(_) => u32::MAX,
            Self::Listing(listing) if day >= listing.tail_day() => u32::MAX,
            Self::Listing(listing) => day.max(listing.first_day),
            _ => day,
        }
    }

    /// The first day from `day` that is no member, or any from `limit` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_absent(&self, pool: &Pool<'_>, mut day: u32, limit: u32) -> u32 {
        while day < limit {
            let (members, length) = match *self {
                Self::Every | Self::Weekly(WeekdayMask::ALL) => return limit,
                Self::Weekly(weekdays) => return day + weekdays.complement().distance_ahead(day),
                Self::Calendar(calendar) => calendar.read(pool.bytes).some_days_from(day),
                Self::Listing(listing) => (listing.days_from(pool.bytes, day).bits(), 31),
                _ => rest_of_month(*self, *pool, day),
            };
            if members.trailing_ones() < length {
                return day + members.trailing_ones();
            }
            // Only a listing repeats weekly here, and it has just shown more than a whole week.
            day = self.weekly_until(day).max(day + length);
        }
        limit
    }
}

/// The members from `day` to its month's end, with that one in the lowest bit, and how many days
/// that is.
#[inline(never)]
fn rest_of_month(days: Days, pool: Pool<'_>, day: u32) -> (u32, u32) {
    let month = Month::of(day);
    let members = days.month_mask(&pool, month).bits();
    (members >> (day - month.start), month.end() - day)
}

impl Group {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn span_end(&self, pool: &Pool<'_>, mut at: DayTime, limit: WallTick) -> WallTick {
        if self.times.is_whole_day() && at.day >= self.first_day {
            let limit = limit.split().day.min(self.last_day) + 1;
            let absent = self.days.first_absent(pool, at.day, limit).min(limit);
            return WallTick::midnight(absent).max(at.joined());
        }
        while self.fires_on(pool, at.day) {
            at.second = self.times.span_end(pool.runs, at.second);
            if at.second < SECONDS_PER_DAY || at.joined() >= limit {
                break;
            }
            at = DayTime {
                day: at.day + 1,
                second: 0,
            };
        }
        at.joined()
    }
}

impl Form<'_> {
    /// `from` is in range, and `limit` in range or just past it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn span_end(
        &self,
        pool: &Pool<'_>,
        from: WallTick,
        limit: WallTick,
        pass: Pass,
    ) -> WallTick {
        match *self {
            Self::Stride { stride, dst } if pass.admits(dst) && stride.contains(from.get()) => {
                if stride.step == 1 {
                    WallTick::new(stride.last).next()
                } else {
                    from.next()
                }
            }
            Self::Groups([only]) if pass.admits(only.dst) => {
                only.span_end(pool, from.split(), limit)
            }
            Self::Stride { .. } | Self::Groups([] | [_]) => from,
            // Two are spelled out, as they are in a search, so that constants are specialised.
            Self::Groups([a, b]) if !self.may_fill_a_day(pool) => {
                let mut end = from;
                loop {
                    let before = end;
                    if pass.admits(a.dst) {
                        end = a.span_end(pool, end.split(), limit);
                    }
                    if pass.admits(b.dst) {
                        end = b.span_end(pool, end.split(), limit);
                    }
                    if end == before || end >= limit {
                        return end;
                    }
                }
            }
            Self::Groups(groups) => Union {
                groups,
                pool: *pool,
                pass,
            }
            .span_end(from.split(), limit),
            Self::Elapsed(elapsed) => match ElapsedTicks::rounded_up(elapsed) {
                Some(ticks) => ticks
                    .span_end(from.instant(Offset::UTC))
                    .on_clock(Offset::UTC),
                None => from,
            },
        }
    }

    /// Whether a span may hold a whole day. For most constants this folds to `false`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn may_fill_a_day(&self, pool: &Pool<'_>) -> bool {
        match *self {
            Self::Stride { stride, .. } => stride.step == 1,
            Self::Groups([only]) => only.times.is_whole_day(),
            Self::Groups([a, b]) => {
                let runs = pool.runs;
                a.times.first(runs).min(b.times.first(runs)) == 0
                    && a.times.last(runs).max(b.times.last(runs)) == SECONDS_PER_DAY - 1
            }
            Self::Groups(_) | Self::Elapsed(_) => true,
        }
    }
}

impl Union<'_> {
    #[inline(never)]
    fn span_end(&self, from: DayTime, limit: WallTick) -> WallTick {
        // Most spans end on their first day or the next, which need no classes.
        let mut at = from;
        for _ in 0..2 {
            let firing = self
                .admitted()
                .filter(|group| group.fires_on(&self.pool, at.day));
            at.second = end_within_day(firing.map(|group| group.times), self.pool.runs, at.second);
            if at.second < SECONDS_PER_DAY || at.joined() >= limit {
                return at.joined();
            }
            at = DayTime {
                day: at.day + 1,
                second: 0,
            };
        }
        self.end_after_whole_days(at.day, limit)
    }

    #[inline(never)]
    fn end_after_whole_days(&self, first_day: u32, limit: WallTick) -> WallTick {
        let mut recent = RecentAnswers::new();
        let mut day = first_day;
        while WallTick::midnight(day) < limit {
            let month = Month::of(day);
            let mut unchecked = month.days_in(day, month.end());
            while let Some(number) = unchecked.iter().next() {
                let (firing, alike) = self.class_of(month, number);
                let end = recent.get_or_insert(firing, || {
                    end_within_day(self.times_of(&firing), self.pool.runs, 0)
                });
                if end < SECONDS_PER_DAY {
                    return WallTick::on(month.start + number - 1, end);
                }
                unchecked = unchecked.and(alike.complement());
            }
            day = month.end();
            if day - first_day >= DAYS_IN_WEEK {
                day = day.max(self.last_week_recurs_until(day));
            }
        }
        WallTick::midnight(day)
    }

    /// A day before which all that fired in the week before `day` fires again each week.
    fn last_week_recurs_until(&self, day: u32) -> u32 {
        let week_ago = day - DAYS_IN_WEEK;
        self.admitted()
            .filter(|group| group.first_day < day && group.last_day >= week_ago)
            .map(|group| group.days.weekly_until(week_ago).min(group.last_day + 1))
            .min()
            .unwrap_or(day)
    }
}

/// The first second from `second` that none of these sets has.
fn end_within_day(sets: impl Iterator<Item = Times> + Clone, runs: &[Run], mut second: u32) -> u32 {
    loop {
        let end = sets
            .clone()
            .fold(second, |end, times| times.span_end(runs, end));
        if end == second || end == SECONDS_PER_DAY {
            return end;
        }
        second = end;
    }
}
