//! Stopping a run whose lease has run out.

use core::future::poll_fn;
use core::pin::pin;
use core::task::Poll;
use core::time::Duration;

use tokio::sync::watch;
use tokio::time::{Instant, timeout_at};

/// A lease as its holder sees it. The times count from when a write was sent, which is before any
/// other process can have seen it.
pub(super) struct Lease {
    length: Duration,
    renewed: Instant,
    deadline: watch::Sender<Instant>,
}

/// The side of a [`Lease`] that goes with the run.
pub(super) struct LeaseWatch(watch::Receiver<Instant>);

impl Lease {
    pub fn new(length: Duration, sent: Instant) -> Self {
        let mut lease = Self {
            length,
            renewed: sent,
            deadline: watch::Sender::new(sent),
        };
        lease.renew(sent);
        lease
    }

    pub fn watch(&self) -> LeaseWatch {
        LeaseWatch(self.deadline.subscribe())
    }

    pub fn renew(&mut self, sent: Instant) {
        self.renewed = sent;
        // The run stops a little early, since timers are late and clocks differ in pace.
        self.deadline.send_replace(sent + self.length / 10 * 9);
    }

    pub fn revoke(&self) {
        self.deadline.send_replace(self.renewed);
    }

    pub fn renewal_due(&self) -> Instant {
        self.renewed + self.length / 3
    }

    pub fn time_left(&self, now: Instant) -> Duration {
        self.deadline.borrow().saturating_duration_since(now)
    }
}

impl LeaseWatch {
    /// The output of `run`, unless the lease runs out first.
    pub async fn guard<T>(self, run: impl Future<Output = T>) -> Option<T> {
        let mut run = pin!(run);
        let mut expiry = pin!(Self(self.0.clone()).expiry());
        poll_fn(|waker| {
            // After the process was stopped, the run may be woken before the timer is.
            if self.has_run_out() || expiry.as_mut().poll(waker).is_ready() {
                return Poll::Ready(None);
            }
            run.as_mut().poll(waker).map(Some)
        })
        .await
    }

    fn has_run_out(&self) -> bool {
        *self.0.borrow() <= Instant::now()
    }

    async fn expiry(mut self) {
        while !self.has_run_out() {
            let deadline = *self.0.borrow();
            if let Ok(Err(_abandoned)) = timeout_at(deadline, self.0.changed()).await {
                return;
            }
        }
    }
}
