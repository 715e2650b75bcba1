//! Reading a file of trigger definitions.

use std::collections::HashMap;

use const_schedule::TriggerDefinition;
use schedule_core::diagnostic::printable;
use serde::Deserialize;
use serde_json::value::RawValue;

/// One definition of a file.
#[derive(Debug)]
pub struct Entry {
    /// The line that it starts on.
    pub line: usize,
    /// Its id, even if it has a problem.
    pub id: Option<String>,
    /// Itself, or its problem. The expression has not been checked.
    pub definition: Result<TriggerDefinition, String>,
}

impl Entry {
    /// Its line and id, to put before a message.
    pub fn place(&self) -> String {
        let id =
            self.id.as_ref().map(|id| format!(", trigger `{}`", printable(id))).unwrap_or_default();
        format!("line {}{id}", self.line)
    }
}

/// Reads an array of definitions, an object with one under `triggers`, or one definition.
///
/// # Errors
///
/// If the text is not JSON of one of those shapes.
pub fn parse(text: &str) -> Result<Vec<Entry>, String> {
    #[derive(Deserialize)]
    struct Wrapper<'a> {
        #[serde(borrow)]
        triggers: Option<Vec<&'a RawValue>>,
    }
    #[derive(Deserialize)]
    struct Named {
        id: String,
    }

    let not_json = |error: serde_json::Error| printable(&error.to_string());
    let whole: &RawValue = serde_json::from_str(text).map_err(not_json)?;
    let items = match whole.get().bytes().next() {
        Some(b'[') => serde_json::from_str(text).map_err(not_json)?,
        Some(b'{') => serde_json::from_str::<Wrapper<'_>>(text)
            .map_err(not_json)?
            .triggers
            .unwrap_or_else(|| vec![whole]),
        _ => return Err("expected an array of trigger definitions".into()),
    };

    let (mut first_lines, mut counted, mut line) = (HashMap::new(), 0, 1);
    let entries = items.into_iter().map(|item| {
        let offset = item.get().as_ptr().addr() - text.as_ptr().addr();
        line += text[counted..offset].matches('\n').count();
        counted = offset;
        let id = serde_json::from_str::<Named>(item.get()).ok().map(|named| named.id);
        let definition = serde_json::from_str::<TriggerDefinition>(item.get())
            .map_err(without_position)
            .and_then(|definition| match first_lines.insert(definition.id().to_owned(), line) {
                Some(earlier) => Err(format!("this id is already used on line {earlier}")),
                None => Ok(definition),
            });
        Entry { line, id, definition }
    });
    Ok(entries.collect())
}

/// The message of an error in part of a file, whose line and column would mislead.
pub(crate) fn without_position(error: serde_json::Error) -> String {
    let position = format!(" at line {} column {}", error.line(), error.column());
    printable(error.to_string().trim_end_matches(&position))
}
