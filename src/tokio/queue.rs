//! The order in which jobs get their turns.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;

use schedule_engine::Milli;

/// A time, and a serial number so that jobs with the same time go in turn.
type Key = (Milli, u64);

#[derive(Clone, Copy)]
pub(super) enum Place {
    Asleep(Key),
    Ready(Key),
}

#[derive(Default)]
pub(super) struct Queue {
    /// By when they wake.
    asleep: BTreeMap<Key, Arc<str>>,
    /// By how long they can wait, so that a frequent job passes a crowd of rare ones.
    ready: BTreeMap<Key, Arc<str>>,
    serial: u64,
}

impl Queue {
    pub fn add_asleep(&mut self, id: Arc<str>, until: Milli) -> Place {
        self.serial += 1;
        self.asleep.insert((until, self.serial), id);
        Place::Asleep((until, self.serial))
    }

    pub fn add_ready(&mut self, id: Arc<str>, deadline: Milli) -> Place {
        self.serial += 1;
        self.ready.insert((deadline, self.serial), id);
        Place::Ready((deadline, self.serial))
    }

    pub fn remove(&mut self, place: Option<Place>) {
        match place {
            Some(Place::Asleep(key)) => self.asleep.remove(&key),
            Some(Place::Ready(key)) => self.ready.remove(&key),
            None => None,
        };
    }

    pub fn pop_woken(&mut self, now: Milli) -> Option<Arc<str>> {
        let first = self.asleep.first_entry()?;
        (first.key().0 <= now).then(|| first.remove())
    }

    pub fn pop_ready(&mut self) -> Option<Arc<str>> {
        self.ready.pop_first().map(|(_, id)| id)
    }

    /// When a job next wants a turn.
    pub fn next_due(&self) -> Option<Milli> {
        if !self.ready.is_empty() {
            return Some(Milli::FIRST);
        }
        self.asleep.first_key_value().map(|(&(until, _), _)| until)
    }
}
