//! A replica's process, seen from outside.

use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::Result;
use crate::chaos::Plan;
use crate::journal::{self, Entry, Journal};

/// Only turns a hang into a failure.
pub const PATIENCE: Duration = Duration::from_secs(120);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Killed,
    Stopped,
}

/// All that one process did.
pub struct Life {
    pub entries: Vec<(String, Entry)>,
    pub end: End,
}

pub struct Replica {
    process: Child,
    journal: PathBuf,
}

impl Replica {
    pub fn start(plan: &Plan<'_>, number: usize) -> Result<Self> {
        let journal = plan.folder.join(format!("{number}.journal"));
        // It may be killed before it can do this itself.
        Journal::create(&journal)?;
        let process = Command::new(std::env::current_exe()?)
            .args(["worker", plan.promise.name(), plan.store_name])
            .args([plan.folder, &journal])
            .stdin(Stdio::piped())
            .spawn()?;
        Ok(Self { process, journal })
    }

    /// Sends SIGKILL.
    pub fn kill(mut self) -> Result<Life> {
        self.check_running()?;
        self.process.kill()?;
        self.process.wait()?;
        Ok(Life {
            entries: journal::read(&self.journal)?,
            end: End::Killed,
        })
    }

    /// Sends SIGSTOP, and SIGCONT after that long.
    pub async fn freeze(&self, length: Duration) -> Result<()> {
        self.signal("STOP")?;
        tokio::time::sleep(length).await;
        self.signal("CONT")
    }

    /// The standard library can send only SIGKILL.
    fn signal(&self, name: &str) -> Result<()> {
        let script = format!("kill -s {name} {}", self.process.id());
        let status = Command::new("sh").args(["-c", &script]).status()?;
        if status.success() {
            Ok(())
        } else {
            Err(format!("`{script}` ended with {status}").into())
        }
    }

    pub async fn stop(mut self) -> Result<Life> {
        self.check_running()?;
        drop(self.process.stdin.take());
        let asked = Instant::now();
        while asked.elapsed() < PATIENCE {
            match self.process.try_wait()? {
                None => tokio::time::sleep(Duration::from_millis(20)).await,
                Some(status) if status.success() => {
                    return Ok(Life {
                        entries: journal::read(&self.journal)?,
                        end: End::Stopped,
                    });
                }
                Some(status) => return Err(format!("a replica stopped with {status}").into()),
            }
        }
        Err("a replica does not stop".into())
    }

    fn check_running(&mut self) -> Result<()> {
        match self.process.try_wait()? {
            Some(status) => Err(format!("a replica ended by itself, with {status}").into()),
            None => Ok(()),
        }
    }
}

impl Drop for Replica {
    fn drop(&mut self) {
        // These fail only if it is already gone.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
