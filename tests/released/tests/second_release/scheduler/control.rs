//! Listing, pausing and stopping jobs.

use std::sync::Arc;
use std::time::{Duration, SystemTime};

use const_schedule::tokio::{Context, EventKind, JobStatus, RegisterError};
use const_schedule::{TriggerDefinition, TriggerState, schedule};

use super::{Process, minute, wait};

#[tokio::test(start_paused = true)]
async fn jobs_are_listed_in_the_order_of_their_ids() -> Result<(), RegisterError> {
    let process = Process::at_minute(1);
    let scheduler = &process.scheduler;
    let disabled = TriggerDefinition::new("disabled", "@hourly").unwrap().with_enabled(false);
    scheduler.add("slow", schedule!("*/10 * * * *"), |_| wait(5))?;
    scheduler.register(disabled, process.note())?;

    let mut jobs: Vec<JobStatus> = Vec::new();
    scheduler.run_until(async {
        wait(10).await;
        jobs = scheduler.jobs();
    }).await;
    let [disabled, slow] = &jobs[..] else { panic!("{jobs:?}") };
    let (id, next_run, state): (&str, Option<SystemTime>, TriggerState) = (slow.id(), slow.next_run(), slow.state());
    assert_eq!((id, next_run, state.runs()), ("slow", Some(minute(20)), 1));
    assert!(slow.is_running() && !slow.is_paused());
    assert_eq!((disabled.id(), disabled.next_run()), ("disabled", None));
    assert!(disabled.is_paused() && !disabled.is_running());

    assert!(scheduler.resume("disabled"));
    assert_eq!(scheduler.jobs()[0].next_run(), Some(minute(60)));
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn a_paused_job_misses_nothing_and_can_be_run_by_hand() -> Result<(), RegisterError> {
    let process = Process::at_minute(1);
    let scheduler = process.scheduler.clone();
    scheduler.add("report", schedule!("*/10 * * * *"), process.note())?;

    process.scheduler.run_until(async {
        assert!(scheduler.pause("report"));
        wait(22).await;
        assert!(scheduler.run_now("report"));
        wait(10).await;
        assert!(scheduler.resume("report"));
        wait(10).await;
    }).await;
    assert_eq!(process.runs("report"), [23, 40]);
    assert_eq!(scheduler.state("report").unwrap().runs(), 1);
    assert_eq!([scheduler.pause("other"), scheduler.resume("other"), scheduler.run_now("other")], [false; 3]);
    assert_eq!(process.event_kinds(), []);
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn a_run_sees_the_shutdown_or_is_aborted() -> Result<(), RegisterError> {
    let process = Process::at_minute(1).with(|scheduler| scheduler.with_shutdown_timeout(Duration::from_secs(30)));
    let scheduler = process.scheduler.clone();
    let note = Arc::new(process.note());
    scheduler.add("deaf", schedule!("@once +1m"), |_| wait(60))?;
    scheduler.add("polite", schedule!("@once +1m"), move |context: Context| {
        let note = note.clone();
        async move {
            assert!(!context.is_shutting_down());
            let () = context.shutting_down().await;
            assert!(context.is_shutting_down());
            note(context).await;
        }
    })?;

    tokio::spawn(async move { scheduler.run_until(wait(5)).await }).await.unwrap();
    assert_eq!(process.runs("polite"), [2]);
    assert_eq!(process.event_kinds(), [EventKind::Aborted]);
    assert_eq!(process.events()[0].id(), "deaf");
    Ok(())
}
