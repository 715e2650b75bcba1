//! Writing a schedule's stored form. `owned/serde.rs` reads it.

use core::fmt::Display;

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use crate::source::Source;
use crate::standalone::Rfc3339;
use crate::{Dialect, Schedule};

/// As an `OwnedSchedule`, which is what reads it back.
impl Serialize for Schedule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize(self, serializer)
    }
}

pub(crate) fn serialize<S: Serializer>(
    schedule: &impl Source,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let about = schedule.about();
    let start = schedule.start().map(|start| AsText(Rfc3339(start)));
    let is_guessed = matches!(
        about.dialect,
        Dialect::Schyntax | Dialect::Cron | Dialect::Guira
    );
    if is_guessed && start.is_none() && serializer.is_human_readable() {
        return serializer.serialize_str(about.text);
    }
    let mut fields = serializer.serialize_struct("OwnedSchedule", 3)?;
    fields.serialize_field("expression", about.text)?;
    fields.serialize_field("dialect", &Some(about.dialect.name()))?;
    fields.serialize_field("start", &start)?;
    fields.end()
}

/// A string that needs no allocator.
struct AsText<T>(T);

impl<T: Display> Serialize for AsText<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}
