//! Which copy of the IANA database a schedule's zone is from.

#[cfg(feature = "tzdb")]
use std::path::Path;

use schedule_core::zones::Provenance;

/// The database that a zone was read from. See
/// [`OwnedSchedule::zone_data`](crate::OwnedSchedule::zone_data).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ZoneData<'a> {
    version: Option<&'a str>,
    #[cfg(feature = "tzdb")]
    path: Option<&'a Path>,
}

impl<'a> ZoneData<'a> {
    pub(super) const COMPILED_IN: Self = Self {
        version: Some(crate::TZDB_VERSION),
        #[cfg(feature = "tzdb")]
        path: None,
    };

    pub(super) fn of(provenance: &'a Provenance) -> Self {
        Self {
            version: provenance.version.as_deref(),
            #[cfg(feature = "tzdb")]
            path: provenance.path.as_deref(),
        }
    }

    /// The release, such as `2026a`; `None` for a folder that does not say.
    #[must_use]
    pub fn version(&self) -> Option<&'a str> {
        self.version
    }

    /// The zone's file; `None` for the bundled database.
    #[cfg(feature = "tzdb")]
    #[must_use]
    pub fn path(&self) -> Option<&'a Path> {
        self.path
    }
}
