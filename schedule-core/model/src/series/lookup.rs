//! What a series does at a number, and for how long, so that an operation can skip ahead.

use super::buffer::{END, SeriesBuf};

/// Whether a number is a member, and a later number before which that stays so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Membership {
    pub is_member: bool,
    pub until: u32,
}

/// The period with which a series repeats at a number, and where that ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Repetition {
    pub period: u64,
    pub until: u32,
}

impl SeriesBuf {
    pub fn membership_at(&self, index: u32) -> Membership {
        match self.view().run_from(index) {
            Some(run) if run.start == index => Membership {
                is_member: true,
                until: run.end,
            },
            Some(run) => Membership {
                is_member: false,
                until: run.start,
            },
            None => Membership {
                is_member: false,
                until: END,
            },
        }
    }

    /// The space between pieces is all alike, and so has a period of 1.
    pub(super) fn repetition_at(&self, index: u32) -> Repetition {
        let passed = self.pieces().partition_point(|piece| piece.end <= index);
        match self.pieces().get(passed) {
            Some(piece) if piece.start <= index => Repetition {
                period: piece.period.into(),
                until: piece.end,
            },
            Some(piece) => Repetition {
                period: 1,
                until: piece.start,
            },
            None => Repetition {
                period: 1,
                until: END,
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn before_within_and_after_a_piece() {
        let series = SeriesBuf::every(10, 30, 5, 2);
        for (index, is_member, until) in [(9, false, 10), (10, true, 12), (27, false, END)] {
            assert_eq!(series.membership_at(index), Membership { is_member, until });
        }
        for (index, period, until) in [(9, 1, 10), (10, 5, 30), (30, 1, END)] {
            assert_eq!(series.repetition_at(index), Repetition { period, until });
        }
    }
}
