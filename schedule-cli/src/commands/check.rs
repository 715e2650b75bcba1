//! `schedule check`.

use std::io::Write;
use std::path::Path;

use const_schedule::{Options, OwnedSchedule, Validation};
use schedule_build::__private::{definitions, read};
use schedule_core::diagnostic::printable;
use serde_json::{Value, json};

use crate::arguments::Common;
use crate::failure::{self, Failure};
use crate::input;

/// One expression or definition.
struct Subject {
    /// What goes before its messages: nothing, or its file, line and id.
    prefix: String,
    id: Option<String>,
    expression: Option<String>,
    /// `Err` is a definition that is malformed.
    result: Result<Validation, String>,
}

impl Subject {
    fn is_valid(&self) -> bool {
        self.result.as_ref().is_ok_and(Validation::is_valid)
    }
}

pub fn run(
    expressions: &[String],
    file: Option<&Path>,
    common: &Common,
    out: &mut impl Write,
) -> Result<bool, Failure> {
    let options = input::options(common)?;
    let mut subjects = Vec::new();
    for argument in expressions {
        let text = input::text(argument)?;
        subjects.push(Subject {
            prefix: String::new(),
            id: None,
            result: Ok(OwnedSchedule::validate(&text, &options)),
            expression: Some(text),
        });
    }
    let invalid = subjects
        .iter()
        .filter(|subject| !subject.is_valid())
        .flat_map(|subject| &subject.expression);
    let hint = match expressions {
        [only] if Path::new(only).is_file() => {
            Some(format!("to check a file, write `--file {}`", printable(only)))
        }
        _ => input::expansion_hint(invalid.flat_map(|text| text.split_whitespace())),
    };
    if let Some(file) = file {
        subjects.extend(in_file(file, &options)?);
    }

    if common.json {
        writeln!(out, "{}", as_json(&subjects))?;
    } else {
        subjects.iter().try_for_each(|subject| print(subject, out))?;
    }
    let is_valid = subjects.iter().all(Subject::is_valid);
    hint.filter(|_| !is_valid).into_iter().for_each(failure::warning);
    Ok(is_valid)
}

fn in_file(file: &Path, options: &Options) -> Result<Vec<Subject>, Failure> {
    let name = printable(&file.display().to_string());
    let text = read(file).map_err(|error| Failure::new(error.to_string()))?;
    let entries =
        definitions(&text).map_err(|problem| Failure::new(format!("{name}: {problem}")))?;
    let subjects = entries.into_iter().map(|entry| Subject {
        prefix: format!("{name}: {}: ", entry.place()),
        expression: entry.definition.as_ref().ok().map(|definition| definition.expression().into()),
        result: entry.definition.map(|definition| {
            OwnedSchedule::validate(
                definition.expression(),
                &definition.dialect().into_iter().fold(options.clone(), Options::dialect),
            )
        }),
        id: entry.id,
    });
    Ok(subjects.collect())
}

fn print(subject: &Subject, out: &mut impl Write) -> std::io::Result<()> {
    let prefix = &subject.prefix;
    match &subject.result {
        Err(problem) => failure::error(format_args!("{prefix}{problem}")),
        Ok(validation) => {
            validation
                .errors()
                .iter()
                .for_each(|error| failure::error(format_args!("{prefix}{error}")));
            validation
                .warnings()
                .iter()
                .for_each(|warning| failure::warning(format_args!("{prefix}{warning}")));
        }
    }
    match subject.id.as_ref().or(subject.expression.as_ref()) {
        // A closed pipe must not hide the verdict, which is the exit code.
        Some(name) if subject.is_valid() => writeln!(out, "ok: {}", printable(name.trim()))
            .and_then(|()| out.flush())
            .or_else(ignore_closed_pipe),
        _ => Ok(()),
    }
}

fn ignore_closed_pipe(error: std::io::Error) -> std::io::Result<()> {
    if error.kind() == std::io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) }
}

/// One validation result for all subjects. Each entry says which it is about.
fn as_json(subjects: &[Subject]) -> Value {
    let entries = |kind: &str| {
        let of_subject = |subject: &Subject| {
            let found = match &subject.result {
                Ok(validation) => json!(validation)[kind].take(),
                Err(problem) if kind == "errors" => {
                    json!([{ "code": "E010", "field": "definition", "message": problem, "value": "", "position": null, "help": null }])
                }
                Err(_) => json!([]),
            };
            let mut found = if let Value::Array(found) = found { found } else { Vec::new() };
            for entry in &mut found {
                (entry["expression"], entry["id"]) = (json!(subject.expression), json!(subject.id));
            }
            found
        };
        subjects.iter().flat_map(of_subject).collect::<Vec<_>>()
    };
    json!({ "isValid": subjects.iter().all(Subject::is_valid), "errors": entries("errors"), "warnings": entries("warnings") })
}
