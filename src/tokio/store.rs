//! Where a scheduler keeps its jobs' states, and how replicas agree on who runs what.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::time::Duration;

use super::backend::{Answer, Answering, Backend, Request};

const CALL_TIMEOUT: Duration = Duration::from_secs(10);

/// Why a [`Store`] could not answer. The scheduler reports it and tries again.
pub type StoreError = Box<dyn core::error::Error + Send + Sync>;

/// Keeps one record for each job, for all the processes that run it.
///
/// A record is a line of ASCII text that only the scheduler reads. A process claims an occurrence
/// by swapping the record that it last saw for one in which that occurrence is handled, so all
/// that a store needs is an atomic compare-and-swap. Leases and retries are kept in the record too.
/// It has about 200 bytes, and as many again for each run that holds a lease or waits for a retry.
///
/// ```
/// use std::collections::HashMap;
/// use std::sync::Mutex;
///
/// use const_schedule::tokio::{Scheduler, Store, StoreError};
///
/// #[derive(Default)]
/// struct InMemory(Mutex<HashMap<String, String>>);
///
/// impl Store for InMemory {
///     async fn load(&self, id: &str) -> Result<Option<String>, StoreError> {
///         Ok(self.0.lock().unwrap().get(id).cloned())
///     }
///
///     async fn swap(&self, id: &str, old: Option<&str>, new: &str) -> Result<bool, StoreError> {
///         let mut records = self.0.lock().unwrap();
///         let is_unchanged = records.get(id).map(String::as_str) == old;
///         if is_unchanged {
///             records.insert(id.into(), new.into());
///         }
///         Ok(is_unchanged)
///     }
/// }
///
/// let scheduler = Scheduler::new().with_store(InMemory::default());
/// ```
pub trait Store: Send + Sync + 'static {
    /// The job's record, exactly as it was given to [`swap`](Self::swap).
    ///
    /// # Errors
    ///
    /// If the store cannot tell. `None` must only mean that there is surely no record.
    fn load(&self, id: &str) -> impl Future<Output = Result<Option<String>, StoreError>> + Send;

    /// Sets the job's record to `new` if it is `old`, as one step, and says whether it did.
    ///
    /// An `old` of `None` asks that there be no record yet. `true` must mean that `new` will
    /// outlast a crash. The future is dropped if it takes more than ten seconds.
    ///
    /// # Errors
    ///
    /// If it is not known whether the record was set.
    fn swap(
        &self,
        id: &str,
        old: Option<&str>,
        new: &str,
    ) -> impl Future<Output = Result<bool, StoreError>> + Send;

    #[doc(hidden)]
    fn __backend(&self) -> Option<&dyn Backend> {
        None
    }
}

impl<S: Store> Store for alloc::sync::Arc<S> {
    async fn load(&self, id: &str) -> Result<Option<String>, StoreError> {
        S::load(self, id).await
    }

    async fn swap(&self, id: &str, old: Option<&str>, new: &str) -> Result<bool, StoreError> {
        S::swap(self, id, old, new).await
    }

    fn __backend(&self) -> Option<&dyn Backend> {
        S::__backend(self)
    }
}

/// A store of any type.
pub(super) trait AnyStore: Send + Sync {
    fn backend(&self) -> Option<&dyn Backend>;

    fn batch_size(&self) -> usize {
        self.backend().map_or(1, Backend::batch_size)
    }

    fn exchange<'a>(&'a self, requests: &'a [Request]) -> Answering<'a, Vec<Answer>>;
}

impl<S: Store> AnyStore for S {
    fn backend(&self) -> Option<&dyn Backend> {
        self.__backend()
    }

    fn exchange<'a>(&'a self, requests: &'a [Request]) -> Answering<'a, Vec<Answer>> {
        if let Some(backend) = self.__backend() {
            return backend.exchange(requests);
        }
        Box::pin(async move {
            let mut answers = Vec::new();
            for request in requests {
                answers.push(answer(self, request).await?);
            }
            Ok(answers)
        })
    }
}

async fn answer(store: &impl Store, Request { id, swap }: &Request) -> Result<Answer, StoreError> {
    if let Some(swap) = swap
        && store.swap(id, swap.old.as_deref(), &swap.new).await?
    {
        return Ok(Answer::Swapped);
    }
    let found = store.load(id).await?;
    if swap.as_ref().is_some_and(|swap| swap.old == found) {
        return Err("it refused to change a record that nobody else has changed".into());
    }
    Ok(Answer::Found(found))
}

/// The answer, or why there is none.
pub(super) async fn in_time<T>(answer: Answering<'_, T>) -> Result<T, String> {
    match tokio::time::timeout(CALL_TIMEOUT, answer).await {
        Ok(answer) => answer.map_err(|error| with_causes(&*error)),
        Err(_) => Err(format!("it gave no answer in {CALL_TIMEOUT:?}")),
    }
}

/// An error's message, followed by those of its sources.
pub fn with_causes(error: &dyn core::error::Error) -> String {
    let mut message = error.to_string();
    let mut cause = error.source();
    while let Some(error) = cause {
        let text = error.to_string();
        // Some errors show their cause as well as giving it.
        if !message.contains(&text) {
            message = format!("{message}: {text}");
        }
        cause = error.source();
    }
    message
}
