//! Small arithmetic that several stages need.

/// The positions of the set bits, lowest first.
pub(crate) fn ones(mut bits: u64) -> impl Iterator<Item = u32> + Clone {
    core::iter::from_fn(move || {
        let position = (bits != 0).then(|| bits.trailing_zeros());
        bits &= bits.wrapping_sub(1);
        position
    })
}

/// A word with a bit at each position, all below 64.
pub(crate) fn bits(positions: impl IntoIterator<Item = u32>) -> u64 {
    positions.into_iter().fold(0, |word, position| word | 1 << position)
}

/// Every `step`-th value from `from` to `to`, going round from `last` to `first` if need be.
pub(crate) fn wrapping_steps(first: u32, last: u32, from: u32, to: u32, step: u32) -> u64 {
    let cycle = last - first + 1;
    let to = if to < from { to + cycle } else { to };
    bits(
        (from..=to)
            .step_by(step as usize)
            .map(|value| if value > last { value - cycle } else { value }),
    )
}

/// Turns a weekday mask with Sunday in bit 0 into one with Monday in bit 0.
pub(crate) fn monday_first(sunday_first: u64) -> u8 {
    ((sunday_first >> 1 | sunday_first << 6) & 0x7f) as u8
}

pub(crate) fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The least common multiple of two positive numbers, or `u64::MAX` if it is more.
pub(crate) fn lcm(a: u64, b: u64) -> u64 {
    (a / gcd(a, b)).saturating_mul(b)
}

/// A cap on the work that one expression can cause, so that none can hang its reader.
#[derive(Debug)]
pub(crate) struct Budget(u64);

/// A [`Budget`] ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooIntricate;

impl Budget {
    /// What each stage may spend on one expression: some tenths of a second in a release build.
    pub(crate) const STAGE: Self = Self(8_000_000);
    pub(crate) const UNLIMITED: Self = Self(u64::MAX);

    pub(crate) const fn new(steps: u64) -> Self {
        Self(steps)
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), TooIntricate> {
        let left = self.0.checked_sub(steps as u64);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(TooIntricate)
    }
}
