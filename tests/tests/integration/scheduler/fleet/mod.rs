//! A fleet in a folder. The tests of `schedule-postgres` have one in a database.

mod keeping;
mod managing;

use std::fs;
use std::sync::{Arc, Mutex};

use const_schedule::tokio::{Context, FileStore, Fleet, JobOptions, StoredJob};
use const_schedule::{Missed, OwnedSchedule, Schedule, schedule};
use tempfile::{TempDir, tempdir};

use super::{Clock, Rig, seconds};

const MINUTELY: Schedule = schedule!("* * * * *");

struct Service {
    folder: TempDir,
    clock: Clock,
    /// It has no scheduler.
    admin: Fleet,
    /// The id, the payload and the scheduled time of each run of a stored job.
    runs: Arc<Mutex<Vec<String>>>,
}

impl Service {
    fn new() -> Self {
        let (folder, clock) = (tempdir().unwrap(), Clock::new());
        Self {
            admin: Fleet::new(FileStore::new(folder.path())).with_clock(clock.reader()),
            folder,
            clock,
            runs: Arc::default(),
        }
    }

    fn replica(&self, kinds: &[&str]) -> Rig {
        let mut rig = Rig::on(&self.clock);
        rig.scheduler = rig
            .scheduler
            .with_fleet(&Fleet::new(FileStore::new(self.folder.path())));
        for &kind in kinds {
            let runs = self.runs.clone();
            let note = move |context: Context| {
                let line = format!(
                    "{} {} {}",
                    context.id(),
                    context.payload(),
                    seconds(context.scheduled())
                );
                runs.lock().unwrap().push(line);
                async {}
            };
            rig.scheduler
                .handle_with(kind, JobOptions::new().missed(Missed::FireAll), note)
                .unwrap();
        }
        rig
    }

    async fn put(&self, id: &str, schedule: impl Into<OwnedSchedule>, payload: &str) {
        let job = StoredJob::new(id, "kind", schedule).with_payload(payload);
        self.admin.put(job).await.unwrap();
    }

    /// Runs the script beside two replicas, and gives the runs.
    async fn with_replicas(&self, script: impl Future) -> Vec<String> {
        let [one, other] = [(); 2].map(|()| self.replica(&["kind"]));
        let (done, is_done) = tokio::sync::oneshot::channel::<()>();
        let script = async {
            script.await;
            drop(done);
        };
        tokio::join!(one.run(script), other.run(is_done));
        let is_trouble = |report: &String| !report.contains("is late");
        assert!(
            ![one.reports(), other.reports()]
                .concat()
                .iter()
                .any(is_trouble),
            "{:?} {:?}",
            one.reports(),
            other.reports()
        );
        std::mem::take(&mut self.runs.lock().unwrap())
    }

    fn files(&self) -> Vec<(String, String)> {
        let files = fs::read_dir(self.folder.path())
            .unwrap()
            .map(|file| file.unwrap());
        let read = |file: fs::DirEntry| {
            (
                file.file_name().into_string().unwrap(),
                fs::read_to_string(file.path()).unwrap(),
            )
        };
        files.map(read).collect()
    }
}
