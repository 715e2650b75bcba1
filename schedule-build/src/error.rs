use std::fmt;
use std::path::Path;

use schedule_core::diagnostic::printable;

/// Why a file could not be turned into code. It names the file and the place in it.
///
/// Its `Debug` form is the same text, so that it reads well when returned from `main`.
///
/// ```
/// let error = schedule_build::Constants::new("missing.json").generate().unwrap_err();
/// assert!(error.to_string().starts_with("missing.json: "));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    /// One or more problems in a file.
    pub(crate) fn new(file: &Path, problems: impl IntoIterator<Item = impl fmt::Display>) -> Self {
        let file = printable(&file.display().to_string());
        let lines: Vec<_> = problems
            .into_iter()
            .map(|problem| format!("{file}: {problem}"))
            .collect();
        Self(lines.join("\n"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
