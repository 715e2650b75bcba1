//! Reading a file of trigger definitions.

use std::collections::HashMap;

use const_schedule::{Dialect, TriggerDefinition};
use schedule_core::Definition;
use schedule_core::diagnostic::printable;
use serde::Deserialize;
use serde_json::value::RawValue;

use crate::ignored_keys::{self, IgnoredKey};
use crate::json_syntax;
use crate::names::Names;

/// What the command line gives to the definitions that do not say it themselves.
#[derive(Clone, Copy, Debug, Default)]
pub struct Defaults<'a> {
    /// Their dialect, unless that is to be guessed.
    pub dialect: Option<Dialect>,
    /// The name of their zone.
    pub zone: Option<&'a str>,
}

/// What a file of definitions holds.
#[derive(Debug)]
pub struct Definitions {
    /// Its definitions, in order.
    pub entries: Vec<Entry>,
    /// What its `define` object gives to each of them.
    pub names: Vec<Definition>,
    /// The other keys beside `triggers`.
    pub ignored_keys: Vec<IgnoredKey>,
}

/// One definition of a file.
#[derive(Debug)]
pub struct Entry {
    /// The line that it starts on.
    pub line: usize,
    /// Its id, even if it has a problem.
    pub id: Option<String>,
    /// Itself, or its problem. The expression has not been checked.
    pub definition: Result<TriggerDefinition, String>,
    /// The keys that it was accepted without. It has none if it has a problem.
    pub ignored_keys: Vec<IgnoredKey>,
}

impl Entry {
    /// Its line and id, to put before a message.
    pub fn place(&self) -> String {
        match &self.id {
            Some(id) => format!("line {}, trigger `{}`", self.line, printable(id)),
            None => format!("line {}", self.line),
        }
    }
}

/// Reads an array of definitions, an object with one under `triggers`, or one definition.
///
/// # Errors
///
/// If the text is not JSON of one of those shapes.
pub fn parse(text: &str, defaults: Defaults<'_>) -> Result<Definitions, String> {
    #[derive(Deserialize)]
    struct Wrapper<'a> {
        #[serde(borrow)]
        triggers: Option<Vec<&'a RawValue>>,
    }

    #[derive(Deserialize)]
    struct Beside {
        define: Option<Names>,
    }

    let not_json = |error: serde_json::Error| printable(&error.to_string());
    let whole = json_syntax::check(text)?;
    let mut beside_triggers = Vec::new();
    let mut names = Names::default();
    let items = match whole.get().bytes().next() {
        Some(b'[') => serde_json::from_str(text).map_err(not_json)?,
        Some(b'{') => {
            let wrapper: Wrapper<'_> = serde_json::from_str(text).map_err(not_json)?;
            match wrapper.triggers {
                Some(items) => {
                    beside_triggers = ignored_keys::beside_triggers(whole);
                    let beside: Beside = serde_json::from_str(text).map_err(not_json)?;
                    names = beside.define.unwrap_or_default();
                    items
                }
                None => vec![whole],
            }
        }
        _ => return Err("expected an array of trigger definitions".into()),
    };
    Ok(Definitions {
        entries: entries(text, &items, defaults),
        names: names.0,
        ignored_keys: beside_triggers,
    })
}

/// `items` are slices of `text`, in order, so their addresses give their lines.
fn entries(text: &str, items: &[&RawValue], defaults: Defaults<'_>) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut lines_by_id = HashMap::new();
    let mut line = 1;
    let mut counted_bytes = 0;
    for item in items {
        let offset = item.get().as_ptr().addr() - text.as_ptr().addr();
        line += text[counted_bytes..offset].matches('\n').count();
        counted_bytes = offset;

        let definition = unique_definition(item, line, &mut lines_by_id);
        let ignored_keys = match &definition {
            Ok(definition) => ignored_keys::in_definition(item, definition, defaults),
            Err(_) => Vec::new(),
        };
        entries.push(Entry {
            line,
            id: id_of(item),
            definition,
            ignored_keys,
        });
    }
    entries
}

fn unique_definition(
    item: &RawValue,
    line: usize,
    lines_by_id: &mut HashMap<String, usize>,
) -> Result<TriggerDefinition, String> {
    let definition: TriggerDefinition =
        serde_json::from_str(item.get()).map_err(without_position)?;
    match lines_by_id.insert(definition.id().to_owned(), line) {
        Some(earlier) => Err(format!("this id is already used on line {earlier}")),
        None => Ok(definition),
    }
}

/// The id alone, which may be readable when the rest is not.
fn id_of(item: &RawValue) -> Option<String> {
    #[derive(Deserialize)]
    struct Named {
        id: String,
    }

    let named: Named = serde_json::from_str(item.get()).ok()?;
    Some(named.id)
}

/// The message of an error in part of a file, whose line and column would mislead.
pub(crate) fn without_position(error: serde_json::Error) -> String {
    let position = format!(" at line {} column {}", error.line(), error.column());
    printable(error.to_string().trim_end_matches(&position))
}
