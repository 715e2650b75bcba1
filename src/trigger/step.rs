//! One poll: which occurrences to give up, and which to run.

use schedule_engine::Milli;

use super::delay::Random;
use super::state::{Next, Pending};
use super::times::ScheduledTimes;
use super::{Action, Missed, Trigger, delay};
use crate::Matcher;
use crate::source::Source;

/// What the caller's clock counts in.
#[derive(Clone, Copy)]
pub(super) enum Precision {
    Seconds,
    Milliseconds,
}

/// What came of a poll.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Step {
    pub run: Option<Firing>,
    /// When to ask again if there is no run. With neither, the trigger is finished.
    pub wait_until: Option<Milli>,
    /// The first and last of the occurrences that were given up.
    pub skipped: Option<(Milli, Milli)>,
}

/// An occurrence that is to be run.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Firing {
    pub scheduled: Milli,
    /// After its own delays, and after the run before it.
    #[cfg_attr(
        not(feature = "scheduler"),
        expect(dead_code, reason = "only the scheduler reports it")
    )]
    pub due: Milli,
}

#[cfg(feature = "scheduler")]
impl Firing {
    /// The run of a state that has just fired.
    pub fn last_of(state: super::TriggerState) -> Option<Self> {
        Some(Self {
            scheduled: state.handled?,
            due: state.last_due,
        })
    }
}

impl Step {
    pub(super) fn action(&self) -> Action<Milli> {
        match (self.run, self.wait_until) {
            (Some(run), _) => Action::Fire(run.scheduled),
            (None, Some(due)) => Action::WaitUntil(due),
            (None, None) => Action::Finished,
        }
    }

    fn skip(&mut self, first: Milli, last: Milli) {
        let first = self.skipped.map_or(first, |(earlier, _)| earlier);
        self.skipped = Some((first, last));
    }
}

impl<M: Matcher> Trigger<M> {
    pub(super) fn advance(&mut self, now: Milli, clock: Precision, random: Random<'_>) -> Step {
        self.prepare(now, random);
        let mut step = Step::default();
        let mut is_catching_up = false;
        while let Next::Planned(pending) = self.state.next {
            let expiry = self.expiry(pending.scheduled);
            if now >= expiry {
                let last_expired = now.plus_millis(pending.scheduled.millis_since(expiry));
                let last = self.times().latest_until(pending.scheduled, last_expired);
                step.skip(pending.scheduled, last);
                self.plan_after(last, random);
                continue;
            }
            if now < pending.due {
                // Waiting out a delay that the window forbids would hold up the runs behind it.
                step.wait_until = Some(pending.due.min(expiry));
                break;
            }

            // A jitter longer than the gap makes runs queue up, which does not make them late.
            let due = pending.due.max(self.state.last_due);
            self.state.last_due = due;
            self.plan_after(pending.scheduled, random);
            if let Some(rival) = self.next_if_due(now)
                && self.missed != Missed::FireAll
                && (is_catching_up
                    || now.millis_since(due) >= rival.scheduled.millis_since(pending.scheduled))
            {
                is_catching_up = true;
                let last = self.leap(pending.scheduled, rival.scheduled, now, random);
                step.skip(pending.scheduled, last);
                continue;
            }

            // A coarse clock could not have asked before its next tick.
            let askable = match clock {
                Precision::Seconds => due.rounded_up().first_milli(),
                Precision::Milliseconds => due,
            };
            if self.is_past_grace(askable, now) {
                step.skip(pending.scheduled, pending.scheduled);
                continue;
            }
            self.state.runs = self.state.runs.saturating_add(1);
            if self.has_run_enough() {
                self.state.next = Next::Nothing;
            }
            step.run = Some(Firing {
                scheduled: pending.scheduled,
                due,
            });
            break;
        }
        step
    }

    /// Goes from `handled` to the latest occurrence that is due whatever its jitter, if that is
    /// past `next`. Gives the last one that it leaves behind.
    fn leap(&mut self, handled: Milli, next: Milli, now: Milli, random: Random<'_>) -> Milli {
        let longest_delay = self.stagger + self.jitter().saturating_sub(1) as i64;
        let latest = self
            .times()
            .latest_until(next, now.plus_millis(-longest_delay));
        if latest == next {
            return handled;
        }
        let last_left = self.times().latest_until(next, latest.previous());
        self.state.handled = Some(last_left);
        self.state.next = Next::Planned(self.delayed(latest, random));
        last_left
    }

    /// Marks all until `handled` as done, and draws the next occurrence.
    pub(super) fn plan_after(&mut self, handled: Milli, random: Random<'_>) {
        self.state.handled = Some(handled);
        self.state.next = match self.times().after(handled, random) {
            Some(scheduled) => Next::Planned(self.delayed(scheduled, random)),
            None => Next::Nothing,
        };
    }

    pub(super) fn delayed(&self, scheduled: Milli, random: Random<'_>) -> Pending {
        let jitter = delay::below(self.jitter(), || random(scheduled.get() as u64));
        Pending {
            scheduled,
            due: scheduled.plus_millis(self.stagger + jitter),
        }
    }

    fn next_if_due(&self, now: Milli) -> Option<Pending> {
        match self.state.next {
            Next::Planned(pending) if pending.due <= now => Some(pending),
            _ => None,
        }
    }

    /// The first instant at which an occurrence is past its window.
    pub(crate) fn expiry(&self, scheduled: Milli) -> Milli {
        match self.schedule.__source().about().options.window {
            0 => Milli::new(i64::MAX),
            window => scheduled.plus_millis(window as i64).next(),
        }
    }

    fn is_past_grace(&self, due: Milli, now: Milli) -> bool {
        self.missed == Missed::Skip && now.millis_since(due) > self.grace
    }

    pub(super) fn has_run_enough(&self) -> bool {
        let max = self.schedule.__source().about().options.max;
        max > 0 && self.state.runs >= max
    }

    pub(super) fn jitter(&self) -> u64 {
        self.schedule.__source().about().options.jitter
    }

    pub(super) fn times(&self) -> ScheduledTimes<'_, M> {
        ScheduledTimes::new(&self.schedule, self.state.start)
    }

    /// Whether the window or the policy forbids a run that was decided earlier.
    #[cfg(feature = "scheduler")]
    pub(crate) fn is_too_late(&self, run: Firing, now: Milli) -> bool {
        now >= self.expiry(run.scheduled) || self.is_past_grace(run.due, now)
    }
}
