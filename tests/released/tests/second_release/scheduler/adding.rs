//! What `add` takes, and the new options.

use std::error::Error;
use std::sync::Arc;

use const_schedule::tokio::{Context, JobOptions, JobSchedule, Outcome, RegisterError, Scheduler};
use const_schedule::{Matcher, OwnedSchedule, Schedule, schedule};

use super::{Process, minute, wait};

static SHARED: Schedule = schedule!("*/10 * * * *");
schedule! { struct TenMinutes = "*/10 * * * *"; }

fn add_any_matcher(process: &Process, id: &str, schedule: impl Matcher + Send + Sync + 'static) {
    process.scheduler.add(id, schedule, process.note()).unwrap();
}

fn add_any_job<S: JobSchedule, F>(
    scheduler: &Scheduler,
    schedule: S,
    handler: fn(Context) -> F,
) -> Result<(), RegisterError>
where
    F: Future + Send + 'static,
    F::Output: Outcome,
{
    scheduler.add_with("generic", schedule, JobOptions::default(), handler)
}

#[tokio::test(start_paused = true)]
async fn a_job_has_any_id_and_any_schedule() -> Result<(), Box<dyn Error>> {
    let process = Process::at_minute(1);
    let scheduler = &process.scheduler;
    let owned: OwnedSchedule = "*/10 * * * *".parse()?;
    scheduler.add("constant", schedule!("*/10 * * * *"), process.note())?;
    scheduler.add(String::from("tenant:42/Zoë"), TenMinutes, process.note())?;
    scheduler.add(&String::from(""), &SHARED, process.note())?;
    scheduler.add("owned", owned.clone(), process.note())?;
    scheduler.add("relative", schedule!("@every 10m"), process.note())?;
    add_any_matcher(&process, "boxed", Box::new(owned.clone()));
    add_any_matcher(&process, "shared", Arc::new(owned));
    let again = scheduler.add("owned", TenMinutes, process.note());
    assert_eq!(again, Err(RegisterError::DuplicateId("owned".into())));

    scheduler.run_until(wait(25)).await;
    for id in ["constant", "tenant:42/Zoë", "", "owned", "boxed", "shared"] {
        assert_eq!(process.runs(id), [10, 20], "{id}");
    }
    assert_eq!(process.runs("relative"), [11, 21]);
    assert_eq!(process.event_kinds(), []);
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn a_handler_returns_nothing_or_a_result() -> Result<(), RegisterError> {
    async fn boxed_error(_: Context) -> Result<(), Box<dyn Error>> {
        Ok(())
    }
    let process = Process::at_minute(1);
    let scheduler = &process.scheduler;
    scheduler.add("unit", TenMinutes, |_| async {})?;
    scheduler.add("function", TenMinutes, boxed_error)?;
    scheduler.add("value", TenMinutes, |context| async move { u8::try_from(context.id().len()) })?;
    scheduler.add("async closure", TenMinutes, async |_| Ok::<_, String>(()))?;
    add_any_job(scheduler, schedule!("@every 9m"), boxed_error)?;

    scheduler.run_until(wait(10)).await;
    assert_eq!(scheduler.jobs().iter().map(|job| job.state().runs()).collect::<Vec<_>>(), [1; 5]);
    assert_eq!(process.event_kinds(), []);
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn a_job_that_replaces_another_keeps_its_count() -> Result<(), RegisterError> {
    let process = Process::at_minute(1);
    let scheduler = &process.scheduler;
    scheduler.add("report", TenMinutes, process.note())?;
    scheduler.run_until(wait(10)).await;

    let options = JobOptions::new().replace(true);
    scheduler.add_with("report", schedule!("*/7 * * * * {max:3}"), options, process.note())?;
    scheduler.run_until(wait(30)).await;
    assert_eq!(process.runs("report"), [10, 14, 21]);
    Ok(())
}

#[tokio::test(start_paused = true)]
async fn a_job_is_read_in_the_callers_zone() -> Result<(), Box<dyn Error>> {
    let process = Process::at_minute(1);
    let scheduler = &process.scheduler;
    let paris = JobOptions::new().in_chrono_zone(chrono::FixedOffset::east_opt(3600).unwrap());
    let tokyo = JobOptions::new().in_jiff_zone(jiff::tz::TimeZone::get("Asia/Tokyo")?);
    scheduler.add_with("chrono", schedule!("0 12 * * *"), paris, process.note())?;
    scheduler.add_with("jiff", schedule!("0 12 * * *"), tokyo.clone(), process.note())?;
    scheduler.add_with("own zone", schedule!("TZ=UTC 0 12 * * *"), tokyo, process.note())?;

    let next_runs: Vec<_> = scheduler.jobs().iter().map(|job| job.next_run()).collect();
    assert_eq!(next_runs, [11, 3, 12].map(|hour| Some(minute(hour * 60))));
    Ok(())
}
