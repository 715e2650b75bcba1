//! Resolving the zone and the start.

use super::{Request, Start};
use crate::civil::LAST_MILLI;
use crate::diagnostic::{Report, Span, code};
use crate::engine::Tables;
use crate::instant;
use crate::zones::NamedZone;

/// The zone named after `TZ=` at `prefix`, or in the request.
pub(super) fn zone(
    prefix: Option<Span>,
    request: &Request<'_>,
    report: &mut Report<'_>,
) -> Option<NamedZone> {
    let name = prefix.map(|span| report.text(span)).or(request.zone)?;
    if let Some(other) = request.zone.filter(|other| !other.eq_ignore_ascii_case(name)) {
        report
            .error(
                code::ZONE_CONFLICT,
                prefix.unwrap_or_default(),
                format_args!("two different zones are given: '{name}' and '{other}'"),
            )
            .under("timezone")
            .help("keep either the `TZ=` prefix or the `tz` argument");
    }
    let found = (request.zones)(name).inspect_err(|advice| {
        let error = report.error(
            code::UNKNOWN_ZONE,
            prefix.unwrap_or_default(),
            format_args!("unknown timezone '{name}'"),
        );
        error.under("timezone").help(advice);
        if prefix.is_none() {
            error.outside(name);
        }
    });
    found.ok()
}

/// The start, if the schedule is relative and has one. A bad one is an error in any case.
pub(super) fn start(
    start: Start<'_>,
    is_relative: bool,
    calendar: &Tables<'_>,
    report: &mut Report<'_>,
) -> Option<i64> {
    let mut fail = |value: &str, message: core::fmt::Arguments<'_>, help: &str| {
        report
            .error(code::START, Span::default(), message)
            .under("start")
            .outside(value)
            .help(help);
        None
    };
    let millis = match start {
        Start::Later => return None,
        Start::Missing | Start::Clock(_) if !is_relative => return None,
        Start::Missing => {
            return fail(
                "",
                format_args!(
                    "this schedule counts from a start, and there is no clock to give one"
                ),
                "set one in the options",
            );
        }
        Start::At(millis) => millis,
        Start::Clock(now) => now(),
        Start::Text(text) => match instant::parse(text.trim(), calendar) {
            Some(millis) => millis,
            None => {
                return fail(
                    text,
                    format_args!("'{text}' is not a date or an instant"),
                    "write it like 2030-06-01 or 2030-06-01T09:00:00Z",
                );
            }
        },
    };
    match millis {
        _ if !is_relative => None,
        0..=LAST_MILLI => Some(millis),
        _ => fail(
            "",
            format_args!("the start is out of range"),
            "schedules cover the years 1 to 9999",
        ),
    }
}
