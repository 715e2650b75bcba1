//! Beginning, and fitting a saved state to a schedule that may have been edited since.
//!
//! A trigger that is told to wait is being looked after until that time. So a state's next
//! occurrence says how long nothing can have been missed, whatever the schedule is now.

use schedule_engine::Milli;

use super::Trigger;
use super::delay::Random;
use super::state::{Next, Pending};
use crate::Matcher;

impl<M: Matcher> Trigger<M> {
    /// Makes sure that the next occurrence is planned, and is one of this schedule.
    pub(super) fn prepare(&mut self, now: Milli, random: Random<'_>) {
        if self.may_be_edited || self.state.next == Next::Unplanned {
            self.reconcile(self.last_before_beginning(now), now, random);
        }
    }

    /// The last scheduled time that a trigger which begins at `now` does not owe.
    pub(super) fn last_before_beginning(&self, now: Milli) -> Milli {
        // An occurrence whose stagger has not run out yet is still to come.
        now.plus_millis(-self.stagger).max(Milli::FIRST).previous()
    }

    /// Occurrences until `not_owed_until` are run only if the state shows that they were missed.
    pub(super) fn reconcile(&mut self, not_owed_until: Milli, now: Milli, random: Random<'_>) {
        self.may_be_edited = false;
        let Some(handled) = self.state.handled else {
            return self.carry_on(not_owed_until, not_owed_until, random);
        };
        match self.state.next {
            Next::Planned(pending) if self.times().can_follow(handled, pending.scheduled) => {
                if !self.allows_delay(pending) {
                    self.excuse_waiting_for(pending, now);
                    self.state.next = Next::Planned(self.delayed(pending.scheduled, random));
                }
                if self.has_run_enough() {
                    self.state.next = Next::Nothing;
                }
            }
            Next::Planned(pending) => {
                self.excuse_waiting_for(pending, now);
                self.carry_on(
                    handled,
                    not_owed_until.min(pending.scheduled.previous()),
                    random,
                );
            }
            Next::Unplanned if self.could_have_handled(handled) => {
                self.carry_on(handled, handled, random);
            }
            Next::Unplanned | Next::Nothing => self.carry_on(handled, not_owed_until, random),
        }
    }

    /// Plans the first occurrence after both times.
    fn carry_on(&mut self, handled: Milli, not_owed_until: Milli, random: Random<'_>) {
        // Where nothing is passed over, a drawn interval still counts from the last run.
        let soonest = self.times().soonest_after(handled);
        let passes_over = soonest.is_some_and(|soonest| soonest <= not_owed_until);
        self.plan_after(if passes_over { not_owed_until } else { handled }, random);
        if self.has_run_enough() {
            self.state.next = Next::Nothing;
        }
    }

    fn allows_delay(&self, pending: Pending) -> bool {
        let jitter = pending.due.millis_since(pending.scheduled) - self.stagger;
        (0..self.jitter().max(1) as i64).contains(&jitter)
    }

    /// Time spent waiting for the old plan does not make a run late.
    fn excuse_waiting_for(&mut self, old: Pending, now: Milli) {
        self.state.last_due = self.state.last_due.max(old.due.min(now));
    }

    /// A state with no plan shows an edit only by a last run that this schedule does not have.
    fn could_have_handled(&self, handled: Milli) -> bool {
        let has_fired = self.state.last_due > Milli::FIRST;
        !has_fired || self.times().can_follow(handled.previous(), handled)
    }
}
