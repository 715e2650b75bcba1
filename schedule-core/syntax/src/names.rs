//! The names of months and weekdays, as every dialect reads them.

use schedule_model::diagnostic::nearest;

/// The index of the name that `word` is, in full or by its first three letters.
pub(super) fn find_name(word: &str, names: &[&str]) -> Option<u32> {
    let is_meant =
        |name: &&str| name.eq_ignore_ascii_case(word) || short(name).eq_ignore_ascii_case(word);
    names.iter().position(is_meant).map(|index| index as u32)
}

/// Whether `word` is a beginning of `name`, in any letter case.
pub(super) fn abbreviates(word: &str, name: &str) -> bool {
    let beginning = name.get(..word.len());
    !word.is_empty() && beginning.is_some_and(|beginning| beginning.eq_ignore_ascii_case(word))
}

/// The three-letter form of the name that `word` is nearest to, unless another is as near.
pub(super) fn nearest_name(word: &str, names: &[&'static str]) -> Option<&'static str> {
    let in_full = names.iter().copied();
    let mut begun = in_full.clone().filter(|name| abbreviates(word, name));
    if word.len() > 1
        && let Some(name) = begun.next()
    {
        return begun.next().is_none().then(|| short(name));
    }
    let spellings = in_full.clone().map(short).chain(in_full);
    nearest_unless_tied(word, spellings, short).map(short)
}

/// The spelling that `word` is nearest to, unless one with another meaning is as near.
pub(super) fn nearest_unless_tied<'a, Meaning: PartialEq>(
    word: &str,
    spellings: impl DoubleEndedIterator<Item = &'a str> + Clone,
    meaning: impl Fn(&'a str) -> Meaning,
) -> Option<&'a str> {
    // Of equally near spellings, `nearest` gives the first that it meets.
    let first = nearest(word, spellings.clone())?;
    let last = nearest(word, spellings.rev())?;
    (meaning(first) == meaning(last)).then_some(first)
}

/// Whether `word` could be a slip for some name, even if it is not clear which.
pub(super) fn is_near_a_name(word: &str, names: &[&'static str]) -> bool {
    let is_near = |name: &&'static str| nearest_name(word, &[name]).is_some();
    names.iter().any(is_near)
}

/// The first three letters of a month or weekday.
pub(super) fn short(name: &str) -> &str {
    &name[..3]
}

#[cfg(test)]
mod tests {
    use schedule_engine::civil::MONTH_NAMES;

    use super::*;

    #[test]
    fn a_name_is_whole_or_three_letters_and_anything_close_is_only_suggested() {
        let find = |word| find_name(word, &MONTH_NAMES);
        assert_eq!(
            ["sep", "SEPTEMBER", "sept"].map(find),
            [Some(8), Some(8), None]
        );
        let suggest = |word| nearest_name(word, &MONTH_NAMES);
        assert_eq!(
            ["sept", "febuary", "x"].map(suggest),
            [Some("Sep"), Some("Feb"), None]
        );
        assert_eq!(["ju", "jum", "ma"].map(suggest), [None; 3]);
    }
}
