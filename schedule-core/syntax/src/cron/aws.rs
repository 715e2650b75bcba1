//! AWS's wrappers: `cron(...)`, `rate(...)` and `at(...)`.

use alloc::format;
use alloc::string::String;

use schedule_model::Body;
use schedule_model::diagnostic::{Fix, Report, Span, code, nearest};

use super::interval;
use crate::cursor::Cursor;

const WRAPPERS: [&str; 3] = ["cron", "rate", "at"];

pub(crate) fn is_wrapper(name: &str) -> bool {
    WRAPPERS
        .iter()
        .any(|wrapper| wrapper.eq_ignore_ascii_case(name))
}

pub(super) enum Unwrapped<'a> {
    /// They are still to be read, and there is at least one.
    Fields(Cursor<'a>),
    /// With its canonical text.
    Interval(Body, String),
}

/// Fields may also stand with no wrapper, where the dialect is named.
pub(super) fn unwrap<'a>(body: Cursor<'a>, report: &mut Report<'_>) -> Option<Unwrapped<'a>> {
    let mut cursor = body;
    cursor.skip_space();
    let Some((name, name_span)) = cursor.word().filter(|_| cursor.eat_spaced("(")) else {
        return Some(Unwrapped::Fields(body));
    };
    let inside = take_inside(&mut cursor, name_span, report)?;
    match name.to_ascii_lowercase().as_str() {
        "cron" => Some(Unwrapped::Fields(inside)),
        "rate" => {
            let shortest = interval::length(inside, body.trimmed(), report)?;
            let text = format!("rate({})", inside.collapsed().to_ascii_lowercase());
            Some(Unwrapped::Interval(
                Body::Every {
                    shortest,
                    longest: None,
                },
                text,
            ))
        }
        "at" => {
            let moment = interval::moment(inside, report)?;
            Some(Unwrapped::Interval(
                Body::Once(moment),
                format!("at({moment})"),
            ))
        }
        _ => {
            report
                .error(
                    code::SYNTAX,
                    name_span,
                    format_args!("unknown form '{name}'"),
                )
                .label("expected cron, rate or at")
                .suggest(nearest(name, WRAPPERS));
            None
        }
    }
}

/// Takes all that follows an opening parenthesis, and gives what stands before the closing one.
fn take_inside<'a>(
    cursor: &mut Cursor<'a>,
    name: Span,
    report: &mut Report<'_>,
) -> Option<Cursor<'a>> {
    let rest = cursor.trimmed();
    // Jenkins's `H(0-7)` has parentheses of its own.
    let Some(length) = cursor.text(rest).rfind(')') else {
        report
            .error(
                code::SYNTAX,
                cursor.since(name.start),
                "this parenthesis is not closed",
            )
            .propose("close it", Fix::insert(rest.end, ")"));
        return None;
    };
    let closing = rest.start + length;
    let after = cursor.over(Span::new(closing + 1, rest.end)).trimmed();
    let inside = cursor.over(Span::new(rest.start, closing)).trimmed();
    if !after.is_empty() {
        report
            .error(code::SYNTAX, after, "text after the closing parenthesis")
            .label("only a zone and the options block can follow");
        return None;
    }
    if inside.is_empty() {
        report.error(
            code::SYNTAX,
            name.to(rest),
            "there is nothing in the parentheses",
        );
        return None;
    }
    Some(cursor.over(inside))
}
