//! Giving a relative schedule its start, without an allocator.

use super::{Elapsed, Form, Gaps, Tables};
use crate::civil::{DAY, LAST_DAY, LAST_MILLI, LAST_TICK, split};
use crate::constant::{max, min, some};

impl Tables<'_> {
    /// A relative schedule's tables, once it has started at this millisecond.
    #[inline]
    pub const fn started(mut self, start: i64) -> Self {
        if start < 0 || start > LAST_MILLI {
            self.form = Form::Groups(&[]);
        } else if let Form::Elapsed(elapsed) = self.form {
            self.form = Form::Elapsed(Elapsed { first: start + elapsed.first, ..elapsed });
        } else {
            self.pool.start_day = self.day_at(start / 1000);
        }
        self
    }

    /// The gaps of tables made by [`Tables::started`], which fire at most once a day or at an interval.
    pub const fn gaps_since_start(&self) -> Option<Gaps> {
        if let Form::Elapsed(elapsed) = self.form {
            let all = some!(elapsed.within(0, LAST_MILLI));
            return if all.len() > 1 {
                Some(Gaps { min: all.step as u64, max: all.step as u64 })
            } else {
                None
            };
        }
        let wall = self.on_wall_clock();
        let first = some!(self.first_from(0));
        let last_day = self.day_at(some!(self.last_until(LAST_TICK)));
        let (mut day, mut shortest, mut longest) = (self.day_at(first), LAST_DAY, 0);
        while day < last_day
            && let Some(next) = wall.first_from((day as i64 + 1) * DAY)
        {
            let gap = split(next).0 - day;
            (day, shortest, longest) = (day + gap, min(shortest, gap), max(longest, gap));
        }
        if longest == 0 {
            None
        } else {
            Some(Gaps { min: shortest as u64 * 86_400_000, max: longest as u64 * 86_400_000 })
        }
    }
}
