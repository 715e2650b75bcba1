//! Names: finding what one stands for, and reading that in its place.

use alloc::boxed::Box;
use alloc::string::String;

use schedule_engine::Dialect;
use schedule_engine::civil::{MONTH_NAMES, WEEKDAY_NAMES};
use schedule_model::diagnostic::{self, Fix, Lead, Report, Span, code, nearest};
use schedule_model::{Combination, Operand};

use super::calendars::{self, CALENDARS};
use super::chain::Part;
use super::token::{Operator, Tokens, is_in_a_name};
use super::{Level, Reader, mistakes};
use crate::cursor::Cursor;
use crate::{Definition, Envelope, Origin, Reading, date_list, find_name, is_valid_in, names};

pub(super) fn is_a_name(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_numeric()) && text.chars().all(is_in_a_name)
}

/// Reports each definition whose name could never be used.
pub(crate) fn check_definitions(definitions: &[Definition], report: &mut Report<'_>) {
    for Definition { name, origin, .. } in definitions {
        let help = match origin {
            Origin::Given if !is_a_name(name) => {
                "a name has letters, digits and '_', and does not begin with a digit"
            }
            Origin::Given if Operator::named(name).is_some() => "that word is an operator",
            _ => continue,
        };
        report
            .error(
                code::DEFINITION,
                Span::default(),
                format_args!("'{name}' cannot be a name"),
            )
            .under("define")
            .beside(diagnostic::Origin::Name(name.clone()), name)
            .help(help);
    }
}

/// Whether a body with no operator is a name, or was meant as one.
pub(crate) fn is_lone_name(envelope: &Envelope<'_>, request: &Reading<'_>) -> bool {
    let body = envelope.body;
    let word = body.text(body.trimmed());
    if !is_a_name(word) {
        return false;
    }
    match request.definitions.iter().rfind(|known| known.name == word) {
        Some(definition) if definition.origin == Origin::Given => true,
        // An item that happens to be called `Monday` must not change what retime means by that.
        Some(_) => !is_valid_in(body, envelope.dialect),
        None => {
            let is_close = || nearest(word, known_names(request.definitions)).is_some();
            envelope.dialect == Dialect::Cron && (word.contains('_') || is_close())
        }
    }
}

/// Whether a body only happens to have an operator's word, as "Monday and Friday at 9" does.
pub(crate) fn is_prose(envelope: &Envelope<'_>, request: &Reading<'_>) -> bool {
    let text = envelope.body.rest();
    let words = || text.split_whitespace();
    let is_known = |word| known_names(request.definitions).any(|name| name == word);
    let numbers = words().filter(|word| word.starts_with(char::is_numeric));
    let could_hold_cron = numbers.count() >= 3 && words().count() >= 7;
    envelope.dialect == Dialect::Cron
        && !text.contains(['*', '?', '@', '(', '[', '_', '='])
        && !could_hold_cron
        && !words().any(is_known)
}

fn known_names(definitions: &[Definition]) -> impl Iterator<Item = &str> {
    let own = definitions
        .iter()
        .rev()
        .map(|definition| definition.name.as_str());
    own.chain(CALENDARS.iter().map(|calendar| calendar.name))
}

impl Reader<'_> {
    /// The operand that one word is, which in retime and systemd may be an expression.
    pub(super) fn word(
        &mut self,
        cursor: Cursor<'_>,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Part> {
        let (name, span) = (cursor.rest(), cursor.span());
        let definitions = if level.sees_definitions {
            self.request.definitions
        } else {
            &[]
        };
        if let Some(index) = definitions.iter().rposition(|known| known.name == name) {
            return self.defined(index, span, level, report);
        }
        if let Some(calendar) = calendars::find(name) {
            if !level.is_built_in {
                self.count_groups(1, span, report)?;
                self.first_dialect.get_or_insert(Dialect::Schyntax);
            }
            let part =
                self.stand_in(calendar.name, calendar.text, span, Level::BUILT_IN, report)?;
            // Its name is known everywhere, so the canonical text keeps it.
            return Some(Part::new(span, part.operand.kind, calendar.name.into()));
        }
        let meant = nearest(name, known_names(definitions));
        if let Some(dialect @ (Dialect::Retime | Dialect::Systemd)) = level.dialect
            && !name.contains('_')
            && (meant.is_none() || is_valid_in(cursor, dialect))
        {
            return self.expression(cursor, level, report);
        }
        report_unknown(name, meant, span, level, report);
        Some(Part::faulty(span))
    }

    /// Reports text that begins with a defined name and goes on. Says whether it did.
    pub(super) fn report_text_after_name(
        &self,
        mut cursor: Cursor<'_>,
        level: Level,
        report: &mut Report<'_>,
    ) -> bool {
        let first = cursor.take_while(is_in_a_name);
        let is_defined = |known: &Definition| known.name == cursor.text(first);
        let is_name = level.sees_definitions
            && !matches!(level.dialect, Some(Dialect::Retime | Dialect::Systemd))
            && self.request.definitions.iter().any(is_defined);
        // A definition may be called `hours`, and `hours(9)` is still Schyntax.
        if !is_name || cursor.eat_spaced("(") {
            return false;
        }
        mistakes::report_missing_operator(cursor.trimmed(), report);
        true
    }

    fn defined(
        &mut self,
        index: usize,
        span: Span,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Part> {
        let Definition { name, text, origin } = &self.request.definitions[index];
        if self.faulty.contains(&index) {
            return Some(Part::faulty(span));
        }
        if self.open_names.contains(&index) {
            report_cycle(name, span, report);
            return None;
        }
        let mut level = level.deeper(span, report)?;
        let errors_before = report.error_count();
        let list = match *origin {
            Origin::Given => self.date_list(index, span, report),
            Origin::Item(dialect) => {
                level.dialect = Some(dialect);
                level.sees_definitions = false;
                None
            }
            Origin::Unusable => {
                report.error(code::DEFINITION, span, format_args!("`{name}` {text}"));
                None
            }
        };
        let mut part = Part::faulty(span);
        if report.error_count() == errors_before {
            let text = list.as_deref().unwrap_or(text);
            self.count_bytes(text, span, report)?;
            self.open_names.push(index);
            part = self.stand_in(name, text, span, level, report)?;
            self.open_names.pop();
        }
        if report.error_count() > errors_before {
            self.faulty.insert(index);
        }
        Some(part)
    }

    /// The Schyntax for a definition, if it is a list of dates. A list is read only once.
    fn date_list(&mut self, index: usize, span: Span, report: &mut Report<'_>) -> Option<String> {
        let Definition { name, text, .. } = &self.request.definitions[index];
        let known = self.date_lists.entry(index).or_insert_with(|| {
            let mut own_report = Report::new(text);
            let list = date_list::read(text, &mut own_report);
            report.adopt(own_report, name, span);
            list
        });
        known.clone()
    }

    /// Reads the `text` of a name that is used at `span`.
    fn stand_in(
        &mut self,
        name: &str,
        text: &str,
        span: Span,
        level: Level,
        report: &mut Report<'_>,
    ) -> Option<Part> {
        let mut own_report = Report::new(text);
        let zones_before = self.zones.len();
        let mut tokens = Tokens::new(Cursor::new(text));
        let part = self.enclosed(&mut tokens, None, level, &mut own_report);
        for zone in &mut self.zones[zones_before..] {
            zone.span = span;
        }
        if own_report.error_count() > 0 || self.reported.insert(name.into()) {
            report.adopt(own_report, name, span);
        }
        let mut part = part?;
        let kind = Combination::Named {
            name: name.into(),
            is_built_in: level.is_built_in,
            operand: Box::new(part.operand),
        };
        part.operand = Operand { span, kind };
        Some(part)
    }
}

fn report_cycle(name: &str, span: Span, report: &mut Report<'_>) {
    let message = format_args!("`{name}` is defined by way of itself");
    let error = report
        .error(code::DEFINITION, span, message)
        .label("this leads back to it");
    if calendars::find(name).is_some() {
        error.help("a definition hides the built-in calendar of its name, so give yours another");
    }
}

fn report_unknown(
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
    } else {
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
        Some([field, "(", &names::short(name).to_ascii_lowercase(), ")"].concat())
    };
    match singular {
        "weekday" => Some("days(mon..fri)".into()),
        "weekend" => Some("days(sat..sun)".into()),
        "easter" => Some("easter(0)".into()),
        _ => named("days", &WEEKDAY_NAMES).or_else(|| named("months", &MONTH_NAMES)),
    }
}
