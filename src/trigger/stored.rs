//! The stored form of a trigger's state. A change needs a new version, and must still read this
//! one.

use core::fmt;

use schedule_engine::Milli;

use super::state::{Next, Pending, TriggerState};
use crate::UnixMillis;

const VERSION: u32 = 1;

/// A trigger that expects no run is stored as waiting for the end of the calendar.
const NEVER: Pending = Pending {
    scheduled: Milli::END,
    due: Milli::END,
};

#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename = "TriggerState")
)]
pub(crate) struct Stored {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "known_version"))]
    pub version: Version,
    pub runs: u64,
    pub start: Option<UnixMillis>,
    pub handled_until: Option<UnixMillis>,
    pub last_due: Option<UnixMillis>,
    pub next_scheduled: Option<UnixMillis>,
    pub next_due: Option<UnixMillis>,
}

/// Some formats, such as RON, show that this is a type of its own.
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Version(pub u32);

impl Version {
    pub const CURRENT: Self = Self(VERSION);
}

impl TryFrom<u32> for Version {
    type Error = Unreadable;

    fn try_from(version: u32) -> Result<Self, Unreadable> {
        if version == VERSION {
            Ok(Self(version))
        } else {
            Err(Unreadable::Version(version))
        }
    }
}

/// Checked as it is read, so that a newer format is reported as that, whatever its other fields.
#[cfg(feature = "serde")]
fn known_version<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Version, D::Error> {
    let Version(version) = serde::Deserialize::deserialize(deserializer)?;
    Version::try_from(version).map_err(serde::de::Error::custom)
}

pub(crate) enum Unreadable {
    Version(u32),
    Instant(i64),
    Pending,
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the trigger state ")?;
        match self {
            Self::Version(version) => {
                write!(
                    f,
                    "has format version {version}, and this release reads version {VERSION}"
                )
            }
            Self::Instant(millis) => {
                write!(f, "is damaged: {millis} is not in the years 1 to 9999")
            }
            Self::Pending => f.write_str(
                "is damaged: `next_scheduled` must lie between `handled_until` and `next_due`",
            ),
        }
    }
}

impl From<TriggerState> for Stored {
    fn from(state: TriggerState) -> Self {
        let unix = |instant: Option<Milli>| instant.map(UnixMillis::from_engine);
        let next = match state.next {
            Next::Unplanned => None,
            Next::Planned(pending) => Some(pending),
            Next::Nothing => state.handled.map(|_| NEVER),
        };
        Self {
            version: Version::CURRENT,
            runs: state.runs,
            start: unix(state.start),
            handled_until: unix(state.handled),
            last_due: unix((state.last_due > Milli::FIRST).then_some(state.last_due)),
            next_scheduled: unix(next.map(|pending| pending.scheduled)),
            next_due: unix(next.map(|pending| pending.due)),
        }
    }
}

impl TryFrom<Stored> for TriggerState {
    type Error = Unreadable;

    fn try_from(stored: Stored) -> Result<Self, Unreadable> {
        let handled = engine_instant(stored.handled_until)?;
        let next = match (
            engine_instant(stored.next_scheduled)?,
            engine_instant(stored.next_due)?,
        ) {
            (None, None) => Next::Unplanned,
            (Some(scheduled), Some(due))
                if handled.is_some_and(|handled| handled < scheduled)
                    && (Milli::FIRST..=due).contains(&scheduled) =>
            {
                let pending = Pending { scheduled, due };
                if pending == NEVER {
                    Next::Nothing
                } else {
                    Next::Planned(pending)
                }
            }
            _ => return Err(Unreadable::Pending),
        };
        Ok(Self {
            runs: stored.runs,
            start: engine_instant(stored.start)?,
            handled,
            last_due: engine_instant(stored.last_due)?.unwrap_or(Milli::FIRST),
            next,
        })
    }
}

fn engine_instant(instant: Option<UnixMillis>) -> Result<Option<Milli>, Unreadable> {
    let Some(UnixMillis(unix)) = instant else {
        return Ok(None);
    };
    let instant = Milli::from_unix_saturating(unix);
    // Stagger and jitter can each carry a due time a whole calendar past the end.
    if (-2..=3 * Milli::LAST.get()).contains(&instant.get()) {
        Ok(Some(instant))
    } else {
        Err(Unreadable::Instant(unix))
    }
}
