//! Feature `tracing`.

use std::cell::{Cell, RefCell};

use const_schedule::schedule;
use tracing::span::{Attributes, Id, Record};
use tracing::{Event, Metadata, Subscriber};

use super::{Process, wait};

// A test's runtime has one thread, so these keep the tests apart.
thread_local! {
    static OPEN_SPANS: Cell<usize> = const { Cell::new(0) };
    static LOGGED: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

struct Log;

impl Subscriber for Log {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.target() == "const_schedule"
    }

    fn event(&self, event: &Event<'_>) {
        LOGGED.with_borrow_mut(|logged| logged.push(format!("{event:?}")));
    }

    fn enter(&self, _: &Id) {
        OPEN_SPANS.set(OPEN_SPANS.get() + 1);
    }

    fn exit(&self, _: &Id) {
        OPEN_SPANS.set(OPEN_SPANS.get() - 1);
    }

    fn new_span(&self, _: &Attributes<'_>) -> Id {
        Id::from_u64(1)
    }

    fn record(&self, _: &Id, _: &Record<'_>) {}

    fn record_follows_from(&self, _: &Id, _: &Id) {}
}

#[tokio::test(start_paused = true)]
async fn a_run_has_a_span_and_its_events_are_logged() {
    tracing::subscriber::set_global_default(Log).unwrap();
    let process = Process::at_minute(1);
    let fail = |_| async { Err::<(), _>(format!("in a span: {}", OPEN_SPANS.get() > 0)) };
    process.scheduler.add("report", schedule!("@once +1m"), fail).unwrap();
    process.scheduler.run_until(wait(2)).await;

    let logged = LOGGED.take();
    assert!(logged.iter().any(|line| line.contains("in a span: true")), "{logged:?}");
}
