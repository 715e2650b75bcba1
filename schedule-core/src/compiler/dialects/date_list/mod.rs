//! A list of dates, as people keep one in a file.

use alloc::string::String;

use crate::compiler::diagnostic::Report;

/// The Schyntax for the dates in `text`, or `None` if it is not a list of dates. After an error,
/// the result means nothing.
pub(super) fn read(_text: &str, _report: &mut Report<'_>) -> Option<String> {
    None
}
