//! Resolving what stands around the body: the zone, the start and the options.

use core::fmt::Display;

use schedule_engine::{Milli, OptionValues, Tables};
use schedule_model::diagnostic::{Origin, Report, Span, code};
use schedule_model::instant_text;
use schedule_model::zones::NamedZone;
use schedule_model::{Body, Combination, Moment, Operand, Period, Settings, Spanned};
use schedule_syntax::{ZoneName, check_one_zone, find_zone};

use super::{Request, Start};

/// The zone that the text names at `written`, or that the request does.
pub(super) fn zone(
    written: &[ZoneName],
    request: &Request<'_>,
    report: &mut Report<'_>,
) -> Option<NamedZone> {
    let first = written.first();
    let name = first.map(|zone| zone.name.as_str()).or(request.zone)?;
    let span = first.map(|zone| zone.span).unwrap_or_default();
    let in_text = written
        .iter()
        .map(|zone| (zone.name.as_str(), Some(zone.span)));
    let others = in_text.chain(request.zone.map(|name| (name, None)));
    check_one_zone(name, span, others, report);
    find_zone(name, first.map(|zone| zone.span), request.zones, report)
}

/// The start, if the schedule is relative and has one. Bad text is an error in any case.
///
/// A start that is `written` in the options block wins over the request's.
pub(super) fn start(
    start: Start<'_>,
    written: Option<Spanned<Moment>>,
    is_relative: bool,
    calendar: &Tables<'_>,
    report: &mut Report<'_>,
) -> Option<Milli> {
    let start = match written {
        Some(written) => Start::At(instant_text::resolve(written.value, calendar)),
        None => start,
    };
    let instant = match start {
        Start::Later => return None,
        Start::Missing | Start::Clock(_) if !is_relative => return None,
        Start::Missing => {
            let message = "this schedule counts from a start, and there is no clock to give one";
            report_start(report, "", message, "set one in the options");
            return None;
        }
        Start::At(instant) => instant,
        Start::Clock(now) => now(),
        Start::Text(text) => {
            let instant = instant_text::parse(text.trim(), calendar);
            if instant.is_none() {
                let message = format_args!("'{text}' is not a date or an instant");
                let help = "write it like 2030-06-01 or 2030-06-01T09:00:00Z";
                report_start(report, text, message, help);
            }
            instant?
        }
    };
    if is_relative && !instant.is_in_range() {
        let help = "schedules cover the years 1 to 9999";
        report_start(report, "", "the start is out of range", help);
        return None;
    }
    is_relative.then_some(instant)
}

/// Reports an operand that counts from a start, unless one is given. Its tables need the start, and
/// a macro does not know the time, so only a rule of iCalendar can count from now.
pub(super) fn require_start(
    whole: &Operand,
    start: Start<'_>,
    settings: &Settings,
    report: &mut Report<'_>,
) {
    let is_given = settings.start.is_some() || matches!(start, Start::Text(_) | Start::At(_));
    if is_given || matches!(whole.kind, Combination::Groups(_)) {
        return;
    }
    let help = "give the day to count from at the end, as in {start:2030-01-01}";
    let is_a_count = |operand: &Operand| matches!(operand.kind, Combination::Groups(_));
    if let Some(span) = find_relative(whole, &is_a_count) {
        report
            .error(
                code::OPERAND,
                span,
                "a count with no start cannot be an operand",
            )
            .label("this counts from the start")
            .help(help);
    } else if let (Start::Later, Some(span)) = (start, find_relative(whole, &|_| true)) {
        report
            .error(code::START, span, "a rule with no DTSTART needs a start when it is compiled")
            .under("start")
            .help("add a DTSTART line or the argument start, or parse it at run time to count from now");
    }
}

/// Where an expression that counts from the start and passes `test` is, or the name that has one.
fn find_relative(operand: &Operand, test: &impl Fn(&Operand) -> bool) -> Option<Span> {
    if !operand.is_relative() {
        return None;
    }
    let parts = operand.parts();
    if parts.is_empty() {
        return test(operand).then_some(operand.span);
    }
    let inner = parts
        .into_iter()
        .find_map(|part| find_relative(part, test))?;
    let is_name = matches!(operand.kind, Combination::Named { .. });
    Some(if is_name { operand.span } else { inner })
}

fn report_start(report: &mut Report<'_>, value: &str, message: impl Display, help: &str) {
    report
        .error(code::START, Span::default(), message)
        .under("start")
        .beside(Origin::Start, value)
        .help(help);
}

/// The options block, with its bounds placed in the zone of `calendar`.
pub(super) fn options(
    settings: &Settings,
    body: Option<&Body>,
    calendar: &Tables<'_>,
    report: &mut Report<'_>,
) -> OptionValues {
    let from = settings
        .from
        .map(|from| instant_text::resolve(from.value, calendar));
    let until = settings
        .until
        .map(|until| instant_text::resolve_end(until.value, calendar));
    if let (Some(lower), Some(upper)) = (settings.from, settings.until)
        && from >= until
    {
        report
            .error(
                code::BOUNDS_ORDER,
                lower.span.min(upper.span),
                "'from' must be before 'until'",
            )
            .under("options")
            .related([lower.span.max(upper.span)]);
    }
    let millis = |option: Option<Spanned<Period>>| option.map_or(0, |given| given.value.0 as u64);
    OptionValues {
        jitter: millis(settings.jitter),
        stagger: millis(settings.stagger),
        window: millis(settings.window),
        max: settings.max.unwrap_or(0),
        longest_interval: match body {
            Some(Body::Every {
                longest: Some(longest),
                ..
            }) => longest.0 as u64,
            _ => 0,
        },
        from,
        until,
    }
}
