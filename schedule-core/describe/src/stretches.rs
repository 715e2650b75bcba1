//! Times of day as stretches that keep to one step: "every hour from 22:00 to 06:00".

use alloc::vec::Vec;

use schedule_engine::SECONDS_PER_DAY;
use schedule_model::Clock;
use schedule_model::bit_sets::ones;

/// Evenly spaced seconds of the day. `last` is before `first` if they run past midnight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stretch {
    pub first: u32,
    pub last: u32,
}

/// All the times of a clock.
pub(super) struct Stretches {
    /// The seconds between neighbours within any stretch.
    pub step: u32,
    pub parts: Vec<Stretch>,
}

impl Stretches {
    /// `None` if there is no step, or if it breaks off within a run of hours.
    pub fn of(clock: Clock) -> Option<Self> {
        let step = *clock.spacing()?.start();
        let mut parts: Vec<Stretch> = Vec::new();
        let mut previous_hour = None;
        for hour in ones(clock.hours) {
            let within_hour = Clock {
                hours: 1 << hour,
                ..clock
            };
            if within_hour
                .spacing()
                .is_some_and(|spacing| spacing != (step..=step))
            {
                return None;
            }
            let first = within_hour.first();
            let last = within_hour.last();
            match parts.last_mut() {
                Some(part) if part.last + step == first => part.last = last,
                Some(_) if previous_hour == hour.checked_sub(1) => return None,
                _ => parts.push(Stretch { first, last }),
            }
            previous_hour = Some(hour);
        }
        Some(Self { step, parts })
    }

    /// Whether the step holds from the last time of one day to the first of the next.
    pub fn keeps_step_at_midnight(&self) -> bool {
        match (self.parts.first(), self.parts.last()) {
            (Some(morning), Some(evening)) => {
                evening.last + self.step == morning.first + SECONDS_PER_DAY
            }
            _ => false,
        }
    }

    /// Lets the evening run on into the morning, and tells whether it does.
    pub fn join_at_midnight(&mut self) -> bool {
        if !self.keeps_step_at_midnight() {
            return false;
        }
        let [morning, .., evening] = &mut self.parts[..] else {
            return false;
        };
        evening.last = morning.last;
        self.parts.remove(0);
        true
    }
}
