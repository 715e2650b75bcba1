//! Writing one diagnostic.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use super::{Certainty, Fix, Lead, Proposal, Span, printable};

/// Whether a [`Diagnostic`](super::Diagnostic) stops an expression from being used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The expression is refused.
    Error,
    /// The expression is valid, but may not mean what its author thinks.
    Warning,
}

/// Which of the things that the user gave has a fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The schedule's own text.
    Text,
    /// The zone that was given beside it.
    Zone,
    /// The start that was given beside it, or that is missing.
    Start,
    /// This name, which a definition cannot have.
    Name(String),
    /// What this name stands for.
    Definition(String),
}

/// A diagnostic that is still being written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    pub(super) code: &'static str,
    pub(super) severity: Severity,
    pub(super) origin: Origin,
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
    /// More than 1 if it counts others that are left out.
    pub(super) stands_for: usize,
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
    pub fn help(&mut self, help: impl Into<Lead>) -> &mut Self {
        self.help = help.into().alone();
        self
    }

    /// Proposes a fix. The help is `lead` and the corrected line; or `lead` alone, if there is
    /// no fix, or the line has another fault that nothing mends.
    pub fn propose(&mut self, lead: impl Into<Lead>, fix: impl Into<Option<Fix>>) -> &mut Self {
        self.add_proposal(lead.into(), fix.into(), Certainty::Sure)
    }

    /// As [`Draft::propose`], but nothing is said unless this fix alone mends the whole line. Of
    /// several proposals, the first that works is shown.
    pub fn guess(&mut self, lead: impl Into<Lead>, fix: impl Into<Option<Fix>>) -> &mut Self {
        self.add_proposal(lead.into(), fix.into(), Certainty::Guess)
    }

    /// Offers one of several readings. The help shows each that works, after the first one's lead.
    pub fn offer(&mut self, lead: impl Into<Lead>, fix: impl Into<Option<Fix>>) -> &mut Self {
        self.add_proposal(lead.into(), fix.into(), Certainty::OneReading)
    }

    fn add_proposal(&mut self, lead: Lead, fix: Option<Fix>, certainty: Certainty) -> &mut Self {
        if certainty != Certainty::Guess {
            self.help = lead.alone();
        }
        self.proposals.extend(fix.map(|fix| Proposal {
            lead,
            fix,
            certainty,
        }));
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
            Lead::meant(format_args!("'{spelling}'")),
            Fix::replace(span, &spelling),
        )
    }

    /// Puts carets under these too.
    pub fn related(&mut self, spans: impl IntoIterator<Item = Span>) -> &mut Self {
        self.related.extend(spans);
        self
    }

    /// Says that the fault is in `value`, which was given beside the expression.
    pub fn beside(&mut self, origin: Origin, value: &str) -> &mut Self {
        self.origin = origin;
        self.span = None;
        self.value = value.into();
        self
    }
}
