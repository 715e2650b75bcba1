//! `schedule check`.

use std::io::{self, Write};
use std::path::Path;

use const_schedule::__private::validation;
use const_schedule::{Options, OwnedSchedule, TriggerDefinition, UnixMillis, Validation};
use schedule_build::__private::{Defaults, IgnoredKey, definitions, read};
use schedule_core::diagnostic::printable;
use serde_json::{Value, json};

use super::Verdict;
use crate::arguments::Common;
use crate::failure::{self, Failure};
use crate::known_years::CALENDAR_ENDS;
use crate::output::{Style, is_closed_pipe};
use crate::{input, instants, known_years};

/// One expression or definition, or a file as a whole.
struct Subject {
    /// What goes before its messages: nothing, or its file, line and id.
    prefix: String,
    id: Option<String>,
    expression: Option<String>,
    /// `Err` is a definition that is malformed. A file as a whole has none.
    result: Option<Result<Validation, String>>,
    ignored_keys: Vec<IgnoredKey>,
    /// A sentence for each of its calendars that ends within a year.
    endings: Vec<String>,
}

impl Subject {
    fn is_valid(&self) -> bool {
        match &self.result {
            None => true,
            Some(Err(_)) => false,
            Some(Ok(validation)) => validation.is_valid(),
        }
    }
}

pub fn run(
    expressions: &[String],
    file: Option<&Path>,
    never_during: Option<&str>,
    common: &Common,
    out: &mut impl Write,
) -> Result<Verdict, Failure> {
    let options = never_during
        .into_iter()
        .fold(input::options(common)?, Options::never_during);
    let mut subjects = Vec::new();
    for argument in expressions {
        let text = input::text(argument)?;
        let (validation, endings) = validate(&text, &options);
        subjects.push(Subject {
            prefix: String::new(),
            id: None,
            result: Some(Ok(validation)),
            endings,
            ignored_keys: Vec::new(),
            expression: Some(text),
        });
    }
    let hint = usage_hint(expressions, &subjects, common);
    if let Some(file) = file {
        let zone = input::zone(common)?;
        let defaults = Defaults {
            dialect: common.dialect,
            zone: zone.as_deref(),
        };
        subjects.extend(in_file(file, &options, defaults)?);
    }

    match common.style() {
        Style::Json => writeln!(out, "{}", as_json(&subjects))?,
        Style::Text => {
            for subject in &subjects {
                print(subject, out)?;
            }
        }
    }
    if subjects.iter().all(Subject::is_valid) {
        return Ok(Verdict::Yes);
    }
    if let Some(hint) = hint {
        failure::warning(hint);
    }
    Ok(Verdict::No)
}

/// What may have gone wrong on the command line, should the check fail.
fn usage_hint(arguments: &[String], subjects: &[Subject], common: &Common) -> Option<String> {
    match arguments {
        [only] if Path::new(only).is_file() => {
            let file = printable(only);
            Some(format!("to check a file, write `--file {file}`"))
        }
        _ => {
            let words = subjects
                .iter()
                .filter(|subject| !subject.is_valid())
                .flat_map(|subject| &subject.expression)
                .flat_map(|text| input::undefined_words(text, common));
            input::expansion_hint(words)
        }
    }
}

fn in_file(
    file: &Path,
    options: &Options,
    defaults: Defaults<'_>,
) -> Result<Vec<Subject>, Failure> {
    let name = printable(&file.display().to_string());
    let text = read(file).map_err(|error| Failure::new(error.to_string()))?;
    let found = definitions(&text, defaults)
        .map_err(|problem| Failure::new(format!("{name}: {problem}")))?;
    let whole_file = Subject {
        prefix: format!("{name}: "),
        id: None,
        expression: None,
        result: None,
        ignored_keys: found.ignored_keys,
        endings: Vec::new(),
    };
    // The file's own names win over those of the command line.
    let mut options = options.clone();
    for definition in found.names {
        options = options.define(definition.name, definition.text);
    }
    let mut subjects = vec![whole_file];
    for entry in found.entries {
        let prefix = format!("{name}: {}: ", entry.place());
        let expression = match &entry.definition {
            Ok(definition) => Some(definition.expression().into()),
            Err(_) => None,
        };
        let (result, endings) = match entry.definition {
            Ok(definition) => {
                let (validation, endings) = validate_definition(&definition, &options);
                (Ok(validation), endings)
            }
            Err(problem) => (Err(problem), Vec::new()),
        };
        subjects.push(Subject {
            prefix,
            id: entry.id,
            expression,
            result: Some(result),
            ignored_keys: entry.ignored_keys,
            endings,
        });
    }
    Ok(subjects)
}

/// A definition's own dialect wins over that of the command line. Both of their `never_during` hold.
fn validate_definition(
    definition: &TriggerDefinition,
    options: &Options,
) -> (Validation, Vec<String>) {
    let mut options = options.clone();
    if let Some(dialect) = definition.dialect() {
        options = options.dialect(dialect);
    }
    let own = definition
        .never_during()
        .map(|text| validate(definition.expression(), &options.clone().never_during(text)));
    own.filter(|(validation, _)| !validation.is_valid())
        .unwrap_or_else(|| validate(definition.expression(), &options))
}

/// With a sentence for each calendar that ends within a year.
fn validate(text: &str, options: &Options) -> (Validation, Vec<String>) {
    match OwnedSchedule::parse_with(text, options) {
        Ok(schedule) => {
            let endings =
                instants::now().map(|now| known_years::ending_soon(&schedule, UnixMillis(now)));
            (validation(&schedule), endings.unwrap_or_default())
        }
        Err(error) => (error.into(), Vec::new()),
    }
}

fn print(subject: &Subject, out: &mut impl Write) -> io::Result<()> {
    let prefix = &subject.prefix;
    match &subject.result {
        None => {}
        Some(Err(problem)) => failure::error(format_args!("{prefix}{problem}")),
        Some(Ok(validation)) => {
            for error in validation.errors() {
                failure::error(format_args!("{prefix}{error}"));
            }
            for warning in validation.warnings() {
                failure::warning(format_args!("{prefix}{warning}"));
            }
        }
    }
    for ending in &subject.endings {
        failure::warning(format_args!(
            "{prefix}{ending} [{CALENDAR_ENDS}]\n  help: {}",
            known_years::HELP
        ));
    }
    for key in &subject.ignored_keys {
        failure::warning(format_args!("{prefix}{key}"));
    }
    match subject.id.as_ref().or(subject.expression.as_ref()) {
        Some(name) if subject.is_valid() => print_ok(name, out),
        _ => Ok(()),
    }
}

fn print_ok(name: &str, out: &mut impl Write) -> io::Result<()> {
    let written = writeln!(out, "ok: {}", printable(name.trim())).and_then(|()| out.flush());
    match written {
        // A closed pipe must not hide the verdict, which is the exit code.
        Err(error) if is_closed_pipe(&error) => Ok(()),
        other => other,
    }
}

/// One validation result for all subjects. Each entry says which it is about.
fn as_json(subjects: &[Subject]) -> Value {
    let mut errors = Vec::new();
    let mut warnings = Vec::new();
    for subject in subjects {
        let about_subject = |mut entry: Value| {
            entry["expression"] = json!(subject.expression);
            entry["id"] = json!(subject.id);
            entry
        };
        match &subject.result {
            None => {}
            Some(Err(problem)) => {
                errors.push(about_subject(definition_entry("E010", problem, "", None)));
            }
            Some(Ok(validation)) => {
                let written = json!(validation);
                let entries = |kind: &str| written[kind].as_array().cloned().unwrap_or_default();
                errors.extend(entries("errors").into_iter().map(about_subject));
                warnings.extend(entries("warnings").into_iter().map(about_subject));
            }
        }
        for ending in &subject.endings {
            let entry = definition_entry(CALENDAR_ENDS, ending, "", Some(known_years::HELP));
            warnings.push(about_subject(entry));
        }
        for ignored in &subject.ignored_keys {
            let help = Some(ignored.help.as_str());
            let entry = definition_entry(IgnoredKey::CODE, &ignored.message(), &ignored.key, help);
            warnings.push(about_subject(entry));
        }
    }
    let is_valid = subjects.iter().all(Subject::is_valid);
    json!({ "isValid": is_valid, "errors": errors, "warnings": warnings })
}

/// An entry that is about a definition and not its expression.
fn definition_entry(code: &str, message: &str, value: &str, help: Option<&str>) -> Value {
    json!({
        "code": code,
        "field": "definition",
        "message": message,
        "value": value,
        "position": null,
        "help": help,
    })
}
