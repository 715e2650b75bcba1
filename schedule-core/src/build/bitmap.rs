//! Laying rows out as the bitmap that [`Calendar`] describes.

use alloc::vec::Vec;

use super::kinds::Kinds;
use crate::civil::{Year, month_length};
use crate::constant::Slice;
use crate::engine::Calendar;
use crate::numbers::ones;

/// Appends the bitmap of `kinds`, which has a member, to `bytes`.
pub(super) fn append(kinds: &Kinds, bytes: &mut Vec<u8>) -> Calendar {
    let long = kinds.by_weekday();
    let mut months = Vec::with_capacity(if long { 28 * 12 } else { 4 * 12 });
    for year in Calendar::FIRST_YEAR..Calendar::FIRST_YEAR + if long { 28 } else { 4 } {
        let kind = Year::new(year).kind();
        months.extend(
            kinds
                .row(kind)
                .iter()
                .zip(1..13)
                .map(|(&days, month)| (days, month_length(month, kind.is_leap()))),
        );
    }

    let at = bytes.len();
    bytes.reserve(Calendar::bitmap_len(long) + 8);
    // The 64 days before the cycle are the last three of October, then November and December.
    let october = months.len() - 3;
    let (mut pending, mut count) = (u64::from(months[october].0 >> 28), 3);
    for part in [&months[october + 1..], &months, &months[..4]] {
        for &(days, length) in part {
            (pending, count) = (pending | u64::from(days) << count, count + length);
            if count >= 32 {
                bytes.extend_from_slice(&(pending as u32).to_le_bytes());
                (pending, count) = (pending >> 32, count - 32);
            }
        }
    }
    bytes.truncate(at + Calendar::bitmap_len(long));

    let sparse = longest_gap(&months) > Calendar::REACH;
    if sparse {
        append_skips(&months, Calendar::period(long) as i32, bytes);
    }
    Calendar { bytes: Slice { at: at as u32, len: (bytes.len() - at) as u32 }, long, sparse }
}

/// The longest step from one month's last member to a later month's first, round the cycle.
fn longest_gap(months: &[(u32, u32)]) -> u32 {
    let (mut longest, mut lead, mut since_member) = (0, None, 0);
    for &(days, length) in months {
        if days == 0 {
            since_member += length;
            continue;
        }
        let gap = since_member + days.trailing_zeros();
        lead = lead.or(Some(gap));
        (longest, since_member) = (longest.max(gap), length - days.ilog2());
    }
    longest.max(since_member + lead.unwrap_or(0))
}

fn append_skips(months: &[(u32, u32)], period: i32, bytes: &mut Vec<u8>) {
    let (mut members, mut start) = (Vec::new(), 0);
    for &(days, length) in months {
        members.extend(ones(days.into()).map(|day| (start + day) as i32));
        start += length;
    }
    // Walks the members of this cycle and the next ones.
    let mut upcoming = (0..)
        .flat_map(|cycle| members.iter().map(move |member| member + cycle * period))
        .peekable();
    let mut last = members.last().map_or(0, |last| last - period);
    for block in (0..period).step_by(Calendar::BLOCK as usize) {
        let behind = block - last;
        while let Some(member) = upcoming.next_if(|&member| member < block + Calendar::BLOCK as i32)
        {
            last = member;
        }
        let ahead = upcoming.peek().map_or(0, |next| next - block);
        bytes.extend_from_slice(&(ahead as u32 | (behind as u32) << 16).to_le_bytes());
    }
}
