//! A cap on the work that one expression can cause, so that none can hang its reader.

/// The steps that are left.
#[derive(Clone, Debug)]
pub struct Budget {
    steps: u64,
    /// A strict budget is for untrusted text. Nothing adds to it.
    is_strict: bool,
}

/// A [`Budget`] ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooIntricate;

impl Budget {
    pub const fn new(steps: u64) -> Self {
        Self {
            steps,
            is_strict: false,
        }
    }

    /// What each stage may spend on one expression: some tenths of a second in a release build.
    pub const fn for_a_stage() -> Self {
        Self::new(8_000_000)
    }

    /// What the operators of a combined schedule may spend. Their steps are smaller.
    pub const fn for_operators() -> Self {
        Self::new(32_000_000)
    }

    pub const fn unlimited() -> Self {
        Self::new(u64::MAX)
    }

    /// A strict budget if there is a `limit`, and otherwise that of a stage.
    pub const fn within(limit: Option<u64>) -> Self {
        match limit {
            Some(steps) => Self {
                steps,
                is_strict: true,
            },
            None => Self::for_a_stage(),
        }
    }

    pub fn is_strict(&self) -> bool {
        self.is_strict
    }

    pub fn renew(&mut self, fresh: Self) {
        if !self.is_strict {
            *self = fresh;
        }
    }

    pub fn grant(&mut self, steps: usize) {
        self.renew(Self::new(self.steps.saturating_add(steps as u64)));
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), TooIntricate> {
        let is_covered = self.steps >= steps as u64;
        self.steps = self.steps.saturating_sub(steps as u64);
        is_covered.then_some(()).ok_or(TooIntricate)
    }

    /// For work that the limits on size bound well enough, unless the text is untrusted.
    pub fn spend_if_strict(&mut self, steps: usize) -> Result<(), TooIntricate> {
        self.spend(if self.is_strict { steps } else { 0 })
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
