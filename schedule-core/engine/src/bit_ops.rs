//! Words as small sets.

/// `if condition { yes } else { no }` for a condition that cannot be predicted.
///
/// In a loop the optimiser turns an `if`, `min` or `max` into a branch. It leaves a shift alone, so
/// this puts both values in one word and shifts the wanted half down.
#[inline(always)]
pub(crate) const fn pick(condition: bool, yes: u32, no: u32) -> u32 {
    if cfg!(target_pointer_width = "64") {
        let both = ((yes as u64) << 32) | no as u64;
        (both >> (32 * condition as u32)) as u32
    } else if condition {
        yes
    } else {
        no
    }
}

/// Whether the bit at `position`, which is below 64, is set.
#[inline(always)]
pub const fn has_bit(bits: u64, position: u32) -> bool {
    (bits >> position) & 1 == 1
}

/// A word with the bits below `position`, which is below 64.
#[inline(always)]
pub const fn bits_below(position: u32) -> u64 {
    (1 << position) - 1
}

/// The position of the highest set bit, or 0 if there is none.
#[inline(always)]
pub const fn highest(bits: u64) -> u32 {
    63 - (bits | 1).leading_zeros()
}

/// The lowest set bit at or above `position`, which is below 64.
#[inline(always)]
pub(crate) const fn bit_from(bits: u64, position: u32) -> Option<u32> {
    let rest = bits >> position;
    if rest == 0 {
        None
    } else {
        Some(position + rest.trailing_zeros())
    }
}

/// The highest set bit at or below `position`, which is below 64.
#[inline(always)]
pub(crate) const fn bit_until(bits: u64, position: u32) -> Option<u32> {
    let rest = bits << (63 - position);
    if rest == 0 {
        None
    } else {
        Some(position - rest.leading_zeros())
    }
}

/// The position of the set bit that has `n` others below it. There must be one.
///
/// It finds the byte from running totals of the bytes' bits, and then the bit in the same way.
#[inline(always)]
pub(crate) const fn nth_one(bits: u64, n: u32) -> u32 {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    const TOP_BITS: u64 = EACH_BYTE << 7;
    /// Bit `i` of byte `i`.
    const DIAGONAL: u64 = 0x8040_2010_0804_0201;

    /// How many of eight totals, one in each byte, are at most `n`.
    #[inline(always)]
    const fn totals_within(totals: u64, n: u64) -> u32 {
        // A byte keeps its top bit unless its total is the larger.
        let within = (n.wrapping_mul(EACH_BYTE) | TOP_BITS).wrapping_sub(totals) & TOP_BITS;
        ((within >> 7).wrapping_mul(EACH_BYTE) >> 56) as u32
    }

    let in_pairs = bits - ((bits >> 1) & (0x55 * EACH_BYTE));
    let in_nibbles = (in_pairs & (0x33 * EACH_BYTE)) + ((in_pairs >> 2) & (0x33 * EACH_BYTE));
    let in_bytes = (in_nibbles + (in_nibbles >> 4)) & (0x0f * EACH_BYTE);
    // Multiplying adds each byte to all those above it.
    let totals = in_bytes.wrapping_mul(EACH_BYTE);
    let byte_start = 8 * totals_within(totals, n as u64) % 64;
    let in_earlier_bytes = ((totals << 8) >> byte_start) & 0xff;

    let spread = (((bits >> byte_start) & 0xff) * EACH_BYTE) & DIAGONAL;
    let one_in_each_byte = ((spread + !TOP_BITS) & TOP_BITS) >> 7;
    let totals = one_in_each_byte.wrapping_mul(EACH_BYTE);
    byte_start + totals_within(totals, (n as u64).wrapping_sub(in_earlier_bytes))
}

/// The positions of the set bits, lowest first.
pub fn ones(mut bits: u64) -> impl Iterator<Item = u32> + Clone {
    core::iter::from_fn(move || {
        if bits == 0 {
            return None;
        }
        let position = bits.trailing_zeros();
        // Subtracting 1 changes the lowest set bit and nothing above it.
        bits &= bits - 1;
        Some(position)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pick_is_an_if() {
        assert_eq!(pick(true, u32::MAX, 2), u32::MAX);
        assert_eq!(pick(false, u32::MAX, 2), 2);
    }

    #[test]
    fn scans_include_the_position_that_they_start_from() {
        let bits = 0b10_0100;
        assert_eq!(
            [2, 3, 6].map(|from| bit_from(bits, from)),
            [Some(2), Some(5), None]
        );
        assert_eq!(
            [5, 4, 1].map(|until| bit_until(bits, until)),
            [Some(5), Some(2), None]
        );
        assert_eq!([0, 1, bits, u64::MAX].map(highest), [0, 0, 5, 63]);
        assert!(ones(bits | (1 << 63)).eq([2, 5, 63]));
    }

    #[test]
    fn the_nth_one_is_that_of_stepping() {
        let scattered = (1..500_u64).map(|seed| seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        for bits in scattered.chain([1, 1 << 63, 0xff << 24, u64::MAX]) {
            assert!(
                (0..bits.count_ones())
                    .map(|n| nth_one(bits, n))
                    .eq(ones(bits))
            );
        }
    }
}
