//! Connections that are opened on demand, and kept only while their calls succeed.
//!
//! General pools take back a connection whose call was dropped, though it may be hung.

use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tokio::sync::{Semaphore, SemaphorePermit};
use tokio::task::AbortHandle;
use tokio_postgres::tls::{MakeTlsConnect, TlsConnect};
use tokio_postgres::{Client, Config, Error, Socket};

use crate::database::Fault;
use crate::hosts::first_to_answer;

/// Enough for commits to share a flush, and few beside a server's default limit of 100.
const MAX_CONNECTIONS: usize = 8;

type Connecting = Pin<Box<dyn Future<Output = Result<Connection, Error>> + Send>>;

pub(crate) struct Pool {
    /// Boxed so that the TLS connector's type stays out of the store's.
    connect: Box<dyn Fn() -> Connecting + Send + Sync>,
    idle: Mutex<Vec<Connection>>,
    permits: Semaphore,
}

impl Pool {
    pub(crate) fn new<Tls>(config: Config, tls: Tls) -> Self
    where
        Tls: MakeTlsConnect<Socket> + Clone + Send + Sync + 'static,
        Tls::Stream: Send,
        Tls::TlsConnect: Send,
        <Tls::TlsConnect as TlsConnect<Socket>>::Future: Send,
    {
        let config = Arc::new(config);
        let connect = move || -> Connecting {
            let config = Arc::clone(&config);
            let tls = tls.clone();
            Box::pin(async move {
                let connect = move |config: Config| {
                    let tls = tls.clone();
                    async move { config.connect(tls).await }
                };
                let (client, driver) = first_to_answer(&config, connect).await?;
                Ok(Connection {
                    client,
                    driver: tokio::spawn(driver).abort_handle(),
                })
            })
        };
        Self {
            connect: Box::new(connect),
            idle: Mutex::default(),
            permits: Semaphore::new(MAX_CONNECTIONS),
        }
    }

    /// The connection is closed unless it is given back.
    pub(crate) async fn lend(&self) -> Result<Loan<'_>, Fault> {
        let permit = self
            .permits
            .acquire()
            .await
            .map_err(|error| error.to_string())?;
        let connection = match self.take_idle() {
            Some(connection) => connection,
            None => (self.connect)().await.map_err(fault)?,
        };
        Ok(Loan {
            connection,
            suspicion: Suspicion(Some(self)),
            _permit: permit,
        })
    }

    fn take_idle(&self) -> Option<Connection> {
        let mut idle = self.idle();
        idle.retain(|connection| !connection.client.is_closed());
        idle.pop()
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Connection>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) fn fault(error: Error) -> Fault {
    Fault::of(&error, error.code().map(|state| state.code()))
}

pub(crate) struct Loan<'a> {
    connection: Connection,
    suspicion: Suspicion<'a>,
    _permit: SemaphorePermit<'a>,
}

impl Loan<'_> {
    pub(crate) fn client(&self) -> &Client {
        &self.connection.client
    }

    pub(crate) fn give_back(mut self) {
        if let Some(pool) = self.suspicion.0.take() {
            pool.idle().push(self.connection);
        }
    }
}

/// Closes a pool's idle connections, unless it is lifted. After a failover they are as dead as the
/// one that failed, and each would cost a timeout to find out.
struct Suspicion<'a>(Option<&'a Pool>);

impl Drop for Suspicion<'_> {
    fn drop(&mut self) {
        if let Some(pool) = self.0 {
            pool.idle().clear();
        }
    }
}

struct Connection {
    client: Client,
    driver: AbortHandle,
}

impl Drop for Connection {
    fn drop(&mut self) {
        // Left alone, the driver keeps the socket until every request is answered.
        self.driver.abort();
    }
}
