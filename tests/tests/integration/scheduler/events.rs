//! What is reported, and that reporting cannot stop the scheduler.

use std::fmt::{Debug, Write};
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use const_schedule::schedule;
use const_schedule::tokio::{EventKind, JobOptions, Scheduler};
use tracing::span;

use super::{Clock, Rig, job, seconds, wait};

#[tokio::test(start_paused = true)]
async fn a_run_is_dropped_at_its_timeout_and_the_job_goes_on() {
    let rig = Rig::new();
    let options = JobOptions::new().timeout(Duration::from_secs(10));
    rig.add(job("a", "* * * * *"), options, 11).unwrap();
    assert_eq!(rig.run(wait(140)).await, []);
    assert_eq!(rig.reports(), ["job `a` timed out: it took over 10s"; 2]);
    assert_eq!(
        rig.events.lock().unwrap()[1].scheduled().map(seconds),
        Some(120)
    );
}

#[tokio::test(start_paused = true)]
async fn skipped_and_late_runs_are_reported() {
    let rig = Rig::new();
    rig.add_schedule(schedule!("@hourly"), JobOptions::new());
    rig.clock.step.store(4 * 3600 + 300, Ordering::SeqCst);
    assert_eq!(rig.scheduled(wait(3400)).await, [4 * 3600, 5 * 3600]);
    let expected = [
        "job `a` was skipped: it is too late for the runs from 1970-01-01T01:00:00Z to \
         1970-01-01T03:00:00Z",
        "job `a` is late: the run of 1970-01-01T04:00:00Z begins 5m late",
    ];
    assert_eq!(rig.reports(), expected);
}

#[tokio::test(start_paused = true)]
async fn a_warning_is_reported_and_the_job_accepted() {
    let rig = Rig::new();
    rig.add(job("never", "0 0 30 2 *"), JobOptions::new(), 0)
        .unwrap();
    rig.add_schedule(schedule_tests::parse("0 0 31 4 *"), JobOptions::new());
    assert_eq!(
        (rig.count(EventKind::Warning), rig.scheduler.jobs().len()),
        (2, 2)
    );
    assert!(
        rig.reports()
            .iter()
            .all(|report| report.contains("never fires"))
    );
}

#[tokio::test(start_paused = true)]
async fn a_panic_in_a_hook_is_survived() {
    let mut rig = Rig::new();
    rig.scheduler = rig
        .scheduler
        .on_panic(|_| panic!("hook"))
        .on_event(|_| panic!("hook"));
    rig.scheduler
        .add("bad", schedule!("* * * * *"), |_| async { panic!("job") })
        .unwrap();
    rig.add_schedule(schedule!("* * * * *"), JobOptions::new());
    assert_eq!(rig.scheduled(wait(200)).await, [60, 120, 180]);
}

#[tokio::test(start_paused = true)]
async fn with_no_hook_a_panicking_job_runs_again() {
    let scheduler = Scheduler::new().with_clock(Clock::new().reader());
    scheduler
        .add("bad", schedule!("* * * * *"), |_| async { panic!("job") })
        .unwrap();
    scheduler.run_until(wait(200)).await;
    assert_eq!(scheduler.state("bad").unwrap().runs(), 3);
}

#[test]
fn standard_error_is_the_default_and_may_be_closed() {
    let test = "scheduler::events::with_no_hook_a_panicking_job_runs_again";
    let mut command = std::process::Command::new(std::env::current_exe().unwrap());
    command.args(["--exact", test, "--nocapture"]);
    let open = command.output().unwrap();
    assert!(String::from_utf8_lossy(&open.stderr).contains("job `bad` panicked: job"));

    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let closed = command.stderr(writer).output().unwrap();
    assert!(String::from_utf8_lossy(&closed.stdout).contains("1 passed"));
}

/// Writes a line for each span and event.
#[derive(Clone, Default)]
struct Lines(Arc<Mutex<Vec<String>>>);

impl Lines {
    fn add(&self, head: impl ToString, record: impl FnOnce(&mut dyn tracing::field::Visit)) {
        let mut line = head.to_string();
        record(&mut |field: &tracing::field::Field, value: &dyn Debug| {
            write!(line, " {field}={value:?}").unwrap();
        });
        self.0.lock().unwrap().push(line);
    }
}

impl tracing::Subscriber for Lines {
    fn enabled(&self, _: &tracing::Metadata<'_>) -> bool {
        true
    }

    fn new_span(&self, span: &span::Attributes<'_>) -> span::Id {
        self.add(span.metadata().name(), |visitor| span.record(visitor));
        span::Id::from_u64(1)
    }

    fn event(&self, event: &tracing::Event<'_>) {
        self.add(event.metadata().level(), |visitor| event.record(visitor));
    }

    fn record(&self, _: &span::Id, _: &span::Record<'_>) {}
    fn record_follows_from(&self, _: &span::Id, _: &span::Id) {}
    fn enter(&self, _: &span::Id) {}
    fn exit(&self, _: &span::Id) {}
}

#[tokio::test(start_paused = true)]
async fn runs_and_events_reach_tracing() {
    let lines = Lines::default();
    // With a lone subscriber, `tracing` caches the interest of whichever thread comes first.
    let _second = tracing::Dispatch::new(Lines::default());
    let _default = tracing::subscriber::set_default(lines.clone());
    let rig = Rig::new();
    rig.scheduler
        .add("a", schedule!("* * * * *"), |_| async {
            Err::<(), _>("no disk")
        })
        .unwrap();
    rig.run(wait(70)).await;
    let expected = [
        r#"run job="a" scheduled=1970-01-01T00:01:00Z"#,
        r#"ERROR message=job `a` failed: no disk job="a" kind=Failed"#,
    ];
    assert_eq!(*lines.0.lock().unwrap(), expected);
}

#[tokio::test(start_paused = true)]
async fn runs_outside_the_known_years_are_made_and_reported_once() {
    let rig = Rig::new();
    rig.add_schedule(
        schedule!("* * * * * except nyse_holidays"),
        JobOptions::new(),
    );
    assert_eq!(rig.scheduled(wait(200)).await, [60, 120, 180]);
    let expected = "job `a` runs outside its calendars: the run of 1970-01-01T00:01:00Z may fall \
        on a holiday, since they are known only from 2000 to 2199";
    assert_eq!(rig.reports(), [expected]);
}
