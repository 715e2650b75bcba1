//! A fleet's store in memory, and each replica's own faulty way to it.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use const_schedule::__private::backend::{
    Answer, Answering, Backend, Changes, Edit, Entry, LoggedRun, Request, Swap, fnv_1a,
};
use const_schedule::tokio::{FleetStore, Store, StoreError};

use crate::scheduler::wait;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trouble {
    None,
    Down,
    LosingAnswers,
    /// A write takes effect after the call has timed out.
    LateWrites,
    /// A write takes effect at once, and the answer takes longer than a lease.
    LateAnswers,
}

#[derive(Default)]
struct Kept {
    record: String,
    definition: Option<String>,
    history: Vec<LoggedRun>,
}

#[derive(Default)]
pub struct Shelf {
    jobs: Mutex<BTreeMap<String, Kept>>,
    /// Each id that was changed, and whether it was deleted.
    log: Mutex<Vec<(String, bool)>>,
}

impl Shelf {
    pub fn ids(&self) -> Vec<String> {
        self.jobs.lock().unwrap().keys().cloned().collect()
    }

    fn entry(&self, id: &str) -> Option<Entry> {
        self.jobs.lock().unwrap().get(id).map(|kept| Entry {
            id: id.into(),
            record: kept.record.clone(),
            definition: kept.definition.clone(),
        })
    }

    fn answer(&self, id: &str, swap: Option<Swap>) -> Answer {
        let found = self.entry(id).map(|entry| entry.record);
        let Some(swap) = swap.filter(|swap| swap.old == found) else {
            return Answer::Found(found);
        };
        let mut jobs = self.jobs.lock().unwrap();
        let kept = jobs.entry(id.into()).or_default();
        kept.record = swap.new;
        kept.history.extend(swap.runs);
        Answer::Swapped
    }
}

pub struct Link {
    shelf: Arc<Shelf>,
    trouble: Mutex<Trouble>,
}

impl Link {
    pub fn new(shelf: &Arc<Shelf>) -> Self {
        let (shelf, trouble) = (shelf.clone(), Mutex::new(Trouble::None));
        Self { shelf, trouble }
    }

    pub fn set(&self, trouble: Trouble) {
        *self.trouble.lock().unwrap() = trouble;
    }

    fn at_once<T: Send + 'static>(
        &self,
        answer: impl FnOnce(&Shelf) -> T,
    ) -> Answering<'static, T> {
        let is_up = *self.trouble.lock().unwrap() != Trouble::Down;
        let answer = is_up.then(|| answer(&self.shelf)).ok_or("down".into());
        Box::pin(std::future::ready(answer))
    }
}

impl FleetStore for Link {}

impl Store for Link {
    async fn load(&self, _: &str) -> Result<Option<String>, StoreError> {
        unreachable!("it takes batches")
    }

    async fn swap(&self, _: &str, _: Option<&str>, _: &str) -> Result<bool, StoreError> {
        unreachable!("it takes batches")
    }

    fn __backend(&self) -> Option<&dyn Backend> {
        Some(self)
    }
}

impl Backend for Link {
    fn batch_size(&self) -> usize {
        2
    }

    fn exchange<'a>(&'a self, requests: &'a [Request]) -> Answering<'a, Vec<Answer>> {
        let (trouble, shelf) = (*self.trouble.lock().unwrap(), self.shelf.clone());
        let has_swap = requests.iter().any(|request| request.swap.is_some());
        let owned: Vec<_> = requests
            .iter()
            .map(|request| (request.id.clone(), request.swap.clone()))
            .collect();
        let answer = move || {
            owned
                .into_iter()
                .map(|(id, swap)| shelf.answer(&id, swap))
                .collect()
        };
        Box::pin(async move {
            match trouble {
                Trouble::Down => Err("down".into()),
                Trouble::LosingAnswers if has_swap => {
                    answer();
                    Err("reset".into())
                }
                Trouble::LateWrites if has_swap => {
                    let late = async {
                        wait(13).await;
                        answer()
                    };
                    Ok(tokio::spawn(late).await?)
                }
                Trouble::LateAnswers => {
                    let answers = answer();
                    wait(8).await;
                    Ok(answers)
                }
                _ => Ok(answer()),
            }
        })
    }

    fn entry<'a>(&'a self, id: &'a str) -> Answering<'a, Option<Entry>> {
        self.at_once(|shelf| shelf.entry(id))
    }

    fn edit<'a>(&'a self, id: &'a str, edit: &'a Edit) -> Answering<'a, bool> {
        self.at_once(|shelf| {
            let (old, new, runs) = (edit.old.clone(), edit.new.clone(), Vec::new());
            let is_swapped = matches!(
                shelf.answer(id, Some(Swap { old, new, runs })),
                Answer::Swapped
            );
            if let (true, Some(definition)) = (is_swapped, &edit.definition) {
                shelf.jobs.lock().unwrap().get_mut(id).unwrap().definition =
                    Some(definition.clone());
            }
            shelf.log.lock().unwrap().push((id.into(), false));
            is_swapped
        })
    }

    fn delete<'a>(&'a self, id: &'a str) -> Answering<'a, bool> {
        self.at_once(|shelf| {
            shelf.log.lock().unwrap().push((id.into(), true));
            shelf.jobs.lock().unwrap().remove(id).is_some()
        })
    }

    fn list<'a>(&'a self, from: &'a str, limit: usize) -> Answering<'a, Vec<Entry>> {
        self.at_once(|shelf| {
            let ids = shelf.ids().into_iter().filter(|id| id.as_str() >= from);
            ids.filter_map(|id| shelf.entry(&id)).take(limit).collect()
        })
    }

    fn history<'a>(&'a self, id: &'a str) -> Answering<'a, Vec<LoggedRun>> {
        self.at_once(|shelf| shelf.jobs.lock().unwrap()[id].history.clone())
    }

    fn changes<'a>(&'a self, cursor: Option<&'a str>) -> Answering<'a, Changes> {
        self.at_once(|shelf| {
            let log = shelf.log.lock().unwrap();
            let unseen = &log[cursor.map_or(log.len(), |cursor| cursor.parse().unwrap())..];
            let deleted = unseen.iter().filter(|(_, is_deleted)| *is_deleted);
            Changes {
                cursor: log.len().to_string(),
                is_complete: cursor.is_some(),
                deleted: deleted.map(|(id, _)| fnv_1a(id)).collect(),
                edited: unseen
                    .iter()
                    .filter_map(|(id, _)| shelf.entry(id))
                    .collect(),
            }
        })
    }
}
