//! Errors and warnings, the same for the macro, the run-time parser and the command.

pub mod code;
mod draft;
mod excerpt;
mod fix;
mod lead;
mod report;
mod span;
mod suggest;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

pub use self::draft::{Draft, Origin, Severity};
pub use self::excerpt::printable;
pub use self::fix::{Certainty, Fix, Proposal};
pub use self::lead::Lead;
pub use self::report::Report;
pub use self::span::Span;
pub use self::suggest::nearest;

/// One error or warning about an expression.
///
/// It displays as a headline, the expression with a caret, and a fix where there is one.
///
/// ```
/// # use const_schedule::OwnedSchedule;
/// let error = "minutes(0), hours(25)".parse::<OwnedSchedule>().unwrap_err();
/// let first = &error.errors()[0];
/// assert_eq!((first.code(), first.field(), first.value()), ("E003", "hour", "25"));
/// assert_eq!(first.span(), Some(18..20));
/// assert_eq!(first.position(), Some(18));
/// assert_eq!(first.message(), "hour 25 is out of range");
/// assert_eq!(first.to_string(), "\
/// hour 25 is out of range [E003]
///   minutes(0), hours(25)
///                     ^^ expected 0 to 23");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    draft: Draft,
    position: Option<usize>,
    excerpt: String,
}

impl Diagnostic {
    /// The code, such as `"E003"`. A code keeps its meaning; the wording may improve.
    #[must_use]
    pub fn code(&self) -> &'static str {
        self.draft.code
    }

    /// Whether this is an error or a warning.
    #[must_use]
    pub fn severity(&self) -> Severity {
        self.draft.severity
    }

    /// The part of the schedule at fault, such as `"hour"`, `"options.max"` or `"expression"`.
    #[must_use]
    pub fn field(&self) -> &'static str {
        self.draft.field
    }

    /// What is wrong, in one line.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.draft.message
    }

    /// The text at fault.
    #[must_use]
    pub fn value(&self) -> &str {
        &self.draft.value
    }

    /// The bytes of the expression at fault; `None` for a zone or start that was given beside it.
    #[must_use]
    pub fn span(&self) -> Option<Range<usize>> {
        self.draft.span.map(|span| span.start..span.end)
    }

    /// Where [`span`](Self::span) begins, in characters from 0.
    #[must_use]
    pub fn position(&self) -> Option<usize> {
        self.position
    }

    /// How to fix it, where that can be told.
    ///
    /// Anything in backticks is the whole expression, corrected. It compiles as it stands, and
    /// holds any dialect, zone or start that was given beside the text.
    ///
    /// ```
    /// # use const_schedule::OwnedSchedule;
    /// let error = "0 9 * * MON..FRI".parse::<OwnedSchedule>().unwrap_err();
    /// assert!(error.errors()[0].help().unwrap().ends_with("`0 9 * * MON-FRI`"));
    /// ```
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.draft.help.as_deref()
    }
}

// These are not methods, since users have the type.

/// Where the fault is.
pub fn origin(diagnostic: &Diagnostic) -> &Origin {
    &diagnostic.draft.origin
}

/// The fixes that are still to become lines of help.
pub fn take_proposals(diagnostic: &mut Diagnostic) -> Vec<Proposal> {
    core::mem::take(&mut diagnostic.draft.proposals)
}

/// The same diagnostic with other help.
pub fn with_help(mut diagnostic: Diagnostic, help: String) -> Diagnostic {
    diagnostic.draft.help = Some(help);
    diagnostic
}

/// Makes the help lines that are known to compile, after the words that introduce them.
pub fn show_lines(diagnostic: &mut Diagnostic, lead: &Lead, lines: &[String]) {
    diagnostic.draft.help = Some(lead.before(lines));
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.draft.names_field {
            write!(f, "{}: ", self.field())?;
        }
        write!(f, "{} [{}]{}", self.message(), self.code(), self.excerpt)?;
        if let Some(help) = self.help() {
            write!(f, "\n  help: {help}")?;
        }
        Ok(())
    }
}

impl core::error::Error for Diagnostic {}
