//! Reading a `tests.json`.

use std::fmt;

use schedule_core::diagnostic::printable;
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::case::{Case, Form, dialect_named};
use crate::json_syntax;

#[derive(Deserialize)]
#[serde(expecting = "an object with `suites`")]
struct File<'a> {
    dialect: Option<String>,
    #[serde(borrow, deserialize_with = "in_order")]
    suites: Vec<(String, &'a RawValue)>,
}

/// Every entry of an object. A map would lose one of two suites with the same name.
fn in_order<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Vec<(String, &'de RawValue)>, D::Error> {
    struct Entries;

    impl<'de> Visitor<'de> for Entries {
        type Value = Vec<(String, &'de RawValue)>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("an object of suites by name")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            let mut entries = Vec::new();
            while let Some(entry) = map.next_entry()? {
                entries.push(entry);
            }
            Ok(entries)
        }
    }
    deserializer.deserialize_map(Entries)
}

/// Each suite's name and cases, or every problem.
pub(super) fn parse(text: &str) -> Result<Vec<(String, Vec<Case>)>, Vec<String>> {
    json_syntax::check(text).map_err(|problem| vec![problem])?;
    let file: File<'_> =
        serde_json::from_str(text).map_err(|error| vec![printable(&error.to_string())])?;
    let form = match &file.dialect {
        Some(name) => Form::Extended(dialect_named(name).map_err(|problem| vec![problem])?),
        None => Form::Official,
    };
    let mut suites = Vec::new();
    let mut problems = Vec::new();
    for (name, suite) in file.suites {
        let place = format!("suite `{}`", printable(&name));
        let Ok(written) = serde_json::from_str::<Vec<&RawValue>>(suite.get()) else {
            problems.push(format!("{place}: expected an array of cases"));
            continue;
        };
        let mut cases = Vec::new();
        for (number, case) in (1_usize..).zip(written) {
            match Case::parse(case.get(), form) {
                Ok(case) => cases.push(case),
                Err(problem) => problems.push(format!("{place}, case {number}: {problem}")),
            }
        }
        suites.push((name, cases));
    }
    if problems.is_empty() {
        Ok(suites)
    } else {
        Err(problems)
    }
}
