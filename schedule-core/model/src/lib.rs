//! What an expression means, whatever its dialect.
//!
//! A [`Body`] is an interval, an instant, or a tree of [`Operand`]s. Most trees are one leaf: some
//! [`Group`]s, each of which is a set of days and the times at which it fires on them. Day rules
//! stay symbolic here, which is what lets them be described in English.
//!
//! Depend on [`const-schedule`](https://docs.rs/const-schedule). Nothing here is stable, except
//! where that re-exports it.

#![no_std]
#![allow(
    missing_docs,
    missing_debug_implementations,
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    reason = "items are public for the other stages, and not for users"
)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod arithmetic;
pub mod bit_sets;
pub mod budget;
pub mod diagnostic;
pub mod instant_text;
#[cfg(feature = "holidays")]
pub mod places;
pub mod pooling;
pub mod series;
pub mod set_op;
pub mod sharing;
#[cfg(test)]
mod testing;
pub mod zones;

mod clock;
mod combination;
mod day_rule;
mod dst_options;
#[cfg(feature = "icalendar")]
mod events;
mod holiday;
mod known_years;
mod moment;
#[cfg(feature = "icalendar")]
mod rule_pattern;
mod settings;
mod time_list;
mod window;

use alloc::boxed::Box;
use alloc::vec::Vec;

use schedule_engine::Dst;
pub use schedule_engine::Roll;
pub use schedule_engine::text::{NotAPeriod, Period, PeriodUnit};

pub use self::clock::Clock;
pub use self::combination::{Combination, Movement, Operand, Spelling};
pub use self::day_rule::{CountFrom, Cycle, DayRange, DayRule, MonthDay};
pub use self::dst_options::DstOptions;
#[cfg(feature = "icalendar")]
pub use self::events::{End, Event, Frequency, Instance, Length, Rule, Skip, Weekday, instant_of};
pub use self::holiday::Holiday;
pub use self::known_years::{Calendar, known_years};
pub use self::moment::{Moment, cut_to_millis};
pub use self::settings::Settings;
pub use self::time_list::{TimeItem, TimeList, TimeValues};
pub use self::window::{Bound, DayMark, Field, Recurrence, RunningStep, SteppedField, Window};
use crate::diagnostic::Span;

/// A value and the text that it came from.
#[derive(Clone, Copy, Debug)]
pub struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

/// The part of an expression that says when it fires.
#[derive(Clone, Debug)]
pub enum Body {
    /// Days and times of day. All other bodies are in elapsed time.
    WallClock(Box<Operand>),
    /// An interval; a trigger draws each one from `shortest..=longest`.
    Every {
        shortest: Period,
        longest: Option<Period>,
    },
    Once(Moment),
    /// Once, this long after the start.
    After(Period),
}

impl Body {
    /// The body that is written at `span`.
    pub fn wall_clock(span: Span, kind: Combination) -> Self {
        Self::WallClock(Box::new(Operand::new(span, kind)))
    }

    /// Its tree of operands, if it is on the wall clock.
    pub fn operand(&self) -> Option<&Operand> {
        match self {
            Self::WallClock(operand) => Some(operand),
            _ => None,
        }
    }

    /// Its groups, if they are all that it has.
    pub fn groups(&self) -> Option<&[Group]> {
        match &self.operand()?.kind {
            Combination::Groups(groups) => Some(groups),
            _ => None,
        }
    }

    /// Whether it counts from a start that it does not give.
    pub fn is_relative(&self, settings: &Settings) -> bool {
        match self {
            Self::WallClock(operand) => operand.is_relative(),
            Self::Every { .. } => settings.from.is_none(),
            Self::After(_) => true,
            Self::Once(_) => false,
        }
    }
}

/// Fires at each time of `clock` on each day for which all of `days` hold.
#[derive(Clone, Debug)]
pub struct Group {
    pub span: Span,
    pub days: Vec<Spanned<DayRule>>,
    pub clock: Clock,
    /// The text of the hours, minutes and seconds, for saying which one is empty.
    pub clock_spans: [Span; 3],
    /// What it does when the clocks change.
    pub dst: Dst,
    /// Which of the hours, minutes and seconds are 0 only because they are not given.
    pub implied_zeros: [bool; 3],
    /// Times that stand in place of `clock`, which is then midnight.
    pub times: Option<Box<TimeList>>,
}

impl Group {
    /// Every day at midnight, with no time written.
    pub fn daily(span: Span) -> Self {
        Self {
            span,
            days: Vec::new(),
            clock: Clock::MIDNIGHT,
            clock_spans: [span; 3],
            dst: Dst::ONCE,
            implied_zeros: [true; 3],
            times: None,
        }
    }

    /// All of its day rules as one.
    pub fn day_rule(&self) -> DayRule {
        DayRule::all(self.days.iter().map(|clause| clause.value.clone()))
    }

    pub fn is_relative(&self) -> bool {
        self.days.iter().any(|clause| clause.value.is_relative())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_interval_is_relative_until_it_is_given_a_beginning() {
        let every = Body::Every {
            shortest: Period(1000),
            longest: None,
        };
        let mut settings = Settings::default();
        assert!(settings.is_empty());
        assert!(every.is_relative(&settings));

        let value = Moment::parse("2030-01-01").unwrap();
        settings.from = Some(Spanned {
            value,
            span: Span::default(),
        });
        assert!(!settings.is_empty());
        assert!(!every.is_relative(&settings));
        assert!(Body::After(Period(1000)).is_relative(&settings));
    }
}
