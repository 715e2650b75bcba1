//! Telling names from other text, and the mistakes that are made with them.

use alloc::string::String;

use schedule_engine::Dialect;
use schedule_engine::civil::{MONTH_NAMES, WEEKDAY_NAMES};
use schedule_model::diagnostic::{Fix, Lead, Origin, Report, Span, code, nearest};

use super::grammar::Level;
use super::mistakes;
use crate::body::is_valid_in;
use crate::calendars::{self, CALENDARS};
use crate::cursor::Cursor;
use crate::envelope::Envelope;
use crate::names::{find_name, short};
use crate::outline::{Operator, is_in_a_name};
use crate::places;
use crate::request::{Definition, Names};

pub(super) fn is_a_name(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_numeric()) && text.chars().all(is_in_a_name)
}

/// Reports each definition whose name could never be used.
pub(crate) fn check_definitions(definitions: &[Definition], report: &mut Report<'_>) {
    for Definition { name, .. } in definitions {
        let help = if !is_a_name(name) {
            "a name has letters, digits and '_', and does not begin with a digit"
        } else if Operator::named(name).is_some() {
            "that word is an operator"
        } else {
            continue;
        };
        report
            .error(
                code::DEFINITION,
                Span::default(),
                format_args!("'{name}' cannot be a name"),
            )
            .under("define")
            .beside(Origin::Name(name.clone()), name)
            .help(help);
    }
}

/// Whether a body with no operator is a name, or was meant as one.
pub(crate) fn is_lone_name(envelope: &Envelope<'_>, names: Names<'_>) -> bool {
    let body = envelope.body;
    let word = body.text(body.trimmed());
    if !is_a_name(word) {
        return false;
    }
    if names.definition(word).is_some() {
        return true;
    }
    if names.item(word).is_some() {
        // An item that happens to be called `Monday` must not change what retime means by that.
        return !is_valid_in(body, envelope.dialect);
    }
    envelope.dialect == Dialect::Cron
        && (word.contains('_') || nearest(word, names.all()).is_some())
}

/// Whether a body only happens to have an operator's word, as "Monday and Friday at 9" does.
pub(crate) fn is_prose(envelope: &Envelope<'_>, names: Names<'_>) -> bool {
    let text = envelope.body.rest();
    let words = || text.split_whitespace();
    let is_known = |word| names.all().any(|name| name == word);
    let numbers = words().filter(|word| word.starts_with(char::is_numeric));
    let could_hold_cron = numbers.count() >= 3 && words().count() >= 7;
    envelope.dialect == Dialect::Cron
        && !text.contains(['*', '?', '@', '(', '[', '_', '=', '"'])
        && !could_hold_cron
        && !words().any(is_known)
}

/// Reports text that begins with one of the user's names and goes on. Says whether it did.
pub(super) fn report_text_after_name(
    mut cursor: Cursor<'_>,
    names: Names<'_>,
    level: Level,
    report: &mut Report<'_>,
) -> bool {
    let first = cursor.take_while(is_in_a_name);
    let is_name = !matches!(level.dialect, Some(Dialect::Retime | Dialect::Systemd))
        && names.own().any(|name| name == cursor.text(first));
    // A definition may be called `hours`, and `hours(9)` is still Schyntax.
    if !is_name || cursor.eat_spaced("(") {
        return false;
    }
    mistakes::report_missing_operator(cursor.trimmed(), report);
    true
}

pub(super) fn report_cycle(name: &str, span: Span, report: &mut Report<'_>) {
    let message = format_args!("`{name}` is defined by way of itself");
    let error = report
        .error(code::DEFINITION, span, message)
        .label("this leads back to it");
    if calendars::find(name).is_some() {
        error.help("a definition hides the built-in calendar of its name, so give yours another");
    }
}

pub(super) fn report_unknown(
    name: &str,
    meant: Option<&str>,
    span: Span,
    level: Level,
    report: &mut Report<'_>,
) {
    let error = report
        .error(
            code::UNKNOWN_NAME,
            span,
            format_args!("unknown name `{name}`"),
        )
        .label("expected an expression, a definition or a built-in calendar");
    if let Some(expression) = as_schyntax(name) {
        error.help(format_args!("those days are written {expression}"));
        // After `or` it would fire at midnight, and not at the time of the other side.
        if level.is_a_filter {
            error.guess(
                Lead::purpose("for those days"),
                Fix::replace(span, expression),
            );
        }
    } else if meant.is_some() && !calendars::could_be_another(name) {
        error.suggest(meant);
    } else if !places::advise_on_name(name, span, error) {
        let all = CALENDARS.map(|calendar| calendar.name).join(", ");
        error.help(format_args!(
            "define it, or use one that is built in: {all}"
        ));
    }
}

/// The expression for a word that says some days in English.
fn as_schyntax(word: &str) -> Option<String> {
    let word = word.to_ascii_lowercase();
    let singular = word.strip_suffix('s').unwrap_or(&word);
    let named = |field: &str, all: &[&str]| {
        let name = all[find_name(singular, all)? as usize];
        Some([field, "(", &short(name).to_ascii_lowercase(), ")"].concat())
    };
    match singular {
        "weekday" => Some("days(mon..fri)".into()),
        "weekend" => Some("days(sat..sun)".into()),
        "easter" => Some("easter(0)".into()),
        _ => named("days", &WEEKDAY_NAMES).or_else(|| named("months", &MONTH_NAMES)),
    }
}
