//! A zone that owns its tables.

use alloc::string::String;
use alloc::vec::Vec;

use crate::engine::{Offset, Tick, Zone};

/// A zone that a [`Source`](super::Source) found.
#[derive(Clone, Debug)]
pub struct NamedZone {
    /// The name in the database's own letter case.
    pub(crate) name: String,
    /// None if it is always at UTC.
    pub(crate) offsets: Option<ZoneBuf>,
}

#[cfg(feature = "icalendar")]
impl NamedZone {
    /// Tables that have only this zone.
    pub(crate) fn calendar(&self) -> crate::engine::Tables<'_> {
        crate::engine::Tables {
            zone: self.offsets.as_ref().map(ZoneBuf::view),
            ..crate::engine::Tables::EMPTY
        }
    }

    /// Whether the two have the same offsets from an instant on.
    pub(crate) fn agrees_from(&self, other: &Self, from: Tick) -> bool {
        /// Two for every kind of year, after any that a zone lists for the years ahead.
        const CHANGES: usize = 300;
        let [own, other] = [self, other].map(Self::calendar);
        own.offset_at(from) == other.offset_at(from)
            && (own.offset_changes_from(from).take(CHANGES))
                .eq(other.offset_changes_from(from).take(CHANGES))
    }
}

/// The owner of a [`Zone`]'s arrays.
#[derive(Clone, Debug)]
pub(crate) struct ZoneBuf {
    pub history: Vec<u8>,
    pub offsets: Vec<Offset>,
    pub rule_from: Tick,
    pub rule: Vec<u8>,
    pub outer_offset: Offset,
    pub inner_offset: Offset,
}

impl ZoneBuf {
    #[cfg(feature = "bundled-zones")]
    pub const EMPTY: Self = Self {
        history: Vec::new(),
        offsets: Vec::new(),
        rule_from: Tick::END,
        rule: Vec::new(),
        outer_offset: Offset::UTC,
        inner_offset: Offset::UTC,
    };

    #[inline(always)]
    pub fn view(&self) -> Zone<'_> {
        Zone {
            history: &self.history,
            offsets: &self.offsets,
            rule_from: self.rule_from,
            rule: &self.rule,
            outer_offset: self.outer_offset,
            inner_offset: self.inner_offset,
        }
    }
}
