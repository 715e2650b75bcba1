//! What ties the wall-clock times of operands to instants.

use schedule_engine::{Milli, Tables, WallMilli, Zone};
use schedule_model::Moment;
use schedule_model::instant_text;

/// A schedule's zone, and the start that counts there.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub(super) zone: Option<Zone<'a>>,
    start: Option<Milli>,
}

impl<'a> Place<'a> {
    pub fn new(zone: Option<Zone<'a>>, start: Option<Milli>) -> Self {
        Self { zone, start }
    }

    pub(super) fn in_zone(self, zone: Option<Zone<'a>>) -> Self {
        Self { zone, ..self }
    }

    /// Tables that have only its zone.
    pub(super) fn calendar(self) -> Tables<'a> {
        Tables {
            zone: self.zone,
            ..Tables::EMPTY
        }
    }

    /// With another start, if there is one.
    pub(super) fn starting_at(self, start: Option<Moment>) -> Self {
        let start = start.map(|start| instant_text::resolve(start, &self.calendar()));
        Self {
            start: start.or(self.start),
            ..self
        }
    }

    /// What the clock shows at the start.
    pub(super) fn start(self) -> Option<WallMilli> {
        self.start.map(|start| self.showing_at(start).clamped())
    }

    pub(super) fn start_day(self) -> Option<u32> {
        self.start().map(|start| start.rounded_down().split().day)
    }

    /// What the schedule's clock shows when the clock of `moment` shows `wall`.
    pub(super) fn wall(self, moment: Moment, wall: WallMilli) -> WallMilli {
        match moment.offset {
            Some(offset) => self.showing_at(wall.instant(offset)),
            None => wall,
        }
    }

    fn showing_at(self, instant: Milli) -> WallMilli {
        instant.on_clock(self.calendar().offset_at(instant.rounded_down()))
    }
}
