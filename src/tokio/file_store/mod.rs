//! A store in a folder.

mod change_log;
mod files;
mod job_files;

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicBool, Ordering};
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use self::files::sync_folder;
use self::job_files::JobFiles;
use super::backend::{Answer, Answering, Backend, Changes, Edit, Entry, LoggedRun, Request, Swap};
use super::{FleetStore, Store, StoreError};

/// A [`Store`] in a folder, for the processes of one machine.
///
/// Each job has a small text file. A change is made under a lock, written beside it, synced and
/// renamed into place, so a crash leaves the old record or the new one. The system releases the
/// lock of a process that dies. Use a local disk: network file systems may not keep those promises.
///
/// On Windows the rename is not synced, so a power cut can undo the latest changes, and their runs
/// can then happen again. A crash of the process alone undoes nothing.
///
/// ```
/// use const_schedule::tokio::{FileStore, Scheduler};
///
/// let scheduler = Scheduler::new().with_store(FileStore::new("state"));
/// ```
#[derive(Clone, Debug)]
pub struct FileStore(Arc<Folder>);

#[derive(Debug)]
struct Folder {
    path: PathBuf,
    /// Once it has been there, its absence is a fault, such as a disk that is no longer mounted.
    has_existed: AtomicBool,
}

impl FileStore {
    /// A store in this folder, which is created when it is first used.
    #[must_use]
    pub fn new(folder: impl AsRef<Path>) -> Self {
        let folder = folder.as_ref();
        // A later change of the working directory must not move the store.
        let path = std::path::absolute(folder).unwrap_or_else(|_| folder.into());
        Self(Arc::new(Folder {
            path,
            has_existed: AtomicBool::new(false),
        }))
    }

    /// Does some work on a thread that may block.
    fn in_folder<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Path) -> io::Result<T> + Send + 'static,
    ) -> Answering<'static, T> {
        let folder = self.0.clone();
        let work = move || {
            let result = folder.create_once().and_then(|()| work(&folder.path));
            result.map_err(|error| naming(&folder.path, &error))
        };
        Box::pin(async { Ok(tokio::task::spawn_blocking(work).await??) })
    }

    fn with_job<T: Send + 'static>(
        &self,
        id: &str,
        work: impl FnOnce(&JobFiles<'_>) -> io::Result<T> + Send + 'static,
    ) -> Answering<'static, T> {
        let (folder, id) = (self.0.clone(), String::from(id));
        let work = move || {
            let job = JobFiles::new(&folder.path, &id);
            let result = folder.create_once().and_then(|()| work(&job));
            result.map_err(|error| naming(&job.path, &error))
        };
        Box::pin(async { Ok(tokio::task::spawn_blocking(work).await??) })
    }
}

fn naming(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

impl Store for FileStore {
    async fn load(&self, id: &str) -> Result<Option<String>, StoreError> {
        Ok(self.entry(id).await?.map(|entry| entry.record))
    }

    async fn swap(&self, id: &str, old: Option<&str>, new: &str) -> Result<bool, StoreError> {
        let swap = Swap {
            old: old.map(String::from),
            new: new.into(),
            runs: Vec::new(),
        };
        let answer = self.with_job(id, move |job| job.swap(&swap)).await?;
        Ok(matches!(answer, Answer::Swapped))
    }

    fn __backend(&self) -> Option<&dyn Backend> {
        Some(self)
    }
}

impl FleetStore for FileStore {}

#[doc(hidden)]
impl Backend for FileStore {
    /// Each job has a file of its own to sync, so a batch would only wait for its slowest.
    fn batch_size(&self) -> usize {
        1
    }

    fn exchange<'a>(&'a self, requests: &'a [Request]) -> Answering<'a, Vec<Answer>> {
        Box::pin(async move {
            let mut answers = Vec::new();
            for Request { id, swap } in requests {
                answers.push(match swap.clone() {
                    Some(swap) => self.with_job(id, move |job| job.swap(&swap)).await?,
                    None => Answer::Found(self.load(id).await?),
                });
            }
            Ok(answers)
        })
    }

    fn entry<'a>(&'a self, id: &'a str) -> Answering<'a, Option<Entry>> {
        self.with_job(id, |job| job.read())
    }

    fn edit<'a>(&'a self, id: &'a str, edit: &'a Edit) -> Answering<'a, bool> {
        let edit = edit.clone();
        self.with_job(id, move |job| {
            let _lock = change_log::announce(job.folder, job.id, Some(&job.path))?;
            job.edit(&edit)
        })
    }

    fn delete<'a>(&'a self, id: &'a str) -> Answering<'a, bool> {
        self.with_job(id, |job| {
            let _lock = change_log::announce(job.folder, job.id, None)?;
            job.delete()
        })
    }

    fn list<'a>(&'a self, from: &'a str, limit: usize) -> Answering<'a, Vec<Entry>> {
        let from = String::from(from);
        self.in_folder(move |folder| {
            let mut ids = Vec::new();
            for file in fs::read_dir(folder)? {
                ids.extend(JobFiles::id_at(&file?.path()).filter(|id| *id >= from));
            }
            ids.sort_unstable();
            let entries = ids
                .into_iter()
                .filter_map(|id| entry_even_if_damaged(folder, id).transpose());
            let stored = entries.filter(|entry| {
                !matches!(
                    entry,
                    Ok(Entry {
                        definition: None,
                        ..
                    })
                )
            });
            stored.take(limit).collect()
        })
    }

    fn history<'a>(&'a self, id: &'a str) -> Answering<'a, Vec<LoggedRun>> {
        self.with_job(id, |job| job.history())
    }

    fn changes<'a>(&'a self, cursor: Option<&'a str>) -> Answering<'a, Changes> {
        let cursor = cursor.map(String::from);
        self.in_folder(move |folder| change_log::since(folder, cursor.as_deref()))
    }
}

/// A damaged file gives a damaged entry, which is that job's fault alone and stops no other.
fn entry_even_if_damaged(folder: &Path, id: String) -> io::Result<Option<Entry>> {
    match JobFiles::new(folder, &id).read() {
        Err(error) if error.kind() == ErrorKind::InvalidData => Ok(Some(Entry {
            id,
            record: String::new(),
            definition: Some(String::new()),
        })),
        entry => entry,
    }
}

impl Folder {
    fn create_once(&self) -> io::Result<()> {
        if self.has_existed.load(Ordering::Acquire) {
            return Ok(());
        }
        let missing = self
            .path
            .ancestors()
            .take_while(|folder| !folder.exists())
            .count();
        fs::create_dir_all(&self.path)?;
        // A new folder outlasts a power cut only once its parent is synced.
        for parent in self.path.ancestors().skip(1).take(missing) {
            sync_folder(parent)?;
        }
        self.has_existed.store(true, Ordering::Release);
        Ok(())
    }
}
