//! Counting the instances of a rule, on the wall clock so that a time in a gap counts too.

use core::ops::Range;
use core::slice;

use schedule_engine::{Form, Offset, SECONDS_PER_DAY, Tables, Tick, WallTick};
use schedule_model::Rule;
use schedule_model::budget::{Budget, TooIntricate};

use crate::analysis::query_cost::of_a_month;
use crate::combined::union::Union;
use crate::tables::form_buf::FormBuf;
use crate::tables::store::store;

const MONTH: i64 = 31 * SECONDS_PER_DAY as i64;
/// Those of a query are finer than those of a budget.
const QUERY_STEPS_IN_A_STEP: u64 = 10;

pub(super) struct Counter {
    form: FormBuf,
    /// Whether no time is in two groups, so that their counts add up.
    are_groups_disjoint: bool,
}

impl Counter {
    pub fn of(rule: &Rule, pattern: &Union, budget: &mut Budget) -> Result<Self, TooIntricate> {
        Ok(Self {
            form: store(pattern.products().to_vec(), budget)?,
            are_groups_disjoint: rule.skip.is_none() || rule.month_days.len() < 2,
        })
    }

    fn tables(&self) -> Tables<'_> {
        Tables {
            form: self.form.form(),
            pool: self.form.pool(),
            ..Tables::EMPTY
        }
    }

    pub fn count(&self, times: Range<WallTick>, budget: &mut Budget) -> Result<u64, TooIntricate> {
        let (from, to) = (instant(times.start), instant(times.end));
        let tables = self.tables();
        let Form::Groups(groups) = tables.form else {
            return Ok(tables.count(from, to));
        };
        let months = (to.seconds_since(from).max(0) / MONTH) as u64 + 1;
        let per_month: u64 = groups
            .iter()
            .map(|group| of_a_month(group.days, &tables.pool))
            .sum();
        budget.spend((months * per_month / QUERY_STEPS_IN_A_STEP) as usize)?;
        if !self.are_groups_disjoint {
            return Ok(tables.count(from, to));
        }
        let alone = |group| Tables {
            form: Form::Groups(slice::from_ref(group)),
            ..tables
        };
        Ok(groups
            .iter()
            .map(|group| alone(group).count(from, to))
            .sum())
    }

    /// The instance from `from` on that has `n` others before it.
    pub fn nth(
        &self,
        mut from: WallTick,
        mut n: u64,
        budget: &mut Budget,
    ) -> Result<Option<WallTick>, TooIntricate> {
        // The stretch doubles until it holds the instance, and then halves around it.
        let (mut length, mut has_overshot) = (MONTH, false);
        while from < WallTick::END && !self.tables().has_ranks() {
            let to = from.plus_seconds(length).min(WallTick::END);
            match n.checked_sub(self.count(from..to, budget)?) {
                Some(left) => (from, n) = (to, left),
                None if length == MONTH => break,
                None => has_overshot = true,
            }
            length = if has_overshot {
                MONTH.max(length / 2)
            } else {
                length * 2
            };
        }
        Ok(self
            .tables()
            .nth(instant(from), Tick::END, n)
            .map(|found| found.on_clock(Offset::UTC)))
    }
}

fn instant(wall: WallTick) -> Tick {
    wall.min(WallTick::END).instant(Offset::UTC)
}
