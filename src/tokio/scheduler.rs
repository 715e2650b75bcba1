//! Running many jobs from one task.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use core::fmt;
use core::future::poll_fn;
use core::pin::pin;
use core::task::Poll;
use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use tokio::sync::Notify;
use tokio::task::{Id, JoinError, JoinSet};

use super::clock::{Clock, random_seed};
use super::job::{Context, Identity, JobOptions, JobPanic, RegisterError};
use super::registry::{Handler, Job, Key, Registry, Run};
use crate::{Matcher, OwnedSchedule, Trigger, TriggerDefinition, TriggerState};

/// How many jobs are polled before other tasks get a turn.
const BATCH: usize = 256;

/// Runs handlers when their triggers fire, each run in a task of its own.
///
/// It is not a job queue: it stores nothing, retries nothing, and knows no other process.
/// Clones share their jobs, so jobs can come and go while it runs.
///
/// ```
/// use const_schedule::TriggerDefinition;
/// use const_schedule::tokio::Scheduler;
///
/// # #[tokio::main(flavor = "current_thread")]
/// # async fn main() -> Result<(), Box<dyn std::error::Error>> {
/// let (sender, mut receiver) = tokio::sync::mpsc::unbounded_channel();
/// let scheduler = Scheduler::new();
/// scheduler.register(TriggerDefinition::new("ping", "@every 10ms {tag:health}")?, move |context| {
///     let sender = sender.clone();
///     async move { sender.send(context).unwrap_or_default() }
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
    registry: Arc<Mutex<Registry>>,
    /// Wakes the loop when a job may be due sooner than it thinks.
    changed: Arc<Notify>,
    clock: Clock,
    on_panic: Arc<dyn Fn(JobPanic) + Send + Sync>,
}

impl Scheduler {
    /// A scheduler with no jobs, on the system's clock, that reports panics on standard error.
    #[must_use]
    pub fn new() -> Self {
        Self {
            registry: Arc::default(),
            changed: Arc::default(),
            clock: Clock::new(SystemTime::now),
            on_panic: Arc::new(|panic| std::eprintln!("{panic}")),
        }
    }

    /// Replaces the wall clock, for tests. Sleeping is still tokio's, so pause that too.
    ///
    /// ```
    /// # use const_schedule::tokio::Scheduler;
    /// let began = tokio::time::Instant::now();
    /// let scheduler = Scheduler::new().with_clock(move || std::time::UNIX_EPOCH + began.elapsed());
    /// ```
    #[must_use]
    pub fn with_clock(self, now: impl Fn() -> SystemTime + Send + Sync + 'static) -> Self {
        Self { clock: Clock::new(now), ..self }
    }

    /// Sets what is told of a handler's panic. The job stays registered and runs again.
    ///
    /// ```
    /// # use const_schedule::tokio::Scheduler;
    /// let scheduler = Scheduler::new().on_panic(|panic| eprintln!("{}: {}", panic.context().id(), panic.message()));
    /// ```
    #[must_use]
    pub fn on_panic(self, report: impl Fn(JobPanic) + Send + Sync + 'static) -> Self {
        Self { on_panic: Arc::new(report), ..self }
    }

    /// Adds a job that begins now and does not overlap itself. A disabled one is checked but never run.
    ///
    /// # Errors
    ///
    /// If the id is taken or the expression is not valid.
    pub fn register<F>(
        &self,
        definition: TriggerDefinition,
        handler: impl Fn(Context) -> F + Send + Sync + 'static,
    ) -> Result<(), RegisterError>
    where
        F: Future<Output = ()> + Send + 'static,
    {
        self.register_with(definition, JobOptions::new(), handler)
    }

    /// As [`register`](Self::register), with options.
    ///
    /// # Errors
    ///
    /// If the id is taken or the expression is not valid.
    ///
    /// ```
    /// # use const_schedule::{Missed, TriggerDefinition, tokio::{JobOptions, Scheduler}};
    /// let options = JobOptions::new().missed(Missed::FireAll).overlap(true);
    /// Scheduler::new().register_with(TriggerDefinition::new("bill", "@monthly")?, options, |_| async {})?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn register_with<F>(
        &self,
        definition: TriggerDefinition,
        options: JobOptions,
        handler: impl Fn(Context) -> F + Send + Sync + 'static,
    ) -> Result<(), RegisterError>
    where
        F: Future<Output = ()> + Send + 'static,
    {
        self.add(definition, options, Arc::new(move |context| Box::pin(handler(context))))
    }

    fn add(
        &self,
        definition: TriggerDefinition,
        options: JobOptions,
        handler: Handler,
    ) -> Result<(), RegisterError> {
        let (id, now) = (definition.id(), self.clock.now());
        let parse_options = match options.saved.and_then(|saved| saved.start()) {
            Some(start) => definition.options().start(start),
            None => definition.options().start(now),
        };
        let schedule = OwnedSchedule::parse_with(definition.expression(), &parse_options)
            .map_err(|error| RegisterError::Expression(id.into(), error))?;
        let tags = schedule.options().tags().map(String::from).collect();
        let mut trigger = options.saved.into_iter().fold(
            Trigger::new(schedule, id, random_seed()).missed(options.missed),
            Trigger::resume,
        );
        trigger.begin(&now);

        let mut registry = self.registry();
        if registry.contains(id) {
            return Err(RegisterError::DuplicateId(id.into()));
        }
        let due = definition.is_enabled().then_some(SystemTime::UNIX_EPOCH);
        registry.insert(Job {
            identity: Arc::new(Identity { definition, tags }),
            trigger,
            handler,
            may_overlap: options.may_overlap,
            due,
        });
        self.changed.notify_one();
        Ok(())
    }

    /// Removes a job, and says whether there was one. A run that has begun goes on to its end.
    pub fn unregister(&self, id: &str) -> bool {
        // The handler is dropped after the lock, since that can run any code.
        let removed = self.registry().remove(id);
        removed.is_some()
    }

    /// A job's state, to be saved for [`JobOptions::resume`].
    #[must_use]
    pub fn state(&self, id: &str) -> Option<TriggerState> {
        self.registry().state(id)
    }

    /// Runs the jobs until `shutdown` completes, then starts no more and waits for those that are running.
    ///
    /// Dropping this future instead aborts them.
    pub async fn run_until(&self, shutdown: impl Future) {
        let (mut shutdown, mut running) = (
            pin!(shutdown),
            Running { scheduler: self, tasks: JoinSet::new(), runs: HashMap::new() },
        );
        loop {
            let next_due = self.registry().next_due();
            let mut changed = pin!(self.changed.notified());
            let mut sleep = pin!(async {
                match next_due {
                    Some(due) => self.clock.sleep_towards(due).await,
                    None => core::future::pending().await,
                }
            });
            let is_shutting_down = poll_fn(|waker| {
                if shutdown.as_mut().poll(waker).is_ready() {
                    return Poll::Ready(true);
                }
                let mut is_woken = false;
                while let Poll::Ready(Some(outcome)) = running.tasks.poll_join_next_with_id(waker) {
                    running.finish(outcome);
                    is_woken = true;
                }
                is_woken |= changed.as_mut().poll(waker).is_ready()
                    || sleep.as_mut().poll(waker).is_ready();
                if is_woken { Poll::Ready(false) } else { Poll::Pending }
            });
            if is_shutting_down.await {
                break;
            }
            let now = self.clock.now();
            let runs = self.registry().take_due(now, BATCH);
            runs.into_iter().for_each(|run| running.start(run));
        }
        while let Some(outcome) = running.tasks.join_next_with_id().await {
            running.finish(outcome);
        }
    }

    fn registry(&self) -> MutexGuard<'_, Registry> {
        self.registry.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The runs that have begun and not ended.
struct Running<'a> {
    scheduler: &'a Scheduler,
    tasks: JoinSet<()>,
    runs: HashMap<Id, (Key, Context)>,
}

impl Running<'_> {
    fn start(&mut self, Run { key, context, handler }: Run) {
        let given = context.clone();
        // Calling the handler inside the task catches a panic before its first `await` too.
        let task = self.tasks.spawn(async move { handler(given).await });
        self.runs.insert(task.id(), (key, context));
    }

    fn finish(&mut self, outcome: Result<(Id, ()), JoinError>) {
        let Some((key, context)) =
            self.runs.remove(&outcome.as_ref().map_or_else(JoinError::id, |(id, ())| *id))
        else {
            return;
        };
        self.scheduler.registry().finish_run(key);
        if let Some(payload) = outcome.err().and_then(|error| error.try_into_panic().ok()) {
            let message = payload
                .downcast_ref::<&str>()
                .map(ToString::to_string)
                .or_else(|| payload.downcast_ref::<String>().cloned());
            (self.scheduler.on_panic)(JobPanic { context, message: message.unwrap_or_default() });
        }
    }
}

/// Aborted runs give their jobs back, so that the scheduler can be run again.
impl Drop for Running<'_> {
    fn drop(&mut self) {
        let mut registry = self.scheduler.registry();
        self.runs.values().for_each(|(key, _)| registry.finish_run(*key));
    }
}

impl Default for Scheduler {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Scheduler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scheduler").field("jobs", &self.registry().len()).finish_non_exhaustive()
    }
}
