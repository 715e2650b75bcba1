//! The wall clock, its steps, and sleeping by it.

use core::fmt;
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use schedule_engine::Milli;
use tokio::time::Instant;

use crate::Matcher;
use crate::source::Source;
use crate::time_point::Sealed;

/// tokio's timers follow a monotonic clock, which knows nothing of steps and may stop in a suspend.
const LONGEST_SLEEP: Duration = Duration::from_secs(1);

/// The two clocks are not read at one instant, so a smaller gain is not a step.
const LEAST_STEP_FORWARD: i64 = 1000;

/// The most milliseconds by which the clocks of two sound machines are taken to differ.
pub(super) const MOST_SKEW: i64 = 60_000;

/// A longer wait is as good as endless, and could overflow a clock.
const LONGEST_WAIT: Duration = Duration::from_secs(10 * 365 * 86_400);

/// One moment on both clocks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Now {
    pub wall: Milli,
    pub steady: Instant,
}

impl Now {
    /// What the wall clock will show once `later` has come, if it does not jump.
    pub fn wall_at(self, later: Instant) -> Milli {
        let wait = later.saturating_duration_since(self.steady);
        self.wall
            .plus_millis(wait.as_nanos().div_ceil(1_000_000) as i64)
    }
}

#[derive(Clone)]
pub(super) struct Clock(Arc<dyn Fn() -> SystemTime + Send + Sync>);

impl Clock {
    pub fn new(now: impl Fn() -> SystemTime + Send + Sync + 'static) -> Self {
        Self(Arc::new(now))
    }

    pub fn system_time(&self) -> SystemTime {
        (self.0)()
    }

    /// The time, unless the clock is outside the years 1 to 9999 and so cannot be right.
    pub fn now(&self) -> Option<Milli> {
        self.system_time().milli()
    }

    /// Sleeps until `due`, or until it is time to look at the clock again.
    pub async fn sleep_towards(&self, due: Milli) {
        let Some(now) = self.now() else {
            return Self::sleep_a_while().await;
        };
        if due <= now {
            return tokio::task::yield_now().await;
        }
        tokio::time::sleep(duration(due.millis_since(now)).min(LONGEST_SLEEP)).await;
    }

    pub async fn sleep_a_while() {
        tokio::time::sleep(LONGEST_SLEEP).await;
    }
}

impl fmt::Debug for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Clock").finish_non_exhaustive()
    }
}

/// A move of the wall clock against the monotonic one, in milliseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ClockStep {
    Back(i64),
    Forward(i64),
}

impl ClockStep {
    /// A step forward by this much, or back if it is negative.
    pub fn of(millis: i64) -> Option<Self> {
        match millis {
            0 => None,
            ..0 => Some(Self::Back(-millis)),
            1.. => Some(Self::Forward(millis)),
        }
    }

    pub fn millis(self) -> i64 {
        match self {
            Self::Back(millis) => -millis,
            Self::Forward(millis) => millis,
        }
    }
}

/// Finds steps by comparing each reading of the wall clock with the one before.
#[derive(Debug, Default)]
pub(super) struct StepDetector {
    last: Option<(Milli, Instant)>,
}

impl StepDetector {
    pub fn observe(&mut self, now: Milli) -> Option<ClockStep> {
        let (before, read_at) = self.last.replace((now, Instant::now()))?;
        let expected = before.plus_millis(read_at.elapsed().as_millis() as i64);
        let gain = now.millis_since(expected);
        if now < before {
            Some(ClockStep::Back(-gain))
        } else if gain >= LEAST_STEP_FORWARD {
            Some(ClockStep::Forward(gain))
        } else {
            None
        }
    }
}

/// How many milliseconds a trigger's time runs ahead of a wall clock that was set back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Lead(i64);

impl Lead {
    /// Only an interval that names no instant keeps its pace. All else follows the wall clock.
    pub fn after(self, step: ClockStep, schedule: &impl Matcher) -> Self {
        match step {
            ClockStep::Back(by) if Self::applies_to(schedule) => Self(self.0 + by),
            ClockStep::Back(_) => self,
            ClockStep::Forward(by) => Self((self.0 - by).max(0)),
        }
    }

    pub fn applies_to(schedule: &impl Matcher) -> bool {
        let is_relative_interval =
            schedule.__source().elapsed().is_some() && schedule.__source().start().is_some();
        is_relative_interval && schedule.options().until().is_none()
    }

    pub fn trigger_time(self, wall: Milli) -> Milli {
        wall.plus_millis(self.0).min(Milli::LAST)
    }

    pub fn wall_time(self, trigger_time: Milli) -> Milli {
        trigger_time.plus_millis(-self.0)
    }
}

pub(super) fn duration(millis: i64) -> Duration {
    Duration::from_millis(millis.unsigned_abs())
}

pub(super) fn bounded(wait: Duration) -> Duration {
    wait.min(LONGEST_WAIT)
}

pub(super) fn system_time(instant: Milli) -> SystemTime {
    // Not every system's time reaches back to year 1.
    UNIX_EPOCH.at_milli(instant).unwrap_or(UNIX_EPOCH)
}

/// A number that differs from one call and one process to the next.
pub(super) fn random_seed() -> u64 {
    RandomState::new().hash_one(())
}
