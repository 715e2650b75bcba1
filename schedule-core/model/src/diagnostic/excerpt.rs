//! Drawing a caret under an expression. Stable Rust cannot point inside a literal.

use alloc::format;
use alloc::string::{String, ToString};

use schedule_engine::text::{Printable, shown};

use super::Span;

/// How many characters are shown before the caret, and from it on.
const BEFORE: usize = 60;
const AFTER: usize = 70;

/// [`Printable`] as a string.
#[must_use]
pub fn printable(text: &str) -> String {
    Printable(text).to_string()
}

/// The columns that a terminal gives a character, for the common cases.
fn width(character: char) -> usize {
    match u32::from(character) {
        // Combining accents.
        0x300..=0x36f => 0,
        // East Asian scripts, full-width forms and emoji.
        0x1100..=0x115f
        | 0x2e80..=0xa4cf
        | 0xac00..=0xd7a3
        | 0xff01..=0xff60
        | 0x1f300..=0x1faff => 2,
        _ => 1,
    }
}

/// Two lines, each after a newline: the part of the text around `span`, and its carets.
pub(super) fn draw(
    text: &str,
    line: Option<usize>,
    span: Span,
    related: &[Span],
    label: &str,
) -> String {
    let Span { start, end } = shown_around(text, span.start);
    let is_marked = |at: usize| {
        let holds = |span: &Span| (span.start..span.end).contains(&at);
        at == span.start || holds(&span) || related.iter().any(holds)
    };

    let mut source = String::from("  ");
    if let Some(line) = line {
        source.push_str(&format!("line {line}: "));
    }
    if start > 0 && !text[..start].ends_with('\n') {
        source.push_str("...");
    }
    let mut carets = " ".repeat(source.len());
    for (offset, character) in text[start..end].char_indices() {
        let character = shown(character);
        let mark = if is_marked(start + offset) { "^" } else { " " };
        source.push(character);
        carets.push_str(&mark.repeat(width(character)));
    }
    if span.start >= end {
        carets.push('^');
    }
    if end < text.len() && !text[end..].starts_with('\n') {
        source.push_str("...");
    }
    let pointer = format!("{} {label}", carets.trim_end());
    format!("\n{}\n{}", source.trim_end(), pointer.trim_end())
}

/// The part of a line that is shown around a position.
fn shown_around(text: &str, position: usize) -> Span {
    let (before, after) = text.split_at_checked(position).unwrap_or((text, ""));
    Span::new(
        before.len() - bytes_on_the_line(before.chars().rev().take(BEFORE)),
        before.len() + bytes_on_the_line(after.chars().take(AFTER)),
    )
}

fn bytes_on_the_line(characters: impl Iterator<Item = char>) -> usize {
    characters
        .take_while(|&character| character != '\n')
        .map(char::len_utf8)
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_caret_keeps_its_column_after_wide_characters_and_can_stand_past_the_end() {
        assert_eq!(
            draw("日 x", None, Span::new(4, 5), &[], "here"),
            "\n  日 x\n     ^ here"
        );
        assert_eq!(
            draw("ab", None, Span::new(2, 2), &[Span::new(0, 1)], ""),
            "\n  ab\n  ^ ^"
        );
    }

    #[test]
    fn text_is_cut_short_and_made_harmless() {
        assert_eq!(printable("a\u{1b}[0m\nb\u{202e}"), "a\u{fffd}[0m b\u{fffd}");
        assert_eq!(printable(&"x".repeat(500)), "x".repeat(400) + "...");
    }
}
