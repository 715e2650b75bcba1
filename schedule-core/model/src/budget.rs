//! A cap on the work that one expression can cause, so that none can hang its reader.

/// The steps that are left.
#[derive(Debug)]
pub struct Budget(u64);

/// A [`Budget`] ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooIntricate;

impl Budget {
    pub const fn new(steps: u64) -> Self {
        Self(steps)
    }

    /// What each stage may spend on one expression: some tenths of a second in a release build.
    pub const fn for_a_stage() -> Self {
        Self(8_000_000)
    }

    /// What the operators of a combined schedule may spend. Their steps are smaller.
    pub const fn for_operators() -> Self {
        Self(32_000_000)
    }

    pub const fn unlimited() -> Self {
        Self(u64::MAX)
    }

    pub fn grant(&mut self, steps: usize) {
        self.0 = self.0.saturating_add(steps as u64);
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), TooIntricate> {
        let is_covered = self.0 >= steps as u64;
        self.0 = self.0.saturating_sub(steps as u64);
        is_covered.then_some(()).ok_or(TooIntricate)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_budget_can_be_spent_to_the_last_step_and_stays_spent() {
        assert_eq!(Budget::new(5).spend(5), Ok(()));
        let mut budget = Budget::new(5);
        assert_eq!([budget.spend(6), budget.spend(1)], [Err(TooIntricate); 2]);
    }
}
