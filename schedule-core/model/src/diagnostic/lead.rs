//! The words of help that come before a corrected line.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::Display;

use super::printable;

/// How help leads up to a corrected line. Any text converts to [`Lead::Advice`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lead {
    /// "close it: `…`"
    Advice(String),
    /// "for hours, write `…`"
    Purpose(String),
    /// "did you mean 'or'? Write `…`"
    Meant(String),
    /// "write `…`"
    Write,
}

impl<T: Display> From<T> for Lead {
    fn from(advice: T) -> Self {
        Self::Advice(advice.to_string())
    }
}

impl Lead {
    pub fn purpose(purpose: impl Display) -> Self {
        Self::Purpose(purpose.to_string())
    }

    pub fn meant(spelling: impl Display) -> Self {
        Self::Meant(spelling.to_string())
    }

    /// What it says when there is no line to show.
    pub(super) fn alone(&self) -> Option<String> {
        match self {
            Self::Advice(words) | Self::Purpose(words) => Some(as_prose(words)),
            Self::Meant(spelling) => Some(as_prose(format_args!("did you mean {spelling}?"))),
            Self::Write => None,
        }
    }

    /// The help that offers each of `lines`.
    pub(super) fn before(&self, lines: &[String]) -> String {
        let joint = match self {
            Self::Advice(_) => ":",
            Self::Purpose(_) => ", write",
            Self::Meant(_) => " Write",
            Self::Write => "write",
        };
        let words = self.alone().unwrap_or_default();
        format!("{words}{joint} `{}`", lines.join("`, or `"))
    }
}

/// In help, backticks are kept for whole lines that compile.
fn as_prose(text: impl Display) -> String {
    printable(&text.to_string()).replace('`', "'")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_lead_reads_well_with_a_line_and_without() {
        let both = |lead: Lead| (lead.before(&["x".into()]), lead.alone());
        let said = |with: &str, without: &str| (with.into(), Some(without.into()));
        assert_eq!(
            both("close `it`".into()),
            said("close 'it': `x`", "close 'it'")
        );
        assert_eq!(
            both(Lead::purpose("for hours")),
            said("for hours, write `x`", "for hours")
        );
        assert_eq!(
            both(Lead::meant("'or'")),
            said("did you mean 'or'? Write `x`", "did you mean 'or'?")
        );
        assert_eq!(both(Lead::Write), ("write `x`".into(), None));
    }
}
