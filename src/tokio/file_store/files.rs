//! Reading, replacing and locking files that other processes and users share.

use alloc::format;
use alloc::string::String;
use core::time::Duration;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::time::Instant;

/// A process that is stopped while it holds a lock must not take our threads with it.
const LOCK_TIMEOUT: Duration = Duration::from_secs(5);
const LOCK_RETRY: Duration = Duration::from_millis(1);

/// `None` if there is no such file in a folder that is there.
pub(super) fn read(path: &Path) -> io::Result<Option<String>> {
    match fs::read_to_string(path) {
        Err(error)
            if error.kind() == ErrorKind::NotFound && path.parent().is_some_and(Path::is_dir) =>
        {
            Ok(None)
        }
        text => text.map(Some),
    }
}

/// Writes `text` beside `path` and renames it into place. The caller holds the lock for both names.
pub(super) fn replace(path: &Path, text: &str) -> io::Result<()> {
    let temporary = path.with_extension("new");
    // One that another user left cannot be written to, but it can be removed.
    remove(&temporary)?;
    let mut file = File::create_new(&temporary)?;
    file.write_all(text.as_bytes())?;
    file.sync_all()?;
    drop(file);
    fs::rename(&temporary, path)
}

/// Says whether it was there.
pub(super) fn remove(path: &Path) -> io::Result<bool> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
        removed => removed.map(|()| true),
    }
}

/// Makes a change of the folder's entries durable. Only Unix can open a folder to do so.
pub(super) fn sync_folder(folder: &Path) -> io::Result<()> {
    if cfg!(unix) {
        File::open(folder)?.sync_all()
    } else {
        Ok(())
    }
}

/// The lock lasts until the file is dropped.
pub(super) fn lock(path: &Path) -> io::Result<File> {
    let began = Instant::now();
    while began.elapsed() < LOCK_TIMEOUT {
        // A lock needs no right to write, which another user's file would not give.
        let opened = match File::open(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => File::create_new(path),
            opened => opened,
        };
        let file = match opened {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => continue,
            file => file?,
        };
        match file.try_lock() {
            Ok(()) if is_removed(&file)? => {}
            Ok(()) => return Ok(file),
            Err(TryLockError::Error(error)) => return Err(error),
            Err(TryLockError::WouldBlock) => std::thread::sleep(LOCK_RETRY),
        }
    }
    let cause = format!("another process has kept it locked for {LOCK_TIMEOUT:?}");
    Err(io::Error::new(ErrorKind::TimedOut, cause))
}

/// Removes a lock's file while the lock is held. Only on Unix can the next holder tell.
pub(super) fn remove_lock(path: &Path) -> io::Result<()> {
    if cfg!(unix) {
        remove(path)?;
    }
    Ok(())
}

#[cfg(unix)]
fn is_removed(file: &File) -> io::Result<bool> {
    Ok(std::os::unix::fs::MetadataExt::nlink(&file.metadata()?) == 0)
}

#[cfg(not(unix))]
fn is_removed(_: &File) -> io::Result<bool> {
    Ok(false)
}
