//! The loop of `run_until`: it waits, gives jobs their turns, and owns their tasks.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::future::{pending, poll_fn};
use core::pin::{Pin, pin};
use core::task::{self, Poll};

use tokio::task::JoinSet;
use tokio::time::timeout;

use super::backend::{Answer, Request};
use super::context::ShutdownSignal;
use super::registry::{Effects, Registry};
use super::running::{self, Begun};
use super::store::{AnyStore, in_time};
use super::tasks::Tasks;
use super::{Run, RunOutcome, Scheduler, fleet};

/// How many calls to the store may be under way at once, if each is about one job.
const MOST_SINGLE_CALLS: usize = 32;
const MOST_BATCHES: usize = 2;

pub(super) struct Driver<'a> {
    scheduler: &'a Scheduler,
    signal: Arc<ShutdownSignal>,
    runs: Tasks<Run, Begun>,
    /// Each with the ids that it is about.
    calls: Tasks<Result<Vec<Answer>, String>, Vec<Arc<str>>>,
    /// Follows the fleet's changes, until the shutdown.
    follower: JoinSet<()>,
}

#[derive(PartialEq, Eq)]
enum Wakeup {
    Work,
    Shutdown,
}

impl<'a> Driver<'a> {
    pub fn new(scheduler: &'a Scheduler) -> Self {
        scheduler.update(|registry, _| registry.begin_loop());
        Self {
            scheduler,
            signal: Arc::default(),
            runs: Tasks::new(),
            calls: Tasks::new(),
            follower: JoinSet::new(),
        }
    }

    pub async fn run_until(mut self, shutdown: impl Future) {
        if self.scheduler.shared.registry().has_fleet {
            self.follower.spawn(fleet::follow(self.scheduler.clone()));
        }
        let mut shutdown = pin!(shutdown);
        while self.wait(shutdown.as_mut()).await == Wakeup::Work {
            self.take_turns();
        }
        self.begin_shutdown();
        let Some(limit) = self.scheduler.shutdown_timeout else {
            return self.drain().await;
        };
        if timeout(limit, self.drain()).await.is_err() {
            for begun in self.runs.notes() {
                let message = format!("it was still running {limit:?} after shutdown began");
                let run = begun.ended((RunOutcome::Aborted, message));
                self.scheduler.reporter.report_end(begun, &run);
            }
        }
    }

    fn begin_shutdown(&mut self) {
        if self.signal.begin() {
            self.follower.abort_all();
            self.scheduler.shared.registry().end_loop();
            self.scheduler.shared.changed.notify_waiters();
        }
    }

    /// Waits for the runs and for their results to be stored, and keeps their leases meanwhile.
    async fn drain(&mut self) {
        while !self.is_drained() {
            self.wait(pin!(pending::<()>())).await;
            self.take_turns();
        }
    }

    fn is_drained(&self) -> bool {
        let registry = self.scheduler.shared.registry();
        let can_settle = self.gives_turns(&registry) && registry.store.is_some();
        self.runs.len() == 0 && self.calls.len() == 0 && !(can_settle && registry.is_unsettled())
    }

    /// A loop that is shutting down leaves the jobs to any other loop that is not.
    fn gives_turns(&self, registry: &Registry) -> bool {
        !self.signal.has_begun() || !registry.has_loop()
    }

    /// How many jobs may ask the store now.
    fn room(&self, registry: &Registry) -> usize {
        match registry
            .store
            .as_ref()
            .map_or(1, |store| store.batch_size())
        {
            _ if !self.gives_turns(registry) => 0,
            1 => MOST_SINGLE_CALLS.saturating_sub(self.calls.len()),
            size if self.calls.len() < MOST_BATCHES => size,
            _ => 0,
        }
    }

    async fn wait(&mut self, mut shutdown: Pin<&mut impl Future>) -> Wakeup {
        let Scheduler { shared, clock, .. } = self.scheduler;
        // Made before the queue is read, so that no change is lost.
        let mut changed = pin!(shared.changed.notified());
        let next_due = {
            let registry = shared.registry();
            registry.next_due().filter(|_| self.room(&registry) > 0)
        };
        let is_draining = self.signal.has_begun();
        let mut sleep = pin!(async {
            match next_due {
                Some(due) => clock.sleep_towards(due).await,
                // What it waits for may be another loop's to finish.
                None if is_draining => super::clock::Clock::sleep_a_while().await,
                None => pending().await,
            }
        });
        poll_fn(|waker| {
            if shutdown.as_mut().poll(waker).is_ready() {
                return Poll::Ready(Wakeup::Shutdown);
            }
            let is_woken = self.collect(waker)
                || changed.as_mut().poll(waker).is_ready()
                || sleep.as_mut().poll(waker).is_ready();
            if is_woken {
                Poll::Ready(Wakeup::Work)
            } else {
                Poll::Pending
            }
        })
        .await
    }

    fn take_turns(&mut self) {
        let now = self.scheduler.clock.now();
        let mut effects = Effects::default();
        let mut registry = self.scheduler.shared.registry();
        registry.observe(now, &mut effects);
        let room = self.room(&registry);
        registry.take_turns(room, &mut effects);
        drop(registry);
        self.apply(effects);
    }

    /// Deals with the tasks that have ended, and says whether there were any.
    fn collect(&mut self, waker: &mut task::Context<'_>) -> bool {
        let mut has_collected = false;
        while let Some((ids, ending)) = self.calls.poll_ended(waker) {
            self.end_call(&ids, ending.unwrap_or_else(|error| Err(error.to_string())));
            has_collected = true;
        }
        while let Some((begun, ending)) = self.runs.poll_ended(waker) {
            let aborted =
                |_| begun.ended((RunOutcome::Aborted, "the runtime is shutting down".into()));
            self.scheduler
                .reporter
                .report_end(&begun, &ending.unwrap_or_else(aborted));
            has_collected = true;
        }
        has_collected
    }

    fn end_call(&mut self, ids: &[Arc<str>], answers: Result<Vec<Answer>, String>) {
        let (answers, cause) = match answers {
            Ok(answers) => (answers, "it left out an answer".into()),
            Err(cause) => (Vec::new(), cause),
        };
        let has_lost_the_last = matches!(answers[..], [_, .., Answer::Found(Some(_))]);
        let mut answers = answers.into_iter();
        let ((), effects) = self.scheduler.with_registry(|registry, effects| {
            if let Some(last) = ids.last().filter(|_| has_lost_the_last) {
                registry.queue.jump_away_from(last);
            }
            for id in ids {
                registry.answered(id, answers.next().ok_or_else(|| cause.clone()), effects);
            }
        });
        self.apply(effects);
    }

    fn apply(&mut self, mut effects: Effects) {
        if !effects.launches.is_empty() || !effects.requests.is_empty() {
            let registry = self.scheduler.shared.registry();
            let (store, name) = (registry.store.clone(), registry.replica_name.clone());
            drop(registry);
            if let Some(store) = store {
                self.start_calls(&store, core::mem::take(&mut effects.requests));
            }
            for launch in effects.launches.drain(..) {
                let (begun, task) =
                    running::begin(launch, self.scheduler, &name, self.signal.clone());
                self.runs.spawn(task, begun);
            }
        }
        self.scheduler.pass_on(effects);
    }

    fn start_calls(&mut self, store: &Arc<dyn AnyStore>, requests: Vec<Request>) {
        let mut requests = requests.into_iter().peekable();
        while requests.peek().is_some() {
            let batch: Vec<_> = requests.by_ref().take(store.batch_size()).collect();
            let ids = batch.iter().map(|request| request.id.clone()).collect();
            let store = store.clone();
            self.calls
                .spawn(async move { in_time(store.exchange(&batch)).await }, ids);
        }
    }
}

/// The tasks are aborted, and jobs that were asking the store are given back for the next loop.
impl Drop for Driver<'_> {
    fn drop(&mut self) {
        self.begin_shutdown();
        let shared = &self.scheduler.shared;
        for id in self.calls.notes().flatten() {
            shared.registry().abandon_call(id);
        }
        shared.changed.notify_waiters();
    }
}
