//! Rules that pick days.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::civil::Unit;
use crate::series::SeriesBuf;

/// What a count starts again with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cycle {
    Month,
    Year,
}

/// A date without a year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct MonthDay {
    pub month: u32,
    pub day: u32,
}

/// A set of days.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum DayRule {
    /// Monday is bit 0.
    Weekdays(u8),
    /// Bit `n` is month `n`.
    Months(u64),
    /// Bit `n` is day `n` of the month.
    MonthDays(u64),
    LeapYears,
    /// The days at `positions`, from 1, among the cycle's days for which a rule holds.
    Nth {
        cycle: Cycle,
        from_end: bool,
        positions: SeriesBuf,
        among: Box<DayRule>,
    },
    /// Bit `n` is week `n`. Week 1 holds the cycle's first Thursday.
    Weeks {
        cycle: Cycle,
        numbers: u64,
    },
    /// Every `step`-th day of a stretch of the cycle. Negative days count from its end. If
    /// `from` is after `to`, the stretch runs into the next cycle, unless only `to` is negative.
    Stretch {
        cycle: Cycle,
        from: i32,
        to: i32,
        half_open: bool,
        step: u32,
    },
    /// Every `step`-th day from one date to another, each year.
    Annual {
        from: MonthDay,
        to: MonthDay,
        half_open: bool,
        step: u32,
    },
    /// The Monday to Friday nearest this day of the month, within the month. -1 is the last day.
    NearestWeekday(i32),
    /// The rest of the month after the first day for which a rule holds.
    After(Box<DayRule>),
    /// Whole units by their index from year 1: days, months or years.
    Dated(Unit, SeriesBuf),
    /// The units at `positions` among those for which a rule holds, counted from the schedule's start.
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
    pub const ALL_WEEKDAYS: u8 = 0x7f;
    pub const ALL_MONTHS: u64 = 0x1ffe;
    pub const ALL_MONTH_DAYS: u64 = 0xffff_fffe;

    pub fn constant(holds: bool) -> Self {
        if holds { Self::ALWAYS } else { Self::NEVER }
    }

    /// The days at `positions` of each cycle.
    pub fn nth_day(cycle: Cycle, from_end: bool, positions: SeriesBuf) -> Self {
        Self::Nth { cycle, from_end, positions, among: Box::new(Self::ALWAYS) }
    }

    /// The days at `positions` among each month's days that fall on `weekdays`.
    pub fn nth_weekday(weekdays: u8, from_end: bool, positions: SeriesBuf) -> Self {
        Self::Nth {
            cycle: Cycle::Month,
            from_end,
            positions,
            among: Box::new(Self::Weekdays(weekdays)),
        }
    }

    pub fn all(rules: impl IntoIterator<Item = Self>) -> Self {
        Self::combine(true, rules)
    }

    pub fn any(rules: impl IntoIterator<Item = Self>) -> Self {
        Self::combine(false, rules)
    }

    /// The intersection if `all`, else the union: flat, and with masks of one kind merged.
    pub fn combine(all: bool, rules: impl IntoIterator<Item = Self>) -> Self {
        let mut rules = rules.into_iter();
        let Some(first) = rules.next() else { return Self::constant(all) };
        let Some(second) = rules.next() else {
            return first.as_constant().map_or(first, Self::constant);
        };
        let mut operands = Vec::new();
        for rule in [first, second].into_iter().chain(rules) {
            match (rule, all) {
                (Self::All(nested), true) | (Self::Any(nested), false) => {
                    nested.into_iter().for_each(|rule| add_operand(&mut operands, rule, all));
                }
                (rule, _) => add_operand(&mut operands, rule, all),
            }
        }
        if operands.iter().any(|rule| rule.as_constant() == Some(!all)) {
            return Self::constant(!all);
        }
        operands.retain(|rule| rule.as_constant().is_none());
        match operands.len() {
            1 => operands.remove(0),
            _ if all => Self::All(operands),
            _ => Self::Any(operands),
        }
    }

    pub fn negated(self) -> Self {
        match (self.as_constant(), self) {
            (Some(holds), _) => Self::constant(!holds),
            (_, Self::Weekdays(mask)) => Self::Weekdays(mask ^ Self::ALL_WEEKDAYS),
            (_, Self::Months(mask)) => Self::Months(mask ^ Self::ALL_MONTHS),
            (_, Self::MonthDays(mask)) => Self::MonthDays(mask ^ Self::ALL_MONTH_DAYS),
            (_, Self::Not(rule)) => *rule,
            (_, rule) => Self::Not(Box::new(rule)),
        }
    }

    /// Whether it holds always or never, where its form alone shows that.
    pub fn as_constant(&self) -> Option<bool> {
        match self {
            Self::All(rules) if rules.is_empty() => Some(true),
            Self::Any(rules) if rules.is_empty() => Some(false),
            Self::Weekdays(Self::ALL_WEEKDAYS)
            | Self::Months(Self::ALL_MONTHS)
            | Self::MonthDays(Self::ALL_MONTH_DAYS) => Some(true),
            Self::Weekdays(0) | Self::Months(0) | Self::MonthDays(0) => Some(false),
            _ => None,
        }
    }

    /// Whether `test` holds for this rule or one inside it.
    pub fn mentions(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::All(rules) | Self::Any(rules) => rules.iter().any(|rule| rule.mentions(test)),
                Self::Not(rule)
                | Self::After(rule)
                | Self::Nth { among: rule, .. }
                | Self::Counted { among: rule, .. } => rule.mentions(test),
                _ => false,
            }
    }

    /// Whether it counts from the schedule's start.
    pub fn is_relative(&self) -> bool {
        self.mentions(&|rule| matches!(rule, Self::Counted { .. }))
    }

    /// Whether it depends on nothing but the kind of year.
    pub fn is_recurring(&self) -> bool {
        !self.mentions(&|rule| matches!(rule, Self::Counted { .. } | Self::Dated(..)))
    }
}

fn add_operand(operands: &mut Vec<DayRule>, rule: DayRule, all: bool) {
    let merge = |a: u64, b: u64| if all { a & b } else { a | b };
    if matches!(rule, DayRule::Weekdays(_) | DayRule::Months(_) | DayRule::MonthDays(_)) {
        for operand in operands.iter_mut() {
            match (operand, &rule) {
                (DayRule::Weekdays(a), DayRule::Weekdays(b)) => {
                    *a = merge((*a).into(), (*b).into()) as u8
                }
                (DayRule::Months(a), DayRule::Months(b))
                | (DayRule::MonthDays(a), DayRule::MonthDays(b)) => *a = merge(*a, *b),
                _ => continue,
            }
            return;
        }
    }
    operands.push(rule);
}
