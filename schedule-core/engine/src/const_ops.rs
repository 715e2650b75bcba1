//! What `core` offers elsewhere but a `const fn` cannot use, all without panic code.

/// `?` for `Option`.
macro_rules! some {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return None,
        }
    };
}
pub(crate) use some;

/// How many leading items of a sorted slice pass the test.
macro_rules! partition_point {
    ($items:expr, |$item:ident| $passes:expr) => {{
        let mut low = 0;
        let mut high = $items.len();
        while low < high {
            let middle = low + (high - low) / 2;
            if matches!($crate::const_ops::get($items, middle), Some($item) if $passes) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }};
}
pub(crate) use partition_point;

#[inline(always)]
pub(crate) const fn min(a: u32, b: u32) -> u32 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(crate) const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(crate) const fn min_i64(a: i64, b: i64) -> i64 {
    if a < b { a } else { b }
}

#[inline(always)]
pub(crate) const fn max_i64(a: i64, b: i64) -> i64 {
    if a > b { a } else { b }
}

/// `value % divisor`, or 0 in place of a panic. No valid table has a divisor of 0.
#[inline(always)]
pub(crate) const fn remainder(value: u32, divisor: u32) -> u32 {
    match value.checked_rem(divisor) {
        Some(remainder) => remainder,
        None => 0,
    }
}

/// `value / divisor`, or 0 in place of a panic.
#[inline(always)]
pub(crate) const fn quotient(value: u32, divisor: u32) -> u32 {
    match value.checked_div(divisor) {
        Some(quotient) => quotient,
        None => 0,
    }
}

#[inline(always)]
pub(crate) const fn get<T>(items: &[T], index: usize) -> Option<&T> {
    if index < items.len() {
        Some(&items[index])
    } else {
        None
    }
}

/// The last of the first `count` items.
#[inline(always)]
pub(crate) const fn last_of_first<T>(items: &[T], count: usize) -> Option<&T> {
    // For a count of 0 the index wraps, and is out of bounds.
    get(items, count.wrapping_sub(1))
}

/// The `N` bytes at `at`, or zeros if they are out of bounds.
#[inline(always)]
pub const fn load<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    // Cut at the far end, so that one test of the length serves.
    if let Some((until_end, _)) = bytes.split_at_checked(at.wrapping_add(N))
        && let Some(chunk) = until_end.last_chunk()
    {
        *chunk
    } else {
        [0; N]
    }
}

/// Tells the optimiser that this path is rare.
#[cold]
#[inline(always)]
pub(crate) const fn unlikely() {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_would_panic_gives_nothing() {
        assert_eq!(remainder(7, 0), 0);
        assert_eq!(get(&[1, 2], 2), None);
        assert_eq!(last_of_first(&[1, 2], 0), None);
        assert_eq!(last_of_first(&[1, 2], 2), Some(&2));
        assert_eq!(load(&[1, 2, 3], 1), [2, 3]);
        assert_eq!(load(&[1, 2, 3], 2), [0, 0]);
    }
}
