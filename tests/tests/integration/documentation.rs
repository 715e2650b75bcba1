//! The tables of examples and the links in `docs`. Its code blocks are doc tests of the main crate.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::read_to_string;
use std::path::Path;

use const_schedule::{Dialect, Matcher, Options, OwnedSchedule};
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

#[test]
fn each_dialect_is_recognised_as_the_table_says() {
    let rows = rows(&read("docs/schedules.md"), "| Example | Dialect");
    assert_eq!(rows.len(), 6);
    for row in rows {
        let (text, options) = example(&row[0], None).unwrap();
        let name = row[1].split('`').nth(1).unwrap();
        assert_eq!(parse_with(text, &options).dialect().name(), name, "{text}");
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
    let source = read("schedule-core/model/src/diagnostic/code.rs");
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

/// The names of the files in `docs`.
fn pages() -> Vec<String> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs")).unwrap();
    folder
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect()
}

/// The text of a page, without its code.
fn prose(page: &str) -> String {
    page.split("```")
        .step_by(2)
        .flat_map(|text| text.split('`').step_by(2))
        .collect()
}

/// Each piece of `text` that follows `open`, up to the next `close`.
fn enclosed<'a>(text: &'a str, open: &'a str, close: char) -> impl Iterator<Item = &'a str> {
    let rests = text.split(open).skip(1);
    rests.map(move |rest| rest.split(close).next().unwrap())
}

/// The label and the target of each line like `[label]: target`.
fn definitions(text: &str) -> BTreeMap<&str, &str> {
    text.lines()
        .filter_map(|line| line.strip_prefix('[')?.split_once("]: "))
        .collect()
}

/// The anchors that Git hosts and rustdoc make of a page's headings.
fn anchors(page: &str) -> Vec<String> {
    let headings = page.lines().filter(|line| line.starts_with("##"));
    headings
        .map(|heading| {
            let title = heading.trim_start_matches(['#', ' ']).to_lowercase();
            title.replace(' ', "-").replace(
                |character: char| character != '-' && !character.is_alphanumeric(),
                "",
            )
        })
        .collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let in_docs = pages().into_iter().map(|name| ("docs/", name));
    for (folder, name) in in_docs.chain([("", "README.md".into())]) {
        let text = prose(&read(&format!("{folder}{name}")));
        let defined = definitions(&text);
        for label in enclosed(&text, "][", ']') {
            assert!(defined.contains_key(label), "{name} must define [{label}]");
        }
        let targets = enclosed(&text, "](", ')').chain(defined.values().copied());
        for target in targets.filter(|target| !target.starts_with("https:")) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { &name } else { file };
            let path = format!("{folder}{file}");
            let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
            assert!(root.join(&path).exists(), "{name} links to {target}");
            assert!(
                anchor.is_empty() || anchors(&read(&path)).iter().any(|found| found == anchor),
                "{name} links to {target}"
            );
        }
    }
}

#[test]
fn every_guide_is_in_rustdoc_with_the_same_links() {
    let module = read("src/_documentation/mod.rs");
    let mut needed = BTreeSet::new();
    for name in pages() {
        if ["design.md", "testing.md"].contains(&name.as_str()) {
            continue;
        }
        assert!(module.contains(&format!("\"{name}\"")), "{name}");
        let text = prose(&read(&format!("docs/{name}")));
        for target in enclosed(&text, "](", ')') {
            assert!(
                target.starts_with('#') || target.starts_with("https:"),
                "in {name}, rustdoc can only follow the link to {target} if it has a label"
            );
        }
        for (label, target) in definitions(&text) {
            let (page, anchor) = target.split_once(".md").unwrap();
            let child = page.replace('-', "_");
            needed.insert(format!("[{label}]: crate::_documentation::{child}{anchor}"));
        }
    }
    let links = read("src/_documentation/links.md");
    let given: BTreeSet<_> = links.lines().map(String::from).collect();
    let differing: Vec<_> = needed.symmetric_difference(&given).collect();
    assert!(
        differing.is_empty(),
        "add to or remove from links.md: {differing:#?}"
    );
}
