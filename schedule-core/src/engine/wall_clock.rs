//! Instants that were written without an offset, and so move with the caller's zone.

use super::zoned::last_showing;
use super::{Elapsed, Form, Tables};
use crate::civil::{DAY, LAST_TICK};

/// Which of a schedule's instants were written without an offset, and so move with its zone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WallClock {
    /// The lower bound.
    pub from: bool,
    /// The upper bound.
    pub until: bool,
    /// The instant of a one-shot schedule.
    pub once: bool,
}

impl WallClock {
    /// Every instant has an offset, or there are none.
    pub const NONE: Self = Self { from: false, until: false, once: false };
}

impl Tables<'_> {
    /// Moves the instants named by `wall`, so far read as UTC, to where a zone's clocks show them.
    pub(super) fn anchor(&mut self, wall: WallClock, first_showing: impl Fn(i64) -> i64) {
        let last_showing = |wall| last_showing(&first_showing, wall);
        if let Form::Elapsed(elapsed) = &mut self.form {
            if wall.from {
                let moved = first_showing(elapsed.from) - elapsed.from;
                elapsed.from += moved;
                elapsed.first += if elapsed.step == Elapsed::ONCE { 0 } else { moved };
            }
            if wall.once {
                elapsed.first = first_showing(elapsed.first);
            }
            if wall.until {
                elapsed.until = last_showing(elapsed.until);
            }
            return;
        }
        if wall.from {
            self.from = (first_showing(self.from * 1000) / 1000).clamp(0, LAST_TICK + 1);
        }
        if wall.until {
            let end_of_day = (self.until + 1) % DAY == 0;
            self.until = last_showing(self.until * 1000 + if end_of_day { 999 } else { 0 })
                .div_euclid(1000)
                .min(LAST_TICK);
        }
    }
}
