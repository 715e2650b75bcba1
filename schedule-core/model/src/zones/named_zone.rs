//! A zone that owns its tables.

use alloc::string::String;
use alloc::vec::Vec;

use schedule_engine::{Offset, SteadyOffsets, Tables, Tick, Zone};

use crate::sharing::Shared;

/// A zone that a [`Source`](super::Source) found.
#[derive(Clone, Debug)]
pub struct NamedZone {
    /// The name in the database's own letter case.
    pub name: String,
    /// None if it is always at UTC.
    pub offsets: Option<Shared<ZoneBuf>>,
    /// None if it is from no database.
    pub provenance: Option<Shared<Provenance>>,
}

/// The database that a zone was read from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Provenance {
    /// Its release, such as `2026a`, if that can be read.
    pub version: Option<String>,
    /// The zone's file; none in the bundled database.
    #[cfg(feature = "system-zones")]
    pub path: Option<std::path::PathBuf>,
}

impl NamedZone {
    /// Tables that have only this zone.
    pub fn calendar(&self) -> Tables<'_> {
        calendar(self.offsets.as_deref())
    }

    /// Whether the two have the same offsets from an instant on.
    #[cfg(feature = "icalendar")]
    pub fn agrees_from(&self, other: &Self, from: Tick) -> bool {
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
pub struct ZoneBuf {
    pub history: Vec<u8>,
    pub offsets: Vec<Offset>,
    pub rule_from: Tick,
    pub rule: Vec<u8>,
    pub outer_offset: Offset,
    pub inner_offset: Offset,
    pub pages: Pages,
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
        pages: Pages::NONE,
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
            steady: SteadyOffsets::new(&self.pages.bytes),
        }
    }
}

/// A zone's [`SteadyOffsets`], and what a shortcut has to know of them.
#[derive(Clone, Debug)]
pub struct Pages {
    pub bytes: Vec<u8>,
    /// No earlier instant is steady.
    pub steady_from: Tick,
    /// From then on, every offset and the time of every change is a multiple of these seconds.
    pub grain: u64,
}

impl Pages {
    pub const NONE: Self = Self {
        bytes: Vec::new(),
        steady_from: Tick::END,
        grain: 1,
    };
}

/// Tables that serve only to place times in a zone.
pub fn calendar(zone: Option<&ZoneBuf>) -> Tables<'_> {
    Tables {
        zone: zone.map(ZoneBuf::view),
        ..Tables::EMPTY
    }
}
