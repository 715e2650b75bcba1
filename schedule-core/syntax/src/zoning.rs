//! The zones that a text names or brings along.

use alloc::string::String;
use alloc::vec::Vec;

use schedule_model::diagnostic::{Fix, Origin, Report, Span, code};
use schedule_model::zones::{self, NamedZone};

/// What looking a zone up costs in a budget.
pub(crate) const ZONE_COST: usize = 10_000;

/// A zone's name, with where it is written, or where a name that brings it is.
pub struct ZoneName {
    pub name: String,
    pub span: Span,
}

impl ZoneName {
    pub(super) fn at(span: Span, report: &Report<'_>) -> Self {
        let name = report.text(span).into();
        Self { name, span }
    }
}

/// The zones around a body, to which it adds any that it brings.
#[cfg_attr(not(feature = "icalendar"), allow(dead_code))]
pub(super) struct Zoning<'a> {
    pub source: zones::Source,
    pub argument: Option<&'a str>,
    pub named: &'a mut Vec<ZoneName>,
    pub is_operand: bool,
}

#[cfg(feature = "icalendar")]
impl Zoning<'_> {
    pub fn given(&self) -> Option<&str> {
        let in_text = self.named.first().map(|zone| zone.name.as_str());
        in_text.or(self.argument)
    }
}

/// Reports the first of `others` that is not the zone `name`, which is at `span`.
pub fn check_one_zone<'a>(
    name: &str,
    span: Span,
    mut others: impl Iterator<Item = (&'a str, Option<Span>)>,
    report: &mut Report<'_>,
) {
    if let Some((other, at)) = others.find(|(other, _)| !other.eq_ignore_ascii_case(name)) {
        let message = format_args!("two different zones are given: '{name}' and '{other}'");
        report
            .error(code::ZONE_CONFLICT, span, message)
            .under("timezone")
            .related(at)
            .help("keep one of them");
    }
}

/// The zone `name`, which the text has or brings at `span`, or else is given beside it. `None` after
/// reporting an error.
pub fn find_zone(
    name: &str,
    span: Option<Span>,
    source: zones::Source,
    report: &mut Report<'_>,
) -> Option<NamedZone> {
    let advice = match source(name) {
        Ok(zone) => return Some(zone),
        Err(advice) => advice,
    };
    let is_written = span.is_some_and(|span| report.text(span) == name);
    let error = report.error(
        code::UNKNOWN_ZONE,
        span.unwrap_or_default(),
        advice.message(name),
    );
    error.under("timezone");
    match (advice.zone, span) {
        (Some(zone), Some(span)) if is_written => {
            error.propose(advice.help, Fix::replace(span, zone))
        }
        (Some(zone), None) => error.propose(advice.help, Fix::default().in_zone(zone)),
        _ => error.help(advice.help),
    };
    if span.is_none() {
        error.beside(Origin::Zone, name);
    }
    None
}
