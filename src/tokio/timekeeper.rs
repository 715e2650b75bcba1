//! The scheduler's time, which does not believe a long jump of the wall clock at once.

use alloc::format;
use alloc::string::String;
use core::time::Duration;

use schedule_engine::Milli;
use schedule_engine::text::Period;
use tokio::time::Instant;

use super::clock::{ClockStep, MOST_SKEW, Now, StepDetector};

/// How long the clock has to stay where it has jumped to.
const TRIAL: Duration = Duration::from_secs(5);

pub(super) struct Timekeeper {
    now: Now,
    steps: StepDetector,
    jump: Option<Jump>,
}

/// A jump forward that is not believed yet.
#[derive(Clone, Copy)]
struct Jump {
    millis: i64,
    believed_at: Instant,
}

/// What follows from one reading of the wall clock.
#[derive(Default)]
pub(super) struct Reading {
    pub step: Option<ClockStep>,
    /// The monotonic clock may stop while the machine is suspended.
    pub may_have_slept: bool,
    pub complaint: Option<String>,
}

impl Default for Timekeeper {
    fn default() -> Self {
        Self {
            now: Now {
                wall: Milli::FIRST,
                steady: Instant::now(),
            },
            steps: StepDetector::default(),
            jump: None,
        }
    }
}

impl Timekeeper {
    /// The last reading, without a jump that is in doubt.
    pub fn now(&self) -> Now {
        self.now
    }

    pub fn is_in_doubt(&self) -> bool {
        self.jump.is_some()
    }

    /// What the wall clock will show at `due`, or when a doubt ends if that is sooner.
    pub fn next_look(&self, due: Option<Milli>) -> Option<Milli> {
        let Some(jump) = self.jump else { return due };
        let end = self.now.wall_at(jump.believed_at);
        Some(due.map_or(end, |due| due.min(end)).plus_millis(jump.millis))
    }

    pub fn observe(&mut self, wall: Milli, may_doubt: bool) -> Reading {
        let steady = Instant::now();
        let step = self.steps.observe(wall);
        let mut reading = Reading {
            may_have_slept: matches!(step, Some(ClockStep::Forward(_))),
            ..Reading::default()
        };
        let earlier = self.jump.take();
        let millis = step.map_or(0, ClockStep::millis) + earlier.map_or(0, |jump| jump.millis);
        let believed_at = earlier.map_or(steady + TRIAL, |jump| jump.believed_at);
        if may_doubt && millis > MOST_SKEW && steady < believed_at {
            self.jump = Some(Jump {
                millis,
                believed_at,
            });
        } else {
            reading.step = ClockStep::of(millis);
        }
        if let Some(jump) = earlier.filter(|_| millis <= MOST_SKEW) {
            let length = Period(jump.millis);
            reading.complaint = Some(format!(
                "it jumped ahead by {length} and back, which was ignored"
            ));
        }
        let wall = wall.plus_millis(-self.jump.map_or(0, |jump| jump.millis));
        self.now = Now { wall, steady };
        reading
    }
}
