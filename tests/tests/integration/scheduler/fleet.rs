//! A fleet in a folder. The tests of `schedule-postgres` have one in a database.

use std::fs;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use const_schedule::tokio::{
    Context, EventKind, FileStore, Fleet, JobOptions, RegisterError, RunOutcome, Store, StoredJob,
};
use const_schedule::{Dialect, Missed, Options, OwnedSchedule, Schedule, schedule};
use tempfile::{TempDir, tempdir};

use super::{Clock, Rig, seconds, wait};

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

#[tokio::test(start_paused = true)]
async fn replicas_follow_puts_edits_pauses_and_requests() {
    let service = Service::new();
    let script = async {
        wait(57).await;
        service.put("a", MINUTELY, "one").await;
        wait(60).await;
        service.put("a", schedule!("*/2 * * * *"), "two").await;
        wait(121).await;
        service.admin.pause("a").await.unwrap();
        wait(200).await;
        service.admin.run_now("a").await.unwrap();
        wait(2).await;
        assert_eq!(service.runs.lock().unwrap().len(), 3);
        wait(37).await;
        service.admin.resume("a").await.unwrap();
        wait(10).await;
    };
    assert_eq!(
        service.with_replicas(script).await,
        ["a one 60", "a two 120", "a two 439", "a two 480"]
    );
    let status = service.admin.status("a").await.unwrap().unwrap();
    assert_eq!(
        (status.state().runs(), status.next_run().map(seconds)),
        (3, Some(600))
    );
}

#[tokio::test(start_paused = true)]
async fn what_passes_after_a_put_or_a_resume_is_owed_even_with_no_replica_up() {
    let service = Service::new();
    service.put("a", MINUTELY, "").await;
    wait(130).await;
    assert_eq!(service.with_replicas(wait(5)).await, ["a  60", "a  120"]);
    service.admin.pause("a").await.unwrap();
    wait(300).await;
    service.admin.resume("a").await.unwrap();
    wait(120).await;
    assert_eq!(service.with_replicas(wait(5)).await, ["a  480", "a  540"]);
}

#[tokio::test(start_paused = true)]
async fn a_start_that_is_given_takes_effect_and_one_that_is_not_is_kept() {
    let service = Service::new();
    let from =
        |start| OwnedSchedule::parse_with("@every 100s", &Options::new().start(start)).unwrap();
    let script = async {
        service.put("a", from(10), "").await;
        wait(120).await;
        service
            .put("a", "@every 100s".parse::<OwnedSchedule>().unwrap(), "")
            .await;
        wait(100).await;
        service.put("a", from(50), "").await;
        wait(140).await;
    };
    assert_eq!(
        service.with_replicas(script).await,
        ["a  110", "a  210", "a  250", "a  350"]
    );
    assert_eq!(
        service.admin.get("a").await.unwrap().unwrap().schedule(),
        &from(50)
    );
}

#[tokio::test(start_paused = true)]
async fn a_finished_job_can_be_run_by_hand_and_edited() {
    let service = Service::new();
    let script = async {
        service
            .put("a", schedule!("@once 1970-01-01T00:00:10Z"), "")
            .await;
        wait(20).await;
        service.admin.run_now("a").await.unwrap();
        wait(5).await;
        service
            .put("a", schedule!("@once 1970-01-01T00:00:30Z"), "")
            .await;
        wait(10).await;
    };
    assert_eq!(
        service.with_replicas(script).await,
        ["a  10", "a  21", "a  30"]
    );
}

#[tokio::test(start_paused = true)]
async fn a_deleted_job_leaves_nothing_behind() {
    let service = Service::new();
    let script = async {
        service
            .put("tenant", schedule!("* * * * * {max:1}"), "secret")
            .await;
        service
            .put(
                "busy",
                schedule!("@every 100ms {start:1970-01-01}"),
                "secret",
            )
            .await;
        wait(70).await;
        service.admin.pause("tenant").await.unwrap();
        for id in ["tenant", "busy"] {
            assert_eq!(service.admin.delete(id).await, Ok(true));
        }
        wait(2).await;
        assert_eq!(service.admin.delete("tenant").await, Ok(false));
        for (name, text) in service.files() {
            assert!(
                name.starts_with("fleet.") && !text.contains(char::is_alphabetic),
                "{name}: {text}"
            );
        }
        service.runs.lock().unwrap().clear();
        service
            .put("tenant", schedule!("* * * * * {max:1}"), "new")
            .await;
        wait(60).await;
    };
    assert_eq!(service.with_replicas(script).await, ["tenant new 120"]);
    assert_eq!(service.admin.history("tenant").await.unwrap().len(), 1);
}

#[tokio::test(start_paused = true)]
async fn deleting_a_job_stops_its_leased_run_and_drops_it_from_the_replica() {
    let service = Service::new();
    let rig = service.replica(&[]);
    rig.scheduler
        .handle_with("kind", JobOptions::new().retries(3), rig.handler(30))
        .unwrap();
    service.put("a", MINUTELY, "").await;
    let script = async {
        wait(65).await;
        assert!(
            service
                .admin
                .status("a")
                .await
                .unwrap()
                .unwrap()
                .is_running()
        );
        service.admin.delete("a").await.unwrap();
        wait(2).await;
        assert!(rig.scheduler.jobs().is_empty());
        wait(200).await;
    };
    assert_eq!(rig.run(script).await, []);
    assert_eq!(
        (rig.count(EventKind::LeaseLost), rig.reports().len()),
        (1, 1)
    );
}

#[tokio::test(start_paused = true)]
async fn a_replica_leaves_alone_the_kinds_that_it_has_no_handler_for() {
    let service = Service::new();
    let rig = service.replica(&["other"]);
    service.put("a", MINUTELY, "").await;
    let script = async {
        wait(130).await;
        assert!(rig.scheduler.jobs().is_empty());
        rig.scheduler.handle("kind", rig.handler(0)).unwrap();
        wait(2).await;
        assert_eq!(rig.scheduler.jobs().len(), 1);
        service
            .admin
            .put(StoredJob::new("a", "third", MINUTELY))
            .await
            .unwrap();
        wait(100).await;
        assert!(rig.scheduler.jobs().is_empty());
    };
    assert_eq!(rig.scheduled(script).await, [120]);
    let again = rig.scheduler.handle("kind", |_| async {});
    assert_eq!(again, Err(RegisterError::DuplicateKind("kind".into())));
    let alone = Rig::new().scheduler.handle("kind", |_| async {});
    assert_eq!(alone, Err(RegisterError::NoFleet("kind".into())));
}

#[tokio::test(start_paused = true)]
async fn a_job_in_code_can_be_paused_run_and_looked_up() {
    let service = Service::new();
    let rig = service.replica(&[]);
    rig.add_schedule(
        schedule!("* * * * * {max:2}"),
        JobOptions::new().missed(Missed::FireAll),
    );
    assert!(service.admin.pause("a").await.unwrap_err().is_not_found());
    let script = async {
        wait(70).await;
        service.admin.pause("a").await.unwrap();
        wait(2).await;
        assert!(rig.scheduler.jobs()[0].is_paused());
        wait(200).await;
        service.admin.resume("a").await.unwrap();
        wait(100).await;
        service.admin.run_now("a").await.unwrap();
        wait(2).await;
    };
    assert_eq!(rig.scheduled(script).await, [60, 300, 373]);
    let history = service.admin.history("a").await.unwrap();
    assert!(
        history
            .iter()
            .map(|run| seconds(run.scheduled()))
            .eq([373, 300, 60])
    );
    assert_eq!(rig.reports(), [""; 0]);
}

#[tokio::test(start_paused = true)]
async fn a_replica_with_only_the_store_heeds_a_pause_and_its_end() {
    let service = Service::new();
    let mut rig = Rig::on(&service.clock);
    rig.scheduler = rig
        .scheduler
        .with_store(FileStore::new(service.folder.path()));
    rig.add_schedule(MINUTELY, JobOptions::new());
    let script = async {
        wait(70).await;
        service.admin.pause("a").await.unwrap();
        wait(200).await;
        service.admin.resume("a").await.unwrap();
        wait(60).await;
    };
    assert_eq!(rig.scheduled(script).await, [60, 300]);
    assert_eq!(rig.reports(), [""; 0]);
}

#[tokio::test(start_paused = true)]
async fn the_history_has_every_attempt_and_keeps_the_last_hundred() {
    let service = Service::new();
    let replica = |name: &str, takes| {
        let mut rig = service.replica(&[]);
        rig.scheduler = rig.scheduler.with_replica_name(name);
        let handler = move |context: Context| async move {
            wait(takes).await;
            if context.attempt() == 2 {
                Err("né\n100%")
            } else {
                Ok(())
            }
        };
        rig.scheduler
            .handle_with("kind", JobOptions::new().retries(5), handler)
            .unwrap();
        rig
    };
    service
        .put("a", schedule!("@once 1970-01-01T00:01:00Z"), "")
        .await;
    let doomed = replica("doomed", 999);
    let forever = doomed.run(std::future::pending::<()>());
    tokio::time::timeout(Duration::from_secs(64), forever)
        .await
        .unwrap_err();
    replica("heir é", 2).run(wait(60)).await;

    let history = service.admin.history("a").await.unwrap();
    let rows: Vec<_> = (history.iter())
        .map(|run| {
            (
                run.attempt(),
                run.replica(),
                seconds(run.started()),
                seconds(run.ended()),
                run.outcome(),
            )
        })
        .collect();
    let expected = [
        (3, "heir é", 100, 102, RunOutcome::Succeeded),
        (2, "heir é", 96, 98, RunOutcome::Failed),
        (1, "doomed", 60, 95, RunOutcome::Lost),
    ];
    assert_eq!(
        (&rows[..], history[1].message()),
        (&expected[..], "né\n100%")
    );

    service
        .put("a", schedule!("* * * * * * {max:111}"), "")
        .await;
    replica("heir", 0).run(wait(120)).await;
    let history = service.admin.history("a").await.unwrap();
    assert!(
        history
            .iter()
            .map(|run| seconds(run.scheduled()))
            .eq((135..235).rev())
    );
}

#[tokio::test]
async fn any_job_comes_back_as_it_was_put_and_is_listed_in_pages() {
    let service = Service::new();
    let options = Options::new().dialect(Dialect::Quartz).tz("Asia/Seoul");
    let schedule = OwnedSchedule::parse_with("0 0 9 ? * 2 {jitter:1m}", &options).unwrap();
    let long = "é".repeat(300);
    let mut ids = [
        "", "../up", "t/1", "t/2", "t/10", "t/é", "T", "\0\n", &long, "a b",
    ];
    let job =
        |id: &str| StoredJob::new(id, id, schedule.clone()).with_payload(format!("{id} %41\n"));
    for id in ids {
        service.admin.put(job(id)).await.unwrap();
    }
    FileStore::new(service.folder.path())
        .swap("t/in code", None, "record")
        .await
        .unwrap();
    ids.sort_unstable();
    let mut listed: Vec<StoredJob> = Vec::new();
    for _ in 0..5 {
        let page = service
            .admin
            .list("", listed.last().map(StoredJob::id), 3)
            .await
            .unwrap();
        listed.extend(page.into_iter().map(|(job, _)| job));
    }
    assert_eq!(listed, ids.map(job));
    assert_eq!(
        format!("{:#}", listed[0].schedule()),
        "TZ=Asia/Seoul quartz[0 0 9 ? * 2] {jitter:1m}"
    );
    let page = service.admin.list("t/", Some("t/1"), 99).await.unwrap();
    assert!(
        page.iter()
            .map(|(job, _)| job.id())
            .eq(["t/10", "t/2", "t/é"])
    );
}

#[tokio::test(start_paused = true)]
async fn a_damaged_job_is_reported_and_stops_no_other() {
    let service = Service::new();
    service.put("bad", MINUTELY, "").await;
    service.put("good", MINUTELY, "").await;
    for name in ["job-bad.state", "fleet.changes"] {
        fs::write(service.folder.path().join(name), b"\xff").unwrap();
    }
    let rig = service.replica(&["kind"]);
    rig.run(wait(70)).await;
    assert_eq!(*service.runs.lock().unwrap(), ["good  60"]);
    assert!(
        rig.reports()[0]
            .starts_with("job `bad` has a fault in its store: its definition is damaged")
    );
    assert!(
        service
            .admin
            .list("", None, 9)
            .await
            .unwrap_err()
            .to_string()
            .contains("`bad`")
    );
    assert_eq!(service.admin.delete("bad").await, Ok(true));
}

#[tokio::test(start_paused = true)]
async fn a_replica_that_falls_behind_the_log_of_changes_reads_all_jobs() {
    let service = Service::new();
    let script = async {
        wait(1).await;
        service.put("first", MINUTELY, "").await;
        for number in 0..1030 {
            service.admin.delete(&number.to_string()).await.unwrap();
        }
        wait(60).await;
    };
    assert_eq!(service.with_replicas(script).await, ["first  60"]);
}
