//! A store that is down fails every job, and that must not flood the log.

use alloc::format;
use core::time::Duration;

use tokio::time::Instant;

use super::Event;

const PERIOD: Duration = Duration::from_secs(5);
const MOST_IN_A_PERIOD: u32 = 3;

#[derive(Default)]
pub(super) struct Throttle {
    period_end: Option<Instant>,
    passed: u32,
    held_back: u64,
}

impl Throttle {
    /// The event, unless there have been too many. It says how many were left out before it.
    pub fn pass(&mut self, mut event: Event, now: Instant) -> Option<Event> {
        if self.period_end.is_none_or(|end| end <= now) {
            self.period_end = Some(now + PERIOD);
            self.passed = 0;
        }
        if self.passed == MOST_IN_A_PERIOD {
            self.held_back += 1;
            return None;
        }
        self.passed += 1;
        if let count @ 1.. = core::mem::take(&mut self.held_back) {
            event.message += &format!(" (faults left out since the last report: {count})");
        }
        Some(event)
    }
}
