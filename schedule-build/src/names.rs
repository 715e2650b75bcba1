//! The `define` object of a file of definitions.

use std::collections::HashSet;
use std::fmt;

use schedule_core::Definition;
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

/// Its entries. A map would keep the last of two with one name, and say nothing.
#[derive(Default)]
pub(crate) struct Names(pub Vec<Definition>);

impl<'de> Deserialize<'de> for Names {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Names {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object under `define`, with a text for each name")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        let mut seen = HashSet::new();
        while let Some((name, value)) = map.next_entry::<String, Value>()? {
            if !seen.insert(name.clone()) {
                return Err(Error::custom(format_args!("{name:?} is defined twice")));
            }
            let Value::String(text) = value else {
                return Err(Error::custom(format_args!(
                    "expected a schedule in a string, or dates with \\n between them, for {name:?}"
                )));
            };
            self.0.push(Definition { name, text });
        }
        Ok(self)
    }
}
