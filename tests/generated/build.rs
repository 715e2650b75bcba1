//! Writes a test for each of some schedules from the property tests' generators.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use chrono::NaiveDate;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use schedule_core::engine::Dialect;
use schedule_core::{Compiled, Definition, Names, Request, Start, compile, zones};
use schedule_naive::{self as naive, Naive};

const ZONES: [Option<&str>; 4] = [
    None,
    None,
    Some("America/New_York"),
    Some("Australia/Lord_Howe"),
];

fn main() {
    let mut runner = TestRunner::new(Config {
        rng_seed: RngSeed::Fixed(variable("SCHEDULE_SEED", 1).into()),
        ..Config::default()
    });
    let mut code = String::new();
    for (index, zone) in (0..variable("SCHEDULE_MACRO_CASES", 60)).zip(ZONES.iter().cycle()) {
        let naive = schedules(*zone).new_tree(&mut runner).unwrap().current();
        write_test(&mut code, index, &naive, *zone);
    }
    let folder = env::var_os("OUT_DIR").unwrap();
    fs::write(Path::new(&folder).join("cases.rs"), code).unwrap();
    // A folder without zones, so that the parser uses the bundled ones, as the macro does.
    println!("cargo::rustc-env=TZDIR={}", folder.display());
}

fn variable(name: &str, default: u32) -> u32 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn schedules(zone: Option<&'static str>) -> impl Strategy<Value = Naive> {
    let near = NaiveDate::from_ymd_opt(2030, 3, 10).unwrap();
    prop_oneof![
        naive::everyday::times().boxed(),
        naive::cron::schedules(false, near).boxed(),
        naive::cron::schedules(true, near).boxed(),
        naive::schyntax::schedules(near).boxed(),
        naive::guira::schedules(near).boxed(),
        naive::retime::schedules(near).boxed(),
        naive::systemd::schedules(near).boxed(),
        naive::rrule::schedules(near, zone).boxed(),
        // Only the texts are used, so the days of the built-in calendars do not matter.
        naive::combined::schedules(near, |_, _| false).boxed(),
        naive::combined::with_events(near, zone).boxed(),
    ]
}

fn write_test(code: &mut String, index: u32, naive: &Naive, zone: Option<&str>) {
    let (text, dialect) = (naive.text(), Dialect::from_name(naive.dialect));
    let start = naive.start.map(|start| start.to_string());
    let definitions: Vec<_> = (naive.definitions.iter().cloned())
        .map(|(name, text)| Definition { name, text })
        .collect();
    let names = Names {
        definitions: &definitions,
        items: &[],
    };
    let request = Request {
        dialect,
        zone,
        start: start.as_deref().map_or(Start::Later, Start::Text),
        names,
        ..Request::alone(zones::bundled)
    };
    let compiled = match compile(&text, &request) {
        Ok(compiled) => compiled,
        // It is over a stated limit.
        Err(refusal) if refusal.errors[0].code() == "E123" => return,
        Err(refusal) => panic!("{}", refusal.errors[0]),
    };

    let mut arguments = format!("{text:?}, allow = [never_fires, warnings]");
    let mut options = String::from("Options::new()");
    if let Some(dialect) = dialect {
        write!(arguments, ", dialect = {dialect}").unwrap();
        write!(options, ".dialect(const_schedule::Dialect::{dialect:?})").unwrap();
    }
    for (argument, method, value) in [
        ("tz", "tz", zone),
        ("start", "start_text", start.as_deref()),
    ] {
        if let Some(value) = value {
            write!(arguments, ", {argument} = {value:?}").unwrap();
            write!(options, ".{method}({value:?})").unwrap();
        }
    }
    arguments += ", define = [";
    for Definition { name, text } in &definitions {
        write!(arguments, "{name} = {text:?},").unwrap();
        write!(options, ".define({name:?}, {text:?})").unwrap();
    }
    arguments += "]";

    let (later_item, later_check) = if can_be_an_operand(&compiled) {
        (
            format!("struct Later = {LATER:?}, allow = [never_fires, warnings];"),
            format!("check_later(Later, &Later::SCHEDULE, {LATER:?}, &parsed);"),
        )
    } else {
        Default::default()
    };
    writeln!(
        code,
        "#[test] fn case_{index}() {{
            schedule! {{ struct Case = {arguments}; {later_item} }}
            let parsed = OwnedSchedule::parse_with({text:?}, &{options}).unwrap();
            check(Case, &Case::SCHEDULE, &parsed);
            {later_check}
        }}"
    )
    .unwrap();
}

/// A second item, which builds on the first.
const LATER: &str = "Case except dates(12/25)";

fn can_be_an_operand(compiled: &Compiled) -> bool {
    let item = schedule_core::Item {
        name: "Case".into(),
        meaning: Ok(compiled.meaning()),
    };
    let names = Names {
        definitions: &[],
        items: &[item],
    };
    let alone = Request::alone(zones::bundled);
    match compile(LATER, &Request { names, ..alone }) {
        Ok(_) => true,
        // It is an interval, or the two together are over a stated limit.
        Err(refusal) if matches!(refusal.errors[0].code(), "E115" | "E123") => false,
        Err(refusal) => panic!("{}", refusal.errors[0]),
    }
}
