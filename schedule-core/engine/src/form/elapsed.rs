//! Intervals of elapsed time, to the millisecond. No zone bends them.

use crate::const_ops::some;
use crate::{MILLIS_PER_SECOND, Milli, Stride, Tick};

/// The instants `first + k * step` that lie in `from..=until`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Elapsed {
    /// The first occurrence. Until a start is known, it is as if that were [`Milli::FIRST`].
    pub first: Milli,
    /// The interval in milliseconds, or [`Elapsed::ONCE`].
    pub step: i64,
    /// The earliest instant allowed.
    pub from: Milli,
    /// The latest instant allowed.
    pub until: Milli,
}

impl Elapsed {
    /// A step so long that the second occurrence never comes.
    pub const ONCE: i64 = 2 * Milli::LAST.get();

    /// The occurrences in `from..=until`, each the count of a [`Milli`].
    #[inline]
    pub const fn within(self, from: Milli, until: Milli) -> Option<Stride> {
        let from = from.at_least(self.from).at_least(Milli::FIRST);
        let until = until.at_most(self.until).at_most(Milli::LAST);
        Stride::within(self.first.get(), self.step, from.get(), until.get())
    }

    /// All occurrences, as [`Elapsed::within`] gives them.
    pub const fn all(self) -> Option<Stride> {
        self.within(Milli::FIRST, Milli::LAST)
    }

    /// The first occurrence from `from`.
    #[inline]
    pub const fn first_from(self, from: Milli) -> Option<Milli> {
        Some(Milli::new(some!(self.within(from, Milli::LAST)).first))
    }

    /// The last occurrence until `until`.
    #[inline]
    pub const fn last_until(self, until: Milli) -> Option<Milli> {
        Some(Milli::new(some!(self.within(Milli::FIRST, until)).last))
    }
}

/// The queries of a caller with whole seconds, for whom each occurrence is rounded up.
impl Elapsed {
    /// The occurrences that round up to a tick in `from..=until`.
    #[inline]
    const fn within_ticks(self, from: Tick, until: Tick) -> Option<Stride> {
        self.within(from.previous().first_milli().next(), until.first_milli())
    }

    pub(crate) const fn first_tick_from(self, from: Tick) -> Option<Tick> {
        let rest = some!(self.within_ticks(from, Tick::LAST));
        Some(Milli::new(rest.first).rounded_up())
    }

    pub(crate) const fn last_tick_until(self, until: Tick) -> Option<Tick> {
        let past = some!(self.within_ticks(Tick::FIRST, until));
        Some(Milli::new(past.last).rounded_up())
    }

    pub(crate) const fn contains_tick(self, tick: Tick) -> bool {
        self.within_ticks(tick, tick).is_some()
    }

    /// How many ticks in `from..to` an occurrence rounds up to.
    pub(crate) const fn count_ticks(self, from: Tick, to: Tick) -> u64 {
        let Some(part) = self.within_ticks(from, to.previous()) else {
            return 0;
        };
        if part.step >= MILLIS_PER_SECOND {
            return part.len();
        }
        let first = Milli::new(part.first).rounded_up();
        let last = Milli::new(part.last).rounded_up();
        last.seconds_since(first) as u64 + 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn every(step: i64) -> Elapsed {
        Elapsed {
            first: Milli::new(step),
            step,
            from: Milli::FIRST,
            until: Milli::new(6000),
        }
    }

    #[test]
    fn bounds_include_their_own_instants() {
        let bounded = Elapsed {
            from: Milli::new(3000),
            ..every(1500)
        };
        assert_eq!(bounded.first_from(Milli::FIRST), Some(Milli::new(3000)));
        assert_eq!(bounded.last_until(Milli::LAST), Some(Milli::new(6000)));
        assert_eq!(bounded.first_from(Milli::new(6001)), None);
        assert_eq!(bounded.last_until(Milli::new(2999)), None);
    }

    #[test]
    fn whole_seconds_see_each_occurrence_rounded_up() {
        let ticks = (0..8).filter(|&tick| every(1500).contains_tick(Tick::new(tick)));
        assert!(ticks.eq([2, 3, 5, 6]));
        assert_eq!(
            every(1500).first_tick_from(Tick::new(4)),
            Some(Tick::new(5))
        );
        assert_eq!(
            every(1500).last_tick_until(Tick::new(4)),
            Some(Tick::new(3))
        );
        assert_eq!(every(1500).count_ticks(Tick::new(2), Tick::new(6)), 3);
    }

    #[test]
    fn occurrences_in_one_second_count_as_one() {
        assert_eq!(every(300).count_ticks(Tick::new(2), Tick::new(6)), 4);
    }

    #[test]
    fn once_is_once_even_from_the_first_instant() {
        let once = Elapsed {
            first: Milli::FIRST,
            step: Elapsed::ONCE,
            from: Milli::FIRST,
            until: Milli::LAST,
        };
        assert_eq!(once.all().map(Stride::len), Some(1));
    }
}
