//! The order in which jobs get their turns.
//!
//! Jobs that can wait equally long go in the order in which they came, unless replicas share them
//! out. Then they lie on a ring, in the same order for all. Each replica goes round from a point of
//! its own, and jumps elsewhere when it comes to jobs that another has claimed. So the jobs that
//! nobody has begun come first, and the others are read afterwards.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;

use schedule_engine::Milli;

use super::clock::random_seed;
use super::line::fnv_1a;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key {
    pub time: Milli,
    on_ring: u32,
    serial: u64,
}

#[derive(Clone, Copy)]
pub(super) enum Place {
    Asleep(Key),
    Ready(Key),
}

/// The stretch of the ring that has been gone through since the last jump.
#[derive(Clone, Copy)]
struct Walk {
    start: u32,
    reached: u32,
}

impl Walk {
    fn from_anywhere() -> Self {
        let start = random_seed() as u32;
        Self {
            start,
            reached: start,
        }
    }

    fn has_passed(self, point: u32) -> bool {
        point.wrapping_sub(self.start) <= self.reached.wrapping_sub(self.start)
    }
}

#[derive(Default)]
pub(super) struct Queue {
    pub is_shared_out: bool,
    /// By when they wake.
    asleep: BTreeMap<Key, Arc<str>>,
    /// By how long they can wait, so that a frequent job passes a crowd of rare ones.
    ready: BTreeMap<Key, Arc<str>>,
    serial: u64,
    /// One for each deadline whose jobs have begun to get their turns.
    walks: BTreeMap<Milli, Walk>,
}

impl Queue {
    /// Another replica had claimed this job, and so probably those after it too.
    pub fn jump_away_from(&mut self, id: &str) {
        let point = on_ring(id);
        self.walks.retain(|_, walk| !walk.has_passed(point));
    }

    pub fn add_asleep(&mut self, id: Arc<str>, until: Milli) -> Place {
        let key = self.new_key(until, 0);
        self.asleep.insert(key, id);
        Place::Asleep(key)
    }

    pub fn add_ready(&mut self, id: Arc<str>, deadline: Milli) -> Place {
        let key = self.new_key(deadline, if self.is_shared_out { on_ring(&id) } else { 0 });
        self.ready.insert(key, id);
        Place::Ready(key)
    }

    fn new_key(&mut self, time: Milli, on_ring: u32) -> Key {
        self.serial += 1;
        Key {
            time,
            on_ring,
            serial: self.serial,
        }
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
        (first.key().time <= now).then(|| first.remove())
    }

    pub fn pop_ready(&mut self) -> Option<Arc<str>> {
        let first = *self.ready.first_key_value()?.0;
        if !self.is_shared_out {
            return self.ready.remove(&first);
        }
        self.walks.retain(|&deadline, _| deadline >= first.time);
        let walk = self
            .walks
            .entry(first.time)
            .or_insert_with(Walk::from_anywhere);
        let from = Key {
            on_ring: walk.reached,
            serial: 0,
            ..first
        };
        let ahead = self.ready.range(from..).next().map(|(&key, _)| key);
        let key = ahead.filter(|key| key.time == first.time).unwrap_or(first);
        walk.reached = key.on_ring;
        self.ready.remove(&key)
    }

    /// When a job next wants a turn.
    pub fn next_due(&self) -> Option<Milli> {
        if !self.ready.is_empty() {
            return Some(Milli::FIRST);
        }
        self.asleep.first_key_value().map(|(key, _)| key.time)
    }
}

fn on_ring(id: &str) -> u32 {
    /// Spreads ids that differ only in their last character.
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    (fnv_1a(id).wrapping_mul(GOLDEN_RATIO) >> u32::BITS) as u32
}

#[cfg(test)]
mod tests {
    use alloc::collections::BTreeSet;
    use alloc::format;

    use super::*;

    const JOBS: usize = 9000;

    fn crowd() -> Queue {
        let mut queue = Queue {
            is_shared_out: true,
            ..Queue::default()
        };
        for job in 0..JOBS {
            queue.add_ready(format!("{job}").into(), Milli::LAST);
        }
        queue
    }

    #[test]
    fn replicas_claim_all_jobs_long_before_each_has_asked_for_all() {
        let mut replicas = [crowd(), crowd(), crowd()];
        let mut claimed = BTreeSet::new();
        let mut rounds = 0;
        while claimed.len() < JOBS {
            rounds += 1;
            for replica in &mut replicas {
                let id = replica.pop_ready().unwrap();
                if !claimed.insert(id.clone()) {
                    replica.jump_away_from(&id);
                }
            }
        }
        assert!(rounds < JOBS * 6 / 10, "{rounds}");
        for mut replica in replicas {
            let left = core::iter::from_fn(|| replica.pop_ready());
            assert_eq!(left.count(), JOBS - rounds);
        }
    }

    #[test]
    fn an_urgent_job_passes_a_crowd_and_does_not_disturb_its_walk() {
        let mut queue = crowd();
        let first = queue.pop_ready().unwrap();
        queue.add_ready("urgent".into(), Milli::FIRST);
        assert_eq!(&*queue.pop_ready().unwrap(), "urgent");
        let distance = |id: &str| on_ring(id).wrapping_sub(on_ring(&first));
        let nearest = queue.ready.values().map(|id| distance(id)).min();
        assert_eq!(queue.pop_ready().map(|id| distance(&id)), nearest);
    }
}
