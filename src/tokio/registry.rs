//! A scheduler's jobs, in the order in which they are due. Nothing here waits.
//!
//! It is used under a lock, so it runs none of the user's code: what is to be started, reported or
//! dropped is handed back as [`Effects`].

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use std::collections::HashMap;

use schedule_engine::Milli;

use super::clock::{StepDetector, system_time};
use super::job::{Job, Launch, Proposal, Turn};
use super::store::{Answer, AnyStore, Request};
use super::{Event, JobStatus};
use crate::TriggerState;

/// How many jobs get a turn before other tasks do.
const BATCH: usize = 256;

/// When a job is due, and a serial number so that those due together go in turn.
type Place = (Milli, u64);

pub(super) struct Queued {
    job: Job,
    place: Option<Place>,
}

pub(super) enum Entry {
    Live(Box<Queued>),
    Finished(TriggerState),
}

impl Entry {
    fn state(&self) -> TriggerState {
        match self {
            Self::Live(queued) => queued.job.state(),
            Self::Finished(state) => *state,
        }
    }
}

/// What is going on under an id. It outlasts a job that is removed, so that the next cannot overlap
/// it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Activity {
    runs: usize,
    is_asking: bool,
}

/// A request that is to be sent to the store.
pub(super) struct Call {
    pub store: Arc<dyn AnyStore>,
    pub id: Arc<str>,
    pub request: Request,
    pub proposal: Option<Proposal>,
}

#[derive(Default)]
pub(super) struct Effects {
    pub launches: Vec<Launch>,
    pub calls: Vec<Call>,
    pub events: Vec<Event>,
    pub finished: Vec<Entry>,
}

#[derive(Default)]
pub(super) struct Registry {
    pub store: Option<Arc<dyn AnyStore>>,
    jobs: HashMap<Arc<str>, Entry>,
    queue: BTreeMap<Place, Arc<str>>,
    activities: HashMap<Arc<str>, Activity>,
    serial: u64,
    /// The last reading of the wall clock.
    now: Milli,
    steps: StepDetector,
}

impl Registry {
    pub fn contains(&self, id: &str) -> bool {
        self.jobs.contains_key(id)
    }

    pub fn len(&self) -> usize {
        self.jobs.len()
    }

    pub fn state(&self, id: &str) -> Option<TriggerState> {
        self.jobs.get(id).map(Entry::state)
    }

    pub fn statuses(&self) -> Vec<JobStatus> {
        let status = |(id, entry): (&Arc<str>, &Entry)| {
            let job = match entry {
                Entry::Live(queued) => Some(&queued.job),
                Entry::Finished(_) => None,
            };
            JobStatus {
                id: id.clone(),
                next_run: job.and_then(Job::next_run).map(system_time),
                is_paused: job.is_some_and(Job::is_paused),
                is_running: self.activity(id).runs > 0,
                state: entry.state(),
            }
        };
        self.jobs.iter().map(status).collect()
    }

    pub fn next_due(&self) -> Option<Milli> {
        self.queue.first_key_value().map(|(&(due, _), _)| due)
    }

    /// Adds a job, which carries on from any that had its id. That one is given back.
    pub fn insert(&mut self, mut job: Job) -> Option<Entry> {
        let id = job.id().clone();
        let mut old = self.remove(&id);
        if let Some(old) = &mut old {
            job = job.resume(old.state());
            if let Entry::Live(old) = old {
                job.inherit(&mut old.job);
            }
        }
        self.jobs
            .insert(id, Entry::Live(Box::new(Queued { job, place: None })));
        old
    }

    pub fn remove(&mut self, id: &str) -> Option<Entry> {
        let entry = self.jobs.remove(id)?;
        if let Entry::Live(queued) = &entry
            && let Some(place) = queued.place
        {
            self.queue.remove(&place);
        }
        Some(entry)
    }

    /// Changes a job and gives it a turn. Says whether there is one that is not finished.
    pub fn change(&mut self, id: &str, change: impl FnOnce(&mut Job)) -> bool {
        let Some(job) = self.job(id) else {
            return false;
        };
        change(job);
        self.wake(id);
        true
    }

    /// Takes a reading of the wall clock.
    pub fn observe(&mut self, now: Milli) {
        self.now = now;
        let Some(step) = self.steps.observe(now) else {
            return;
        };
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

    /// Gives a turn to jobs that are due, until `most_calls` of them have asked the store.
    pub fn take_turns(&mut self, most_calls: usize, effects: &mut Effects) {
        for _ in 0..BATCH {
            match self.queue.first_key_value() {
                Some((&(due, _), id)) if due <= self.now && effects.calls.len() < most_calls => {
                    self.take_turn(id.clone(), effects);
                }
                _ => break,
            }
        }
    }

    fn take_turn(&mut self, id: Arc<str>, effects: &mut Effects) {
        self.enqueue(&id, None);
        let now = self.now;
        let activity = self.activity(&id);
        let has_store = self.store.is_some();
        let Some(job) = self.job(&id).filter(|_| !activity.is_asking) else {
            return;
        };
        effects.events.extend(job.take_unreported());
        let turn = job.turn_by_runs(now, activity.runs).unwrap_or_else(|| {
            if has_store {
                job.turn_with_store(now)
            } else {
                job.turn_alone(now, &mut effects.events)
            }
        });
        match turn {
            Turn::Launch(launch) => {
                self.launch(launch, effects);
                self.wake(&id);
            }
            Turn::Ask(request, proposal) => self.ask(id, request, proposal, effects),
            Turn::SleepUntil(due) => self.enqueue(&id, Some(due)),
            Turn::Rest => {}
            Turn::Finish => {
                let state = job.state();
                effects
                    .finished
                    .extend(self.jobs.insert(id, Entry::Finished(state)));
            }
        }
    }

    /// Reads the record of each idle job whose last claim got no answer, in case it took effect.
    pub fn settle_claims(&mut self, effects: &mut Effects) {
        let mut in_doubt = Vec::new();
        for (id, entry) in &self.jobs {
            if let Entry::Live(queued) = entry
                && queued.job.has_claim_in_doubt()
                && self.activity(id) == Activity::default()
            {
                in_doubt.push(id.clone());
            }
        }
        for id in in_doubt {
            self.ask(id, Request::Load, None, effects);
        }
    }

    fn ask(
        &mut self,
        id: Arc<str>,
        request: Request,
        proposal: Option<Proposal>,
        effects: &mut Effects,
    ) {
        let Some(store) = self.store.clone() else {
            return;
        };
        self.update_activity(&id, |activity| activity.is_asking = true);
        effects.calls.push(Call {
            store,
            id,
            request,
            proposal,
        });
    }

    /// Ends a call to the store. A run that it claimed is started even if its job has gone.
    pub fn answered(
        &mut self,
        id: &Arc<str>,
        answer: Result<Answer, String>,
        proposal: &mut Option<Proposal>,
        effects: &mut Effects,
    ) {
        self.end_call(id);
        if let (Ok(Answer::Swapped(_)), Some(proposal)) = (&answer, proposal.as_mut()) {
            effects.events.append(&mut proposal.events);
            if let Some(launch) = proposal.launch.take() {
                self.launch(launch, effects);
            }
        }
        let now = self.now;
        let Some(job) = self.job(id) else { return };
        let events = &mut effects.events;
        match answer.and_then(|answer| job.hear(answer, proposal.as_ref(), now, events)) {
            Ok(Some(launch)) => self.launch(launch, effects),
            Ok(None) => {}
            Err(cause) => {
                let retry_at = job.back_off(cause, now, events);
                self.enqueue(id, Some(retry_at));
            }
        }
    }

    pub fn end_call(&mut self, id: &Arc<str>) {
        self.update_activity(id, |activity| activity.is_asking = false);
        self.wake(id);
    }

    pub fn end_run(&mut self, id: &Arc<str>) {
        self.update_activity(id, |activity| activity.runs -= 1);
        self.wake(id);
    }

    fn launch(&mut self, launch: Launch, effects: &mut Effects) {
        self.update_activity(&launch.work.identity.id, |activity| activity.runs += 1);
        effects.launches.push(launch);
    }

    fn job(&mut self, id: &str) -> Option<&mut Job> {
        match self.jobs.get_mut(id)? {
            Entry::Live(queued) => Some(&mut queued.job),
            Entry::Finished(_) => None,
        }
    }

    /// Gives a job a turn, after those that are already due.
    fn wake(&mut self, id: &str) {
        self.enqueue(id, Some(self.now));
    }

    /// Moves a job in the queue, or with no time takes it out.
    fn enqueue(&mut self, id: &str, due: Option<Milli>) {
        let Some(Entry::Live(queued)) = self.jobs.get_mut(id) else {
            return;
        };
        if let Some(place) = queued.place.take() {
            self.queue.remove(&place);
        }
        if let Some(due) = due {
            self.serial += 1;
            queued.place = Some((due, self.serial));
            self.queue
                .insert((due, self.serial), queued.job.id().clone());
        }
    }

    fn activity(&self, id: &str) -> Activity {
        self.activities.get(id).copied().unwrap_or_default()
    }

    fn update_activity(&mut self, id: &Arc<str>, update: impl FnOnce(&mut Activity)) {
        let mut activity = self.activity(id);
        update(&mut activity);
        if activity != Activity::default() {
            self.activities.insert(id.clone(), activity);
            return;
        }
        self.activities.remove(id);
        if self.activities.is_empty() {
            self.activities.shrink_to(BATCH);
        }
    }
}
