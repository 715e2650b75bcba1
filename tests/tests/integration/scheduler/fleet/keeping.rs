//! What a fleet keeps, and gives back.

use std::fs;
use std::time::Duration;

use const_schedule::tokio::{Context, FileStore, JobOptions, RunOutcome, Store, StoredJob};
use const_schedule::{Dialect, Options, OwnedSchedule, schedule};

use super::{MINUTELY, Service};
use crate::scheduler::{seconds, wait};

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
