//! What the scheduler and the ticker need of a trigger beside polling.

use schedule_engine::Milli;

use super::state::Next;
use super::step::{Precision, Step};
use super::{Trigger, TriggerState, delay};
use crate::Matcher;
use crate::source::Source;

impl<M: Matcher> Trigger<M> {
    /// Makes `now` the beginning unless it has begun, and plans the next run.
    pub(crate) fn begin(&mut self, now: Milli) {
        self.prepare(now, &mut delay::seeded(self.seed));
    }

    /// As [`poll`](Self::poll), and also says what was skipped and how late the run is.
    pub(crate) fn step(&mut self, now: Milli) -> Step {
        self.advance(now, Precision::Milliseconds, &mut delay::seeded(self.seed))
    }

    /// Stops expecting runs, so that nothing is missed until it begins again.
    pub(crate) fn suspend(&mut self) {
        self.state.next = Next::Nothing;
        self.may_be_edited = true;
    }

    /// Takes over a state from a store. What this trigger has handled or never owed is not missed.
    pub(crate) fn adopt(&mut self, stored: TriggerState, now: Milli) {
        let not_owed_until = self
            .state
            .handled
            .unwrap_or(self.last_before_beginning(now));
        self.state = self.state.replaced_by(stored);
        self.reconcile(not_owed_until, now, &mut delay::seeded(self.seed));
    }

    /// Gives up every occurrence until `now`.
    pub(crate) fn skip_until(&mut self, now: Milli) {
        self.state.handled = self.state.handled.max(Some(now));
        self.suspend();
        self.begin(now);
    }

    /// Forgets all that it has done.
    pub(crate) fn reset(&mut self) {
        self.state = TriggerState::new(self.schedule.__source().start());
    }

    /// The milliseconds from its next occurrence to the one after that.
    pub(crate) fn gap_after_next(&self) -> Option<i64> {
        let Next::Planned(pending) = self.state.next else {
            return None;
        };
        Some(
            self.times()
                .soonest_after(pending.scheduled)?
                .millis_since(pending.scheduled),
        )
    }

    /// The first and last of its occurrences that `stored` has gone past, if they cannot have run.
    pub(crate) fn passed_over_by(&self, stored: TriggerState) -> Option<(Milli, Milli)> {
        let (Next::Planned(pending), Some(handled)) = (self.state.next, stored.handled) else {
            return None;
        };
        let was_never_due = pending.due > stored.last_due;
        let is_own = self.times().can_follow(handled.previous(), handled);
        let is_only_another_run = !is_own && stored.runs <= self.state.runs.saturating_add(1);
        let last = self
            .times()
            .latest_until(pending.scheduled, handled.previous());
        (pending.scheduled < handled && (was_never_due || is_only_another_run))
            .then_some((pending.scheduled, last))
    }

    pub(crate) fn schedule_mut(&mut self) -> &mut M {
        &mut self.schedule
    }
}

impl TriggerState {
    pub(crate) fn handled(&self) -> Option<Milli> {
        self.handled
    }

    /// Owes exactly the occurrences after `now`, of whatever schedule it is given to.
    pub(crate) fn carrying_on_from(self, now: Milli) -> Self {
        Self {
            handled: self.handled.max(Some(now)),
            last_due: Milli::FIRST,
            next: Next::Unplanned,
            ..self
        }
    }

    /// Counts from the start of the schedule that it is given to.
    #[cfg(feature = "parse")]
    pub(crate) fn without_start(self) -> Self {
        Self {
            start: None,
            ..self
        }
    }
}
