//! The attempts at a job's runs: leases, results and retries.

use alloc::format;
use alloc::string::String;
use core::time::Duration;

use schedule_engine::Milli;
use schedule_engine::text::Printable;
use tokio::time::Instant;

use super::turn::{Proposal, Setting, Start};
use super::{Job, Launch};
use crate::standalone::Rfc3339;
use crate::tokio::backend::LoggedRun;
use crate::tokio::clock::{Now, random_seed};
use crate::tokio::lease::Lease;
use crate::tokio::record::{Holder, OpenRun};
use crate::tokio::{EventKind, RunOutcome};

/// An attempt of this process that is going, or whose result is not stored yet.
pub(super) struct OwnRun {
    pub token: u64,
    pub scheduled: Milli,
    pub claim: Claim,
    pub result: Option<LoggedRun>,
    pub began: Milli,
    pub slowness: Slowness,
}

/// What has been done about a run that keeps the next one waiting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slowness {
    None,
    /// The record was read, to see whether another replica has made that one.
    Suspected,
    Reported,
}

/// What entitles a run to have its result stored.
pub(super) enum Claim {
    /// It is in the record. With no store, nothing can take it away, so it has no lease.
    Open(Option<Lease>),
    /// It only goes into the history.
    History,
    None,
}

impl OwnRun {
    pub fn lease(&self) -> Option<&Lease> {
        match &self.claim {
            Claim::Open(lease) => lease.as_ref(),
            Claim::History | Claim::None => None,
        }
    }

    /// Stops it if it has a lease, and sees to it that its result is not stored.
    pub fn disown(&mut self) {
        self.lease().inspect(|lease| lease.revoke());
        self.claim = Claim::None;
    }
}

impl Job {
    pub(super) fn running(&self) -> usize {
        self.runs.iter().filter(|run| run.result.is_none()).count()
    }

    pub fn has_lease(&self) -> bool {
        self.runs.iter().any(|run| run.lease().is_some())
    }

    /// Whether it has a run or a call that has to be seen to its end.
    pub fn has_work_left(&self) -> bool {
        !self.runs.is_empty() || self.has_work_for_the_store()
    }

    /// Whether it has a result to store, or a claim whose run it has yet to start.
    pub fn has_work_for_the_store(&self) -> bool {
        self.runs.iter().any(|run| run.result.is_some())
            || self.call.is_some()
            || self.doubt.as_ref().is_some_and(|doubt| doubt.has_start)
            || self
                .replica
                .open_runs()
                .any(|(run, _)| self.is_unstarted(run))
    }

    fn is_unstarted(&self, run: &OpenRun) -> bool {
        self.replica.is_holder_of(run) && self.runs.iter().all(|own| own.token != run.token)
    }

    pub fn end_run(&mut self, token: u64, result: LoggedRun) {
        if let Some(run) = self.runs.iter_mut().find(|run| run.token == token) {
            run.result = Some(result);
            if run.slowness != Slowness::None {
                // Other replicas may have run the job since, however recent the last look was.
                self.reread();
            }
        }
        self.drop_disowned_results();
    }

    /// They belong to a job that was deleted.
    pub fn disown_runs(&mut self) {
        self.runs.iter_mut().for_each(OwnRun::disown);
        self.drop_disowned_results();
        self.doubt = None;
        if let Some(call) = &mut self.call {
            call.may_be_outdated = true;
            if let Some((proposal, _)) = &mut call.swap {
                proposal.start = None;
            }
        }
    }

    pub(super) fn drop_disowned_results(&mut self) {
        (self.runs).retain(|run| run.result.is_none() || !matches!(run.claim, Claim::None));
        if self.runs.is_empty() {
            self.runs.shrink_to_fit();
        }
    }

    /// `sent` is when the write that claimed it was sent. If that is too long ago for its lease,
    /// it stays in the record, and the next turn takes it up again.
    pub(super) fn launch(
        &mut self,
        Start { run, due }: Start,
        sent: Instant,
        setting: Setting<'_>,
    ) -> Option<Launch> {
        let length = Duration::from_millis(run.millis);
        let claim = match run.holder {
            Some(_) if setting.has_store && setting.now.steady > sent + length / 2 => {
                let message = format!("it answers too slowly for a lease of {length:?}");
                self.report(EventKind::StoreFailed, Some(run.scheduled), message);
                return None;
            }
            Some(_) => Claim::Open(setting.has_store.then(|| Lease::new(length, sent))),
            None if setting.has_fleet => Claim::History,
            None => Claim::None,
        };
        self.check_year(run.scheduled);
        let own = OwnRun {
            token: run.token,
            scheduled: run.scheduled,
            claim,
            result: None,
            began: setting.now.wall,
            slowness: Slowness::None,
        };
        let lease = own.lease().map(Lease::watch);
        self.runs.reserve_exact(1);
        self.runs.push(own);
        Some(Launch {
            identity: self.identity.clone(),
            handler: self.handler.clone(),
            timeout: self.rules.timeout,
            token: run.token,
            scheduled: run.scheduled,
            due,
            attempt: run.attempt,
            state: self.state(),
            lease,
        })
    }

    /// The same run, held by this process from now.
    pub(super) fn leased(&self, run: OpenRun, setting: Setting<'_>) -> OpenRun {
        OpenRun {
            token: random_seed(),
            at: setting.now.wall,
            millis: self.rules.lease_length().as_millis() as u64,
            holder: Some(Holder {
                writer: self.replica.writer,
                name: setting.replica_name.into(),
                renewals: 0,
            }),
            ..run
        }
    }

    /// Records the results of this process's runs, and renews the leases of those that go on.
    pub(super) fn record_results(&self, proposal: &mut Proposal, setting: Setting<'_>) {
        for own in &self.runs {
            let index = proposal.record.position(own.token);
            if let Some(result) = &own.result {
                proposal.settled.push(own.token);
                self.close(index, result, proposal, setting);
            } else if let Some(holder) =
                index.and_then(|at| proposal.record.open[at].holder.as_mut())
                && own
                    .lease()
                    .is_some_and(|lease| lease.renewal_due() <= setting.now.steady)
            {
                holder.renewals += 1;
            }
        }
    }

    /// Starts a run that this process claimed, but did not hear of in time.
    pub(super) fn take_up_own_claim(&self, proposal: &mut Proposal, setting: Setting<'_>) {
        let mut open = proposal.record.open.iter();
        if let Some(index) = open.position(|run| self.is_unstarted(run)) {
            self.start_open_run(index, proposal, setting);
        }
    }

    pub(super) fn end_expired_leases(&self, proposal: &mut Proposal, setting: Setting<'_>) {
        for (run, expiry) in self.replica.open_runs() {
            let Some(holder) = &run.holder else { continue };
            if self.replica.is_holder_of(run) || setting.now.steady < expiry {
                continue;
            }
            let result = LoggedRun {
                number: 0,
                scheduled: run.scheduled.to_unix(),
                started: run.at.to_unix(),
                ended: setting.now.wall.max(run.at).to_unix(),
                attempt: run.attempt,
                replica: holder.name.clone(),
                outcome: RunOutcome::Lost,
                message: format!("`{}` did not renew it in time", Printable(&holder.name)),
            };
            let message = result.message.clone();
            let event = self.event(EventKind::LeaseLost, Some(run.scheduled), message);
            proposal.events.push(event);
            self.close(
                proposal.record.position(run.token),
                &result,
                proposal,
                setting,
            );
        }
    }

    /// Starts a retry that is due, or a run that was asked for.
    pub(super) fn start_waiting_run(&self, proposal: &mut Proposal, setting: Setting<'_>) {
        if !self.has_room(Some(&proposal.record)) {
            return;
        }
        let now = setting.now;
        if self.is_run_requested {
            proposal.record.open.push(OpenRun::new(now.wall, true));
            return self.start_open_run(proposal.record.open.len() - 1, proposal, setting);
        }
        let is_due = |&(run, over): &(&OpenRun, Instant)| {
            self.wait_end(run, over, now)
                .is_some_and(|end| end <= now.wall)
        };
        let due = self.replica.open_runs().find(is_due);
        let Some(index) = due.and_then(|(run, _)| proposal.record.position(run.token)) else {
            return;
        };
        let run = &proposal.record.open[index];
        if run.attempt > 1 && self.is_past_window(run, now.wall) {
            let (scheduled, attempts) = (run.scheduled, run.attempt - 1);
            proposal.record.open.remove(index);
            self.give_up(scheduled, attempts, "its window has passed", proposal);
        } else {
            self.start_open_run(index, proposal, setting);
        }
    }

    /// When a run that is waiting may begin here. `None` if it is going, or is held by a pause.
    pub(super) fn wait_end(&self, run: &OpenRun, surely_over: Instant, now: Now) -> Option<Milli> {
        let may_begin = run.holder.is_none() && (run.is_requested || !self.is_paused());
        may_begin.then(|| run.at.min(now.wall_at(surely_over)))
    }

    fn start_open_run(&self, index: usize, proposal: &mut Proposal, setting: Setting<'_>) {
        let waiting = proposal.record.open[index].clone();
        let due = waiting.at;
        let run = self.leased(waiting, setting);
        proposal.record.open[index] = run.clone();
        proposal.start = Some(Start { run, due });
    }

    /// Logs an attempt. If it is the open run at `index`, that ends or waits for its retry.
    fn close(
        &self,
        index: Option<usize>,
        result: &LoggedRun,
        proposal: &mut Proposal,
        setting: Setting<'_>,
    ) {
        if setting.has_fleet {
            proposal
                .history
                .push(result.for_history(proposal.record.logged));
            proposal.record.logged = proposal.record.logged.saturating_add(1);
        }
        let Some(index) = index else { return };
        let run = proposal.record.open.remove(index);
        let (Some(retries), false) = (self.rules.retries, result.outcome == RunOutcome::Succeeded)
        else {
            return;
        };
        let delay = self.rules.delay_after(run.attempt);
        let at = setting.now.wall.plus_millis(delay.as_millis() as i64);
        if run.attempt > retries {
            self.give_up(run.scheduled, run.attempt, &result.message, proposal);
        } else if self.is_past_window(&run, at) {
            self.give_up(
                run.scheduled,
                run.attempt,
                "its window ends too soon",
                proposal,
            );
        } else {
            let retry = OpenRun {
                token: random_seed(),
                attempt: run.attempt.saturating_add(1),
                at,
                millis: delay.as_millis() as u64,
                holder: None,
                ..run
            };
            proposal.record.open.insert(index, retry);
        }
    }

    fn is_past_window(&self, run: &OpenRun, start: Milli) -> bool {
        !run.is_requested && self.lead.trigger_time(start) >= self.trigger.expiry(run.scheduled)
    }

    fn give_up(&self, scheduled: Milli, attempts: u32, cause: &str, proposal: &mut Proposal) {
        let attempts: String = match attempts {
            1 => "one attempt".into(),
            _ => format!("{attempts} attempts"),
        };
        let message = format!(
            "the run of {} has had {attempts}: {cause}",
            Rfc3339(scheduled)
        );
        (proposal.events).push(self.event(EventKind::GaveUp, Some(scheduled), message));
    }
}
