//! The tree of a schedule on the wall clock.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::{Dialect, Roll};

use super::{Group, Settings, Window};
use crate::diagnostic::Span;
use crate::zones::NamedZone;

/// A part of a schedule, or all of it.
#[derive(Clone, Debug)]
pub struct Operand {
    /// Below a [`Combination::Named`], spans point into the name's own text.
    pub span: Span,
    pub kind: Combination,
    /// How it is printed, if it is an expression beside others. Operators print from the tree.
    pub spelling: Option<Spelling>,
}

/// The canonical text of one expression.
#[derive(Clone, Debug)]
pub struct Spelling {
    pub dialect: Dialect,
    /// It has no comments and no needless white space.
    pub text: String,
    /// Whether the text is read in `dialect` when none is asked for.
    pub shows_dialect: bool,
    /// A plain list of dates may be longer than other expressions.
    pub is_date_list: bool,
}

#[derive(Clone, Debug)]
pub enum Combination {
    Groups(Vec<Group>),
    Window(Box<Window>),
    /// The events of an iCalendar text.
    #[cfg(feature = "icalendar")]
    Events(Vec<super::Event>),
    Named {
        name: String,
        /// The first year of its data, if it is a built-in calendar.
        built_in_from: Option<u32>,
        operand: Box<Operand>,
    },
    /// An operand with an options block of its own.
    Scoped(Box<Settings>, Box<Operand>),
    /// An operand on the clock of a zone of its own. A schedule that has only one zone has none.
    InZone(NamedZone, Box<Operand>),
    /// Two or more.
    Or(Vec<Operand>),
    /// Two or more.
    And(Vec<Operand>),
    Except {
        kept: Box<Operand>,
        removed: Vec<Operand>,
        /// Whether `kept` has operators and no brackets around them, as in `a or b except c`.
        follows_bare_chain: bool,
    },
    Moved(Box<Operand>, Movement),
}

/// An operator that works on whole days.
#[derive(Clone, Debug)]
pub enum Movement {
    /// By this many days, which is not 0.
    Shift(i32),
    /// By this many of the days on which an operand fires.
    ShiftIn(i32, Box<Operand>),
    /// Onto a day on which an operand fires.
    Roll(Roll, Box<Operand>),
    /// Keeps the days at these positions among those of their month. -1 is the last.
    Nth(Vec<i32>),
}

impl Movement {
    /// The operand whose days are moved onto, if there is one.
    pub fn target(&self) -> Option<&Operand> {
        match self {
            Self::ShiftIn(_, target) | Self::Roll(_, target) => Some(target),
            Self::Shift(_) | Self::Nth(_) => None,
        }
    }
}

impl Operand {
    pub fn new(span: Span, kind: Combination) -> Self {
        Self {
            span,
            kind,
            spelling: None,
        }
    }

    /// The operands that it is made of, in the order of the text.
    pub fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            Combination::Groups(_) | Combination::Window(_) => Vec::new(),
            #[cfg(feature = "icalendar")]
            Combination::Events(_) => Vec::new(),
            Combination::Named { operand, .. }
            | Combination::Scoped(_, operand)
            | Combination::InZone(_, operand) => {
                alloc::vec![operand]
            }
            Combination::Or(all) | Combination::And(all) => all.iter().collect(),
            Combination::Except { kept, removed, .. } => {
                [&**kept].into_iter().chain(removed).collect()
            }
            Combination::Moved(operand, movement) => {
                [&**operand].into_iter().chain(movement.target()).collect()
            }
        }
    }

    /// As [`Operand::parts`].
    pub fn parts_mut(&mut self) -> Vec<&mut Self> {
        match &mut self.kind {
            Combination::Named { operand, .. }
            | Combination::Scoped(_, operand)
            | Combination::InZone(_, operand)
            | Combination::Moved(operand, Movement::Shift(_) | Movement::Nth(_)) => {
                alloc::vec![operand]
            }
            Combination::Moved(
                operand,
                Movement::ShiftIn(_, target) | Movement::Roll(_, target),
            ) => {
                alloc::vec![operand, target]
            }
            Combination::Or(all) | Combination::And(all) => all.iter_mut().collect(),
            Combination::Except { kept, removed, .. } => {
                [&mut **kept].into_iter().chain(removed).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The zone of its first operand, if that has one of its own.
    pub fn own_zone(&self) -> Option<&NamedZone> {
        match &self.kind {
            Combination::InZone(zone, _) => Some(zone),
            _ => self.parts().first()?.own_zone(),
        }
    }

    /// The zone of each of its parts that has one, in the order of the text.
    pub fn all_zones(&self) -> Vec<&NamedZone> {
        let own = match &self.kind {
            Combination::InZone(zone, _) => Some(zone),
            _ => None,
        };
        own.into_iter()
            .chain(self.parts().into_iter().flat_map(Self::all_zones))
            .collect()
    }

    /// What it stands for, if it is one of the user's names. Built-in calendars stay.
    pub fn written_out(&self) -> &Self {
        match &self.kind {
            Combination::Named {
                built_in_from: None,
                operand,
                ..
            } => operand.written_out(),
            _ => self,
        }
    }

    /// Whether it is one expression of one dialect.
    pub fn is_expression(&self) -> bool {
        match self.kind {
            Combination::Groups(_) | Combination::Window(_) => true,
            #[cfg(feature = "icalendar")]
            Combination::Events(_) => true,
            _ => false,
        }
    }

    /// Whether it, or a part of it, is a calendar with more than one event.
    pub fn has_several_events(&self) -> bool {
        match &self.kind {
            #[cfg(feature = "icalendar")]
            Combination::Events(events) => events.len() > 1,
            _ => self.parts().into_iter().any(Self::has_several_events),
        }
    }

    /// How many rules of iCalendar it has, if it is such a text.
    pub fn rule_count(&self) -> usize {
        match &self.kind {
            #[cfg(feature = "icalendar")]
            Combination::Events(events) => events
                .iter()
                .map(|event| event.rules.len() + event.removed_rules.len())
                .sum(),
            _ => 0,
        }
    }

    /// Whether it counts from a start that it does not give.
    pub fn is_relative(&self) -> bool {
        match &self.kind {
            Combination::Groups(groups) => groups.iter().any(Group::is_relative),
            #[cfg(feature = "icalendar")]
            Combination::Events(events) => events.iter().any(|event| event.start.is_none()),
            Combination::Scoped(settings, _) if settings.start.is_some() => false,
            _ => self.parts().into_iter().any(Self::is_relative),
        }
    }
}
