//! A formula over all `n`: a multiple of `n`, plus something bounded that nearly always repeats.

use schedule_model::arithmetic::{gcd, lcm};
use schedule_model::series::END;

use super::formula::Formula;

/// The period of what is not known to repeat. It is also where [`lcm`] saturates.
pub(super) const APERIODIC: u64 = u64::MAX;

/// A divisor that may take more values than this is not tried value by value for a period.
const MOST_DIVISORS: i128 = 64;

/// A formula is `slope * n` plus something in `low..=high` that repeats with `period`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Trend {
    pub slope: i128,
    pub low: i128,
    pub high: i128,
    pub period: u64,
    pub can_be_undefined: bool,
    /// What evaluating the formula once takes from a budget.
    pub cost: usize,
}

impl Trend {
    pub fn of(formula: &Formula) -> Self {
        match formula {
            Formula::N => Self {
                slope: 1,
                ..Self::constant(0)
            },
            Formula::Number(number) => Self::constant(*number),
            Formula::Sum(terms) => {
                let mut sum = Self::constant(0);
                for term in terms {
                    sum = sum.plus(Self::of(term));
                }
                sum
            }
            Formula::Mod { dividend, divisor } => Self::of(dividend).modulo(Self::of(divisor)),
        }
    }

    fn constant(value: i128) -> Self {
        Self {
            slope: 0,
            low: value,
            high: value,
            period: 1,
            can_be_undefined: false,
            cost: 1,
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            slope: self.slope + other.slope,
            low: self.low + other.low,
            high: self.high + other.high,
            period: lcm(self.period, other.period),
            can_be_undefined: self.can_be_undefined || other.can_be_undefined,
            cost: self.cost + other.cost,
        }
    }

    pub fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    pub fn negated(self) -> Self {
        Self {
            slope: -self.slope,
            low: -self.high,
            high: -self.low,
            ..self
        }
    }

    fn modulo(self, divisor: Self) -> Self {
        // No formula can subtract `n`, so a divisor's slope is never negative.
        let highest_divisor = divisor.high + divisor.slope * i128::from(END);
        let largest_modulus = highest_divisor.abs().max(divisor.low.abs());
        let can_divide_by_zero = (divisor.low..=highest_divisor).contains(&0);
        let operands_period = lcm(self.period, divisor.period);
        Self {
            slope: 0,
            low: 0,
            high: (largest_modulus - 1).max(0),
            period: lcm(operands_period, wrap_period(self.slope, divisor)),
            can_be_undefined: self.can_be_undefined
                || divisor.can_be_undefined
                || can_divide_by_zero,
            cost: self.cost + divisor.cost + 1,
        }
    }
}

/// A period with which `slope * n` repeats modulo each value that `divisor` may take.
fn wrap_period(slope: i128, divisor: Trend) -> u64 {
    if divisor.slope != 0 {
        return APERIODIC;
    }
    if slope == 0 {
        return 1;
    }
    if divisor.high - divisor.low >= MOST_DIVISORS {
        return APERIODIC;
    }
    let mut period = 1;
    for value in divisor.low..=divisor.high {
        let own_period = match u64::try_from(value.abs()) {
            Ok(0) => 1,
            Ok(modulus) => modulus / gcd(modulus, slope as u64),
            Err(_) => APERIODIC,
        };
        period = lcm(period, own_period);
    }
    period
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use Formula::{N, Number};

    use super::*;

    #[test]
    fn twice_n_modulo_six_is_level_and_repeats_every_third() {
        let trend = Trend::of(&Formula::sum(vec![N, N]).modulo(Number(6)));
        assert_eq!(trend.slope, 0);
        assert_eq!(trend.low..=trend.high, 0..=5);
        assert_eq!(trend.period, 3);
        assert!(!trend.can_be_undefined);
    }

    #[test]
    fn a_divisor_repeats_only_if_it_takes_few_values() {
        let few = Trend::of(&N.modulo(N.modulo(Number(5))));
        assert_eq!(few.period, 60);
        assert!(few.can_be_undefined);
        assert_eq!(Trend::of(&Number(5).modulo(N)).period, APERIODIC);
    }
}
