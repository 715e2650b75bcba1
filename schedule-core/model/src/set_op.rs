//! The two ways to combine sets.

use core::ops::{BitAnd, BitOr};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SetOp {
    Union,
    Intersection,
}

impl SetOp {
    /// Whether the operand that changes nothing has everything as a member, or nothing.
    pub fn neutral(self) -> bool {
        self == Self::Intersection
    }

    /// What this becomes when the whole is negated, by De Morgan's laws.
    pub fn dual(self) -> Self {
        match self {
            Self::Union => Self::Intersection,
            Self::Intersection => Self::Union,
        }
    }

    /// Combines two words of bits, or two truths.
    pub fn apply<T: BitAnd<Output = T> + BitOr<Output = T>>(self, a: T, b: T) -> T {
        match self {
            Self::Union => a | b,
            Self::Intersection => a & b,
        }
    }
}
