//! What comes along when a schedule is copied out of a config file or a program.

use schedule_engine::Dialect;
use schedule_model::diagnostic::{Fix, Report, Span, code, nearest};

use crate::cursor::Cursor;
use crate::envelope::Envelope;
use crate::{outline, rrule, systemd};

/// Reports quotes around the schedule, or a key or misspelt dialect before it. Says whether it did.
pub(super) fn report(envelope: &Envelope<'_>, report: &mut Report<'_>) -> bool {
    // Guira's comments may hold anything, and so may a unit file or a calendar.
    envelope.dialect != Dialect::Guira
        && !rrule::has_any(envelope.whole)
        && !systemd::is_unit(envelope.body)
        && (!envelope.has_operands || outline::picked_names(envelope.body).next().is_none())
        && (report_quotes(envelope, report)
            || report_key(envelope, report)
            || (!envelope.has_operands
                && report_unknown_tag(envelope.body, envelope.dialect, report)))
}

fn report_quotes(envelope: &Envelope<'_>, report: &mut Report<'_>) -> bool {
    let is_quote = |byte: u8| matches!(byte, b'"' | b'\'' | b'`');
    let text = envelope.whole.rest();
    let start = envelope.body.trimmed().start;
    let Some(opening) = text[start..]
        .bytes()
        .position(is_quote)
        .map(|offset| start + offset)
    else {
        return false;
    };
    let Some((quoted, after)) = text[opening + 1..].split_once(&text[opening..=opening]) else {
        return false;
    };
    let before = &text[start..opening];
    let options = text.len() - after.len() + after.find('{').unwrap_or(after.len());
    let after = &text[text.len() - after.len()..options];

    // In other text the quotes must hold a cron line, and not be part of a crontab's command.
    let stands_alone = before.is_empty() && after.trim().is_empty();
    let holds_cron = quoted.starts_with('@') || quoted.split_whitespace().count() >= 5;
    let follows_a_name = before.trim_end().ends_with([':', '=', '(']) && !before.contains('*');
    if !stands_alone && !(holds_cron && (follows_a_name || before.is_empty())) {
        return false;
    }

    let surroundings = Span::new(start, options - (after.len() - after.trim_end().len()));
    let error = report.error(
        code::SYNTAX,
        surroundings,
        "the schedule is still in its quotes",
    );
    let mut fix = Fix::replace(surroundings, quoted);
    if before.contains("@Scheduled") {
        fix = fix.in_dialect(Dialect::Spring);
    }
    // A second string, such as a zone, would be lost.
    if after.bytes().any(is_quote) {
        error.help("keep only what is inside them, and name any zone with TZ= before it");
    } else {
        error.propose("keep only what is inside them", fix);
    }
    true
}

/// `schedule: 0 9 * * *`, and `quartz: 0 0 9 ? * 2`.
fn report_key(envelope: &Envelope<'_>, report: &mut Report<'_>) -> bool {
    let mut cursor = envelope.body;
    cursor.skip_space();
    let start = cursor.position();
    // YAML's mark for an item of a list.
    cursor.eat("- ");
    let Some((name, _)) = cursor.word() else {
        return false;
    };
    let is_key = envelope.dialect == Dialect::Cron
        && name.len() > "TZ".len()
        && (cursor.eat(":") || cursor.eat_spaced("="));
    if !is_key {
        return false;
    }
    let key = cursor.since(start);
    let error = report.error(code::SYNTAX, key, "this is not part of the schedule");
    match Dialect::from_name(name).filter(|&dialect| dialect != Dialect::Cron) {
        Some(dialect) => error.guess(
            "a dialect's name takes brackets",
            Fix::remove(key).in_dialect(dialect),
        ),
        None if cursor.rest().split_whitespace().count() >= 5 || cursor.rest().contains('@') => {
            error.guess("keep only the schedule", Fix::remove(key))
        }
        None => error,
    };
    true
}

pub(super) fn report_unknown_tag(
    mut cursor: Cursor<'_>,
    dialect: Dialect,
    report: &mut Report<'_>,
) -> bool {
    cursor.skip_space();
    let Some((name, span)) = cursor.word() else {
        return false;
    };
    if dialect != Dialect::Cron || !cursor.eat("[") {
        return false;
    }
    let names = || Dialect::ALL.iter().map(|dialect| dialect.name());
    let known: alloc::vec::Vec<_> = names().collect();
    report
        .error(code::SYNTAX, span, format_args!("unknown dialect '{name}'"))
        .label(format_args!("expected one of {}", known.join(", ")))
        .suggest(nearest(name, names()).filter(|&known| known != name));
    true
}
