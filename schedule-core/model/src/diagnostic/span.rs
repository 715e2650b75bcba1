//! Where in an expression something stands.

/// The bytes `start..end` of an expression.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// From the start of this span to the end of a later one.
    pub const fn to(self, later: Self) -> Self {
        Self::new(self.start, later.end)
    }

    pub const fn is_empty(self) -> bool {
        self.start == self.end
    }
}
