//! What becomes of a wall-clock time when the clocks change.

/// The rules of a group or a stride for times that the clocks skip or show twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Dst {
    /// Whether it fires again when clocks go back over one of its times.
    pub repeats: bool,
    /// What happens to its times in a gap.
    pub gap: GapRule,
}

/// What happens to times that the clocks skip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum GapRule {
    /// They fire once, together, when the gap ends.
    End,
    /// Each fires as much later as the gap is long: 02:30 at 03:30.
    Shift,
    /// They do not fire.
    Skip,
}

impl GapRule {
    /// `==`, for a `const fn`.
    #[inline(always)]
    pub(crate) const fn is(self, other: Self) -> bool {
        self as u8 == other as u8
    }
}

impl Dst {
    /// For times that are named one by one: each fires exactly once.
    pub const ONCE: Self = Self::at_gap_end(false);

    /// For a range of time: it holds exactly the instants whose wall-clock time is in it.
    pub const AS_SHOWN: Self = Self {
        repeats: true,
        gap: GapRule::Skip,
    };

    /// The rules under which skipped times fire when the gap ends.
    pub const fn at_gap_end(repeats: bool) -> Self {
        Self {
            repeats,
            gap: GapRule::End,
        }
    }
}
