//! Mistakes in what stands between operands.

use schedule_model::diagnostic::{Fix, Lead, Report, Span, code};

use crate::calendars;
use crate::cursor::Cursor;
use crate::outline::{Kind, Operator, Token, Tokens, has_operands};
use crate::places::offer_operators;

/// Reports a token that cannot follow the operands at `read`, inside the bracket at `opening`.
pub(super) fn report_stray(
    read: Span,
    next: Token,
    opening: Option<Span>,
    report: &mut Report<'_>,
) {
    let Token { kind, span } = next;
    match (kind, opening) {
        (Kind::End, Some(opening)) => {
            report
                .error(code::SYNTAX, opening, "this bracket is not closed")
                .guess(
                    Lead::purpose("to close it at the end"),
                    Fix::insert(read.end, "]"),
                );
        }
        (Kind::Close, _) => {
            report.error(code::SYNTAX, span, "this bracket was not opened");
        }
        (Kind::Operator(_), _) => {
            let lead =
                Lead::purpose("options for the whole schedule come last. To bound only this part");
            report
                .error(code::SYNTAX, span, "an operator after the options block")
                .help("options for the whole schedule come last")
                .guess(lead, bracketed(read));
        }
        _ => report_missing_operator(span, report),
    }
}

/// Reports a word at `span` that was only meant as `operator`.
pub(super) fn check_operator(operator: Operator, span: Span, report: &mut Report<'_>) {
    let written = report.text(span);
    if Operator::named(written).is_none() {
        report
            .error(
                code::OPERATOR,
                span,
                format_args!("unknown operator `{written}`"),
            )
            .propose(
                Lead::meant(format_args!("'{}'", operator.word())),
                // The operand may follow a `!` with no space.
                Fix::replace(span, format_args!("{} ", operator.word())),
            );
    }
}

/// Reports the text at `span`, which follows an operand.
pub(super) fn report_missing_operator(span: Span, report: &mut Report<'_>) {
    let text = report.text(span);
    let error = report
        .error(code::SYNTAX, span, "an operator is missing before this")
        .label("expected or, and, except, shift, roll or nth");
    if text.starts_with(',') {
        error.help("operands are not listed with commas; repeat the operator");
    } else if calendars::find(text).is_some() {
        offer_operators(span, error);
    } else if text.contains('/') {
        error.guess("name the zone first", Fix::remove(span).in_zone(text));
    }
}

pub(super) fn bracketed(span: Span) -> Fix {
    Fix::insert(span.start, "[").and(Span::new(span.end, span.end), "]")
}

/// Reports operands in parentheses, which would be taken for Guira. Says whether it did.
pub(super) fn report_parentheses(mut cursor: Cursor<'_>, report: &mut Report<'_>) -> bool {
    let whole = cursor.span();
    if !cursor.rest().ends_with(')') || !cursor.eat("(") {
        return false;
    }
    let inside = cursor.over(Span::new(cursor.position(), whole.end - 1));
    let first = Tokens::new(inside).take();
    let first_word = inside.text(first.span).split([' ', '(']).next();
    let is_selector = |word: &str| {
        let selectors = ["year", "month", "week", "day"];
        selectors
            .iter()
            .any(|known| known.eq_ignore_ascii_case(word))
    };
    let is_guira = matches!(first.kind, Kind::Operator(_)) || first_word.is_some_and(is_selector);
    if is_guira || !has_operands(inside) {
        return false;
    }
    let opening = Span::new(whole.start, whole.start + 1);
    let closing = Span::new(whole.end - 1, whole.end);
    report
        .error(code::SYNTAX, opening, "parentheses do not group operands")
        .related([closing])
        .propose(
            "use square brackets",
            Fix::replace(opening, "[").and(closing, "]"),
        );
    true
}
