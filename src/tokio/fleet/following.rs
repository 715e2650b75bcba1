//! How a scheduler follows the changes that are made to its fleet.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::time::Duration;
use std::collections::HashSet;

use crate::tokio::backend::{Backend, Entry, fnv_1a};
use crate::tokio::registry::Registry;
use crate::tokio::store::in_time;
use crate::tokio::{Event, EventKind, Scheduler};

const PAUSE: Duration = Duration::from_millis(500);

/// Asks the store for changes until it is dropped.
pub(crate) async fn follow(scheduler: Scheduler) {
    let store = scheduler.shared.registry().store.clone();
    let Some(backend) = store.as_ref().and_then(|store| store.backend()) else {
        return;
    };
    let mut cursor = None;
    loop {
        #[cfg(feature = "parse")]
        if scheduler.shared.handlers.take_news() {
            cursor = None;
        }
        match catch_up(&scheduler, backend, cursor.as_deref()).await {
            Ok(later) => cursor = Some(later),
            Err(cause) => {
                let event = Event::general(EventKind::StoreFailed, cause);
                scheduler.update(|registry, effects| registry.report([event], effects));
            }
        }
        tokio::time::sleep(PAUSE).await;
    }
}

/// Gives the cursor from which to go on.
async fn catch_up(
    scheduler: &Scheduler,
    backend: &dyn Backend,
    cursor: Option<&str>,
) -> Result<String, String> {
    let changes = in_time(backend.changes(cursor)).await?;
    if !changes.is_complete {
        scheduler.update(|registry, _| {
            for id in ids_where(registry, |_| true) {
                registry.reread(&id);
            }
        });
        #[cfg(feature = "parse")]
        super::loading::load_all(scheduler, backend).await?;
    }
    if !changes.deleted.is_empty() {
        let deleted: HashSet<_> = changes.deleted.into_iter().collect();
        scheduler.update(|registry, effects| {
            for id in ids_where(registry, |id| deleted.contains(&fnv_1a(id))) {
                // The id may be in use again, so a stored job goes by what its record says.
                if !registry.stored_ids.contains(&id) {
                    registry.change(&id, |job, now| job.forget(now));
                } else if !registry.change(&id, |job, _| job.reread()) {
                    effects.finished.extend(registry.remove(&id));
                }
            }
        });
    }
    for entry in changes.edited {
        follow_edit(scheduler, entry);
        tokio::task::coop::consume_budget().await;
    }
    Ok(changes.cursor)
}

fn follow_edit(scheduler: &Scheduler, entry: Entry) {
    scheduler.update(|registry, _| registry.reread(&entry.id));
    #[cfg(feature = "parse")]
    super::loading::load(scheduler, entry);
}

fn ids_where(registry: &Registry, test: impl Fn(&str) -> bool) -> Vec<Arc<str>> {
    registry.ids().filter(|id| test(id)).cloned().collect()
}
