//! Rules that pick days.

use alloc::boxed::Box;
use alloc::vec::Vec;

use schedule_engine::civil::Unit;
use schedule_engine::{MonthDayMask, MonthMask, WeekdayMask};

use crate::series::SeriesBuf;
use crate::set_op::SetOp;

/// What a count starts again with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cycle {
    Month,
    Year,
}

/// Which end of its cycle a count begins at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CountFrom {
    Start,
    End,
}

/// A date without a year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct MonthDay {
    pub month: u32,
    pub day: u32,
}

/// Every `step`-th day from one day to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DayRange<Day> {
    pub from: Day,
    pub to: Day,
    /// Whether `to` is left out.
    pub half_open: bool,
    pub step: u32,
}

/// A set of days.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DayRule {
    Weekdays(WeekdayMask),
    Months(MonthMask),
    MonthDays(MonthDayMask),
    LeapYears,
    /// The days at `positions`, from 1, among the cycle's days for which a rule holds.
    Nth {
        cycle: Cycle,
        count_from: CountFrom,
        positions: SeriesBuf,
        among: Box<DayRule>,
    },
    /// Bit `n` is week `n`. Week 1 holds the cycle's first Thursday.
    Weeks {
        cycle: Cycle,
        numbers: u64,
    },
    /// A range of the cycle's days. Negative days count from its end. If `from` is after `to`, the
    /// range runs into the next cycle, unless only `to` is negative.
    Stretch(Cycle, DayRange<i32>),
    /// A range of dates, each year.
    Annual(DayRange<MonthDay>),
    /// The Monday to Friday nearest this day of the month, within the month. -1 is the last day.
    NearestWeekday(i32),
    /// The rest of the month after the first day for which a rule holds.
    After(Box<DayRule>),
    /// The days at these distances from Western Easter Sunday, each within 366 days. They ascend.
    Easter(Vec<i32>),
    #[cfg(feature = "holidays")]
    OfPlace(crate::places::PlaceDays),
    /// Whole units by their index from year 1: days, months or years.
    Dated(Unit, SeriesBuf),
    /// The units at `positions` among those for which a rule holds, counted from the start.
    Counted {
        unit: Unit,
        positions: SeriesBuf,
        among: Box<DayRule>,
    },
    All(Vec<DayRule>),
    Any(Vec<DayRule>),
    Not(Box<DayRule>),
}

impl DayRule {
    pub const ALWAYS: Self = Self::All(Vec::new());
    pub const NEVER: Self = Self::Any(Vec::new());

    pub fn constant(holds: bool) -> Self {
        if holds { Self::ALWAYS } else { Self::NEVER }
    }

    /// The days at `positions` of each cycle.
    pub fn nth_day(cycle: Cycle, count_from: CountFrom, positions: SeriesBuf) -> Self {
        Self::Nth {
            cycle,
            count_from,
            positions,
            among: Box::new(Self::ALWAYS),
        }
    }

    /// The days at `positions` among each month's days that fall on `weekdays`.
    pub fn nth_weekday(weekdays: WeekdayMask, count_from: CountFrom, positions: SeriesBuf) -> Self {
        let among = Box::new(Self::Weekdays(weekdays));
        Self::Nth {
            cycle: Cycle::Month,
            count_from,
            positions,
            among,
        }
    }

    pub fn all(rules: impl IntoIterator<Item = Self>) -> Self {
        Self::combine(SetOp::Intersection, rules)
    }

    pub fn any(rules: impl IntoIterator<Item = Self>) -> Self {
        Self::combine(SetOp::Union, rules)
    }

    /// One flat rule for all of them, without constants, and with masks of one kind merged.
    pub fn combine(op: SetOp, rules: impl IntoIterator<Item = Self>) -> Self {
        // Most lists have one rule, which needs no vector.
        let mut rules = rules.into_iter();
        let Some(first) = rules.next() else {
            return Self::constant(op.neutral());
        };
        let Some(second) = rules.next() else {
            return first.as_constant().map_or(first, Self::constant);
        };

        let mut operands = Vec::new();
        for rule in [first, second].into_iter().chain(rules) {
            match (op, rule) {
                (SetOp::Intersection, Self::All(nested)) | (SetOp::Union, Self::Any(nested)) => {
                    for rule in nested {
                        add_operand(&mut operands, rule, op);
                    }
                }
                (_, rule) => add_operand(&mut operands, rule, op),
            }
        }
        let decisive = !op.neutral();
        if operands
            .iter()
            .any(|rule| rule.as_constant() == Some(decisive))
        {
            return Self::constant(decisive);
        }
        operands.retain(|rule| rule.as_constant().is_none());
        match op {
            _ if operands.len() == 1 => operands.remove(0),
            SetOp::Intersection => Self::All(operands),
            SetOp::Union => Self::Any(operands),
        }
    }

    pub fn negated(self) -> Self {
        if let Some(holds) = self.as_constant() {
            return Self::constant(!holds);
        }
        match self {
            Self::Weekdays(mask) => Self::Weekdays(mask.complement()),
            Self::Months(mask) => Self::Months(mask.complement()),
            Self::MonthDays(mask) => Self::MonthDays(mask.complement()),
            Self::Not(rule) => *rule,
            rule => Self::Not(Box::new(rule)),
        }
    }

    /// Whether it holds always or never, where its form alone shows that.
    pub fn as_constant(&self) -> Option<bool> {
        match self {
            Self::All(rules) if rules.is_empty() => Some(true),
            Self::Any(rules) if rules.is_empty() => Some(false),
            Self::Weekdays(WeekdayMask::ALL)
            | Self::Months(MonthMask::ALL)
            | Self::MonthDays(MonthDayMask::ALL) => Some(true),
            Self::Weekdays(WeekdayMask::NONE)
            | Self::Months(MonthMask::NONE)
            | Self::MonthDays(MonthDayMask::NONE) => Some(false),
            _ => None,
        }
    }

    /// Whether `test` holds for this rule or one inside it.
    pub fn mentions(&self, test: &impl Fn(&Self) -> bool) -> bool {
        if test(self) {
            return true;
        }
        match self {
            Self::All(rules) | Self::Any(rules) => rules.iter().any(|rule| rule.mentions(test)),
            Self::Not(rule)
            | Self::After(rule)
            | Self::Nth { among: rule, .. }
            | Self::Counted { among: rule, .. } => rule.mentions(test),
            _ => false,
        }
    }

    /// Whether it has the holidays or the workdays of a place.
    pub fn has_place(&self) -> bool {
        self.mentions(&|rule| match rule {
            #[cfg(feature = "holidays")]
            Self::OfPlace(_) => true,
            _ => false,
        })
    }

    /// Whether it counts from the schedule's start.
    pub fn is_relative(&self) -> bool {
        self.mentions(&|rule| matches!(rule, Self::Counted { .. }))
    }

    /// Whether it depends on nothing but the kind of year.
    pub fn is_recurring(&self) -> bool {
        !self.has_place()
            && !self.mentions(&|rule| {
                matches!(
                    rule,
                    Self::Counted { .. } | Self::Dated(..) | Self::Easter(_)
                )
            })
    }
}

fn add_operand(operands: &mut Vec<DayRule>, rule: DayRule, op: SetOp) {
    // Asking first keeps a long list of other rules from being searched for each.
    if matches!(
        rule,
        DayRule::Weekdays(_) | DayRule::Months(_) | DayRule::MonthDays(_)
    ) {
        for operand in operands.iter_mut() {
            if let Some(merged) = merge_masks(operand, &rule, op) {
                *operand = merged;
                return;
            }
        }
    }
    operands.push(rule);
}

fn merge_masks(a: &DayRule, b: &DayRule, op: SetOp) -> Option<DayRule> {
    use DayRule::{MonthDays, Months, Weekdays};
    Some(match (a, b) {
        (Weekdays(a), Weekdays(b)) => {
            Weekdays(WeekdayMask::from_bits(op.apply(a.bits(), b.bits())))
        }
        (Months(a), Months(b)) => Months(MonthMask::from_bits(op.apply(a.bits(), b.bits()))),
        (MonthDays(a), MonthDays(b)) => {
            MonthDays(MonthDayMask::from_bits(op.apply(a.bits(), b.bits())))
        }
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;

    const LEAP: DayRule = DayRule::LeapYears;

    fn months(numbers: u64) -> DayRule {
        DayRule::Months(MonthMask::from_numbers(numbers))
    }

    #[test]
    fn masks_of_one_kind_merge_through_nested_lists() {
        let nested = DayRule::all([months(0b0110), LEAP]);
        assert_eq!(
            DayRule::all([nested, months(0b1100)]),
            DayRule::All(vec![months(0b0100), LEAP])
        );
        assert_eq!(
            DayRule::any([months(0b0110), months(0b1100)]),
            months(0b1110)
        );
    }

    #[test]
    fn a_constant_drops_out_or_decides() {
        assert_eq!(DayRule::all([LEAP, months(u64::MAX)]), LEAP);
        assert_eq!(DayRule::any([LEAP, months(u64::MAX)]), DayRule::ALWAYS);
        assert_eq!(
            DayRule::all([months(0b010), LEAP, months(0b100)]),
            DayRule::NEVER
        );
    }

    #[test]
    fn negation_goes_into_a_mask_and_undoes_itself() {
        assert_eq!(months(0b10).negated(), months(!0b10));
        assert_eq!(LEAP.negated().negated(), LEAP);
        assert_eq!(DayRule::ALWAYS.negated(), DayRule::NEVER);
    }
}
