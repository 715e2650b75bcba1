//! The numbers behind stagger and jitter.

/// 32-bit FNV-1a over UTF-16 code units, as in Chronex, so that both stagger an id alike.
pub(super) fn hash(id: &str) -> u32 {
    id.encode_utf16()
        .fold(0x811c_9dc5, |hash, unit| (hash ^ u32::from(unit)).wrapping_mul(0x0100_0193))
}

/// A well-spread number for each occasion, by the `SplitMix64` function. Being a function of the
/// scheduled time and not a sequence, it leaves no generator state to save.
pub(super) fn mix(seed: u64, occasion: u64) -> u64 {
    let mut bits = seed.wrapping_add(occasion.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// A uniform draw from `0..limit`; 0, with no draw, if that is empty.
pub(super) fn below(limit: u64, random: impl FnOnce() -> u64) -> i64 {
    if limit == 0 { 0 } else { ((u128::from(random()) * u128::from(limit)) >> 64) as i64 }
}
