//! Processes that share a store in memory, which has only the two methods of `Store`.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use const_schedule::Missed;
use const_schedule::tokio::{JobOptions, JobSchedule, Store, StoreError};

use super::{Clock, Rig, wait};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Health {
    #[default]
    Sound,
    Down,
    Hanging,
    /// Swaps take effect, and answer with an error.
    LosingAnswers,
    /// Swaps take five seconds to answer.
    Slow,
    RefusingSwaps,
}

#[derive(Default)]
pub struct Memory {
    pub records: Mutex<HashMap<String, String>>,
    health: Mutex<Health>,
}

impl Memory {
    pub fn set(&self, health: Health) {
        *self.health.lock().unwrap() = health;
    }

    async fn reach(&self) -> Result<Health, StoreError> {
        let health = *self.health.lock().unwrap();
        match health {
            Health::Down => Err("connection refused".into()),
            Health::Hanging => std::future::pending().await,
            _ => Ok(health),
        }
    }

    pub fn replace(&self, record: &str) -> Option<String> {
        self.records
            .lock()
            .unwrap()
            .insert("a".into(), record.into())
    }
}

impl Store for Memory {
    async fn load(&self, id: &str) -> Result<Option<String>, StoreError> {
        self.reach().await?;
        Ok(self.records.lock().unwrap().get(id).cloned())
    }

    async fn swap(&self, id: &str, old: Option<&str>, new: &str) -> Result<bool, StoreError> {
        let health = self.reach().await?;
        let is_unchanged = self.records.lock().unwrap().get(id).map(String::as_str) == old;
        if !is_unchanged || health == Health::RefusingSwaps {
            return Ok(false);
        }
        self.records.lock().unwrap().insert(id.into(), new.into());
        match health {
            Health::LosingAnswers => return Err("connection reset".into()),
            Health::Slow => wait(5).await,
            _ => {}
        }
        Ok(true)
    }
}

pub struct Site {
    pub(super) clock: Clock,
    pub store: Arc<Memory>,
}

impl Site {
    pub fn new() -> Self {
        Self {
            clock: Clock::new(),
            store: Arc::default(),
        }
    }

    pub(super) fn process(&self) -> Rig {
        let mut rig = Rig::on(&self.clock);
        rig.scheduler = rig.scheduler.with_store(self.store.clone());
        rig
    }

    /// A process with one job, which runs every occurrence.
    pub(super) fn running(&self, schedule: impl JobSchedule) -> Rig {
        let rig = self.process();
        rig.add_schedule(schedule, JobOptions::new().missed(Missed::FireAll));
        rig
    }

    /// Runs a process through 100 seconds of a fault, from second 71 to 171.
    pub(super) async fn through(&self, health: Health, rig: &Rig) -> Vec<u64> {
        let script = async {
            wait(70).await;
            self.store.set(health);
            wait(100).await;
            self.store.set(Health::Sound);
            wait(30).await;
        };
        rig.scheduled(script).await
    }
}

pub fn merged(mut first: Vec<u64>, second: Vec<u64>) -> Vec<u64> {
    first.extend(second);
    first.sort_unstable();
    first
}
