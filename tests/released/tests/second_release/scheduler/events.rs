//! What the scheduler reports.

use std::time::{Duration, SystemTime};

use const_schedule::tokio::{Context, EventKind, JobOptions, RegisterError};
use const_schedule::{Missed, OwnedSchedule, schedule};

use super::{Process, minute, wait};

schedule! { struct TenMinutes = "*/10 * * * *"; }

#[tokio::test(start_paused = true)]
async fn a_run_that_goes_wrong_is_reported_and_the_job_goes_on() -> Result<(), RegisterError> {
    async fn panics(_: Context) {
        panic!("out of paper");
    }
    let process = Process::at_minute(1);
    let scheduler = &process.scheduler;
    let hurried = JobOptions::new().timeout(Duration::from_secs(30));
    scheduler.add("fails", TenMinutes, |_| async { Err::<(), _>("out of ink") })?;
    scheduler.add("panics", TenMinutes, panics)?;
    scheduler.add_with("dawdles", TenMinutes, hurried, |_| wait(5))?;
    scheduler.run_until(wait(25)).await;

    let events = process.events();
    assert_eq!(events.len(), 6);
    for (id, kind, details) in [
        ("fails", EventKind::Failed, Some("out of ink")),
        ("panics", EventKind::Panicked, Some("out of paper")),
        ("dawdles", EventKind::TimedOut, None),
    ] {
        let own: Vec<_> = events.iter().filter(|event| event.id() == id).collect();
        let scheduled: Vec<Option<SystemTime>> = own.iter().map(|event| event.scheduled()).collect();
        assert_eq!(scheduled, [Some(minute(10)), Some(minute(20))]);
        assert_eq!(own[0].kind(), kind);
        assert!(own[0].to_string().contains(id));
        let message: &str = own[0].message();
        assert!(details.is_none_or(|details| message.contains(details)), "{message}");
    }
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn the_grace_period_says_what_is_late_or_skipped() -> Result<(), RegisterError> {
    let skip = JobOptions::new().missed(Missed::Skip);
    for (options, runs, kinds) in [
        (JobOptions::new(), &[10][..], &[EventKind::Late][..]),
        (skip.clone(), &[], &[EventKind::Skipped]),
        (skip.grace(Duration::from_mins(5)), &[10], &[]),
    ] {
        let process = Process::at_minute(1);
        process.scheduler.add_with("report", TenMinutes, options, process.note())?;
        wait(12).await;
        process.scheduler.run_until(wait(1)).await;
        assert_eq!(process.runs("report"), runs);
        assert_eq!(process.event_kinds(), kinds);
    }
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn a_schedule_with_a_warning_is_accepted() -> Result<(), RegisterError> {
    let process = Process::at_minute(1);
    let never: OwnedSchedule = "0 0 30 2 *".parse().unwrap();
    process.scheduler.add("never", never, process.note())?;
    process.scheduler.run_until(wait(1)).await;
    assert_eq!(process.event_kinds(), [EventKind::Warning]);
    assert_eq!(process.events()[0].scheduled(), None);
    Ok(())
}
