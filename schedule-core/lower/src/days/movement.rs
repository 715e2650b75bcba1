//! Moving and counting whole days.
//!
//! Each operation is written once, for the bits of a frame. Sets that repeat with the calendar are
//! worked out for one cycle, and so stay exact in all years. Any other is listed.

use alloc::vec::Vec;

use schedule_engine::civil::{MOST_DAYS_IN_YEAR, Month};
use schedule_engine::{MonthDayMask, rolled};
use schedule_model::bit_sets::bits;
use schedule_model::budget::TooIntricate;
use schedule_model::{Movement, Roll};

use crate::days::combine::combine;
use crate::days::cycle::Cycle;
use crate::days::dated::days_in_months;
use crate::days::day_bits::DayBits;
use crate::days::day_set::DaySet;
use crate::days::evaluator::DayEvaluator;

/// A day is dropped if the next day that it could move onto is further away than this.
const LONGEST_HOP: u32 = MOST_DAYS_IN_YEAR;
/// The days of a frame that one step of a budget pays for.
const DAYS_PER_STEP: u32 = 4;

/// How far from a day the days can be that decide what becomes of it.
pub(crate) fn reach(movement: &Movement) -> u32 {
    match movement {
        Movement::Shift(days) => days.unsigned_abs(),
        Movement::ShiftIn(hops, _) => hops.unsigned_abs() * LONGEST_HOP,
        // To see which side is nearer takes one hop, and to get there another.
        Movement::Roll(..) => 2 * LONGEST_HOP,
        Movement::Nth(_) => MonthDayMask::ALL.len(),
    }
}

impl DayEvaluator {
    /// Every member moved by `distance` days.
    pub fn shifted(&mut self, set: &DaySet, distance: i32) -> Result<DaySet, TooIntricate> {
        self.budget.spend(set.cost())?;
        let is_recurring = Cycle::of(set).is_some();
        Ok(match set {
            DaySet::Days(days) if !is_recurring => DaySet::of_days(days.shifted(distance)),
            DaySet::Months(months) => {
                DaySet::of_days(days_in_months(months, &mut self.budget)?.shifted(distance))
            }
            DaySet::Compound(op, sets) if !is_recurring => {
                let shifted = sets.iter().map(|set| self.shifted(set, distance));
                combine(*op, shifted.collect::<Result<_, _>>()?)
            }
            _ => self.day_by_day(set, &Movement::Shift(distance), &DaySet::constant(false))?,
        })
    }

    /// What `movement` makes of `set`. `target` holds the days of its operand, if it has one.
    pub fn moved(
        &mut self,
        set: &DaySet,
        movement: &Movement,
        target: &DaySet,
    ) -> Result<DaySet, TooIntricate> {
        match movement {
            Movement::Shift(distance) => self.shifted(set, *distance),
            _ => self.day_by_day(set, movement, target),
        }
    }

    fn day_by_day(
        &mut self,
        set: &DaySet,
        movement: &Movement,
        target: &DaySet,
    ) -> Result<DaySet, TooIntricate> {
        let of_movement = match movement {
            // These depend on where the months end.
            Movement::Nth(_) | Movement::Roll(Roll::ModifiedNext | Roll::ModifiedPrevious, _) => {
                Cycle::Calendar
            }
            _ => Cycle::Week,
        };
        let cycles = Cycle::of(set).zip(Cycle::of(target));
        let cycle = cycles.map(|(of_set, of_target)| of_set.max(of_target).max(of_movement));
        let frame = match cycle {
            Some(cycle) => cycle.frame(reach(movement)),
            None => self.frame_for_listing(),
        };
        let steps_per_set = ((frame.end - frame.start) / DAYS_PER_STEP) as usize;
        let set_count = set.leaves().len() + target.leaves().len();
        self.budget.spend(steps_per_set * set_count)?;
        self.budget.spend_if_strict(2 * steps_per_set * set_count)?;

        let days = set.bits(frame);
        let result = match movement {
            Movement::Nth(positions) => nth_in_month(&days, positions),
            _ => {
                let mut result = DayBits::empty(frame);
                for_each_move(&days, movement, target, |_, to| {
                    if let Some(to) = to {
                        result.insert(to);
                    }
                });
                result
            }
        };
        match cycle {
            Some(cycle) => cycle.repeated(&result, &mut self.budget),
            None => Ok(DaySet::Listed(result)),
        }
    }
}

/// Tells `visit` of each of `days` and where it goes, or `None` if it is dropped.
pub(crate) fn for_each_move(
    days: &DayBits,
    movement: &Movement,
    target: &DaySet,
    mut visit: impl FnMut(u32, Option<u32>),
) {
    let stones = match movement.target() {
        Some(_) => Stones::new(&target.bits(days.frame())),
        None => Stones::default(),
    };
    let mut stones_before = 0;
    for day in days.members() {
        while stones_before < stones.days.len() && stones.days[stones_before] < day {
            stones_before += 1;
        }
        let destination = match *movement {
            Movement::Shift(distance) => day.checked_add_signed(distance),
            Movement::ShiftIn(hops, _) => stones.hop(day, stones_before, hops),
            Movement::Roll(roll, _) => stones.roll(day, stones_before, roll),
            Movement::Nth(_) => Some(day),
        };
        visit(day, destination);
    }
}

/// The days that others are moved onto, like stepping stones. With a day, a method takes the
/// number of stones that lie before it.
#[derive(Default)]
struct Stones {
    days: Vec<u32>,
    /// The index of each stone that is too far from the one before it.
    after_a_break: Vec<usize>,
}

impl Stones {
    fn new(target: &DayBits) -> Self {
        let mut stones = Self::default();
        for run in target.runs() {
            if (stones.days.last()).is_some_and(|last| run.start - last > LONGEST_HOP) {
                stones.after_a_break.push(stones.days.len());
            }
            stones.days.extend(run.start..run.end);
        }
        stones
    }

    fn is_stone(&self, day: u32, before: usize) -> bool {
        self.days.get(before) == Some(&day)
    }

    /// The stone that is this many hops ahead of `day`, or behind it. `hops` is not 0.
    fn hop(&self, day: u32, before: usize, hops: i32) -> Option<u32> {
        let first = if hops > 0 {
            before + usize::from(self.is_stone(day, before))
        } else {
            before.checked_sub(1)?
        };
        let last = first.checked_add_signed((hops - hops.signum()) as isize)?;
        let breaks_until = |index| self.after_a_break.partition_point(|&at| at <= index);
        let can_cross = self.days.get(first)?.abs_diff(day) <= LONGEST_HOP
            && breaks_until(first) == breaks_until(last);
        self.days.get(last).copied().filter(|_| can_cross)
    }

    fn roll(&self, day: u32, before: usize, roll: Roll) -> Option<u32> {
        if self.is_stone(day, before) {
            return Some(day);
        }
        rolled(
            roll,
            day,
            || self.hop(day, before, -1),
            || self.hop(day, before, 1),
        )
    }
}

fn nth_in_month(days: &DayBits, positions: &[i32]) -> DayBits {
    let from_start = bits(
        positions
            .iter()
            .filter(|&&n| n > 0)
            .map(|n| n.unsigned_abs()),
    );
    let from_end = bits(
        positions
            .iter()
            .filter(|&&n| n < 0)
            .map(|n| n.unsigned_abs()),
    );
    let frame = days.frame();
    let pick = |month: Month| {
        // The frame's margin keeps a month that it cuts from mattering.
        if month.start < frame.start {
            return MonthDayMask::NONE;
        }
        let members = days.month_mask(month);
        let mut picked = 0;
        for (earlier, day) in (0..).zip(members.iter()) {
            let is_wanted = (from_start >> (earlier + 1)) | (from_end >> (members.len() - earlier));
            picked |= (is_wanted & 1) << day;
        }
        MonthDayMask::from_numbers(picked)
    };
    DayBits::by_month(frame, pick)
}
