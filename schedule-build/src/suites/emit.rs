//! The code of the tests.

use std::collections::HashSet;

use const_schedule::Dialect;
use schedule_core::Refusal;

use super::case::{Answers, Case, Expected};
use crate::rust::snake_case;

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    pub ref return self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield";
/// Names that the generated code uses itself.
const RESERVED: [&str; 3] = ["conformance", "core", "std"];
/// The most characters of a case's description that go into the name of its test.
const MAX_TITLE: usize = 48;

/// The checks that every test calls.
pub(super) fn preamble(facade: &str) -> String {
    format!(
        "#[cfg(test)]\n#[allow(dead_code, unused_imports)]\n\
         mod conformance {{\npub use {facade} as facade;\n{}}}\n",
        include_str!("checks.rs.in")
    )
}

/// A module name for `title` that is not yet `taken`.
pub(super) fn module_name(title: &str, taken: &mut HashSet<String>) -> String {
    let mut name = snake_case(title);
    if !name.starts_with(|first: char| first.is_ascii_alphabetic())
        || KEYWORDS.split(' ').chain(RESERVED).any(|word| word == name)
    {
        name = snake_case(&format!("suite {name}"));
    }
    let mut unique = name.clone();
    for number in taken.len().. {
        if taken.insert(unique.clone()) {
            break;
        }
        unique = format!("{name}_{number}");
    }
    unique
}

pub(super) fn module(name: &str, contents: &str) -> String {
    format!(
        "\n#[cfg(test)]\n#[allow(unused_imports, clippy::module_inception, clippy::pedantic)]\n\
         mod {name} {{\nuse super::conformance;\n{contents}}}\n"
    )
}

pub(super) fn test(number: usize, case: &Case) -> String {
    let name = test_name(number, case);
    let body = match (&case.expected, case.call().compile()) {
        (Expected::Rejected { code, position }, _) => {
            rejection_check(case, code.as_deref(), *position)
        }
        // As a macro call, this would keep every other test from compiling.
        (_, Err(refusal)) => failure(&refusal),
        (Expected::Accepted, Ok(_)) => acceptance_check(case, "None"),
        (Expected::Answers(answers), Ok(_)) => acceptance_check(case, &some_answers(answers)),
    };
    format!("#[test]\nfn {name}() {{\n    {body}\n}}\n")
}

fn test_name(number: usize, case: &Case) -> String {
    let description = case.description.as_deref().unwrap_or(case.call().text);
    let title: String = snake_case(description).chars().take(MAX_TITLE).collect();
    snake_case(&format!("case {number:03} {title}"))
}

fn given(case: &Case) -> String {
    let call = case.call();
    format!(
        "conformance::Given {{ text: {:?}, dialect: {:?}, tz: {:?}, start: {:?} }}",
        call.text,
        call.dialect.map_or("auto", Dialect::name),
        call.tz,
        call.start
    )
}

fn rejection_check(case: &Case, code: Option<&str>, position: Option<usize>) -> String {
    let given = given(case);
    let arguments = case.call().arguments();
    let errors = format!("conformance::facade::__private::errors!({arguments})");
    format!("{given}.is_rejected({errors}, {code:?}, {position:?});")
}

fn acceptance_check(case: &Case, answers: &str) -> String {
    let given = given(case);
    let call = case.call();
    let mut arguments = call.arguments();
    // With a start, even relative text gives a `Schedule`.
    if call.start.is_none() {
        arguments += ", start = \"2000-01-01\"";
    }
    arguments += ", allow = [never_fires, warnings]";
    format!("{given}.is_accepted(&conformance::facade::schedule!({arguments}), {answers});")
}

fn some_answers(answers: &Answers) -> String {
    let Answers {
        date,
        previous,
        next,
        upcoming,
        matches,
        next_change,
        nth,
        deadlines,
    } = answers;
    format!(
        "Some(conformance::Answers {{ date: {date}, previous: {previous:?}, next: {next:?}, \
         upcoming: &{upcoming:?}, matches: {matches:?}, next_change: {next_change:?}, \
         nth: &{nth:?}, deadlines: &{deadlines:?} }})"
    )
}

fn failure(refusal: &Refusal) -> String {
    let errors: Vec<_> = refusal.errors.iter().map(ToString::to_string).collect();
    let message = format!("the macro rejects this schedule:\n{}", errors.join("\n"));
    format!("panic!(\"{{}}\", {message:?});")
}
