//! The hooks for a run's start and end, and the metrics.

use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};

use const_schedule::schedule;
use const_schedule::tokio::{Context, JobOptions};
use metrics::{
    Counter, CounterFn, Gauge, Histogram, HistogramFn, Key, KeyName, Metadata, Recorder,
    SharedString, Unit,
};

use super::{Rig, seconds, wait};

type Lines = Arc<Mutex<Vec<String>>>;

/// Its first attempt begins five seconds late and fails. Each takes two seconds.
fn add_job(rig: &Rig) {
    let handler = |context: Context| async move {
        wait(2).await;
        if context.attempt() == 1 {
            Err("not yet")
        } else {
            Ok(())
        }
    };
    let options = JobOptions::new().retries(1);
    rig.scheduler
        .add_with("a", schedule!("* * * * *"), options, handler)
        .unwrap();
    rig.clock.step.store(65, Ordering::SeqCst);
}

#[tokio::test(start_paused = true)]
async fn the_hooks_tell_of_each_attempt() {
    let lines = Lines::default();
    let (starts, ends) = (lines.clone(), lines.clone());
    let mut rig = Rig::new();
    rig.scheduler = (rig.scheduler.with_replica_name("here"))
        .on_run_start(move |context| {
            starts
                .lock()
                .unwrap()
                .push(format!("start {}", context.attempt()))
        })
        .on_run_end(move |run| {
            let times = [run.scheduled(), run.started(), run.ended()].map(seconds);
            let (id, replica, outcome) = (run.id(), run.replica(), run.outcome());
            ends.lock().unwrap().push(format!(
                "{id} {replica} {times:?} {outcome} {}",
                run.message()
            ));
        });
    add_job(&rig);
    rig.run(wait(10)).await;
    let expected = [
        "start 1",
        "a here [60, 65, 67] failed not yet",
        "start 2",
        "a here [60, 68, 70] succeeded ",
    ];
    assert_eq!(*lines.lock().unwrap(), expected);
}

/// Writes a line for each value.
#[derive(Clone, Default)]
struct Noting {
    name: String,
    lines: Lines,
}

impl Noting {
    fn of(&self, key: &Key) -> Arc<Self> {
        let labels: Vec<_> = key.labels().map(|label| label.value()).collect();
        let (name, lines) = (format!("{}{labels:?}", key.name()), self.lines.clone());
        Arc::new(Self { name, lines })
    }
}

impl CounterFn for Noting {
    fn increment(&self, value: u64) {
        self.record(value as f64);
    }

    fn absolute(&self, _: u64) {}
}

impl HistogramFn for Noting {
    fn record(&self, value: f64) {
        self.lines
            .lock()
            .unwrap()
            .push(format!("{} {value}", self.name));
    }
}

impl Recorder for Noting {
    fn describe_counter(&self, _: KeyName, _: Option<Unit>, _: SharedString) {}
    fn describe_gauge(&self, _: KeyName, _: Option<Unit>, _: SharedString) {}
    fn describe_histogram(&self, _: KeyName, _: Option<Unit>, _: SharedString) {}

    fn register_counter(&self, key: &Key, _: &Metadata<'_>) -> Counter {
        Counter::from_arc(self.of(key))
    }

    fn register_gauge(&self, _: &Key, _: &Metadata<'_>) -> Gauge {
        Gauge::noop()
    }

    fn register_histogram(&self, key: &Key, _: &Metadata<'_>) -> Histogram {
        Histogram::from_arc(self.of(key))
    }
}

#[tokio::test(start_paused = true)]
async fn metrics_have_the_counts_the_lateness_and_the_duration() {
    let recorder = Noting::default();
    let _local = metrics::set_default_local_recorder(&recorder);
    let rig = Rig::new();
    add_job(&rig);
    rig.run(wait(10)).await;
    let expected = [
        r#"schedule_runs_started_total["a"] 1"#,
        r#"schedule_run_lateness_seconds["a"] 5"#,
        r#"schedule_runs_ended_total["a", "failed"] 1"#,
        r#"schedule_run_duration_seconds["a"] 2"#,
        r#"schedule_events_total["Failed"] 1"#,
        r#"schedule_runs_started_total["a"] 1"#,
        r#"schedule_run_lateness_seconds["a"] 0"#,
        r#"schedule_runs_ended_total["a", "succeeded"] 1"#,
        r#"schedule_run_duration_seconds["a"] 2"#,
    ];
    assert_eq!(*recorder.lines.lock().unwrap(), expected);
}
