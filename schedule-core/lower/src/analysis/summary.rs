//! What has to be known of some occurrences to join them to others.

use schedule_engine::{Gaps, MILLIS_PER_DAY, MILLIS_PER_SECOND, Stride};

/// The ends and gaps of some occurrences, in milliseconds from the start of a day, a year or the
/// calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Summary {
    pub first: i64,
    pub last: i64,
    pub gaps: Option<Gaps>,
}

impl Summary {
    pub fn of_millis(stride: Stride) -> Self {
        let gaps = (stride.first < stride.last).then_some(Gaps::even(stride.step as u64));
        Self {
            first: stride.first,
            last: stride.last,
            gaps,
        }
    }

    pub fn of_seconds(stride: Stride) -> Self {
        Self::of_millis(Stride {
            first: stride.first * MILLIS_PER_SECOND,
            last: stride.last * MILLIS_PER_SECOND,
            step: stride.step * MILLIS_PER_SECOND,
        })
    }

    pub fn days_later(self, days: u32) -> Self {
        let shift = i64::from(days) * MILLIS_PER_DAY;
        Self {
            first: self.first + shift,
            last: self.last + shift,
            ..self
        }
    }

    /// These occurrences, after any earlier ones.
    pub fn after(self, earlier: Option<Self>) -> Self {
        let Some(earlier) = earlier else { return self };
        let mut gaps = Gaps::even((self.first - earlier.last) as u64);
        for own in [earlier.gaps, self.gaps].into_iter().flatten() {
            gaps.min = gaps.min.min(own.min);
            gaps.max = gaps.max.max(own.max);
        }
        Self {
            first: earlier.first,
            last: self.last,
            gaps: Some(gaps),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_seam_between_two_summaries_is_a_gap_too() {
        let early = Summary::of_millis(Stride {
            first: 0,
            last: 20,
            step: 10,
        });
        let lone = Summary::of_millis(Stride {
            first: 23,
            last: 23,
            step: 99,
        });
        assert_eq!(lone.after(None).gaps, None);
        let joined = Summary {
            first: 0,
            last: 23,
            gaps: Some(Gaps { min: 3, max: 10 }),
        };
        assert_eq!(lone.after(Some(early)), joined);
    }
}
