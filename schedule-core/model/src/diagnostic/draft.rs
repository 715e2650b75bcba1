//! Writing one diagnostic.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use super::{Certainty, Fix, Proposal, Span, printable};

/// Whether a [`Diagnostic`](super::Diagnostic) stops an expression from being used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The expression is refused.
    Error,
    /// The expression is valid, but may not mean what its author thinks.
    Warning,
}

/// A diagnostic that is still being written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    pub(super) code: &'static str,
    pub(super) severity: Severity,
    pub(super) field: &'static str,
    /// Whether the headline starts with the field, as Chronex's messages do.
    pub(super) names_field: bool,
    pub(super) message: String,
    pub(super) value: String,
    pub(super) span: Option<Span>,
    pub(super) related: Vec<Span>,
    pub(super) label: String,
    pub(super) help: Option<String>,
    pub(super) proposals: Vec<Proposal>,
    /// For a fault in the text of a name, the excerpts that lead from here to it.
    pub(super) inner_excerpts: String,
}

impl Draft {
    pub fn field(&mut self, field: &'static str) -> &mut Self {
        self.field = field;
        self
    }

    /// Sets the field, and puts it before the message in the headline.
    pub fn under(&mut self, field: &'static str) -> &mut Self {
        self.names_field = true;
        self.field(field)
    }

    /// The words beside the caret.
    pub fn label(&mut self, label: impl Display) -> &mut Self {
        self.label = printable(&label.to_string());
        self
    }

    /// Advice in words. To show the corrected line, use [`Draft::propose`].
    pub fn help(&mut self, help: impl Display) -> &mut Self {
        self.help = Some(as_prose(help));
        self
    }

    /// Proposes a fix. The help is `lead` and the corrected line; or `lead` alone, if the line
    /// has another fault that nothing mends.
    pub fn propose(&mut self, lead: impl Display, fix: Fix) -> &mut Self {
        let lead = as_prose(lead);
        self.help = Some(lead.trim_end_matches(", write").into());
        self.proposals.push(Proposal {
            lead,
            fix,
            certainty: Certainty::Sure,
        });
        self
    }

    /// As [`Draft::propose`], but nothing is said unless this fix alone mends the whole line. Of
    /// several proposals, the first that works is shown.
    pub fn guess(&mut self, lead: impl Display, fix: Fix) -> &mut Self {
        self.proposals.push(Proposal {
            lead: as_prose(lead),
            fix,
            certainty: Certainty::Guess,
        });
        self
    }

    /// Offers one of several readings. The help shows each that works, after the first one's lead.
    pub fn offer(&mut self, lead: impl Display, fix: Fix) -> &mut Self {
        let lead = as_prose(lead);
        self.help = Some(lead.clone());
        self.proposals.push(Proposal {
            lead,
            fix,
            certainty: Certainty::OneReading,
        });
        self
    }

    /// Proposes a spelling for the text at fault, if there is one to propose.
    pub fn suggest(&mut self, spelling: Option<impl Display>) -> &mut Self {
        self.suggest_at(self.span.unwrap_or_default(), spelling)
    }

    /// As [`Draft::suggest`], for a part of that text.
    pub fn suggest_at(&mut self, span: Span, spelling: Option<impl Display>) -> &mut Self {
        let Some(spelling) = spelling else {
            return self;
        };
        self.propose(
            format_args!("did you mean '{spelling}'?"),
            Fix::replace(span, &spelling),
        )
    }

    /// Puts carets under these too.
    pub fn related(&mut self, spans: impl IntoIterator<Item = Span>) -> &mut Self {
        self.related.extend(spans);
        self
    }

    /// Says that the fault is in `value`, which was given beside the expression.
    pub fn outside(&mut self, value: &str) -> &mut Self {
        self.span = None;
        self.value = value.into();
        self
    }
}

/// In help, backticks are kept for whole lines that compile.
fn as_prose(text: impl Display) -> String {
    printable(&text.to_string()).replace('`', "'")
}
