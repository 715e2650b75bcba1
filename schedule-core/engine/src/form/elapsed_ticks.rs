//! An interval of elapsed time, seen as whole seconds.

use crate::{Elapsed, MILLIS_PER_SECOND, Milli, Stride, Tick};

/// The seconds that the occurrences of an [`Elapsed`] round to.
#[derive(Clone, Copy, Debug)]
pub struct ElapsedTicks {
    /// Milliseconds, each of which lies in such a second.
    millis: Stride,
}

impl ElapsedTicks {
    /// The seconds that hold an occurrence, unless there are none.
    #[inline]
    pub fn rounded_down(elapsed: Elapsed) -> Option<Self> {
        elapsed.all().map(|millis| Self { millis })
    }

    /// The seconds at which a caller with whole seconds sees an occurrence.
    pub(crate) fn rounded_up(elapsed: Elapsed) -> Option<Self> {
        let all = elapsed.within(Milli::FIRST, Tick::LAST.first_milli())?;
        let millis = Stride {
            first: all.first + MILLIS_PER_SECOND - 1,
            last: all.last + MILLIS_PER_SECOND - 1,
            step: all.step,
        };
        Some(Self { millis })
    }

    fn end(self) -> Tick {
        Milli::new(self.millis.last).rounded_down().next()
    }

    fn first_milli_from(self, tick: Tick) -> Option<Milli> {
        self.millis
            .first_from(tick.first_milli().get())
            .map(Milli::new)
    }

    /// The second from `from` that has `n` others before it.
    pub fn nth_from(self, from: Tick, n: u64) -> Option<Tick> {
        if self.millis.step >= MILLIS_PER_SECOND {
            let found = self.millis.nth_from(from.first_milli().get(), n)?;
            return Some(Milli::new(found).rounded_down());
        }
        let first = self.first_milli_from(from)?.rounded_down();
        (n < self.end().seconds_since(first) as u64).then(|| first.plus_seconds(n as i64))
    }

    /// The second before `end` that has `n` others after it.
    pub fn nth_before(self, end: Tick, n: u64) -> Option<Tick> {
        let last = self.millis.last_until(
            end.first_milli()
                .get()
                .checked_sub(1)
                .filter(|&until| until >= 0)?,
        )?;
        // With a shorter step, every second from the first to the last has an occurrence.
        let step = self.millis.step.max(MILLIS_PER_SECOND);
        let found = Milli::new(last.checked_sub(i64::try_from(n).ok()?.checked_mul(step)?)?);
        let first = Milli::new(self.millis.first).rounded_down();
        let lowest = if step == self.millis.step {
            Milli::new(self.millis.first)
        } else {
            first.first_milli()
        };
        (found >= lowest).then(|| found.rounded_down())
    }

    /// The first second from `from` that is none of them.
    pub fn span_end(self, from: Tick) -> Tick {
        let Some(first) = self
            .first_milli_from(from)
            .filter(|first| first.rounded_down() == from)
        else {
            return from;
        };
        let slip = self.millis.step - MILLIS_PER_SECOND;
        if slip <= 0 {
            return self.end();
        }
        // Each occurrence is later in its second than the one before, until one slips into the next.
        let room = MILLIS_PER_SECOND - 1 - i64::from(first.fraction());
        from.plus_seconds(room / slip + 1).min(self.end())
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn both_roundings_agree_with_the_list_of_seconds() {
        for step in [
            1,
            300,
            999,
            1000,
            1001,
            1250,
            1999,
            2000,
            2500,
            Elapsed::ONCE,
        ] {
            let elapsed = Elapsed {
                first: Milli::new(2990),
                step,
                from: Milli::FIRST,
                until: Milli::new(30_400),
            };
            let down: fn(Milli) -> Tick = Milli::rounded_down;
            for (ticks, round) in [
                (ElapsedTicks::rounded_down(elapsed).unwrap(), down),
                (
                    ElapsedTicks::rounded_up(elapsed).unwrap(),
                    Milli::rounded_up,
                ),
            ] {
                let millis = (2990..=30_400).step_by(step as usize).map(Milli::new);
                let mut all: Vec<_> = millis.map(round).collect();
                all.dedup();
                for from in (0..35).map(Tick::new) {
                    let closed = (from.get()..)
                        .map(Tick::new)
                        .find(|tick| !all.contains(tick));
                    assert_eq!(Some(ticks.span_end(from)), closed, "{step} {from:?}");
                    for n in [0, 1, 7, usize::MAX] {
                        let stepped = all.iter().copied().filter(|&tick| tick >= from).nth(n);
                        assert_eq!(ticks.nth_from(from, n as u64), stepped, "{step} {from:?}");
                    }
                }
            }
        }
    }
}
