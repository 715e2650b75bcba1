//! The operators that work on whole days.

use chrono::{Datelike, NaiveDate, TimeDelta};

use super::in_month;
use super::meaning::{ByDay, Meaning, remembered};

/// The most days that a day goes to find one of another schedule.
const LONGEST_HOP: i64 = 366;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Roll {
    Next,
    Previous,
    Nearest,
    ModifiedNext,
    ModifiedPrevious,
}

/// The days after a date, or with a `direction` of -1 before it, from the nearest.
fn days_from(date: NaiveDate, direction: i64, count: i64) -> impl Iterator<Item = NaiveDate> {
    (1..=count).map(move |distance| date + TimeDelta::days(distance * direction))
}

/// From each date to the nearest other day of `target` in one direction.
fn hops(target: &Meaning, direction: i64) -> ByDay<Option<NaiveDate>> {
    let target = target.clone();
    remembered(move |date| {
        days_from(date, direction, LONGEST_HOP).find(|&day| target.fires_on(day))
    })
}

fn in_its_month(date: NaiveDate, other: Option<NaiveDate>) -> Option<NaiveDate> {
    other.filter(|other| other.with_day(1) == date.with_day(1))
}

impl Meaning {
    pub fn shift(self, days: i64) -> Self {
        self.gathered(move |date| vec![date - TimeDelta::days(days)])
    }

    pub fn shift_in(self, days: i64, target: Self) -> Self {
        let hop = hops(&target, days.signum());
        self.moved(target, days.abs(), move |date| {
            (0..days.abs()).try_fold(date, |day, _| hop(day))
        })
    }

    pub fn roll(self, roll: Roll, target: Self) -> Self {
        let (next, previous) = (hops(&target, 1), hops(&target, -1));
        self.moved(target.clone(), 1, move |date| match roll {
            _ if target.fires_on(date) => Some(date),
            Roll::Next => next(date),
            Roll::Previous => previous(date),
            // Of two as near, this gives the first.
            Roll::Nearest => [next(date), previous(date)]
                .into_iter()
                .flatten()
                .min_by_key(|&day| (day - date).abs()),
            Roll::ModifiedNext => in_its_month(date, next(date)).or(previous(date)),
            Roll::ModifiedPrevious => in_its_month(date, previous(date)).or(next(date)),
        })
    }

    pub fn nth(self, positions: Vec<i64>) -> Self {
        let counted = self.clone();
        self.on_days(move |date| {
            let days = in_month(date, |day| counted.fires_on(day));
            (1..).zip(&days).any(|(position, &day)| {
                let from_end = position - 1 - days.len() as i64;
                day == date && (positions.contains(&position) || positions.contains(&from_end))
            })
        })
    }

    /// Moves each day to its `landing`, which is a day of `target` at most `hop_count` hops away.
    fn moved(
        self,
        target: Self,
        hop_count: i64,
        landing: impl Fn(NaiveDate) -> Option<NaiveDate> + 'static,
    ) -> Self {
        let landing = remembered(landing);
        self.gathered(move |date| {
            if !target.fires_on(date) {
                return Vec::new();
            }
            let mut nearby = vec![date];
            for direction in [-1, 1] {
                let mut passed = 0;
                for day in days_from(date, direction, hop_count * LONGEST_HOP) {
                    nearby.push(day);
                    passed += i64::from(target.fires_on(day));
                    if passed == hop_count {
                        break;
                    }
                }
            }
            nearby.retain(|&day| landing(day) == Some(date));
            nearby
        })
    }
}
