//! What one process did, in a file that outlasts its being killed.

use std::fs::File;
use std::io::Write;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::Result;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Entry {
    SwapBegan {
        old: Option<String>,
        new: String,
    },
    SwapEnded {
        new: String,
        answer: Answer,
    },
    Loaded {
        record: Option<String>,
    },
    /// The handler's effect.
    Ran {
        occurrence: i64,
    },
    /// An attempt held its lease at this time, in Unix milliseconds.
    Held {
        occurrence: i64,
        attempt: u32,
        at: i64,
    },
    /// What the scheduler reported, for whoever reads the journals of a failure.
    Event(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Swapped,
    Refused,
    /// An error, or a call that the scheduler dropped.
    Failed,
}

pub struct Journal(File);

impl Journal {
    pub fn create(path: &Path) -> Result<Self> {
        Ok(Self(File::options().append(true).create(true).open(path)?))
    }

    /// One unbuffered write, so that the entry is the kernel's before the next step is taken.
    pub fn note(&self, job: &str, entry: Entry) {
        if let Err(error) = self.append(job, entry) {
            // A gap would mislead the audit.
            eprintln!("error: cannot write the journal: {error}");
            std::process::exit(1);
        }
    }

    fn append(&self, job: &str, entry: Entry) -> Result<()> {
        let line = serde_json::to_string(&(job, entry))? + "\n";
        Ok((&self.0).write_all(line.as_bytes())?)
    }
}

/// Each entry with its job, but for a last one that a kill cut short.
pub fn read(path: &Path) -> Result<Vec<(String, Entry)>> {
    let bytes = std::fs::read(path)?;
    let lines = bytes
        .split_inclusive(|byte| *byte == b'\n')
        .filter(|line| line.ends_with(b"\n"));
    lines
        .map(|line| Ok(serde_json::from_slice(line)?))
        .collect()
}
