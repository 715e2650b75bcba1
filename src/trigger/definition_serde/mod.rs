//! A trigger definition in Chronex's JSON schema.

mod nullable;

use alloc::collections::BTreeMap;
use alloc::string::String;
use core::fmt;

use schedule_core::diagnostic::nearest;
use serde::de::{Error, IgnoredAny, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use self::nullable::Nullable;
use crate::__private::DEFINITION_KEYS;
use crate::TriggerDefinition;
use crate::owned::serde::dialect_named;

impl Serialize for TriggerDefinition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(
            4 + self.dialect().iter().len() + self.never_during().iter().len(),
        ))?;
        map.serialize_entry("id", self.id())?;
        map.serialize_entry("expression", self.expression())?;
        if let Some(dialect) = self.dialect() {
            map.serialize_entry("dialect", dialect.name())?;
        }
        if let Some(text) = self.never_during() {
            map.serialize_entry("never_during", text)?;
        }
        map.serialize_entry("enabled", &self.is_enabled())?;
        map.serialize_entry("metadata", self.metadata())?;
        map.end()
    }
}

impl<'de> Deserialize<'de> for TriggerDefinition {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Fields)
    }
}

struct Fields;

impl<'de> Visitor<'de> for Fields {
    type Value = TriggerDefinition;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a trigger definition, with `id` and `expression`")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<TriggerDefinition, A::Error> {
        let mut id: Option<String> = None;
        let mut expression: Option<String> = None;
        let mut dialect: Option<Nullable<String>> = None;
        let mut never_during: Option<Nullable<String>> = None;
        // Null would not say whether the job is meant to run.
        let mut enabled: Option<bool> = None;
        let mut metadata: Option<Nullable<BTreeMap<String, String>>> = None;
        while let Some(key) = map.next_key::<String>()? {
            let is_repeated = match key.as_str() {
                "id" => id.replace(map.next_value()?).is_some(),
                "expression" => expression.replace(map.next_value()?).is_some(),
                "dialect" => dialect.replace(map.next_value()?).is_some(),
                "never_during" | "neverDuring" => never_during.replace(map.next_value()?).is_some(),
                "enabled" => enabled.replace(map.next_value()?).is_some(),
                "metadata" => metadata.replace(map.next_value()?).is_some(),
                _ => {
                    map.next_value::<IgnoredAny>()?;
                    check_unknown(&key)?;
                    false
                }
            };
            if is_repeated {
                return Err(Error::custom(format_args!("`{key}` is given twice")));
            }
        }
        let id = id.ok_or_else(|| Error::missing_field("id"))?;
        let expression = expression.ok_or_else(|| Error::missing_field("expression"))?;
        let mut definition = TriggerDefinition::new(id, expression)
            .map_err(Error::custom)?
            .with_enabled(enabled.unwrap_or(true));
        if let Some(name) = dialect.and_then(Nullable::value) {
            definition = definition.with_dialect(dialect_named(&name)?);
        }
        if let Some(text) = never_during.and_then(Nullable::value) {
            definition = definition.with_never_during(text);
        }
        for (key, value) in metadata.and_then(Nullable::value).unwrap_or_default() {
            definition = definition.with_metadata(key, value);
        }
        Ok(definition)
    }
}

/// The schema allows other keys, but ignoring `"enable": false` would run a job that is meant to be
/// off.
fn check_unknown<E: Error>(key: &str) -> Result<(), E> {
    let advice = match key.to_ascii_lowercase().as_str() {
        "disabled" => "write `\"enabled\": false`".into(),
        "tz" | "timezone" | "time_zone" => {
            "start the expression with TZ= and the zone's IANA name".into()
        }
        _ => match nearest(key, DEFINITION_KEYS[1..].iter().copied()) {
            Some(meant) => alloc::format!("did you mean `{meant}`?"),
            None => return Ok(()),
        },
    };
    Err(E::custom(format_args!("unknown key {key:?}; {advice}")))
}
