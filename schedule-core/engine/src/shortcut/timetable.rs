//! A shortcut for times that differ from day to day, as those of several zones do in UTC.

use crate::bit_ops::pick;
use crate::const_ops::{get, load, max, min};
use crate::{Run, SECONDS_PER_DAY};

/// The layout of a table that begins with a [`Timetable::ROW`] for each different day, and then
/// has the number of each day's row in two bytes. Days and times count from the shortcut's origin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timetable {
    /// The first day that it has.
    pub first_day: u32,
    /// Where the numbers of the rows begin.
    pub numbers_at: u32,
}

/// A day's row.
#[derive(Clone, Copy)]
struct Row<'a>(&'a [u8; Timetable::ROW]);

impl Timetable {
    /// The most runs that a day can have.
    pub const MOST_RUNS: usize = 4;
    /// The bytes of a row: four each for the first, the last and the step of the day's runs, filled
    /// up with at least one run of the next occurrence after them; and four for how many seconds
    /// before the day the previous occurrence is.
    pub const ROW: usize = (Self::MOST_RUNS + 1) * size_of::<Run>() + size_of::<u32>();

    /// The midnight before a time, and that day's row.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn day_of(self, time: u32, table: &[u8]) -> (u32, Row<'_>) {
        let day = time / SECONDS_PER_DAY;
        let at = self.numbers_at as usize + 2 * day.wrapping_sub(self.first_day) as usize;
        let number = u16::from_le_bytes(load(table, at));
        (
            day * SECONDS_PER_DAY,
            Row(match get(table.as_chunks().0, number as usize) {
                Some(row) => row,
                None => &[0; Self::ROW],
            }),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn first_from(self, time: u32, table: &[u8]) -> i64 {
        let (midnight, row) = self.day_of(time, table);
        let second = time - midnight;
        let run = row.first_not_over(second);
        midnight as i64 + max(run.first, run.round_up(second)) as i64
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn last_until(self, time: u32, table: &[u8]) -> i64 {
        let (midnight, row) = self.day_of(time, table);
        let second = time - midnight;
        let (mut begun, mut index) = (0, 0);
        while index < Self::MOST_RUNS {
            begun += (row.run(index).first <= second) as usize;
            index += 1;
        }
        if begun == 0 {
            return midnight as i64 - row.number(3 * (Self::MOST_RUNS + 1)) as i64;
        }
        let run = row.run(begun - 1);
        midnight as i64 + min(run.last, run.round_down(second)) as i64
    }

    /// The first later time that differs from `time` in whether it is an occurrence, unless a span
    /// goes on for long.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn next_change(self, time: u32, table: &[u8]) -> Option<i64> {
        const MOST_PARTS: u32 = 3;
        let (mut end, mut parts) = (time, 0);
        while parts < MOST_PARTS {
            let (midnight, row) = self.day_of(end, table);
            let second = end - midnight;
            let run = row.first_not_over(second);
            let next = max(run.first, run.round_up(second));
            if next != second {
                return Some(midnight as i64 + pick(parts == 0, next, second) as i64);
            }
            end = midnight + pick(run.step == 1, run.last, second) + 1;
            parts += 1;
        }
        None
    }
}

impl Row<'_> {
    #[inline(always)]
    const fn number(&self, index: usize) -> u32 {
        u32::from_le_bytes(load(self.0, index * size_of::<u32>()))
    }

    #[inline(always)]
    const fn run(&self, index: usize) -> Run {
        Run {
            first: self.number(3 * index),
            last: self.number(3 * index + 1),
            step: self.number(3 * index + 2),
        }
    }

    /// Which run that is cannot be predicted, so this counts and does not branch.
    #[inline(always)]
    const fn first_not_over(&self, second: u32) -> Run {
        let (mut over, mut index) = (0, 0);
        while index < Timetable::MOST_RUNS {
            over += (self.run(index).last < second) as usize;
            index += 1;
        }
        self.run(over)
    }
}
