//! A program's own `Store`, and calls to any store.

use std::collections::BTreeMap;
use std::future::ready;
use std::sync::{Arc, Mutex};

use const_schedule::schedule;
use const_schedule::tokio::{EventKind, FileStore, Store, StoreError};

use super::{Process, wait};
use crate::scratch_folder;

/// It has only the two methods that the release required.
#[derive(Default)]
pub struct InMemory(pub Mutex<BTreeMap<String, String>>);

impl Store for InMemory {
    async fn load(&self, id: &str) -> Result<Option<String>, StoreError> {
        Ok(self.0.lock().unwrap().get(id).cloned())
    }

    async fn swap(&self, id: &str, old: Option<&str>, new: &str) -> Result<bool, StoreError> {
        if !new.is_ascii() || new.contains(['\n', '\r']) {
            return Err(format!("{new:?} is not one line of ASCII").into());
        }
        let mut records = self.0.lock().unwrap();
        let is_unchanged = records.get(id).map(String::as_str) == old;
        if is_unchanged {
            records.insert(id.into(), new.into());
        }
        Ok(is_unchanged)
    }
}

struct Down;

impl Store for Down {
    fn load(&self, _: &str) -> impl Future<Output = Result<Option<String>, StoreError>> + Send {
        ready(Err("no route".into()))
    }

    fn swap(&self, _: &str, _: Option<&str>, _: &str) -> impl Future<Output = Result<bool, StoreError>> + Send {
        ready(Err(std::io::Error::other("no route").into()))
    }
}

/// Spawning needs `Store` to imply `Send`, `Sync` and `'static`, and its futures to be `Send`.
pub async fn assert_compares_and_swaps(store: impl Store) {
    let calls = async move {
        assert_eq!(store.load("a").await?, None);
        assert!(!store.swap("a", Some("one"), "two").await?);
        assert!(store.swap("a", None, "one").await?);
        assert!(!store.swap("a", None, "two").await?);
        assert!(store.swap("a", Some("one"), "two").await?);
        assert_eq!(store.load("a").await?.as_deref(), Some("two"));
        assert_eq!(store.load("A").await?, None);
        Ok::<(), StoreError>(())
    };
    tokio::spawn(calls).await.unwrap().unwrap();
}

#[tokio::test]
async fn a_store_can_be_called() {
    let folder = scratch_folder("called");
    assert_compares_and_swaps(FileStore::new(folder.join("not yet there"))).await;
    assert_compares_and_swaps(Arc::new(FileStore::new(folder.to_str().unwrap()))).await;
}

#[tokio::test(start_paused = true)]
async fn replicas_run_each_occurrence_once_and_report_nothing() {
    let store = Arc::new(InMemory::default());
    let [one, other] = [(); 2].map(|()| {
        let process = Process::at_minute(1).with(|scheduler| scheduler.with_store(store.clone()));
        process.scheduler.add("Zoë's report", schedule!("*/10 * * * *"), process.note()).unwrap();
        process
    });
    tokio::join!(one.scheduler.run_until(wait(35)), other.scheduler.run_until(wait(35)));

    let mut runs = [one.runs("Zoë's report"), other.runs("Zoë's report")].concat();
    runs.sort();
    assert_eq!(runs, [10, 20, 30]);
    assert_eq!([one.event_kinds(), other.event_kinds()], [[]; 2]);
    assert!(store.0.lock().unwrap().keys().eq(["Zoë's report"]));
}

#[tokio::test(start_paused = true)]
async fn nothing_runs_while_the_store_is_down() {
    let process = Process::at_minute(1).with(|scheduler| scheduler.with_store(Down));
    process.scheduler.add("report", schedule!("* * * * *"), process.note()).unwrap();
    process.scheduler.run_until(wait(2)).await;

    assert!(process.runs("report").is_empty());
    let event = &process.events()[0];
    assert_eq!((event.kind(), event.id()), (EventKind::StoreFailed, "report"));
    assert!(event.message().contains("no route"));
}
