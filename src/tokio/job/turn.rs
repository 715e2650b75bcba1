//! What a job does when its turn comes.

use alloc::boxed::Box;
use alloc::vec::Vec;

use schedule_engine::Milli;

use super::answers::Call;
use super::{Job, Launch, Pause};
use crate::tokio::Event;
use crate::tokio::backend::{LoggedRun, Swap};
use crate::tokio::clock::Now;
use crate::tokio::record::{OpenRun, Record};

/// How many runs of a backlog may overlap freely. Beyond that, it catches up at twice its own pace.
const BACKLOG_RUNS: usize = 16;
/// Keeps the record of a job that may overlap from growing without end.
const MOST_OPEN_RUNS: usize = 64;

/// What a job has to know of its scheduler.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub now: Now,
    pub has_store: bool,
    pub has_fleet: bool,
    /// False during a shutdown, and while a jump of the clock is in doubt.
    pub may_start: bool,
    pub replica_name: &'a str,
}

pub(crate) enum Turn {
    /// It has done something, and wants another turn.
    Done(Option<Launch>),
    /// Asks the store for the record, or to swap it.
    Ask(Option<Swap>),
    /// Until then, or until something wakes it.
    Sleep(Option<Milli>),
    /// It has nothing more to do, ever.
    Finish,
}

/// A record, and what follows if the store takes it.
pub(super) struct Proposal {
    pub record: Record,
    pub start: Option<Start>,
    pub events: Vec<Event>,
    pub history: Vec<LoggedRun>,
    /// The tokens of the runs of this process whose results it records.
    pub settled: Vec<u64>,
}

/// An attempt that is to begin. It is leased if its run has a holder.
pub(super) struct Start {
    pub run: OpenRun,
    pub due: Milli,
}

/// What keeps the next occurrence from beginning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Obstacle {
    OwnRun,
    /// A run that another process holds, or that waits for a retry.
    OpenRun,
    Backlog,
}

impl Job {
    pub fn turn(&mut self, setting: Setting<'_>) -> Turn {
        if self.call.is_some() {
            return Turn::Sleep(None);
        }
        if self.is_retired && !self.has_work_left() {
            return Turn::Finish;
        }
        let now = setting.now;
        if self.is_active(setting) {
            self.begin(now.wall);
            // A run with no lease is no business of the store's.
            if self.is_run_requested && !self.rules.is_leased() && self.has_room(None) {
                self.is_run_requested = false;
                let run = OpenRun::new(now.wall, true);
                let launch = self.launch(Start { run, due: now.wall }, now.steady, setting);
                return Turn::Done(launch);
            }
        } else if !self.has_work_left() {
            return Turn::Sleep(None);
        }
        if setting.has_store && self.replica.read_at.is_none() {
            return self.ask(None, now);
        }
        let (proposal, step_until) = self.propose(setting);
        if !self.is_worth_storing(&proposal, setting) {
            return self.wait(step_until, setting);
        }
        if setting.has_store {
            return self.ask(Some(proposal), now);
        }
        Turn::Done(self.accept(proposal, None, now.steady, setting))
    }

    /// Whether it may begin runs here.
    pub(super) fn is_active(&self, setting: Setting<'_>) -> bool {
        setting.may_start && !self.is_retired
    }

    /// False for a stored job that was edited, until its new definition takes its place.
    pub(super) fn is_up_to_date(&self) -> bool {
        self.revision.is_none()
            || self.revision == self.replica.record().and_then(|record| record.revision)
    }

    pub(super) fn ask(&mut self, mut proposal: Option<Proposal>, now: Now) -> Turn {
        let swap = proposal.as_mut().map(|proposal| {
            proposal.record.writer = self.replica.writer;
            Swap {
                old: self.replica.text().cloned(),
                new: proposal.record.to_text(),
                runs: core::mem::take(&mut proposal.history),
            }
        });
        self.call = Some(Box::new(Call {
            swap: proposal.zip(swap.as_ref().map(|swap| swap.new.clone())),
            sent: now.steady,
            may_be_outdated: false,
        }));
        Turn::Ask(swap)
    }

    /// Also gives the time at which the trigger wants to be polled again, if it was polled.
    fn propose(&self, setting: Setting<'_>) -> (Proposal, Option<Milli>) {
        let known = self.replica.record().cloned();
        let mut proposal = Proposal {
            record: known.unwrap_or_else(|| self.first_record(setting.now.wall)),
            start: None,
            events: Vec::new(),
            history: Vec::new(),
            settled: Vec::new(),
        };
        self.record_results(&mut proposal, setting);
        self.take_up_own_claim(&mut proposal, setting);
        if !self.is_active(setting) || !self.is_up_to_date() {
            return (proposal, None);
        }
        self.end_expired_leases(&mut proposal, setting);
        if proposal.start.is_none() {
            self.start_waiting_run(&mut proposal, setting);
        }
        let is_free = proposal.start.is_none()
            && !proposal.record.is_paused
            && self.obstacle(Some(&proposal.record), setting.now).is_none();
        let step_until = match self.pause {
            None if is_free => self.start_occurrence(&mut proposal, setting),
            // Only a definition speaks for all replicas.
            None | Some(Pause::ByRequest) => None,
            #[cfg(feature = "parse")]
            Some(Pause::ByDefinition) => {
                proposal.record.state = self.state();
                None
            }
        };
        (proposal, step_until)
    }

    /// It does not show a pause of this process.
    fn first_record(&self, now: Milli) -> Record {
        let mut trigger = self.trigger.clone();
        trigger.begin(self.lead.trigger_time(now));
        Record::new(trigger.state())
    }

    fn is_worth_storing(&self, proposal: &Proposal, setting: Setting<'_>) -> bool {
        let is_news = match self.replica.record() {
            Some(known) => *known != proposal.record,
            // Only a fleet makes the record of a stored job.
            None if self.revision.is_some() => return false,
            None => self.is_active(setting),
        };
        is_news || proposal.start.is_some() || !proposal.settled.is_empty()
    }

    fn start_occurrence(&self, proposal: &mut Proposal, setting: Setting<'_>) -> Option<Milli> {
        let mut trial = self.trigger.clone();
        let now = self.lead.trigger_time(setting.now.wall);
        let step = trial.step(now);
        proposal.record.state = trial.state();
        proposal.events.extend(self.events_of(step, now));
        if let Some(firing) = step.run {
            let mut run = OpenRun::new(firing.scheduled, false);
            if self.rules.is_leased() {
                run = self.leased(run, setting);
                proposal.record.open.push(run.clone());
            }
            let due = self.lead.wall_time(firing.due);
            proposal.start = Some(Start { run, due });
        }
        step.wait_until.map(|until| self.lead.wall_time(until))
    }

    /// Whether one more attempt may be going, beside those here and those in `record`.
    pub(super) fn has_room(&self, record: Option<&Record>) -> bool {
        self.rules.may_overlap || (self.running() == 0 && !record.is_some_and(Record::has_lease))
    }

    pub(super) fn obstacle(&self, record: Option<&Record>, now: Now) -> Option<Obstacle> {
        let most_open = if self.rules.may_overlap {
            MOST_OPEN_RUNS
        } else {
            1
        };
        let is_full = record.is_some_and(|record| record.open.len() >= most_open);
        if self.running() > 0 && (is_full || !self.rules.may_overlap) {
            Some(Obstacle::OwnRun)
        } else if is_full {
            Some(Obstacle::OpenRun)
        } else if self.running() >= BACKLOG_RUNS && now.wall < self.catch_up_at {
            Some(Obstacle::Backlog)
        } else {
            None
        }
    }
}
