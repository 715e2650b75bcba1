//! The name of the machine's zone, for `--tz local`.

use std::path::{Path, PathBuf};
use std::{env, fs, iter};

use schedule_core::diagnostic::printable;
use schedule_core::zones::system as system_zones;

use crate::failure::Failure;

/// Ends the walk along links that form a loop.
const MOST_LINKS: usize = 8;

/// The IANA name of the zone that `TZ` gives, or else the system's settings.
pub fn name() -> Result<String, Failure> {
    let found = match env::var_os("TZ") {
        Some(variable) => {
            let value = variable.to_string_lossy();
            from_variable(&value)
                .ok_or_else(|| format!("TZ is '{}', which is not an IANA name", printable(&value)))
        }
        None => iana_time_zone::get_timezone()
            .ok()
            .and_then(|name| known(&name))
            .ok_or_else(|| "the system's settings give no IANA name".into()),
    };
    found.map_err(|cause| {
        Failure::new(format!(
            "cannot name the local zone: {cause}\n  \
             help: give --tz an IANA name, such as Europe/Berlin or UTC"
        ))
    })
}

/// Reads `TZ` as the C library does. A rule such as `CET-1CEST` has no name.
fn from_variable(value: &str) -> Option<String> {
    match value.strip_prefix(':').unwrap_or(value) {
        "" | "UTC0" => known("UTC"),
        path if path.starts_with('/') => iter::successors(Some(PathBuf::from(path)), |link| {
            Some(link.parent()?.join(fs::read_link(link).ok()?))
        })
        .take(MOST_LINKS)
        .find_map(|path| from_path(&path)),
        name => known(name),
    }
}

fn from_path(path: &Path) -> Option<String> {
    let (_, name) = path.to_str()?.rsplit_once("/zoneinfo/")?;
    known(name)
}

fn known(name: &str) -> Option<String> {
    // The database's `posix` folder holds the same zones again.
    let name = name.strip_prefix("posix/").unwrap_or(name);
    system_zones(name).is_ok().then(|| name.into())
}
