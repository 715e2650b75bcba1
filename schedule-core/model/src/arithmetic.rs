//! Common divisors and multiples, for the periods of combined steps.

pub fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The least common multiple of two positive numbers, or `u64::MAX` if it is more.
pub fn lcm(a: u64, b: u64) -> u64 {
    (a / gcd(a, b)).saturating_mul(b)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_multiple_that_is_too_large_saturates() {
        assert_eq!((gcd(12, 18), lcm(12, 18)), (6, 36));
        assert_eq!(lcm(1 << 40, (1 << 40) + 1), u64::MAX);
    }
}
