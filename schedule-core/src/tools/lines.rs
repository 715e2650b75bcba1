//! Whole lines for advice that is not a diagnostic's. Each is compiled before it is shown.

use alloc::format;
use alloc::string::String;

use schedule_model::diagnostic::Fix;
use schedule_syntax::Envelope;

use crate::pipeline::working_line;
use crate::{Request, Start};

/// A schedule as the user gave it.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    /// The text.
    pub text: &'a str,
    /// What was given beside it.
    pub request: Request<'a>,
}

impl Line<'_> {
    /// The whole line in a zone, if it names none itself and then compiles.
    #[must_use]
    pub fn in_zone(&self, zone: &str) -> Option<String> {
        if Envelope::split(self.text, self.request.dialect, self.request.zones).has_zone() {
            return None;
        }
        self.fixed(&Fix::default().in_zone(zone))
    }

    /// The whole line with one more option, if that compiles.
    #[must_use]
    pub fn with_option(&self, key: &str, value: &str) -> Option<String> {
        self.fixed(&Fix::default().with_option(format!("{key}:{value}")))
    }

    /// The whole line after `fix`, if it compiles with only its names beside it, and fires.
    #[must_use]
    pub fn fixed(&self, fix: &Fix) -> Option<String> {
        let request = Request {
            dialect: fix.dialect.or(self.request.dialect),
            start: Start::Later,
            ..self.request
        };
        working_line(self.text, fix, &request)
    }
}
