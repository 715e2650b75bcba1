//! The store in a folder. `scripts/replicas` tests it between processes that are killed.

use std::collections::BTreeSet;
use std::fs;

use const_schedule::schedule;
use const_schedule::tokio::{FileStore, JobOptions, Store};
use tempfile::tempdir;

use super::{Clock, Rig, wait};

#[tokio::test]
async fn any_id_gets_a_file_of_its_own_inside_the_folder() {
    let root = tempdir().unwrap();
    let folder = root.path().join("new/state");
    let store = FileStore::new(&folder);
    let long = "é".repeat(5000);
    let longer = long.clone() + "x";
    let ids = [
        "", ".", "..", "../up", "a/b", "a%2fb", "a", "A", "a.lock", "con", "\0\n", &long, &longer,
    ];
    for (index, id) in ids.iter().enumerate() {
        assert_eq!(store.load(id).await.unwrap(), None);
        assert!(store.swap(id, None, &index.to_string()).await.unwrap());
    }
    for (index, id) in ids.iter().enumerate() {
        assert_eq!(
            FileStore::new(&folder).load(id).await.unwrap(),
            Some(index.to_string())
        );
    }
    let names: BTreeSet<_> = folder
        .read_dir()
        .unwrap()
        .map(|file| file.unwrap().file_name().to_ascii_lowercase())
        .collect();
    assert_eq!(names.len(), 2 * ids.len());
    assert_eq!(root.path().join("new").read_dir().unwrap().count(), 1);
}

#[tokio::test]
async fn the_layout_of_the_folder_stays_readable() {
    let folder = tempdir().unwrap();
    fs::write(
        folder.path().join("job-%4eight%20run.state"),
        "%4eight%20run\nshort\n",
    )
    .unwrap();
    let long = "x".repeat(101);
    let name = format!("job-{}~0be19b45728eb2d7.state", &long[..100]);
    fs::write(folder.path().join(name), format!("{long}\nlong\n")).unwrap();
    let store = FileStore::new(folder.path());
    assert_eq!(store.load("Night run").await.unwrap().unwrap(), "short");
    assert_eq!(store.load(&long).await.unwrap().unwrap(), "long");
}

#[tokio::test]
async fn of_many_swaps_from_one_record_exactly_one_succeeds() {
    let folder = tempdir().unwrap();
    let mut old = None;
    for round in 0..10 {
        let mut swaps = tokio::task::JoinSet::new();
        for rival in 0..8 {
            let store = FileStore::new(folder.path());
            let old: Option<String> = old.clone();
            let new = format!("{round} {rival}");
            swaps.spawn(async move {
                store
                    .swap("a", old.as_deref(), &new)
                    .await
                    .unwrap()
                    .then_some(new)
            });
        }
        let winners: Vec<_> = swaps.join_all().await.into_iter().flatten().collect();
        old = FileStore::new(folder.path()).load("a").await.unwrap();
        assert_eq!(winners, old.as_slice());
    }
}

#[tokio::test]
async fn a_damaged_file_or_a_missing_folder_is_an_error_that_names_the_file() {
    let root = tempdir().unwrap();
    let folder = root.path().join("state");
    let store = FileStore::new(&folder);
    assert!(store.swap("a", None, "record").await.unwrap());
    let assert_fails = async || {
        let error = store.load("a").await.unwrap_err();
        assert!(error.to_string().contains("job-a.state"), "{error}");
        assert!(store.swap("a", None, "new").await.is_err());
    };
    for damaged in [&b""[..], b"a\nrec", b"b\nrecord\n", b"\xff\xfe"] {
        fs::write(folder.join("job-a.state"), damaged).unwrap();
        assert_fails().await;
    }
    fs::remove_dir_all(&folder).unwrap();
    assert_fails().await;
    fs::write(&folder, "not a folder").unwrap();
    assert_fails().await;
}

#[tokio::test(start_paused = true)]
async fn a_job_carries_on_from_the_folder() {
    let folder = tempdir().unwrap();
    let clock = Clock::new();
    let mut runs = Vec::new();
    for _ in 0..5 {
        let mut rig = Rig::on(&clock);
        rig.scheduler = rig.scheduler.with_store(FileStore::new(folder.path()));
        rig.add_schedule(schedule!("@every 1h {max:3}"), JobOptions::new());
        runs.extend(rig.scheduled(wait(50 * 60)).await);
    }
    assert_eq!(runs, [3601, 7201, 10_801]);
}

/// They stand for the files of another user, whose permissions would not bind a test run as root.
#[cfg(unix)]
#[tokio::test]
async fn a_lock_and_a_leftover_that_cannot_be_written_to_shut_nobody_out() {
    let folder = tempdir().unwrap();
    // Nobody can open a folder for writing, and it can be locked like a file.
    fs::create_dir(folder.path().join("job-a.lock")).unwrap();
    std::os::unix::fs::symlink("no/such/folder", folder.path().join("job-a.new")).unwrap();
    assert!(
        FileStore::new(folder.path())
            .swap("a", None, "one")
            .await
            .unwrap()
    );
}

#[tokio::test]
async fn the_files_of_a_stored_job_stay_readable() {
    use const_schedule::tokio::{Fleet, RunOutcome, StoredJob};

    const DEFINITION: &str = "version=1 origin=00000000000000aa edits=1 kind=invoice schedule=quartz[0%200%209%20?%20*%202] payload=%c3%a9%2042 check=d3c7b79ba6c98913";
    const RECORD: &str = "version=2 runs=2 start=- handled_until=378000000 last_due=378000000 next_scheduled=982800000 next_due=982800000 writer=00000000000000bb logged=1 paused=true origin=00000000000000aa edits=1 run=00000000000000cc scheduled=378000000 attempt=2 requested=false at=378005000 millis=30000 holder=00000000000000bb replica=web%201 renewals=3 check=a6aa750e6f338c6d";
    const RUN: &str = "number=0 scheduled=378000000 started=378000010 ended=378004000 attempt=1 replica=web%201 outcome=timed_out message=too%20slow check=b54938c5085dd77c";
    let folder = tempfile::tempdir().unwrap();
    let write = |name, text| std::fs::write(folder.path().join(name), text).unwrap();
    write("job-bill.state", format!("bill {DEFINITION}\n{RECORD}\n"));
    write("job-bill.runs", format!("{RUN}\n"));

    let fleet = Fleet::new(FileStore::new(folder.path()));
    let job = StoredJob::new("bill", "invoice", const_schedule::schedule!("0 9 * * MON"));
    assert_eq!(
        fleet.get("bill").await.unwrap(),
        Some(job.with_payload("é 42"))
    );
    let status = fleet.status("bill").await.unwrap().unwrap();
    assert!(status.is_paused() && status.is_running());
    let run = &fleet.history("bill").await.unwrap()[0];
    assert_eq!(
        (run.replica(), run.outcome(), run.message()),
        ("web 1", RunOutcome::TimedOut, "too slow")
    );
}
