//! What the macro and build scripts write about a compiled schedule.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// The most characters of a description, or of a text, in a doc comment.
const LONGEST: usize = 500;

/// A description as Markdown, in which nothing is taken for a link, a tag or emphasis.
#[must_use]
pub fn doc_prose(description: &str) -> String {
    let as_markdown = |word: &str| {
        let core = word
            .trim_start_matches('(')
            .trim_end_matches([')', ',', ';', '.']);
        let has_inner_capital = core.chars().skip(1).any(char::is_uppercase);
        let is_name = has_inner_capital && core.contains(char::is_lowercase);
        if is_name || core.contains(['_', '[', ']', '<', '*', '`']) {
            word.replacen(core, &doc_code(core), 1)
        } else {
            word.into()
        }
    };
    let words: Vec<_> = shortened(description).split(' ').map(as_markdown).collect();
    words.join(" ")
}

/// Text as a code span of Markdown, which it cannot leave.
#[must_use]
pub fn doc_code(text: &str) -> String {
    let text = shortened(text).replace('`', "'").replace(['\n', '\r'], " ");
    format!("`{text}`")
}

fn shortened(text: &str) -> String {
    let Some((end, _)) = text.char_indices().nth(LONGEST) else {
        return text.into();
    };
    let kept = &text[..end];
    let whole_words = kept.rsplit_once(' ').map_or(kept, |(words, _)| words);
    format!("{whole_words} …")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_brackets_become_code() {
        assert_eq!(
            doc_prose("At 09:00, except us_holidays, [x] or WorkDays (UTC)"),
            "At 09:00, except `us_holidays`, `[x]` or `WorkDays` (UTC)"
        );
    }

    #[test]
    fn a_long_text_is_cut_between_words() {
        let shown = doc_code(&"2026/1/1, ".repeat(1000));
        assert_eq!(shown, format!("`{}…`", "2026/1/1, ".repeat(50)));
    }
}
