//! Giving a scheduler the stored jobs that it has handlers for.

use alloc::string::String;
use alloc::sync::Arc;
use core::sync::atomic::{AtomicBool, Ordering};
use std::collections::HashMap;
use std::sync::{PoisonError, RwLock};

use super::stored::first_after;
use super::stored_job::Definition;
use crate::OwnedSchedule;
use crate::tokio::backend::{Backend, Entry};
use crate::tokio::context::Identity;
use crate::tokio::handler::Handler;
use crate::tokio::job::Job;
use crate::tokio::job_schedule::AnySchedule;
use crate::tokio::store::in_time;
use crate::tokio::{Event, EventKind, JobOptions, Scheduler};

const PAGE: usize = 5000;

/// How the stored jobs of one kind are run.
pub(crate) struct Kind {
    name: Arc<str>,
    handler: Handler,
    options: JobOptions,
    /// A pointer, so that a program that handles no kind does not link the parser.
    parse: fn(&Definition) -> Result<OwnedSchedule, String>,
}

impl Kind {
    pub fn new(name: &str, handler: Handler, options: JobOptions) -> Self {
        Self {
            name: name.into(),
            handler,
            options,
            parse: Definition::parse,
        }
    }
}

#[derive(Default)]
pub(crate) struct Handlers {
    kinds: RwLock<HashMap<Arc<str>, Arc<Kind>>>,
    has_news: AtomicBool,
}

impl Handlers {
    /// Says whether the kind had no handler yet.
    pub fn add(&self, kind: &Arc<Kind>) -> bool {
        let mut kinds = self.kinds.write().unwrap_or_else(PoisonError::into_inner);
        let is_new = !kinds.contains_key(&kind.name);
        if is_new {
            kinds.insert(kind.name.clone(), kind.clone());
            self.has_news.store(true, Ordering::SeqCst);
        }
        is_new
    }

    /// Whether one was added since the last call.
    pub fn take_news(&self) -> bool {
        self.has_news.swap(false, Ordering::SeqCst)
    }

    fn get(&self, name: &str) -> Option<Arc<Kind>> {
        let kinds = self.kinds.read().unwrap_or_else(PoisonError::into_inner);
        kinds.get(name).cloned()
    }

    fn is_empty(&self) -> bool {
        self.kinds.read().is_ok_and(|kinds| kinds.is_empty())
    }
}

pub(super) async fn load_all(scheduler: &Scheduler, backend: &dyn Backend) -> Result<(), String> {
    let mut from = Some(String::new()).filter(|_| !scheduler.shared.handlers.is_empty());
    while let Some(first) = from {
        let page = in_time(backend.list(&first, PAGE)).await?;
        from = page.get(PAGE - 1).map(|last| first_after(&last.id));
        for entry in page {
            load(scheduler, entry);
            tokio::task::coop::consume_budget().await;
        }
    }
    Ok(())
}

/// Adds, replaces or removes the job, if the entry is that of a stored one.
pub(super) fn load(scheduler: &Scheduler, entry: Entry) {
    let Some(text) = entry.definition else { return };
    let id = Arc::from(entry.id);
    if let Err(cause) = Definition::from_text(&text).and_then(|found| define(scheduler, &id, found))
    {
        let event = Event::new(&id, EventKind::StoreFailed, None, cause);
        scheduler.update(|registry, effects| registry.report([event], effects));
    }
}

fn define(scheduler: &Scheduler, id: &Arc<str>, definition: Definition) -> Result<(), String> {
    let mut registry = scheduler.shared.registry();
    let is_stored = registry.stored_ids.contains(id);
    let is_in_code = !is_stored && registry.state(id).is_some();
    let is_known = registry
        .job(id)
        .is_some_and(|job| !job.is_retired && job.revision == Some(definition.revision));
    drop(registry);
    let Some(kind) = scheduler.shared.handlers.get(&definition.kind) else {
        if is_stored {
            scheduler.unregister(id);
        }
        return Ok(());
    };
    if is_in_code {
        return Err("a job in code has the id of this stored job, and runs in its place".into());
    } else if is_known {
        return Ok(());
    }
    let now = scheduler.clock.system_time();
    let schedule = AnySchedule::new((kind.parse)(&definition)?, kind.options.zone.clone(), now);
    let identity = Identity {
        kind: Some(kind.name.clone()),
        payload: definition.payload.into(),
        ..Identity::new(id.clone(), &schedule)
    };
    let mut job = Job::new(identity, kind.handler.clone(), schedule, &kind.options);
    job.revision = Some(definition.revision);
    scheduler.update(|registry, effects| {
        effects.finished.extend(registry.insert(job));
        registry.begin(id);
    });
    Ok(())
}
