//! A scheduler's jobs, and their turns. Nothing here waits.
//!
//! It is used under a lock, so it runs none of the user's code: what is to be started, reported or
//! dropped is handed back as [`Effects`].

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use std::collections::{HashMap, HashSet};

use schedule_engine::Milli;

use super::backend::{Answer, LoggedRun, Request};
use super::clock::{ClockStep, Now};
use super::job::{Job, Launch, Setting, Turn};
use super::queue::{Place, Queue};
use super::store::AnyStore;
use super::throttle::Throttle;
use super::timekeeper::Timekeeper;
use super::{Event, EventKind, JobStatus};
use crate::TriggerState;

/// How many jobs get a turn before other tasks do.
const MOST_TURNS: usize = 1024;

pub(super) struct Queued {
    job: Job,
    place: Option<Place>,
}

pub(super) enum Entry {
    Live(Box<Queued>),
    Finished(TriggerState),
}

impl Entry {
    /// `None` if the job has been removed.
    fn state(&self) -> Option<TriggerState> {
        match self {
            Self::Live(queued) => (!queued.job.is_retired).then(|| queued.job.state()),
            Self::Finished(state) => Some(*state),
        }
    }

    fn job(&self) -> Option<&Job> {
        match self {
            Self::Live(queued) => Some(&queued.job),
            Self::Finished(_) => None,
        }
    }
}

#[derive(Default)]
pub(super) struct Effects {
    pub launches: Vec<Launch>,
    /// What is to be sent to the store.
    pub requests: Vec<Request>,
    pub events: Vec<Event>,
    pub finished: Vec<Entry>,
}

#[derive(Default)]
pub(super) struct Registry {
    pub store: Option<Arc<dyn AnyStore>>,
    pub has_fleet: bool,
    pub replica_name: Arc<str>,
    /// The ids of the stored jobs, whether or not they are finished.
    pub stored_ids: HashSet<Arc<str>>,
    jobs: HashMap<Arc<str>, Entry>,
    pub queue: Queue,
    time: Timekeeper,
    /// False while the clock is outside the years 1 to 9999.
    has_time: bool,
    /// How many loops are running that are not shutting down.
    loops: usize,
    /// The jobs that had a turn while no run could begin.
    held_back: HashSet<Arc<str>>,
    /// Those of them whose store has failed since.
    unreachable: HashSet<Arc<str>>,
    store_faults: Throttle,
}

/// Adding, finding and changing jobs.
impl Registry {
    pub fn state(&self, id: &str) -> Option<TriggerState> {
        self.jobs.get(id)?.state()
    }

    pub fn ids(&self) -> impl Iterator<Item = &Arc<str>> {
        let listed = self
            .jobs
            .iter()
            .filter(|(_, entry)| entry.state().is_some());
        listed.map(|(id, _)| id)
    }

    pub fn status(&self, id: &Arc<str>) -> Option<JobStatus> {
        Some(match self.jobs.get(id)? {
            Entry::Live(queued) => queued.job.status(),
            Entry::Finished(state) => JobStatus::of_state(id.clone(), *state, false, false),
        })
    }

    /// Adds a job, which carries on from any that had its id. That one is given back.
    pub fn insert(&mut self, mut job: Job) -> Option<Entry> {
        let id = job.id().clone();
        let mut old = self.take(&id);
        let was_stored = self.stored_ids.remove(&id);
        if job.revision.is_some() {
            // It takes its state from its record alone.
            self.stored_ids.insert(id.clone());
        } else if let Some(state) = old.as_ref().and_then(Entry::state).filter(|_| !was_stored) {
            job = job.resume(state);
        }
        if let Some(Entry::Live(old)) = &mut old {
            job.inherit(&mut old.job);
        }
        let queued = Box::new(Queued { job, place: None });
        self.jobs.insert(id, Entry::Live(queued));
        old
    }

    /// Removes a job. If it has to stay until its runs are recorded, nothing is given back.
    pub fn remove(&mut self, id: &str) -> Option<Entry> {
        self.stored_ids.remove(id);
        if let Some(job) = self.job(id).filter(|job| job.has_work_left()) {
            job.is_retired = true;
            return None;
        }
        self.take(id)
    }

    /// Changes a job and gives it a turn. Says whether there is one that is not finished.
    pub fn change(&mut self, id: &str, change: impl FnOnce(&mut Job, Now)) -> bool {
        let now = self.time.now();
        let Some(job) = self.job(id).filter(|job| !job.is_retired) else {
            return false;
        };
        change(job, now);
        self.wake(id);
        true
    }

    /// Plans a job's next run, if the time is known, and gives it a turn.
    pub fn begin(&mut self, id: &str) -> bool {
        let has_time = self.has_time;
        self.change(id, |job, now| {
            if has_time {
                job.begin(now.wall);
            }
        })
    }

    /// Makes a job read its record again, since someone has changed it.
    pub fn reread(&mut self, id: &str) {
        self.change(id, |job, _| job.reread());
    }

    pub fn job(&mut self, id: &str) -> Option<&mut Job> {
        match self.jobs.get_mut(id)? {
            Entry::Live(queued) => Some(&mut queued.job),
            Entry::Finished(_) => None,
        }
    }

    fn take(&mut self, id: &str) -> Option<Entry> {
        let entry = self.jobs.remove(id)?;
        if let Entry::Live(queued) = &entry {
            self.queue.remove(queued.place);
        }
        Some(entry)
    }

    fn ids_where(&self, test: impl Fn(&Job) -> bool) -> Vec<Arc<str>> {
        let jobs = self.jobs.values().filter_map(Entry::job);
        jobs.filter(|job| test(job))
            .map(|job| job.id().clone())
            .collect()
    }
}

/// What the loops do.
impl Registry {
    pub fn begin_loop(&mut self) {
        self.loops += 1;
        self.release_held_back();
    }

    /// A loop has begun to shut down, or is gone.
    pub fn end_loop(&mut self) {
        self.loops -= 1;
        for id in self.ids_where(Job::has_work_left) {
            self.wake(&id);
        }
    }

    pub fn has_loop(&self) -> bool {
        self.loops > 0
    }

    /// Whether a shutdown should wait for the store, to record a result or to learn of a claim.
    pub fn is_unsettled(&self) -> bool {
        let now = self.time.now().steady;
        let is_worth_a_try =
            |job: &Job| !self.unreachable.contains(job.id()) || job.has_result_to_save(now);
        let mut jobs = self.jobs.values().filter_map(Entry::job);
        self.has_time && jobs.any(|job| job.has_work_for_the_store() && is_worth_a_try(job))
    }

    /// When there is next something to do, on the wall clock.
    pub fn next_due(&self) -> Option<Milli> {
        self.time.next_look(self.queue.next_due())
    }

    /// Takes a reading of the wall clock.
    pub fn observe(&mut self, wall: Option<Milli>, effects: &mut Effects) {
        self.has_time = wall.is_some();
        let Some(wall) = wall else { return };
        // With a store, one replica's wrong clock would do lasting harm to all.
        let may_doubt = self.store.is_some() && self.has_loop();
        let reading = self.time.observe(wall, may_doubt);
        if let Some(message) = reading.complaint {
            effects
                .events
                .push(Event::general(EventKind::WrongClock, message));
        }
        if reading.may_have_slept {
            for id in self.ids_where(Job::has_lease) {
                self.reread(&id);
            }
        }
        if let Some(step) = reading.step {
            self.follow(step);
        }
        if self.may_start() {
            self.release_held_back();
        }
    }

    /// Gives a turn to jobs that are due, until `most_requests` of them have asked the store.
    pub fn take_turns(&mut self, most_requests: usize, effects: &mut Effects) {
        if !self.has_time {
            return;
        }
        while let Some(id) = self.queue.pop_woken(self.time.now().wall) {
            self.wake(&id);
        }
        for _ in 0..MOST_TURNS {
            if effects.requests.len() >= most_requests {
                break;
            }
            let Some(id) = self.queue.pop_ready() else {
                break;
            };
            self.take_turn(id, effects);
        }
    }

    /// Ends a call to the store.
    pub fn answered(
        &mut self,
        id: &Arc<str>,
        answer: Result<Answer, String>,
        effects: &mut Effects,
    ) {
        let name = self.replica_name.clone();
        let setting = self.setting(&name);
        let Some(job) = self.job(id) else { return };
        let heard = job.hear(answer, setting);
        let events = job.take_events();
        let is_fault = |event: &Event| event.kind == EventKind::StoreFailed;
        if !setting.may_start && (heard.is_err() || events.iter().any(is_fault)) {
            self.unreachable.insert(id.clone());
        }
        self.report(events, effects);
        match heard {
            Ok(launch) => {
                effects.launches.extend(launch);
                self.wake(id);
            }
            Err(setback) => {
                let event = |cause| Event::new(id, EventKind::StoreFailed, None, cause);
                self.report(setback.cause.map(event), effects);
                self.sleep(
                    id,
                    Some(setting.now.wall_at(setting.now.steady + setback.wait)),
                );
            }
        }
    }

    /// Ends a call whose loop is gone. The next loop finds out what became of it.
    pub fn abandon_call(&mut self, id: &Arc<str>) {
        if let Some(job) = self.job(id) {
            job.abandon_call();
        }
        self.wake(id);
    }

    /// Gives back the job, if it had been removed and was only waiting for this.
    pub fn end_run(&mut self, id: &str, token: u64, result: LoggedRun) -> Option<Entry> {
        let job = self.job(id)?;
        job.end_run(token, result);
        if job.is_retired && !job.has_work_left() {
            return self.take(id);
        }
        self.wake(id);
        None
    }

    /// Passes events on, but only a few of the store's faults.
    pub fn report(&mut self, events: impl IntoIterator<Item = Event>, effects: &mut Effects) {
        let now = self.time.now().steady;
        for event in events {
            effects.events.extend(match event.kind {
                EventKind::StoreFailed => self.store_faults.pass(event, now),
                _ => Some(event),
            });
        }
    }

    fn take_turn(&mut self, id: Arc<str>, effects: &mut Effects) {
        self.sleep(&id, None);
        let name = self.replica_name.clone();
        let setting = self.setting(&name);
        if !setting.may_start {
            self.held_back.insert(id.clone());
        }
        let Some(job) = self.job(&id) else { return };
        let turn = job.turn(setting);
        let (events, state, is_retired) = (job.take_events(), job.state(), job.is_retired);
        self.report(events, effects);
        match turn {
            Turn::Done(launch) => {
                effects.launches.extend(launch);
                self.wake(&id);
            }
            Turn::Ask(swap) => effects.requests.push(Request { id, swap }),
            Turn::Sleep(until) => self.sleep(&id, until),
            Turn::Finish if is_retired => effects.finished.extend(self.remove(&id)),
            Turn::Finish => effects
                .finished
                .extend(self.jobs.insert(id, Entry::Finished(state))),
        }
    }

    fn may_start(&self) -> bool {
        self.has_loop() && !self.time.is_in_doubt()
    }

    fn setting<'a>(&self, replica_name: &'a str) -> Setting<'a> {
        Setting {
            now: self.time.now(),
            has_store: self.store.is_some(),
            has_fleet: self.has_fleet,
            may_start: self.may_start(),
            replica_name,
        }
    }

    fn follow(&mut self, step: ClockStep) {
        let mut moved = Vec::new();
        for (id, entry) in &mut self.jobs {
            if let Entry::Live(queued) = entry
                && queued.job.follow(step)
            {
                moved.push(id.clone());
            }
        }
        for id in moved {
            self.wake(&id);
        }
    }

    fn release_held_back(&mut self) {
        self.unreachable = HashSet::new();
        for id in core::mem::take(&mut self.held_back) {
            self.wake(&id);
        }
    }

    /// Gives a job a turn. One that is already waiting for it keeps its place, or moves up.
    fn wake(&mut self, id: &str) {
        let Some(Entry::Live(queued)) = self.jobs.get_mut(id) else {
            return;
        };
        let patience = queued.job.patience().as_millis() as i64;
        let deadline = self.time.now().wall.plus_millis(patience);
        if !matches!(queued.place, Some(Place::Ready(own)) if own.time <= deadline) {
            self.queue.remove(queued.place);
            queued.place = Some(self.queue.add_ready(queued.job.id().clone(), deadline));
        }
    }

    /// With no time, it sleeps until something wakes it.
    fn sleep(&mut self, id: &str, until: Option<Milli>) {
        if let Some(Entry::Live(queued)) = self.jobs.get_mut(id) {
            self.queue.remove(queued.place);
            queued.place = until.map(|until| self.queue.add_asleep(queued.job.id().clone(), until));
        }
    }
}
