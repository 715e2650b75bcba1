//! Formulas in `n`, and comparisons of them.

use alloc::boxed::Box;
use alloc::vec::Vec;

/// Literals fit in 64 bits and the text is bounded, so no value nears 128.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Formula {
    N,
    Number(i128),
    Sum(Vec<Formula>),
    /// The remainder that is never negative. It is undefined where the divisor is 0.
    Mod {
        dividend: Box<Formula>,
        divisor: Box<Formula>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Greater,
}

/// It does not hold where either side is undefined.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Comparison {
    pub left: Formula,
    pub relation: Relation,
    pub right: Formula,
}

impl Formula {
    /// The sum, as a number if all its terms are numbers.
    pub fn sum(terms: Vec<Self>) -> Self {
        let mut total = 0;
        for term in &terms {
            let Self::Number(number) = term else {
                return Self::Sum(terms);
            };
            total += number;
        }
        Self::Number(total)
    }

    /// The remainder, as a number if both operands are numbers. `divisor` is not the number 0.
    pub fn modulo(self, divisor: Self) -> Self {
        match (self, divisor) {
            (Self::Number(dividend), Self::Number(divisor)) => {
                Self::Number(dividend.rem_euclid(divisor))
            }
            (dividend, divisor) => Self::Mod {
                dividend: Box::new(dividend),
                divisor: Box::new(divisor),
            },
        }
    }
}
