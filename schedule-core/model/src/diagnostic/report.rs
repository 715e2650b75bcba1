//! Collecting diagnostics while an expression is read.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use super::{Diagnostic, Draft, Origin, Severity, Span, code, excerpt, printable};

/// Nobody reads more, and each is drawn with its line.
const MOST_ERRORS: usize = 20;
const MOST_WARNINGS: usize = 100;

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

    /// Reports that `span` would take more work than untrusted text is allowed.
    pub fn too_costly(&mut self, span: Span) {
        if self
            .drafts
            .iter()
            .any(|draft| draft.code == code::TOO_INTRICATE)
        {
            return;
        }
        self.error(
            code::TOO_INTRICATE,
            span,
            "this schedule would take too much work",
        )
        .help("use fewer parts or simpler steps, or limit its years with {from:..., until:...}");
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

    /// The first error after the first `skipped` diagnostics.
    fn first_error(&mut self, skipped: usize) -> Option<&mut Draft> {
        self.drafts[skipped..]
            .iter_mut()
            .find(|draft| draft.severity == Severity::Error)
    }

    /// Adds to the help of that error.
    pub fn add_advice(&mut self, skipped: usize, advice: &str) {
        if let Some(error) = self.first_error(skipped) {
            let own = error.help.take();
            error.help = Some(own.map_or(advice.into(), |own| format!("{own}; or {advice}")));
        }
    }

    /// Makes that error a warning that ends with `consequence`, and drops the later ones.
    pub fn soften(&mut self, skipped: usize, code: &'static str, consequence: &str) {
        let Some(first) = self.first_error(skipped) else {
            return;
        };
        (first.severity, first.code) = (Severity::Warning, code);
        first.message = format!("{}, so {consequence}", first.message);
        let later = self
            .drafts
            .extract_if(skipped.., |draft| draft.severity == Severity::Error);
        self.errors -= 1 + later.count();
    }

    /// Takes over what was found in the text of a `name` that is used at `span`.
    pub fn adopt(&mut self, inner: Report<'_>, name: &str, span: Span) {
        self.adopt_with_label(inner, name, span, "which stands for this:");
    }

    /// The same for a text that bears on `span` in another way, which `label` says.
    pub fn adopt_with_label(&mut self, inner: Report<'_>, name: &str, span: Span, label: &str) {
        let (errors, warnings) = inner.finish();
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
            stands_for: 1,
        });
        &mut self.drafts[index]
    }

    /// Leaves `most` diagnostics of this severity, and one that counts the others.
    fn keep_the_first(&mut self, severity: Severity, most: usize) {
        // The macro has to hear that a schedule never fires.
        let is_counted =
            |draft: &Draft| draft.severity == severity && draft.code != code::NEVER_FIRES;
        let rest = self
            .drafts
            .iter()
            .filter(|draft| is_counted(draft))
            .skip(most);
        let count: usize = rest.map(|draft| draft.stands_for).sum();
        if count < 2 {
            return;
        }
        let mut seen = 0;
        self.drafts.retain_mut(|draft| {
            seen += usize::from(is_counted(draft));
            if is_counted(draft) && seen == most + 1 {
                let noun = if severity == Severity::Error {
                    "errors"
                } else {
                    "warnings"
                };
                draft.message = format!("there are {count} more {noun}, from here on");
                (draft.names_field, draft.help, draft.stands_for) = (false, None, count);
                (draft.label, draft.inner_excerpts, draft.proposals) = Default::default();
            }
            !is_counted(draft) || seen <= most + 1
        });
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
        self.keep_the_first(Severity::Error, MOST_ERRORS);
        self.keep_the_first(Severity::Warning, MOST_WARNINGS);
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
