//! Deciding when to run: a schedule, its options, and what has been done so far.

#[cfg(feature = "parse")]
mod definition;
#[cfg(all(feature = "parse", feature = "serde"))]
mod definition_serde;
mod delay;
mod state;
#[cfg(feature = "serde")]
mod stored;
mod times;

use core::time::Duration;

use schedule_core::civil::{LAST_MILLI, UNIX_EPOCH};

#[cfg(feature = "parse")]
pub use self::definition::{InvalidId, TriggerDefinition};
use self::state::Pending;
pub use self::state::TriggerState;
use self::times::ScheduledTimes;
use crate::time_point::millis_rounded_down;
use crate::{Matcher, TimePoint};

/// What a [`Trigger`] says to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Action<T> {
    /// Run the job now, for this scheduled time, and then ask again.
    Fire(T),
    /// Ask again at this time. Asking sooner does no harm.
    WaitUntil(T),
    /// It will not fire again.
    Finished,
}

/// What a [`Trigger`] does about occurrences that passed while nobody asked it.
///
/// Whatever the policy, an occurrence that is past its `window` is skipped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Missed {
    /// Fires for none that is later than the [grace period](Trigger::grace), or that a later one has overtaken.
    Skip,
    /// Fires for the latest only.
    #[default]
    FireOnce,
    /// Fires for each, oldest first.
    FireAll,
}

/// Runs a schedule with its `jitter`, `stagger`, `window` and `max`.
///
/// It is a state machine with no clock, thread or allocator: tell it the time, and it says what to
/// do. It begins when it is first asked, and never fires twice for one occurrence, even if the
/// clock is set back.
///
/// ```
/// use const_schedule::{Action, Trigger, schedule};
///
/// let mut trigger = Trigger::new(schedule!("@hourly {max:2}"), "report", 7);
/// assert_eq!(trigger.poll(100), Action::WaitUntil(3600));
/// assert_eq!(trigger.poll(3600), Action::Fire(3600));
/// assert_eq!(trigger.poll(3600), Action::WaitUntil(7200));
/// // After a long sleep, it fires once for the latest hour.
/// assert_eq!(trigger.poll(20_000), Action::Fire(18_000));
/// assert_eq!(trigger.poll(20_000), Action::Finished);
/// ```
#[derive(Clone, Debug)]
pub struct Trigger<M> {
    schedule: M,
    /// Lengths of time are milliseconds.
    stagger: i64,
    grace: i64,
    seed: u64,
    missed: Missed,
    state: TriggerState,
}

impl<M: Matcher> Trigger<M> {
    /// A trigger whose `id` picks its stagger, and whose `seed` picks its jitter and random intervals.
    ///
    /// The same id and seed give the same times. For different times in each process, seed it at random.
    #[must_use]
    pub fn new(schedule: M, id: &str, seed: u64) -> Self {
        let hash = delay::hash(id);
        Self {
            stagger: u64::from(hash).checked_rem(schedule.about().options.stagger).unwrap_or(0)
                as i64,
            grace: 60_000,
            seed: delay::mix(seed, hash.into()),
            missed: Missed::default(),
            state: TriggerState::new(schedule.start()),
            schedule,
        }
    }

    /// Sets what to do about missed occurrences.
    ///
    /// ```
    /// # use const_schedule::{Action, Missed, Trigger, schedule};
    /// let mut trigger = Trigger::new(schedule!("@hourly"), "report", 0).missed(Missed::FireAll);
    /// assert_eq!(trigger.poll(1), Action::WaitUntil(3600));
    /// assert_eq!([trigger.poll(8000), trigger.poll(8000)], [Action::Fire(3600), Action::Fire(7200)]);
    /// ```
    #[must_use]
    pub fn missed(self, missed: Missed) -> Self {
        Self { missed, ..self }
    }

    /// Sets how late a run may be under [`Missed::Skip`] before it counts as missed. The default is a minute.
    ///
    /// ```
    /// # use const_schedule::{Action, Missed, Trigger, schedule};
    /// let grace = core::time::Duration::from_secs(5);
    /// let mut trigger = Trigger::new(schedule!("@hourly"), "report", 0).missed(Missed::Skip).grace(grace);
    /// assert_eq!(trigger.poll(1), Action::WaitUntil(3600));
    /// assert_eq!(trigger.poll(3606), Action::WaitUntil(7200));
    /// ```
    #[must_use]
    pub fn grace(self, grace: Duration) -> Self {
        Self { grace: grace.as_millis().try_into().unwrap_or(i64::MAX), ..self }
    }

    /// Carries on from a saved [`state`](Self::state). The schedule may have been edited since.
    ///
    /// `@every` and `@once +...` keep the start that was saved. A relative Guira schedule
    /// has to be given [`TriggerState::start`] again.
    ///
    /// ```
    /// # use const_schedule::{Action, Trigger, schedule};
    /// let mut before = Trigger::new(schedule!("@hourly"), "report", 0);
    /// assert_eq!(before.poll(1), Action::WaitUntil(3600));
    /// let mut after = Trigger::new(schedule!("@hourly"), "report", 0).resume(before.state());
    /// assert_eq!(after.poll(5000), Action::Fire(3600));
    /// ```
    #[must_use]
    pub fn resume(self, saved: TriggerState) -> Self {
        let mut state = TriggerState {
            start: self.state.start.map(|start| saved.start.unwrap_or(start)),
            ..saved
        };
        let times = ScheduledTimes::new(&self.schedule, state.start);
        state.pending = state.pending.filter(|pending| {
            state.handled.is_some_and(|handled| times.can_follow(handled, pending.scheduled))
        });
        Self { state, ..self }
    }

    /// What it has done so far. See [`resume`](Self::resume).
    #[must_use]
    pub fn state(&self) -> TriggerState {
        self.state
    }

    /// Its schedule.
    #[must_use]
    pub fn schedule(&self) -> &M {
        &self.schedule
    }

    /// What to do at `now`. An answer of [`Action::Fire`] counts as a run.
    pub fn poll<T: TimePoint>(&mut self, now: T) -> Action<T> {
        let seed = self.seed;
        self.decide(&now, &mut |occasion| delay::mix(seed, occasion))
    }

    /// As [`poll`](Self::poll), with jitter and random intervals from a generator instead of the seed.
    ///
    /// ```
    /// # use const_schedule::{Action, Trigger, schedule};
    /// let mut trigger = Trigger::new(schedule!("@hourly {jitter:10m}"), "report", 0);
    /// assert_eq!(trigger.poll_with(1, || u64::MAX / 2 + 1), Action::WaitUntil(3600 + 300));
    /// ```
    pub fn poll_with<T: TimePoint>(
        &mut self,
        now: T,
        mut random: impl FnMut() -> u64,
    ) -> Action<T> {
        self.decide(&now, &mut |_| random())
    }

    /// Makes `now` the beginning, unless it has begun, and gives the instant until which all is handled.
    pub(crate) fn begin(&mut self, now: &impl TimePoint) -> i64 {
        // An occurrence whose stagger has not run out yet is still to come.
        *self.state.handled.get_or_insert((millis_rounded_down(now) - self.stagger - 1).max(-1))
    }

    fn decide<T: TimePoint>(&mut self, now: &T, random: &mut dyn FnMut(u64) -> u64) -> Action<T> {
        let convert = |millis: i64| now.at(millis / 1000 - UNIX_EPOCH, (millis % 1000) as u32);
        let handled = self.begin(now);
        match self.advance(handled, millis_rounded_down(now), random) {
            Action::Fire(scheduled) => convert(scheduled).map_or(Action::Finished, Action::Fire),
            Action::WaitUntil(due) if due <= LAST_MILLI => {
                convert(due).map_or(Action::Finished, Action::WaitUntil)
            }
            _ => Action::Finished,
        }
    }

    fn advance(
        &mut self,
        mut handled: i64,
        now: i64,
        random: &mut dyn FnMut(u64) -> u64,
    ) -> Action<i64> {
        let (options, state) = (self.schedule.about().options, &mut self.state);
        let times = ScheduledTimes::new(&self.schedule, state.start);
        let plan = |scheduled: i64, random: &mut dyn FnMut(u64) -> u64| Pending {
            scheduled,
            due: scheduled
                + self.stagger
                + delay::below(options.jitter, || random(scheduled as u64)),
        };
        loop {
            if options.max > 0 && state.runs >= options.max {
                return Action::Finished;
            }
            let Some(mut pending) =
                state.pending.or_else(|| Some(plan(times.after(handled, random)?, random)))
            else {
                return Action::Finished;
            };
            let earliest_in_window =
                if options.window > 0 { now - options.window as i64 } else { i64::MIN };
            // Catch up in one step: to the latest occurrence that was slept through, or past all that are too late.
            let horizon = if self.missed == Missed::FireAll {
                earliest_in_window.saturating_sub(1)
            } else {
                now
            };
            let latest = times.latest_until(pending.scheduled, horizon.min(now - self.stagger));
            if latest > pending.scheduled && latest + self.stagger > pending.due.max(state.last_due)
            {
                (state.handled, pending) = (Some(latest - 1), plan(latest, random));
            }
            if now < pending.due {
                state.pending = Some(pending);
                return Action::WaitUntil(pending.due);
            }
            // A jitter longer than the gap makes runs queue up, which is not missing them.
            let due = pending.due.max(state.last_due);
            handled = pending.scheduled;
            (state.handled, state.pending, state.last_due) = (Some(handled), None, due);
            if pending.scheduled >= earliest_in_window
                && (self.missed != Missed::Skip || now - due <= self.grace)
            {
                state.runs = state.runs.saturating_add(1);
                return Action::Fire(pending.scheduled);
            }
        }
    }
}
