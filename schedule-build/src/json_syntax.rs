//! Why a file is not JSON, in the terms of whoever wrote it.

use schedule_core::diagnostic::printable;
use serde_json::value::RawValue;

use crate::definitions::without_position;

const FENCES: [&str; 2] = ["```", "~~~"];
const COMMENT_MARKS: [&str; 3] = ["//", "/*", "#"];

/// The one value that `text` holds.
///
/// # Errors
///
/// With the line, the column and the cause of the first fault.
pub(crate) fn check(text: &str) -> Result<&RawValue, String> {
    serde_json::from_str(text).map_err(|error| {
        let (offset, cause) = other_format(text).unwrap_or_else(|| fault(text, error));
        let before = &text[..offset];
        let line = 1 + before.matches('\n').count();
        let column = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
        format!("line {line}, column {column}: {cause}")
    })
}

/// Each line without its indentation, and where that begins.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.lines()
        .map(str::trim_start)
        .map(|line| (line.as_ptr().addr() - text.as_ptr().addr(), line))
}

fn starts_with_any(text: &str, marks: &[&str]) -> bool {
    marks.iter().any(|mark| text.starts_with(mark))
}

/// Where the file as a whole shows itself to be Markdown, YAML or TOML.
fn other_format(text: &str) -> Option<(usize, String)> {
    if let Some((offset, _)) = lines(text).find(|(_, line)| starts_with_any(line, &FENCES)) {
        let cause = "a Markdown code fence is not JSON; keep only what is between the fences";
        return Some((offset, cause.into()));
    }
    let (offset, first) =
        lines(text).find(|(_, line)| !line.is_empty() && !line.starts_with('#'))?;
    let format = if starts_with_any(first, &["---", "- "]) || after_name(first).starts_with(':') {
        "YAML"
    } else if after_name(first).starts_with('=') || is_toml_table(first) {
        "TOML"
    } else {
        return None;
    };
    let cause = format!("this looks like {format}; the file has to be JSON");
    Some((offset, cause))
}

/// What follows the bare name that `text` starts with; nothing if it starts with none.
fn after_name(text: &str) -> &str {
    if !text.starts_with(char::is_alphabetic) {
        return "";
    }
    text.trim_start_matches(|c: char| c.is_alphanumeric() || "_-.".contains(c))
        .trim_start()
}

fn is_toml_table(line: &str) -> bool {
    line.strip_prefix("[[")
        .is_some_and(|rest| after_name(rest).starts_with("]]"))
}

/// Where the parser stopped, and what stands there.
fn fault(text: &str, error: serde_json::Error) -> (usize, String) {
    if text.trim().is_empty() {
        return (0, "the file is empty".into());
    }
    if error.is_eof() {
        let cause = "the file ends too soon; a bracket, brace or quote is not closed";
        return (text.trim_end().len(), cause.into());
    }
    let offset = offset_of(text, &error);
    let (before, rest) = text.split_at(offset);
    let before = before.trim_end();
    let message = without_position(error);
    if message.starts_with("control character") {
        let cause = "a string has a line break or tab in it; close its quote, or escape it";
        return (offset, cause.into());
    }
    if message.contains("escape") {
        let cause = "this is not an escape of JSON; write a backslash twice";
        return (offset, cause.into());
    }
    if before.ends_with(',') && rest.starts_with([']', '}']) {
        let cause = "JSON does not allow a trailing comma; remove it";
        return (before.len() - 1, cause.into());
    }
    (offset, cause_of(rest, &message).unwrap_or(message))
}

/// The parser counts columns in bytes, from 1.
fn offset_of(text: &str, error: &serde_json::Error) -> usize {
    let earlier_lines = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    let line_start: usize = earlier_lines.map(str::len).sum();
    let offset = (line_start + error.column()).saturating_sub(1);
    (0..=offset)
        .rfind(|&offset| text.is_char_boundary(offset))
        .unwrap_or(0)
}

/// A cause that can be told from the text at the fault, and the parser's `message`.
fn cause_of(rest: &str, message: &str) -> Option<String> {
    let first = rest.chars().next()?;
    let cause = match first {
        _ if starts_with_any(rest, &COMMENT_MARKS) => "JSON does not allow a comment; remove it",
        _ if starts_with_any(rest, &FENCES) => "a Markdown code fence is not JSON; remove it",
        '\'' => "JSON does not allow single quotes; write double quotes",
        '“' | '”' | '„' | '‘' | '’' => {
            "JSON does not allow curly quotes; write straight ones"
        }
        '{' | '[' | ',' if message == "trailing characters" => {
            "more follows the file's one value; remove it, or put all in one array"
        }
        '"' | '{' if message.starts_with("expected `,`") => "a comma is missing before this",
        _ if first.is_alphabetic() && message == "key must be a string" => {
            "a key has to be in double quotes"
        }
        _ if first.is_ascii_alphabetic() && message.starts_with("expected value") => {
            "a bare word is not JSON; put it in double quotes, or write true, false or null"
        }
        _ if !first.is_ascii() => {
            let shown = printable(&first.to_string());
            let number = u32::from(first);
            return Some(format!(
                "JSON allows the character '{shown}' (U+{number:04X}) only in a string"
            ));
        }
        _ => return None,
    };
    Some(cause.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cause_is_named_with_its_line_and_column() {
        for (text, line, column, cause) in [
            ("[\n  {\"id\": \"é\"},\n]", 2, 14, "trailing comma"),
            ("{\"id\": \"a\", }", 1, 11, "trailing comma"),
            ("// jobs\n[]", 1, 1, "a comment"),
            ("[\n  1, /* two */ 2]", 2, 6, "a comment"),
            ("{\"a\": \"//\" # why\n}", 1, 12, "a comment"),
            ("# jobs\n[]", 1, 1, "a comment"),
            ("[]\n// end", 2, 1, "a comment"),
            ("```json\n[]\n```\n", 1, 1, "Markdown code fence"),
            ("Jobs:\n\n~~~\n[]\n~~~", 3, 1, "Markdown code fence"),
            ("[{'id': 'a'}]", 1, 3, "single quotes"),
            ("[{\"id\": “a”}]", 1, 9, "curly quotes"),
            ("[{id: \"a\"}]", 1, 3, "a key has to be in double quotes"),
            ("[True]", 1, 2, "a bare word"),
            ("[\u{a0}1]", 1, 2, "U+00A0"),
            ("[{}\n {}]", 2, 2, "a comma is missing"),
            ("{}\n{}", 2, 1, "one array"),
            ("[\"a\\d\"]", 1, 5, "backslash"),
            ("# jobs\n- id: a", 2, 1, "YAML"),
            ("triggers:\n  - id: a", 1, 1, "YAML"),
            ("[[triggers]]\nid = \"a\"", 1, 1, "TOML"),
            ("[\n{\n", 2, 2, "ends too soon"),
            (" \n", 1, 1, "empty"),
        ] {
            let problem = check(text).unwrap_err();
            let place = format!("line {line}, column {column}: ");
            assert!(
                problem.starts_with(&place) && problem.contains(cause),
                "{text}: {problem}"
            );
        }
    }

    #[test]
    fn a_string_can_hold_what_looks_like_a_fault() {
        assert!(check(r##"["```", "// a", "# b", ",]", "'"]"##).is_ok());
    }

    #[test]
    fn a_suite_file_gets_the_same_causes() {
        let problems = crate::suites::generate("{\"suites\": {\"a\": [],}}").unwrap_err();
        assert_eq!(
            problems,
            ["line 1, column 20: JSON does not allow a trailing comma; remove it"]
        );
    }
}
