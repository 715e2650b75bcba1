//! Days counted from Easter, in English.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::phrase::Word::{And, Day, From, On, To};
use super::phrase::{Phrase, say};
use super::words::{every_nth, list, no_day, ordinal, plural, spans};

/// The most evenly spaced days that are named one by one, and the most in a row.
const MAX_LISTED_EVEN_DAYS: usize = 4;
const MAX_LISTED_IN_A_ROW: usize = 2;

/// "on Good Friday and the 39th day after Easter". The offsets ascend.
pub(super) fn describe(offsets: &[i32]) -> Phrase {
    if let [first, second, .., last] = *offsets
        && offsets
            .windows(2)
            .all(|pair| pair[1] - pair[0] == second - first)
    {
        let range = say![From, day(first), To, day(last)];
        match second.abs_diff(first) {
            1 if offsets.len() > MAX_LISTED_IN_A_ROW => return range,
            step if offsets.len() > MAX_LISTED_EVEN_DAYS => {
                return say![every_nth(step, Day), range];
            }
            _ => {}
        }
    }
    let unnamed = || {
        offsets
            .iter()
            .copied()
            .filter(|&offset| name(offset).is_none())
    };
    let before = unnamed().rev().filter(|&offset| offset < 0);
    let after = unnamed().filter(|&offset| offset > 0);

    let mut parts = Vec::new();
    parts.extend(counted(before, "before"));
    parts.extend(
        offsets
            .iter()
            .filter_map(|&offset| name(offset))
            .map(String::from),
    );
    parts.extend(counted(after, "after"));
    if parts.is_empty() {
        return no_day();
    }
    say![On, list(&parts, And)]
}

fn name(offset: i32) -> Option<&'static str> {
    match offset {
        -2 => Some("Good Friday"),
        -1 => Some("the day before Easter"),
        0 => Some("Easter Sunday"),
        1 => Some("Easter Monday"),
        _ => None,
    }
}

fn day(offset: i32) -> String {
    let side = if offset < 0 { "before" } else { "after" };
    match name(offset) {
        Some(name) => name.into(),
        None => format!("the {} day {side} Easter", ordinal(offset.unsigned_abs())),
    }
}

/// "the 39th and 50th days after Easter", for offsets that lead away from it on one `side`.
fn counted(offsets: impl Iterator<Item = i32>, side: &str) -> Option<String> {
    let distances: Vec<_> = offsets.map(i32::unsigned_abs).collect();
    let noun = plural("day", distances.len() as u64);
    let ordinals = spans(distances, ordinal);
    (!ordinals.is_empty()).then(|| format!("the {} {noun} {side} Easter", list(&ordinals, And)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn days_on_one_side_share_their_noun() {
        assert_eq!(
            describe(&[-48, -47, -2, 1, 39]),
            "on the 47th and 48th days before Easter, Good Friday, Easter Monday and the 39th day after Easter"
        );
    }

    #[test]
    fn evenly_spaced_days_are_a_range() {
        assert_eq!(
            describe(&[-2, -1, 0, 1]),
            "from Good Friday to Easter Monday"
        );
        assert_eq!(
            describe(&[-28, -21, -14, -7, 0]),
            "every 7th day from the 28th day before Easter to Easter Sunday"
        );
    }
}
