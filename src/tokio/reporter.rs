//! Where events go. Nothing that goes wrong here may stop the scheduler.

use alloc::string::String;
use alloc::sync::Arc;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::running::Begun;
use super::{Context, Event, EventKind, JobPanic, Run, RunOutcome};

type Hook<T> = Option<Arc<dyn Fn(T) + Send + Sync>>;

#[derive(Clone, Default)]
pub(super) struct Reporter {
    pub on_event: Hook<Event>,
    pub on_panic: Hook<JobPanic>,
    pub on_run_start: Hook<Context>,
    pub on_run_end: Hook<Run>,
}

impl Reporter {
    pub fn report(&self, event: Event) {
        #[cfg(feature = "metrics")]
        survive(|| super::metrics::count_event(&event));
        let is_traced = survive(|| trace(&event)).unwrap_or(false);
        let is_routine = matches!(event.kind, EventKind::Skipped | EventKind::Late);
        let has_own_hook = event.kind == EventKind::Panicked && self.on_panic.is_some();
        if let Some(on_event) = &self.on_event {
            survive(|| on_event(event));
        } else if !is_traced && !is_routine && !has_own_hook {
            // `eprintln!` would panic if standard error is closed, and there is nowhere else to say
            // so.
            let _ = writeln!(std::io::stderr(), "{event}");
        }
    }

    #[cfg_attr(
        not(feature = "metrics"),
        expect(unused_variables, reason = "only metrics have it")
    )]
    pub fn report_start(&self, context: &Context, millis_late: i64) {
        #[cfg(feature = "metrics")]
        survive(|| super::metrics::count_start(context, millis_late));
        if let Some(on_run_start) = &self.on_run_start {
            survive(|| on_run_start(context.clone()));
        }
    }

    pub fn report_end(&self, begun: &Begun, run: &Run) {
        let context = &begun.context;
        #[cfg(feature = "metrics")]
        survive(|| super::metrics::count_end(context, run));
        if let Some(on_run_end) = &self.on_run_end {
            survive(|| on_run_end(run.clone()));
        }
        let kind = match run.outcome() {
            RunOutcome::Succeeded => return,
            RunOutcome::Failed => EventKind::Failed,
            RunOutcome::Panicked => EventKind::Panicked,
            RunOutcome::TimedOut => EventKind::TimedOut,
            RunOutcome::Aborted => EventKind::Aborted,
            RunOutcome::Lost => EventKind::LeaseLost,
        };
        let (id, message) = (&context.identity.id, String::from(run.message()));
        self.report(Event::new(
            id,
            kind,
            Some(context.scheduled),
            message.clone(),
        ));
        if let (EventKind::Panicked, Some(on_panic)) = (kind, &self.on_panic) {
            let context = context.clone();
            survive(|| on_panic(JobPanic { context, message }));
        }
    }
}

/// Runs a user's code. The process's panic hook has already shown any panic.
pub(super) fn survive<T>(code: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(code)).ok()
}

/// Says whether a subscriber was listening.
#[cfg(feature = "tracing")]
fn trace(event: &Event) -> bool {
    const TARGET: &str = "const_schedule";
    let job = event.id();
    let kind = event.kind;
    if matches!(
        kind,
        EventKind::Warning | EventKind::Skipped | EventKind::Late | EventKind::UnknownYear
    ) {
        tracing::warn!(target: TARGET, job, ?kind, "{event}");
    } else {
        tracing::error!(target: TARGET, job, ?kind, "{event}");
    }
    tracing::event_enabled!(target: TARGET, tracing::Level::ERROR)
}

#[cfg(not(feature = "tracing"))]
fn trace(_event: &Event) -> bool {
    false
}

/// Puts what a handler logs in a span that names its job.
#[cfg(feature = "tracing")]
pub(super) fn in_span<F: Future>(
    context: &Context,
    run: F,
) -> impl Future<Output = F::Output> + use<F> {
    use crate::standalone::Rfc3339;
    use crate::time_point::Sealed;

    let scheduled = context.scheduled.milli().unwrap_or_default();
    let span = tracing::info_span!(
        target: "const_schedule",
        "run",
        job = context.id(),
        scheduled = %Rfc3339(scheduled),
    );
    tracing::Instrument::instrument(run, span)
}

#[cfg(not(feature = "tracing"))]
pub(super) fn in_span<F: Future>(_context: &Context, run: F) -> F {
    run
}
