//! A group between bounds that may recur, with steps that count from the window's opening.

use alloc::vec::Vec;

use schedule_engine::Range;
use schedule_engine::civil::Year;

use super::{DayRule, Group};
use crate::diagnostic::Span;

/// A field of a date and time, coarsest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    Year,
    Month,
    Day,
    Hour,
    Minute,
    Second,
}

impl Field {
    pub const TIME: [Self; 3] = [Self::Hour, Self::Minute, Self::Second];

    pub fn name(self) -> &'static str {
        match self {
            Self::Year => "year",
            Self::Month => "month",
            Self::Day => "day",
            Self::Hour => "hour",
            Self::Minute => "minute",
            Self::Second => "second",
        }
    }

    /// For a field of the time, its place in [`Field::TIME`].
    pub fn time_index(self) -> usize {
        (self as usize).saturating_sub(Self::Hour as usize)
    }
}

/// The occurrences of `group` that also satisfy every stepped field and lie between the bounds.
#[derive(Clone, Debug)]
pub struct Window {
    pub group: Group,
    pub stepped_dates: Vec<SteppedField<DayRule>>,
    /// The plain values are a mask, as in a [`Clock`](super::Clock).
    pub stepped_times: Vec<SteppedField<u64>>,
    pub start: Option<Bound>,
    pub end: Option<Bound>,
}

/// A field that holds on its plain values and wherever a step lands; or, if negated, elsewhere.
#[derive(Clone, Debug)]
pub struct SteppedField<Values> {
    pub field: Field,
    pub plain: Values,
    pub steps: Vec<RunningStep>,
    pub negated: bool,
}

/// `width` units out of every `step`, counted on without regard to the field's cycle.
#[derive(Clone, Copy, Debug)]
pub struct RunningStep {
    /// A value that the step lands on, in the cycle where the window opens. Without one, it lands
    /// on the opening.
    pub anchor: Option<u32>,
    pub step: u32,
    pub width: u32,
}

impl RunningStep {
    /// Units from the opening, where the field has `opening_value`, to where it first lands.
    pub fn delay(self, opening_value: u32) -> u32 {
        match self.anchor {
            None => 0,
            Some(anchor) if anchor >= opening_value => anchor - opening_value,
            Some(anchor) => {
                let since_anchor = opening_value - anchor;
                (self.step - since_anchor % self.step) % self.step
            }
        }
    }
}

/// The day of a bound.
#[derive(Clone, Debug)]
pub enum DayMark {
    OfMonth(u32),
    /// Days since Sunday.
    OfWeek(u32),
    /// A rule that picks one day of the month.
    Picked(DayRule),
}

/// How often a bound is met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recurrence {
    Never,
    Weekly,
    Every(Field),
}

/// A point that is compared by the fields that it gives, coarsest first.
#[derive(Clone, Debug)]
pub struct Bound {
    pub span: Span,
    pub year: Option<u32>,
    pub month: Option<u32>,
    pub day: Option<DayMark>,
    /// Hour, minute and second.
    pub time: [Option<u32>; 3],
    pub inclusive: bool,
}

impl Bound {
    /// For each [`Field`], whether the bound gives it.
    fn given(&self) -> [bool; 6] {
        let [hour, minute, second] = self.time.map(|value| value.is_some());
        [
            self.year.is_some(),
            self.month.is_some(),
            self.day.is_some(),
            hour,
            minute,
            second,
        ]
    }

    pub fn is_empty(&self) -> bool {
        !self.given().contains(&true)
    }

    fn gives_weekday(&self) -> bool {
        matches!(self.day, Some(DayMark::OfWeek(_)))
    }

    /// Whether it skips no field, and so names one stretch of each cycle.
    pub fn is_contiguous(&self) -> bool {
        // A weekday comes several times in a month or year.
        if self.gives_weekday() && (self.year.is_some() || self.month.is_some()) {
            return false;
        }
        let from_first_given = self.given().into_iter().skip_while(|&given| !given);
        let mut from_first_gap = from_first_given.skip_while(|&given| given);
        !from_first_gap.any(|given| given)
    }

    /// It recurs with the field above the coarsest that it gives.
    pub fn recurrence(&self) -> Recurrence {
        match self.given() {
            [true, ..] => Recurrence::Never,
            [_, true, ..] => Recurrence::Every(Field::Year),
            [_, _, true, ..] if self.gives_weekday() => Recurrence::Weekly,
            [_, _, true, ..] => Recurrence::Every(Field::Month),
            [.., true, _, _] => Recurrence::Every(Field::Day),
            [.., true, _] => Recurrence::Every(Field::Hour),
            [.., true] => Recurrence::Every(Field::Minute),
            _ => Recurrence::Never,
        }
    }

    /// The days that it names, if it gives a year, a month of one or a full date.
    pub fn dated(&self) -> Option<Range> {
        let year = Year::new(self.year?);
        let (start, end) = match (self.month.map(|month| year.month(month)), &self.day) {
            (None, None) => (year.start, year.end()),
            (Some(month), None) => (month.start, month.end()),
            (Some(month), &Some(DayMark::OfMonth(day))) if (1..=month.length).contains(&day) => {
                (month.start + day - 1, month.start + day)
            }
            _ => return None,
        };
        Some(Range { start, end })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::day_of;

    const EMPTY: Bound = Bound {
        span: Span::new(0, 0),
        year: None,
        month: None,
        day: None,
        time: [None; 3],
        inclusive: true,
    };

    #[test]
    fn a_step_first_lands_on_its_anchor_or_whole_steps_after_it() {
        let step = RunningStep {
            anchor: Some(20),
            step: 7,
            width: 1,
        };
        assert_eq!(
            [5, 20, 21, 27].map(|opening| step.delay(opening)),
            [15, 0, 6, 0]
        );
        assert_eq!(
            RunningStep {
                anchor: None,
                ..step
            }
            .delay(5),
            0
        );
    }

    #[test]
    fn the_coarsest_field_says_how_often_a_bound_recurs() {
        let mut bound = EMPTY;
        assert!(bound.is_empty());
        for (index, cycle) in [(2, Field::Minute), (1, Field::Hour), (0, Field::Day)] {
            bound.time[index] = Some(0);
            assert_eq!(bound.recurrence(), Recurrence::Every(cycle));
        }
        bound.day = Some(DayMark::OfWeek(1));
        assert_eq!(bound.recurrence(), Recurrence::Weekly);
        bound.day = Some(DayMark::OfMonth(1));
        assert_eq!(bound.recurrence(), Recurrence::Every(Field::Month));
        bound.month = Some(1);
        assert_eq!(bound.recurrence(), Recurrence::Every(Field::Year));
        bound.year = Some(2030);
        assert_eq!(bound.recurrence(), Recurrence::Never);
    }

    #[test]
    fn a_month_is_one_stretch_of_days_but_its_mondays_are_not() {
        let mut bound = Bound {
            year: Some(2030),
            month: Some(2),
            ..EMPTY
        };
        let february = Range {
            start: day_of(2030, 2, 1),
            end: day_of(2030, 3, 1),
        };
        assert_eq!(bound.dated(), Some(february));
        assert!(bound.is_contiguous());
        bound.time[0] = Some(6);
        assert!(!bound.is_contiguous());
        bound.day = Some(DayMark::OfWeek(1));
        assert_eq!(bound.dated(), None);
        assert!(!bound.is_contiguous());
    }
}
