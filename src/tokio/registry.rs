//! A scheduler's jobs, in the order in which they are due. Nothing here waits.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::pin::Pin;
use std::collections::HashMap;
use std::time::SystemTime;

use super::job::{Context, Identity};
use crate::{Action, OwnedSchedule, Trigger, TriggerState};

pub(super) type Handler =
    Arc<dyn Fn(Context) -> Pin<Box<dyn Future<Output = ()> + Send>> + Send + Sync>;

/// Names one registration. An id can come back after `unregister`; a key does not.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key(u64);

pub(super) struct Job {
    pub identity: Arc<Identity>,
    pub trigger: Trigger<OwnedSchedule>,
    pub handler: Handler,
    pub may_overlap: bool,
    /// Its place in the queue. It has none while it is disabled, finished, or running alone.
    pub due: Option<SystemTime>,
}

/// A run that is to be started.
pub(super) struct Run {
    pub key: Key,
    pub context: Context,
    pub handler: Handler,
}

#[derive(Default)]
pub(super) struct Registry {
    jobs: HashMap<Key, Box<Job>>,
    keys: HashMap<String, Key>,
    queue: BTreeSet<(SystemTime, Key)>,
    registered: u64,
}

impl Registry {
    pub fn contains(&self, id: &str) -> bool {
        self.keys.contains_key(id)
    }

    pub fn len(&self) -> usize {
        self.jobs.len()
    }

    pub fn insert(&mut self, job: Job) {
        self.registered += 1;
        let key = Key(self.registered);
        self.queue.extend(job.due.map(|due| (due, key)));
        self.keys.insert(job.identity.definition.id().into(), key);
        self.jobs.insert(key, Box::new(job));
    }

    pub fn remove(&mut self, id: &str) -> Option<Box<Job>> {
        let key = self.keys.remove(id)?;
        let job = self.jobs.remove(&key)?;
        if let Some(due) = job.due {
            self.queue.remove(&(due, key));
        }
        Some(job)
    }

    pub fn state(&self, id: &str) -> Option<TriggerState> {
        Some(self.jobs.get(self.keys.get(id)?)?.trigger.state())
    }

    pub fn next_due(&self) -> Option<SystemTime> {
        self.queue.first().map(|&(due, _)| due)
    }

    /// Polls up to `limit` of the jobs that are due, and no other.
    pub fn take_due(&mut self, now: SystemTime, limit: usize) -> Vec<Run> {
        let mut runs = Vec::new();
        for _ in 0..limit {
            let Some(&(due, key)) = self.queue.first().filter(|(due, _)| *due <= now) else {
                break;
            };
            self.queue.remove(&(due, key));
            let Some(job) = self.jobs.get_mut(&key) else { continue };
            job.due = match job.trigger.poll(now) {
                Action::WaitUntil(due) => Some(due),
                Action::Finished => None,
                Action::Fire(scheduled) => {
                    let context = Context {
                        identity: job.identity.clone(),
                        scheduled,
                        state: job.trigger.state(),
                    };
                    runs.push(Run { key, context, handler: job.handler.clone() });
                    job.may_overlap.then_some(SystemTime::UNIX_EPOCH)
                }
            };
            self.queue.extend(job.due.map(|due| (due, key)));
        }
        runs
    }

    /// Puts a job that was running alone back in the queue, to be polled at once.
    pub fn finish_run(&mut self, key: Key) {
        if let Some(job) =
            self.jobs.get_mut(&key).filter(|job| !job.may_overlap && job.due.is_none())
        {
            job.due = Some(SystemTime::UNIX_EPOCH);
            self.queue.insert((SystemTime::UNIX_EPOCH, key));
        }
    }
}
