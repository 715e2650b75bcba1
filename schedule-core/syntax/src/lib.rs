//! The parsers of [`const-schedule`](https://docs.rs/const-schedule): from text to its model.
//!
//! Depend on that crate. Nothing here is stable.

#![no_std]
#![allow(
    missing_docs,
    missing_debug_implementations,
    reason = "items are public for the other stages, and not for users"
)]

extern crate alloc;

mod combined;
mod cron;
mod cursor;
mod date_list;
mod definition;
mod detection;
mod envelope;
mod guira;
mod long_step;
mod lookalikes;
mod names;
mod options_block;
mod pasted;
mod retime;
mod rrule;
mod schyntax;
mod systemd;

use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::zones;
use schedule_model::{Body, Settings};

use self::cron::Variant;
use self::cursor::Cursor;
pub use self::definition::{Definition, Origin};
pub use self::envelope::Envelope;
pub use self::guira::coarsen as coarsen_guira;
#[cfg(feature = "tools")]
pub use self::long_step::interval_fix;
use self::long_step::{propose_interval, warn_of_long_step};
use self::names::{abbreviates, find_name, nearest_name};
pub use self::rrule::MAX_CALENDAR;

/// The most bytes that an expression can have.
pub const MAX_TEXT: usize = 64 * 1024;

/// A year is written with this many. One with fewer is more likely a slip than meant.
const YEAR_DIGITS: usize = 4;

/// An expression as read. Its parts mean nothing if errors were reported.
pub struct Expression {
    pub dialect: Dialect,
    /// Each zone that the text names.
    pub zones: Vec<ZoneName>,
    pub body: Option<Body>,
    pub body_span: Span,
    /// The body without comments or needless white space.
    pub body_text: String,
    /// Whether that text is read in `dialect` when none is asked for.
    pub shows_dialect: bool,
    pub settings: Settings,
}

/// A zone's name, with where it is written, or where a name that brings it is.
pub struct ZoneName {
    pub name: String,
    pub span: Span,
}

/// What is known beside a text when it is read.
pub struct Reading<'a> {
    /// The dialect, unless the text names one or it is to be guessed.
    pub dialect: Option<Dialect>,
    /// The name of a zone.
    pub zone: Option<&'a str>,
    pub definitions: &'a [Definition],
    pub zones: zones::Source,
}

/// The zones around a body, to which it adds any that it brings.
#[cfg_attr(not(feature = "icalendar"), allow(dead_code))]
struct Zoning<'a> {
    source: zones::Source,
    argument: Option<&'a str>,
    named: &'a mut Vec<ZoneName>,
    is_operand: bool,
}

#[cfg(feature = "icalendar")]
impl Zoning<'_> {
    fn given(&self) -> Option<&str> {
        let in_text = self.named.first().map(|zone| zone.name.as_str());
        in_text.or(self.argument)
    }
}

/// As [`read`], for a text that uses no definitions.
#[cfg(feature = "tools")]
pub fn parse(
    text: &str,
    dialect: Option<Dialect>,
    source: zones::Source,
    report: &mut Report<'_>,
) -> Option<Expression> {
    let request = Reading {
        dialect,
        zone: None,
        definitions: &[],
        zones: source,
    };
    read(text, &request, report)
}

pub fn read(text: &str, request: &Reading<'_>, report: &mut Report<'_>) -> Option<Expression> {
    combined::check_definitions(request.definitions, report);
    if !is_within_limits(text, 0) {
        report_too_long(text, report);
        return None;
    }
    let mut envelope = Envelope::split(text, request.dialect, request.zones);
    if envelope.has_operands && combined::is_prose(&envelope, request) {
        envelope = Envelope::around_one_expression(text, request.dialect, request.zones);
    }
    if envelope.has_operands || combined::is_lone_name(&envelope, request) {
        if pasted::report(&envelope, report) {
            return None;
        }
        return combined::parse(text, request, report);
    }
    if text.len() > MAX_TEXT && envelope.dialect != Dialect::Rrule {
        report_too_long(text, report);
        return None;
    }
    if lookalikes::report(envelope.whole, envelope.dialect, report)
        || pasted::report(&envelope, report)
    {
        return None;
    }
    envelope.check_tag(report);

    let Envelope {
        dialect,
        body,
        block,
        zones,
        ..
    } = envelope;
    let named = |span| ZoneName {
        name: report.text(span).into(),
        span,
    };
    let mut expression = Expression {
        dialect,
        zones: zones.into_iter().map(named).collect(),
        body: None,
        body_span: body.trimmed(),
        body_text: String::new(),
        shows_dialect: detection::is_shown_by_canonical_text(body, dialect),
        settings: options_block::parse(block, report),
    };
    let mut zoning = Zoning {
        source: request.zones,
        argument: request.zone,
        named: &mut expression.zones,
        is_operand: false,
    };
    if expression.body_span.is_empty() {
        let is_blank = zoning.named.is_empty();
        let span = if is_blank {
            Span::default()
        } else {
            expression.body_span
        };
        report
            .error(code::SYNTAX, span, "the schedule is empty")
            .label("expected a schedule, such as `0 9 * * *` or `hours(9)`");
    } else if let Some((body, text)) = parse_body(body, dialect, &mut zoning, report) {
        expression.body = Some(body);
        expression.body_text = text;
    }
    Some(expression)
}

/// Whether a text is short enough to be read, with `more` bytes added.
fn is_within_limits(text: &str, more: usize) -> bool {
    let length = text.len() + more;
    length <= MAX_TEXT
        || (length <= MAX_CALENDAR && rrule::length_beside_calendars(text) + more <= MAX_TEXT)
}

fn report_too_long(text: &str, report: &mut Report<'_>) {
    let is_icalendar = text.len() > MAX_CALENDAR && rrule::is_icalendar(Cursor::new(text));
    let limit = if is_icalendar { MAX_CALENDAR } else { MAX_TEXT };
    let message = format_args!("the expression is {} bytes long", text.len());
    report
        .error(code::TOO_LONG, Span::default(), message)
        .label(format_args!("the limit is {limit}"));
}

/// Whether a body that is not empty, and needs no zone, has no error.
fn is_valid_in(cursor: Cursor<'_>, dialect: Dialect) -> bool {
    let mut zoning = Zoning {
        source: zones::utc_only,
        argument: None,
        named: &mut Vec::new(),
        is_operand: true,
    };
    let mut report = Report::new("");
    parse_body(cursor, dialect, &mut zoning, &mut report);
    report.error_count() == 0
}

/// A body that is not empty, and its canonical text.
fn parse_body(
    cursor: Cursor<'_>,
    dialect: Dialect,
    zoning: &mut Zoning<'_>,
    report: &mut Report<'_>,
) -> Option<(Body, String)> {
    let body = match dialect {
        Dialect::Cron => return cron::parse(cursor, Variant::Standard, report),
        Dialect::Quartz => return cron::parse(cursor, Variant::Quartz, report),
        Dialect::Spring => return cron::parse(cursor, Variant::Spring, report),
        Dialect::Aws => return cron::parse(cursor, Variant::Aws, report),
        Dialect::Schyntax => schyntax::parse(cursor, report),
        Dialect::Guira => guira::parse(cursor, report),
        Dialect::Retime => retime::parse(cursor, report),
        Dialect::Systemd => {
            zoning.named.extend(systemd::zones(cursor));
            return systemd::parse(cursor, report);
        }
        Dialect::Rrule => return rrule::parse(cursor, zoning, report),
        _ => unreachable!("the engine is pinned, and each of its dialects has an arm"),
    };
    Some((body?, cursor.collapsed()))
}
