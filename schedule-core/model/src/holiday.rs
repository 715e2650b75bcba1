//! What a day is off for.

use core::fmt;

use crate::{Combination, Operand};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Holiday {
    /// In English. Two on one day have a `;` between them.
    pub name: &'static str,
    /// Whether its date was worked out, and has yet to be announced.
    pub is_estimated: bool,
}

impl fmt::Display for Holiday {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = if self.is_estimated {
            " (estimated)"
        } else {
            ""
        };
        write!(f, "{}{mark}", self.name)
    }
}

impl Operand {
    /// Whether it or one of its parts has the holidays or the workdays of a place.
    pub fn has_place(&self) -> bool {
        match &self.kind {
            Combination::Groups(groups) => {
                let mut clauses = groups.iter().flat_map(|group| &group.days);
                clauses.any(|clause| clause.value.has_place())
            }
            _ => self.parts().into_iter().any(Self::has_place),
        }
    }

    /// The holiday of the first of its places that has one on `day`.
    #[cfg(feature = "holidays")]
    pub fn holiday_on(&self, day: u32) -> Option<Holiday> {
        let mut places = self.places().into_iter();
        let (name, is_estimated) = places.find_map(|days| days.place.holiday_on(day))?;
        Some(Holiday { name, is_estimated })
    }

    #[cfg(not(feature = "holidays"))]
    pub fn holiday_on(&self, _day: u32) -> Option<Holiday> {
        None
    }
}
