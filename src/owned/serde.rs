//! The stored forms of a schedule and of a validation result.

use alloc::string::String;
use core::fmt;

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Diagnostic, Dialect, Options, OwnedSchedule, Validation};

/// The text, with what it cannot say itself.
#[derive(Deserialize)]
#[serde(rename = "OwnedSchedule", deny_unknown_fields)]
struct Stored {
    expression: String,
    dialect: Option<String>,
    start: Option<String>,
}

impl Stored {
    const FIELDS: &[&str] = &["expression", "dialect", "start"];

    fn parse<E: Error>(self) -> Result<OwnedSchedule, E> {
        let mut options = Options::new();
        if let Some(name) = self.dialect {
            options = options.dialect(dialect_named(&name)?);
        }
        if let Some(start) = self.start {
            options = options.start_text(start);
        }
        OwnedSchedule::parse_with(&self.expression, &options).map_err(E::custom)
    }
}

/// Its canonical text, which holds the zone. If it has a start, or a dialect that is never
/// guessed, or the format is binary, it is a map of `expression`, `dialect` and `start`.
impl Serialize for OwnedSchedule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        crate::stored::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for OwnedSchedule {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(AnyForm)
        } else {
            deserializer.deserialize_struct("OwnedSchedule", Stored::FIELDS, AnyForm)
        }
    }
}

/// Takes each form from any format. Under `flatten`, and in untagged and internally tagged
/// enums, serde replays a binary format from a buffer that claims to be human-readable.
struct AnyForm;

impl<'de> Visitor<'de> for AnyForm {
    type Value = OwnedSchedule;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a schedule's text, or a map with `expression`")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<OwnedSchedule, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<OwnedSchedule, A::Error> {
        Stored::deserialize(MapAccessDeserializer::new(map))?.parse()
    }

    fn visit_seq<A: SeqAccess<'de>>(self, fields: A) -> Result<OwnedSchedule, A::Error> {
        Stored::deserialize(SeqAccessDeserializer::new(fields))?.parse()
    }
}

impl Serialize for Validation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut result = serializer.serialize_struct("Validation", 3)?;
        result.serialize_field("isValid", &self.is_valid())?;
        result.serialize_field("errors", &Entries(self.errors()))?;
        result.serialize_field("warnings", &Entries(self.warnings()))?;
        result.end()
    }
}

struct Entries<'a>(&'a [Diagnostic]);

#[derive(Serialize)]
struct Entry<'a> {
    code: &'a str,
    field: &'a str,
    message: &'a str,
    value: &'a str,
    position: Option<usize>,
    help: Option<&'a str>,
}

impl Serialize for Entries<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|found| Entry {
            code: found.code(),
            field: found.field(),
            message: found.message(),
            value: found.value(),
            position: found.position(),
            help: found.help(),
        }))
    }
}

pub(crate) fn dialect_named<E: Error>(name: &str) -> Result<Dialect, E> {
    Dialect::from_name(name).ok_or_else(|| {
        let known: alloc::vec::Vec<_> = Dialect::ALL.iter().map(|dialect| dialect.name()).collect();
        E::custom(format_args!(
            "unknown dialect {name:?}, expected one of {}",
            known.join(", ")
        ))
    })
}
