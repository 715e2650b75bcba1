//! One job. Nothing here waits.
//!
//! On its turn, a job works out what its record should become (`turn`, `attempts`), or else when to
//! look again (`waiting`). Nothing in that proposal counts until the store has taken it (`answers`).
//!
//! Instants are on the system's clock unless they come from the trigger.

mod answers;
mod attempts;
mod reports;
mod turn;
mod waiting;

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::mem::take;
use core::time::Duration;

use schedule_engine::Milli;

use self::answers::{Call, Doubt};
use self::attempts::OwnRun;
pub(super) use self::turn::{Setting, Turn};
use super::clock::{ClockStep, Lead, duration, random_seed, system_time};
use super::context::Identity;
use super::handler::Handler;
use super::job_schedule::AnySchedule;
use super::lease::LeaseWatch;
use super::options::Rules;
use super::record::Revision;
use super::replica::Replica;
use super::{Event, EventKind, JobOptions, JobStatus};
use crate::standalone::Rfc3339;
use crate::{Trigger, TriggerState};

/// However rare a job is, it waits no longer than this behind more frequent ones.
const MOST_PATIENCE: Duration = Duration::from_secs(3600);

/// A run that is to be started.
pub(super) struct Launch {
    pub identity: Arc<Identity>,
    pub handler: Handler,
    pub timeout: Option<Duration>,
    pub token: u64,
    pub scheduled: Milli,
    pub due: Milli,
    pub attempt: u32,
    pub state: TriggerState,
    pub lease: Option<LeaseWatch>,
}

/// Why this process does not run a job.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pause {
    ByRequest,
    #[cfg(feature = "parse")]
    ByDefinition,
}

pub(super) struct Job {
    identity: Arc<Identity>,
    handler: Handler,
    trigger: Trigger<AnySchedule>,
    rules: Rules,
    /// The definition that it was made from, if it is a stored job.
    pub revision: Option<Revision>,
    pause: Option<Pause>,
    is_run_requested: bool,
    /// It has been removed, and stays only until its runs have ended and been recorded.
    pub is_retired: bool,
    /// Whether the trigger has yet to take the state in the record, even if that is unchanged.
    must_adopt: bool,
    has_reported_clock: bool,
    /// The last year that was reported to be outside its calendars.
    reported_year: u32,
    lead: Lead,
    /// When one more run of a backlog may begin, however many are going.
    catch_up_at: Milli,
    replica: Replica,
    runs: Vec<OwnRun>,
    call: Option<Box<Call>>,
    doubt: Option<Box<Doubt>>,
    /// What has yet to be reported.
    events: Vec<Event>,
}

impl Job {
    /// A job that has not begun.
    pub fn new(
        identity: Identity,
        handler: Handler,
        schedule: AnySchedule,
        options: &JobOptions,
    ) -> Self {
        let trigger = Trigger::new(schedule, &identity.id, random_seed());
        let job = Self {
            identity: Arc::new(identity),
            handler,
            trigger: trigger.missed(options.missed).grace(options.rules.grace),
            rules: options.rules,
            revision: None,
            pause: None,
            is_run_requested: false,
            is_retired: false,
            must_adopt: true,
            has_reported_clock: false,
            reported_year: 0,
            lead: Lead::default(),
            catch_up_at: Milli::FIRST,
            replica: Replica::new(),
            runs: Vec::new(),
            call: None,
            doubt: None,
            events: Vec::new(),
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

    /// Takes what does not depend on the schedule from the job that had this one's id.
    pub fn inherit(&mut self, old: &mut Self) {
        core::mem::swap(&mut self.replica, &mut old.replica);
        self.runs = take(&mut old.runs);
        self.call = old.call.take();
        self.doubt = old.doubt.take();
        self.events.append(&mut old.events);
        let origin = |job: &Self| job.revision.map(|revision| revision.origin);
        if origin(self) != origin(old) && old.revision.is_some() {
            self.disown_runs();
        }
        if old.is_retired || self.revision.is_some() {
            self.reread();
        } else {
            self.must_adopt = old.must_adopt;
        }
        if !old.is_retired {
            self.pause = old.pause.filter(|&pause| pause == Pause::ByRequest);
            self.is_run_requested = old.is_run_requested;
            if Lead::applies_to(self.trigger.schedule()) {
                self.lead = old.lead;
            }
        }
    }

    /// Plans the next run, unless it is paused.
    pub fn begin(&mut self, now: Milli) {
        // A paused job must not mark as handled what other replicas are about to run.
        if self.pause.is_none() || !self.state().has_begun() {
            self.trigger.begin(self.lead.trigger_time(now));
        }
        if self.pause.is_some() {
            self.trigger.suspend();
        }
    }

    pub fn id(&self) -> &Arc<str> {
        &self.identity.id
    }

    pub fn state(&self) -> TriggerState {
        self.trigger.state()
    }

    pub fn status(&self) -> JobStatus {
        JobStatus {
            id: self.id().clone(),
            next_run: self.next_run().map(system_time),
            is_paused: self.is_paused(),
            is_running: self.running() > 0,
            state: self.state(),
        }
    }

    /// Those of its schedule that no compiler has shown.
    pub fn warnings(&self) -> Vec<Event> {
        let messages = self.trigger.schedule().warnings().into_iter();
        let event = |message| self.event(EventKind::Warning, None, message);
        messages.map(event).collect()
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        take(&mut self.events)
    }

    pub fn pause(&mut self, why: Pause) {
        self.pause.get_or_insert(why);
        self.trigger.suspend();
    }

    /// What passed meanwhile is given up, unless the record shows that another replica took over.
    pub fn unpause(&mut self) {
        if self.pause.take().is_some() {
            self.reread();
        }
    }

    pub fn request_run(&mut self) {
        self.is_run_requested = true;
    }

    /// Says that the record may have changed, even since a call that is under way was answered.
    pub fn reread(&mut self) {
        self.replica.read_at = None;
        if let Some(call) = &mut self.call {
            call.may_be_outdated = true;
        }
    }

    /// Its record was deleted on purpose.
    pub fn forget(&mut self, now: super::clock::Now) {
        self.disown_runs();
        self.replica.see(None, None, now.steady);
        self.begin_afresh(now.wall);
        self.reread();
    }

    /// Says whether its place in the queue no longer holds.
    pub fn follow(&mut self, step: ClockStep) -> bool {
        let before = self.lead;
        self.lead = before.after(step, self.trigger.schedule());
        self.catch_up_at = Milli::FIRST;
        self.lead != before || matches!(step, ClockStep::Back(_))
    }

    /// How long it can wait for its turn before that does harm.
    pub fn patience(&self) -> Duration {
        let gap = self
            .trigger
            .gap_after_next()
            .map_or(MOST_PATIENCE, duration);
        if self.runs.is_empty() && self.replica.open_runs().next().is_none() {
            gap.min(MOST_PATIENCE)
        } else {
            gap.min(self.rules.lease_length() / 10)
        }
    }

    fn is_paused(&self) -> bool {
        self.pause.is_some() || self.replica.record().is_some_and(|record| record.is_paused)
    }

    fn next_run(&self) -> Option<Milli> {
        let due = self.state().next_due().filter(|_| !self.is_paused())?;
        Some(self.lead.wall_time(due))
    }

    fn adopt(&mut self, stored: TriggerState, now: Milli) {
        self.must_adopt = false;
        self.move_start(stored);
        self.trigger.adopt(stored, self.lead.trigger_time(now));
        self.begin(now);
        self.pace(now);
    }

    fn begin_afresh(&mut self, now: Milli) {
        self.lead = Lead::default();
        self.trigger.reset();
        self.begin(now);
    }

    fn move_start(&mut self, saved: TriggerState) {
        let Some(start) = saved.start() else { return };
        let start = Milli::from_unix_saturating(start.0);
        if let Err(cause) = self.trigger.schedule_mut().move_start(start) {
            let start = Rfc3339(start);
            let message = format!("it cannot count from its saved start, {start}: {cause}");
            self.report(EventKind::Warning, None, message);
        }
    }

    /// Holds back the next run of a backlog. One that is on time is never held back.
    fn pace(&mut self, now: Milli) {
        let is_behind = self.next_run().is_some_and(|due| due <= now);
        self.catch_up_at = match self.state().gap() {
            Some(gap) if is_behind => now.plus_millis(gap / 2),
            _ => Milli::FIRST,
        };
    }

    fn event(&self, kind: EventKind, scheduled: Option<Milli>, message: String) -> Event {
        Event::new(self.id(), kind, scheduled.map(system_time), message)
    }

    fn report(&mut self, kind: EventKind, scheduled: Option<Milli>, message: String) {
        self.events.push(self.event(kind, scheduled, message));
    }
}
