//! Ways in which a job could stop, or lose runs, or flood the log, with nobody the wiser.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use const_schedule::tokio::{EventKind, JobOptions, Store, StoreError};
use const_schedule::{Missed, Schedule, schedule};

use super::site::{Health, Memory, Site, merged};
use super::{Clock, Rig, wait};

const MINUTELY: Schedule = schedule!("* * * * *");
const DAY: u64 = 86_400;
const YEAR: i64 = 365 * DAY as i64;

/// A process on the site's store, with a clock of its own.
fn with_own_clock(site: &Site) -> Rig {
    let mut rig = Rig::on(&Clock::new());
    rig.scheduler = rig.scheduler.with_store(site.store.clone());
    rig.add_schedule(MINUTELY, JobOptions::new());
    rig
}

#[tokio::test(start_paused = true)]
async fn a_pause_in_one_replica_forgives_the_others_nothing() {
    for pauses_after in [0, 5] {
        let site = Site::new();
        let [paused, other] = [(); 2].map(|()| site.running(schedule!("@daily")));
        let script = async {
            wait(pauses_after).await;
            paused.scheduler.pause("a");
            wait(5).await;
        };
        tokio::join!(paused.run(script), other.run(wait(5)));
        wait(3 * DAY).await;
        let restarted = site.running(schedule!("@daily"));
        assert_eq!(restarted.scheduled(wait(5)).await, [DAY, 2 * DAY, 3 * DAY]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_lone_replica_makes_up_nothing_of_its_own_pause() {
    let site = Site::new();
    let rig = site.running(MINUTELY);
    let script = async {
        wait(70).await;
        rig.scheduler.pause("a");
        wait(600).await;
        rig.scheduler.resume("a");
        wait(60).await;
    };
    assert_eq!(rig.scheduled(script).await, [60, 720]);
    assert_eq!(rig.reports(), [""; 0]);
}

#[tokio::test(start_paused = true)]
async fn a_clock_that_is_far_ahead_for_a_moment_does_no_harm() {
    let site = Site::new();
    let [wild, sound] = [(); 2].map(|()| with_own_clock(&site));
    let script = async {
        wait(70).await;
        wild.clock.step.fetch_add(YEAR, Ordering::SeqCst);
        wait(2).await;
        wild.clock.step.fetch_sub(YEAR, Ordering::SeqCst);
        wait(120).await;
    };
    let (first, second) = tokio::join!(wild.scheduled(script), sound.scheduled(wait(192)));
    assert_eq!(merged(first, second), [60, 120, 180]);
    let expected =
        "the scheduler found a wrong clock: it jumped ahead by 365d and back, which was ignored";
    assert_eq!(
        (wild.reports(), sound.reports()),
        (vec![expected.into()], vec![])
    );
}

#[tokio::test(start_paused = true)]
async fn a_clock_that_stays_ahead_is_believed_after_five_seconds() {
    let rig = with_own_clock(&Site::new());
    let script = async {
        wait(10).await;
        rig.clock.step.fetch_add(3600, Ordering::SeqCst);
        wait(10).await;
    };
    assert!(matches!(rig.run(script).await[..], [(3600, 3616..=3617)]));
}

#[tokio::test(start_paused = true)]
async fn a_record_from_the_future_is_reported_and_deleting_it_revives_the_job() {
    let site = Site::new();
    let [wild, sound] = [(); 2].map(|()| with_own_clock(&site));
    let script = async {
        wait(70).await;
        wild.clock.step.fetch_add(YEAR, Ordering::SeqCst);
        wait(20).await;
        wild.clock.step.fetch_sub(YEAR, Ordering::SeqCst);
        wait(120).await;
        assert_eq!(
            [
                wild.count(EventKind::WrongClock),
                sound.count(EventKind::WrongClock)
            ],
            [1, 1]
        );
        site.store.records.lock().unwrap().clear();
        wait(100).await;
    };
    let (first, second) = tokio::join!(wild.scheduled(script), sound.scheduled(wait(310)));
    assert_eq!(merged(first, second), [60, 240, 300, YEAR as u64 + 60]);
    assert!(sound.reports()[0].contains("delete the job's record"));
    assert_eq!(sound.reports().len(), 1);
}

#[tokio::test(start_paused = true)]
async fn a_run_that_keeps_a_due_one_waiting_is_reported_once() {
    let leased = JobOptions::new().lease(Duration::from_secs(30));
    for (has_store, options) in [
        (false, JobOptions::new()),
        (true, JobOptions::new()),
        (true, leased),
    ] {
        let mut rig = if has_store {
            Site::new().process()
        } else {
            Rig::new()
        };
        rig.scheduler = rig.scheduler.with_shutdown_timeout(Duration::ZERO);
        rig.scheduler
            .add_with("a", MINUTELY, options, rig.handler(DAY))
            .unwrap();
        rig.run(async {
            wait(178).await;
            assert_eq!(rig.reports(), [""; 0]);
            wait(3600).await;
            let expected = "job `a` is still running: the run of 1970-01-01T00:01:00Z keeps the \
                one that was due at 1970-01-01T00:02:00Z waiting";
            assert_eq!(rig.reports(), [expected]);
        })
        .await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_long_run_is_not_reported_while_another_replica_makes_the_others() {
    let site = Site::new();
    let (slow, quick) = (site.process(), site.running(MINUTELY));
    slow.scheduler
        .add("a", schedule!("* * * * *"), slow.handler(600))
        .unwrap();
    let later = async {
        wait(70).await;
        quick.run(wait(600)).await
    };
    tokio::join!(slow.run(wait(650)), later);
    assert_eq!(slow.reports(), [""; 0]);
}

/// Each call takes 50 milliseconds.
struct Distant(Arc<Memory>);

impl Store for Distant {
    async fn load(&self, id: &str) -> Result<Option<String>, StoreError> {
        tokio::time::sleep(Duration::from_millis(50)).await;
        self.0.load(id).await
    }

    async fn swap(&self, id: &str, old: Option<&str>, new: &str) -> Result<bool, StoreError> {
        tokio::time::sleep(Duration::from_millis(50)).await;
        self.0.swap(id, old, new).await
    }
}

fn with_a_crowd(site: &Site, schedule: Schedule) -> Rig {
    let mut rig = Rig::on(&site.clock);
    rig.scheduler = rig.scheduler.with_store(Distant(site.store.clone()));
    for number in 0..10_000 {
        rig.scheduler
            .add(format!("job-{number}"), schedule, |_| async {})
            .unwrap();
    }
    rig
}

#[tokio::test(start_paused = true)]
async fn a_frequent_job_passes_a_crowd_at_the_start_and_in_a_burst() {
    let rig = with_a_crowd(&Site::new(), MINUTELY);
    rig.add_schedule(schedule!("* * * * * *"), JobOptions::new());
    let runs = rig.run(wait(90)).await;
    assert!(
        runs.iter()
            .copied()
            .take(89)
            .eq((1..90).map(|second| (second, second))),
        "{runs:?}"
    );
    assert_eq!(rig.scheduler.state("job-9999").unwrap().runs(), 1);
}

#[tokio::test(start_paused = true)]
async fn a_shutdown_after_a_burst_that_another_replica_won_reports_nothing() {
    let site = Site::new();
    let [one, other] = [(); 2].map(|()| with_a_crowd(&site, schedule!("2 * * * *")));
    tokio::join!(one.run(wait(170)), other.run(wait(170)));
    assert_eq!([one.reports(), other.reports()].concat(), [""; 0]);
    assert!(site.clock.began.elapsed() < Duration::from_secs(171));
}

#[tokio::test(start_paused = true)]
async fn a_store_that_is_down_is_reported_a_few_times_and_not_for_each_job() {
    let site = Site::new();
    site.store.set(Health::Down);
    let rig = with_a_crowd(&site, schedule!("@daily"));
    rig.run(wait(30)).await;
    let reports = rig.reports();
    assert!((6..=21).contains(&reports.len()), "{reports:?}");
    assert!(reports[3].contains("connection refused (faults left out since the last report: "));
}

#[tokio::test(start_paused = true)]
async fn in_a_rolling_edit_each_run_of_the_old_line_is_made_or_reported() {
    let site = Site::new();
    let (old, new) = (site.process(), site.process());
    let all = JobOptions::new().missed(Missed::FireAll);
    let mut ids = (0..20).map(|number| format!("job-{number}"));
    for id in ids.clone() {
        old.scheduler
            .add_with(
                &id,
                schedule!("*/4 * * * * * {stagger:3s}"),
                all.clone(),
                old.handler(0),
            )
            .unwrap();
        new.scheduler
            .add_with(&id, schedule!("1/4 * * * * *"), all.clone(), |_| async {})
            .unwrap();
    }
    let (runs, _) = tokio::join!(old.scheduled(wait(43)), new.run(wait(43)));
    let events = old.events.lock().unwrap();
    let skipped = events
        .iter()
        .map(|event| super::seconds(event.scheduled().unwrap()));
    let accounted = merged(runs, skipped.collect());
    for second in (4..=40).step_by(4) {
        assert_eq!(
            accounted.iter().filter(|&&own| own == second).count(),
            20,
            "{second}"
        );
    }
    assert!(
        events
            .iter()
            .all(|event| event.kind() == EventKind::Skipped)
    );
    assert!(!events.is_empty() && ids.any(|id| events.iter().all(|event| event.id() != id)));
}

#[tokio::test(start_paused = true)]
async fn a_message_cannot_forge_a_line_of_the_log() {
    const FORGERY: &str = "no\r\njob `b` is fine\u{2028}\u{1b}[2J";
    let mut rig = Rig::new();
    let (sender, panics) = std::sync::mpsc::channel();
    rig.scheduler = rig
        .scheduler
        .on_panic(move |panic| sender.send(panic.to_string()).unwrap());
    rig.scheduler
        .add("a", MINUTELY, |_| async { Err::<(), _>(FORGERY) })
        .unwrap();
    rig.scheduler
        .add("c", MINUTELY, |_| async { panic!("{FORGERY}") })
        .unwrap();
    rig.run(wait(70)).await;
    assert_eq!(
        rig.reports()[0],
        "job `a` failed: no  job `b` is fine \u{fffd}[2J"
    );
    assert_eq!(
        panics.recv().unwrap(),
        "job `c` panicked: no  job `b` is fine \u{fffd}[2J"
    );
    assert_eq!(rig.events.lock().unwrap()[0].message(), FORGERY);
}
