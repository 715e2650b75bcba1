//! Building and reading words in which bit `n` stands for the number `n`.

pub use schedule_engine::bit_ops::ones;

/// A word with a bit at each position, all below 64.
pub fn bits(positions: impl IntoIterator<Item = u32>) -> u64 {
    let mut word = 0;
    for position in positions {
        word |= 1 << position;
    }
    word
}

/// Every `step`-th value from `from` to `to`, going round from `last` to `first` if need be.
pub fn wrapping_steps(first: u32, last: u32, from: u32, to: u32, step: u32) -> u64 {
    let cycle = last - first + 1;
    let unwrapped_to = if to < from { to + cycle } else { to };
    let wrap = |value| if value > last { value - cycle } else { value };
    bits((from..unwrapped_to + 1).step_by(step as usize).map(wrap))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_counts_on_across_the_wrap() {
        assert_eq!(wrapping_steps(0, 23, 22, 2, 2), bits([22, 0, 2]));
        assert_eq!(wrapping_steps(1, 12, 10, 3, 2), bits([10, 12, 2]));
        assert_eq!(wrapping_steps(1, 12, 5, 5, 1), bits([5]));
    }
}
