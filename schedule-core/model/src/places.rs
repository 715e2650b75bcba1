//! The holidays and the workdays of a country, a subdivision or a market.

use alloc::vec::Vec;
use core::fmt;

pub use schedule_holidays::{PLACES, Place, VERSION, find};

use crate::{Combination, DayRule, Operand};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlaceDays {
    pub place: &'static Place,
    /// If not, they are its holidays.
    pub are_workdays: bool,
}

/// As a schedule has them.
impl fmt::Display for PlaceDays {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = if self.are_workdays {
            "workdays"
        } else {
            "holidays"
        };
        write!(f, "{name}({})", self.place.code)
    }
}

impl DayRule {
    fn add_places(&self, found: &mut Vec<PlaceDays>) {
        match self {
            Self::OfPlace(days) => found.push(*days),
            Self::All(rules) | Self::Any(rules) => {
                rules.iter().for_each(|rule| rule.add_places(found));
            }
            Self::Not(rule) => rule.add_places(found),
            _ => {}
        }
    }

    fn places(&self) -> Vec<PlaceDays> {
        let mut found = Vec::new();
        self.add_places(&mut found);
        found
    }
}

impl Operand {
    /// Those that it or one of its parts has, in the order of the text.
    pub fn places(&self) -> Vec<PlaceDays> {
        match &self.kind {
            Combination::Groups(groups) => {
                let clauses = groups.iter().flat_map(|group| &group.days);
                clauses.flat_map(|clause| clause.value.places()).collect()
            }
            _ => self.parts().into_iter().flat_map(Self::places).collect(),
        }
    }
}
