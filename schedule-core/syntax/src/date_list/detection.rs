//! Telling a list from an expression.
//!
//! An expression has dates only in brackets, in comments, after `@once`, and in retime.

use alloc::vec::Vec;

use super::fault::Fault;
use super::header::Header;
use super::row::{Found, Row};
use super::tokens::{Kind, Line, Token, is_one_of};
use super::written;
use crate::cursor::Cursor;
use crate::systemd;

const OPERATORS: &str = "or and except shift roll nth";
const RETIME_TIMES: &str = "noon n midday md midnight mn";
const RETIME_WEEKDAYS: &str = "su m mo tu w we th f fr sa mwf tt ss";

pub(super) fn is_list(text: &str, lines: &[Line<'_>]) -> bool {
    let Some(first) = lines.first() else {
        // Bare separators are what an empty sheet leaves, but `//` alone is retime.
        let is_blank = |c: char| c.is_whitespace() || ",;|\"\u{feff}".contains(c);
        return text.contains(|c: char| c.is_alphanumeric() || c == '#')
            || text.chars().all(is_blank);
    };
    if begins_expression(first.text.trim()) || is_name(text) || systemd::is_unit(Cursor::new(text))
    {
        return false;
    }
    let has_comments = text.contains(';') && lines.iter().any(allows_comments);
    let mut depth = 0_usize;
    let mut ends_in_operator = false;
    for &line in lines {
        let tokens = line.tokens();
        let row = Row::read(line, None);
        let has_operator = tokens.iter().any(|token| token.is_word(OPERATORS));
        let is_free = depth == 0 && !has_comments && !has_operator && !ends_in_operator;
        if is_free && shows_a_list(text, &row, &tokens) {
            return true;
        }
        let mut dates = row.dates.iter().peekable();
        for (at, token) in tokens.iter().enumerate() {
            let before = at.checked_sub(1).map(|before| &tokens[before]);
            if let Some(date) = dates.next_if(|date| date.place.start == at)
                && (depth == 0 || before.is_some_and(|before| before.is_mark("\"")))
            {
                let is_operand = at == 0 && ends_in_operator;
                let is_retime = lines.len() == 1 && is_retime(&tokens, date);
                return !is_operand && !is_retime && !is_in_expression(line, &tokens, date);
            }
            // In some code pages, a bracket is the second byte of a letter.
            let is_plain = before.is_none_or(|before| before.text.is_ascii());
            // `Christmas (2026-12-25)`.
            let is_aside = token.is_mark("(")
                && token.follows_space
                && before
                    .is_some_and(|name| name.kind == Kind::Word && !name.is_word("date dates at"))
                && dates.peek().is_some_and(|date| date.place.start == at + 1);
            match token.kind {
                Kind::Mark('(' | '[' | '{') if is_plain && !is_aside => depth += 1,
                Kind::Mark(')' | ']' | '}') => depth = depth.saturating_sub(1),
                Kind::Mark(';') if has_comments => break,
                _ => {}
            }
        }
        ends_in_operator = tokens
            .last()
            .is_some_and(|last| last.is_word("or and except"));
    }
    false
}

/// `branch_20560`, whose digits are no date.
fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// Whether no title and no entry would begin like this.
fn begins_expression(line: &str) -> bool {
    let name = line.trim_start_matches(|c: char| c.is_ascii_lowercase());
    let is_call = name.len() < line.len() && name.starts_with('(') && line.ends_with(')');
    let has_zone = line
        .split_once('=')
        .is_some_and(|(key, _)| is_one_of(key, "TZ CRON_TZ"));
    is_call || has_zone || line.starts_with('@')
}

/// Whether a line shows that `;` starts comments: it opens a query of Guira, or has a `;` between
/// operands.
fn allows_comments(line: &Line<'_>) -> bool {
    let tokens = line.tokens();
    let awaits_operand =
        |token: &Token<'_>| token.is_mark("[") || token.is_word("or and except in");
    (1..tokens.len()).any(|at| {
        let (before, token) = (&tokens[at - 1], &tokens[at]);
        let opens_query = before.is_mark("(")
            && token.is_word("year month week day or and not")
            && (at == 1 || awaits_operand(&tokens[at - 2]));
        let is_between = before.is_mark("]}") || before.is_word("or and except");
        opens_query || (is_between && token.follows_space && token.is_mark(";"))
    })
}

/// Whether a line with no date is a header, or an entry that is sure to be refused.
fn shows_a_list(text: &str, row: &Row<'_>, tokens: &[Token<'_>]) -> bool {
    if !row.dates.is_empty() || tokens.iter().any(|token| token.is_mark("*?([{@")) {
        return false;
    }
    match row.flaw {
        Some((Fault::Serial, _)) => true,
        Some((Fault::NoYear, span)) => span.start == tokens[0].start,
        // One word with no line end is a name.
        _ => Header::read(row.line).is_some_and(|header| {
            header.separator.is_some()
                || (tokens[0].is_word("date dates datum") && text.contains(['\n', '\r']))
        }),
    }
}

/// Whether a date outside brackets has the rest of an expression around it.
fn is_in_expression(line: Line<'_>, tokens: &[Token<'_>], date: &Found) -> bool {
    let follows_word = match &tokens[..date.place.start] {
        [.., at, once] if at.is_mark("@") && once.is_word("once") => true,
        [.., bound, equals] if bound.is_mark("<>") && equals.is_mark("=") => true,
        [_, .., bound] if bound.is_mark("<>") && bound.follows_space => tokens
            [date.place.start + 1..]
            .first()
            .is_some_and(|mark| mark.is_mark("/")),
        [_, .., last] => last.is_word("or and except"),
        _ => false,
    };
    let precedes_operator = match &tokens[date.place.end..] {
        [roll, way, ..] if roll.is_word("roll") => way.is_word("next previous nearest"),
        [shift, count, ..] if shift.is_word("shift nth") => count.kind != Kind::Word,
        [word, _, ..] => word.is_word("or and except") || word.is_mark("{"),
        _ => false,
    };
    // `0 0 0 25 DEC 5 2026`.
    let is_field = |field: &&str| {
        field
            .chars()
            .all(|c| c.is_ascii_digit() || "*?,-/LW".contains(c))
    };
    let fields: Vec<_> = line.text[..date.span.start - line.start]
        .split_whitespace()
        .collect();
    let is_cron = written::day_of_named_month(&tokens[date.place.start..]).is_some()
        && fields.windows(2).any(|pair| pair.iter().all(is_field));
    let follows_expression = tokens[..date.place.start]
        .windows(2)
        .any(is_of_an_expression);
    follows_word || follows_expression || precedes_operator || is_cron
}

/// Whether two neighbours are part of a schedule, and of no day's name.
fn is_of_an_expression(pair: &[Token<'_>]) -> bool {
    let (first, second) = (&pair[0], &pair[1]);
    let is_lowercase_word = first.text.bytes().all(|byte| byte.is_ascii_lowercase());
    match second.kind {
        Kind::Mark('(') => is_lowercase_word && !second.follows_space,
        Kind::Mark('*') => {
            second.follows_space && (first.is_mark("*") || first.number(1, 2).is_some())
        }

        _ => second.text == "except",
    }
}

/// `2026/12/25 noon` or `12 >2026/1/1`: a date with slashes, and beside it only more of retime.
fn is_retime(tokens: &[Token<'_>], date: &Found) -> bool {
    let own = &tokens[date.place.start..];
    if own[0].text.len() != 4 || own.get(1).is_none_or(|mark| mark.text != "/") {
        return false;
    }
    let (before, after) = (
        &tokens[..date.place.start],
        own.get(5..).unwrap_or_default(),
    );
    let others = || before.iter().chain(after);
    let fits = |token: &Token<'_>| match token.kind {
        Kind::Word => {
            token.is_word(RETIME_TIMES)
                || token.is_word(RETIME_WEEKDAYS)
                || written::weekday(token).is_some()
        }
        _ => !token.is_mark("\t;|\"#"),
    };
    let has_range = after.len() > 5 && (1..=3).any(|at| written::date(&after[at..]).is_some());
    let adds_something = |token: &Token<'_>| {
        matches!(token.kind, Kind::Number(1..))
            || token.is_word(RETIME_TIMES)
            || token.is_mark("*<>!")
    };
    let is_bounded = others().any(|token| token.is_mark("<>"));
    others().all(fits) && others().any(adds_something) && (is_bounded || !has_range)
}
