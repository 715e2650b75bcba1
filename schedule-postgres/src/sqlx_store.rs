//! The store for sqlx.

use const_schedule::tokio::{FleetError, StoreError, StoredJob};
use sqlx::pool::PoolConnection;
use sqlx::postgres::PgRow;
use sqlx::{AssertSqlSafe, PgConnection, PgPool, Postgres, Row, Transaction};

use crate::database::{Database, Fault, Parameter, Rows, Session, Statement};
use crate::shared::{SharedStore, store};

/// The same store as [`PostgresStore`](crate::PostgresStore), on a pool of sqlx that you already have.
///
/// The two can share [their tables](crate#the-tables). A connection whose call fails or hangs is
/// closed, and does not go back to the pool.
pub struct SqlxStore(SharedStore<PgPool>);

store!(SqlxStore);

impl SqlxStore {
    /// A store in the table `schedule_jobs`.
    ///
    /// ```no_run
    /// use const_schedule::tokio::Fleet;
    /// use schedule_postgres::SqlxStore;
    ///
    /// # async fn example() -> Result<(), sqlx::Error> {
    /// let pool = sqlx::PgPool::connect("postgres://app@localhost/app").await?;
    /// let fleet = Fleet::new(SqlxStore::new(pool.clone()));
    /// # Ok(())
    /// # }
    /// ```
    #[must_use]
    pub fn new(pool: PgPool) -> Self {
        Self(SharedStore::new(pool))
    }

    /// As [`Fleet::put`](const_schedule::tokio::Fleet::put), but it takes effect only if your
    /// transaction commits.
    ///
    /// Until then, a job that has this id already cannot run or renew a lease, so commit soon.
    ///
    /// # Errors
    ///
    /// If the database fails, or the record under that id is damaged.
    ///
    /// ```no_run
    /// # use const_schedule::{schedule, tokio::StoredJob};
    /// # use schedule_postgres::SqlxStore;
    /// # async fn example(pool: sqlx::PgPool) -> Result<(), Box<dyn std::error::Error>> {
    /// let store = SqlxStore::new(pool.clone());
    /// let mut transaction = pool.begin().await?;
    /// sqlx::query("INSERT INTO tenants VALUES (42)").execute(&mut *transaction).await?;
    /// let job = StoredJob::new("tenant:42/invoice", "invoice", schedule!("@monthly"));
    /// store.put_in(&mut transaction, job).await?;
    /// transaction.commit().await?;
    /// # Ok(())
    /// # }
    /// ```
    pub async fn put_in(
        &self,
        transaction: &mut Transaction<'_, Postgres>,
        job: StoredJob,
    ) -> Result<(), FleetError> {
        self.0.put_in(&mut **transaction, &job).await
    }
}

impl Database for PgPool {
    async fn transact(&self, begin: &str, statements: &[Statement]) -> Result<Rows, Fault> {
        let mut loan = Loan(None);
        let mut connection = &mut **loan.0.insert(self.acquire().await.map_err(fault)?);
        sqlx::raw_sql(AssertSqlSafe(begin))
            .execute(&mut *connection)
            .await
            .map_err(fault)?;
        let mut rows = Vec::new();
        for statement in statements {
            rows.extend(connection.query(statement).await?);
        }
        sqlx::raw_sql("COMMIT")
            .execute(connection)
            .await
            .map_err(fault)?;
        drop(loan.0.take());
        Ok(rows)
    }
}

impl Session for &mut PgConnection {
    async fn query(&mut self, statement: &Statement) -> Result<Rows, Fault> {
        // It holds only quoted names. A statement with no name of its own suits any pooler.
        let mut query = sqlx::query(AssertSqlSafe(statement.sql.as_str())).persistent(false);
        for parameter in &statement.parameters {
            query = match parameter {
                Parameter::One(text) => query.bind(text),
                Parameter::Array(texts) => query.bind(texts),
            };
        }
        let texts = |row: &PgRow| (0..row.len()).map(|index| row.try_get(index)).collect();
        let rows = query.fetch_all(&mut **self).await.map_err(fault)?;
        rows.iter()
            .map(texts)
            .collect::<Result<_, _>>()
            .map_err(fault)
    }
}

/// A connection that is closed unless it is taken out. The pool would wait for it to answer.
struct Loan(Option<PoolConnection<Postgres>>);

impl Drop for Loan {
    fn drop(&mut self) {
        drop(self.0.take().map(PoolConnection::detach));
    }
}

fn fault(error: sqlx::Error) -> Fault {
    let sql_state = error.as_database_error().and_then(|error| error.code());
    Fault::of(&error, sql_state.as_deref())
}
