//! A real worker, on the real clock.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use apalis::layers::retry::RetryPolicy;
use apalis::prelude::*;
use apalis_cron::{CronScheduler, Schedule as _, Tick};
use const_schedule::{Matcher, Schedule, schedule};
use schedule_apalis_example::Ticks;
use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};
use tokio::time::timeout;

const EVEN_SECONDS: Schedule = schedule!("*/2 * * * * *");

struct Call {
    tick: u64,
    attempt: usize,
    at: SystemTime,
}

async fn fail_once(
    tick: Tick,
    attempt: Attempt,
    calls: Data<UnboundedSender<Call>>,
) -> Result<(), BoxDynError> {
    let attempt = attempt.current();
    calls.send(Call {
        tick: tick.get_timestamp(),
        attempt,
        at: SystemTime::now(),
    })?;
    if attempt == 1 {
        Err("not yet".into())
    } else {
        Ok(())
    }
}

#[tokio::test]
async fn each_tick_runs_and_is_retried_until_it_succeeds() {
    let (sender, mut receiver) = unbounded_channel::<Call>();
    let worker = WorkerBuilder::new("test")
        .backend(CronScheduler::new(Ticks::new(EVEN_SECONDS)))
        .retry(RetryPolicy::retries(3))
        .data(sender)
        .build(fail_once);

    let mut calls = Vec::new();
    let four_calls = async {
        while calls.len() < 4 {
            calls.push(receiver.recv().await.unwrap());
        }
    };
    tokio::select! {
        end = worker.run() => panic!("the worker ended: {end:?}"),
        waited = timeout(Duration::from_secs(60), four_calls) => waited.unwrap(),
    }

    let first = calls[0].tick;
    assert_eq!(first % 2, 0);
    let seen: Vec<_> = calls
        .iter()
        .map(|call| (call.tick - first, call.attempt))
        .collect();
    assert_eq!(seen, [(0, 1), (0, 2), (2, 1), (2, 2)]);
    for call in calls {
        // apalis sleeps on the monotonic clock, which drifts a little from this one.
        let earliest = UNIX_EPOCH + Duration::from_secs(call.tick) - Duration::from_millis(100);
        assert!(call.at >= earliest);
    }
}

#[test]
fn a_schedule_that_is_over_has_no_tick() {
    let mut ticks = Ticks::new(schedule!("0 0 0 1 1 ? 2020", dialect = quartz));
    assert_eq!(ticks.next_tick(&()), None);
}

/// The ticks of a worker that makes one run at a time, until the schedule is over.
async fn ticks_of(schedule: Schedule, takes: Duration) -> Vec<u64> {
    let (sender, mut receiver) = unbounded_channel();
    let worker = WorkerBuilder::new("test")
        .backend(CronScheduler::new(Ticks::new(schedule)))
        .concurrency(1)
        .build(move |tick: Tick| {
            let sender = sender.clone();
            async move {
                sender.send(tick.get_timestamp()).unwrap();
                tokio::time::sleep(takes).await;
            }
        });
    let mut ticks = Vec::new();
    let listen = async {
        let max = schedule.options().max().unwrap();
        while (ticks.len() as u64) < max {
            ticks.push(receiver.recv().await.unwrap());
        }
        // A worker stays up after its last tick, so only waiting shows that there is no other.
        let further = timeout(takes + Duration::from_secs(3), receiver.recv()).await;
        ticks.extend(further.ok().flatten());
    };
    tokio::select! {
        end = worker.run() => panic!("the worker ended: {end:?}"),
        waited = timeout(Duration::from_secs(60), listen) => waited.unwrap(),
    }
    ticks
}

#[tokio::test]
async fn a_job_that_outlasts_its_gap_misses_ticks_and_stops_at_its_max() {
    let ticks = ticks_of(
        schedule!("* * * * * * {max:3}"),
        Duration::from_millis(2200),
    )
    .await;
    assert_eq!(ticks.len(), 3);
    assert!(ticks[2] - ticks[0] > 2, "{ticks:?}");
}

#[tokio::test]
async fn occurrences_in_one_second_make_one_tick() {
    let schedule = schedule!("@every 500ms {max:3}").starting_at(SystemTime::now());
    let ticks = ticks_of(schedule, Duration::ZERO).await;
    assert_eq!(ticks.len(), 3);
    assert!(
        ticks.is_sorted_by(|earlier, later| earlier < later),
        "{ticks:?}"
    );
}
