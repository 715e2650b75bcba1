//! A trigger's scheduled times.

use schedule_engine::{Elapsed, Milli, Tick};

use super::delay::{self, Random};
use crate::Matcher;
use crate::source::Source;

pub(super) enum ScheduledTimes<'a, M> {
    Calendar(&'a M),
    Fixed(Elapsed),
    /// Intervals of `shortest.step..=longest` milliseconds.
    Drawn {
        shortest: Elapsed,
        longest: i64,
    },
}

impl<'a, M: Matcher> ScheduledTimes<'a, M> {
    /// An interval counts from `start` in place of the schedule's own.
    pub fn new(schedule: &'a M, start: Option<Milli>) -> Self {
        let Some(mut shortest) = schedule.__source().elapsed() else {
            return Self::Calendar(schedule);
        };
        if let (Some(wanted), Some(own)) = (start, schedule.__source().start()) {
            shortest.first = shortest.first.plus_millis(wanted.millis_since(own));
        }
        match schedule.__source().about().options.longest_interval {
            0 => Self::Fixed(shortest),
            longest => Self::Drawn {
                shortest,
                longest: longest as i64,
            },
        }
    }

    /// The first time after `handled`.
    pub fn after(&self, handled: Milli, random: Random<'_>) -> Option<Milli> {
        match *self {
            Self::Calendar(schedule) => {
                let from = handled.rounded_down().next().clamp(Tick::FIRST, Tick::END);
                schedule.__source().first_from(from).map(Tick::first_milli)
            }
            Self::Fixed(elapsed) => elapsed.first_from(handled.next()),
            Self::Drawn { shortest, longest } => {
                let previous = drawn_from(shortest, handled);
                // Inverted, so that this draw differs from the jitter of `previous`.
                let occasion = !previous.get() as u64;
                let extra = delay::below((longest - shortest.step + 1) as u64, || random(occasion));
                let next = previous.plus_millis(shortest.step + extra);
                (next <= shortest.until.min(Milli::LAST)).then_some(next)
            }
        }
    }

    /// The first time after `handled`, at the shortest interval.
    pub fn soonest_after(&self, handled: Milli) -> Option<Milli> {
        self.after(handled, &mut |_| 0)
    }

    /// Whether `time` can be the first after `handled`.
    pub fn can_follow(&self, handled: Milli, time: Milli) -> bool {
        let Self::Drawn { shortest, longest } = *self else {
            return self.soonest_after(handled) == Some(time);
        };
        let interval = time.millis_since(drawn_from(shortest, handled));
        // A stored state may have caught up to just before its next occurrence.
        let is_long_enough = interval >= shortest.step || time == handled.next();
        time <= shortest.until && interval <= longest && is_long_enough
    }

    /// The last time from `known`, which is one, until `limit`; `known` if there is no later one.
    pub fn latest_until(&self, known: Milli, limit: Milli) -> Milli {
        if limit <= known {
            return known;
        }
        let latest = match *self {
            Self::Calendar(schedule) => schedule
                .__source()
                .last_until(limit.rounded_down().min(Tick::LAST))
                .map(Tick::first_milli),
            Self::Fixed(elapsed) => elapsed.last_until(limit),
            // Nothing was drawn for the time slept through, so it is taken as shortest intervals.
            Self::Drawn { shortest, .. } => Elapsed {
                first: known,
                ..shortest
            }
            .last_until(limit),
        };
        latest.map_or(known, |latest| latest.max(known))
    }
}

/// What the next drawn interval counts from: the start, until an occurrence could have passed.
fn drawn_from(shortest: Elapsed, handled: Milli) -> Milli {
    if handled < shortest.first {
        shortest.first.plus_millis(-shortest.step)
    } else {
        handled
    }
}
