//! The records in a program's own store, and a `FileStore`'s folder.

use std::fs;
use std::path::Path;
use std::sync::Mutex;

use const_schedule::tokio::FileStore;

use super::{jobs, written};
use crate::scheduler::stores::InMemory;
use crate::scratch_folder;

#[tokio::test(start_paused = true)]
async fn jobs_carry_on_from_their_records() {
    let records = written::RECORDS.iter().map(|&(id, record)| (id.into(), record.into()));
    let store = InMemory(Mutex::new(records.collect()));
    jobs::assert_carry_on(store, written::JITTER_DUE_IN_RECORDS).await;
}

#[tokio::test]
async fn jobs_carry_on_from_their_folder() {
    let original = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/second_release/stored/folder");
    let copy = scratch_folder("stored");
    for file in fs::read_dir(original).unwrap() {
        let file = file.unwrap();
        fs::copy(file.path(), copy.join(file.file_name())).unwrap();
    }
    jobs::assert_carry_on(FileStore::new(&copy), written::JITTER_DUE_IN_FOLDER).await;
}
