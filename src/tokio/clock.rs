//! The wall clock, and sleeping by it.

use core::fmt;
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

/// tokio's timers follow a monotonic clock, which knows nothing of steps and may stop in a suspend.
const LONGEST_SLEEP: Duration = Duration::from_secs(1);

#[derive(Clone)]
pub(super) struct Clock(Arc<dyn Fn() -> SystemTime + Send + Sync>);

impl Clock {
    pub fn new(now: impl Fn() -> SystemTime + Send + Sync + 'static) -> Self {
        Self(Arc::new(now))
    }

    pub fn now(&self) -> SystemTime {
        (self.0)()
    }

    /// Sleeps until `due`, or until it is time to look at the clock again.
    pub async fn sleep_towards(&self, due: SystemTime) {
        match due.duration_since(self.now()) {
            Ok(wait) if !wait.is_zero() => tokio::time::sleep(wait.min(LONGEST_SLEEP)).await,
            _ => tokio::task::yield_now().await,
        }
    }
}

impl fmt::Debug for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Clock").finish_non_exhaustive()
    }
}

/// A seed that differs from one call and one process to the next.
pub(super) fn random_seed() -> u64 {
    RandomState::new().hash_one(())
}
