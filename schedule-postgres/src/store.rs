//! The store for `tokio-postgres`.

use const_schedule::tokio::{FleetError, StoreError, StoredJob};
use futures_util::future::{try_join_all, try_join3};
use tokio_postgres::tls::{MakeTlsConnect, TlsConnect};
use tokio_postgres::types::{ToSql, Type};
use tokio_postgres::{Client, Config, Row, Socket, Transaction};

use crate::database::{Database, Fault, Parameter, Rows, Session, Statement};
use crate::pool::{Pool, fault};
use crate::shared::{SharedStore, store};

/// Keeps each job's record in a row of [a table](crate#the-tables). Any id works.
///
/// It opens up to eight connections as it needs them, and replaces those that fail or hang. Of
/// several hosts, it tries the next when one has not answered in a second.
pub struct PostgresStore(SharedStore<Pool>);

store!(PostgresStore);

impl PostgresStore {
    /// A store in the table `schedule_jobs`. It does not connect until it is used.
    ///
    /// `tls` is [`NoTls`](tokio_postgres::NoTls), or a connector from a crate such as
    /// `postgres-native-tls` or `tokio-postgres-rustls`.
    ///
    /// ```no_run
    /// use postgres_native_tls::MakeTlsConnector;
    /// use schedule_postgres::PostgresStore;
    ///
    /// let config = "postgres://app@db.example.com/app?sslmode=require".parse()?;
    /// let tls = MakeTlsConnector::new(native_tls::TlsConnector::new()?);
    /// let store = PostgresStore::new(config, tls);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new<Tls>(config: Config, tls: Tls) -> Self
    where
        Tls: MakeTlsConnect<Socket> + Clone + Send + Sync + 'static,
        Tls::Stream: Send,
        Tls::TlsConnect: Send,
        <Tls::TlsConnect as TlsConnect<Socket>>::Future: Send,
    {
        Self(SharedStore::new(Pool::new(config, tls)))
    }

    /// As [`Fleet::put`](const_schedule::tokio::Fleet::put), but it takes effect only if your
    /// transaction commits.
    ///
    /// Until then, a job that has this id already cannot run or renew a lease, so commit soon.
    ///
    /// # Errors
    ///
    /// If the database fails, or the record under that id is damaged.
    pub async fn put_in(
        &self,
        transaction: &Transaction<'_>,
        job: StoredJob,
    ) -> Result<(), FleetError> {
        self.0.put_in(transaction.client(), &job).await
    }
}

impl Database for Pool {
    /// The client sends requests in the order in which they are first polled, so this takes one
    /// round trip.
    async fn transact(&self, begin: &str, statements: &[Statement]) -> Result<Rows, Fault> {
        let loan = self.lend().await?;
        let client = loan.client();
        let script = async |sql| client.batch_execute(sql).await.map_err(fault);
        let queries = try_join_all(statements.iter().map(|statement| query(client, statement)));
        let ((), rows, ()) = try_join3(script(begin), queries, script("COMMIT")).await?;
        loan.give_back();
        Ok(rows.into_iter().flatten().collect())
    }
}

impl Session for &Client {
    async fn query(&mut self, statement: &Statement) -> Result<Rows, Fault> {
        query(self, statement).await
    }
}

async fn query(client: &Client, statement: &Statement) -> Result<Rows, Fault> {
    let parameters: Vec<_> = statement.parameters.iter().map(typed).collect();
    let rows = client
        .query_typed(&statement.sql, &parameters)
        .await
        .map_err(fault)?;
    let texts = |row: &Row| (0..row.len()).map(|index| row.try_get(index)).collect();
    rows.iter()
        .map(texts)
        .collect::<Result<_, _>>()
        .map_err(fault)
}

fn typed(parameter: &Parameter) -> (&(dyn ToSql + Sync), Type) {
    match parameter {
        Parameter::One(text) => (text, Type::TEXT),
        Parameter::Array(texts) => (texts, Type::TEXT_ARRAY),
    }
}
