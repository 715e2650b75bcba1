//! The scheduler, on tokio's paused clock.

mod adding;
mod control;
mod events;
pub mod stores;
mod traced;

use std::future::{Ready, ready};
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use const_schedule::tokio::{Context, Event, EventKind, Scheduler};
use tokio::time::{Instant, Sleep, sleep};

use crate::NEW_YEAR;

/// The instant so many minutes into 2030.
pub fn minute(minutes: u64) -> SystemTime {
    UNIX_EPOCH + Duration::from_secs(NEW_YEAR as u64) + Duration::from_mins(minutes)
}

fn wait(minutes: u64) -> Sleep {
    sleep(Duration::from_mins(minutes))
}

/// A scheduler, with what it has run and reported.
pub struct Process {
    pub scheduler: Scheduler,
    runs: Arc<Mutex<Vec<(String, u64)>>>,
    events: Arc<Mutex<Vec<Event>>>,
}

impl Process {
    /// One whose clock starts so many minutes into 2030.
    pub fn at_minute(minutes: u64) -> Self {
        let began = Instant::now();
        let events = Arc::new(Mutex::new(Vec::new()));
        let reported = events.clone();
        let scheduler = Scheduler::new()
            .with_clock(move || minute(minutes) + began.elapsed())
            .on_event(move |event: Event| reported.lock().unwrap().push(event));
        Self { scheduler, runs: Arc::default(), events }
    }

    pub fn with(self, change: impl FnOnce(Scheduler) -> Scheduler) -> Self {
        Self { scheduler: change(self.scheduler), ..self }
    }

    /// A handler that notes its run.
    pub fn note(&self) -> impl Fn(Context) -> Ready<()> + use<> {
        let runs = self.runs.clone();
        move |context| {
            let scheduled = context.scheduled().duration_since(minute(0)).unwrap();
            ready(runs.lock().unwrap().push((context.id().into(), scheduled.as_secs() / 60)))
        }
    }

    /// The minutes for which a job has run.
    pub fn runs(&self, id: &str) -> Vec<u64> {
        self.runs.lock().unwrap().iter().filter(|run| run.0 == id).map(|run| run.1).collect()
    }

    pub fn events(&self) -> Vec<Event> {
        self.events.lock().unwrap().clone()
    }

    fn event_kinds(&self) -> Vec<EventKind> {
        self.events().iter().map(Event::kind).collect()
    }
}
