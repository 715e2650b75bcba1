//! The punctuation that shows what each operator of a combination applies to.
//!
//! A clause applies to all that stands before it: "A, except B; then moved ...". Inside another
//! phrase, the clauses go in parentheses: "A, except B (moved ...)".

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// Some times, and what is then done to them.
pub(super) struct Phrase {
    head: String,
    shape: Shape,
    clauses: Vec<Clause>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// Times or days.
    Simple,
    /// Times and days, so that other days after it would seem to share its times.
    Compound,
    /// Several phrases.
    List,
}

pub(super) enum Clause {
    /// "on holidays", to follow "except".
    Except(String),
    /// "on Monday", to follow "only".
    Only(String),
    /// "moved 2 days later".
    Moved(String),
    /// "from June 1, 2030".
    Bounds(String),
}

impl Phrase {
    fn new(head: String, shape: Shape) -> Self {
        Self {
            head,
            shape,
            clauses: Vec::new(),
        }
    }

    pub fn simple(text: String) -> Self {
        Self::new(text, Shape::Simple)
    }

    pub fn compound(text: String) -> Self {
        Self::new(text, Shape::Compound)
    }

    /// Occurrences: "at 09:00 on Monday; and at 12:00 on Sunday".
    pub fn together(phrases: Vec<Self>) -> Self {
        Self::list(phrases, "; and ", Self::with_clauses_enclosed)
    }

    /// Covers: "on holidays or on December 24".
    pub fn either(phrases: Vec<Self>) -> Self {
        Self::list(phrases, " or ", |phrase| {
            if phrase.shape == Shape::Compound {
                format!("({})", phrase.sentence())
            } else {
                phrase.nested()
            }
        })
    }

    fn list(phrases: Vec<Self>, separator: &str, say: fn(Self) -> String) -> Self {
        let phrases = match <[Self; 1]>::try_from(phrases) {
            Ok([only]) => return only,
            Err(phrases) => phrases,
        };
        let member = |phrase: Self| match phrase.shape {
            Shape::List if phrase.clauses.is_empty() => phrase.head,
            Shape::List => format!("({})", phrase.sentence()),
            Shape::Simple | Shape::Compound => say(phrase),
        };
        let members: Vec<_> = phrases.into_iter().map(member).collect();
        Self::new(members.join(separator), Shape::List)
    }

    pub fn with(mut self, clause: Clause) -> Self {
        self.clauses.push(clause);
        self
    }

    /// As it stands alone.
    pub fn sentence(self) -> String {
        if self.clauses.is_empty() {
            return self.head;
        }
        let is_long = self.shape == Shape::List || self.has_exception();
        let separator = if is_long { ";" } else { "," };
        format!("{}{separator} {}", self.head, self.clause_text())
    }

    /// As it stands after "except".
    pub fn nested(self) -> String {
        if self.has_exception() {
            format!("({})", self.sentence())
        } else {
            self.with_clauses_enclosed()
        }
    }

    /// As it stands where it makes no difference what its own exception is taken from.
    pub fn with_clauses_enclosed(self) -> String {
        if self.clauses.is_empty() {
            return self.head;
        }
        format!("{} ({})", self.head, self.clause_text())
    }

    /// Whether its head ends in an "except" of its own, which would seem to take in what follows.
    fn has_exception(&self) -> bool {
        self.shape != Shape::List && self.head.contains(" except ")
    }

    fn clause_text(&self) -> String {
        let mut parts = Vec::new();
        let mut previous = None;
        for clause in &self.clauses {
            let (Clause::Except(text)
            | Clause::Only(text)
            | Clause::Moved(text)
            | Clause::Bounds(text)) = clause;
            let lead = match previous {
                Some(previous) => clause.lead_after(previous),
                None if self.shape == Shape::List => clause.lead_after_list(),
                None if self.has_exception() => clause.lead_after(&Clause::Except(String::new())),
                None => clause.lead(),
            };
            parts.push(format!("{lead}{text}"));
            previous = Some(clause);
        }
        parts.join("; ")
    }
}

impl Clause {
    fn lead(&self) -> &'static str {
        match self {
            Self::Except(_) => "except ",
            Self::Only(_) => "but only ",
            Self::Moved(_) | Self::Bounds(_) => "",
        }
    }

    fn lead_after_list(&self) -> &'static str {
        match self {
            Self::Except(_) => "all except ",
            Self::Only(_) => "of all those, only ",
            Self::Moved(_) | Self::Bounds(_) => "all ",
        }
    }

    fn lead_after(&self, previous: &Self) -> &'static str {
        match (previous, self) {
            // "Never every hour" would say how often.
            (_, Self::Except(text)) if text.starts_with("every ") || text.starts_with("for ") => {
                "and except "
            }
            (Self::Moved(_), Self::Except(_)) => "but never ",
            (Self::Moved(_), Self::Only(_)) => "but only ",
            (_, Self::Except(_)) => "and never ",
            (_, Self::Only(_)) => "and only ",
            (_, Self::Moved(_)) => "then ",
            (_, Self::Bounds(_)) => "all ",
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;

    fn said(text: &str) -> Phrase {
        Phrase::simple(text.into())
    }

    #[test]
    fn a_clause_shows_whether_it_applies_to_one_member_or_to_all() {
        let except = || Clause::Except("C".into());
        let one = Phrase::together(vec![said("A"), said("B").with(except())]);
        assert_eq!(one.sentence(), "A; and B (except C)");
        let all = Phrase::together(vec![said("A"), said("B")]).with(except());
        assert_eq!(all.sentence(), "A; and B; all except C");
    }

    #[test]
    fn a_clause_shows_whether_it_applies_to_an_exception_or_to_what_is_left() {
        let moved = || Clause::Moved("moved".into());
        let exception = said("A").with(Clause::Except(said("B").with(moved()).nested()));
        assert_eq!(exception.sentence(), "A, except B (moved)");
        let rest = said("A").with(Clause::Except("B".into())).with(moved());
        assert_eq!(rest.sentence(), "A, except B; then moved");
    }
}
