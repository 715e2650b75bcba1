//! Tasks, each with a note that is kept outside it and so survives its panic.

use core::task::{self, Poll};
use std::collections::HashMap;

use tokio::task::{Id, JoinError, JoinSet};

/// The room that is kept after a burst.
const KEPT_CAPACITY: usize = 32;

pub(super) struct Tasks<T, Note> {
    set: JoinSet<T>,
    notes: HashMap<Id, Note>,
}

impl<T: Send + 'static, Note> Tasks<T, Note> {
    pub fn new() -> Self {
        Self {
            set: JoinSet::new(),
            notes: HashMap::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.notes.len()
    }

    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        self.notes.values()
    }

    pub fn spawn(&mut self, task: impl Future<Output = T> + Send + 'static, note: Note) {
        self.notes.insert(self.set.spawn(task).id(), note);
    }

    pub fn poll_ended(
        &mut self,
        waker: &mut task::Context<'_>,
    ) -> Option<(Note, Result<T, JoinError>)> {
        let Poll::Ready(Some(ending)) = self.set.poll_join_next_with_id(waker) else {
            return None;
        };
        let id = ending.as_ref().map_or_else(JoinError::id, |(id, _)| *id);
        let note = self.notes.remove(&id)?;
        if self.notes.is_empty() {
            self.notes.shrink_to(KEPT_CAPACITY);
        }
        Some((note, ending.map(|(_, output)| output)))
    }
}
