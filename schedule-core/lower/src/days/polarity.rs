//! Carrying a negation down to the leaves of a rule.

use schedule_model::set_op::SetOp;

/// Whether a rule's own days are wanted, or all others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Polarity {
    Plain,
    Negated,
}

impl Polarity {
    pub fn flipped(self) -> Self {
        match self {
            Self::Plain => Self::Negated,
            Self::Negated => Self::Plain,
        }
    }

    /// What `op` becomes when its operands take this polarity.
    pub fn applied_to(self, op: SetOp) -> SetOp {
        match self {
            Self::Plain => op,
            Self::Negated => op.dual(),
        }
    }
}
