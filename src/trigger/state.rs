//! What a trigger has done so far.

use schedule_engine::Milli;

use crate::UnixMillis;

/// What a [`Trigger`](crate::Trigger) needs to carry on after a restart.
///
/// With `serde` it can be stored. The stored form has a version, and every later release reads it.
///
/// ```
/// use const_schedule::{Action, Trigger, TriggerState, schedule};
///
/// let mut trigger = Trigger::new(schedule!("@hourly {max:3}"), "report", 0);
/// assert_eq!(trigger.poll(3600), Action::Fire(3600));
/// let saved = serde_json::to_string(&trigger.state())?;
///
/// let state: TriggerState = serde_json::from_str(&saved)?;
/// assert_eq!((state.runs(), state.start()), (1, None));
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(into = "super::stored::Stored", try_from = "super::stored::Stored")
)]
pub struct TriggerState {
    pub(super) runs: u64,
    pub(super) start: Option<Milli>,
    /// Every occurrence until this has been run or skipped. None before the first poll.
    pub(super) handled: Option<Milli>,
    /// When the last such occurrence was due. A later one is not late before this.
    /// Until there is one, it is [`Milli::FIRST`].
    pub(super) last_due: Milli,
    pub(super) next: Next,
}

/// What a trigger is waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Next {
    /// It has not been worked out.
    Unplanned,
    Planned(Pending),
    /// The trigger is finished or paused, so nothing can be missed.
    Nothing,
}

/// The next occurrence, with its delays drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pending {
    pub scheduled: Milli,
    pub due: Milli,
}

impl TriggerState {
    pub(super) fn new(start: Option<Milli>) -> Self {
        Self {
            runs: 0,
            start,
            handled: None,
            last_due: Milli::FIRST,
            next: Next::Unplanned,
        }
    }

    /// `saved`, with its start only if this schedule counts from one.
    pub(super) fn replaced_by(self, saved: Self) -> Self {
        let start = self.start.map(|own| saved.start.unwrap_or(own));
        Self { start, ..saved }
    }

    /// How many times it has fired. Skipped occurrences do not count.
    #[must_use]
    pub fn runs(&self) -> u64 {
        self.runs
    }

    /// The start that its schedule counts from, if that is relative.
    #[must_use]
    pub fn start(&self) -> Option<UnixMillis> {
        self.start.map(UnixMillis::from_engine)
    }

    pub(crate) fn next_due(&self) -> Option<Milli> {
        match self.next {
            Next::Planned(pending) => Some(pending.due),
            Next::Unplanned | Next::Nothing => None,
        }
    }

    #[cfg(feature = "scheduler")]
    pub(crate) fn has_begun(&self) -> bool {
        self.handled.is_some()
    }

    /// Whether a trigger in this state has yet to do something that `other` has done.
    #[cfg(feature = "scheduler")]
    pub(crate) fn is_behind(&self, other: &Self) -> bool {
        self.handled < other.handled
    }

    /// The milliseconds from the last occurrence to the next.
    #[cfg(feature = "scheduler")]
    pub(crate) fn gap(&self) -> Option<i64> {
        let Next::Planned(pending) = self.next else {
            return None;
        };
        Some(pending.scheduled.millis_since(self.handled?))
    }
}
