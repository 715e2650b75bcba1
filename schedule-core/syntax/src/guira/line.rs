//! A formula near one `n`. It is a straight line until some `mod` wraps.

use schedule_model::series::END;

use super::formula::Formula;

/// A length that outlasts every `n`.
pub(super) const FOREVER: u32 = END;

/// A line this steep is given up after one point, so that sums of slopes cannot overflow.
const TOO_STEEP: i128 = 1 << 100;

/// A formula is `value + slope * j` at `n + j`, for each `j` below `length`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Line {
    /// `None` if the formula is undefined all along the line.
    pub value: Option<i128>,
    pub slope: i128,
    pub length: u32,
}

impl Line {
    /// The line that `formula` follows from `n` on.
    pub fn of(formula: &Formula, n: u32) -> Self {
        match formula {
            Formula::N => Self::endless(n.into(), 1),
            Formula::Number(number) => Self::endless(*number, 0),
            Formula::Sum(terms) => {
                let mut sum = Self::endless(0, 0);
                for term in terms {
                    sum = sum.plus(Self::of(term, n));
                }
                sum
            }
            Formula::Mod { dividend, divisor } => {
                Self::of(dividend, n).modulo(Self::of(divisor, n))
            }
        }
    }

    fn endless(value: i128, slope: i128) -> Self {
        Self {
            value: Some(value),
            slope,
            length: FOREVER,
        }
    }

    fn undefined(length: u32) -> Self {
        Self {
            value: None,
            slope: 0,
            length,
        }
    }

    fn point(value: i128) -> Self {
        Self {
            value: Some(value),
            slope: 0,
            length: 1,
        }
    }

    fn plus(self, other: Self) -> Self {
        let value = match (self.value, other.value) {
            (Some(own), Some(others)) => Some(own + others),
            _ => None,
        };
        Self {
            value,
            slope: self.slope + other.slope,
            length: self.length.min(other.length),
        }
    }

    pub fn minus(self, other: Self) -> Self {
        self.plus(Self {
            value: other.value.map(|value| -value),
            slope: -other.slope,
            length: other.length,
        })
    }

    fn modulo(self, divisor: Self) -> Self {
        let passes_through_zero = divisor.value == Some(0) && divisor.slope != 0;
        if passes_through_zero {
            return Self::undefined(1);
        }
        let shared_length = self.length.min(divisor.length);
        let (Some(dividend), Some(signed_modulus)) = (self.value, divisor.value) else {
            return Self::undefined(shared_length);
        };
        if signed_modulus == 0 {
            return Self::undefined(shared_length);
        }
        let modulus = signed_modulus.abs();
        let modulus_slope = divisor.slope * signed_modulus.signum();
        let quotient = dividend.div_euclid(modulus);
        let remainder = dividend.rem_euclid(modulus);

        // The remainder is `dividend - quotient * modulus`: a line while the quotient stays.
        let slope = match quotient.checked_mul(modulus_slope) {
            Some(fall) if fall.abs() < TOO_STEEP => self.slope - fall,
            _ => return Self::point(remainder),
        };
        // The quotient stays while `0 <= remainder < modulus`.
        let room_above = modulus - 1 - remainder;
        let length = shared_length
            .min(steps_until_negative(remainder, slope))
            .min(steps_until_negative(room_above, modulus_slope - slope));
        if length == 1 {
            // A point needs no slope, and an enclosing `mod` would multiply it.
            return Self::point(remainder);
        }
        Self {
            value: Some(remainder),
            slope,
            length,
        }
    }
}

/// After how many steps a line that starts at or above zero is first below it.
pub(super) fn steps_until_negative(value: i128, slope: i128) -> u32 {
    if slope >= 0 {
        return FOREVER;
    }
    let steps = value / -slope + 1;
    steps.min(FOREVER.into()) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_remainder_is_a_line_until_it_wraps() {
        let formula = Formula::N.modulo(Formula::Number(7));
        let rest_of_week = Line {
            value: Some(2),
            slope: 1,
            length: 5,
        };
        assert_eq!(Line::of(&formula, 9), rest_of_week);
        assert_eq!(Line::of(&formula, 13), Line::point(6));
    }

    #[test]
    fn a_divisor_that_passes_through_zero_is_undefined_only_there() {
        let formula = Formula::Number(5).modulo(Formula::N);
        assert_eq!(Line::of(&formula, 0), Line::undefined(1));
        assert_eq!(Line::of(&formula, 6), Line::endless(5, 0));
    }

    #[test]
    fn zero_is_not_yet_negative() {
        assert_eq!(steps_until_negative(6, -3), 3);
        assert_eq!(steps_until_negative(0, -1), 1);
        assert_eq!(steps_until_negative(0, 0), FOREVER);
    }
}
