//! What this project's own stores do beyond [`Store`](super::Store). None of it is stable.

#![allow(
    missing_docs,
    missing_debug_implementations,
    clippy::missing_errors_doc,
    reason = "items are public for `schedule-postgres`, and not for users"
)]

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::pin::Pin;

use super::StoreError;
pub use super::history::{KEPT_RUNS, LoggedRun};
pub use super::line::{escape, fnv_1a, unescape};
pub use super::store::with_causes;

pub type Answering<'a, T> = Pin<Box<dyn Future<Output = Result<T, StoreError>> + Send + 'a>>;

/// A store that can take many requests at once, and can hold a fleet.
pub trait Backend: Send + Sync {
    /// How many requests one call of [`exchange`](Self::exchange) should have at most.
    fn batch_size(&self) -> usize;

    /// Answers each request, in their order. No two are about one job.
    fn exchange<'a>(&'a self, requests: &'a [Request]) -> Answering<'a, Vec<Answer>>;

    fn entry<'a>(&'a self, id: &'a str) -> Answering<'a, Option<Entry>>;

    /// Makes an edit and lets [`changes`](Self::changes) tell of it, as one step. It says `false`
    /// if the record is no longer the old one.
    fn edit<'a>(&'a self, id: &'a str, edit: &'a Edit) -> Answering<'a, bool>;

    /// Removes all that is kept under an id, and says whether there was anything.
    fn delete<'a>(&'a self, id: &'a str) -> Answering<'a, bool>;

    /// The first `limit` stored jobs whose ids are `from` or later, in the order of their bytes.
    fn list<'a>(&'a self, from: &'a str, limit: usize) -> Answering<'a, Vec<Entry>>;

    /// In any order.
    fn history<'a>(&'a self, id: &'a str) -> Answering<'a, Vec<LoggedRun>>;

    /// What has been edited or deleted since the call that gave `cursor`.
    fn changes<'a>(&'a self, cursor: Option<&'a str>) -> Answering<'a, Changes>;
}

/// Asks for a job's record, or with a swap, to change it.
pub struct Request {
    pub id: Arc<str>,
    pub swap: Option<Swap>,
}

#[derive(Clone)]
pub struct Swap {
    pub old: Option<String>,
    pub new: String,
    /// These go into the job's history if, and only if, the record is changed.
    pub runs: Vec<LoggedRun>,
}

pub enum Answer {
    Swapped,
    /// The record, which was left as it is. If a swap finds its old one, something has it locked.
    Found(Option<String>),
}

/// All that is kept under an id, but for its history.
pub struct Entry {
    pub id: String,
    pub record: String,
    /// Only a stored job has one.
    pub definition: Option<String>,
}

#[derive(Clone)]
pub struct Edit {
    pub old: Option<String>,
    pub new: String,
    /// `None` keeps the definition, if there is one.
    pub definition: Option<String>,
}

#[derive(Default)]
pub struct Changes {
    pub cursor: String,
    /// False if there was no cursor, or too much has changed since. All jobs must then be read.
    pub is_complete: bool,
    /// The [`fnv_1a`] of each id that was deleted. It may have been used again since.
    pub deleted: Vec<u64>,
    pub edited: Vec<Entry>,
}
