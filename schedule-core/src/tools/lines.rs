//! Whole lines for advice that is not a diagnostic's. Each is compiled before it is shown.

use alloc::format;
use alloc::string::String;

use schedule_engine::Dialect;
use schedule_model::diagnostic::Fix;
use schedule_model::zones;
use schedule_syntax::Envelope;

use crate::Request;
use crate::Start;
use crate::compile;
use crate::pipeline::{fixed_line, is_fit_to_show};
use crate::says_never_fires;

/// A schedule's text, with the dialect and the zone that were given beside it.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    /// The text.
    pub text: &'a str,
    /// Its dialect, unless that is to be guessed.
    pub dialect: Option<Dialect>,
    /// The name of its zone.
    pub zone: Option<&'a str>,
    /// Where to look zones up.
    pub zones: zones::Source,
}

impl Line<'_> {
    /// The whole line in a zone, if it names none itself and then compiles.
    #[must_use]
    pub fn in_zone(&self, zone: &str) -> Option<String> {
        if Envelope::split(self.text, self.dialect, self.zones).has_zone() {
            return None;
        }
        self.fixed(&Fix::default().in_zone(zone))
    }

    /// The whole line with one more option, if that compiles.
    #[must_use]
    pub fn with_option(&self, key: &str, value: &str) -> Option<String> {
        self.fixed(&Fix::default().with_option(format!("{key}:{value}")))
    }

    /// The whole line after `fix`, if it compiles with no argument beside it, and fires.
    pub(super) fn fixed(&self, fix: &Fix) -> Option<String> {
        let request = Request {
            dialect: fix.dialect.or(self.dialect),
            zone: self.zone,
            start: Start::Later,
            definitions: &[],
            zones: self.zones,
        };
        let line = fixed_line(self.text, fix, &request).filter(|line| is_fit_to_show(line))?;
        let alone = Request {
            dialect: None,
            zone: None,
            ..request
        };
        let compiled = compile(&line, &alone).ok()?;
        (!compiled.warnings().iter().any(says_never_fires)).then_some(line)
    }
}
