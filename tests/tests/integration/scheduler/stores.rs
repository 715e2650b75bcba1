//! Restarts, replicas and faults, with a store in memory.

use std::sync::atomic::Ordering;

use const_schedule::tokio::{EventKind, JobOptions};
use const_schedule::{Missed, Options, OwnedSchedule, Relative, Schedule, schedule};

use super::site::{Health, Site, merged};
use super::{Rig, job, wait};

const MINUTELY: Schedule = schedule!("* * * * *");

#[tokio::test(start_paused = true)]
async fn restarts_sooner_than_the_interval_keep_its_start_and_its_jitter() {
    let site = Site::new();
    let mut runs = Vec::new();
    let mut expected_end = None;
    for _ in 0..6 {
        let rig = site.running(schedule!("@every 1h {jitter:5m}"));
        for (scheduled, end) in rig.run(wait(50 * 60)).await {
            assert_eq!(Some(end), expected_end);
            runs.push(scheduled);
        }
        expected_end = rig.scheduler.jobs()[0].next_run().map(super::seconds);
    }
    assert_eq!(runs, [3601, 7201, 10_801, 14_401]);
}

#[tokio::test(start_paused = true)]
async fn a_relative_calendar_keeps_its_first_start() {
    const THIRD_DAY: Relative = schedule!("(day (nth 3))");
    let site = Site::new();
    site.running(THIRD_DAY).run(wait(1)).await;
    site.clock.step.store(2 * 86_400 - 10, Ordering::SeqCst);
    assert_eq!(
        site.running(THIRD_DAY).scheduled(wait(20)).await,
        [2 * 86_400]
    );
}

#[tokio::test(start_paused = true)]
async fn a_parsed_rule_counts_from_its_saved_start_or_says_why_it_cannot() {
    let rule =
        |text, start| OwnedSchedule::parse_with(text, &Options::new().start_text(start)).unwrap();
    let site = Site::new();
    let every_third_day = |start| rule("FREQ=DAILY;INTERVAL=3", start);
    site.running(every_third_day("1970-01-01"))
        .run(wait(1))
        .await;
    let restarted = site.running(every_third_day("1970-01-02"));
    assert_eq!(restarted.scheduled(wait(4 * 86_400)).await, [3 * 86_400]);
    assert_eq!(restarted.reports(), [""; 0]);

    // Its steps do not line up, so it compiles only near the end of the calendar.
    let edited = site.running(rule("FREQ=SECONDLY;INTERVAL=100003;BYDAY=MO", "9999-12-01"));
    edited.run(wait(10)).await;
    assert_eq!(
        edited.reports(),
        [
            "job `a` has a warning: it cannot count from its saved start, 1970-01-01T00:00:00Z: \
          this schedule is too intricate to compile"
        ]
    );
}

#[tokio::test(start_paused = true)]
async fn downtime_is_missed_but_an_edit_or_a_disabled_spell_is_not() {
    let site = Site::new();
    site.running(schedule!("@monthly")).run(wait(600)).await;
    assert_eq!(site.running(MINUTELY).scheduled(wait(60)).await, [660]);
    wait(120).await;
    assert_eq!(site.running(MINUTELY).scheduled(wait(10)).await, [720, 780]);

    let disabled = site.process();
    disabled
        .add(
            job("a", "* * * * *").with_enabled(false),
            JobOptions::new(),
            0,
        )
        .unwrap();
    assert_eq!(disabled.scheduled(wait(600)).await, [0; 0]);
    assert_eq!(site.running(MINUTELY).scheduled(wait(60)).await, [1440]);
}

#[tokio::test(start_paused = true)]
async fn replicas_share_one_start_and_run_each_occurrence_once() {
    for text in ["@every 10s {jitter:25s, max:20}", "@every 5s-15s {max:20}"] {
        let site = Site::new();
        let replica = async |joins_after, stays_for| {
            wait(joins_after).await;
            let rig = site.process();
            rig.add(job("a", text), JobOptions::new(), 0).unwrap();
            let runs = rig.scheduled(wait(stays_for)).await;
            assert_eq!(rig.reports().len(), rig.count(EventKind::Warning));
            runs
        };
        let (first, second) = tokio::join!(replica(0, 80), replica(3, 400));
        let runs = merged(first, second);
        assert_eq!(runs.len(), 20, "{text}");
        assert!(
            runs.windows(2)
                .all(|pair| (5..=15).contains(&(pair[1] - pair[0]))),
            "{runs:?}"
        );
        assert!(
            text.contains('-') || runs.iter().all(|time| time % 10 == 1),
            "{runs:?}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn during_a_rolling_edit_both_schedules_run_and_nothing_twice() {
    let site = Site::new();
    let old = site.running(schedule!("*/2 * * * *"));
    let new = site.running(schedule!("*/3 * * * *"));
    let (first, second) = tokio::join!(old.scheduled(wait(500)), new.scheduled(wait(500)));
    assert_eq!(merged(first, second), [120, 180, 240, 360, 480]);
}

#[tokio::test(start_paused = true)]
async fn a_pause_in_one_replica_costs_the_other_nothing() {
    const JITTERY: Schedule = schedule!("* * * * * {jitter:50s}", allow = [warnings]);
    let site = Site::new();
    let steady = site.running(JITTERY);
    let pausing = site.running(JITTERY);
    let script = async {
        wait(120).await;
        pausing.scheduler.pause("a");
        wait(475).await;
    };
    let (first, second) = tokio::join!(steady.scheduled(wait(595)), pausing.scheduled(script));
    assert!(
        merged(first, second)
            .into_iter()
            .eq((1..10).map(|minute| minute * 60))
    );
}

#[tokio::test(start_paused = true)]
async fn a_failing_store_is_reported_and_retried() {
    for (health, cause) in [
        (Health::Down, "connection refused"),
        (Health::Hanging, "it gave no answer in 10s"),
        (Health::LosingAnswers, "connection reset"),
        (
            Health::RefusingSwaps,
            "it refused to change a record that nobody else has changed",
        ),
    ] {
        let site = Site::new();
        let rig = site.running(MINUTELY);
        assert_eq!(site.through(health, &rig).await, [60, 120, 180], "{cause}");
        assert_eq!(
            rig.reports()[0],
            format!("job `a` has a fault in its store: {cause}")
        );
        assert!(rig.count(EventKind::StoreFailed) < 20, "{cause}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_store_that_is_down_at_the_start_is_not_taken_for_an_empty_one() {
    const ONCE: Schedule = schedule!("* * * * * {max:1}");
    let site = Site::new();
    assert_eq!(site.running(ONCE).scheduled(wait(70)).await, [60]);
    site.store.set(Health::Down);
    let restarted = site.running(ONCE);
    assert_eq!(site.through(Health::Down, &restarted).await, [0; 0]);
    assert_eq!(restarted.scheduler.state("a").unwrap().runs(), 1);
}

#[tokio::test(start_paused = true)]
async fn a_damaged_record_is_reported_and_left_for_repair() {
    let site = Site::new();
    site.running(MINUTELY).run(wait(70)).await;
    let sound = site.store.replace("").unwrap();
    for damaged in ["", "{}", &sound[..40], &sound.replace("runs=1", "runs=0")] {
        site.store.replace(damaged);
        let rig = site.running(MINUTELY);
        assert_eq!(rig.scheduled(wait(60)).await, [0; 0]);
        assert!(
            rig.reports()[0].contains("its record is damaged"),
            "{:?}",
            rig.reports()
        );
        assert_eq!(site.store.replace(damaged).unwrap(), damaged);
    }
    let rig = site.running(MINUTELY);
    let script = async {
        wait(10).await;
        site.store.replace(&sound);
        wait(10).await;
    };
    assert_eq!(rig.scheduled(script).await, [120, 180, 240, 300]);
}

#[tokio::test(start_paused = true)]
async fn a_record_that_vanishes_repeats_nothing() {
    let site = Site::new();
    let quick = site.running(MINUTELY);
    let busy = site.process();
    busy.add(
        job("a", "* * * * *"),
        JobOptions::new().missed(Missed::FireAll),
        150,
    )
    .unwrap();
    let script = async {
        wait(65).await;
        let runs = quick.scheduled(wait(120)).await;
        site.store.records.lock().unwrap().clear();
        runs
    };
    let (first, second) = tokio::join!(busy.scheduled(wait(250)), script);
    assert_eq!((first, second), (vec![60, 240], vec![120, 180]));
    assert!(busy.reports()[0].contains("its record is gone"));
}

#[tokio::test(start_paused = true)]
async fn a_claim_under_way_at_shutdown_is_run() {
    let site = Site::new();
    site.store.set(Health::Slow);
    assert_eq!(site.running(MINUTELY).run(wait(61)).await, [(60, 65)]);
}

#[tokio::test(start_paused = true)]
async fn a_claim_whose_answer_is_lost_just_before_shutdown_is_run() {
    let site = Site::new();
    let script = async {
        wait(58).await;
        site.store.set(Health::LosingAnswers);
        tokio::time::sleep(std::time::Duration::from_millis(1050)).await;
    };
    assert_eq!(site.running(MINUTELY).scheduled(script).await, [60]);
}

#[tokio::test(start_paused = true)]
async fn a_claim_under_way_in_a_dropped_loop_is_run_by_the_next() {
    let site = Site::new();
    site.store.set(Health::Slow);
    let rig = site.running(MINUTELY);
    tokio::select! {
        _ = rig.run(std::future::pending::<()>()) => unreachable!(),
        () = wait(61) => {}
    }
    assert_eq!(rig.run(wait(10)).await, [(60, 62)]);
}

#[tokio::test(start_paused = true)]
async fn a_saved_state_seeds_an_empty_store() {
    const TWICE: Schedule = schedule!("* * * * * {max:2}");
    let site = Site::new();
    let alone = Rig::on(&site.clock);
    alone.add_schedule(TWICE, JobOptions::new());
    alone.run(wait(70)).await;
    let saved = alone.scheduler.state("a").unwrap();
    for expected in [&[120][..], &[]] {
        let rig = site.process();
        rig.add_schedule(TWICE, JobOptions::new().resume(saved));
        assert_eq!(rig.scheduled(wait(200)).await, expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_record_of_version_1_opens_whole() {
    let site = Site::new();
    site.store
        .replace(include_str!("../../../samples/record-1.txt").trim_end());
    let rig = site.running(schedule!("@every 1m {jitter:20s, max:3}"));
    assert_eq!(rig.run(wait(300)).await, [(185, 197)]);
}
