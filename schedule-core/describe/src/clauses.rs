//! The punctuation that shows what each operator of a combination applies to.
//!
//! A clause applies to all that stands before it: "A, except B; then moved ...". Inside another
//! phrase, the clauses go in parentheses: "A, except B (moved ...)".

use alloc::vec::Vec;

use super::phrase::Word::{And, Comma, Every, Except, ForOneMinute, Or, Semicolon};
use super::phrase::{Phrase, say};

/// Some times, and what is then done to them.
pub(super) struct Statement {
    head: Phrase,
    shape: Shape,
    clauses: Vec<(Clause, Phrase)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// Times or days.
    Simple,
    /// Times and days, so that other days after it would seem to share its times.
    Compound,
    /// Several statements.
    List,
}

#[derive(Clone, Copy)]
pub(super) enum Clause {
    /// "on holidays", to follow "except".
    Except,
    /// "on Monday", to follow "only".
    Only,
    /// "moved 2 days later".
    Moved,
    /// "from June 1, 2030".
    Bounds,
}

impl Statement {
    fn new(head: Phrase, shape: Shape) -> Self {
        Self {
            head,
            shape,
            clauses: Vec::new(),
        }
    }

    pub fn simple(head: Phrase) -> Self {
        Self::new(head, Shape::Simple)
    }

    pub fn compound(head: Phrase) -> Self {
        Self::new(head, Shape::Compound)
    }

    /// Occurrences: "at 09:00 on Monday; and at 12:00 on Sunday".
    pub fn together(members: Vec<Self>) -> Self {
        Self::list(members, say![Semicolon, And], Self::with_clauses_enclosed)
    }

    /// Covers: "on holidays or on December 24".
    pub fn either(members: Vec<Self>) -> Self {
        Self::list(members, Or.into(), |member| {
            if member.shape == Shape::Compound {
                member.sentence().in_parentheses()
            } else {
                member.nested()
            }
        })
    }

    fn list(members: Vec<Self>, separator: Phrase, of_member: fn(Self) -> Phrase) -> Self {
        let members = match <[Self; 1]>::try_from(members) {
            Ok([only]) => return only,
            Err(members) => members,
        };
        let phrases = members.into_iter().map(|member| match member.shape {
            Shape::List if member.clauses.is_empty() => member.head,
            Shape::List => member.sentence().in_parentheses(),
            Shape::Simple | Shape::Compound => of_member(member),
        });
        Self::new(Phrase::join(phrases, separator), Shape::List)
    }

    pub fn with(mut self, clause: Clause, text: impl Into<Phrase>) -> Self {
        self.clauses.push((clause, text.into()));
        self
    }

    /// As it stands alone.
    pub fn sentence(self) -> Phrase {
        if self.clauses.is_empty() {
            return self.head;
        }
        let is_long = self.shape == Shape::List || self.has_exception();
        let separator = if is_long { Semicolon } else { Comma };
        let clauses = self.all_clauses();
        say![self.head, separator, clauses]
    }

    /// As it stands after "except".
    pub fn nested(self) -> Phrase {
        if self.has_exception() {
            self.sentence().in_parentheses()
        } else {
            self.with_clauses_enclosed()
        }
    }

    /// As it stands where it makes no difference what its own exception is taken from.
    pub fn with_clauses_enclosed(self) -> Phrase {
        if self.clauses.is_empty() {
            return self.head;
        }
        let clauses = self.all_clauses();
        self.head.then(clauses.in_parentheses())
    }

    /// Whether its head ends in an "except" of its own, which would seem to take in what follows.
    fn has_exception(&self) -> bool {
        self.shape != Shape::List && self.head.has(&Except)
    }

    fn all_clauses(&self) -> Phrase {
        let mut parts = Vec::new();
        let mut previous = None;
        for &(clause, ref text) in &self.clauses {
            let lead = match previous {
                Some(previous) => clause.lead_after(previous, text),
                None if self.shape == Shape::List => clause.lead_after_list(),
                None if self.has_exception() => clause.lead_after(Clause::Except, text),
                None => clause.lead(),
            };
            parts.push(say![lead, text.clone()]);
            previous = Some(clause);
        }
        Phrase::join(parts, Semicolon)
    }
}

impl Clause {
    fn lead(self) -> Option<&'static str> {
        match self {
            Self::Except => Some("except"),
            Self::Only => Some("but only"),
            Self::Moved | Self::Bounds => None,
        }
    }

    fn lead_after_list(self) -> Option<&'static str> {
        match self {
            Self::Except => Some("all except"),
            Self::Only => Some("of all those, only"),
            Self::Moved | Self::Bounds => Some("all"),
        }
    }

    fn lead_after(self, previous: Self, text: &Phrase) -> Option<&'static str> {
        match (previous, self) {
            // "Never every hour" would say how often.
            (_, Self::Except) if matches!(text.words(), [Every | ForOneMinute, ..]) => {
                Some("and except")
            }
            (Self::Moved, Self::Except) => Some("but never"),
            (Self::Moved, Self::Only) => Some("but only"),
            (_, Self::Except) => Some("and never"),
            (_, Self::Only) => Some("and only"),
            (_, Self::Moved) => Some("then"),
            (_, Self::Bounds) => Some("all"),
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;

    fn said(text: &str) -> Statement {
        Statement::simple(text.into())
    }

    #[test]
    fn a_clause_shows_whether_it_applies_to_one_member_or_to_all() {
        let one = Statement::together(vec![said("A"), said("B").with(Clause::Except, "C")]);
        assert_eq!(one.sentence(), "A; and B (except C)");
        let all = Statement::together(vec![said("A"), said("B")]).with(Clause::Except, "C");
        assert_eq!(all.sentence(), "A; and B; all except C");
    }

    #[test]
    fn a_clause_shows_whether_it_applies_to_an_exception_or_to_what_is_left() {
        let exception = said("A").with(
            Clause::Except,
            said("B").with(Clause::Moved, "moved").nested(),
        );
        assert_eq!(exception.sentence(), "A, except B (moved)");
        let rest = said("A")
            .with(Clause::Except, "B")
            .with(Clause::Moved, "moved");
        assert_eq!(rest.sentence(), "A, except B; then moved");
    }
}
