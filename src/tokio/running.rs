//! The task of one attempt at a run.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use core::any::Any;
use core::future::poll_fn;
use core::pin::pin;
use core::task::Poll;
use core::time::Duration;
use std::panic::{AssertUnwindSafe, catch_unwind};

use tokio::time::{Instant, timeout};

use super::backend::LoggedRun;
use super::clock::system_time;
use super::context::ShutdownSignal;
use super::handler::Handler;
use super::job::Launch;
use super::lease::LeaseWatch;
use super::reporter::{in_span, survive};
use super::scheduler::Shared;
use super::{Context, Run, RunOutcome, Scheduler};

/// How an attempt ended, and what went wrong.
type Ending = (RunOutcome, String);

/// An attempt that has begun.
#[derive(Clone)]
pub(super) struct Begun {
    pub context: Context,
    /// As if it had been aborted at once.
    logged: LoggedRun,
    at: Instant,
}

impl Begun {
    /// Its length is measured on the monotonic clock, so it never ends before it began.
    pub fn ended(&self, (outcome, message): Ending) -> Run {
        let logged = LoggedRun {
            ended: self.logged.started + self.at.elapsed().as_millis() as i64,
            outcome,
            message,
            ..self.logged.clone()
        };
        let id = self.context.identity.id.clone();
        Run { id, logged }
    }
}

/// Reports the start of an attempt, and gives the task that makes it.
pub(super) fn begin(
    launch: Launch,
    scheduler: &Scheduler,
    replica_name: &str,
    shutdown: Arc<ShutdownSignal>,
) -> (Begun, impl Future<Output = Run> + use<>) {
    let now = scheduler.clock.now().unwrap_or(launch.due);
    let context = Context {
        identity: launch.identity,
        scheduled: system_time(launch.scheduled),
        attempt: launch.attempt,
        state: launch.state,
        shutdown,
    };
    scheduler
        .reporter
        .report_start(&context, now.millis_since(launch.due));
    let begun = Begun {
        context,
        logged: LoggedRun {
            number: 0,
            scheduled: launch.scheduled.to_unix(),
            started: now.to_unix(),
            ended: now.to_unix(),
            attempt: launch.attempt,
            replica: replica_name.into(),
            outcome: RunOutcome::Aborted,
            message: String::new(),
        },
        at: Instant::now(),
    };
    let slot = Slot {
        shared: scheduler.shared.clone(),
        token: launch.token,
        begun: begun.clone(),
        result: None,
    };
    let (handler, limit, lease) = (launch.handler, launch.timeout, launch.lease);
    let task = async move {
        let context = slot.begun.context.clone();
        let ending = catch_panic(attempt(handler, context, limit, lease)).await;
        slot.end(ending)
    };
    let task = in_span(&begun.context, task);
    (begun, task)
}

async fn attempt(
    handler: Handler,
    context: Context,
    limit: Option<Duration>,
    lease: Option<LeaseWatch>,
) -> Ending {
    let running = async {
        let result = match limit {
            None => handler(context).await,
            Some(limit) => match timeout(limit, handler(context)).await {
                Ok(result) => result,
                Err(_) => return (RunOutcome::TimedOut, format!("it took over {limit:?}")),
            },
        };
        match result {
            Ok(()) => (RunOutcome::Succeeded, String::new()),
            Err(message) => (RunOutcome::Failed, message),
        }
    };
    let Some(lease) = lease else {
        return running.await;
    };
    let lost = || {
        (
            RunOutcome::Lost,
            "it could not be renewed, so the run was stopped".into(),
        )
    };
    lease.guard(running).await.unwrap_or_else(lost)
}

async fn catch_panic(attempt: impl Future<Output = Ending>) -> Ending {
    let mut attempt = pin!(attempt);
    poll_fn(|waker| {
        let poll = catch_unwind(AssertUnwindSafe(|| attempt.as_mut().poll(waker)));
        poll.unwrap_or_else(|payload| Poll::Ready((RunOutcome::Panicked, panic_message(payload))))
    })
    .await
}

fn panic_message(payload: Box<dyn Any + Send>) -> String {
    match payload.downcast::<String>() {
        Ok(message) => *message,
        Err(payload) => payload
            .downcast_ref::<&str>()
            .copied()
            .unwrap_or_default()
            .into(),
    }
}

/// Counts a run as going until its future is dropped, which can be well after it is aborted.
struct Slot {
    shared: Arc<Shared>,
    token: u64,
    begun: Begun,
    result: Option<LoggedRun>,
}

impl Slot {
    fn end(mut self, ending: Ending) -> Run {
        let run = self.begun.ended(ending);
        self.result = Some(run.logged.clone());
        run
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        let aborted = || {
            self.begun
                .ended((RunOutcome::Aborted, "its scheduler stopped".into()))
        };
        let result = self.result.take().unwrap_or_else(|| aborted().logged);
        let id = self.begun.context.id();
        let retired = self.shared.registry().end_run(id, self.token, result);
        survive(|| drop(retired));
        self.shared.changed.notify_waiters();
    }
}
