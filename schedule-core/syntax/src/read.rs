//! A whole text, whether it is one expression or has operands.

use alloc::vec::Vec;

use schedule_engine::Dialect;
use schedule_model::diagnostic::{Report, Span, code};
use schedule_model::{Body, Operand, Settings, Spelling};

use crate::cron::{self, Variant};
use crate::cursor::Cursor;
use crate::envelope::Envelope;
use crate::picking::Picker;
use crate::request::{Context, Request};
use crate::rrule::{self, MAX_CALENDAR};
use crate::size::{self, MAX_TEXT, MAX_UNTRUSTED, Size};
use crate::zoning::{ZoneName, Zoning};
use crate::{body, combined, lookalikes, options_block, pasted};

/// An expression as read. Its parts mean nothing if errors were reported.
pub struct Expression {
    /// Each zone that the text names.
    pub zones: Vec<ZoneName>,
    pub body: Option<(Body, Spelling)>,
    pub body_span: Span,
    pub settings: Settings,
}

pub fn read(text: &str, request: &Request<'_>, report: &mut Report<'_>) -> Option<Expression> {
    combined::check_definitions(request.names.definitions, report);
    if let Some(line) = as_bare_cron_line(text, request) {
        return Some(line);
    }
    if request.step_limit.is_some() && text.len() > MAX_UNTRUSTED {
        report_over(text, MAX_UNTRUSTED, report);
        return None;
    }
    if text.len() > MAX_TEXT && (text.len() > MAX_CALENDAR || !Size::of(text).is_within_limits()) {
        report_too_long(text, report);
        return None;
    }
    let mut envelope = Envelope::split(text, request.dialect, request.zones);
    if envelope.has_operands && combined::is_prose(&envelope, request.names) {
        envelope = Envelope::around_one_expression(text, request.dialect, request.zones);
    }
    if envelope.has_operands || combined::is_lone_name(&envelope, request.names) {
        if pasted::report(&envelope, report) {
            return None;
        }
        return with_operands(text, request, report);
    }
    if text.len() > MAX_TEXT && !size::is_data(envelope.body, envelope.dialect) {
        report_too_long(text, report);
        return None;
    }
    if lookalikes::report(envelope.whole, envelope.dialect, report)
        || pasted::report(&envelope, report)
    {
        return None;
    }
    envelope.check_tag(report);

    let named = |&span| ZoneName::at(span, report);
    let mut expression = Expression {
        zones: envelope.zones.iter().map(named).collect(),
        body: None,
        body_span: envelope.body.trimmed(),
        settings: options_block::parse(envelope.block, report),
    };
    if expression.body_span.is_empty() {
        let span = if expression.zones.is_empty() {
            Span::default()
        } else {
            expression.body_span
        };
        report
            .error(code::SYNTAX, span, "the schedule is empty")
            .label("expected a schedule, such as `0 9 * * *` or `hours(9)`");
        return Some(expression);
    }
    let mut zoning = Zoning {
        source: request.zones,
        argument: request.zone,
        named: &mut expression.zones,
        is_operand: false,
    };
    let mut context = Context {
        request,
        budget: &mut request.budget_for_reading(),
        picker: &mut Picker::default(),
    };
    expression.body = body::parse(
        envelope.body,
        envelope.dialect,
        &mut context,
        &mut zoning,
        report,
    );
    // A calendar in several zones has an operand for each.
    if let Some((Body::WallClock(whole), spelling)) = &mut expression.body
        && !whole.is_expression()
    {
        *spelling = combined::print(whole, 0, report);
    }
    Some(expression)
}

/// Reads a text that is compared with a schedule, as one of its operands would be read.
pub fn read_operand(text: &str, request: &Request<'_>, report: &mut Report<'_>) -> Option<Operand> {
    combined::parse_operand(text, request, report)
}

/// Most texts are cron's fields and nothing else. If a text reads as that without a remark, it has
/// nothing around it, and is spared the search for all that it could have.
#[inline(always)]
fn as_bare_cron_line(text: &str, request: &Request<'_>) -> Option<Expression> {
    const LONGEST: usize = 100;
    let [
        b'0'..=b'9' | b'*',
        ..,
        b'0'..=b'9' | b'*' | b'?' | b'A'..=b'z',
    ] = text.as_bytes()
    else {
        return None;
    };
    if text.len() > LONGEST
        || request
            .dialect
            .is_some_and(|dialect| dialect != Dialect::Cron)
    {
        return None;
    }
    let mut trial = Report::new(text);
    let (body, canonical) = cron::parse(Cursor::new(text), Variant::Standard, &mut trial)?;
    let spelling = Spelling {
        dialect: Dialect::Cron,
        text: canonical,
        shows_dialect: true,
        is_date_list: false,
    };
    (trial.count() == 0).then(|| Expression {
        zones: Vec::new(),
        body: Some((body, spelling)),
        body_span: Span::new(0, text.len()),
        settings: Settings::default(),
    })
}

fn with_operands(text: &str, request: &Request<'_>, report: &mut Report<'_>) -> Option<Expression> {
    let (whole, settings, zone) = combined::parse(text, request, report)?;
    let zones: Vec<_> = zone.into_iter().collect();
    // The zone and the options are written around it, and the whole has to be read again.
    let zone_length = zones
        .first()
        .map_or(0, |zone| "TZ= ".len() + zone.name.len());
    let written_around = text.len() - (whole.span.end - whole.span.start) + zone_length;
    let spelling = combined::print(&whole, written_around, report);
    Some(Expression {
        zones,
        body_span: whole.span,
        body: Some((Body::WallClock(whole.into()), spelling)),
        settings,
    })
}

fn report_too_long(text: &str, report: &mut Report<'_>) {
    let is_icalendar = text.len() > MAX_CALENDAR && rrule::is_icalendar(Cursor::new(text));
    report_over(
        text,
        if is_icalendar { MAX_CALENDAR } else { MAX_TEXT },
        report,
    );
}

fn report_over(text: &str, limit: usize, report: &mut Report<'_>) {
    let message = format_args!("the expression is {} bytes long", text.len());
    report
        .error(code::TOO_LONG, Span::default(), message)
        .label(format_args!("the limit is {limit}"));
}
