//! Finding the word that was meant.

/// Longer words are not typing mistakes of any name.
const LONGEST: usize = 40;

/// The candidate that is fewest slips from `word`, ignoring case, if any is close.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (word.len() / 3).clamp(1, 3);
    // A word must keep at least one of its letters.
    let mut slips_to_beat = word.len().min(allowed + 1);
    let mut best = None;
    for candidate in candidates {
        if candidate.len().abs_diff(word.len()) > allowed || candidate.len() >= LONGEST {
            continue;
        }
        // Each letter that it lacks is a slip, which is much quicker to count.
        let is_lacked = |letter: &u8| {
            !candidate
                .bytes()
                .any(|own| own.eq_ignore_ascii_case(letter))
        };
        if word.bytes().filter(is_lacked).count() >= slips_to_beat {
            continue;
        }
        let slips = distance(word.as_bytes(), candidate.as_bytes());
        if slips < slips_to_beat {
            slips_to_beat = slips;
            best = Some(candidate);
        }
    }
    best
}

/// Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
///
/// Each row holds the distances from one more letter of `a` to every beginning of `b`.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let same = |i: usize, j: usize| a[i].eq_ignore_ascii_case(&b[j]);
    let mut last_row: [usize; LONGEST] = core::array::from_fn(|j| j);
    let mut row_before_last = last_row;
    for i in 0..a.len() {
        let mut row = [i + 1; LONGEST];
        for j in 0..b.len() {
            let by_replacing = last_row[j] + usize::from(!same(i, j));
            let by_deleting = last_row[j + 1] + 1;
            let by_inserting = row[j] + 1;
            row[j + 1] = by_replacing.min(by_deleting).min(by_inserting);
            if i > 0 && j > 0 && same(i, j - 1) && same(i - 1, j) {
                let by_swapping = row_before_last[j - 1] + 1;
                row[j + 1] = row[j + 1].min(by_swapping);
            }
        }
        row_before_last = last_row;
        last_row = row;
    }
    last_row[b.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_swap_is_one_slip_and_a_longer_word_may_have_more() {
        assert_eq!(nearest("HUORS", ["minutes", "hours"]), Some("hours"));
        assert_eq!(nearest("hxxrs", ["hours"]), None);
        assert_eq!(nearest("mxnxtes", ["minutes"]), Some("minutes"));
        assert_eq!(nearest("x", ["h"]), None);
    }
}
