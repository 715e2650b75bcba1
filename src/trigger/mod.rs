//! Deciding when to run: a schedule, its options, and what has been done so far.

#[cfg(feature = "parse")]
mod definition;
#[cfg(all(feature = "parse", feature = "serde"))]
mod definition_serde;
mod delay;
#[cfg(feature = "scheduler")]
mod driving;
mod edits;
mod state;
mod step;
#[cfg(any(feature = "serde", feature = "scheduler"))]
mod stored;
mod times;

use core::time::Duration;

use schedule_engine::Milli;

#[cfg(feature = "parse")]
pub use self::definition::{InvalidId, TriggerDefinition};
pub use self::state::TriggerState;
use self::step::Precision;
#[cfg(feature = "scheduler")]
pub(crate) use self::step::{Firing, Step};
#[cfg(feature = "scheduler")]
pub(crate) use self::stored::{Stored, Version};
use crate::source::Source;
use crate::{Answer, AsTimePoint, Matcher, TimePoint};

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
/// An occurrence is overtaken once the next is due too, and it is late by the whole gap between
/// them. Whatever the policy, one that is past its `window` is skipped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Missed {
    /// Fires for none that is later than the [grace period](Trigger::grace), or that is overtaken.
    Skip,
    /// Fires for the latest that is due, and not for those that it has overtaken.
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
    /// Whether `state` was saved under a schedule that may have been another.
    may_be_edited: bool,
}

/// The grace period, unless one is given.
pub(crate) const DEFAULT_GRACE: Duration = Duration::from_secs(60);

impl<M: Matcher> Trigger<M> {
    /// A trigger whose `id` picks its stagger, and whose `seed` picks its jitter and random
    /// intervals.
    ///
    /// The same id and seed give the same times. For different times in each process, seed it at
    /// random.
    #[must_use]
    pub fn new(schedule: M, id: &str, seed: u64) -> Self {
        let hash = delay::hash(id);
        let stagger = u64::from(hash)
            .checked_rem(schedule.__source().about().options.stagger)
            .unwrap_or(0);
        Self {
            stagger: stagger as i64,
            grace: DEFAULT_GRACE.as_millis() as i64,
            seed: delay::mix(seed, hash.into()),
            missed: Missed::default(),
            state: TriggerState::new(schedule.__source().start()),
            may_be_edited: false,
            schedule,
        }
    }

    /// Sets what to do about missed occurrences.
    ///
    /// ```
    /// # use const_schedule::{Action, Missed, Trigger, schedule};
    /// let mut trigger = Trigger::new(schedule!("@hourly"), "report", 0).missed(Missed::FireAll);
    /// assert_eq!(trigger.poll(1), Action::WaitUntil(3600));
    /// assert_eq!(trigger.poll(8000), Action::Fire(3600));
    /// assert_eq!(trigger.poll(8000), Action::Fire(7200));
    /// ```
    #[must_use]
    pub fn missed(self, missed: Missed) -> Self {
        Self { missed, ..self }
    }

    /// Sets how late a run may be under [`Missed::Skip`] before it counts as missed. The default is
    /// a minute.
    ///
    /// ```
    /// # use const_schedule::{Action, Missed, Trigger, schedule};
    /// let grace = core::time::Duration::from_secs(5);
    /// let trigger = Trigger::new(schedule!("@hourly"), "report", 0);
    /// let mut trigger = trigger.missed(Missed::Skip).grace(grace);
    /// assert_eq!(trigger.poll(1), Action::WaitUntil(3600));
    /// assert_eq!(trigger.poll(3606), Action::WaitUntil(7200));
    /// ```
    #[must_use]
    pub fn grace(self, grace: Duration) -> Self {
        Self {
            grace: grace.as_millis().try_into().unwrap_or(i64::MAX),
            ..self
        }
    }

    /// Carries on from a saved [`state`](Self::state). The schedule may have been edited since.
    ///
    /// An edit is not downtime: the new schedule misses nothing before the time that the old one
    /// was waiting for. `@every` and `@once +...` keep the start that was saved. A relative Guira
    /// schedule has to be given [`TriggerState::start`] again.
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
        Self {
            state: self.state.replaced_by(saved),
            may_be_edited: true,
            ..self
        }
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
    ///
    /// A time outside the years 1 to 9999 never fires and changes nothing.
    pub fn poll<T: AsTimePoint>(&mut self, now: T) -> Action<Answer<T>> {
        self.decide(now.as_time_point(), &mut delay::seeded(self.seed))
    }

    /// As [`poll`](Self::poll), with jitter and random intervals from a generator instead of the
    /// seed.
    ///
    /// ```
    /// # use const_schedule::{Action, Trigger, schedule};
    /// let mut trigger = Trigger::new(schedule!("@hourly {jitter:10m}"), "report", 0);
    /// assert_eq!(trigger.poll_with(1, || u64::MAX / 2 + 1), Action::WaitUntil(3600 + 300));
    /// ```
    pub fn poll_with<T: AsTimePoint>(
        &mut self,
        now: T,
        mut random: impl FnMut() -> u64,
    ) -> Action<Answer<T>> {
        self.decide(now.as_time_point(), &mut |_| random())
    }

    fn decide<T: TimePoint>(&mut self, now: &T, random: delay::Random<'_>) -> Action<T> {
        let precision = if T::HAS_FRACTIONS {
            Precision::Milliseconds
        } else {
            Precision::Seconds
        };
        let action = match (now.milli(), self.state.next_due()) {
            (Some(now), _) => self.advance(now, precision, random).action(),
            // A clock outside the calendar cannot be right, so the trigger goes on waiting.
            (None, Some(due)) => Action::WaitUntil(due),
            (None, None) if now.unix_seconds() < 0 => Action::WaitUntil(Milli::FIRST),
            (None, None) => Action::Finished,
        };
        let converted = match action {
            Action::Fire(scheduled) => now.at_milli(scheduled).map(Action::Fire),
            Action::WaitUntil(due) if due.is_in_range() => now.at_milli(due).map(Action::WaitUntil),
            Action::WaitUntil(_) | Action::Finished => None,
        };
        converted.unwrap_or(Action::Finished)
    }
}
