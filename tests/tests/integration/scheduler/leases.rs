//! Retries and leases, with no store and with one that has only the two methods.

use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use const_schedule::tokio::{Context, EventKind, JobOptions};
use const_schedule::{Missed, Schedule, schedule};

use super::site::{Health, Site};
use super::{Rig, seconds, wait};

const ONCE: Schedule = schedule!("* * * * * {max:1}");
const MINUTELY: Schedule = schedule!("* * * * *");

/// The scheduled time, the number and the start of each attempt.
#[derive(Clone, Default)]
struct Attempts(Arc<Mutex<Vec<(u64, u32, u64)>>>);

impl Attempts {
    /// Adds a job whose attempts take so many seconds, and fail until the given one.
    fn add(
        &self,
        rig: &Rig,
        schedule: Schedule,
        options: JobOptions,
        takes: u64,
        succeeds_at: u32,
    ) {
        let (attempts, clock) = (self.clone(), rig.clock.clone());
        let handler = move |context: Context| {
            let attempt = context.attempt();
            let noted = (seconds(context.scheduled()), attempt, seconds(clock.now()));
            attempts.0.lock().unwrap().push(noted);
            async move {
                wait(takes).await;
                if attempt < succeeds_at {
                    Err("not yet")
                } else {
                    Ok(())
                }
            }
        };
        rig.scheduler
            .add_with("a", schedule, options, handler)
            .unwrap();
    }

    fn all(&self) -> Vec<(u64, u32, u64)> {
        self.0.lock().unwrap().clone()
    }
}

fn retries(count: u32) -> JobOptions {
    let delay = Duration::from_secs(10);
    JobOptions::new()
        .missed(Missed::FireAll)
        .retries(count)
        .retry_delay(delay)
}

async fn kill_after(seconds: u64, rig: &Rig) {
    let running = rig.run(std::future::pending::<()>());
    tokio::time::timeout(Duration::from_secs(seconds), running)
        .await
        .unwrap_err();
}

#[tokio::test(start_paused = true)]
async fn the_delay_doubles_up_to_an_hour_and_giving_up_is_an_event() {
    for has_store in [false, true] {
        let rig = if has_store {
            Site::new().process()
        } else {
            Rig::new()
        };
        let attempts = Attempts::default();
        attempts.add(
            &rig,
            ONCE,
            retries(4).retry_delay(Duration::from_secs(1000)),
            0,
            99,
        );
        rig.run(wait(20_000)).await;
        let starts = [60, 1060, 3060, 6660, 10_260];
        assert!(
            attempts
                .all()
                .into_iter()
                .eq((1..).zip(starts).map(|(number, at)| (60, number, at)))
        );
        assert_eq!(rig.count(EventKind::Failed), 5);
        assert_eq!(
            rig.reports()[5..],
            ["job `a` gave up: the run of 1970-01-01T00:01:00Z has had 5 attempts: not yet"]
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_panic_and_a_timeout_are_tried_again() {
    let rig = Site::new().process();
    let note = rig.handler(0);
    let handler = move |context: Context| {
        let noting = note(context.clone());
        async move {
            match context.attempt() {
                1 => panic!("first"),
                2 => wait(999).await,
                _ => noting.await,
            }
        }
    };
    let options = retries(2).timeout(Duration::from_secs(5));
    rig.scheduler.add_with("a", ONCE, options, handler).unwrap();
    assert_eq!(rig.run(wait(200)).await, [(60, 95)]);
    assert_eq!(
        rig.reports(),
        [
            "job `a` panicked: first",
            "job `a` timed out: it took over 5s"
        ]
    );
}

#[tokio::test(start_paused = true)]
async fn the_next_occurrence_waits_for_the_retries_unless_they_may_overlap() {
    let in_order = [(60, 1, 60), (60, 2, 150), (120, 1, 150)];
    let overlapping = [(60, 1, 60), (120, 1, 120), (60, 2, 150)];
    for (may_overlap, expected) in [(false, in_order), (true, overlapping)] {
        let (rig, attempts) = (Site::new().process(), Attempts::default());
        let options = retries(1)
            .retry_delay(Duration::from_secs(90))
            .overlap(may_overlap);
        attempts.add(&rig, MINUTELY, options, 0, 2);
        rig.run(wait(160)).await;
        assert_eq!(attempts.all(), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn no_retry_begins_after_the_window() {
    let (rig, attempts) = (Rig::new(), Attempts::default());
    attempts.add(
        &rig,
        schedule!("* * * * * {max:1, window:25s}"),
        retries(9),
        0,
        99,
    );
    rig.run(wait(200)).await;
    assert_eq!(attempts.all(), [(60, 1, 60), (60, 2, 70)]);
    assert!(rig.reports()[2].ends_with("2 attempts: its window ends too soon"));
}

#[tokio::test(start_paused = true)]
async fn a_retry_outlasts_a_restart() {
    let (site, attempts) = (Site::new(), Attempts::default());
    for lifetime in [64, 30] {
        let rig = site.process();
        attempts.add(&rig, ONCE, retries(3), 0, 2);
        rig.run(wait(lifetime)).await;
    }
    assert_eq!(attempts.all(), [(60, 1, 60), (60, 2, 70)]);
}

#[tokio::test(start_paused = true)]
async fn a_run_that_dies_is_taken_over_a_lease_after_it_was_last_seen_whatever_the_clocks_say() {
    for skew in [0, 50, 3600] {
        let (site, attempts) = (Site::new(), Attempts::default());
        let mut doomed = site.process();
        doomed.scheduler = doomed.scheduler.with_replica_name("doomed");
        attempts.add(&doomed, ONCE, retries(1), 999, 0);
        kill_after(100, &doomed).await;
        site.clock.step.store(1 + skew as i64, Ordering::SeqCst);
        let heir = site.process();
        attempts.add(&heir, ONCE, retries(1), 0, 0);
        heir.run(wait(100)).await;
        assert_eq!(attempts.all(), [(60, 1, 60), (60, 2, 101 + skew + 30 + 10)]);
        assert_eq!(
            heir.reports(),
            ["job `a` lost its lease: `doomed` did not renew it in time"]
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_lease_alone_keeps_other_replicas_out_for_as_long_as_the_run_takes() {
    let (site, attempts) = (Site::new(), Attempts::default());
    let rigs = [site.process(), site.process()];
    let options = JobOptions::new()
        .lease(Duration::from_secs(6))
        .grace(Duration::MAX);
    for rig in &rigs {
        attempts.add(
            rig,
            MINUTELY,
            options.clone().missed(Missed::FireAll),
            100,
            0,
        );
    }
    tokio::join!(rigs[0].run(wait(270)), rigs[1].run(wait(270)));
    assert_eq!(attempts.all(), [(60, 1, 60), (120, 1, 160), (180, 1, 260)]);
    assert_eq!([rigs[0].reports(), rigs[1].reports()].concat(), [""; 0]);
}

#[tokio::test(start_paused = true)]
async fn a_shutdown_keeps_the_lease_and_stores_the_result_and_another_replica_goes_on() {
    let (site, attempts) = (Site::new(), Attempts::default());
    let (leaving, staying) = (site.process(), site.process());
    attempts.add(&leaving, MINUTELY, retries(3), 100, 0);
    attempts.add(&staying, MINUTELY, retries(3), 0, 0);
    let later = async {
        wait(65).await;
        staying.run(wait(105)).await
    };
    tokio::join!(leaving.run(wait(70)), later);
    assert!(
        matches!(attempts.all()[..], [(60, 1, 60), (120, 1, 160..=165)]),
        "{:?}",
        attempts.all()
    );
}

#[tokio::test(start_paused = true)]
async fn a_run_that_cannot_renew_its_lease_is_stopped_before_it_runs_out() {
    let site = Site::new();
    let rig = site.process();
    rig.scheduler
        .add_with("a", ONCE, retries(1), rig.handler(40))
        .unwrap();
    let script = async {
        wait(60).await;
        site.store.set(Health::Hanging);
        wait(29).await;
        assert_eq!(rig.count(EventKind::LeaseLost), 1);
        assert!(!rig.scheduler.jobs()[0].is_running());
        site.store.set(Health::Sound);
        wait(100).await;
    };
    assert!(matches!(rig.run(script).await[..], [(60, 140..=150)]));
}

#[tokio::test(start_paused = true)]
async fn lost_answers_cost_no_attempt_and_repeat_none() {
    let (site, attempts) = (Site::new(), Attempts::default());
    let rig = site.process();
    attempts.add(&rig, MINUTELY, retries(0), 1, 0);
    site.through(Health::LosingAnswers, &rig).await;
    let made: Vec<_> = attempts
        .all()
        .iter()
        .map(|&(scheduled, number, _)| (scheduled, number))
        .collect();
    assert_eq!(made, [(60, 1), (120, 1), (180, 1)]);
    assert_eq!(rig.reports().len(), rig.count(EventKind::StoreFailed));
}

#[tokio::test(start_paused = true)]
async fn a_run_on_request_takes_the_lease_and_gets_the_retries() {
    let (site, attempts) = (Site::new(), Attempts::default());
    let (asked, other) = (site.process(), site.process());
    attempts.add(&asked, ONCE, retries(1), 40, 2);
    attempts.add(&other, ONCE, retries(1), 40, 2);
    let script = async {
        wait(29).await;
        asked.scheduler.run_now("a");
        wait(100).await;
    };
    tokio::join!(asked.run(script), other.run(wait(70)));
    assert_eq!(
        attempts.all()[..3],
        [(30, 1, 30), (30, 2, 80), (60, 1, 120)]
    );
}

#[tokio::test(start_paused = true)]
async fn a_removed_job_still_stores_the_result_of_its_run() {
    let (site, attempts) = (Site::new(), Attempts::default());
    let rig = site.process();
    attempts.add(&rig, ONCE, retries(1), 100, 0);
    let script = async {
        wait(70).await;
        assert!(rig.scheduler.unregister("a") && rig.scheduler.jobs().is_empty());
        wait(100).await;
    };
    rig.run(script).await;
    let heir = site.process();
    attempts.add(&heir, ONCE, retries(1), 0, 0);
    heir.run(wait(100)).await;
    assert_eq!(attempts.all(), [(60, 1, 60)]);
}

#[tokio::test(start_paused = true)]
async fn only_a_record_with_an_open_run_is_closed_to_the_release_before() {
    let (site, attempts) = (Site::new(), Attempts::default());
    let rig = site.process();
    attempts.add(&rig, ONCE, retries(1), 10, 0);
    let version = || site.store.records.lock().unwrap()["a"][..9].to_owned();
    rig.run(async {
        for (after, expected) in [(10, "version=1"), (55, "version=2"), (10, "version=1")] {
            wait(after).await;
            assert_eq!(version(), expected);
        }
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn endless_lengths_are_taken() {
    let (rig, attempts) = (Site::new().process(), Attempts::default());
    let options = retries(u32::MAX)
        .retry_delay(Duration::MAX)
        .lease(Duration::MAX);
    attempts.add(&rig, MINUTELY, options.grace(Duration::MAX), 100, 99);
    rig.run(wait(500)).await;
    assert_eq!(attempts.all(), [(60, 1, 60)]);
}
