//! How a job is run.

use core::time::Duration;

use super::clock::bounded;
use super::job_schedule::CallersZone;
use crate::trigger::DEFAULT_GRACE;
use crate::{Missed, TriggerState};

const DEFAULT_LEASE: Duration = Duration::from_secs(30);
const SHORTEST_LEASE: Duration = Duration::from_millis(100);
const DEFAULT_RETRY_DELAY: Duration = Duration::from_secs(1);
const LONGEST_RETRY_DELAY: Duration = Duration::from_secs(3600);

/// The options that a job goes by while it runs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    pub grace: Duration,
    pub timeout: Option<Duration>,
    pub may_overlap: bool,
    pub retries: Option<u32>,
    retry_delay: Duration,
    lease: Option<Duration>,
}

impl Rules {
    pub fn is_leased(&self) -> bool {
        self.retries.is_some() || self.lease.is_some()
    }

    pub fn lease_length(&self) -> Duration {
        self.lease.unwrap_or(DEFAULT_LEASE)
    }

    /// The wait between this attempt and the next.
    pub fn delay_after(&self, attempt: u32) -> Duration {
        let factor = 2_u32.saturating_pow(attempt.saturating_sub(1));
        let longest = LONGEST_RETRY_DELAY.max(self.retry_delay);
        self.retry_delay.saturating_mul(factor).min(longest)
    }
}

/// How a job is run. See [`Scheduler::add_with`](super::Scheduler::add_with).
#[derive(Clone, Debug)]
pub struct JobOptions {
    pub(super) missed: Missed,
    pub(super) rules: Rules,
    pub(super) may_replace: bool,
    pub(super) zone: Option<CallersZone>,
    pub(super) saved: Option<TriggerState>,
}

impl JobOptions {
    /// One run at a time, with no timeout and no retries, firing once for missed occurrences.
    #[must_use]
    pub fn new() -> Self {
        Self {
            missed: Missed::default(),
            rules: Rules {
                grace: DEFAULT_GRACE,
                timeout: None,
                may_overlap: false,
                retries: None,
                retry_delay: DEFAULT_RETRY_DELAY,
                lease: None,
            },
            may_replace: false,
            zone: None,
            saved: None,
        }
    }

    /// Sets what to do about missed occurrences, including those that pass during a run.
    #[must_use]
    pub fn missed(self, missed: Missed) -> Self {
        Self { missed, ..self }
    }

    /// Sets how long after it is due a run is still on time. The default is a minute.
    ///
    /// A later one is skipped under [`Missed::Skip`], and otherwise runs and is reported as late.
    #[must_use]
    pub fn grace(mut self, grace: Duration) -> Self {
        self.rules.grace = grace;
        self
    }

    /// Sets how long a run may take. After that it is dropped at its next `await`, and reported.
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.rules.timeout = Some(timeout);
        self
    }

    /// Tries a run up to this many more times if it fails, panics, times out or dies with its
    /// process. Any replica may make the next attempt. The run holds a [lease](Self::lease).
    ///
    /// Unless the job may [overlap](Self::overlap), its next occurrence waits until the run has
    /// succeeded or been given up.
    ///
    /// ```
    /// # use const_schedule::{Missed, schedule, tokio::{JobOptions, Scheduler}};
    /// # use std::time::Duration;
    /// let options = JobOptions::new()
    ///     .missed(Missed::FireAll)
    ///     .retries(5)
    ///     .retry_delay(Duration::from_secs(10));
    /// Scheduler::new().add_with("bill", schedule!("@monthly"), options, |context| async move {
    ///     std::fs::write("last-billed", format!("attempt {}", context.attempt()))
    /// })?;
    /// # Ok::<(), const_schedule::tokio::RegisterError>(())
    /// ```
    #[must_use]
    pub fn retries(mut self, retries: u32) -> Self {
        self.rules.retries = Some(retries);
        self
    }

    /// Sets the wait before the first [retry](Self::retries). The default is a second.
    ///
    /// Each further wait is twice as long, up to an hour. A first wait of over an hour stays as it is.
    #[must_use]
    pub fn retry_delay(mut self, delay: Duration) -> Self {
        self.rules.retry_delay = bounded(delay);
        self
    }

    /// Gives each run a lease of this length in the store, which is renewed while it runs.
    ///
    /// While it is held, no other replica begins the job, unless that may [overlap](Self::overlap).
    /// A run that cannot renew its lease is dropped at its next `await`. If its process dies, the
    /// others wait this long before they take over.
    ///
    /// With [retries](Self::retries), the default is 30 seconds. The least is 100 milliseconds.
    #[must_use]
    pub fn lease(mut self, length: Duration) -> Self {
        self.rules.lease = Some(bounded(length).max(SHORTEST_LEASE));
        self
    }

    /// Sets whether a run may begin while an earlier one of the same job is still going.
    #[must_use]
    pub fn overlap(mut self, may_overlap: bool) -> Self {
        self.rules.may_overlap = may_overlap;
        self
    }

    /// Sets whether the job takes the place of one with the same id, instead of being refused.
    ///
    /// It keeps that job's count, start and pause. A run that has begun goes on to its end.
    ///
    /// ```
    /// # use const_schedule::{schedule, tokio::{JobOptions, Scheduler}};
    /// let scheduler = Scheduler::new();
    /// scheduler.add("report", schedule!("0 9 * * *"), |_| async {})?;
    /// let options = JobOptions::new().replace(true);
    /// scheduler.add_with("report", schedule!("0 10 * * *"), options, |_| async {})?;
    /// # Ok::<(), const_schedule::tokio::RegisterError>(())
    /// ```
    #[must_use]
    pub fn replace(self, may_replace: bool) -> Self {
        Self {
            may_replace,
            ..self
        }
    }

    /// Reads the schedule in a chrono zone, such as `Local`. One that names its own zone keeps
    /// that.
    ///
    /// ```
    /// # use const_schedule::{schedule, tokio::{JobOptions, Scheduler}};
    /// let options = JobOptions::new().in_chrono_zone(chrono::Local);
    /// Scheduler::new().add_with("lights", schedule!("0 7 * * *"), options, |_| async {})?;
    /// # Ok::<(), const_schedule::tokio::RegisterError>(())
    /// ```
    #[cfg(feature = "chrono")]
    #[must_use]
    pub fn in_chrono_zone(self, zone: impl chrono::TimeZone + Send + Sync + 'static) -> Self {
        let zone = CallersZone::new(move |tick| crate::time_point::chrono_offset(&zone, tick));
        Self {
            zone: Some(zone),
            ..self
        }
    }

    /// Reads the schedule in a jiff zone. One that names its own zone keeps that.
    #[cfg(feature = "jiff")]
    #[must_use]
    pub fn in_jiff_zone(self, zone: jiff::tz::TimeZone) -> Self {
        let zone = CallersZone::new(move |tick| crate::time_point::jiff_offset(&zone, tick));
        Self {
            zone: Some(zone),
            ..self
        }
    }

    /// Carries on from a saved state. A relative schedule keeps the start that it had.
    ///
    /// If a store has a record of the job, that wins.
    #[must_use]
    pub fn resume(self, saved: TriggerState) -> Self {
        Self {
            saved: Some(saved),
            ..self
        }
    }
}

impl Default for JobOptions {
    fn default() -> Self {
        Self::new()
    }
}
