//! The one place that reads and writes files.

use std::path::{Path, PathBuf};
use std::{env, fs};

use schedule_core::diagnostic::printable;
use schedule_core::tools::{self, Legacy};

use crate::Error;

/// The text of a JSON file.
///
/// # Errors
///
/// If it cannot be read, is too large or is not Unicode.
pub fn read(path: &Path) -> Result<String, Error> {
    tools::read_file(path, Legacy::Refuse).map_err(|problem| Error::new(path, [problem]))
}

/// The text of a JSON file's bytes.
///
/// # Errors
///
/// If they are too many or are not Unicode.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    tools::decode(bytes, Legacy::Refuse)
}

/// Asks Cargo to run the build script again when `path` changes.
pub(crate) fn watch(path: &Path) {
    println!(
        "cargo::rerun-if-changed={}",
        path.display().to_string().replace(['\n', '\r'], " ")
    );
}

/// Has Cargo show a warning.
pub(crate) fn warn(text: &str) {
    for line in text.lines() {
        println!("cargo::warning={}", printable(line));
    }
}

pub(crate) fn write_output(name: &Path, code: &str) -> Result<(), Error> {
    let Some(folder) = env::var_os("OUT_DIR") else {
        let problem = "`OUT_DIR` is not set; call this from a build script";
        return Err(Error::new(name, [problem]));
    };
    let path = PathBuf::from(folder).join(name);
    fs::write(&path, code).map_err(|error| Error::new(&path, [error]))
}
