//! What the scheduler and the ticker need of a trigger beside polling.

use schedule_engine::Milli;

use super::state::Next;
use super::step::{Precision, Step};
use super::{Trigger, TriggerState, delay};
use crate::Matcher;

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

    pub(crate) fn schedule_mut(&mut self) -> &mut M {
        &mut self.schedule
    }
}
