//! The file `fleet.changes`, which tells the replicas what was edited or deleted.
//!
//! Its first line has a random tag for the file, and the number of the last change that has been
//! dropped from it. Each other line has a change's number, the hash of the job's id, and unless the
//! job was deleted, the name of its file. A job has only its latest line.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use std::fs::File;
use std::io;
use std::path::Path;

use super::files;
use super::job_files::JobFiles;
use crate::tokio::backend::{Changes, fnv_1a};
use crate::tokio::clock::random_seed;

const NAME: &str = "fleet.changes";
/// A replica that falls further behind reads the whole folder.
const MOST_CHANGES: usize = 1024;

struct Change {
    number: u64,
    hash: u64,
    file_name: String,
}

#[derive(Default)]
struct ChangeLog {
    tag: u64,
    dropped_until: u64,
    changes: Vec<Change>,
}

/// Tells of a change that is about to be made. Replicas wait for the lock before they look at it,
/// so a crash cannot leave a change that they do not hear of.
pub(super) fn announce(folder: &Path, id: &str, file: Option<&Path>) -> io::Result<File> {
    let lock = lock(folder)?;
    let mut log = ChangeLog::read(folder)?.unwrap_or_else(|| ChangeLog {
        tag: random_seed(),
        ..ChangeLog::default()
    });
    let (number, hash) = (log.last() + 1, fnv_1a(id));
    let file_name = file
        .and_then(Path::file_name)
        .unwrap_or_default()
        .to_string_lossy()
        .into();
    log.changes.retain(|change| change.hash != hash);
    log.changes.push(Change {
        number,
        hash,
        file_name,
    });
    if log.changes.len() > MOST_CHANGES {
        log.dropped_until = log.changes.remove(0).number;
    }
    files::replace(&folder.join(NAME), &log.to_text())?;
    Ok(lock)
}

pub(super) fn since(folder: &Path, cursor: Option<&str>) -> io::Result<Changes> {
    let log = ChangeLog::read(folder)?.unwrap_or_default();
    let mut changes = Changes {
        cursor: format!("{} {}", log.tag, log.last()),
        is_complete: true,
        ..Changes::default()
    };
    if cursor == Some(&changes.cursor) {
        return Ok(changes);
    }
    // The last change that was read has been made once this is free.
    drop(lock(folder)?);
    let seen = cursor.and_then(two_numbers);
    // A file that has only just been made has every change.
    let seen =
        seen.filter(|&(tag, last)| (tag == log.tag || tag == 0) && last >= log.dropped_until);
    let Some((_, seen)) = seen else {
        changes.is_complete = false;
        return Ok(changes);
    };
    for change in log.changes.iter().filter(|change| change.number > seen) {
        if change.file_name.is_empty() {
            changes.deleted.push(change.hash);
        } else if let Some(id) = JobFiles::id_at(&folder.join(&change.file_name)) {
            changes
                .edited
                .extend(super::entry_even_if_damaged(folder, id)?);
        }
    }
    Ok(changes)
}

fn lock(folder: &Path) -> io::Result<File> {
    files::lock(&folder.join("fleet.lock"))
}

fn two_numbers(text: &str) -> Option<(u64, u64)> {
    let (first, second) = text.split_once(' ')?;
    first.parse().ok().zip(second.parse().ok())
}

impl ChangeLog {
    /// A damaged one is as good as none, since the next gets another tag.
    fn read(folder: &Path) -> io::Result<Option<Self>> {
        match files::read(&folder.join(NAME)) {
            Err(error) if error.kind() == io::ErrorKind::InvalidData => Ok(None),
            text => Ok(text?.as_deref().and_then(Self::parse)),
        }
    }

    fn parse(text: &str) -> Option<Self> {
        let change = |line: &str| {
            let (numbers, file_name) = line.rsplit_once(' ')?;
            let ((number, hash), file_name) = (two_numbers(numbers)?, file_name.into());
            Some(Change {
                number,
                hash,
                file_name,
            })
        };
        let mut lines = text.lines();
        let (tag, dropped_until) = two_numbers(lines.next()?)?;
        let changes = lines.map(change).collect::<Option<_>>()?;
        Some(Self {
            tag,
            dropped_until,
            changes,
        })
    }

    fn to_text(&self) -> String {
        let mut text = format!("{} {}\n", self.tag, self.dropped_until);
        for change in &self.changes {
            text += &format!("{} {} {}\n", change.number, change.hash, change.file_name);
        }
        text
    }

    fn last(&self) -> u64 {
        self.changes.last().map_or(0, |change| change.number)
    }
}
