//! What a program's `Cargo.toml` relies on. Cargo is asked, since in one build every package has
//! the features that any other turns on.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

fn workspace() -> Value {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--offline", "--format-version=1"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn package<'a>(workspace: &'a Value, name: &str) -> &'a Value {
    let packages = workspace["packages"].as_array().unwrap();
    packages.iter().find(|package| package["name"] == name).expect(name)
}

/// A feature, and all the features of its package that it turns on.
fn turned_on<'a>(features: &'a Value, feature: &'a str) -> BTreeSet<&'a str> {
    let Some(listed) = features[feature].as_array() else {
        return BTreeSet::new();
    };
    let implied = listed.iter().flat_map(|name| turned_on(features, name.as_str().unwrap()));
    implied.chain([feature]).collect()
}

#[test]
fn each_feature_exists_and_implies_what_it_did() {
    let workspace = workspace();
    let features = &package(&workspace, "const-schedule")["features"];
    for (feature, implied) in [
        ("default", &["std", "chrono"][..]),
        ("std", &["describe"]),
        ("parse", &["describe"]),
        ("tzdb", &["parse", "std"]),
        ("tokio", &["parse", "std"]),
        ("tracing", &["tokio"]),
        ("icalendar", &[]),
        ("jiff", &[]),
        ("serde", &[]),
        ("time", &[]),
    ] {
        let on = turned_on(features, feature);
        assert!(on.contains(feature) && implied.iter().all(|name| on.contains(name)), "{feature}: {on:?}");
    }
}

#[test]
fn features_for_firmware_need_no_allocator() {
    let workspace = workspace();
    let features = &package(&workspace, "const-schedule")["features"];
    for feature in ["chrono", "describe", "icalendar", "jiff", "serde", "time"] {
        let on = turned_on(features, feature);
        assert!(!on.contains("std") && !on.contains("parse"), "{feature}: {on:?}");
    }
}

#[test]
fn packages_are_in_the_folders_that_programs_name() {
    let workspace = workspace();
    let root = Path::new(workspace["workspace_root"].as_str().unwrap());
    for (name, folder) in [
        ("const-schedule", ""),
        ("schedule-build", "schedule-build"),
        ("schedule-cli", "schedule-cli"),
        ("schedule-postgres", "schedule-postgres"),
    ] {
        let manifest = package(&workspace, name)["manifest_path"].as_str().unwrap();
        assert_eq!(Path::new(manifest), root.join(folder).join("Cargo.toml"));
    }
}
