//! The options `gap` and `overlap`.

use schedule_engine::{Dst, GapRule};

/// What takes the place of a dialect's own rules for the changes of the clocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DstOptions {
    pub gap: Option<GapRule>,
    /// Whether a time fires on both passes of an overlap.
    pub repeats: Option<bool>,
}

impl DstOptions {
    pub const GAP_VALUES: [(&str, GapRule); 3] = [
        ("end", GapRule::End),
        ("shift", GapRule::Shift),
        ("skip", GapRule::Skip),
    ];
    pub const OVERLAP_VALUES: [(&str, bool); 2] = [("first", false), ("both", true)];

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// These, and those of `inner` that these leave open.
    pub fn around(self, inner: Self) -> Self {
        Self {
            gap: self.gap.or(inner.gap),
            repeats: self.repeats.or(inner.repeats),
        }
    }

    pub fn applied_to(self, own: Dst) -> Dst {
        Dst {
            repeats: self.repeats.unwrap_or(own.repeats),
            gap: self.gap.unwrap_or(own.gap),
        }
    }

    /// The value of `gap`, as it is written.
    pub fn gap_text(self) -> Option<&'static str> {
        word_for(self.gap?, &Self::GAP_VALUES)
    }

    /// The value of `overlap`, as it is written.
    pub fn overlap_text(self) -> Option<&'static str> {
        word_for(self.repeats?, &Self::OVERLAP_VALUES)
    }
}

fn word_for<T: PartialEq>(value: T, values: &[(&'static str, T)]) -> Option<&'static str> {
    let (word, _) = values.iter().find(|(_, known)| *known == value)?;
    Some(word)
}
