//! What becomes of a wall-clock time when the clocks change, and the options that choose it.

use jiff::Timestamp;
use jiff::tz::TimeZone;
use proptest::prelude::*;
use proptest::sample::select;

use super::meaning::Meaning;
use super::{DAY, Naive, offset};

/// What becomes of a time that the clocks skip.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gap {
    End,
    Shift,
    Skip,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rule {
    pub gap: Gap,
    /// Whether it fires on both passes of an overlap.
    pub repeats: bool,
}

impl Rule {
    pub const ONCE: Self = Self::new(Gap::End, false);
    pub const REPEATS: Self = Self::new(Gap::End, true);
    pub const AS_SHOWN: Self = Self::new(Gap::Skip, true);
    pub const SYSTEMD: Self = Self::new(Gap::Skip, false);
    pub const ICALENDAR: Self = Self::new(Gap::Shift, false);

    pub const fn new(gap: Gap, repeats: bool) -> Self {
        Self { gap, repeats }
    }

    /// The instants at which a wall-clock time fires.
    pub fn instants(self, zone: &TimeZone, wall: i64) -> Vec<i64> {
        let before = offset(zone, wall - DAY);
        let after = offset(zone, wall + DAY);
        let mut showing: Vec<_> = [wall - before, wall - after]
            .into_iter()
            .filter(|&time| time + offset(zone, time) == wall)
            .collect();
        if !showing.is_empty() {
            showing.truncate(if self.repeats { 2 } else { 1 });
            return showing;
        }
        match self.gap {
            Gap::End => {
                let mut changes = zone.following(Timestamp::from_second(wall - after).unwrap());
                vec![changes.next().unwrap().timestamp().as_second()]
            }
            // When a clock that had not been put forward would show it.
            Gap::Shift => vec![wall - before],
            Gap::Skip => Vec::new(),
        }
    }
}

/// The options `gap` and `overlap`. At least one is given.
#[derive(Clone, Copy, Debug)]
pub struct DstOptions {
    gap: Option<(&'static str, Gap)>,
    overlap: Option<(&'static str, bool)>,
}

/// Each value of either option, alone and with each of the other's.
pub fn options() -> impl Strategy<Value = DstOptions> {
    let gaps = [
        ("end", Gap::End),
        ("shift", Gap::Shift),
        ("skip", Gap::Skip),
    ];
    let overlaps = [None, Some(("first", false)), Some(("both", true))];
    let mut all = Vec::new();
    for gap in gaps.map(Some).into_iter().chain([None]) {
        all.extend(overlaps.map(|overlap| DstOptions { gap, overlap }));
    }
    all.retain(|options| options.gap.is_some() || options.overlap.is_some());
    select(all)
}

impl Naive {
    /// With `options` in place of the rules of all its occurrences.
    #[must_use]
    pub fn with_dst(mut self, DstOptions { gap, overlap }: DstOptions) -> Self {
        self.options
            .extend(gap.map(|(word, _)| format!("gap:{word}")));
        self.options
            .extend(overlap.map(|(word, _)| format!("overlap:{word}")));
        let chosen = move |own: Rule| Rule {
            gap: gap.map_or(own.gap, |(_, gap)| gap),
            repeats: overlap.map_or(own.repeats, |(_, repeats)| repeats),
        };
        let Meaning { occurrences, cover } = self.meaning;
        let meaning = Meaning::new(
            move |date| occurrences(date).with_rules(chosen),
            move |date| cover(date),
        );
        Self { meaning, ..self }
    }
}
