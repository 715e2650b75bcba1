//! Collecting diagnostics while an expression is read.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use super::{Diagnostic, Draft, Origin, Severity, Span, code, excerpt, printable};

/// The diagnostics so far about one expression.
#[derive(Debug)]
pub struct Report<'a> {
    text: &'a str,
    drafts: Vec<Draft>,
    errors: usize,
}

impl<'a> Report<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            drafts: Vec::new(),
            errors: 0,
        }
    }

    /// The text of `span`.
    pub fn text(&self, span: Span) -> &'a str {
        self.text.get(span.start..span.end).unwrap_or_default()
    }

    pub fn error_count(&self) -> usize {
        self.errors
    }

    pub fn error(&mut self, code: &'static str, span: Span, message: impl Display) -> &mut Draft {
        self.errors += 1;
        self.push(Severity::Error, code, span, &message)
    }

    pub fn warning(&mut self, code: &'static str, span: Span, message: impl Display) -> &mut Draft {
        self.push(Severity::Warning, code, span, &message)
    }

    /// The errors so far that begin inside `span`, for a caller that knows more to add to.
    pub fn errors_in(&mut self, span: Span) -> impl Iterator<Item = &mut Draft> {
        self.drafts.iter_mut().filter(move |draft| {
            let is_inside = |own: Span| (span.start..=span.end).contains(&own.start);
            draft.severity == Severity::Error && draft.span.is_some_and(is_inside)
        })
    }

    /// How many errors and warnings there are so far.
    pub fn count(&self) -> usize {
        self.drafts.len()
    }

    /// Makes the fixes of all but the first `skipped` change the dialect only of the text at `span`.
    pub fn confine_dialects(&mut self, skipped: usize, span: Span) {
        for draft in &mut self.drafts[skipped..] {
            for proposal in &mut draft.proposals {
                proposal.fix.confine_dialect(span);
            }
        }
    }

    /// Takes over what was found in the text of a `name` that is used at `span`.
    pub fn adopt(&mut self, inner: Report<'_>, name: &str, span: Span) {
        self.adopt_with_label(inner, name, span, "which stands for this:");
    }

    /// The same for a text that bears on `span` in another way, which `label` says.
    pub fn adopt_with_label(&mut self, inner: Report<'_>, name: &str, span: Span, label: &str) {
        // Each is drawn again for every name that leads to it.
        const MOST_OF_EACH: usize = 50;
        let (mut errors, mut warnings) = inner.finish();
        errors.truncate(MOST_OF_EACH);
        warnings.truncate(MOST_OF_EACH);
        self.errors += errors.len();
        for Diagnostic { draft, excerpt, .. } in errors.into_iter().chain(warnings) {
            let (message, origin) = match draft.origin {
                Origin::Text => (
                    printable(&format!("{}, in the text of `{name}`", draft.message)),
                    Origin::Definition(name.into()),
                ),
                deeper => (draft.message, deeper),
            };
            self.drafts.push(Draft {
                message,
                origin,
                span: Some(span),
                related: Vec::new(),
                label: label.into(),
                // A fix is for the other text.
                proposals: Vec::new(),
                inner_excerpts: excerpt,
                ..draft
            });
        }
    }

    /// Reports that `span` would take more work than any expression is allowed.
    pub fn too_intricate(&mut self, span: Span) -> &mut Draft {
        self.error(
            code::TOO_INTRICATE,
            span,
            "this schedule is too intricate to compile",
        )
        .label("its pattern takes too long to repeat")
        .help("use fewer steps, or steps with common factors, or split it into several schedules")
    }

    fn push(
        &mut self,
        severity: Severity,
        code: &'static str,
        span: Span,
        message: &dyn Display,
    ) -> &mut Draft {
        let index = self.drafts.len();
        self.drafts.push(Draft {
            code,
            severity,
            origin: Origin::Text,
            field: "expression",
            names_field: false,
            message: printable(&message.to_string()),
            value: self.text(span).into(),
            span: Some(span),
            related: Vec::new(),
            label: String::new(),
            help: None,
            proposals: Vec::new(),
            inner_excerpts: String::new(),
        });
        &mut self.drafts[index]
    }

    /// The errors and the warnings, each in the order of the text.
    pub fn finish(mut self) -> (Vec<Diagnostic>, Vec<Diagnostic>) {
        let mut errors = Vec::new();
        let mut warnings = Vec::new();
        if self.drafts.is_empty() {
            return (errors, warnings);
        }
        self.drafts
            .sort_by_key(|draft| draft.span.map_or(usize::MAX, |span| span.start));
        let has_several_lines = self.text.trim_end().contains('\n');
        let mut place = Place {
            byte: 0,
            character: 0,
            line: 1,
        };
        for draft in self.drafts {
            let mut position = None;
            let mut excerpt = String::new();
            if let Some(span) = draft.span {
                place.advance(self.text, span.start);
                position = Some(place.character);
                let line = has_several_lines.then_some(place.line);
                excerpt = excerpt::draw(self.text, line, span, &draft.related, &draft.label);
                excerpt.push_str(&draft.inner_excerpts);
            }
            let diagnostic = Diagnostic {
                draft,
                position,
                excerpt,
            };
            match diagnostic.severity() {
                Severity::Error => errors.push(diagnostic),
                Severity::Warning => warnings.push(diagnostic),
            }
        }
        (errors, warnings)
    }
}

/// A point in the text. It only moves forward, so thousands of errors take one pass.
struct Place {
    byte: usize,
    character: usize,
    line: usize,
}

impl Place {
    fn advance(&mut self, text: &str, byte: usize) {
        for character in text.get(self.byte..byte).unwrap_or_default().chars() {
            self.character += 1;
            self.line += usize::from(character == '\n');
        }
        self.byte = byte;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn diagnostics_come_in_the_order_of_the_text_with_positions_in_characters() {
        let mut report = Report::new("é\nab");
        report
            .error(code::START, Span::default(), "beside")
            .beside(Origin::Start, "x");
        report.error(code::SYNTAX, Span::new(4, 5), "second");
        report.warning(code::LONG_STEP, Span::new(0, 2), "mild");
        report.error(code::SYNTAX, Span::new(3, 4), "first");
        let (errors, warnings) = report.finish();
        assert!(
            errors
                .iter()
                .map(Diagnostic::position)
                .eq([Some(2), Some(3), None])
        );
        assert_eq!(
            errors[1].to_string(),
            "second [E010]\n  line 2: ab\n           ^"
        );
        assert_eq!(warnings[0].value(), "é");
    }
}
