//! What a job makes of the store's answers.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::time::Duration;

use tokio::time::Instant;

use super::attempts::Claim;
use super::reports::ahead_of;
use super::turn::{Proposal, Setting, Start};
use super::{Job, Launch};
use crate::tokio::backend::Answer;
use crate::tokio::record::{OpenRun, Record};
use crate::tokio::{Event, EventKind, RunOutcome};
use crate::trigger::{Firing, Step};

/// Replicas lock each other out for moments all the time. This many tries take over ten seconds.
const MOST_QUIET_TRIES: u32 = 7;

/// A call to the store that is under way.
pub(super) struct Call {
    /// With the text of its record.
    pub swap: Option<(Proposal, String)>,
    pub sent: Instant,
    /// Whether the record is known to have been changed at about the same time.
    pub may_be_outdated: bool,
}

/// A swap that got no answer, and so may have taken effect or may still do so.
pub(super) struct Doubt {
    pub has_start: bool,
    /// The count of runs in its record, if it claims a run that has no lease.
    claimed_runs: Option<u64>,
    logged: u64,
    events: Vec<Event>,
    settled: Vec<u64>,
}

/// Why a job has to ask again, and how soon.
pub(crate) struct Setback {
    /// A sentence for the user, unless it is nothing unusual.
    pub cause: Option<String>,
    pub wait: Duration,
}

impl Job {
    /// Takes in the store's answer. It may turn up a run that is this process's to start.
    pub fn hear(
        &mut self,
        answer: Result<Answer, String>,
        setting: Setting<'_>,
    ) -> Result<Option<Launch>, Setback> {
        let Some(call) = self.call.take() else {
            return Ok(None);
        };
        self.replica.read_at = (!call.may_be_outdated).then_some(setting.now.steady);
        match (answer, call.swap) {
            (Ok(Answer::Swapped), Some((proposal, text))) => {
                Ok(self.accept(proposal, Some(text), call.sent, setting))
            }
            (Ok(Answer::Found(text)), Some(_)) if text.as_ref() == self.replica.text() => {
                let is_long = self.replica.failures >= MOST_QUIET_TRIES;
                let cause = is_long.then(|| "another transaction keeps its record locked".into());
                Err(self.setback(cause))
            }
            (Ok(Answer::Found(text)), _) => self.find(text, setting).map_err(|cause| {
                self.replica.read_at = None;
                self.setback(Some(cause))
            }),
            (answer, swap) => {
                self.replica.read_at = None;
                if let Some((proposal, _)) = swap {
                    self.doubt(proposal);
                }
                Err(self.setback(answer.err()))
            }
        }
    }

    /// No answer will come, so the record has to show what became of the call.
    pub fn abandon_call(&mut self) {
        self.replica.read_at = None;
        if let Some((proposal, _)) = self.call.take().and_then(|call| call.swap) {
            self.doubt(proposal);
        }
    }

    /// During a shutdown, whether it is worth trying the store again after it has failed.
    pub fn has_result_to_save(&self, now: Instant) -> bool {
        let mut leases = self.runs.iter().filter_map(|run| run.lease());
        leases.any(|lease| !lease.time_left(now).is_zero())
    }

    fn setback(&mut self, cause: Option<String>) -> Setback {
        let mut wait = self.replica.back_off();
        if self.has_result_to_save(Instant::now()) {
            wait = wait.min(self.rules.lease_length() / 10);
        }
        Setback { cause, wait }
    }

    fn doubt(&mut self, proposal: Proposal) {
        let earlier = self.doubt.take();
        let is_unleased = |start: &Start| start.run.holder.is_none();
        let claims_a_run = proposal.start.as_ref().is_some_and(is_unleased);
        let claimed_runs = claims_a_run.then(|| proposal.record.state.runs());
        self.doubt = Some(Box::new(Doubt {
            has_start: proposal.start.is_some()
                || earlier.as_ref().is_some_and(|own| own.has_start),
            claimed_runs: claimed_runs.or(earlier.and_then(|own| own.claimed_runs)),
            logged: proposal.record.logged,
            events: proposal.events,
            settled: proposal.settled,
        }));
    }

    /// The store has taken a proposal that was sent at `sent`.
    pub(super) fn accept(
        &mut self,
        proposal: Proposal,
        text: Option<String>,
        sent: Instant,
        setting: Setting<'_>,
    ) -> Option<Launch> {
        let Proposal {
            record,
            start,
            events,
            settled,
            ..
        } = proposal;
        self.doubt = None;
        self.events.extend(events);
        self.runs.retain(|run| !settled.contains(&run.token));
        self.drop_disowned_results();
        for own in &mut self.runs {
            let open = |record: &Record| Some(record.open[record.position(own.token)?].clone());
            if let Claim::Open(Some(lease)) = &mut own.claim
                && open(&record) != self.replica.record().and_then(open)
            {
                lease.renew(sent);
            }
        }
        let state = record.state;
        let before = self.replica.see(Some(record), text, setting.now.steady);
        if before.is_none_or(|before| before.state != state) {
            self.adopt(state, setting.now.wall);
        }
        let start = start?;
        self.is_run_requested &= !start.run.is_requested || start.run.attempt > 1;
        self.launch(start, sent, setting)
    }

    /// The store has shown the record. The error is a sentence for the user.
    fn find(
        &mut self,
        text: Option<String>,
        setting: Setting<'_>,
    ) -> Result<Option<Launch>, String> {
        let now = setting.now;
        if text.is_some() && text.as_ref() == self.replica.text() && !self.must_adopt {
            self.end_doubt_for_now();
            return Ok(None);
        }
        let record = text.as_deref().map(Record::from_text).transpose()?;
        let was_stored = self.replica.text().is_some();
        let before = self.replica.see(record.clone(), text, now.steady);
        let is_of_another_job = |record: Option<&Record>| {
            let origin = record.and_then(|record| Some(record.revision?.origin));
            self.revision.is_some_and(|own| Some(own.origin) != origin)
        };
        // What was known may be the record of a job that had this id, and was deleted.
        let before = before.filter(|before| was_stored && !is_of_another_job(Some(before)));
        if is_of_another_job(record.as_ref()) {
            self.disown_runs();
            self.is_retired = true;
            return Ok(None);
        }
        let doubt = self.doubt.take();
        self.check_own_runs(record.as_ref(), doubt.as_deref());
        match (record, before) {
            (None, None) => self.doubt = doubt,
            // It is how to revive a job that a wrong clock has sent into the future.
            (None, Some(before)) if ahead_of(before.state, now.wall).is_some() => {
                self.begin_afresh(now.wall);
            }
            (Some(record), Some(before)) if !record.state.is_behind(&before.state) => {
                return Ok(self.carry_on(&record, Some(&before), doubt, setting));
            }
            (Some(record), Some(before)) if ahead_of(before.state, now.wall).is_some() => {
                self.begin_afresh(now.wall);
                self.adopt(record.state, now.wall);
            }
            (_, Some(_)) => {
                self.must_adopt = false;
                self.trigger.skip_until(self.lead.trigger_time(now.wall));
                let cause = "its record is gone or older than it was, so it carries on from now";
                self.report(EventKind::StoreFailed, None, cause.into());
            }
            (Some(record), None) => return Ok(self.carry_on(&record, None, doubt, setting)),
        }
        self.end_doubt_for_now();
        Ok(None)
    }

    /// The swap has not taken effect so far, so nothing waits for it. It may yet be found later.
    fn end_doubt_for_now(&mut self) {
        if let Some(doubt) = &mut self.doubt {
            doubt.has_start = false;
        }
    }

    /// Follows a record that has moved on.
    fn carry_on(
        &mut self,
        record: &Record,
        before: Option<&Record>,
        doubt: Option<Box<Doubt>>,
        setting: Setting<'_>,
    ) -> Option<Launch> {
        let state = record.state;
        let own_write = doubt.filter(|_| record.writer == self.replica.writer);
        let is_same_job = |before: &Record| !before.is_paused && before.revision == record.revision;
        if own_write.is_none() && !self.must_adopt && before.is_some_and(is_same_job) {
            self.report_passed_over(state);
        }
        if self.must_adopt || before.is_none_or(|before| before.state != state) {
            self.adopt(state, setting.now.wall);
        }
        let own_write = own_write?;
        if own_write.claimed_runs != Some(state.runs()) {
            self.events.extend(own_write.events);
            return None;
        }
        let is_timely = |event: &Event| event.kind != EventKind::Late;
        self.events
            .extend(own_write.events.into_iter().filter(is_timely));
        self.start_found_claim(Firing::last_of(state)?, setting)
    }

    /// Starts a run with no lease whose claim took effect, though no answer said so.
    fn start_found_claim(&mut self, firing: Firing, setting: Setting<'_>) -> Option<Launch> {
        let now = self.lead.trigger_time(setting.now.wall);
        let mut step = Step::default();
        if self.trigger.is_too_late(firing, now) {
            step.skipped = Some((firing.scheduled, firing.scheduled));
        } else {
            step.run = Some(firing);
        }
        self.events.extend(self.events_of(step, now));
        let start = Start {
            run: OpenRun::new(step.run?.scheduled, false),
            due: self.lead.wall_time(firing.due),
        };
        self.launch(start, setting.now.steady, setting)
    }

    /// Disowns the runs that the record no longer has, and those whose results it has already.
    fn check_own_runs(&mut self, record: Option<&Record>, doubt: Option<&Doubt>) {
        let mut unrecorded = Vec::new();
        for own in &mut self.runs {
            let was_sent = doubt.filter(|doubt| doubt.settled.contains(&own.token));
            match own.claim {
                Claim::Open(_)
                    if record
                        .and_then(|record| record.position(own.token))
                        .is_none() =>
                {
                    // A run that is still going is reported when it stops.
                    let is_news =
                        matches!(&own.result, Some(end) if end.outcome != RunOutcome::Lost);
                    unrecorded.extend((is_news && was_sent.is_none()).then_some(own.scheduled));
                    own.disown();
                }
                Claim::History
                    if was_sent
                        .zip(record)
                        .is_some_and(|(sent, record)| record.logged >= sent.logged) =>
                {
                    own.disown();
                }
                _ => {}
            }
        }
        self.drop_disowned_results();
        for scheduled in unrecorded {
            let message = "the run has ended, but too late for its result to count";
            self.report(EventKind::LeaseLost, Some(scheduled), message.into());
        }
    }
}
