//! Trigger definitions as constants.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use const_schedule::TriggerDefinition;
use schedule_core::engine::Offset;
use schedule_core::instant_text;
use schedule_core::tools::{doc_code, doc_prose};
use schedule_core::{Compiled, Request, compile, says_never_fires, zones};

use crate::definitions::{Defaults, Entry};
use crate::rust::{Call, snake_case};
use crate::{Error, definitions, files};

const PREAMBLE: &str = "\
/// A trigger definition that was checked when this crate was built.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code)]
pub struct Definition<S> {
    /// Its id, as written.
    pub id: &'static str,
    /// A `Schedule`, or a `Relative` if it counts from a start.
    pub schedule: S,
    /// Whether it is to be run.
    pub enabled: bool,
    /// Its metadata, in the order of the keys.
    pub metadata: &'static [(&'static str, &'static str)],
}
";

/// Turns a JSON file of trigger definitions into documented constants.
///
/// The file holds an array of definitions, or an object with that array under `triggers` and
/// perhaps names for their expressions under `define`. The id
/// `health-check` becomes `HEALTH_CHECK`, with the fields `id`, `schedule`, `enabled` and
/// `metadata`.
///
/// ```no_run
/// // In `main` of build.rs:
/// schedule_build::Constants::new("triggers.json").write("triggers.rs")?;
/// # Ok::<(), schedule_build::Error>(())
/// ```
///
/// Then `include!(concat!(env!("OUT_DIR"), "/triggers.rs"));` in a module of its own.
#[derive(Clone, Debug)]
pub struct Constants {
    file: PathBuf,
    facade: String,
}

impl Constants {
    /// For the file at this path, which is relative to the package.
    #[must_use]
    pub fn new(file: impl Into<PathBuf>) -> Self {
        Self {
            file: file.into(),
            facade: "::const_schedule".into(),
        }
    }

    /// Sets the path by which the output names `const-schedule`, if the dependency is renamed.
    #[must_use]
    pub fn crate_path(self, path: impl Into<String>) -> Self {
        Self {
            facade: path.into(),
            ..self
        }
    }

    /// The code. Tells Cargo to watch the file, and passes warnings on to it.
    ///
    /// # Errors
    ///
    /// With the line, id and caret of every definition that is malformed, is not a valid
    /// schedule, never fires, or would have the same name as another.
    pub fn generate(&self) -> Result<String, Error> {
        files::watch(&self.file);
        let (code, warnings) = generate(&files::read(&self.file)?, &self.facade)
            .map_err(|problems| Error::new(&self.file, problems))?;
        files::warn(&Error::new(&self.file, warnings).to_string());
        Ok(code)
    }

    /// Writes the code to a file of this name in `OUT_DIR`.
    ///
    /// # Errors
    ///
    /// As [`generate`](Self::generate), or if the file cannot be written.
    pub fn write(&self, name: impl AsRef<Path>) -> Result<(), Error> {
        files::write_output(name.as_ref(), &self.generate()?)
    }
}

/// The code and the warnings for the text of a file.
///
/// # Errors
///
/// With every problem.
pub fn generate(text: &str, facade: &str) -> Result<(String, Vec<String>), Vec<String>> {
    let file = definitions::parse(text, Defaults::default()).map_err(|problem| vec![problem])?;
    let mut output = Output {
        facade,
        names: &file.names,
        code: PREAMBLE.into(),
        problems: Vec::new(),
        warnings: file.ignored_keys.iter().map(ToString::to_string).collect(),
        owners: HashMap::new(),
    };
    for entry in &file.entries {
        output.add_entry(entry);
    }
    if output.problems.is_empty() {
        Ok((output.code, output.warnings))
    } else {
        Err(output.problems)
    }
}

/// What the definitions of a file have given so far.
struct Output<'a> {
    facade: &'a str,
    names: &'a [schedule_core::Definition],
    code: String,
    problems: Vec<String>,
    warnings: Vec<String>,
    /// For each constant's name, the id that it was made from.
    owners: HashMap<String, String>,
}

impl Output<'_> {
    fn add_entry(&mut self, entry: &Entry) {
        let place = entry.place();
        for key in &entry.ignored_keys {
            self.warnings.push(format!("{place}: {key}"));
        }
        match &entry.definition {
            Ok(definition) => self.add_definition(definition, &place),
            Err(problem) => self.problems.push(format!("{place}: {problem}")),
        }
    }

    fn add_definition(&mut self, definition: &TriggerDefinition, place: &str) {
        let name = self.claim_name(definition.id(), place);
        let (text, dialect) = (definition.expression(), definition.dialect());
        let mut request = Request::alone(zones::bundled);
        request.dialect = dialect;
        request.never_during = definition.never_during();
        request.names.definitions = self.names;
        let compiled = match compile(text, &request) {
            Ok(compiled) => compiled,
            Err(refusal) => {
                for error in &refusal.errors {
                    self.problems.push(format!("{place}: {error}"));
                }
                return;
            }
        };
        for warning in compiled.warnings() {
            let message = format!("{place}: {warning}");
            if says_never_fires(warning) {
                self.problems.push(message);
            } else {
                self.warnings.push(message);
            }
        }
        let mut call = Call {
            text,
            dialect,
            tz: None,
            start: None,
        };
        let start = (compiled.start()).map(|start| instant_text::format(start, Offset::UTC));
        if !self.names.is_empty() {
            // With its names written out, the call needs no `define`, whose names would be code.
            let written_out = compiled.metadata();
            (call.text, call.dialect) = (written_out.text, Some(written_out.dialect));
            call.start = start.as_deref();
        }
        self.code += &constant(self.facade, &name, definition, &call, &compiled);
    }

    fn claim_name(&mut self, id: &str, place: &str) -> String {
        let name = constant_name(id);
        if let Some(owner) = self.owners.insert(name.clone(), id.to_owned()) {
            self.problems.push(format!(
                "{place}: this id and `{owner}` would both be the constant `{name}`; rename one"
            ));
        }
        name
    }
}

fn constant_name(id: &str) -> String {
    let name = snake_case(id).to_ascii_uppercase();
    if name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name
    } else {
        format!("TRIGGER_{name}")
    }
}

fn constant(
    facade: &str,
    name: &str,
    definition: &TriggerDefinition,
    call: &Call<'_>,
    compiled: &Compiled,
) -> String {
    let doc = documentation(definition, compiled);
    let kind = if compiled.awaits_start() {
        "Relative"
    } else {
        "Schedule"
    };
    let id = definition.id();
    let arguments = call.arguments();
    let enabled = definition.is_enabled();
    let metadata: Vec<_> = definition.metadata().iter().collect();
    format!(
        "
#[doc = {doc:?}]
#[allow(dead_code, clippy::doc_markdown)]
pub const {name}: Definition<{facade}::{kind}> = Definition {{
    id: {id:?},
    schedule: {facade}::schedule!({arguments}, allow = [warnings]),
    enabled: {enabled},
    metadata: &{metadata:?},
}};
"
    )
}

fn documentation(definition: &TriggerDefinition, compiled: &Compiled) -> String {
    let description = doc_prose(&compiled.describe());
    let id = doc_code(definition.id());
    let text = doc_code(compiled.metadata().text);
    let mut doc = format!(" {description}.\n\n Trigger {id}, schedule {text}.");
    if !definition.is_enabled() {
        doc += " It is disabled.";
    }
    doc
}
