//! The 12-hour clock, which people also write in the dialects that lack it.

/// The hour from 0 to 23, if `suffix` is `am` or `pm` and that clock has `hour`.
pub(super) fn hour_of_day(hour: u32, suffix: &str) -> Option<u32> {
    let hours_before = hours_before(suffix)?;
    (1..=12).contains(&hour).then_some(hours_before + hour % 12)
}

/// 0 for `am` and 12 for `pm`, in any letter case.
pub(super) fn hours_before(suffix: &str) -> Option<u32> {
    let is_suffix = |half: &&str| half.eq_ignore_ascii_case(suffix);
    Some(12 * ["am", "pm"].iter().position(is_suffix)? as u32)
}
