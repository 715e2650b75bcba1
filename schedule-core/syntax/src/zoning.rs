//! The zones that a text names or brings along.

use alloc::string::String;
use alloc::vec::Vec;

use schedule_model::diagnostic::{Report, Span};
use schedule_model::zones;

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
