//! One job, and what it does when its turn comes. Nothing here waits.
//!
//! Instants are on the system's clock unless they come from the trigger.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::time::Duration;

use schedule_engine::Milli;
use schedule_engine::text::Period;

use super::clock::{ClockStep, Lead, duration, random_seed, system_time};
use super::context::Identity;
use super::handler::Handler;
use super::job_schedule::AnySchedule;
use super::replica::{Finding, Replica};
use super::store::{Answer, Request};
use super::{Event, EventKind, JobOptions};
use crate::standalone::Rfc3339;
use crate::trigger::{Run, Step};
use crate::{Trigger, TriggerState};

/// How many runs of a backlog may overlap freely. Beyond that, it catches up at twice its own pace.
const BACKLOG_RUNS: usize = 16;

/// What it takes to run a job.
#[derive(Clone)]
pub(super) struct Work {
    pub identity: Arc<Identity>,
    pub handler: Handler,
    pub timeout: Option<Duration>,
}

/// A run that is to be started.
pub(super) struct Launch {
    pub work: Work,
    pub scheduled: Milli,
    pub state: TriggerState,
}

/// A poll whose result holds only once the store has taken it.
pub(super) struct Proposal {
    state: TriggerState,
    pub launch: Option<Launch>,
    pub events: Vec<Event>,
}

/// What a job does with its turn.
pub(super) enum Turn {
    Launch(Launch),
    Ask(Request, Option<Proposal>),
    SleepUntil(Milli),
    /// Until something wakes it.
    Rest,
    Finish,
}

/// Why a job is not run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pause {
    ByRequest,
    #[cfg(feature = "parse")]
    ByDefinition,
}

pub(super) struct Job {
    work: Work,
    trigger: Trigger<AnySchedule>,
    grace: Duration,
    may_overlap: bool,
    pause: Option<Pause>,
    is_run_requested: bool,
    lead: Lead,
    /// When one more run of a backlog may begin, however many are going.
    catch_up_at: Milli,
    replica: Replica,
    unreported: Option<Box<Event>>,
}

impl Job {
    /// A job that has not begun.
    pub fn new(work: Work, schedule: AnySchedule, options: &JobOptions) -> Self {
        let trigger = Trigger::new(schedule, &work.identity.id, random_seed());
        let job = Self {
            work,
            trigger: trigger.missed(options.missed).grace(options.grace),
            grace: options.grace,
            may_overlap: options.may_overlap,
            pause: None,
            is_run_requested: false,
            lead: Lead::default(),
            catch_up_at: Milli::FIRST,
            replica: Replica::new(),
            unreported: None,
        };
        match options.saved {
            Some(saved) => job.resume(saved),
            None => job,
        }
    }

    pub fn resume(mut self, saved: TriggerState) -> Self {
        self.move_start(saved);
        self.trigger = self.trigger.resume(saved);
        self
    }

    /// Takes what does not depend on the schedule from the job that this one replaces.
    pub fn inherit(&mut self, old: &mut Self) {
        self.pause = old.pause.filter(|&pause| pause == Pause::ByRequest);
        self.is_run_requested = old.is_run_requested;
        if Lead::applies_to(self.trigger.schedule()) {
            self.lead = old.lead;
        }
        core::mem::swap(&mut self.replica, &mut old.replica);
    }

    /// Plans the next run, unless it is paused.
    pub fn begin(&mut self, now: Milli) {
        // A paused job must not mark as handled what other replicas are about to run.
        if !self.is_paused() || !self.state().has_begun() {
            self.trigger.begin(self.lead.trigger_time(now));
        }
        if self.is_paused() {
            self.trigger.suspend();
        }
    }

    pub fn id(&self) -> &Arc<str> {
        &self.work.identity.id
    }

    pub fn state(&self) -> TriggerState {
        self.trigger.state()
    }

    pub fn next_run(&self) -> Option<Milli> {
        self.state().next_due().map(|due| self.lead.wall_time(due))
    }

    pub fn is_paused(&self) -> bool {
        self.pause.is_some()
    }

    pub fn has_claim_in_doubt(&self) -> bool {
        self.replica.has_claim_in_doubt()
    }

    pub fn pause(&mut self, why: Pause) {
        self.pause.get_or_insert(why);
        self.trigger.suspend();
    }

    pub fn unpause(&mut self) {
        self.pause = None;
    }

    pub fn request_run(&mut self) {
        self.is_run_requested = true;
    }

    /// Says whether its place in the queue no longer holds.
    pub fn follow(&mut self, step: ClockStep) -> bool {
        let before = self.lead;
        self.lead = before.after(step, self.trigger.schedule());
        self.catch_up_at = Milli::FIRST;
        self.lead != before || matches!(step, ClockStep::Back(_))
    }

    /// A turn that needs no poll, if its `running` runs or a request decide it.
    pub fn turn_by_runs(&mut self, now: Milli, running: usize) -> Option<Turn> {
        if running > 0 && !self.may_overlap {
            Some(Turn::Rest)
        } else if self.is_run_requested {
            self.is_run_requested = false;
            let work = self.work.clone();
            Some(Turn::Launch(Launch {
                work,
                scheduled: now,
                state: self.state(),
            }))
        } else if running >= BACKLOG_RUNS && now < self.catch_up_at {
            Some(Turn::SleepUntil(self.catch_up_at))
        } else {
            None
        }
    }

    /// Its turn in a scheduler with no store.
    pub fn turn_alone(&mut self, now: Milli, events: &mut Vec<Event>) -> Turn {
        self.begin(now);
        if self.is_paused() {
            return Turn::Rest;
        }
        let step = self.trigger.step(self.lead.trigger_time(now));
        self.pace(now);
        match self.launch_for(step, self.state(), now, events) {
            Some(launch) => Turn::Launch(launch),
            None => self.wait(step),
        }
    }

    /// Its turn in a scheduler with a store, where nothing counts until it is stored.
    pub fn turn_with_store(&mut self, now: Milli) -> Turn {
        self.begin(now);
        if self.replica.needs_load() {
            return Turn::Ask(Request::Load, None);
        }
        let mut trial = self.trigger.clone();
        let step = if self.is_paused() {
            Step::default()
        } else {
            trial.step(self.lead.trigger_time(now))
        };
        let state = trial.state();
        if self.replica.holds(state) && step.run.is_none() {
            return self.wait(step);
        }
        if step.run.is_some() {
            self.replica.claim(state);
        }
        let mut events = Vec::new();
        let launch = self.launch_for(step, state, now, &mut events);
        Turn::Ask(
            self.replica.swap(state),
            Some(Proposal {
                state,
                launch,
                events,
            }),
        )
    }

    /// Takes in the store's answer. It may turn up a run that is this process's to start.
    pub fn hear(
        &mut self,
        answer: Answer,
        proposal: Option<&Proposal>,
        now: Milli,
        events: &mut Vec<Event>,
    ) -> Result<Option<Launch>, String> {
        match (answer, proposal) {
            (Answer::Loaded(text), _) => {
                let finding = self.replica.loaded(text)?;
                return Ok(self.act_on(finding, now, events));
            }
            (Answer::Swapped(text), Some(proposal)) => {
                self.replica.swapped(text, proposal.state);
                self.adopt(proposal.state, now);
            }
            _ => self.replica.outrun(),
        }
        Ok(None)
    }

    /// Reports that the store failed, and gives the time at which to try again.
    pub fn back_off(&mut self, cause: String, now: Milli, events: &mut Vec<Event>) -> Milli {
        events.push(self.event(EventKind::StoreFailed, None, cause));
        now.plus_millis(self.replica.back_off())
    }

    fn act_on(&mut self, finding: Finding, now: Milli, events: &mut Vec<Event>) -> Option<Launch> {
        let trigger_time = self.lead.trigger_time(now);
        match finding {
            Finding::NoRecord => None,
            Finding::State(state) => {
                self.adopt(state, now);
                None
            }
            Finding::OwnClaim(state) => {
                self.adopt(state, now);
                let run = Run::last_of(state)?;
                let step = if self.trigger.is_too_late(run, trigger_time) {
                    Step {
                        skipped: Some((run.scheduled, run.scheduled)),
                        ..Step::default()
                    }
                } else {
                    Step {
                        run: Some(run),
                        ..Step::default()
                    }
                };
                self.launch_for(step, state, now, events)
            }
            Finding::Forgotten => {
                self.trigger.skip_until(trigger_time);
                let cause = "its record is gone or older than it was, so it carries on from now";
                events.push(self.event(EventKind::StoreFailed, None, cause.into()));
                None
            }
        }
    }

    fn adopt(&mut self, stored: TriggerState, now: Milli) {
        self.move_start(stored);
        self.trigger.adopt(stored, self.lead.trigger_time(now));
        self.begin(now);
        self.pace(now);
    }

    fn move_start(&mut self, saved: TriggerState) {
        let Some(start) = saved.start() else { return };
        let start = Milli::from_unix_saturating(start.0);
        if let Err(cause) = self.trigger.schedule_mut().move_start(start) {
            let start = Rfc3339(start);
            let message = format!("it cannot count from its saved start, {start}: {cause}");
            self.unreported = Some(Box::new(self.event(EventKind::Warning, None, message)));
        }
    }

    /// What went wrong since its last turn, in a call that could not report it.
    pub fn take_unreported(&mut self) -> Option<Event> {
        self.unreported.take().map(|event| *event)
    }

    /// Holds back the next run of a backlog. One that is on time is never held back.
    fn pace(&mut self, now: Milli) {
        let is_behind = self.next_run().is_some_and(|due| due <= now);
        self.catch_up_at = match self.state().gap() {
            Some(gap) if is_behind => now.plus_millis(gap / 2),
            _ => Milli::FIRST,
        };
    }

    fn wait(&self, step: Step) -> Turn {
        match step.wait_until {
            Some(due) => Turn::SleepUntil(self.lead.wall_time(due)),
            None if self.is_paused() => Turn::Rest,
            None => Turn::Finish,
        }
    }

    /// The run of a poll, with events for what it skipped and for its being late.
    fn launch_for(
        &self,
        step: Step,
        state: TriggerState,
        now: Milli,
        events: &mut Vec<Event>,
    ) -> Option<Launch> {
        if let Some((first, last)) = step.skipped {
            let message = if first == last {
                format!("it is too late for the run of {}", Rfc3339(first))
            } else {
                format!(
                    "it is too late for the runs from {} to {}",
                    Rfc3339(first),
                    Rfc3339(last)
                )
            };
            events.push(self.event(EventKind::Skipped, Some(first), message));
        }
        let Run { scheduled, due } = step.run?;
        let lateness = self.lead.trigger_time(now).millis_since(due).max(0);
        if duration(lateness) > self.grace {
            let lateness = Period(lateness);
            let message = format!("the run of {} begins {lateness} late", Rfc3339(scheduled));
            events.push(self.event(EventKind::Late, Some(scheduled), message));
        }
        Some(Launch {
            work: self.work.clone(),
            scheduled,
            state,
        })
    }

    fn event(&self, kind: EventKind, scheduled: Option<Milli>, message: String) -> Event {
        Event {
            id: self.id().clone(),
            kind,
            scheduled: scheduled.map(system_time),
            message,
        }
    }
}
