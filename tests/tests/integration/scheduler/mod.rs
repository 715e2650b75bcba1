//! The scheduler and the ticker, on a simulated clock.

mod adding;
mod control;
mod events;
mod faults;
mod file_store;
mod fleet;
mod leases;
mod load;
mod model;
mod observing;
mod site;
mod stores;
mod timing;

use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use const_schedule::TriggerDefinition;
use const_schedule::tokio::{
    Context, Event, EventKind, JobOptions, JobSchedule, RegisterError, Scheduler,
};
use tokio::time::{Instant, sleep};

/// tokio's paused time, from one second past the epoch, plus any steps.
#[derive(Clone)]
struct Clock {
    began: Instant,
    step: Arc<AtomicI64>,
}

impl Clock {
    fn new() -> Self {
        Self {
            began: Instant::now(),
            step: Arc::new(AtomicI64::new(1)),
        }
    }

    fn now(&self) -> SystemTime {
        UNIX_EPOCH
            + (self.began.elapsed()
                + Duration::from_secs(self.step.load(Ordering::SeqCst).max(0) as u64))
            - Duration::from_secs(self.step.load(Ordering::SeqCst).min(0).unsigned_abs())
    }

    fn reader(&self) -> impl Fn() -> SystemTime + Send + Sync + 'static {
        let clock = self.clone();
        move || clock.now()
    }
}

fn seconds(time: SystemTime) -> u64 {
    time.duration_since(UNIX_EPOCH).unwrap().as_secs()
}

fn wait(seconds: u64) -> tokio::time::Sleep {
    sleep(Duration::from_secs(seconds))
}

fn job(id: &str, expression: &str) -> TriggerDefinition {
    TriggerDefinition::new(id, expression).unwrap()
}

struct Rig {
    clock: Clock,
    scheduler: Scheduler,
    /// The scheduled time and the end of each run.
    runs: Arc<Mutex<Vec<(u64, u64)>>>,
    events: Arc<Mutex<Vec<Event>>>,
}

impl Rig {
    fn new() -> Self {
        Self::on(&Clock::new())
    }

    /// Another process on the same clock.
    fn on(clock: &Clock) -> Self {
        let events = Arc::new(Mutex::new(Vec::new()));
        let log = events.clone();
        let scheduler = Scheduler::new()
            .with_clock(clock.reader())
            .on_event(move |event| log.lock().unwrap().push(event));
        Self {
            scheduler,
            clock: clock.clone(),
            runs: Arc::default(),
            events,
        }
    }

    /// A handler that takes so many seconds, and notes its run.
    fn handler(&self, takes: u64) -> impl Fn(Context) -> Running + use<> {
        let runs = self.runs.clone();
        let clock = self.clock.clone();
        move |context| {
            let runs = runs.clone();
            let clock = clock.clone();
            Box::pin(async move {
                wait(takes).await;
                runs.lock()
                    .unwrap()
                    .push((seconds(context.scheduled()), seconds(clock.now())));
            })
        }
    }

    fn add(
        &self,
        definition: TriggerDefinition,
        options: JobOptions,
        takes: u64,
    ) -> Result<(), RegisterError> {
        self.scheduler
            .register_with(definition, options, self.handler(takes))
    }

    /// Adds a job with the id `a`, whose runs take no time.
    fn add_schedule(&self, schedule: impl JobSchedule, options: JobOptions) {
        self.scheduler
            .add_with("a", schedule, options, self.handler(0))
            .unwrap();
    }

    async fn run(&self, script: impl Future) -> Vec<(u64, u64)> {
        self.scheduler.run_until(script).await;
        std::mem::take(&mut self.runs.lock().unwrap())
    }

    /// The scheduled times of the runs.
    async fn scheduled(&self, script: impl Future) -> Vec<u64> {
        self.run(script)
            .await
            .into_iter()
            .map(|(scheduled, _)| scheduled)
            .collect()
    }

    fn reports(&self) -> Vec<String> {
        self.events
            .lock()
            .unwrap()
            .iter()
            .map(Event::to_string)
            .collect()
    }

    fn count(&self, kind: EventKind) -> usize {
        self.events
            .lock()
            .unwrap()
            .iter()
            .filter(|event| event.kind() == kind)
            .count()
    }
}

type Running = std::pin::Pin<Box<dyn Future<Output = ()> + Send>>;
