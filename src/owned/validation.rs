//! The results of a parse that are not a schedule.

use alloc::vec::Vec;
use core::fmt;

use schedule_core::Refusal;

use crate::Diagnostic;

/// Why text is not a schedule. It displays every error, each with its caret.
///
/// ```
/// # use const_schedule::OwnedSchedule;
/// let error = "60 9 * * FRX".parse::<OwnedSchedule>().unwrap_err();
/// assert!(error.errors().iter().map(|error| error.code()).eq(["E002", "E006"]));
/// assert!(error.to_string().starts_with("minute: value 60 out of range [0, 59] [E002]"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError(pub(super) Refusal);

impl ParseError {
    /// The errors in the order of the text; at least one.
    #[must_use]
    pub fn errors(&self) -> &[Diagnostic] {
        &self.0.errors
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, error) in self.errors().iter().enumerate() {
            if index > 0 {
                f.write_str("\n")?;
            }
            write!(f, "{error}")?;
        }
        Ok(())
    }
}

impl core::error::Error for ParseError {}

/// All that [`OwnedSchedule::validate`](crate::OwnedSchedule::validate) found.
///
/// With `serde` it serializes as `isValid`, `errors` and `warnings`, as in the Chronex
/// specification.
///
/// ```
/// # use const_schedule::{Options, OwnedSchedule};
/// let result = OwnedSchedule::validate("@every 1m {jitter:45s}", &Options::new());
/// assert!(result.is_valid() && result.errors().is_empty());
/// assert_eq!(result.warnings()[0].code(), "E022");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Validation(Refusal);

impl Validation {
    pub(crate) fn valid(warnings: &[Diagnostic]) -> Self {
        let (errors, warnings) = (Vec::new(), warnings.into());
        Self(Refusal { errors, warnings })
    }

    /// Whether there is no error.
    #[must_use]
    pub fn is_valid(&self) -> bool {
        self.0.errors.is_empty()
    }

    /// The errors, in the order of the text.
    #[must_use]
    pub fn errors(&self) -> &[Diagnostic] {
        &self.0.errors
    }

    /// The warnings, in the order of the text.
    #[must_use]
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.0.warnings
    }
}

impl From<ParseError> for Validation {
    fn from(error: ParseError) -> Self {
        Self(error.0)
    }
}
