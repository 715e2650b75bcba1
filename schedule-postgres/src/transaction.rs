//! The transaction around the statements of each call.

use std::hash::{BuildHasher, RandomState};
use std::sync::{Mutex, PoisonError};

use tokio::sync::Semaphore;

use crate::database::{Database, Fault, Rows, Statement};

/// Every setting is local, so that none leaks to another client of a pooler.
///
/// - Under a stricter isolation level, losing a race would be an error.
/// - The server does not notice that a client left while it waits for a lock, so without the
///   timeouts each dropped call would leave a backend behind, or a row locked.
/// - Every statement has an index to use, which the planner may not believe of a table that has
///   just been filled.
const BEGIN: &str = "\
    BEGIN ISOLATION LEVEL READ COMMITTED; \
    SET LOCAL statement_timeout = '5s'; \
    SET LOCAL idle_in_transaction_session_timeout = '5s'; \
    SET LOCAL enable_seqscan = off; \
    SET LOCAL jit = off";

/// It is only raised, since every value but `off` flushes.
const DURABLE: &str = "SELECT set_config('synchronous_commit', 'on', true) \
    WHERE current_setting('synchronous_commit') = 'off'";

const MOST_WRITES: usize = 8;

/// Runs transactions, and never has more than a few that write on the server.
///
/// No timeout ends a commit that waits for a synchronous standby, and its backend stays when the
/// client leaves. So each write holds one of a few advisory locks. A later write that gets the same
/// one waits for it, which a timeout does end.
pub(crate) struct Transactions<D> {
    database: D,
    /// Keeps this store's locks apart from those of others.
    family: i32,
    free_locks: Mutex<Vec<usize>>,
    permits: Semaphore,
}

impl<D: Database> Transactions<D> {
    pub fn new(database: D) -> Self {
        Self {
            database,
            family: (RandomState::new().hash_one(()) >> 33) as i32,
            free_locks: Mutex::new((0..MOST_WRITES).collect()),
            permits: Semaphore::new(MOST_WRITES),
        }
    }

    /// For a statement that writes nothing that has to last, and so need not wait for a standby.
    pub async fn read(&self, statement: Statement) -> Result<Rows, Fault> {
        let begin = format!("{BEGIN}; SET LOCAL synchronous_commit = off");
        self.database.transact(&begin, &[statement]).await
    }

    pub async fn write(&self, statements: &[Statement]) -> Result<Rows, Fault> {
        let _permit = self
            .permits
            .acquire()
            .await
            .map_err(|error| error.to_string())?;
        let lock = TakenLock::from(&self.free_locks);
        let (family, number) = (self.family, lock.number);
        let begin = format!("{BEGIN}; {DURABLE}; SELECT pg_advisory_xact_lock({family}, {number})");
        self.database.transact(&begin, statements).await
    }
}

struct TakenLock<'a> {
    free: &'a Mutex<Vec<usize>>,
    number: usize,
}

impl<'a> From<&'a Mutex<Vec<usize>>> for TakenLock<'a> {
    fn from(free: &'a Mutex<Vec<usize>>) -> Self {
        let number = free.lock().unwrap_or_else(PoisonError::into_inner).pop();
        let number = number.expect("there is a lock for each permit");
        Self { free, number }
    }
}

impl Drop for TakenLock<'_> {
    fn drop(&mut self) {
        self.free
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push(self.number);
    }
}
