//! A change to the user's line that a diagnostic proposes.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use schedule_engine::Dialect;

use super::{Lead, Span};

/// Only the change is described here. The pipeline makes the whole line of it, and shows that line
/// only if it compiles.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Fix {
    /// Each span with its new text. They do not overlap.
    pub edits: Vec<(Span, String)>,
    pub dialect: Option<Dialect>,
    pub zone: Option<String>,
    /// An entry for the options block, such as `stagger:59m`.
    pub option: Option<String>,
}

impl Fix {
    pub fn replace(span: Span, text: impl Display) -> Self {
        Self::default().and(span, text)
    }

    pub fn remove(span: Span) -> Self {
        Self::replace(span, "")
    }

    pub fn insert(position: usize, text: impl Display) -> Self {
        Self::replace(Span::new(position, position), text)
    }

    /// Also replaces another span.
    pub fn and(mut self, span: Span, text: impl Display) -> Self {
        self.edits.push((span, text.to_string()));
        self
    }

    pub fn in_dialect(self, dialect: Dialect) -> Self {
        Self {
            dialect: Some(dialect),
            ..self
        }
    }

    /// Names this zone in place of any other.
    pub fn in_zone(self, zone: impl Display) -> Self {
        Self {
            zone: Some(zone.to_string()),
            ..self
        }
    }

    pub fn with_option(self, option: impl Display) -> Self {
        Self {
            option: Some(option.to_string()),
            ..self
        }
    }

    /// Makes its dialect that of the operand at `span` alone.
    pub fn confine_dialect(&mut self, span: Span) {
        if let Some(dialect) = self.dialect.take() {
            let opening = alloc::format!("{dialect}[");
            self.edits
                .insert(0, (Span::new(span.start, span.start), opening));
            self.edits.push((Span::new(span.end, span.end), "]".into()));
        }
    }

    /// Takes in the edits of `other`, if that is all it has and they keep clear of these.
    pub fn absorb(&mut self, other: &Self) {
        let is_only_edits =
            other.dialect.is_none() && other.zone.is_none() && other.option.is_none();
        let touches = |(theirs, _): &(Span, String)| {
            self.edits
                .iter()
                .any(|(ours, _)| ours.start <= theirs.end && theirs.start <= ours.end)
        };
        if is_only_edits && !other.edits.iter().any(touches) {
            self.edits.extend_from_slice(&other.edits);
        }
    }

    /// `text` with the edits made, unless they do not fit it.
    pub fn edit(&self, text: &str) -> Option<String> {
        let mut edits: Vec<_> = self.edits.iter().collect();
        edits.sort_by_key(|(span, _)| *span);
        let mut edited = String::new();
        let mut copied_until = 0;
        for (span, replacement) in edits {
            edited.push_str(text.get(copied_until..span.start)?);
            edited.push_str(replacement);
            copied_until = span.end;
        }
        edited.push_str(text.get(copied_until..)?);
        Some(edited)
    }
}

/// A fix, with the words that introduce it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proposal {
    pub lead: Lead,
    pub fix: Fix,
    pub certainty: Certainty,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    /// It mends this fault, and the line's other faults are mended with it.
    Sure,
    /// It is worth showing only if it mends the whole line by itself.
    Guess,
    /// It is one of several ways to read the line, and the user has to choose.
    OneReading,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_are_made_in_the_order_of_the_text() {
        let fix = Fix::insert(5, "!").and(Span::new(0, 2), "x");
        assert_eq!(fix.edit("ab cd").unwrap(), "x cd!");
        assert_eq!(fix.edit("ab"), None);
    }

    #[test]
    fn only_edits_that_keep_clear_are_absorbed() {
        let mut fix = Fix::remove(Span::new(0, 2));
        fix.absorb(&Fix::insert(2, "touches"));
        fix.absorb(&Fix::insert(4, "in a zone").in_zone("UTC"));
        fix.absorb(&Fix::insert(5, "!"));
        assert_eq!(fix.edit("ab cd").unwrap(), " cd!");
    }
}
