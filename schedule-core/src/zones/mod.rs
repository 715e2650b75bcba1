//! Where time zones come from.

#[cfg(feature = "bundled-zones")]
mod database;
#[cfg(feature = "bundled-zones")]
mod tzif;

use alloc::string::String;
use alloc::vec::Vec;

#[cfg(feature = "system-zones")]
pub use self::database::system;
#[cfg(feature = "bundled-zones")]
pub use self::database::{BUNDLED_VERSION, bundled};
use crate::engine::Zone;

/// Finds a zone by name, or says what to write instead.
pub type Source = fn(&str) -> Result<NamedZone, String>;

/// A zone that a [`Source`] found.
#[derive(Clone, Debug)]
pub struct NamedZone {
    /// The name in the database's own letter case.
    pub(crate) name: String,
    /// None if it is always at UTC.
    pub(crate) offsets: Option<ZoneBuf>,
}

/// The owner of a [`Zone`]'s arrays.
#[derive(Clone, Debug, Default)]
pub(crate) struct ZoneBuf {
    history: Vec<u8>,
    offsets: Vec<i32>,
    rule_from: i64,
    rule: Vec<u8>,
    outer_offset: i32,
    inner_offset: i32,
}

impl ZoneBuf {
    #[inline(always)]
    pub fn view(&self) -> Zone<'_> {
        let Self { rule_from, outer_offset, inner_offset, .. } = *self;
        Zone {
            history: &self.history,
            offsets: &self.offsets,
            rule_from,
            rule: &self.rule,
            outer_offset,
            inner_offset,
        }
    }
}

/// The source for a build without a database.
///
/// # Errors
///
/// For any name but `UTC`.
pub fn utc_only(name: &str) -> Result<NamedZone, String> {
    match ["UTC", "Etc/UTC"].into_iter().find(|utc| utc.eq_ignore_ascii_case(name)) {
        Some(utc) => Ok(NamedZone { name: utc.into(), offsets: None }),
        None => Err("zone names at run time need the `tzdb` feature of const-schedule".into()),
    }
}
