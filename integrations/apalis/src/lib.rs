//! Lets a `schedule!` constant drive `apalis-cron`. Copy it into your program.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use apalis_cron::{Schedule, Tick};
use const_schedule::Matcher;

/// apalis-cron stops its worker if a tick is in the past by the time that it looks at the clock.
const MARGIN: Duration = Duration::from_millis(100);

/// A schedule's occurrences as ticks, from now on.
///
/// A tick is a whole second, so each occurrence is rounded up to one, and those in one second make
/// one tick. Occurrences that pass while the worker is busy are left out. It stops at the schedule's
/// `max`. The other options about running, such as `jitter`, have no effect.
#[derive(Clone, Debug)]
pub struct Ticks<M> {
    schedule: M,
    /// The last tick, in Unix seconds.
    latest: i64,
    count: u64,
    has_put_off: bool,
}

impl<M: Matcher> Ticks<M> {
    /// The schedule brings its own zone, so that of the `CronScheduler` is not used.
    pub fn new(schedule: M) -> Self {
        Self {
            schedule,
            latest: 0,
            count: 0,
            has_put_off: true,
        }
    }
}

impl<M: Matcher, Zone> Schedule<Zone> for Ticks<M> {
    fn next_tick(&mut self, _: &Zone) -> Option<Tick<Zone>> {
        let soon = (SystemTime::now() + MARGIN)
            .duration_since(UNIX_EPOCH)
            .ok()?;
        let soon = i64::try_from(soon.as_secs()).ok()?;
        // apalis-cron asks as a tick fires, but starts to wait only when the worker is free, which
        // can be after the answer has passed. If it gets none now, it asks again then.
        if self.latest <= soon && !self.has_put_off {
            self.has_put_off = true;
            return None;
        }
        if self
            .schedule
            .options()
            .max()
            .is_some_and(|max| self.count >= max)
        {
            return None;
        }
        // A clock that is set back must not repeat a tick.
        self.latest = self.schedule.next(soon.max(self.latest))?;
        self.count += 1;
        self.has_put_off = false;
        Some(Tick::new(self.latest.try_into().ok()?))
    }
}
