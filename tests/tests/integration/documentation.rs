//! The tables of examples in `docs`. Its code blocks are doc tests of this crate's library.

use std::collections::BTreeSet;
use std::fs::read_to_string;

use const_schedule::{Dialect, Options, OwnedSchedule};
use schedule_tests::{parse_with, proposals};

fn read(path: &str) -> String {
    read_to_string(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The cells of each row of the tables whose head starts with `head`.
fn rows(page: &str, head: &str) -> Vec<Vec<String>> {
    let tables = page.split("\n\n").filter(|block| block.starts_with(head));
    let rows = tables.flat_map(|table| table.lines().skip(2));
    rows.map(|row| {
        row.trim_matches('|')
            .split(" | ")
            .map(|cell| cell.trim().into())
            .collect()
    })
    .collect()
}

/// A cell such as `` `text` `` or `` `text` (retime) ``.
fn example(cell: &str, dialect: Option<Dialect>) -> Option<(&str, Options)> {
    let (text, rest) = cell.strip_prefix('`')?.split_once('`')?;
    let dialect = Dialect::from_name(rest.trim_matches([' ', '(', ')'])).or(dialect);
    Some((
        text,
        dialect
            .into_iter()
            .fold(Options::new().start_text("2030-01-07"), Options::dialect),
    ))
}

#[test]
fn examples_mean_what_their_tables_say() {
    for name in [
        "schyntax",
        "cron",
        "guira",
        "retime",
        "systemd",
        "icalendar",
    ] {
        let rows = rows(
            &read(&format!("docs/{name}.md")),
            "| Expression | `describe()`",
        );
        assert!(rows.len() >= 8, "{name}");
        for row in rows {
            let (text, options) = example(&row[0], Dialect::from_name(name)).unwrap();
            assert_eq!(
                parse_with(text, &options).describe().replace(" (UTC)", ""),
                row[1],
                "{text}"
            );
        }
    }
}

fn codes_in(text: &str) -> BTreeSet<&str> {
    let is_code = |word: &&str| {
        word.len() == 4
            && word.starts_with(['E', 'W'])
            && word[1..].bytes().all(|byte| byte.is_ascii_digit())
    };
    text.split(|character: char| !character.is_ascii_alphanumeric())
        .filter(is_code)
        .collect()
}

#[test]
fn every_code_has_a_line_with_a_true_example_and_a_ui_test() {
    let source = read("schedule-common/src/diagnostic/code.rs");
    let rows = rows(&read("docs/errors.md"), "| Code |");
    assert_eq!(
        rows.iter()
            .map(|row| row[0].as_str())
            .collect::<BTreeSet<_>>(),
        codes_in(&source)
    );
    for (code, (text, options)) in rows
        .iter()
        .filter_map(|row| Some((&row[0], example(&row[2], None)?)))
    {
        let result = OwnedSchedule::validate(text, &options);
        assert!(
            result
                .errors()
                .iter()
                .chain(result.warnings())
                .any(|found| found.code() == code),
            "{text} is not {code}"
        );
    }

    let entries = |folder: std::path::PathBuf| {
        folder
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path())
    };
    let files = entries(concat!(env!("CARGO_MANIFEST_DIR"), "/../ui-tests/tests/ui").into())
        .flat_map(entries);
    let pinned: String = files.map(|file| read_to_string(file).unwrap()).collect();
    // A missing feature can only be shown by a build of its own.
    let pinned = pinned + &read("scripts/install-check");
    assert_eq!(codes_in(&pinned), codes_in(&source));
}

#[test]
fn other_systems_lines_get_the_help_that_is_shown() {
    let rows = rows(&read("docs/other-systems.md"), "| From | There");
    assert!(rows.len() >= 7);
    for row in rows {
        let [.., there, here] = &row[..] else {
            panic!("{row:?}");
        };
        let (line, _) = example(there, None).unwrap();
        let (mended, _) = example(here, None).unwrap();
        assert_eq!(proposals(line, &Options::new()), [mended]);
    }
}

#[test]
fn what_is_proposed_for_the_example_of_each_code_compiles_alone() {
    let mut proposed = 0;
    for row in rows(&read("docs/errors.md"), "| Code |") {
        let Some((text, options)) = example(&row[2], None) else {
            continue;
        };
        for line in proposals(text, &options) {
            assert!(line.parse::<OwnedSchedule>().is_ok(), "{text} gives {line}");
            proposed += 1;
        }
    }
    assert!(proposed >= 15, "{proposed}");
}
