//! The handle through which jobs are added, controlled and run.

mod adding;
mod control;

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use core::fmt;
use core::time::Duration;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use tokio::sync::Notify;

pub use self::adding::RegisterError;
use super::clock::Clock;
use super::driver::Driver;
use super::registry::{Effects, Registry};
use super::reporter::{Reporter, survive};
use super::store::AnyStore;
use super::{Context, Event, Fleet, JobPanic, Run, Store};

/// Runs handlers when their schedules are due, each run in a task of its own.
///
/// With a [`Store`], jobs carry on over restarts, and each occurrence runs in at most one of the
/// processes that share it. With [retries](super::JobOptions::retries), it runs at least once.
/// Clones share their jobs and their store, so jobs can come and go while it runs.
///
/// ```
/// use const_schedule::schedule;
/// use const_schedule::tokio::Scheduler;
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> Result<(), Box<dyn std::error::Error>> {
/// let (sender, mut receiver) = tokio::sync::mpsc::unbounded_channel();
/// let scheduler = Scheduler::new();
/// scheduler.add("ping", schedule!("@every 10ms {tag:health}"), move |context| {
///     let sender = sender.clone();
///     async move { sender.send(context) }
/// })?;
///
/// scheduler.run_until(async {
///     let context = receiver.recv().await.unwrap();
///     assert_eq!((context.id(), context.tags()), ("ping", &["health".to_string()][..]));
/// }).await;
/// assert!(scheduler.state("ping").unwrap().runs() >= 1);
/// assert!(scheduler.unregister("ping"));
/// # Ok(())
/// # }
/// ```
#[derive(Clone)]
pub struct Scheduler {
    pub(super) shared: Arc<Shared>,
    pub(super) clock: Clock,
    pub(super) reporter: Reporter,
    pub(super) shutdown_timeout: Option<Duration>,
}

#[derive(Default)]
pub(super) struct Shared {
    registry: Mutex<Registry>,
    /// Wakes every loop when a job may be due sooner than it thinks.
    pub changed: Notify,
    #[cfg(feature = "parse")]
    pub handlers: super::fleet::Handlers,
}

impl Shared {
    pub fn registry(&self) -> MutexGuard<'_, Registry> {
        self.registry.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Scheduler {
    /// A scheduler with no jobs and no store, on the system's clock.
    #[must_use]
    pub fn new() -> Self {
        let shared = Arc::<Shared>::default();
        shared.registry().replica_name = format!("{}:{}", host_name(), std::process::id()).into();
        Self {
            shared,
            clock: Clock::new(SystemTime::now),
            reporter: Reporter::default(),
            shutdown_timeout: None,
        }
    }

    /// Keeps the jobs' states in a store, and claims each occurrence there before running it.
    ///
    /// While the store fails, that is reported and no job runs by its schedule.
    ///
    /// ```
    /// # use const_schedule::tokio::{FileStore, Scheduler};
    /// let scheduler = Scheduler::new().with_store(FileStore::new("state"));
    /// ```
    #[must_use]
    pub fn with_store(self, store: impl Store) -> Self {
        self.keeping_jobs_in(Arc::new(store), false)
    }

    /// As [`with_store`](Self::with_store) for the fleet's store, and also follows the fleet.
    ///
    /// The scheduler then runs the stored jobs whose kinds it has handlers for, and keeps the
    /// history of all its jobs.
    ///
    /// ```
    /// # use const_schedule::tokio::{FileStore, Fleet, Scheduler};
    /// let fleet = Fleet::new(FileStore::new("state"));
    /// let scheduler = Scheduler::new().with_fleet(&fleet);
    /// ```
    #[must_use]
    pub fn with_fleet(self, fleet: &Fleet) -> Self {
        self.keeping_jobs_in(fleet.store.clone(), true)
    }

    /// Sets the name by which leases and the history know this process.
    ///
    /// The default is the machine's name and the process's id, as in `web-1:4711`.
    #[must_use]
    pub fn with_replica_name(self, name: impl Into<String>) -> Self {
        let name = name.into().into();
        self.shared.registry().replica_name = name;
        self
    }

    /// Replaces the wall clock, for tests. Sleeping is still tokio's, so pause that too.
    ///
    /// ```
    /// # use const_schedule::tokio::Scheduler;
    /// let began = tokio::time::Instant::now();
    /// let clock = move || std::time::UNIX_EPOCH + began.elapsed();
    /// let scheduler = Scheduler::new().with_clock(clock);
    /// ```
    #[must_use]
    pub fn with_clock(self, now: impl Fn() -> SystemTime + Send + Sync + 'static) -> Self {
        Self {
            clock: Clock::new(now),
            ..self
        }
    }

    /// Sets how long [`run_until`](Self::run_until) waits for runs before it aborts and reports
    /// them.
    #[must_use]
    pub fn with_shutdown_timeout(self, timeout: Duration) -> Self {
        Self {
            shutdown_timeout: Some(timeout),
            ..self
        }
    }

    /// Sets what is told of every [`Event`]. It should return quickly, as jobs wait for it.
    ///
    /// With no hook and no `tracing` subscriber, all but skipped and late runs go to standard
    /// error.
    ///
    /// ```
    /// # use const_schedule::tokio::{EventKind, Scheduler};
    /// let scheduler = Scheduler::new().on_event(|event| match event.kind() {
    ///     EventKind::Skipped | EventKind::Late => println!("{event}"),
    ///     _ => eprintln!("{event}"),
    /// });
    /// ```
    #[must_use]
    pub fn on_event(mut self, report: impl Fn(Event) + Send + Sync + 'static) -> Self {
        self.reporter.on_event = Some(Arc::new(report));
        self
    }

    /// Sets what is told of a handler's panic, with its context. The job carries on.
    ///
    /// ```
    /// # use const_schedule::tokio::Scheduler;
    /// let scheduler = Scheduler::new().on_panic(|panic| eprintln!("{}", panic.message()));
    /// ```
    #[must_use]
    pub fn on_panic(mut self, report: impl Fn(JobPanic) + Send + Sync + 'static) -> Self {
        self.reporter.on_panic = Some(Arc::new(report));
        self
    }

    /// Sets what is told when an attempt at a run begins. It should return quickly.
    ///
    /// ```
    /// # use const_schedule::tokio::Scheduler;
    /// let scheduler = Scheduler::new()
    ///     .on_run_start(|context| println!("{} begins attempt {}", context.id(), context.attempt()))
    ///     .on_run_end(|run| println!("{} {}", run.id(), run.outcome()));
    /// ```
    #[must_use]
    pub fn on_run_start(mut self, report: impl Fn(Context) + Send + Sync + 'static) -> Self {
        self.reporter.on_run_start = Some(Arc::new(report));
        self
    }

    /// Sets what is told when an attempt that this process made has ended, well or not.
    #[must_use]
    pub fn on_run_end(mut self, report: impl Fn(Run) + Send + Sync + 'static) -> Self {
        self.reporter.on_run_end = Some(Arc::new(report));
        self
    }

    /// Runs the jobs until `shutdown` completes, then starts no more and waits for those that are
    /// running.
    ///
    /// Dropping this future instead aborts them.
    pub async fn run_until(&self, shutdown: impl Future) {
        Driver::new(self).run_until(shutdown).await;
    }
}

impl Scheduler {
    fn keeping_jobs_in(self, store: Arc<dyn AnyStore>, has_fleet: bool) -> Self {
        let mut registry = self.shared.registry();
        registry.has_fleet = has_fleet;
        registry.queue.is_shared_out = store.batch_size() > 1;
        let earlier = registry.store.replace(store);
        // Dropping a store can run any code.
        drop(registry);
        drop(earlier);
        self
    }

    /// Changes the registry at the present time, and then wakes the loops.
    pub(super) fn with_registry<T>(
        &self,
        change: impl FnOnce(&mut Registry, &mut Effects) -> T,
    ) -> (T, Effects) {
        let now = self.clock.now();
        let mut effects = Effects::default();
        let mut registry = self.shared.registry();
        registry.observe(now, &mut effects);
        let result = change(&mut registry, &mut effects);
        drop(registry);
        self.shared.changed.notify_waiters();
        (result, effects)
    }

    /// The same, for a change that starts no run and no call.
    pub(super) fn update<T>(&self, change: impl FnOnce(&mut Registry, &mut Effects) -> T) -> T {
        let (result, effects) = self.with_registry(change);
        self.pass_on(effects);
        result
    }

    /// Reports events and drops finished jobs, either of which can run any code.
    pub(super) fn pass_on(&self, effects: Effects) {
        for event in effects.events {
            self.reporter.report(event);
        }
        for job in effects.finished {
            survive(|| drop(job));
        }
    }
}

fn host_name() -> String {
    let from_environment = ["HOSTNAME", "COMPUTERNAME"]
        .into_iter()
        .find_map(|name| std::env::var(name).ok());
    let name =
        from_environment.or_else(|| std::fs::read_to_string("/proc/sys/kernel/hostname").ok());
    name.as_deref().map_or("localhost", str::trim).into()
}

impl Default for Scheduler {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Scheduler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let jobs = self.shared.registry().ids().count();
        f.debug_struct("Scheduler")
            .field("jobs", &jobs)
            .finish_non_exhaustive()
    }
}
