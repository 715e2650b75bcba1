//! Replicas follow what is done to their fleet.

use const_schedule::tokio::{EventKind, FileStore, JobOptions, RegisterError, StoredJob};
use const_schedule::{Missed, Options, OwnedSchedule, schedule};

use super::{MINUTELY, Service};
use crate::scheduler::{Rig, seconds, wait};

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
