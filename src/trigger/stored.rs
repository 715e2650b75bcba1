//! The stored form of a trigger's state. A change needs a new version, and must still read this one.

use core::fmt;

use schedule_core::civil::{LAST_MILLI, UNIX_EPOCH};
use serde::{Deserialize, Serialize};

use super::state::{Pending, TriggerState};
use crate::UnixMillis;

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "TriggerState")]
pub(super) struct Stored {
    version: Version,
    runs: u64,
    start: Option<UnixMillis>,
    handled_until: Option<UnixMillis>,
    last_due: Option<UnixMillis>,
    next_scheduled: Option<UnixMillis>,
    next_due: Option<UnixMillis>,
}

/// Checked as it is read, so that a newer format is reported as that, whatever its other fields.
#[derive(Serialize, Deserialize)]
#[serde(try_from = "u32")]
struct Version(u32);

impl TryFrom<u32> for Version {
    type Error = Unreadable;

    fn try_from(version: u32) -> Result<Self, Unreadable> {
        if version == VERSION { Ok(Self(version)) } else { Err(Unreadable::Version(version)) }
    }
}

pub(super) enum Unreadable {
    Version(u32),
    Instant(i64),
    Pending,
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Version(version) => write!(f, "the trigger state has format version {version}, and this release reads version {VERSION}"),
            Self::Instant(millis) => write!(f, "the trigger state is damaged: {millis} is not in the years 1 to 9999"),
            Self::Pending => f.write_str("the trigger state is damaged: `next_scheduled` must lie between `handled_until` and `next_due`"),
        }
    }
}

impl From<TriggerState> for Stored {
    fn from(state: TriggerState) -> Self {
        let unix = |millis: Option<i64>| millis.map(UnixMillis::from_engine);
        Self {
            version: Version(VERSION),
            runs: state.runs,
            start: unix(state.start),
            handled_until: unix(state.handled),
            last_due: unix((state.last_due > 0).then_some(state.last_due)),
            next_scheduled: unix(state.pending.map(|pending| pending.scheduled)),
            next_due: unix(state.pending.map(|pending| pending.due)),
        }
    }
}

impl TryFrom<Stored> for TriggerState {
    type Error = Unreadable;

    fn try_from(stored: Stored) -> Result<Self, Unreadable> {
        // Stagger and jitter can each carry a due time a whole calendar past the end.
        let engine = |instant: Option<UnixMillis>| {
            let convert = |UnixMillis(unix)| {
                Some(unix.saturating_add(UNIX_EPOCH * 1000))
                    .filter(|millis| (-2..=3 * LAST_MILLI).contains(millis))
                    .ok_or(Unreadable::Instant(unix))
            };
            instant.map(convert).transpose()
        };
        let handled = engine(stored.handled_until)?;
        let pending = match (engine(stored.next_scheduled)?, engine(stored.next_due)?) {
            (None, None) => None,
            (Some(scheduled), Some(due))
                if handled.is_some_and(|handled| handled < scheduled)
                    && (0..=due).contains(&scheduled) =>
            {
                Some(Pending { scheduled, due })
            }
            _ => return Err(Unreadable::Pending),
        };
        Ok(Self {
            runs: stored.runs,
            start: engine(stored.start)?,
            handled,
            last_due: engine(stored.last_due)?.unwrap_or(0),
            pending,
        })
    }
}
