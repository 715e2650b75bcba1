//! The files of one job.
//!
//! The `.state` file has a line with the escaped id and any definition, and then the record. The
//! `.runs` file has a line for each run in the history. The `.lock` file is empty.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::files;
use crate::tokio::backend::{
    Answer, Edit, Entry, KEPT_RUNS, LoggedRun, Swap, escape, fnv_1a, unescape,
};

/// Well under the limit of any file system.
const LONGEST_NAME: usize = 100;

pub(super) struct JobFiles<'a> {
    pub folder: &'a Path,
    pub id: &'a str,
    escaped_id: String,
    /// That of the `.state` file.
    pub path: PathBuf,
}

impl<'a> JobFiles<'a> {
    pub fn new(folder: &'a Path, id: &'a str) -> Self {
        // Ids have to stay apart where file names ignore letter case or accents.
        let escaped_id = escape(
            id,
            |byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_'),
        );
        // The prefix keeps clear of names that Windows reserves, such as `con`.
        let name = match escaped_id
            .get(..LONGEST_NAME)
            .filter(|_| escaped_id.len() > LONGEST_NAME)
        {
            None => format!("job-{escaped_id}.state"),
            Some(start) => format!("job-{start}~{:016x}.state", fnv_1a(&escaped_id)),
        };
        let path = folder.join(name);
        Self {
            folder,
            id,
            escaped_id,
            path,
        }
    }

    /// The id of the job whose `.state` file this is, if it is one.
    pub fn id_at(path: &Path) -> Option<String> {
        let name = path
            .file_name()?
            .to_str()?
            .strip_prefix("job-")?
            .strip_suffix(".state")?;
        if !name.contains('~') {
            return unescape(name);
        }
        unescape(files::read(path).ok()??.split([' ', '\n']).next()?)
    }

    pub fn read(&self) -> io::Result<Option<Entry>> {
        let Some(text) = files::read(&self.path)? else {
            return Ok(None);
        };
        let entry = self.parse(&text).ok_or_else(|| {
            let cause =
                "the file is damaged, or another job's; restore it, or delete it to begin afresh";
            io::Error::new(ErrorKind::InvalidData, cause)
        });
        entry.map(Some)
    }

    fn parse(&self, text: &str) -> Option<Entry> {
        let (head, record) = text.strip_suffix('\n')?.split_once('\n')?;
        let definition = match head.strip_prefix(&self.escaped_id)? {
            "" => None,
            rest => Some(rest.strip_prefix(' ')?.into()),
        };
        Some(Entry {
            id: self.id.into(),
            record: record.into(),
            definition,
        })
    }

    fn record_and_definition(&self) -> io::Result<(Option<String>, Option<String>)> {
        Ok(self
            .read()?
            .map_or((None, None), |entry| (Some(entry.record), entry.definition)))
    }

    pub fn swap(&self, swap: &Swap) -> io::Result<Answer> {
        self.locked(|| {
            let (record, definition) = self.record_and_definition()?;
            if record != swap.old {
                return Ok(Answer::Found(record));
            }
            self.log(&swap.runs)?;
            self.write(&swap.new, definition.as_deref())?;
            Ok(Answer::Swapped)
        })
    }

    pub fn edit(&self, edit: &Edit) -> io::Result<bool> {
        self.locked(|| {
            let (record, definition) = self.record_and_definition()?;
            if record != edit.old {
                return Ok(false);
            }
            self.write(
                &edit.new,
                edit.definition.as_deref().or(definition.as_deref()),
            )?;
            Ok(true)
        })
    }

    pub fn delete(&self) -> io::Result<bool> {
        self.locked(|| {
            // After a crash in between, a later job must not find this one's history.
            files::remove(&self.path.with_extension("runs"))?;
            files::remove(&self.path.with_extension("new"))?;
            let was_there = files::remove(&self.path)?;
            files::sync_folder(self.folder)?;
            Ok(was_there)
        })
    }

    pub fn history(&self) -> io::Result<Vec<LoggedRun>> {
        let text = files::read(&self.path.with_extension("runs"))?.unwrap_or_default();
        let runs: Result<_, _> = text.lines().map(LoggedRun::from_text).collect();
        runs.map_err(|cause| {
            io::Error::new(
                ErrorKind::InvalidData,
                format!("its `.runs` file is damaged: {cause}"),
            )
        })
    }

    fn write(&self, record: &str, definition: Option<&str>) -> io::Result<()> {
        let definition = definition
            .map(|text| format!(" {text}"))
            .unwrap_or_default();
        files::replace(
            &self.path,
            &format!("{}{definition}\n{record}\n", self.escaped_id),
        )?;
        files::sync_folder(self.folder)
    }

    /// If a crash keeps the record from being written, the same numbers come again and replace these.
    fn log(&self, runs: &[LoggedRun]) -> io::Result<()> {
        if runs.is_empty() {
            return Ok(());
        }
        let path = self.path.with_extension("runs");
        // A damaged history must not stop the job, so its lines are kept without being read.
        let old = std::fs::read(&path).or_else(|error| match error.kind() {
            ErrorKind::NotFound => Ok(Vec::new()),
            _ => Err(error),
        })?;
        let mut lines: Vec<String> = String::from_utf8_lossy(&old)
            .lines()
            .map(String::from)
            .collect();
        for run in runs {
            let start = format!("number={} ", run.number);
            lines.retain(|line| !line.starts_with(&start));
            lines.push(run.to_text());
        }
        files::replace(
            &path,
            &(lines[lines.len().saturating_sub(KEPT_RUNS)..].join("\n") + "\n"),
        )
    }

    /// The lock is on a file of its own, because each write replaces the record's.
    fn locked<T>(&self, work: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
        let path = self.path.with_extension("lock");
        let _lock = files::lock(&path)?;
        let result = work()?;
        if !self.path.exists() {
            files::remove_lock(&path)?;
        }
        Ok(result)
    }
}
