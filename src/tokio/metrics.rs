//! Counts and times for the `metrics` crate.

use alloc::format;
use alloc::string::String;

use metrics::{counter, histogram};

use super::{Context, Event, Run};

pub(super) fn count_start(context: &Context, millis_late: i64) {
    counter!("schedule_runs_started_total", "job" => label(context)).increment(1);
    let seconds = millis_late.max(0) as f64 / 1000.0;
    histogram!("schedule_run_lateness_seconds", "job" => label(context)).record(seconds);
}

pub(super) fn count_end(context: &Context, run: &Run) {
    let outcome = run.outcome().name();
    counter!("schedule_runs_ended_total", "job" => label(context), "outcome" => outcome)
        .increment(1);
    let length = run
        .ended()
        .duration_since(run.started())
        .unwrap_or_default();
    histogram!("schedule_run_duration_seconds", "job" => label(context)).record(length);
}

pub(super) fn count_event(event: &Event) {
    counter!("schedule_events_total", "kind" => format!("{:?}", event.kind())).increment(1);
}

/// Stored jobs go by their kind, since there is no limit to their ids.
fn label(context: &Context) -> String {
    context.kind().unwrap_or(context.id()).into()
}
